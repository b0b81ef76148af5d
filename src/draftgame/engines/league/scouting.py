"""A pool as the planner sees it: kinds of slot, positions, and where each player is drafted."""

import heapq
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, cached_property, lru_cache
from statistics import fmean, median
from typing import NamedTuple

from draftgame.model import sports
from draftgame.model.errors import InputError
from draftgame.model.league.rules import main_position
from draftgame.model.numbers import Cell
from draftgame.model.pool import Pool

BLANK = -1.0
_SLOTS_WATCHED = 64
# People's picks scatter by this share of the ADP, and half a pick. Any scatter above `_LOOSE` is
# that of people; none at all means that the order is known.
_SCATTER, _LOOSE = 0.085, 0.05

# The share of weeks that a player misses, with his bye, by sport and then by position.
_ABSENT = {
    "football": {"": 0.22, "K": 0.06, "DST": 0.06},
    "basketball": {"": 0.2},
    "baseball": {"": 0.15},
}
_ABSENT_ELSEWHERE = {"": 0.1}
# The market leaves these positions for last, which implies that one starter is as good as another.
_ALIKE = {"football": ("K", "DST")}
# How far projections are drawn toward ADP by default. Only football's was measured on real seasons.
_MARKET = {"football": 0.5}
_MARKET_ELSEWHERE = 0.25


class Kind(NamedTuple):
    """Slots that every agent plays equally well, such as `RB1` and `RB2`."""

    name: str
    slots: int
    first: int  # The first one's column in the pool.


class Scouting:
    """What is known of a pool before a league of `teams` drafts from it.

    `cells` has a row for each agent and a column for each kind, the narrowest first, in `unit`s.
    A *group* is an agent's first position or, if he has none, the kind where he is worth most.
    """

    def __init__(self, pool: Pool, teams: int) -> None:
        if pool.timed:
            raise InputError(
                "the cells are times, but league advice looks for the highest total; use points"
            )
        self.pool, self._teams = pool, teams
        self.kinds, columns = _kinds(pool)
        self.unit = max(map(max, columns))
        if not math.isfinite(self.unit * len(pool.slots)):
            raise InputError("the pool's numbers are too large for league advice; scale them down")
        self.unit = self.unit if self.unit > 0 else 1.0
        columns = [[cell / self.unit if cell > 0 else cell for cell in one] for one in columns]
        self.cells = list(zip(*columns, strict=True))
        self.points = [max(*row, 0.0) for row in self.cells]
        replacement = _replacement(columns, [kind.slots * teams for kind in self.kinds])
        leads = [
            [cell - level if cell != BLANK else -math.inf for cell in column]
            for column, level in zip(columns, replacement, strict=True)
        ]
        by_agent = list(zip(*leads, strict=True))
        self.surplus = list(map(max, by_agent))
        self.home = [row.index(max(row)) for row in by_agent]
        self.position = [
            main_position(pool, agent) or self.kinds[home].name
            for agent, home in enumerate(self.home)
        ]
        self.has_adp = any(map(self._listed, range(len(pool))))
        self.adp, self.spread = self._market()
        self.by_adp = sorted(range(len(pool)), key=self.adp.__getitem__)
        scatter = median(self.spread[agent] / self.adp[agent] for agent in self.by_adp[:100])
        self.looseness = min(scatter / _LOOSE, 1)
        self.starts = cache(self._starts)
        self.groups = self._grouped(self.by_adp)
        sport = sports.sport_of(self.groups)
        absent = _ABSENT.get(sport or "", _ABSENT_ELSEWHERE)
        self.absent = {
            group: absent.get(sports.code(group, sport) or "", absent[""]) for group in self.groups
        }
        self.usual_market = _MARKET.get(sport or "", _MARKET_ELSEWHERE)
        alike = _ALIKE.get(sport or "", ())
        self._alike = {group for group in self.groups if sports.code(group, sport) in alike}
        self.by_points = {
            group: sorted(agents, key=lambda agent: -self.points[agent])
            for group, agents in self.groups.items()
        }

    def drawn(self, agent: int, share: float) -> Sequence[float]:
        """An agent's cells, drawn by `share` toward the points that his ADP implies."""
        row, points = self.cells[agent], self.points[agent]
        if not share:
            return row
        blend = points + share * (self._implied[agent] - points)
        return [
            cell if cell == BLANK else blend if cell == points else cell * blend / points
            for cell in row
        ]

    @cached_property
    def _implied(self) -> dict[int, float]:
        """The tenth of a position by ADP is given the points of its tenth by projection."""
        implied: dict[int, float] = {}
        for group, agents in self.groups.items():
            points = [self.points[peer] for peer in self.by_points[group]]
            if group in self._alike:
                points = [fmean(points[: self._teams])] * len(points)
            implied.update(zip(agents, points, strict=True))
        return implied

    def _starts(self, agent: int) -> int:
        """A bit for each slot where a rival would start an agent, in the order of the kinds."""
        row, bits, first = self.cells[agent], 0, 0
        least = 0 if self.pool.details[agent].positions else max(row[self.home[agent]], 0)
        for cell, kind in zip(row, self.kinds, strict=True):
            if cell >= least:
                bits |= ((1 << kind.slots) - 1) << first
            first += kind.slots
        return bits % (1 << _SLOTS_WATCHED)

    def _grouped(self, agents: Iterable[int]) -> dict[str, list[int]]:
        groups = defaultdict(list)
        for agent in agents:
            groups[self.position[agent]].append(agent)
        return dict(groups)

    def _market(self) -> tuple[list[float], list[float]]:
        """Agents with no ADP follow the others, by value over replacement."""
        adp = [float(self._listed(agent) or 0) for agent in range(len(self.pool))]
        unknown = [agent for agent, place in enumerate(adp) if not place]
        spread = [
            self.pool.details[agent].adp_sd if place else None for agent, place in enumerate(adp)
        ]
        last = max(adp)
        for place, agent in enumerate(sorted(unknown, key=lambda agent: -self.surplus[agent]), 1):
            adp[agent] = last + place
        return adp, [
            _SCATTER * place + 0.5 if given is None else abs(float(given))
            for place, given in zip(adp, spread, strict=True)
        ]

    def _listed(self, agent: int) -> float | None:
        """An agent's ADP, unless this league has no slot for him or it is no pick number."""
        adp = self.pool.details[agent].adp
        return adp if adp and adp > 0 and max(self.cells[agent]) != BLANK else None


