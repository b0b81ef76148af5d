"""Adds a site's pasted results to a league, so that pasting again adds only what is new."""

import html
import re
from collections.abc import Sequence
from typing import NamedTuple

from draftgame.files.formats.text_tables import text_grid
from draftgame.files.grid import tidy
from draftgame.live.feeds.following import Taken, by_turn, identified, near_misses, replayed
from draftgame.live.feeds.numbering import Listing, numbered
from draftgame.live.feeds.pick_tables import table_picks
from draftgame.live.feeds.plain import plain_picks
from draftgame.live.feeds.tagged import Found, tagged_picks
from draftgame.model.errors import InputError, listed
from draftgame.model.league.league import League
from draftgame.model.league.rules import Unlisted
from draftgame.model.pool import name_index

_MOST_CHARACTERS = 2_000_000
_MOST_SKIPPED_TURNS = 3


class Pasted(NamedTuple):
    """The league with the new picks, those picks, and what the user should check."""

    league: League
    added: tuple[Taken, ...]
    warnings: tuple[str, ...]


def with_pasted(league: League, text: str, source: str = "the pasted text") -> Pasted:
    """A league with the picks in a text: a list of names, a table, or a site's page."""
    text = re.sub(r"\r\n?", "\n", tidy(text))
    if re.search(r"(?i)</(?:div|td|li|p|span)>", text):
        text = _without_markup(text)
    if len(text) > _MOST_CHARACTERS:
        raise InputError(f"{source} is over {_MOST_CHARACTERS:,} characters; keep only the picks")
    try:
        listing = _table(text, source, league) or numbered(text, _found(text, league), league.seats)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    pasted = with_listing(league, listing, source)
    if 2 * len(re.findall(r"\$[0-9]", text)) > len(listing.mentions):
        auction = f"{source} has prices, as an auction does; its picks were given out by turns"
        return pasted._replace(warnings=(auction, *pasted.warnings))
    return pasted


def with_listing(league: League, listing: Listing, source: str) -> Pasted:
    """A league with a run of picks, which may overlap those that it has."""
    if not listing.mentions:
        raise InputError(
            f"{source} names nobody in the pool; give the picks, as in a list of names"
        )
    known = {turn: agent for turn, agent in by_turn(league).items() if turn not in _kept(league)}
    turns = [turn for turn in range(1, len(league.order) + 1) if turn not in _kept(league)]
    warnings: list[str] = []
    if listing.are_turns:
        start, run = _at_their_turns(league, listing, turns, source, warnings)
    else:
        run = _in_order(league, listing)
        start = _start_of(run, league.taken)
    taken = _overlaid(league.taken, start, run, listing.are_turns)
    if len(taken) > len(turns):
        raise InputError(
            f"{source} would make {len(taken):,} picks, but the draft has {len(turns):,}; correct "
            "the number of teams or of rounds"
        )
    added = tuple(
        agent
        for turn, agent in zip(turns, taken, strict=False)
        if (turn not in known if isinstance(agent, Unlisted) else agent not in known.values())
    )
    warnings += _changes(league.taken, taken, source)
    after = replayed(league, taken)
    return Pasted(after, added, (*warnings, *near_misses(after, added)))


def _without_markup(page: str) -> str:
    page = re.sub(r"(?is)<(script|style)\b.*?(?:</\1>|\Z)", "", page)
    page = re.sub(r"(?i)</t[dh]>", "\t", " ".join(page.split()))
    page = re.sub(r"(?i)<(?:br|/tr|/div|/li|/p|/h[1-6])\b[^<>]*>", "\n", page)
    return tidy(html.unescape(re.sub(r" *(?:<[^<>]*> *)+", " ", page)))


def _table(text: str, source: str, league: League) -> Listing | None:
    if not re.match(r"\s*[^\n]*[\t,;|]", text):
        return None
    try:
        grid = text_grid(text, source, "")
    except InputError:
        return None
    return table_picks(grid, league)


def _found(text: str, league: League) -> list[Found]:
    """The tagged names, unless the page has many more players without a tag."""
    index = name_index(league.pool)
    tagged, plain = tagged_picks(text, league.pool), plain_picks(text, league.pool)
    sure, seen = ({tuple(index.best(p.who)) for p in each} - {()} for each in (tagged, plain))
    is_whole = any(pick.who.club and pick.who.positions for pick in tagged)
    is_a_list = len(tagged) < len(plain) == sum(bool(line.strip()) for line in text.split("\n"))
    is_tagged = (sure or is_whole) and 2 * len(sure) >= len(seen) and not is_a_list
    return tagged if is_tagged else plain


