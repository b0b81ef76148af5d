"""Deals a stream of drafts out to workers, and keeps one record for each."""

import time
from collections import Counter, deque
from collections.abc import Callable
from typing import Protocol

from draftgame.batch.journal import Journal
from draftgame.batch.lines import LineReader
from draftgame.batch.records import CHUNK_SECONDS, Line, Settings, Solved, as_records

_LARGEST_CHUNK = 2000
_MOST_DEATHS = 3
_POLL_SECONDS = 0.05
_DEADLY = "its worker died each time; lower --memory or --workers, and delete this record to retry"


class Workers(Protocol):
    """Whatever runs `solve_chunk`."""

    @property
    def room(self) -> int:
        """How many more chunks can be taken now."""

    def submit(self, lines: list[Line]) -> None:
        """Starts on a chunk."""

    def collect(self, patience: float) -> list[tuple[list[Line], Solved | None]]:
        """The chunks that have ended, each with its records, or `None` if its worker died."""

    def close(self) -> None:
        """Drops the work in hand."""


class Sweep:
    """One run. `outcomes` counts its records: proven, unproven and errors.

    A line is always in one place: unread, waiting, with a worker, or written. Only this process
    writes, and it hears of each chunk once, so no line is lost or written twice.
    """

    def __init__(self, reader: LineReader, journal: Journal, settings: Settings) -> None:
        self.outcomes: Counter[str] = Counter()
        self.first_error: tuple[int, str] | None = None
        self._reader, self._journal, self._settings = reader, journal, settings
        self._waiting: deque[Line] = deque()
        self._deaths: Counter[int] = Counter()  # For each unwritten line, the workers it has lost.
        self._chunk_size = 1
        self._chunks_out = 0

    def run(self, workers: Workers, tick: Callable[[], None]) -> None:
        """Works until every line has its record. `tick` is called several times a second."""
        while True:
            while workers.room > 0 and (lines := self._next_chunk()):
                workers.submit(lines)
                self._chunks_out += 1
            if self._chunks_out:
                for lines, solved in workers.collect(_POLL_SECONDS):
                    self._chunks_out -= 1
                    self._receive(lines, solved)
            elif self._refill(_POLL_SECONDS):
                if workers.room <= 0:
                    time.sleep(_POLL_SECONDS)
            elif self._reader.exhausted:
                return
            tick()

    def _refill(self, patience: float) -> bool:
        """Whether a line is waiting. Nothing more is read until none is."""
        if not self._waiting:
            lines = self._journal.next_gaps() or self._reader.take(self._chunk_size, patience)
            self._waiting.extend(lines)
        return bool(self._waiting)

    def _next_chunk(self) -> list[Line]:
        if not self._refill(0):
            return []
        # A line that was with a dying worker goes alone, which shows whether it was the cause.
        waiting, suspects = self._waiting, self._deaths
        lines = [waiting.popleft()]
        if lines[0][0] not in suspects:
            while waiting and len(lines) < self._chunk_size and waiting[0][0] not in suspects:
                lines.append(waiting.popleft())
        return lines

    def _receive(self, lines: list[Line], solved: Solved | None) -> None:
        if solved is None:
            self._deaths.update(number for number, _ in lines)
            if self._deaths[lines[0][0]] < _MOST_DEATHS:
                self._waiting.extendleft(reversed(lines))
                return
            solved = as_records([(lines[0], {"error": _DEADLY})], self._settings)
        self._journal.append(solved.text)
        self.outcomes += solved.outcomes
        self.first_error = min(filter(None, (self.first_error, solved.first_error)), default=None)
        count = solved.outcomes.total()
        self._waiting.extendleft(reversed(lines[count:]))
        if not self._deaths.pop(lines[0][0], 0):
            fitting = int(count * CHUNK_SECONDS / max(solved.seconds, 1e-6))
            self._chunk_size = max(1, min(fitting, 4 * self._chunk_size, _LARGEST_CHUNK))
