"""`solve`, `analyze`, and the `Solver` that keeps its work between them."""

import threading
from collections.abc import Callable, Iterable

from draftgame.engines.clock import checked_clock
from draftgame.engines.dispatch import DEFAULT_MEMORY_MB, Engines
from draftgame.engines.result import Ranking, Result
from draftgame.model.draft import Draft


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
        self, *, threads: int | None = None, memory: int = DEFAULT_MEMORY_MB, engine: str = "auto"
    ) -> None:
        self._engines = Engines(threads=threads, memory=memory, engine=engine)

    def solve(
        self,
        draft: Draft,
        *,
        time_limit: float | None = None,
        progress: Callable[[Result], object] | None = None,
        stop: threading.Event | None = None,
    ) -> Result:
        """As the function `solve`."""
        return self._engines.best_play(draft, checked_clock(time_limit, stop), progress)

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
        return self._engines.pick_values(draft, checked_clock(time_limit, stop), progress, agents)


def solve(
    draft: Draft,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY_MB,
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
    memory: int = DEFAULT_MEMORY_MB,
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
