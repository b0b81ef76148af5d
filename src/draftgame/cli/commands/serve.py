"""`draftgame serve`."""

import os
import sys
import threading
import webbrowser
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import Annotated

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
from draftgame.cli.output import say
from draftgame.files.saved.drafts import DraftFile
from draftgame.files.saved.history import AnyHistory
from draftgame.files.saved.leagues import LeagueFile
from draftgame.files.saved.store import SavedFile, drafts_folder, real_path
from draftgame.live.thinker import Thinker
from draftgame.model.errors import InputError
from draftgame.web.boards import Boards
from draftgame.web.shelf import Shelf, check_fits


def serve(
    *files: PoolFile,
    port: Annotated[int | None, flag("N", "By default, 8642 or the next that is free.")] = None,
    save: Annotated[Path | None, flag("FILE", "Save the draft of POOL in this new file.")] = None,
    folder: Annotated[
        Path | None, flag("DIR", "Where drafts are kept. By default, in your data folder.")
    ] = None,
    no_browser: Annotated[bool, flag(None, "Print the address, and open no browser.")] = False,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    league: LeagueOptions = DEFAULT_LEAGUE,
    mock: MockFlag = False,
    search: SearchOptions = DEFAULT_SEARCH,
) -> None:
    """Run a live draft in the browser, on a page that only this computer can reach.

    With no POOL, the page offers examples, a place to drop files, and your saved drafts. POOL
    may be a saved draft or league, which is resumed. Every pick is saved at once. With `--teams`
    above 2, or `--sleeper`, it is a league, as in `advise`.

    Examples:

        draftgame serve
        draftgame serve players.csv --slots football --order snake --save league.json
        draftgame serve league.json
        draftgame serve players.csv --slots football,BN:5 --teams 12 --seat 4
    """
    # These are slow to import, and help does not need them.
    from draftgame.files.saved.squads import SquadFile
    from draftgame.web import server
    from draftgame.web.league.boards import Leagues
    from draftgame.web.teams.shelving import Squads

    boards = Boards(advisers(search), search.time)
    with server.listen(port) as listener, closing(Thinker()) as thinker:
        leagues = Leagues(league_advisers(search), search.time, thinker)
        shelf, path = Shelf(folder or drafts_folder(), boards, leagues, Squads()), None
        if len(files) == 1 and SquadFile.is_at(files[0]):
            path, files = Path(files[0]), ()
        if not files:
            others = {"save": save, "mock": mock}
            _need_no_pool(pool.keywords() | rules.keywords() | league.keywords() | others)
        elif is_league(files, league):
            opened = open_league(files, pool, league, rules.keywords(), mock=mock)
            path = _kept(*opened, LeagueFile, save, shelf.folder, Path(files[0]).stem)
        else:
            draft = open_draft(files, pool, rules, league, mock=mock)
            path = _kept(*draft, DraftFile, save, shelf.folder, Path(files[0]).stem)
        page = shelf.admit(path) if path else "/"
        address = f"http://{server.HOST}:{listener.getsockname()[1]}{page}"
        say(f"The board is at {address}", "bold")
        place = real_path(path) if path else shelf.folder
        say(f"Every pick is saved in {place}\nPress Ctrl-C to stop.", "dim")
        sys.stdout.flush()
        if not no_browser and _has_desktop():
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run(listener, shelf, thinker)


def _need_no_pool(flags: Mapping[str, object]) -> None:
    for name, value in flags.items():
        if value is not None and value is not False:
            raise InputError(f"--{name.replace('_', '-')} needs a pool; name a file, or drop it")


def _kept(
    saved: AnyHistory,
    file: SavedFile[AnyHistory] | None,
    new_file: type[SavedFile[AnyHistory]],
    save: Path | None,
    folder: Path,
    title: str,
) -> Path:
    """Saves the draft that the command line describes, and returns its file."""
    check_fits(saved.pool)
    if save is not None:
        new_file(save).save(saved)
        return save
    if file is None:
        return new_file.create_in(folder, title, saved).path
    if saved != new_file(file.path).load():
        file.save(saved)
    return file.path


def _has_desktop() -> bool:
    """Whether a person is at a screen. Without one, a text browser would take the terminal."""
    windows = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    return sys.stdout.isatty() and bool(windows)
