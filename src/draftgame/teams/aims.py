"""From a squad and its wishes to the problem that a search solves: what is evened out, in order."""

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from draftgame.model.rules import scaled_cells
from draftgame.teams.hunt import fastest_lineup
from draftgame.teams.problem import (
    LARGEST_COST,
    NOBODY,
    SHAPE_TIER,
    TASTE_TIER,
    Group,
    Problem,
    Table,
    members_of,
    pairs,
)
from draftgame.teams.squad import Squad

Level = Sequence[Sequence[int]]  # Groups of players that matter equally.

_STAR_LEVELS = 8
_MOST_PLAYERS_TO_DRAW_LOTS = 48


class Aims:
    """`rules` holds the wishes for the rows `agents`. `unit` is what a gap of 1 stands for."""

    def __init__(self, squad: Squad, agents: Sequence[int], rules: Problem, balance: str) -> None:
        self._squad, self._agents = squad, agents
        size, large = divmod(len(agents), rules.teams)
        divisors = [averaged_over(squad, heads) for heads in (size, size + (large > 0))]
        if balance == "total":
            divisors = [1, 1]
        scale, cells = scaled_cells(tuple(tuple(squad.cells[agent]) for agent in agents))
        sign = -1 if squad.rules.minimize else 1
        if squad.counts_everyone:
            ratings = [sign * (row[0] or 0) for row in cells]
            # Adding to every rating changes no gap between averages, or between equal head counts.
            base = min(ratings) if balance == "average" or not large else 0
            grain = math.gcd(*(rating - base for rating in ratings)) or 1
            ratings, table = [(rating - base) // grain for rating in ratings], None
        else:
            grain = math.gcd(*filter(None, set(chain.from_iterable(cells)))) or 1
            table = _table(cells, sign * grain, rules.teams, must_fill=squad.rules.must_fill)
            ratings = [max(row) and max(row) - table.bonus >> table.shift for row in table.rows]
        is_even = divisors[0] == divisors[1]
        self.unit = Fraction(grain, scale * (divisors[0] if is_even else math.prod(divisors)))
        self._problem = replace(
            rules,
            ratings=ratings,
            table=table,
            scales=(1, 1) if is_even else (divisors[1], divisors[0]),
            groups=[*rules.groups, *self._shape(rules.teams, table)],
        )

    def problem(self, unlike: Level, seed: int, barred: Sequence[Sequence[int]]) -> Problem:
        """The problem whose ties go to the deal least like some earlier teams.

        After that come parting the best players, being unlike the `barred` deals, and lots.
        """
        teams, players = self._problem.teams, len(self._agents)
        levels = [unlike, *self._stars()]
        levels.append([team for deal in barred for team in members_of(deal, teams)])
        if seed and players <= _MOST_PLAYERS_TO_DRAW_LOTS:
            # An exact search might reach the same one of a few equal deals from any start.
            lots = random.Random(seed)
            for _ in range(2):
                levels.append(members_of(lots.choices(range(teams), k=players), teams))
        groups = [*self._problem.groups, *_in_order(levels, TASTE_TIER, players)]
        return replace(self._problem, groups=groups, barred=barred)

    def _shape(self, teams: int, table: Table | None) -> list[Group]:
        """Spreading the unrated comes first, and then the positions or the empty slots."""
        squad, agents = self._squad, self._agents
        unrated = [player for player, agent in enumerate(agents) if agent in squad.unrated]
        if table is not None:
            slots = len(table.rows[0])
            dearest = teams * (slots * table.empty_cost + pairs(slots) * table.uneven_cost)
            return _in_order([[unrated]], SHAPE_TIER, len(agents), dearest + 1)
        positions = defaultdict(list)
        for player, agent in enumerate(agents):
            positions[squad.position(agent)].append(player)
        positions.pop("", None)
        return _in_order([[unrated], list(positions.values())], SHAPE_TIER, len(agents))

    def _stars(self) -> list[Level]:
        """The best two, the best three, and so on up to one for each team, with any who tie."""
        ratings, unrated = self._problem.ratings, self._squad.unrated
        rated = [player for player, agent in enumerate(self._agents) if agent not in unrated]
        rated.sort(key=ratings.__getitem__, reverse=True)
        least = list(dict.fromkeys(ratings[player] for player in rated[: self._problem.teams]))
        kept = dict.fromkeys(least[: _STAR_LEVELS - 1] + least[-1:])
        return [[[player for player in rated if ratings[player] >= rating]] for rating in kept]


def averaged_over(squad: Squad, heads: int) -> int:
    """What a team's total is divided by: its head count, or the slots if they are fewer."""
    return max(1, heads if squad.counts_everyone else min(heads, len(squad.pool.slots)))


def best_lineup(squad: Squad, agents: Sequence[int]) -> list[int]:
    """The row in each slot of a best lineup of these rows, or `NOBODY`."""
    if not agents:
        return [NOBODY] * len(squad.pool.slots)
    cells = scaled_cells(tuple(tuple(squad.cells[agent]) for agent in agents))[1]
    table = _table(cells, -1 if squad.rules.minimize else 1, 1, must_fill=squad.rules.must_fill)
    return rows_of(fastest_lineup(table), agents)


def rows_of(players: Iterable[int], agents: Sequence[int]) -> list[int]:
    """The rows of the pool that a problem's players stand for."""
    return [NOBODY if player == NOBODY else agents[player] for player in players]


def _table(
    cells: Sequence[Sequence[int | None]], grain: int, teams: int, *, must_fill: bool
) -> Table:
    """A filled slot outweighs any points under must-fill, and otherwise only breaks ties."""
    slots = len(cells[0])
    points = {cell: cell // grain for cell in set(chain.from_iterable(cells)) if cell is not None}
    if must_fill:
        bonus, shift = 2 * slots * max(map(abs, points.values()), default=0) + 1, 0
    else:
        bonus, shift = 1, slots.bit_length()
    weights: dict[int | None, int] = {
        cell: max(0, bonus + (value << shift)) for cell, value in points.items()
    }
    weights[None] = 0
    rows = [tuple(map(weights.__getitem__, row)) for row in cells]
    # Under must-fill, equal numbers of empty slots are told apart by how evenly they are shared.
    return Table(rows, bonus, shift, teams * pairs(slots) + 1 if must_fill else 1, int(must_fill))


def _in_order(levels: Iterable[Level], tier: int, players: int, weight: int = 1) -> list[Group]:
    """Groups whose weights put each level before all that follow. One that overflows goes."""
    kept, span = [], weight
    for level in levels:
        groups = [group for group in level if 1 < len(group) < players]
        dearest = sum(pairs(len(group)) for group in groups) + 1
        if span * dearest < LARGEST_COST:
            kept.append((groups, dearest))
            span *= dearest
    weighted = []
    for groups, dearest in reversed(kept):
        weighted += [Group(group, tier, weight) for group in groups]
        weight *= dearest
    return weighted
