"""How rivals draft: what people do in general, and what this room's picks have shown."""

import math
from collections import Counter
from itertools import islice

from draftgame.engines.league.native import native
from draftgame.engines.league.scouting import Scouting
from draftgame.model.league.league import League, owners

_NO_LIMIT = 10**6
# Logarithms of the factor by which a rival puts off a player's ADP: if the player would sit on
# his bench while a slot is empty, and if he would hold twice as many of a position as is usual.
_BENCHED = 0.04
_CROWDED = 0.4
# The shares of a room that may go by the user's projections, with the chance of each before any
# pick is seen; and how faithfully such a rival does.
_SHARP_SHARES = {0.0: 0.75, 0.2: 0.15, 0.7: 0.1}
_FAITHFUL = 0.9
_CONSIDERED = 8
# Anybody may reach for a player, so no one pick counts as less likely than this.
_WHIM = 0.15
_SURE = 1e6
# Rivals pass over players whom they do not need, so a free one may be due a little before now.
_LAG = 0.95


class Habits:
    """The rivals of one league. The less that its ADP scatters, the less they stray from it."""

    def __init__(self, league: League, scouting: Scouting) -> None:
        self._league, self._scouting = league, scouting
        kept = [keeper.agent for keeper in league.keepers if isinstance(keeper.agent, str)]
        self._undraftable = set(map(league.pool.index, (*kept, *league.excluded)))
        self._picks = list(owners(league).items())[len(kept) :]
        self.benched = _BENCHED * scouting.looseness

    def groups(self) -> list["native.Group"]:
        """How a rival's roster changes his wish for each position."""
        league, scouting, limits = self._league, self._scouting, self._league.limits
        drafted = len(league.order) + sum(keeper.turn is None for keeper in league.keepers)
        counts = Counter(scouting.position[agent] for agent in scouting.by_adp[:drafted])
        groups, weight = [], _CROWDED * scouting.looseness
        for group, (first, *_) in scouting.groups.items():
            usual = max(counts[group] / league.seats, scouting.kinds[scouting.home[first]].slots)
            crowding = [weight * max(held / usual - 1, 0) for held in range(1, int(4 * usual) + 1)]
            groups.append(native.Group(crowding, limits.get(group, _NO_LIMIT)))
        return groups

    def reached(self) -> float:
        """The ADP that the draft has come to. Keepers and unlisted picks do not move it."""
        queue = (agent for agent in self._scouting.by_adp if agent not in self._undraftable)
        due = list(islice(queue, len(self._picks) + 1))[-2:]
        return _LAG * sum(self._scouting.adp[agent] for agent in due) / 2

    def sharpness(self) -> list[float]:
        """Each seat's chance of taking a position's best projection, whatever the ADP."""
        ratios = self._evidence()
        chances, total = [0.0] * len(ratios), 0.0
        for usual, prior in _SHARP_SHARES.items():
            share = usual * self._scouting.looseness
            fits = [1 - share + share * ratio for ratio in ratios]
            weight = prior * math.prod(fits)
            total += weight
            for seat, (ratio, fit) in enumerate(zip(ratios, fits, strict=True)):
                chances[seat] += weight * share * ratio / fit
        return [chance / total for chance in chances]

    def _evidence(self) -> list[float]:
        """How much likelier each seat's picks are if it goes by the projections than by ADP."""
        scouting, gone = self._scouting, set(self._undraftable)
        ratios = [1.0] * self._league.seats
        for agent, seat in self._picks:
            group, now = scouting.position[agent], scouting.adp[scouting.by_adp[len(gone)]]
            best = next(other for other in scouting.by_points[group] if other not in gone)
            ratio = 1 - _FAITHFUL
            if scouting.points[agent] == scouting.points[best]:
                free = (other for other in scouting.groups[group] if other not in gone)
                ratio += _FAITHFUL / self._chance_by_adp(
                    agent, list(islice(free, _CONSIDERED)), now
                )
            ratios[seat - 1] = min(ratios[seat - 1] * ratio, _SURE)
            gone.add(agent)
        return ratios

    def _chance_by_adp(self, agent: int, earliest: list[int], now: float) -> float:
        """Roughly how often a follower of ADP takes this agent of his position's earliest."""
        adp, spread = self._scouting.adp, self._scouting.spread
        scale = max(spread[agent], spread[earliest[0]], 0.1)
        mine, *others = (
            math.exp((max(adp[earliest[0]], now) - max(adp[other], now)) / scale)
            for other in (agent, *earliest)
        )
        return max(mine / sum(others), _WHIM)
