"""Puts picks that were made elsewhere into a league. What a site has done is never refused."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from draftgame.model.errors import listed, quoted
from draftgame.model.league.league import League
from draftgame.model.league.rules import Unlisted, main_position
from draftgame.model.matching.spelling import Mention
from draftgame.model.pool import Pool, name_index

Taken = str | Unlisted  # A name as the pool has it, or somebody else.


def identified(pool: Pool, mentions: Sequence[Mention]) -> list[Taken]:
    """Who each pick is. One that matches nobody, or several, is unlisted as it was written."""
    paired = name_index(pool).pair_up(mentions)
    return [
        pool.names[paired[place].agent] if place in paired else Unlisted(mention.name or "unlisted")
        for place, mention in enumerate(mentions)
    ]


def near_misses(league: League, picks: Iterable[Taken]) -> list[str]:
    """A warning for each unlisted pick whose name is like a free agent's."""
    index, free, found = name_index(league.pool), set(league.free), []
    for pick in picks:
        if isinstance(pick, Unlisted):
            agents = index.meant_by(pick.text) or index.near(Mention(pick.text))
            if names := [name for agent in agents if (name := league.pool.names[agent]) in free]:
                found.append(
                    f"{quoted(pick.text)} was recorded as unlisted, so {listed(names, 3)} is still "
                    "free; if that is who was taken, leave him out with --exclude"
                )
    return found


def replayed(
    league: League,
    taken: Sequence[Taken],
    limits: Mapping[str, int] | None = None,
    exclude: Iterable[str] | None = None,
) -> League:
    """A league's order and keepers with other picks. Limits and exclusions give way to them."""
    pool = league.pool
    make = partial(League, pool, league.seats, order=league.order, keepers=league.keepers)
    owned = [pick for pick in make(taken=taken).history if isinstance(pick.agent, str)]
    held = Counter((pick.seat, main_position(pool, pool.index(str(pick.agent)))) for pick in owned)
    most = dict(league.limits if limits is None else limits)
    for (_, position), count in held.items():
        if position in most:
            most[position] = max(most[position], count)
    out = set(league.excluded if exclude is None else exclude) - {pick.agent for pick in owned}
    return make(taken=taken, limits=most, exclude=sorted(out))


def by_turn(league: League) -> dict[int, Taken]:
    """The picks so far, with the keepers who use up a turn."""
    return {pick.turn: pick.agent for pick in league.history if pick.turn}


def agree(one: Taken, other: Taken) -> bool:
    return one == other or (isinstance(one, Unlisted) and isinstance(other, Unlisted))


def followed(current: League, before: League, now: League) -> League:
    """The user's league, `current`, after the feed has gone from `before` to `now`.

    The feed wins. But an unlisted pick that the user has since named keeps that name, and picks
    made by hand ahead of the feed stay until it undoes a pick or contradicts one of them.
    """
    mine, old, new = by_turn(current), by_turn(before), by_turn(now)
    free, kept = set(now.free), {keeper.turn for keeper in now.keepers}
    taken = []
    for turn in sorted(new.keys() - kept):
        is_named = old.get(turn) == new[turn] and isinstance(new[turn], Unlisted)
        taken.append(mine[turn] if is_named and mine.get(turn) in free else new[turn])
    by_hand = mine.keys() - old.keys()
    if old.keys() <= new.keys() and all(agree(mine[t], new[t]) for t in by_hand & new.keys()):
        for turn in now.turns_left:
            if turn not in by_hand or not (mine[turn] in free or isinstance(mine[turn], Unlisted)):
                break
            taken.append(mine[turn])
    return now if tuple(taken) == now.taken else replayed(now, taken)
