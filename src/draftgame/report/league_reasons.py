"""Why an option of a league's advice is worth a look, in a few plain words."""

from itertools import pairwise
from statistics import median

from draftgame.engines.league.advice import Advice, Option
from draftgame.engines.league.scouting import Scouting, scouted
from draftgame.model import sports
from draftgame.model.league.league import free_agents, team_with, turns_of
from draftgame.model.text import safe

_SPOKEN = {
    "football": {
        "QB": "quarterback",
        "RB": "running back",
        "WR": "receiver",
        "TE": "tight end",
        "K": "kicker",
        "DST": "defence",
    },
    "basketball": {
        "PG": "point guard",
        "SG": "shooting guard",
        "SF": "small forward",
        "PF": "power forward",
        "C": "centre",
    },
    "baseball": {
        "C": "catcher",
        "1B": "first baseman",
        "2B": "second baseman",
        "3B": "third baseman",
        "SS": "shortstop",
        "OF": "outfielder",
        "DH": "designated hitter",
        "SP": "starter",
        "RP": "reliever",
    },
}
_RANKS = ("best", "second-best", "third-best")
# A tier ends where the next player is this far behind, and by this many of the usual steps.
_TIER_SHARE, _TIER_STEPS = 0.04, 3
_STEPS_COMPARED = 8


def reason(advice: Advice, option: Option) -> str:
    """Such as `the last top tight end; 12% to last`. The text is safe to print."""
    league, seat = advice.league, advice.seat or 0
    scouting, agent = scouted(league.pool, league.seats), league.pool.index(option.agent)
    details, turns = league.pool.details[agent], turns_of(league, seat)
    parts = [_standing(advice, scouting, agent), *_role(advice, scouting, agent)]
    if option.agent in advice.preferred:
        parts.append("preferred")
    if details.adp and (fall := round(turns[0] - details.adp)) >= league.seats:
        parts.append(f"{fall} picks past ADP")
    if scouting.has_adp and not details.adp:
        parts.append("no ADP")
    if details.injury:
        parts.append(f"marked {details.injury}")
    if seat != league.to_move:
        parts.append(f"{percent(option.reaches)} to reach you")
    elif len(turns) > 1 and league.turns_left[1] != turns[1]:
        parts.append(f"{percent(option.lasts)} to last")
    return safe("; ".join(parts))


def percent(chance: float) -> str:
    """A sampled chance is never shown as a certainty.

    >>> percent(0.123), percent(0), percent(1)
    ('12%', '<1%', '>99%')
    """
    return "<1%" if chance < 0.01 else ">99%" if chance > 0.99 else f"{chance:.0%}"


def _standing(advice: Advice, scouting: Scouting, agent: int) -> str:
    """Where an agent ranks among the free ones of his position."""
    group, free = scouting.position[agent], set(free_agents(advice.league))
    peers = [peer for peer in scouting.by_points[group] if peer in free]
    sport = sports.sport_of(scouting.groups)
    noun = _SPOKEN.get(sport or "", {}).get(sports.code(group, sport) or "", f"at {group}")
    points = [scouting.points[peer] for peer in peers]
    rank = points.index(scouting.points[agent])
    if len(peers) == 1:
        return f"the last {noun}"
    if rank == 0 and _ends_tier(points):
        return f"the last top {noun}" if not noun.startswith("at ") else f"far the best {noun}"
    return f"the {_RANKS[rank]} {noun}" if rank < len(_RANKS) else f"no. {rank + 1} {noun}"


def _ends_tier(points: list[float]) -> bool:
    drop, *later = (high - low for high, low in pairwise(points[:_STEPS_COMPARED]))
    return drop > max(_TIER_SHARE * points[0], _TIER_STEPS * median(later or [0]))


def _role(advice: Advice, scouting: Scouting, agent: int) -> list[str]:
    """What is worth knowing of an agent's place on the seat's team."""
    league, pool = advice.league, advice.league.pool
    before, after = league.teams[advice.seat or 0], team_with(league, advice.seat or 0, agent)
    parts = []
    if pool.names[agent] in after.bench:
        parts.append("for the bench")
    elif displaced := [name for name in after.bench if name not in before.bench]:
        parts.append(f"starts over {displaced[0]}")
    elif len(after.lineup) == len(pool.slots):
        parts.append("fills the last slot")
    bye = pool.details[agent].bye
    for place in before.lineup:
        mate = pool.index(place.agent)
        same = scouting.position[mate] == scouting.position[agent]
        if bye and same and pool.details[mate].bye == bye:
            return [*parts, f"same bye as {place.agent}"]
    return parts
