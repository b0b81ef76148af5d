"""Reads one pool from one or more files. docs/files.md says what is detected.

Bytes become a grid of text (`formats`), a table is found in the grid (`layout`), its columns get
their roles (`roles`, `task_columns`), and its rows become agents (`agents`).
"""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from draftgame.files.findings import ChoiceError, Notes, Reading, TableFacts
from draftgame.files.formats.detection import grids_of, is_workbook
from draftgame.files.meaning.assembly import Assembly
from draftgame.files.meaning.layout import find_table
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.roles import assign_roles
from draftgame.files.sources import Sources, Upload, each_source, load
from draftgame.model.errors import InputError
from draftgame.model.pool import Pool

__all__ = ["ChoiceError", "Reading", "Upload", "read_pool", "read_tables"]


def read_pool(
    paths: Sources,
    *,
    slots: str | Sequence[str] | None = None,
    name_column: str | int | None = None,
    position_column: str | int | None = None,
    points_column: str | int | None = None,
    sheet: str | int | None = None,
    rows: int | None = None,
    decimals: int | None = None,
    decimal_mark: str | None = None,
) -> Pool:
    """Reads a pool from a path, an open file, `"-"` for standard input, or a list of them.

    A file is CSV or other text, xlsx, xls, ods, JSON or a saved draft. It has a column for each
    task, or a position and points for each agent. `slots` is the lineup. The three columns and
    `sheet` override what is detected, by name or by number from 1. `rows` keeps the first agents,
    `decimals` rounds the cells, and `decimal_mark` (`"point"` or `"comma"`) settles a column such
    as `1,234`. The pool's `notes` say how it was read. Raises `InputError` for a bad file.

    >>> import io
    >>> file = io.StringIO("Player;Pos;FPTS\\nAda;PG/SG;41,5\\nBen;C;38\\n")
    >>> pool = read_pool(file, slots="G,C")
    >>> pool.names, pool.rows
    (('Ada', 'Ben'), ((Decimal('41.5'), None), (None, 38)))
    """
    return read_tables(
        paths,
        slots=slots,
        name_column=name_column,
        position_column=position_column,
        points_column=points_column,
        sheet=sheet,
        rows=rows,
        decimals=decimals,
        decimal_mark=decimal_mark,
    ).pool


def read_tables(paths: Sources, **keywords: Any) -> Reading:
    """As `read_pool`, with all that was found on the way. A source may also be an `Upload`."""
    options, notes = Options(**keywords), Notes()
    files = list(map(load, each_source(paths)))
    if saved := _saved_draft(files, options):
        return saved
    if options.sheet is not None and not any(map(is_workbook, files)):
        raise InputError(f"{files[0].name} is not a workbook and has no sheets; leave out --sheet")
    with _collector_paused():
        tables = [
            assign_roles(find_table(grid), options, notes)
            for file in files
            for grid in grids_of(file, options.sheet, notes)
        ]
        return Assembly(tables, options, notes).reading()


def _saved_draft(files: Sequence[Upload], options: Options) -> Reading | None:
    for name, content in files:
        if b"draftgame-" not in content[: 1 << 16]:
            continue
        from draftgame.files.saved import drafts as saved

        if not saved.looks_saved(content):
            continue
        if len(files) > 1 or options != Options():
            raise InputError(
                f"{name} is a saved draft, which holds its whole pool; give it alone, without "
                "other files or options for reading them"
            )
        pool = saved.parse(content, name).draft.pool
        facts = TableFacts(source=name, format="saved draft", agents=len(pool))
        return Reading(
            pool=pool,
            notes=pool.notes,
            warnings=(),
            tables=(facts,),
            positions={},
            tasks=pool.slots,
        )
    return None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A large file makes millions of lists, which the cycle collector would scan over and over."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
