"""`solve`, `analyze`, and the `Solver` that keeps its work between them."""

import math
import os
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from numbers import Integral
from typing import Protocol, TypeVar

from draftgame.engines.clock import Clock, checked_clock
from draftgame.engines.general.best_play import Solving
from draftgame.engines.general.native import NativeSearch, Technique
from draftgame.engines.general.pick_values import Ranker
from draftgame.engines.general.search import Search
from draftgame.engines.result import Interrupted, Ranking, Result
from draftgame.engines.shortcuts import one_trick_ranking, one_trick_result
from draftgame.model.draft import Draft, check_draft
from draftgame.model.errors import InputError, quoted

ENGINES = ("auto", "native", "python")
MAX_THREADS = 1024
_MOST_MB = 1 << 24

_Answer = TypeVar("_Answer", Result, Ranking, covariant=True)


class _Job(Protocol[_Answer]):
    def run(self) -> None: ...
    def result(self) -> _Answer: ...


class Solver:
    """Solves positions one at a time, and keeps what it has learnt from one turn to the next.

    `threads` defaults to every core. `memory` caps the table, in MB. `engine` is `native`,
    `python`, or `auto` for the fastest that is valid. A draft past the native core's limits goes
    to the Python search either way, and each result names the engine that found it.

    >>> solver, draft = Solver(threads=1), Draft([[4, 7], [5, 5], [0, 4]])
    >>> solver.solve(draft).pick, solver.solve(draft.pick("a1")).pick
    ('a1', 'a2')
    """

    def __init__(
        self, *, threads: int | None = None, memory: int = 1024, engine: str = "auto"
    ) -> None:
        if engine not in ENGINES:
            raise InputError(f"unknown engine {quoted(engine)}; use auto, native or python")
        threads = _cores() if threads is None else threads
        if not isinstance(threads, int | Integral) or not 1 <= threads <= MAX_THREADS:
            raise InputError(
                f"threads is a whole number from 1 to {MAX_THREADS}, not {quoted(threads)}"
            )
        if not isinstance(memory, int | float | Integral) or not 1 <= memory < math.inf:
            raise InputError(f"memory is a number of MB, 1 or more, not {quoted(memory)}")
        self._threads, self._memory, self._engine = int(threads), min(int(memory), _MOST_MB), engine
        self._switched_off = Technique(0)  # For tests and benchmarks.
        self._busy = threading.Lock()
        # The search, the position that it was built on, and the one that it stands at.
        self._kept: tuple[Search, Draft, Draft] | None = None

    def solve(
        self,
        draft: Draft,
        *,
        time_limit: float | None = None,
        progress: Callable[[Result], object] | None = None,
        stop: threading.Event | None = None,
    ) -> Result:
        """As the function `solve`."""
        clock = _clock(draft, time_limit, stop)
        if self._engine == "auto" and (
            result := one_trick_result(draft, clock, self._memory, progress)
        ):
            return result
        return self._run(draft, clock, progress, lambda search: Solving(draft, search, clock))

    def analyze(
        self,
        draft: Draft,
        *,
        time_limit: float | None = None,
        progress: Callable[[Ranking], object] | None = None,
        stop: threading.Event | None = None,
        agents: Iterable[str | int] | None = None,
    ) -> Ranking:
        """As the function `analyze`."""
        clock = _clock(draft, time_limit, stop)
        wanted = (
            [] if draft.is_over else draft._free if agents is None else draft._among_free(agents)
        )
        if self._engine == "auto" and agents is None:
            ranking = one_trick_ranking(draft, clock, self._memory, progress)
            if ranking is not None:
                return ranking
        return self._run(
            draft, clock, progress, lambda search: Ranker(draft, search, clock, wanted)
        )

    def _solve_value(self, draft: Draft, time_limit: float | None = None) -> Result:
        """As `solve`, but only the first turn of the line is worked out."""
        clock = _clock(draft, time_limit, None)
        return self._run(
            draft, clock, None, lambda search: Solving(draft, search, clock, line=False)
        )

    def _run(
        self,
        draft: Draft,
        clock: Clock,
        progress: Callable[[_Answer], object] | None,
        start: Callable[[Search], _Job[_Answer]],
    ) -> _Answer:
        with self._busy:
            search, root = self._search_at(draft)
            job = start(search)
            clock.report(progress, job.result)
            try:
                job.run()
            except KeyboardInterrupt:
                raise Interrupted(job.result()) from None
            finally:
                clock.tick = None  # It would hold the table in a cycle.
            # An exception can leave the search anywhere, so only a clean run keeps it.
            self._kept = search, root, draft
            return job.result()

    def _search_at(self, draft: Draft) -> tuple[Search, Draft]:
        """A search that stands at the draft: the kept one, if the draft follows from its root."""
        kept, self._kept = self._kept, None
        if kept is not None:
            search, root, last = kept
            played = len(root._steps)
            if draft._steps[:played] == root._steps and draft._same_game(root):
                for _ in last._steps[played:]:
                    search.pop()
                for step in draft._steps[played:]:
                    search.push(step)
                return search, root
            del search, kept  # Frees the old table before the new one is made.
        return self._new_search(draft), draft

    def _new_search(self, draft: Draft) -> Search:
        if self._engine != "python":
            with suppress(OverflowError):
                return NativeSearch(draft, self._threads, self._memory << 20, self._switched_off)
        from draftgame.engines.general.python_search import PythonSearch

        return PythonSearch(draft, self._memory)


def solve(
    draft: Draft,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    memory: int = 1024,
    engine: str = "auto",
    progress: Callable[[Result], object] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """The score under best play, the best pick, the line of play and both final teams.

    After `time_limit` seconds, or once another thread sets `stop`, the result is the best so far,
    with guaranteed bounds. Ctrl-C raises `Interrupted`, which holds that result. A long search
    passes it to `progress` a few times a second. The other options are those of `Solver`.

    >>> result = solve(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))
    >>> result.pick, result.score, result.proven
    ('X', 3, True)
    """
    solver = Solver(threads=threads, memory=memory, engine=engine)
    return solver.solve(draft, time_limit=time_limit, progress=progress, stop=stop)


def analyze(
    draft: Draft,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    memory: int = 1024,
    engine: str = "auto",
    progress: Callable[[Ranking], object] | None = None,
    stop: threading.Event | None = None,
    agents: Iterable[str | int] | None = None,
) -> Ranking:
    """The value of every legal pick, or of `agents` alone, best first. Options are as in `solve`.

    >>> ranking = analyze(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))
    >>> [(pick.agent, pick.score) for pick in ranking]
    [('X', 3), ('Y', 2), ('Z', 2)]
    """
    solver = Solver(threads=threads, memory=memory, engine=engine)
    return solver.analyze(draft, time_limit=time_limit, progress=progress, stop=stop, agents=agents)


def _cores() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(allowed or 1, MAX_THREADS)


def _clock(draft: Draft, seconds: float | None, stop: threading.Event | None) -> Clock:
    check_draft(draft)
    return checked_clock(seconds, stop)
