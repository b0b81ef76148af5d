"""How `play` and `serve` begin: from the flags to a draft of two sides or a league."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated, Any

from draftgame.cli.league_opening import is_saved_league, with_picks
from draftgame.cli.league_options import LEAGUE, LeagueOptions, league_of
from draftgame.cli.options import (
    PoolOptions,
    RuleOptions,
    SearchOptions,
    flag,
    load_named_draft,
    load_pool,
    time_limit,
)
from draftgame.cli.resume import resume
from draftgame.engines.machine import checked_threads
from draftgame.engines.solver import Solver
from draftgame.files.saved.drafts import DraftFile, SavedDraft
from draftgame.files.saved.leagues import SavedLeague
from draftgame.live.exact import ExactAdviser
from draftgame.live.league.adviser import LeagueAdviser
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError
from draftgame.model.league.order import whole
from draftgame.model.order import SIDE_NAMES, SIDES

MockFlag = Annotated[
    bool, flag(None, "A mock draft: the computer plays every seat but `--seat`.", LEAGUE)
]
_ADVICE_FLAGS = ("limit", "market", "avoid", "prefer", "seed")


def is_league(files: Sequence[str], league: LeagueOptions) -> bool:
    """Whether the flags describe a league, and not a draft for the exact search."""
    has_teams = league.teams not in (None, len(SIDES))
    return has_teams or league.sleeper is not None or is_saved_league(files)


def open_draft(
    files: Sequence[str],
    pool: PoolOptions,
    rules: RuleOptions,
    league: LeagueOptions,
    *,
    mock: bool = False,
) -> tuple[SavedDraft, DraftFile | None]:
    """The draft of two sides that the flags describe, and its file if it is a saved one."""
    given, file = league.keywords(), None
    for name in [*given, *["mock"] * mock]:
        if league.teams is None:
            raise InputError(
                f"--{name.replace('_', '-')} needs the number of teams, as in --teams 12"
            )
        if name in _ADVICE_FLAGS:
            raise InputError(
                f"--{name} is for leagues, and two teams get the exact search; drop it"
            )
    has_seats = re.fullmatch(r"linear|[\d\s,]+", rules.order or "")
    if league.teams and (has_seats or given.keys() - {"teams", "seat"}):
        saved = SavedDraft(_by_seats(files, pool, rules, league))
    elif len(files) == 1 and DraftFile.is_at(files[0]):
        file = DraftFile(files[0])
        saved = resume(file.load(), files[0], pool.keywords(), rules.keywords())
    else:
        draft, names = load_named_draft(files, pool, rules)
        saved = SavedDraft(draft, names=tuple(names))
    if mock or league.seat is not None:
        own = whole(1 if league.seat is None else league.seat, "the seat", 1, len(SIDES)) - 1
        saved = replace(saved, engine_sides=frozenset(SIDES) - {own}) if mock else saved
    return saved, file


def _by_seats(
    files: Sequence[str], pool: PoolOptions, rules: RuleOptions, options: LeagueOptions
) -> Draft:
    """A draft that is described as a league is. Seat 1 is Alice, and the turns alternate."""
    keywords = rules.keywords()
    special = {rule: keywords.pop(rule, False) for rule in ("breaker", "must_fill", "minimize")}
    taken = keywords.pop("taken", ())
    players = load_pool(files, pool, minimize=rules.minimize, exclude=rules.exclude)
    league = league_of(players, options, {"order": "linear"} | keywords)
    league = with_picks(league, options.picks_from, taken)
    used = {keeper.turn for keeper in league.keepers}
    kept: dict[str, Any] = {
        name: [
            one.agent for one in league.keepers if one.seat == seat and isinstance(one.agent, str)
        ]
        for seat, name in enumerate(SIDE_NAMES, 1)
    }
    return Draft(
        players,
        ["AB"[seat - 1] for turn, seat in enumerate(league.order, 1) if turn not in used],
        exclude=league.excluded,
        taken=[agent if isinstance(agent, str) else None for agent in league.taken],
        **special | kept,
    )


def advisers(search: SearchOptions, **pace: Any) -> Callable[[SavedDraft], ExactAdviser]:
    """What makes a draft's adviser. Bad search options are refused now, before any save."""
    time_limit(search.time)
    new_solver = partial(Solver, **search.solver_keywords())
    new_solver()
    return partial(ExactAdviser, new_solver=new_solver, **pace)


def league_advisers(search: SearchOptions) -> Callable[[SavedLeague], LeagueAdviser]:
    """As `advisers`, for a league."""
    time_limit(search.time)
    return partial(LeagueAdviser, threads=checked_threads(search.threads))
