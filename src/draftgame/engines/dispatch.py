"""Chooses the engine for a draft and runs it. Every `solve` and `analyze` comes this way."""

import math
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
from draftgame.engines.machine import checked_threads, optional_kernel
from draftgame.engines.result import Ranking, Result
from draftgame.model.choices import Choices, each
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError, quoted
from draftgame.model.order import ALICE, Ply
from draftgame.model.position import UNLISTED, Position

ENGINES = ("auto", "native", "python")
DEFAULT_MEMORY_MB = 1024
_MOST_MB = 1 << 24
# With fewer free agents, or more slots, the general search does as well.
_FEWEST_FOR_TWO_TASKS = 100
_FEWEST_FOR_BREAKER = 500
_WIDEST_FOR_BREAKER = 32
_WIDEST_FOR_BREAKER_RANKING = 6
# Of the time for a smaller breaker draft, this much is kept back to tighten its upper bound.
_SHARE_FOR_BREAKER_BOUNDS = 1 / 8


class Engines:
    """The options of a `Solver`, and the general search that it keeps between drafts."""

    def __init__(self, *, threads: int | None, memory: int, engine: str) -> None:
        if engine not in ENGINES:
            raise InputError(f"unknown engine {quoted(engine)}; use auto, native or python")
        self._threads = checked_threads(threads)
        if not isinstance(memory, int | float | Integral) or not 1 <= memory < math.inf:
            raise InputError(f"memory is a number of MB, 1 or more, not {quoted(memory)}")
        self._memory, self._engine = min(int(memory), _MOST_MB), engine
        # These two are for tests and benchmarks.
        self.switched_off = Technique(0)
        self.shortcuts_at_any_size = False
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
        if self._suits_two_tasks(position):
            from draftgame.engines.two_tasks.jobs import LadderPlay

            return finish(LadderPlay(draft, clock, line=line), clock, progress)
        if self._suits_breaker(position, _FEWEST_FOR_BREAKER):
            from draftgame.engines.breaker.jobs import BreakerPlay

            return finish(BreakerPlay(draft, clock, self._part_search), clock, progress)
        if clock.limit == math.inf or not self._suits_breaker(position, 3 * position.width):
            return self._searched(draft, clock, progress, line=line)
        most = clock.at_most(clock.left * (1 - _SHARE_FOR_BREAKER_BOUNDS))
        found = self._searched(draft, most, progress, line=line)
        if found.proven or not clock.left:
            return found
        from draftgame.engines.breaker.jobs import SecondOpinion

        return finish(SecondOpinion(found, clock, self._part_search), clock, progress)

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
        if self._suits_two_tasks(position):
            from draftgame.engines.two_tasks.jobs import LadderRanker

            return finish(LadderRanker(draft, clock, wanted), clock, progress)
        if self._suits_breaker(position, _FEWEST_FOR_BREAKER, _WIDEST_FOR_BREAKER_RANKING):
            from draftgame.engines.breaker.jobs import BreakerRanker

            return finish(BreakerRanker(draft, clock, self._part_search, wanted), clock, progress)
        with self._search_at(position) as search:
            return finish(Ranker(draft, search, clock, wanted), clock, progress)

    def _searched(
        self, draft: Draft, clock: Clock, progress: Callable[[Result], object] | None, *, line: bool
    ) -> Result:
        with self._search_at(position_of(draft)) as search:
            return finish(BestPlay(draft, search, clock, line=line), clock, progress)

    def _may_be_one_trick(self, position: Position) -> bool:
        """A glance that spares most drafts the import."""
        free = (row for agent, row in enumerate(position.rows) if agent not in position.gone)
        return self._engine == "auto" and all(len(r) - r.count(0) <= 1 for r in islice(free, 200))

    def _suits_two_tasks(self, position: Position) -> bool:
        return (
            position.width <= 2
            and self._may_take_shortcut(position, _FEWEST_FOR_TWO_TASKS)
            and position.alternates(len(position.turns) - position.played)
        )

    def _suits_breaker(
        self, position: Position, fewest: int, widest: int = _WIDEST_FOR_BREAKER
    ) -> bool:
        return (
            position.rules.breaker
            and position.width <= widest
            and self._may_take_shortcut(position, fewest)
            and Ply(ALICE, bans=True) not in position.turns_left
        )

    def _may_take_shortcut(self, position: Position, fewest: int) -> bool:
        """What the two-task and breaker algorithms both need, with `fewest` free agents."""
        if self._engine != "auto" or position.rules.commit or position.turn is None:
            return False
        return self.shortcuts_at_any_size or len(position.pool) - len(position.gone) >= fewest

    @contextmanager
    def _search_at(self, position: Position) -> Iterator[Search]:
        """An exception can leave the search anywhere, so only a clean run keeps it."""
        with self._busy:
            search, root = self._moved_to(position) or (
                self._new_search(position, self._memory),
                position,
            )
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

    def _part_search(self, position: Position) -> Search:
        """A search for one of the three games that `breaker` keeps at once."""
        self._kept = None
        return self._new_search(position, max(1, self._memory // 3))

    def _new_search(self, position: Position, memory: int) -> Search:
        if self._engine != "python" and optional_kernel("_core"):
            with suppress(OverflowError):
                return NativeSearch(position, self._threads, memory << 20, self.switched_off)
        from draftgame.engines.general.python_search import PythonSearch

        return PythonSearch(position, memory)
