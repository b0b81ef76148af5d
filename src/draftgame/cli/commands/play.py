"""`draftgame play`: a live draft at a prompt."""

import io
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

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
from draftgame.cli.output import warn
from draftgame.cli.terminal.session import ENGINE_SIDES, Session, is_interactive
from draftgame.files.saved.drafts import DraftFile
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
    search: SearchOptions = DEFAULT_SEARCH,
) -> None:
    """Draft live at a prompt, with suggestions on every turn.

    Type a few letters of a name to record a turn, or `help` for the commands. Every turn is
    saved at once, and the draft ends with a review of what each one cost. `--time` is for each
    turn.

    Examples:

        draftgame play examples/pools/three-tasks.csv --opponent bob
        draftgame play players.csv --slots football --order snake --save league.json
        draftgame play league.json
    """
    if "-" in files and not sys.stdin.isatty():
        raise InputError("play reads its turns from standard input; give the pool as a file")
    saved, file = open_draft(files, pool, rules)
    if opponent is not None:
        saved = replace(saved, engine_sides=frozenset(ENGINE_SIDES[opponent]))
    adviser = advisers(search, share=_SHARE_OF_A_TURN, in_rounds=is_interactive())(saved)
    live = SoloDraft(
        saved, file, DraftFile, adviser, search.time, title=Path(files[0]).stem, warn=warn
    )
    if save is not None:
        live.save_as(save)
    elif file is not None and (rules.taken or opponent):
        live.keep(saved)
    if isinstance(sys.stdin, io.TextIOWrapper) and "-" not in files:
        sys.stdin.reconfigure(errors="replace")
    Session(live).run()
