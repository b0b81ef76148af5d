"""The file of a live draft, whatever its format: where it is kept, and who may replace it."""

import itertools
import os
import re
import zlib
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import ClassVar, Generic, Self, TypeVar

from draftgame.files.saved.atomic import write_atomically
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_FILE_BYTES

DRAFT_FORMAT = "draftgame-draft"
LEAGUE_FORMAT = "draftgame-league"
SQUAD_FORMAT = "draftgame-squad"

_HEAD_BYTES = 1 << 16
_LOCKS = 64
_LOCK_SECONDS = 2.0
_MARK = re.compile(rf'"format"\s*:\s*"({DRAFT_FORMAT}|{LEAGUE_FORMAT}|{SQUAD_FORMAT})"'.encode())
_Saved = TypeVar("_Saved")


class ChangedOnDiskError(InputError):
    """A save was refused because it would overwrite what another program wrote."""


class SavedFile(ABC, Generic[_Saved]):
    """A saved draft's file. `save` replaces only what this object last read or wrote there."""

    FORMAT: ClassVar[str]

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        self._seen: bytes | None = None

    @staticmethod
    @abstractmethod
    def serialize(saved: _Saved) -> str: ...

    @staticmethod
    @abstractmethod
    def parse(content: bytes, source: str) -> _Saved: ...

    @classmethod
    def is_at(cls, path: str | os.PathLike[str]) -> bool:
        """Whether a path is a file that calls itself one of this format, even a damaged one."""
        try:
            if not Path(path).is_file():  # A look into a pipe would use up its first bytes.
                return False
            with Path(path).open("rb") as file:
                return format_of(file.read(_HEAD_BYTES)) == cls.FORMAT
        except (OSError, ValueError):
            return False

    @classmethod
    def create_in(cls, folder: Path, title: str, saved: _Saved) -> Self:
        """Saves a new draft in a folder, under a name like `title` that is not yet used."""
        stem = "-".join(re.findall(r"[^\W_]+", title))[:40].lower() or "draft"
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make {folder}: {error.strerror}; use another") from None
        numbers = itertools.count(1)
        while True:
            file = cls(folder / f"{stem}-{next(numbers)}.json")
            with suppress(ChangedOnDiskError):
                if not os.path.lexists(file.path):
                    file.save(saved)
                    return file

    def load(self) -> _Saved:
        """The draft as it is on disk now."""
        content = self._read()
        if content is None:
            raise InputError(f"{self.path}: there is no such file; check the path")
        saved = self.parse(content, str(self.path))
        self._seen = content
        return saved

    def save(self, saved: _Saved) -> None:
        """Writes the draft atomically, or raises `ChangedOnDiskError` and writes nothing."""
        text = self.serialize(saved)
        if len(text) > MAX_FILE_BYTES:
            raise InputError(_too_large(str(self.path)))
        with _locked(self.path):
            if self.has_changed():
                raise ChangedOnDiskError(
                    f"{self.path} already exists; open it to resume, or save under another name"
                    if self._seen is None
                    else f"another program has changed {self.path}, so it was not overwritten; "
                    "open it again, or save under another name"
                )
            write_atomically(self.path, text.encode())
        self._seen = text.encode()

    def has_changed(self) -> bool:
        """Whether the file holds something that this object has not seen."""
        return self._read() not in (None, self._seen)

    def _read(self) -> bytes | None:
        try:
            if self.path.stat().st_size > MAX_FILE_BYTES:
                raise InputError(_too_large(str(self.path)))
            return self.path.read_bytes()
        except FileNotFoundError:
            return None
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}; check the path") from None


def format_of(content: bytes) -> str | None:
    """Which of the saved formats a file's first bytes claim, if any."""
    head = content[:_HEAD_BYTES].removeprefix(b"\xef\xbb\xbf").lstrip()
    mark = _MARK.search(head) if head.startswith(b"{") else None
    return mark and mark[1].decode()


def drafts_folder() -> Path:
    """Where this user's drafts are kept unless another place is named."""
    if data_home := os.environ.get("XDG_DATA_HOME"):
        return Path(data_home, "draftgame")
    import platformdirs

    return platformdirs.user_data_path("draftgame", appauthor=False)


def _too_large(source: str) -> str:
    return f"{source}: a saved draft is limited to {MAX_FILE_BYTES // 10**6} MB; use fewer agents"


def real_path(path: str | os.PathLike[str]) -> Path:
    """The path without links. Unlike `Path.resolve`, it leaves a loop to the read that follows."""
    return Path(os.path.realpath(path))


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Makes checking and replacing a file one step, where the system has locks.

    The file cannot hold the lock, as each save replaces it, so one of a few files in the user's
    cache does. A killed process lets go at once.
    """
    import filelock
    import platformdirs

    number = zlib.crc32(os.fsencode(real_path(path))) % _LOCKS
    lock = platformdirs.user_cache_path("draftgame", appauthor=False) / f"{number}.lock"
    with ExitStack() as held:
        try:
            held.enter_context(filelock.FileLock(lock, timeout=_LOCK_SECONDS))
        except filelock.Timeout:
            raise InputError(
                f"another program has locked {path}, so it was not saved; close that program, "
                "and try again"
            ) from None
        except (OSError, NotImplementedError):
            pass
        yield
