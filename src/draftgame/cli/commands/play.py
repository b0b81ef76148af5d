"""`draftgame play`: a live draft at a prompt."""

import io
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal

from draftgame.cli.league_opening import open_league
from draftgame.cli.league_options import DEFAULT_LEAGUE, LeagueOptions
from draftgame.cli.opening import MockFlag, advisers, is_league, league_advisers, open_draft
from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    DEFAULT_SEARCH,
    PoolFile,
    PoolOptions,
    RuleOptions,
    SearchOptions,
    flag,
)
from draftgame.cli.output import warn
from draftgame.cli.terminal.session import Session, is_interactive
from draftgame.cli.terminal.two_sided import ENGINE_SIDES, TwoSidedSession
from draftgame.files.saved.drafts import DraftFile
from draftgame.files.saved.leagues import LeagueFile
from draftgame.live.saving import SoloDraft
from draftgame.model.errors import InputError

# A turn's first answer takes a quarter of a search's time, and two whole searches follow it.
_SHARE_OF_A_TURN = 1 / 2.25


def play(
    *files: PoolFile,
    opponent: Annotated[
        Literal["alice", "bob", "both", "none"] | None,
        flag("SIDE", "The side that the engine plays. By default you enter every turn."),
    ] = None,
    save: Annotated[
        str | None,
        flag("FILE", "A new file to save every turn in. By default, one in your drafts folder."),
    ] = None,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    league: LeagueOptions = DEFAULT_LEAGUE,
    mock: MockFlag = False,
    search: SearchOptions = DEFAULT_SEARCH,
) -> None:
    """Draft live at a prompt, with suggestions on every turn.

    Type a few letters of a name to record a turn, or `help` for the commands. Every turn is
    saved at once, and the draft ends with a review of what each one cost. `--time` is for each
    turn. With `--teams` above 2, or `--sleeper`, it is a league, as in `advise`.

    Examples:

        draftgame play examples/pools/three-tasks.csv --opponent bob
        draftgame play players.csv --slots football --order snake --save league.json
        draftgame play league.json
        draftgame play players.csv --slots football,BN:5 --teams 12 --seat 4 --mock
    """
    if "-" in (*files, league.picks_from) and not sys.stdin.isatty():
        what = "pool" if "-" in files else "picks"
        raise InputError(f"play reads its turns from standard input; give the {what} as a file")
    live: SoloDraft[Any, Any]
    session: type[Session[Any, Any]]
    keeping: dict[str, Any] = {"title": Path(files[0]).stem if files else "", "warn": warn}
    if is_league(files, league):
        from draftgame.cli.terminal.league import LeagueSession

        if opponent is not None:
            raise InputError("--opponent is for two sides; for a league, use --mock with --seat")
        state, its_file = open_league(files, pool, league, rules.keywords(), mock=mock)
        planner, session = league_advisers(search)(state), LeagueSession
        live = SoloDraft(state, its_file, LeagueFile, planner, search.time, **keeping)
    else:
        saved, file = open_draft(files, pool, rules, league, mock=mock)
        if opponent is not None:
            saved = replace(saved, engine_sides=frozenset(ENGINE_SIDES[opponent]))
        adviser = advisers(search, share=_SHARE_OF_A_TURN, in_rounds=is_interactive())(saved)
        live = SoloDraft(saved, file, DraftFile, adviser, search.time, **keeping)
        session = TwoSidedSession
    if save is not None:
        live.save_as(save)
    elif live.file is not None and (rules.taken or opponent or mock or league.keywords()):
        live.keep(live.saved)
    if isinstance(sys.stdin, io.TextIOWrapper) and "-" not in (*files, league.picks_from):
        sys.stdin.reconfigure(errors="replace")
    session(live).run()