def _kept(league: League) -> set[int | None]:
    return {keeper.turn for keeper in league.keepers}


def _new_to(league: League, listing: Listing) -> list[tuple[int, Taken]]:
    """Each pick with its number, in order, without the keepers and whoever is named again."""
    index = name_index(league.pool)
    numbers = listing.numbers or range(len(listing.mentions))
    seen: set[object] = set()
    picks = []
    for number, who in sorted(zip(numbers, listing.mentions, strict=True)):
        is_word = who.name.casefold() == "unlisted"
        if is_word or who not in seen or len(index.best(who)) > 1:
            picks.append((number, who))
        seen.add(who)
    agents = identified(league.pool, [who for _, who in picks])
    keepers = {keeper.agent for keeper in league.keepers}
    return [(n, agent) for (n, _), agent in zip(picks, agents, strict=True) if agent not in keepers]


def _in_order(league: League, listing: Listing) -> list[Taken]:
    """The picks, with an unlisted one for each number that the text skips."""
    picks = _new_to(league, listing)
    if not listing.numbers or league.keepers or not picks:
        return [agent for _, agent in picks]
    at = dict(picks)
    return [at.get(number, Unlisted()) for number in range(min(at), max(at) + 1)]


def _at_their_turns(
    league: League, listing: Listing, turns: Sequence[int], source: str, warnings: list[str]
) -> tuple[int, list[Taken]]:
    """Where among the league's picks the text starts, and its picks up to any long gap."""
    at = {turn: agent for turn, agent in _new_to(league, listing) if turn not in _kept(league)}
    if max(at, default=0) > len(league.order):
        raise InputError(
            f"{source} has pick {max(at):,}, but the draft has {len(league.order):,}; correct the "
            "number of teams or of rounds"
        )
    start = min(turns.index(min(at)) if at else 0, len(league.taken))
    known, run, missing = by_turn(league), list[Taken](), list[int]()
    for turn in turns[start:]:
        if turn not in at and turn not in known:
            following = min((later for later in at if later > turn), default=None)
            if following is None:
                break
            if not run or following - turn > _MOST_SKIPPED_TURNS:
                gap = f"{source} lacks the picks from {turn} to {following - 1}"
                if not run:
                    raise InputError(f"{gap}; add those first")
                warnings.append(f"{gap}, so the later ones were left out")
                break
            missing.append(turn)
        if turn > max(at, default=0):
            break
        run.append(at.get(turn) or Unlisted())
    if missing:
        numbers = ", ".join(map(str, missing))
        warnings.append(f"{source} has nobody at pick {numbers}; recorded as unlisted")
    return start, run


def _start_of(run: Sequence[Taken], taken: Sequence[Taken]) -> int:
    """Where among the league's picks a run starts, by the first name that both have."""
    places = {agent: place for place, agent in enumerate(taken) if agent != Unlisted()}
    shared = (places[agent] - place for place, agent in enumerate(run) if agent in places)
    return max(0, next(shared, len(taken)))


def _overlaid(
    taken: Sequence[Taken], start: int, run: Sequence[Taken], is_sure: bool
) -> list[Taken]:
    """The run in place of the picks that it covers. Only sure turns may displace a player."""
    players = {agent for agent in run if isinstance(agent, str)}
    covered = list(taken[start : start + len(run)])
    result = [Unlisted() if agent in players else agent for agent in taken[:start]]
    for place, agent in enumerate(run):
        old = covered[place] if place < len(covered) else None
        is_named = isinstance(agent, Unlisted) and old and old not in players and old != Unlisted()
        result.append(old if old and is_named else agent)
    result += (agent for agent in taken[start + len(run) :] if agent not in players)
    is_lossless = all(agent in result for agent in taken if isinstance(agent, str))
    if is_sure or (is_lossless and players.isdisjoint(taken[:start])):
        return result
    return [*taken, *(agent for agent in run if agent not in taken)]


def _changes(old: Sequence[Taken], new: Sequence[Taken], source: str) -> list[str]:
    moved = [a for a, b in zip(old, [*new, *[None] * len(old)], strict=False) if a != b]
    if not (moved := [agent for agent in moved if isinstance(agent, str)]):
        return []
    gone = [agent for agent in moved if agent not in new]
    freed = f", so {listed(gone, 5)} can be picked again" if gone else ""
    return [f"the picks from {listed(moved[:1])} on were corrected to those of {source}{freed}"]
