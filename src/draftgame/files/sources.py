"""The bytes of a path, standard input, an open file or an upload; or a data frame."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any, NamedTuple

from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_FILE_BYTES
from draftgame.model.tabular import is_frame


class Upload(NamedTuple):
    """A file that is already in memory. Its name is only a label, and is never opened."""

    name: str
    content: bytes


class FrameUpload(Upload):
    """A data frame in place of a file, which has no bytes."""

    frame: object


Source = str | os.PathLike[str] | IO[str] | IO[bytes] | Upload | tuple[str, bytes]
Sources = Source | Iterable[Source]


def each_source(sources: Sources) -> list[Source]:
    """One source or several, as a list."""
    if _is_source(sources) or not isinstance(sources, Iterable) or isinstance(sources, bytes):
        found: list[Any] = [sources]
    else:
        found = list(sources)
    if not found:
        raise InputError("no pool was given; name a file of agents, or - for standard input")
    for source in found:
        if not _is_source(source):
            raise InputError(f"{quoted(source)} is not a file; give a path or an open file")
    if sum(isinstance(source, str) and source == "-" for source in found) > 1:
        raise InputError("standard input can be read only once; give - once")
    return found


def load(source: Source) -> Upload:
    """A source's label and bytes."""
    if is_frame(source):
        upload = FrameUpload("the data frame", b"")
        upload.frame = source
        return upload
    if isinstance(source, tuple):
        name, content = _printable(source[0]), bytes(source[1])
    elif source == "-":
        name = "standard input"
        content = _read(getattr(sys.stdin, "buffer", sys.stdin), name) if sys.stdin else b""
    elif isinstance(source, str | os.PathLike):
        name = _printable(os.fspath(source))
        content = _read_path(Path(source), name)
    else:
        label = getattr(source, "name", None)
        name = _printable(label) if isinstance(label, str) else "the open file"
        content = _read(source, name)
    if len(content) > MAX_FILE_BYTES:
        raise too_large(name)
    return Upload(name, content)


def too_large(name: str, what: str = "is") -> InputError:
    return InputError(
        f"{name} {what} over {MAX_FILE_BYTES // 10**6} MB, the limit for a file; "
        "keep only the rows and columns that you need"
    )


def _is_source(value: object) -> bool:
    if is_frame(value):
        return True
    if isinstance(value, tuple):
        return len(value) == 2 and isinstance(value[0], str) and isinstance(value[1], bytes)
    return isinstance(value, str | os.PathLike) or hasattr(value, "read")


def _read_path(path: Path, name: str) -> bytes:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise too_large(name)
        if path.is_dir():
            raise InputError(f"{name} is a folder; name the files in it")
        with path.open("rb") as file:
            return _read(file, name)
    except FileNotFoundError:
        raise InputError(f"{name}: no such file; {_missing_hint(path)}") from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {name}: {reason}; check the path") from None


def _read(file: IO[Any], name: str) -> bytes:
    """At most a little more than the limit, since a pipe may never end."""
    chunks, size = [], 0
    try:
        while size <= MAX_FILE_BYTES and (chunk := file.read(1 << 22)):
            chunks.append(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
            size += len(chunks[-1])
    except UnicodeError:
        raise InputError(f"{name} was opened in the wrong encoding; give its path") from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {name}: {error}; give its path") from None
    if size > MAX_FILE_BYTES:
        raise too_large(name)
    return b"".join(chunks)


def _missing_hint(path: Path) -> str:
    import difflib  # Only a mistake needs it.

    if str(path).startswith(("http:", "https:")):
        return "download it first"
    try:
        close = difflib.get_close_matches(
            path.name, [p.name for p in path.parent.iterdir()], 1, 0.8
        )
    except OSError:
        close = []
    return f"did you mean {quoted(path.parent / close[0], 200)}?" if close else "check the path"


def _printable(name: str) -> str:
    shown = name if name.isprintable() else repr(name)[1:-1]
    return shown if len(shown) <= 200 else shown[:197] + "..."