def scouted(pool: Pool, teams: int) -> Scouting:
    """Kept from one pick to the next. Equal pools may differ in ADP, so it is kept by identity."""
    return _scouted(id(pool), pool, teams)


@lru_cache(maxsize=4)
def _scouted(_: int, pool: Pool, teams: int) -> Scouting:
    return Scouting(pool, teams)


def _kinds(pool: Pool) -> tuple[list[Kind], list[list[float]]]:
    """The kinds of slot and their columns, the narrowest first."""
    alike = defaultdict(list)
    for name, column in zip(pool.slots, zip(*pool.rows, strict=True), strict=True):
        alike[tuple(map(_floating, column))].append(name)
    columns = sorted(alike, key=lambda column: -column.count(BLANK))
    kinds = [
        Kind(_stem(names), len(names), pool.slots.index(names[0]))
        for names in map(alike.__getitem__, columns)
    ]
    return kinds, list(map(list, columns))


def _floating(cell: Cell) -> float:
    try:
        return BLANK if cell is None else max(float(cell), 0.0)
    except OverflowError:
        return math.inf if cell and cell > 0 else 0.0


def _stem(slots: Sequence[str]) -> str:
    """`RB`, from `RB1` and `RB2`."""
    stems = [re.sub(r"\.?\d+$", "", slot) for slot in slots]
    return stems[0] if stems[0] and stems.count(stems[0]) > 1 else slots[0]


def _replacement(columns: Sequence[Sequence[float]], places: list[int]) -> list[float]:
    """Each kind's best cell that is left once the league's `places` are filled, largest first."""
    deep = sum(places) + 1
    tops = [heapq.nlargest(deep, range(len(one)), key=one.__getitem__) for one in columns]
    offers = [
        (-columns[kind][agent], kind, agent) for kind, top in enumerate(tops) for agent in top
    ]
    starters = set()
    for loss, kind, agent in sorted(offers):
        if loss <= 0 and places[kind] and agent not in starters:
            places[kind] -= 1
            starters.add(agent)
    return [
        max(next((column[agent] for agent in top if agent not in starters), 0), 0)
        for column, top in zip(columns, tops, strict=True)
    ]
