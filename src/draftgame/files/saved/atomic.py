"""Writing a file so that a crash leaves either the old content or the new."""

import os
import stat
from contextlib import suppress
from pathlib import Path

from draftgame.model.errors import InputError


def write_atomically(path: str | os.PathLike[str], content: bytes | str) -> None:
    """Replaces a file in one step. It keeps its permissions, and a link to it stays a link."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        given = Path(path)
        if given.exists() and not given.is_file():
            given.write_bytes(data)  # A device or a pipe must be written to, never replaced.
        else:
            _replace(Path(os.path.realpath(given)), data)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write {path}: {reason}; choose another place") from None


def _replace(target: Path, data: bytes) -> None:
    mode = None
    with suppress(FileNotFoundError):
        mode = stat.S_IMODE(target.stat().st_mode)
        if not os.access(target, os.W_OK):
            raise PermissionError(0, "it is read-only")
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if mode is not None:
                with suppress(OSError):  # Some file systems have no permissions.
                    temporary.chmod(mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    except BaseException:
        with suppress(OSError):
            temporary.unlink()
        raise
    with suppress(OSError):  # Windows cannot open a folder.
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
