"""How `advise`, `play` and `serve` begin a league: from the flags, a saved league or Sleeper."""

import secrets
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from draftgame.cli.league_options import LeagueOptions, league_of, shared_rules
from draftgame.cli.options import PoolOptions, load_pool
from draftgame.cli.output import warn
from draftgame.engines.league.scouting import scouted
from draftgame.files.saved.leagues import LeagueFile, SavedLeague
from draftgame.model.errors import InputError
from draftgame.model.league.league import League
from draftgame.model.league.rules import Unlisted

if TYPE_CHECKING:
    from draftgame.live.feeds.sleeper import SleeperDraft

_SHAPE = ("order", "picks", "rounds", "keeper", "trade")
# The number of picks is known only once the pool is read. It decides which injuries are named.
_USUAL_PICKS = 15


def is_saved_league(files: Sequence[str]) -> bool:
    return len(files) == 1 and LeagueFile.is_at(files[0])


def open_league(
    files: Sequence[str],
    pool: PoolOptions,
    options: LeagueOptions,
    rules: Mapping[str, Any],
    *,
    mock: bool = False,
    is_live: bool = True,
) -> tuple[SavedLeague, LeagueFile | None]:
    """The league that the flags describe, and its file if it is a saved one.

    A league that `is_live` may start with a doubt about whose turn it is, as later picks settle it.
    """
    rules = shared_rules(rules)
    given, taken = options.keywords() | rules, rules.pop("taken", ())
    exclude = rules.get("exclude", ())
    if options.picks_from == "-" and "-" in files:
        raise InputError("standard input cannot hold both the pool and the picks; name one file")
    file = LeagueFile(files[0]) if is_saved_league(files) else None
    draft = _from_sleeper(options.sleeper) if options.sleeper else None
    if file is not None:
        saved = file.load()
        fixed = [*pool.keywords(), *_given(given, saved.league.seats, "limit", "exclude")]
        _refuse(fixed, f"{files[0]} is a saved league, which fixes its own pool and rules")
    elif draft is not None:
        _refuse(_given(given, draft.teams), "--sleeper gives the teams and their turns")
        pool = pool if pool.slots else replace(pool, slots=draft.slots or None)
        players = load_pool(files, pool, exclude=exclude, depth=len(draft.order))
        saved = SavedLeague.of(draft.league(players, ",".join(options.limit), exclude))
    else:
        depth = (options.teams or 0) * _USUAL_PICKS
        players = load_pool(files, pool, exclude=exclude, depth=depth)
        saved = SavedLeague.of(league_of(players, options, rules))
    scouted(saved.pool, saved.league.seats)  # It refuses a pool that the planner cannot take.
    if draft is not None:
        saved = _following(saved, draft, is_live=is_live)
    league = with_picks(saved.league, options.picks_from, taken)
    saved = saved if league == saved.league else saved.advanced(league)
    if mock and file is None and options.seed is None:
        options = replace(options, seed=secrets.randbelow(10**6))
    return _wishing(saved, options, mock=mock), file


def with_picks(league: League, source: str | None, taken: Sequence[str]) -> League:
    """A league after the picks of `--picks-from`, and then those of `--taken`."""
    if source is not None:
        from draftgame.live.feeds.picks_file import with_picks_from

        league, _, warnings = with_picks_from(league, source)
        for warning in warnings:
            warn(warning)
    for choice in taken:
        league = league.pick(choice)
    return league


def _wishing(saved: SavedLeague, options: LeagueOptions, *, mock: bool) -> SavedLeague:
    """With the flags' wishes added to those that were saved."""
    wishes, pool = saved.wishes, saved.pool
    for mark, names in (("prefer", options.prefer), ("avoid", options.avoid)):
        for name in names:
            wishes = wishes.marking(pool.names[pool.index(name)], mark)
    if options.market is not None:
        if not 0 <= options.market <= 1:
            raise InputError(f"--market is a share from 0 to 1, not {options.market:g}")
        wishes = wishes._replace(market=options.market)
    if options.seed is not None:
        wishes = wishes._replace(seed=options.seed)
    saved, seat = replace(saved, wishes=wishes), options.seat
    if mock and seat is None and wishes.seat is None:
        raise InputError("a mock draft needs your seat; give it, as in --seat 4")
    if seat is None and not mock:
        return saved
    return saved.seated(
        wishes.seat if seat is None else seat, mock=mock or bool(saved.engine_sides)
    )


def _from_sleeper(address: str) -> "SleeperDraft":
    from draftgame.live.league.follower import fetch_draft

    return fetch_draft(address)


def _following(saved: SavedLeague, draft: "SleeperDraft", *, is_live: bool) -> SavedLeague:
    from draftgame.live.feeds.following import near_misses
    from draftgame.live.league.follower import fed

    saved = fed(saved, draft).seated(saved.wishes.seat, mock=bool(saved.engine_sides))
    if not is_live and saved.league.turn in draft.unsure_turns:
        raise InputError(draft.doubt)
    strangers = [pick.agent for pick in saved.league.history if isinstance(pick.agent, Unlisted)]
    for warning in filter(None, [draft.doubt, *near_misses(saved.league, strangers)]):
        warn(warning)
    return saved


def _given(flags: Mapping[str, Any], teams: int, *more: str) -> list[str]:
    """The flags that would change the shape of a league of so many teams."""
    found = [name for name in (*_SHAPE, *more) if name in flags]
    return found if flags.get("teams", teams) == teams else ["teams", *found]


def _refuse(names: Sequence[str], why: str) -> None:
    if names:
        raise InputError(
            f"{why}; drop {', '.join('--' + name.replace('_', '-') for name in names)}"
        )
