"""The totals that a team's full lineups can have, for the fair 2-assignment problem."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from draftgame.engines.clock import Clock

Cells = Sequence[Sequence[int | None]]
Lineup = tuple[int, ...]  # The agent in each slot.

_TOTALS_KEPT = 1_000_000
_LARGEST_MODULUS = 2**16
_SMOOTH_MODULUS = 50_400


class _Table(NamedTuple):
    """The totals of a team in the last slots, and who takes the first of them to make each."""

    totals: list[int]
    opener: dict[int, int]


class LineupTotals:
    """Lists the totals of teams, and keeps the lists while they fit in memory."""

    def __init__(self, cells: Cells) -> None:
        self._cells, self._width = cells, len(cells[0])
        allowed = [[cell for cell in row if cell is not None] or [0] for row in cells]
        self._least, self._most = list(map(min, allowed)), list(map(max, allowed))
        self.largest = max(map(self.extent, range(len(cells))))
        self._tables: dict[Lineup, _Table] = {}
        self._kept = 0
        # The most slots whose tables, one for each subset of a team, are sure to fit.
        self._listed = max(
            size
            for size in range(1, min(self._width, 16) + 1)
            if 2**size * min(math.factorial(size), size * self.largest + 1) <= 4 * _TOTALS_KEPT
        )

    def extent(self, agent: int) -> int:
        return max(self._most[agent], -self._least[agent])

    def total(self, lineup: Lineup, start: int = 0) -> int:
        return sum(self._cells[agent][slot] or 0 for slot, agent in enumerate(lineup, start))

    def gap_at_least(self, first: Lineup, second: Lineup, lead: int = 0) -> int:
        """A bound on the gap, from each agent's least and largest cell."""
        least, most = self._least.__getitem__, self._most.__getitem__
        lowest = lead + sum(map(least, first)) - sum(map(most, second))
        highest = lead + sum(map(most, first)) - sum(map(least, second))
        return max(lowest, -highest, 0)

    def close_lineups(
        self, first: Lineup, second: Lineup, worth: Callable[[int], bool], clock: Clock
    ) -> Iterator[tuple[Lineup, Lineup]]:
        """Lineups of two teams whose gap is `worth` having, the closest of all among them.

        The first slots are tried one by one, and the rest are looked up in tables.
        """
        stack: list[Iterator[tuple[Lineup, Lineup]]] = [iter([((), ())])]
        while stack:
            clock.check()
            if (heads := next(stack[-1], None)) is None:
                stack.pop()
                continue
            ours, theirs = (
                tuple(agent for agent in team if agent not in head)
                for team, head in zip((first, second), heads, strict=True)
            )
            lead = self.total(heads[0]) - self.total(heads[1])
            if not worth(self.gap_at_least(ours, theirs, lead)):
                continue
            if len(ours) > self._listed:
                stack.append(product(self._longer(heads[0], ours), self._longer(heads[1], theirs)))
                continue
            tables = self._table(ours, clock), self._table(theirs, clock)
            closest = _closest(tables[0].totals, tables[1].totals, lead)
            if closest is not None and worth(abs(lead + closest[0] - closest[1])):
                yield (
                    heads[0] + self._lineup(ours, closest[0], clock),
                    heads[1] + self._lineup(theirs, closest[1], clock),
                )

    def _longer(self, head: Lineup, rest: Lineup) -> list[Lineup]:
        return [(*head, agent) for agent in rest if self._cells[agent][len(head)] is not None]

    def _table(self, team: Lineup, clock: Clock) -> _Table:
        if team not in self._tables:
            clock.check()
            opener = {} if team else {0: 0}
            for place, agent in enumerate(team):
                if (cell := self._cells[agent][-len(team)]) is not None:
                    rest = self._table(team[:place] + team[place + 1 :], clock)
                    opener |= dict.fromkeys(map(cell.__add__, rest.totals), agent)
            self._kept += len(opener) + len(team)
            if self._kept > 4 * _TOTALS_KEPT:
                self._tables.clear()
                self._kept = 0
            self._tables[team] = _Table(sorted(opener), opener)
        return self._tables[team]

    def _lineup(self, team: Lineup, total: int, clock: Clock) -> Lineup:
        """The lineup of a team in the last slots that has this total."""
        if not team:
            return ()
        agent = self._table(team, clock).opener[total]
        rest = tuple(mate for mate in team if mate != agent)
        return agent, *self._lineup(rest, total - (self._cells[agent][-len(team)] or 0), clock)


def _closest(ours: list[int], theirs: list[int], lead: int) -> tuple[int, int] | None:
    """A total from each sorted list, such that the lead plus the first is nearest the second."""
    gap, best = math.inf, None
    for total in ours:
        near = bisect_left(theirs, lead + total)
        for rival in theirs[max(0, near - 1) : near + 1]:
            if abs(lead + total - rival) < gap:
                gap, best = abs(lead + total - rival), (total, rival)
    return best


class Terms(NamedTuple):
    """Each allowed cell is its row's term plus its column's, plus a multiple of `grain`."""

    rows: list[int]
    columns: list[int]
    grain: int


def additive_terms(cells: Cells) -> Terms:
    """The terms with the largest grain. It is 0 if all of a team's lineups have one total."""
    rows: dict[int, int] = {}
    columns: dict[int, int] = {}
    grain = 0
    for start in range(len(cells)):
        reached = [] if start in rows else [start]
        rows.setdefault(start, 0)
        for agent in reached:
            for slot, cell in enumerate(cells[agent]):
                if cell is None:
                    continue
                if slot not in columns:
                    columns[slot] = cell - rows[agent]
                    for mate, row in enumerate(cells):
                        if mate not in rows and (shared := row[slot]) is not None:
                            rows[mate] = shared - columns[slot]
                            reached.append(mate)
                grain = math.gcd(grain, cell - rows[agent] - columns[slot])
    column_terms = [columns.get(slot, 0) for slot in range(len(cells[0]))]
    return Terms([rows[agent] for agent in range(len(cells))], column_terms, grain)


def residue_floor(terms: Terms, clock: Clock) -> int:
    """A bound on the gap if everyone plays: an odd sum, say, cannot be shared equally.

    Modulo the grain, a lead is one team's row terms less the other's, whatever the lineups.
    """
    small = 0 < terms.grain <= _LARGEST_MODULUS
    modulus = terms.grain if small else math.gcd(terms.grain, _SMOOTH_MODULUS)
    # Bit r of leads[k] is set if a team of k agents can lead all the others by r.
    leads = [1 << -sum(terms.rows) % modulus] + [0] * len(terms.columns)
    for term in terms.rows:
        clock.check()
        for size in reversed(range(1, len(leads))):
            moved = leads[size - 1] << 2 * term % modulus
            leads[size] |= (moved | moved >> modulus) & (1 << modulus) - 1
    # Swapping the teams negates a lead, so the least remainder is also the nearest to 0.
    return (leads[-1] & -leads[-1]).bit_length() - 1
