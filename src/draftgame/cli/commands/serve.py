"""`draftgame serve`."""

import os
import sys
import threading
import webbrowser
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Annotated

from draftgame.cli.opening import advisers, open_draft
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
from draftgame.files.saved.store import drafts_folder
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
    search: SearchOptions = DEFAULT_SEARCH,
) -> None:
    """Run a live draft in the browser, on a page that only this computer can reach.

    With no POOL, the page offers examples, a place to drop files, and your saved drafts. POOL
    may be a saved draft, which is resumed. Every pick is saved at once.

    Examples:

        draftgame serve
        draftgame serve players.csv --slots football --order snake --save league.json
        draftgame serve league.json
    """
    from draftgame.web import server  # Slow to import, and help does not need it.

    shelf = Shelf(folder or drafts_folder(), Boards(advisers(search), search.time))
    with server.listen(port) as listener, closing(Thinker()) as thinker:
        path = _first_draft(shelf.folder, files, save, pool, rules)
        page = shelf.admit(path) if path else "/"
        address = f"http://{server.HOST}:{listener.getsockname()[1]}{page}"
        say(f"The board is at {address}", "bold")
        place = path.resolve() if path else shelf.folder
        say(f"Every pick is saved in {place}\nPress Ctrl-C to stop.", "dim")
        sys.stdout.flush()
        if not no_browser and _has_desktop():
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run(listener, shelf, thinker)


def _first_draft(
    folder: Path, files: Sequence[str], save: Path | None, pool: PoolOptions, rules: RuleOptions
) -> Path | None:
    """The file of the draft that the command line describes, if it describes one."""
    if not files:
        if flags := [*pool.keywords(), *rules.keywords(), *(["save"] if save else [])]:
            raise InputError(
                f"--{flags[0].replace('_', '-')} needs a pool; name a file, or drop it"
            )
        return None
    saved, file = open_draft(files, pool, rules)
    if file is not None and save is None:
        if rules.taken:
            file.save(saved)
        return file.path
    check_fits(saved.draft.pool)
    if save is None:
        return DraftFile.create_in(folder, Path(files[0]).stem, saved).path
    DraftFile(save).save(saved)
    return save


def _has_desktop() -> bool:
    """Whether a person is at a screen. Without one, a text browser would take the terminal."""
    windows = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    return sys.stdout.isatty() and bool(windows)
