"""The numbered lines of a file or a pipe, read only as they are needed."""

import codecs
import select
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from io import RawIOBase
from pathlib import Path

from draftgame.batch.records import Line
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_FILE_BYTES

_BLOCK_BYTES = 1 << 16
_READ_AHEAD_BYTES = 1 << 20
_NOT_TEXT = {
    codecs.BOM_UTF16_LE: "is UTF-16; save it as UTF-8",
    codecs.BOM_UTF16_BE: "is UTF-16; save it as UTF-8",
    b"\x1f\x8b": "is compressed; pipe it through zcat, and give - as the file",
}


class LineReader:
    """Skips blank lines. It can tell that a pipe has nothing yet, so a slow one stalls nothing."""

    def __init__(self, file: RawIOBase, name: str) -> None:
        self.name = name
        self._file = file
        self._ready: deque[Line] = deque()
        self._partial = bytearray()
        self._count = 0
        self._ended = False

    @property
    def exhausted(self) -> bool:
        return self._ended and not self._ready

    def take(self, most: int, patience: float | None = 0) -> list[Line]:
        """Up to `most` lines. It waits `patience` seconds for the first, or for ever if `None`."""
        read = 0
        while not self._ended and len(self._ready) < most:
            if self._ready and read >= _READ_AHEAD_BYTES:
                break
            if not self._readable(0 if self._ready else patience):
                break
            read += self._read_block()
        return [self._ready.popleft() for _ in range(min(most, len(self._ready)))]

    def _readable(self, patience: float | None) -> bool:
        # Windows can poll nothing but sockets.
        return sys.platform == "win32" or bool(select.select([self._file], [], [], patience)[0])

    def _read_block(self) -> int:
        try:
            block = self._file.read(_BLOCK_BYTES) or b""
        except OSError as error:
            raise InputError(f"cannot read {self.name}: {error.strerror}") from None
        self._ended = not block
        first, *rest = (block or b"\n").split(b"\n")
        # An endless line is cut just past the limit, which is enough to have it refused.
        if len(self._partial) <= MAX_FILE_BYTES:
            self._partial += first
        if rest:
            first, self._partial = bytes(self._partial), bytearray(rest.pop())
            if not self._count:
                first = self._opening(first)
            numbered = enumerate(map(bytes.strip, [first, *rest]), self._count + 1)
            self._ready.extend(line for line in numbered if line[1])
            self._count += 1 + len(rest)
        return len(block)

    def _opening(self, text: bytes) -> bytes:
        if problem := _NOT_TEXT.get(text[:2]):
            raise InputError(f"{self.name} {problem}")
        return text.removeprefix(codecs.BOM_UTF8)


@contextmanager
def open_lines(path: str) -> Iterator[LineReader]:
    """The lines of a file, or of standard input for `-`."""
    name = "standard input" if path == "-" else path
    try:
        file = open(0 if path == "-" else path, "rb", buffering=0, closefd=path != "-")  # noqa: SIM115
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}; name a file of drafts") from None
    with file:
        yield LineReader(file, name)


def count_lines(path: str) -> int | None:
    """How many lines are not blank, or `None` for a stream that can be read only once."""
    if path == "-" or not Path(path).is_file():
        return None
    count = 0
    with open_lines(path) as reader:
        while lines := reader.take(1000, None):
            count += len(lines)
    return count
