"""Two lineups from a pool that is too large to search: the best are split, and the rest sit out."""

import heapq
from collections.abc import Sequence
from dataclasses import replace
from itertools import filterfalse, islice
from operator import itemgetter

from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_SPLIT_PLAYERS
from draftgame.teams.aims import best_lineup
from draftgame.teams.answer import Split, split_of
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
        if squad.counts_everyone or teams > 2 or request.unlike or len(named) > _SHORTLIST:
            raise InputError(
                f"there are {len(agents):,} players, and the limit for fair teams is "
                f"{MAX_SPLIT_PLAYERS:,}; keep fewer with --rows"
            )
        slots = len(squad.pool.slots)
        each = max(2 * slots, _SHORTLIST // slots)
        rows = squad.cells if len(agents) == len(squad.cells) else [squad.cells[a] for a in agents]
        best = heapq.nsmallest if squad.rules.minimize else heapq.nlargest
        chosen = set(named)
        for slot in range(slots):
            column = zip(map(itemgetter(slot), rows), agents, strict=True)
            tops = best(each, (entry for entry in column if entry[0] is not None))
            chosen.update(agent for _, agent in tops)
        # With as many again to make up the numbers, any wishes that can hold in the pool do here.
        others = filterfalse(chosen.__contains__, agents)
        chosen.update(
            list(islice(others, len(named) + (len(agents) - len(chosen) - len(named)) % 2))
        )
        self.shortlist = sorted(chosen)

    def joined(
        self, members: Sequence[Sequence[int]], lineups: Sequence[Sequence[int]], balance: str
    ) -> Split:
        """The split once the reserves have been shared. Only a perfect one is proven."""
        squad = self._squad
        reserves = list(filterfalse(set(self.shortlist).__contains__, squad.agents))
        teams = [sorted([*team, *reserves[side::2]]) for side, team in enumerate(members)]
        split = split_of(squad, teams, [best_lineup(squad, team) for team in teams], balance)
        is_full = all(len(team.lineup) == len(squad.pool.slots) for team in split.teams.values())
        return replace(split, proven=is_full and not split.gap)
