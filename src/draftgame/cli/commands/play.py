"""`draftgame play`: a live draft at a prompt."""

import io
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Literal

from draftgame.cli.live.adviser import Adviser
from draftgame.cli.live.record import Record
from draftgame.cli.live.session import ENGINE_SIDES, Session
from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    DEFAULT_SEARCH,
    PoolFile,
    PoolOptions,
    RuleOptions,
    SearchOptions,
    flag,
    load_named_draft,
)
from draftgame.cli.resume import resume
from draftgame.files.saved.drafts import DraftFile, SavedDraft, is_saved_draft
from draftgame.model.errors import InputError
from draftgame.model.order import SIDE_NAMES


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
    file = DraftFile(files[0]) if len(files) == 1 and is_saved_draft(files[0]) else None
    if file is None:
        draft, names = load_named_draft(files, pool, rules)
        saved = SavedDraft(draft, names=dict(zip(SIDE_NAMES, names, strict=True)))
    else:
        saved = resume(file.load(), files[0], pool.keywords(), rules.keywords())
    if opponent is not None:
        saved = replace(saved, engine_sides=ENGINE_SIDES[opponent])
    adviser = Adviser(saved.draft, search)
    record = Record(saved, file, title=Path(files[0]).stem)
    if save is not None:
        record.save_as(save)
    elif file is not None and (rules.taken or opponent):
        record.save()
    if isinstance(sys.stdin, io.TextIOWrapper) and "-" not in files:
        sys.stdin.reconfigure(errors="replace")
    Session(record, adviser).run()
