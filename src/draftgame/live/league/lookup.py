"""Finding a league's players from a few typed letters."""

from functools import lru_cache

from draftgame.engines.league.scouting import Scouting, scouted
from draftgame.model.league.league import League, free_agents
from draftgame.model.matching.search import NameSearch


def matches(league: League, text: str, *, slips: bool = True) -> list[int]:
    """The rows that the text may mean: the surest first, then the free, then the next due.

    Those who are gone stay in, or else the name of one would pass for a slip of somebody else's.

    >>> league = League({"Ann Lee": [3], "Ann Lea": [2], "Bo": [1]}, teams=3).pick("Ann Lee")
    >>> matches(league, "ann"), matches(league, "ann lee"), matches(league, "anm le")
    ([1, 0], [0], [1, 0])
    """
    scouting, free = scouted(league.pool, league.seats), set(free_agents(league))
    search, due = _search(scouting), sorted(scouting.by_adp, key=lambda agent: agent not in free)
    sure = search.find(text, due, slips=False)
    return list(dict.fromkeys([*sure, *(search.find(text, due) if slips else ())]))


@lru_cache(maxsize=2)
def _search(scouting: Scouting) -> NameSearch:
    return NameSearch(scouting.pool)
