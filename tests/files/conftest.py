import pytest

from draftgame import InputError
from draftgame.files.reading import Upload, read_tables
from draftgame.model.pool import speller


@pytest.fixture(scope="session")
def read():
    """Reads texts or bytes as files. A dict gives their names too."""

    def reading(content, **options):
        files = content if isinstance(content, dict) else {"pool.csv": content}
        uploads = [
            Upload(name, data.encode() if isinstance(data, str) else data)
            for name, data in files.items()
        ]
        return read_tables(uploads, **options)

    return reading


@pytest.fixture(scope="session")
def agents(read):
    """The pool as `{name: {slot: spelt cell}}`, without its blanks."""

    def spelt(content, **options):
        pool = read(content, **options).pool
        return {
            name: {
                s: speller(pool)(c) for s, c in zip(pool.slots, row, strict=True) if c is not None
            }
            for name, row in zip(pool.names, pool.rows, strict=True)
        }

    return spelt


@pytest.fixture(scope="session")
def refusal(read):
    """The message with which a file is refused."""

    def message(content, **options):
        with pytest.raises(InputError) as caught:
            read(content, **options)
        return str(caught.value)

    return message


@pytest.fixture(scope="session")
def warnings(read):
    """All the warnings for a file, as one text."""
    return lambda content, **options: "\n".join(read(content, **options).warnings)
