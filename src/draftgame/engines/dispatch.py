"""Chooses the engine for a draft and runs it. Every `solve` and `analyze` comes this way."""

import math
import os
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from numbers import Integral

from draftgame.engines.clock import Clock
from draftgame.engines.general.best_play import BestPlay
from draftgame.engines.general.native import NativeSearch, Technique
from draftgame.engines.general.pick_values import Ranker
from draftgame.engines.general.search import Search
from draftgame.engines.job import finish
from draftgame.engines.result import Ranking, Result
from draftgame.model.choices import Choices, each
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError, quoted
from draftgame.model.position import UNLISTED, Position

ENGINES = ("auto", "native", "python")
MAX_THREADS = 1024
DEFAULT_MEMORY_MB = 1024
_MOST_MB = 1 << 24


class Engines:
    """The options of a `Solver`, and the general search that it keeps between drafts."""

    def __init__(self, *, threads: int | None, memory: int, engine: str) -> None:
        if engine not in ENGINES:
            raise InputError(f"unknown engine {quoted(engine)}; use auto, native or python")
        threads = core_count() if threads is None else threads
        if not isinstance(threads, int | Integral) or not 1 <= threads <= MAX_THREADS:
            raise InputError(
                f"threads is a whole number from 1 to {MAX_THREADS}, not {quoted(threads)}"
            )
        if not isinstance(memory, int | float | Integral) or not 1 <= memory < math.inf:
            raise InputError(f"memory is a number of MB, 1 or more, not {quoted(memory)}")
        self._threads, self._memory, self._engine = int(threads), min(int(memory), _MOST_MB), engine
        self.switched_off = Technique(0)  # For tests and benchmarks.
        self._busy = threading.Lock()
        # The search, the position that it was built on, and the one that it stands at.
        self._kept: tuple[Search, Position, Position] | None = None

    def best_play(
        self,
        draft: Draft,
        clock: Clock,
        progress: Callable[[Result], object] | None = None,
        *,
        line: bool = True,
    ) -> Result:
        """The value and the line. Without `line`, an engine may stop after the first turn."""
        position = position_of(draft)
        if self._may_be_one_trick(position):
            from draftgame.engines.one_trick import board, jobs

            with suppress(board.NotOneTrick):
                if position.width <= 2:
                    return finish(jobs.TwoTaskPlay(draft, clock), clock, progress)
                return finish(jobs.OneTrickPlay(draft, clock, self._memory), clock, progress)
        with self._search_at(position) as search:
            return finish(BestPlay(draft, search, clock, line=line), clock, progress)

    def pick_values(
        self,
        draft: Draft,
        clock: Clock,
        progress: Callable[[Ranking], object] | None = None,
        agents: Iterable[str | int] | None = None,
    ) -> Ranking:
        """The value of every pick, or of `agents` alone."""
        position = position_of(draft)
        if agents is None and self._may_be_one_trick(position):
            from draftgame.engines.one_trick import board, jobs

            with suppress(board.NotOneTrick):
                return finish(jobs.OneTrickRanker(draft, clock, self._memory), clock, progress)
        wanted = [] if draft.is_over else position.free
        if wanted and agents is not None:
            wanted = sorted(set(map(Choices(position).free_agent, each(agents))))
        with self._search_at(position) as search:
            return finish(Ranker(draft, search, clock, wanted), clock, progress)

    def _may_be_one_trick(self, position: Position) -> bool:
        """A glance that spares most drafts the import."""
        free = (row for agent, row in enumerate(position.rows) if agent not in position.gone)
        return self._engine == "auto" and all(len(r) - r.count(0) <= 1 for r in islice(free, 200))

    @contextmanager
    def _search_at(self, position: Position) -> Iterator[Search]:
        """An exception can leave the search anywhere, so only a clean run keeps it."""
        with self._busy:
            search, root = self._moved_to(position) or (self._new_search(position), position)
            yield search
            self._kept = search, root, position

    def _moved_to(self, position: Position) -> tuple[Search, Position] | None:
        """The kept search and its root, if the position follows from that. Else it is freed."""
        kept, self._kept = self._kept, None
        if kept is None:
            return None
        search, root, last = kept
        if position.steps[: root.played] != root.steps or not position.same_game(root):
            return None
        if UNLISTED in position.steps[root.played :]:  # No search has such a step.
            return None
        for _ in last.steps[root.played :]:
            search.pop()
        for step in position.steps[root.played :]:
            search.push(step)
        return search, root

    def _new_search(self, position: Position) -> Search:
        if self._engine != "python":
            with suppress(OverflowError):
                return NativeSearch(position, self._threads, self._memory << 20, self.switched_off)
        from draftgame.engines.general.python_search import PythonSearch

        return PythonSearch(position, self._memory)


def core_count() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(allowed or 1, MAX_THREADS)
