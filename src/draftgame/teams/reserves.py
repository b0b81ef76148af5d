"""Two lineups from a pool that is too large to search: the best are split, and the rest sit out."""

import heapq
from collections.abc import Sequence
from itertools import chain, compress, filterfalse, islice, repeat
from operator import is_not, itemgetter
from typing import Any

from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_SPLIT_PLAYERS
from draftgame.teams.aims import best_lineup
from draftgame.teams.request import Request
from draftgame.teams.squad import Squad
from draftgame.teams.wishes import Wish

_SHORTLIST = 400


class Reserves:
    """`shortlist` has the rows to search: all that play, unless they are past the limit."""

    def __init__(self, squad: Squad, request: Request, teams: int, wishes: Sequence[Wish]) -> None:
        self._squad = squad
        self.shortlist = agents = squad.agents
        if len(agents) <= MAX_SPLIT_PLAYERS:
            return
        named = {agent for wish in wishes for group in wish.groups for agent in group}
        if squad.counts_everyone or teams > 2 or request.spread or request.unlike:
            raise InputError(
                f"there are {len(agents):,} players, and the limit for fair teams is "
                f"{MAX_SPLIT_PLAYERS:,}; keep fewer with --rows"
            )
        self._slots = slots = len(squad.pool.slots)
        self._depth = _SHORTLIST + 3 * slots
        self._best = [self._best_in(slot) for slot in range(slots)]
        chosen = set(named)
        for best in self._best:
            fresh = filterfalse(chosen.__contains__, best)
            chosen.update(list(islice(fresh, max(2, _SHORTLIST // slots))))
        # With as many again to make up the numbers, wishes that can hold in the pool can hold here.
        more = len(named) + (len(agents) - len(chosen) - len(named)) % 2
        more += 2 * max(0, slots - len(chosen) // 2)
        chosen.update(list(islice(filterfalse(chosen.__contains__, agents), more)))
        self.shortlist = sorted(chosen)

    def __bool__(self) -> bool:
        return len(self.shortlist) < len(self._squad.agents)

    def joined(self, members: Sequence[Sequence[int]]) -> list[list[int]]:
        """Two teams of the shortlist, each with half of the reserves."""
        reserves = list(filterfalse(set(self.shortlist).__contains__, self._squad.agents))
        return [sorted([*team, *reserves[side::2]]) for side, team in enumerate(members)]

    def lineup(self, team: Sequence[int]) -> list[int]:
        """A whole team's best lineup. It needs only as many of a slot's best as there are slots."""
        members = set(team)
        own = [list(islice(filter(members.__contains__, best), self._slots)) for best in self._best]
        is_enough = all(
            len(some) == self._slots or len(best) < self._depth
            for some, best in zip(own, self._best, strict=True)
        )
        return best_lineup(self._squad, sorted(set(chain(*own))) if is_enough else team)

    def _best_in(self, slot: int) -> list[int]:
        column: list[Any] = list(map(itemgetter(slot), self._squad.cells))
        agents = self._squad.agents
        cells = column if len(agents) == len(column) else map(column.__getitem__, agents)
        able = compress(agents, map(is_not, cells, repeat(None)))
        best = heapq.nsmallest if self._squad.rules.minimize else heapq.nlargest
        return best(self._depth, able, key=column.__getitem__)
