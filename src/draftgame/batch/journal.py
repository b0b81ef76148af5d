"""The file of results: appended to as records arrive, and read back to resume.

Records may be in any order. What resuming needs for each line is kept in temporary files, so
memory does not grow with the sweep.
"""

import errno
import json
import os
import pickle
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from draftgame.batch.lines import LineReader
from draftgame.batch.records import DIGEST_BYTES, OPENING, VERSION, Line, digest, outcome
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_FILE_BYTES

_DIGEST = re.compile(f"([0-9a-f]{{{2 * DIGEST_BYTES}}})-([0-9a-f]+)")
_ABSENT = bytes(DIGEST_BYTES)
_MOST_LINES = 10**11
_ANOTHER = "give another --output"


class Journal:
    """Results that are kept. `earlier` counts those of earlier runs, by outcome."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        self.earlier: Counter[str] = Counter()
        self._file, self._name = file, name
        self._gaps: IO[bytes] | None = None

    def append(self, records: bytes) -> None:
        """Hands records to the system at once, so that they outlive this process."""
        with _writing(self._name):
            unwritten = memoryview(records)
            while unwritten:
                unwritten = unwritten[self._file.write(unwritten) :]
            self._file.flush()

    def next_gaps(self) -> list[Line]:
        """A few of the lines that were read while resuming and have no record, until none is."""
        try:
            return pickle.load(self._gaps) if self._gaps else []
        except EOFError:
            self._gaps = None
            return []

    def resume(self, reader: LineReader, mark: str, gaps: IO[bytes]) -> None:
        """Reads the input as far as the records go. Changes nothing unless every one matches."""
        with tempfile.TemporaryFile() as digests:
            last, sound_bytes, ends_line = self._index(digests, mark)
            matched = reached = 0
            while reached < last and (lines := reader.take(1000, None)):
                missing = [line for line in lines if not self._has(line, digests, reader.name)]
                if missing:
                    pickle.dump(missing, gaps)
                matched, reached = matched + len(lines) - len(missing), lines[-1][0]
        if matched < self.earlier.total():
            raise InputError(
                f"{self._name} belongs to another input: it has results for lines that "
                f"{reader.name} lacks; {_ANOTHER}"
            )
        gaps.seek(0)
        self._gaps = gaps
        self._file.truncate(sound_bytes)
        self.append(b"" if ends_line else b"\n")

    def _has(self, line: Line, digests: IO[bytes], source: str) -> bool:
        number, text = line
        digests.seek(number * DIGEST_BYTES)
        known = digests.read(DIGEST_BYTES) or _ABSENT
        if known not in (_ABSENT, digest(text)):
            raise InputError(
                f"{self._name} belongs to another input: line {number} of {source} is not the "
                f"draft that it was solved for; {_ANOTHER}, or delete that line's record"
            )
        return known != _ABSENT

    def _index(self, digests: IO[bytes], mark: str) -> tuple[int, int, bool]:
        """Files each record's digest under its input line.

        Returns the last such line, the length of the file without a torn record at its end, and
        whether that much ends in a line break.
        """
        last = sound_bytes = 0
        ends_line = True
        with open(self._file.fileno(), "rb", closefd=False) as file:
            file.seek(0)
            for place, text in enumerate(iter(lambda: file.readline(MAX_FILE_BYTES), b""), 1):
                if not text.isspace():
                    record = self._parsed(text, place)
                    if record is None:
                        break
                    last = max(last, self._note(record, place, digests, mark))
                sound_bytes, ends_line = sound_bytes + len(text), text.endswith(b"\n")
        return last, sound_bytes, ends_line

    def _parsed(self, text: bytes, place: int) -> tuple[int, bytes, str, str] | None:
        """A record's input line, digest, mark and outcome, or `None` if a crash tore it."""
        try:
            record = json.loads(text.decode())
            number, parts = record["input_line"], _DIGEST.fullmatch(record["digest"])
            version = record["version"]
            if version == VERSION and parts and type(number) is int and 0 < number < _MOST_LINES:
                return number, bytes.fromhex(parts[1]), parts[2], outcome(record)
        except (ValueError, TypeError, KeyError, RecursionError):
            version = VERSION
        if version != VERSION:
            raise InputError(
                f"{self._name} has records of version {quoted(version)}, but this draftgame "
                f"writes {VERSION}; upgrade it, or {_ANOTHER}"
            )
        # A power cut can leave zeros where the last records were.
        start = (text.rstrip(b"\0") if place > 1 else text)[: len(OPENING)]
        at_end = not text.endswith(b"\n") and len(text) < MAX_FILE_BYTES
        if at_end and OPENING.encode().startswith(start):
            return None
        fix = _ANOTHER if place == 1 else f"delete that line, or {_ANOTHER}"
        raise InputError(f"line {place} of {self._name} is not a result of draftgame batch; {fix}")

    def _note(
        self, record: tuple[int, bytes, str, str], place: int, digests: IO[bytes], mark: str
    ) -> int:
        number, line_digest, its_mark, its_outcome = record
        if its_mark != mark:
            raise InputError(
                f"{self._name} was written with other rule flags, or another choice of --line and "
                f"--values; use the same ones, or {_ANOTHER}"
            )
        digests.seek(number * DIGEST_BYTES)
        if digests.read(DIGEST_BYTES) not in (b"", _ABSENT):
            raise InputError(
                f"line {place} of {self._name} is a second record for input line {number}; "
                f"delete one of them, or {_ANOTHER}"
            )
        digests.seek(number * DIGEST_BYTES)
        digests.write(line_digest)
        self.earlier[its_outcome] += 1
        return number


@contextmanager
def open_journal(path: str | None, reader: LineReader, mark: str) -> Iterator[Journal]:
    """Where records go: a file, which is resumed, or standard output for `None` or `-`."""
    if path is None or path == "-":
        yield Journal(sys.stdout.buffer, "standard output")
        return
    with ExitStack() as stack:
        with _writing(path):
            resumable = Path(path).is_file() or not Path(path).exists()
            file = stack.enter_context(Path(path).open("a+b" if resumable else "ab", buffering=0))
            journal = Journal(file, path)
            if resumable:
                _lock(file, path)
                journal.resume(reader, mark, stack.enter_context(tempfile.TemporaryFile()))
        yield journal
        if resumable:
            with _writing(path):
                os.fsync(file.fileno())


def _lock(file: IO[bytes], path: str) -> None:
    """Keeps a second run from writing the same records. The lock ends with the process."""
    try:
        if sys.platform == "win32":
            import msvcrt

            # A lock there bars reading too, so it goes on a byte that no file reaches.
            file.seek(1 << 40)
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            file.seek(0, os.SEEK_END)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other failure is a file system without locks.
        if error.errno in (errno.EAGAIN, errno.EACCES):
            raise InputError(f"another batch is writing {path}; wait, or {_ANOTHER}") from None


@contextmanager
def _writing(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror}; mend that and rerun") from None
