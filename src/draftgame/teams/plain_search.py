"""The search for fair teams in Python, for numbers too wide for the native one or in its absence.

Random swaps find good deals, in turn with a branch and bound that deals one unit at a time.
"""

import random
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain

from draftgame.teams.plain_tally import Rank, Tally
from draftgame.teams.problem import GAP, SHAPE, TASTE, Problem, members_of

_WORK_PER_STEP = 2_000


class PlainSearch:
    """See `problem.Search`."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self._problem, self._random = problem, random.Random(seed)
        self._barred = {_teams(deal, problem.teams) for deal in problem.barred}
        self._swapped = Tally(problem)
        ratings, rules = problem.ratings, self._swapped.rules_on
        self._units = sorted(
            self._random.sample(problem.units, len(problem.units)),
            key=lambda unit: (len(unit), rules(unit), sum(ratings[p] for p in unit)),
            reverse=True,
        )
        self._steps: dict[int, Iterator[object]] = {}
        self._proven = -1  # The last aim that is settled, with all those before it.
        self._rank: Rank | None = None
        self.deal: list[int] | None = None
        self.shape = 0
        for unit in self._units:
            self._swapped.seat(unit, self._swapped.likeliest_team(unit))
        self._offer(self._swapped)

    @property
    def lower(self) -> int:
        if self._proven >= GAP and self._rank:
            return self._rank[2]
        return Tally(self._problem).least_rank(*self._outlook(0))[2]

    def lineup(self, players: list[int]) -> list[int]:
        assert self._problem.table
        return self._problem.table.lineup(players)

    def run(self, aim: int, work: int, poll: Callable[[], object]) -> bool:
        if self._proven < aim:
            steps = self._steps.setdefault(aim, self._branch_and_bound(aim))
            for _ in range(work // _WORK_PER_STEP):
                poll()
                self._swap()
                if next(steps, None) is None:
                    self._proven = aim
                    break
        return self._proven >= aim

    def _offer(self, tally: Tally) -> None:
        rank = tally.rank()
        if rank[0] or (self._rank is not None and rank >= self._rank):
            return
        if _teams(tally.deal, self._problem.teams) not in self._barred:
            self._rank, self.shape, self.deal = rank, rank[1], tally.deal.copy()

    def _swap(self) -> None:
        tally = self._swapped
        one, another = self._random.choices(self._units, k=2)
        here, there = tally.deal[one[0]], tally.deal[another[0]]
        if here == there or len(one) != len(another):
            return

        def merit() -> tuple[int, ...]:
            rules, shape, _, taste = tally.rank()
            return rules, shape, abs(tally.score(here) - tally.score(there)), taste

        before = merit()
        tally.seat(one, there)
        tally.seat(another, here)
        if merit() > before and self._random.randrange(len(self._units) ** 2):
            tally.seat(one, here)
            tally.seat(another, there)
        else:
            self._offer(tally)

    def _outlook(self, depth: int) -> tuple[list[int], list[int]]:
        """Of the players from this unit on: running sums of their ratings, and each slot's best."""
        left, table = list(chain.from_iterable(self._units[depth:])), self._problem.table
        sums = list(accumulate(sorted(self._problem.ratings[p] for p in left), initial=0))
        rows = [table.rows[player] for player in left] if table else []
        return sums, list(map(max, zip(*rows, strict=True)))

    def _branch_and_bound(self, aim: int) -> Iterator[object]:
        """Yields at each node, and ends when no deal beats the best in the aims up to this one."""
        tally, units = Tally(self._problem), self._units
        length = {SHAPE: 2, GAP: 3, TASTE: 4}[aim]
        outlooks = [self._outlook(0)]
        floor = tally.least_rank(*outlooks[0])
        path: list[Iterator[int]] = []
        while True:
            yield True
            depth = len(path)
            if depth == len(outlooks):
                outlooks.append(self._outlook(depth))
            bound = tally.least_rank(*outlooks[depth])
            if not bound[0] and (self._rank is None or bound[:length] < self._rank[:length]):
                if depth == len(units):
                    self._offer(tally)
                else:
                    path.append(iter(tally.teams_for(units[depth])))
            while path and (team := next(path[-1], None)) is None:
                path.pop()
                tally.unseat(units[len(path)])
            if not path or (self._rank and self._rank[:length] <= floor[:length]):
                return
            assert team is not None
            tally.seat(units[len(path) - 1], team)


def _teams(deal: Sequence[int], teams: int) -> frozenset[tuple[int, ...]]:
    return frozenset(map(tuple, members_of(deal, teams)))
