"""Takes a search through the aims in turn, and shares the time between them."""

from contextlib import suppress
from typing import cast

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.machine import optional_kernel
from draftgame.teams.problem import GAP, SHAPE, TASTE, TASTE_TIER, Problem, Search, Table

_FIRST_WORK = 200_000
_ENDLESS_WORK = 2**60
# Ties are broken for a fixed amount of work, not of time, so that a seed gives the same teams.
_TASTE_WORK = 30_000_000
# When time is short, an aim that is still unproven leaves some for those after it.
_SHAPE_SHARE, _GAP_SHARE = 0.6, 0.92
_GRACE_SECONDS = 0.4


class Hunt:
    """`deal` is the best so far. It is `proven` if none has a better shape or a smaller gap.

    If it is proven with no deal, then there is none.
    """

    def __init__(self, problem: Problem, *, seed: int) -> None:
        self._problem = problem
        self.search = fastest_search(problem, seed % 2**64)
        self._shaped = self._levelled = False

    @property
    def deal(self) -> list[int] | None:
        return self.search.deal

    @property
    def proven(self) -> bool:
        return self._shaped and (self._levelled or self.deal is None)

    def find_any(self, clock: Clock, work: int = _ENDLESS_WORK) -> None:
        """Looks for a first deal. The greedy one is tried whatever the clock says."""
        self._shaped = self.search.run(SHAPE, 0, lambda: None)
        step = _FIRST_WORK // 16
        with suppress(OutOfTime):
            while not self._shaped and self.deal is None and step < work:
                clock.check()
                self._shaped = self.search.run(SHAPE, step, clock.check)
                step *= 2

    def run(self, clock: Clock) -> None:
        """Works until the proof, or the end of the clock."""
        for_shape, for_gap = (clock.at_most(s * clock.left) for s in (_SHAPE_SHARE, _GAP_SHARE))
        self.find_any(with_grace(clock))
        if self.deal is None:
            return
        self._levelled = self._work_on(GAP, 0, for_gap)
        work = _FIRST_WORK
        while not self.proven and for_gap.left and (for_shape.left or not self._levelled):
            if not self._shaped and for_shape.left:
                self._levelled = False
                self._shaped = self._work_on(SHAPE, work, for_shape)
            self._levelled = self._work_on(GAP, _ENDLESS_WORK if self._shaped else work, for_gap)
            work = min(2 * work, _ENDLESS_WORK)
        if any(group.tier == TASTE_TIER for group in self._problem.groups):
            self._work_on(TASTE, _TASTE_WORK, with_grace(clock) if self.proven else clock)

    def _work_on(self, aim: int, work: int, clock: Clock) -> bool:
        try:
            return self.search.run(aim, work if clock.running() else 0, clock.check)
        except OutOfTime:
            return False


def with_grace(clock: Clock) -> Clock:
    """A clock that ends a moment after this one, for what an answer cannot do without."""
    return clock.plus(_GRACE_SECONDS)


def fastest_search(problem: Problem, seed: int) -> Search:
    """The narrowest search that cannot overflow."""
    if search := _native_search(problem, seed):
        return search
    from draftgame.teams.plain_search import PlainSearch

    return PlainSearch(problem, seed)


def fastest_lineup(table: Table) -> list[int]:
    """The lineup of one team that has every player of a table."""
    players = list(range(len(table.rows)))
    problem = Problem(2, [players], [0] * len(players), table=table)
    return (_native_search(problem, 0) or table).lineup(players)


def _native_search(problem: Problem, seed: int) -> Search | None:
    if (native := optional_kernel("_split")) and len(problem.ratings) >= problem.teams:
        for kind in (native.NarrowSearch, native.WideSearch):
            if problem.bits <= kind.BITS:
                return cast("Search", kind(problem, seed))
    return None
