"""The paper's fair 2-assignment problem: two disjoint full lineups with the closest totals.

A local search finds close lineups, and a branch and bound over who plays for whom proves them.
"""

import math
import random
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import median_low
from typing import NamedTuple

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.teams.aims import rows_of
from draftgame.teams.any_lineup.groups import Groups
from draftgame.teams.any_lineup.lineup_totals import (
    Cells,
    Lineup,
    LineupTotals,
    additive_terms,
    residue_floor,
)
from draftgame.teams.hunt import Hunt, fastest_lineup
from draftgame.teams.problem import NOBODY, Table

_OPENING_ROUNDS = 60
_NODES_BETWEEN_ROUNDS = 400
_SUBSTITUTES_TRIED = 24
_AGENTS_SWAPPED = 48
_LEAVES_WORTH_A_BOUND = 300
_SLOTS_WORTH_A_BOUND = 6


class Answer(NamedTuple):
    gap: int
    lineups: tuple[Lineup, Lineup]
    sides: list[int]


class _Node(NamedTuple):
    """The first `decided` agents in the order play for one of `teams`, or not at all."""

    decided: int
    teams: tuple[Lineup, Lineup]


class FairAssignment:
    """`best` is the closest answer so far, and the closest of all once `run` returns.

    A cell of `None` cannot be used. `best` stays `None` if no two full lineups exist.
    """

    def __init__(self, cells: Cells, groups: Groups, sides: list[int]) -> None:
        # Both lineups fill every slot, so a column may be shifted. Centring it tightens bounds.
        columns = ([cell for cell in col if cell is not None] for col in zip(*cells, strict=True))
        middles = [median_low(column or [0]) for column in columns]
        self._terms = additive_terms(cells) if len(cells) == 2 * len(middles) else None
        if self._terms is not None and self._terms.grain == 0:
            middles = self._terms.columns
        self._cells: Cells = [
            [None if cell is None else cell - mid for cell, mid in zip(row, middles, strict=True)]
            for row in cells
        ]
        self._groups, self._width, self._sides = groups, len(middles), sides
        self._totals = LineupTotals(self._cells)
        self._random = random.Random(0)
        self.best: Answer | None = None
        self._floor = 0
        dealt = ([a for a, side in enumerate(sides) if side == team] for team in (0, 1))
        self._offer_best_lineups(*dealt)

    def run(self, clock: Clock) -> None:
        if self._terms is not None:
            if self._terms.grain == 0 and not any(None in row for row in self._cells):
                self._split_by_rows(clock)
                return
            self._floor = residue_floor(self._terms, clock)
        for _ in range(_OPENING_ROUNDS):
            self._improve(clock)
        order = sorted(range(len(self._cells)), key=self._totals.extent, reverse=True)
        stack, nodes = [_Node(0, ((), ()))], 0
        while stack and self._worth(0):
            clock.check()
            nodes += 1
            if nodes % _NODES_BETWEEN_ROUNDS == 0:
                self._improve(clock)
            stack += self._children(stack.pop(), order, clock)

    def _worth(self, gap: int) -> bool:
        """Whether a branch whose gap is at least this could hold a better answer."""
        return self.best is None or max(gap, self._floor) < self.best.gap

    def _offer(self, first: Lineup, second: Lineup) -> None:
        gap = abs(self._totals.total(first) - self._totals.total(second))
        if self.best is None or gap < self.best.gap:
            sides = self._groups.deal(dict.fromkeys(first, 0) | dict.fromkeys(second, 1))
            if sides is not None:
                self.best = Answer(gap, (first, second), sides)

    def _offer_best_lineups(self, *teams: list[int]) -> None:
        lift = 2 * self._width * self._totals.largest + 1
        rows = [[0 if cell is None else cell + lift for cell in row] for row in self._cells]
        lineups = [_best_lineup([rows[agent] for agent in team], team) for team in teams]
        if not any(NOBODY in lineup for lineup in lineups):
            self._offer(*lineups)

    def _split_by_rows(self, clock: Clock) -> None:
        """Everyone plays and a team's lineups all have one total, so ratings will do."""
        hunt = Hunt(self._groups.problem([row[0] or 0 for row in self._cells]), seed=0)
        try:
            hunt.run(clock)
        finally:
            sides = list(enumerate(hunt.deal or self._sides))
            self._offer(*(tuple(a for a, side in sides if side == team) for team in (0, 1)))
        if not hunt.proven:
            raise OutOfTime

    def _children(self, node: _Node, order: Sequence[int], clock: Clock) -> list[_Node]:
        """The ways to place the next agent, unless the node can be settled here."""
        first, second = node.teams
        left = len(order) - node.decided
        needs = self._width - len(first), self._width - len(second)
        if left < sum(needs):
            return []
        if not any(needs):
            self._settle(first, second, clock)
            return []
        leaves = math.comb(left, needs[0]) * math.comb(left - needs[0], needs[1])
        if leaves > _LEAVES_WORTH_A_BOUND:
            if not self._in_reach(node.teams, order[node.decided :], clock):
                return []
            self._improve(clock)
        agent = order[node.decided]
        group = self._groups.group_of.get(agent, {})
        required = {
            side ^ group[mate] ^ group[agent]
            for side, team in enumerate(node.teams)
            for mate in team
            if mate in group
        }
        options = [node.teams]
        # The sides are alike, so the first agent to play needs only one.
        if needs[1] and first and 0 not in required:
            options.append((first, (*second, agent)))
        if needs[0] and 1 not in required:
            options.append(((*first, agent), second))
        return [_Node(node.decided + 1, teams) for teams in options]

    def _settle(self, first: Lineup, second: Lineup, clock: Clock) -> None:
        """Finds the closest lineups of two given teams."""
        if not self._worth(self._totals.gap_at_least(first, second)):
            return
        if self._width >= _SLOTS_WORTH_A_BOUND and not self._in_reach((first, second), (), clock):
            return
        for lineups in self._totals.close_lineups(first, second, self._worth, clock):
            self._offer(*lineups)

    def _in_reach(
        self, teams: tuple[Lineup, Lineup], undecided: Sequence[int], clock: Clock
    ) -> bool:
        """Whether a node could hold a better answer, given the most that each side can lead by.

        That lead is an assignment of agents to the slots of both lineups, in which one side's
        cells count against it. Large bonuses make it fill every slot and use every chosen agent.
        """
        width, agents = self._width, [*teams[0], *teams[1], *undecided]
        chosen = dict.fromkeys(teams[0], 0) | dict.fromkeys(teams[1], 1)
        lift = 4 * width * self._totals.largest + 1
        for sign in (1, -1):
            rows = [
                [
                    0
                    if cell is None or chosen.get(agent, side) != side
                    else lift * (1 + (agent in chosen)) + (-sign if side else sign) * cell
                    for side in (0, 1)
                    for cell in self._cells[agent]
                ]
                for agent in clock.watching(agents)
            ]
            seated = _best_lineup(rows, agents)
            if NOBODY in seated or chosen.keys() - seated:
                return False
            first, second = seated[:width], seated[width:]
            self._offer(first, second)
            if not self._worth(sign * (self._totals.total(second) - self._totals.total(first))):
                return False
        return True

    def _improve(self, clock: Clock) -> None:
        """One round of local search: a few random swaps, then the best pairs of swaps."""
        if self.best is None or not self._worth(0):
            return
        clock.check()
        width, sides = self._width, self.best.sides
        places = [*self.best.lineups[0], *self.best.lineups[1]]
        sample = self._random.sample(range(len(sides)), min(len(sides), _SUBSTITUTES_TRIED))
        places += sorted(set(sample) - set(places))
        team_at = [sides[agent] for agent in places]
        movable = sorted(self._random.sample(range(len(places)), min(len(places), _AGENTS_SWAPPED)))

        def swaps() -> Iterator[tuple[int, int, int]]:
            """Each legal swap of two places, after the change that it makes to the lead."""
            for i, j in combinations(movable, 2):
                one, another = places[i], places[j]
                tied = one in self._groups.group_of or another in self._groups.group_of
                if i < 2 * width and (team_at[i] == team_at[j] or not tied):
                    here, there = self._change(i, one, another), self._change(j, another, one)
                    if here is not None and there is not None:
                        yield here + there, i, j

        for _ in range(self._random.randrange(3)):
            _, i, j = self._random.choice([*swaps(), (0, 0, 0)])
            places[i], places[j] = places[j], places[i]
        while True:
            first, second = tuple(places[:width]), tuple(places[width : 2 * width])
            self._offer(first, second)
            lead = self._totals.total(first) - self._totals.total(second)
            if not (moves := _best_two(sorted([*swaps(), (0, -1, -1)]), lead)):
                return
            clock.check()
            for i, j in moves:
                places[i], places[j] = places[j], places[i]

    def _change(self, place: int, old: int, new: int) -> int | None:
        """How the first side's lead changes if an agent takes another's place."""
        side, slot = divmod(place, self._width)
        if side > 1:
            return 0
        before, after = self._cells[old][slot], self._cells[new][slot]
        if before is None or after is None:
            return None
        return before - after if side else after - before


def _best_lineup(rows: Sequence[Sequence[int]], agents: Sequence[int]) -> Lineup:
    """The agent in each slot, or `NOBODY`, where each has one of these rows of weights."""
    return tuple(rows_of(fastest_lineup(Table(rows, 0, 0, 0, 0)), agents))


def _best_two(swaps: list[tuple[int, int, int]], lead: int) -> list[tuple[int, int]]:
    """Two separate swaps that bring a lead nearer to 0, if any are found."""
    gap, best = abs(lead), []
    for change, i, j in swaps:
        near = bisect_left(swaps, (-lead - change,))
        for second, k, m in swaps[max(0, near - 2) : near + 2]:
            if abs(lead + change + second) < gap and not {i, j} & {k, m}:
                gap, best = abs(lead + change + second), [(i, j), (k, m)]
    return best
