"""From a league and a seat to the planner's problem."""

import heapq
from collections.abc import Collection
from typing import NamedTuple

from draftgame.engines.league.advice import PREFERENCE
from draftgame.engines.league.habits import Habits
from draftgame.engines.league.native import native
from draftgame.engines.league.scouting import BLANK, Scouting, scouted
from draftgame.model.league.league import League, free_agents, has_bench, owners, turns_of

NOBODY = -1
# Free agents kept beyond those who could be drafted, to stand in for absent starters.
_SPARE = 4


class Question(NamedTuple):
    """A problem for the planner, the pool's row of each of its players, and its unit of points."""

    problem: native.Problem
    agents: list[int]
    unit: float


def question(
    league: League,
    seat: int,
    *,
    seed: int,
    market: float = 0,
    avoid: Collection[int] = (),
    prefer: Collection[int] = (),
) -> Question:
    """The seat must have a turn left."""
    scouting, owned = scouted(league.pool, league.seats), owners(league)
    free = _contenders(league, scouting, len(turns_of(league, seat)) + len(avoid), prefer)
    agents = [*owned, *free]
    groups = {group: number for number, group in enumerate(scouting.groups)}
    habits, covers = Habits(league, scouting), has_bench(league, seat)

    def player(agent: int) -> native.Player:
        group, cells = scouting.position[agent], scouting.drawn(agent, market)
        preferred = agent in prefer and agent not in owned
        return native.Player(
            cells=[cell * (1 + PREFERENCE) for cell in cells] if preferred else cells,
            group=groups[group],
            starts=scouting.starts(agent),
            adp=scouting.adp[agent],
            spread=scouting.spread[agent],
            absent=scouting.absent[group] if covers else 0,
            bye=league.pool.details[agent].bye or 0,
            owner=owned.get(agent, 0) - 1,
            avoided=agent in avoid,
            preferred=preferred,
        )

    problem = native.Problem(
        players=list(map(player, agents)),
        groups=habits.groups(),
        capacity=[kind.slots for kind in scouting.kinds],
        sharp=habits.sharpness(),
        turns=[league.order[turn - 1] - 1 for turn in league.turns_left],
        seat=seat - 1,
        reached=habits.reached(),
        benched=habits.benched,
        seed=seed,
    )
    return Question(problem, agents, scouting.unit)


def _contenders(
    league: League, scouting: Scouting, picks: int, prefer: Collection[int]
) -> list[int]:
    """The free agents who matter: those due by ADP, and each kind's best of the rest."""
    free, turns, limits = set(free_agents(league)), len(league.turns_left), league.limits
    queue = [agent for agent in scouting.by_adp if agent in free]
    # Limits may keep rivals from players who are due, and send them further down.
    unlimited = [agent for agent in queue if scouting.position[agent] not in limits]
    due = turns + len(league.order) // 5
    chosen = {*queue[:due], *unlimited[:due], *free.intersection(prefer)}
    for index, kind in enumerate(scouting.kinds):
        cells = {agent: scouting.cells[agent][index] for agent in queue[turns:]}
        count = min(turns, kind.slots * league.seats // 2) + picks + _SPARE
        best = heapq.nlargest(count, cells, key=cells.__getitem__)
        chosen.update(agent for agent in best if cells[agent] != BLANK)
    for group in limits.keys() & scouting.groups.keys():
        members = [agent for agent in scouting.groups[group] if agent in free]
        chosen.update(members[: min(turns, limits[group] * league.seats)])
    return sorted(chosen)
