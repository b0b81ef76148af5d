"""What an answer must say of the game that was assumed. These depend on the rules in force."""

import heapq
from collections.abc import Collection, Sequence
from itertools import groupby
from typing import Any

from draftgame.files.injuries import is_ruled_out
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import quoted
from draftgame.model.pool import Pool

# How the reader's note on an assumed lineup begins.
NO_LINEUP = "no --slots was given, so the lineup is"

_MOST_NAMED = 12
_MOST_TURNS = 1_000


def cautions(draft: Draft) -> list[str]:
    """The warnings to show with any answer about this draft."""
    at = position_of(draft)
    bans = sum(turn.bans for turn in at.turns[:_MOST_TURNS])
    depth = 2 * len(draft.pool.slots) + bans
    return pool_cautions(draft.pool, minimize=at.rules.minimize, gone=at.gone, depth=depth)


def pool_cautions(
    pool: Pool,
    *,
    minimize: bool = False,
    gone: Collection[int] = (),
    depth: int | None = None,
) -> list[str]:
    """As `cautions`. Agents who are `gone`, or not a slot's `depth` best, do not matter."""
    found = [note for note in pool.notes if note.startswith(NO_LINEUP)]
    if pool.timed and not minimize:
        found.append(
            "the cells are times, and the longest counts as the best; if the fastest should win, "
            "add --minimize"
        )
    depth = depth or 2 * len(pool.slots)
    return list(filter(None, [*found, _ruled_out(pool, gone, depth, minimize=minimize)]))


def _ruled_out(pool: Pool, gone: Collection[int], depth: int, *, minimize: bool) -> str:
    """Names the players who will not play, yet are among the `depth` best in some slot."""
    has_injuries = getattr(pool.details, "has_injuries", None)  # A file's details know it at once.
    if not (any(each.injury for each in pool.details) if has_injuries is None else has_injuries):
        return ""
    places: dict[int, int] = {}
    for cells, _ in groupby(zip(*pool.rows, strict=True)):  # Slots that repeat stand together.
        for place, agent in enumerate(_best(cells, gone, depth, minimize=minimize)):
            places[agent] = min(place, places.get(agent, place))
    marks = {agent: pool.details[agent].injury for agent in places}
    places = {agent: place for agent, place in places.items() if is_ruled_out(marks[agent])}
    if not (agents := sorted(places, key=lambda agent: (places[agent], agent))):
        return ""
    named = [f"{quoted(pool.names[agent])} ({marks[agent][:30]})" for agent in agents[:_MOST_NAMED]]
    more = f" and {len(agents) - _MOST_NAMED:,} more" if len(agents) > _MOST_NAMED else ""
    if len(agents) == 1:
        return (
            f"{named[0]} is marked as out but counts in full; leave that player out with --exclude"
        )
    return (
        f"{', '.join(named)}{more} are marked as out but count in full; leave each out with "
        "--exclude"
    )


def _best(cells: Sequence[Any], gone: Collection[int], count: int, *, minimize: bool) -> list[int]:
    able = (
        agent
        for agent, cell in enumerate(cells)
        if cell is not None and (minimize or cell > 0) and agent not in gone
    )
    return (heapq.nsmallest if minimize else heapq.nlargest)(count, able, key=cells.__getitem__)
