"""Reads one pool from one or more files. docs/files.md says what is detected.

Bytes become a grid of text (`formats`), a table is found in the grid (`layout`), its columns get
their roles (`roles`, `task_columns`), flags work out any further numbers (`derived`), and its rows
become the agents of one pool (`agents`, `assembly`).
"""

import gc
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from draftgame.files.findings import ChoiceError, Notes, Reading, TableFacts
from draftgame.files.formats.detection import grids_of, is_workbook
from draftgame.files.grid import Grid
from draftgame.files.meaning.assembly import Assembly
from draftgame.files.meaning.derived.events import check_not_results
from draftgame.files.meaning.derived.scale import Scale
from draftgame.files.meaning.layout import find_table
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.roles import find_points, find_positions, identify
from draftgame.files.meaning.table import Table
from draftgame.files.sources import Sources, Upload, each_source, load
from draftgame.model.errors import InputError
from draftgame.model.pool import Pool, with_costs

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
    scoring: str | Mapping[str, Any] | None = None,
    task_column: str | int | None = None,
    scale: str | Mapping[str, Any] | None = None,
    adp: Sources | None = None,
    minimize: bool = False,
) -> Pool:
    """Reads a pool from a path, an open file, `"-"` for standard input, or a list of them.

    A file is CSV or other text, xlsx, xls, ods, JSON or a saved draft. It has a column for each
    task, or a position and points for each agent. `slots` is the lineup. The three columns and
    `sheet` override what is detected, by name or by number from 1. `rows` keeps the first agents,
    `decimals` rounds the cells, and `decimal_mark` (`"point"` or `"comma"`) settles a column such
    as `1,234`.

    `scoring` works the points out from columns (`"ppr,Pass TD=6"`), and `scale` gives numbers for
    ratings in words (`"Beginner=1,Advanced=4"`); either may be a dict, or `"@FILE"`. With
    `task_column` the table has a row for each result. `adp` is a file of average draft positions.
    `minimize` says that the pool is for a draft under that rule, so a zero time is no time.
    The pool's `notes` say how it was read. Raises `InputError` for a bad file.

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
        scoring=scoring,
        task_column=task_column,
        scale=scale,
        adp=adp,
        minimize=minimize,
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
        grids = [grid for file in files for grid in grids_of(file, options.sheet, notes)]
        reading = _reading(grids, options, notes)
        if options.task_column is None or options.minimize:
            return reading
        # The pool may yet be drafted under minimize, where another result is the best.
        lowest = _reading(grids, replace(options, minimize=True, adp=None), Notes()).pool
        is_alike = (lowest.names, lowest.slots) == (reading.pool.names, reading.pool.slots)
        return replace(reading, pool=with_costs(reading.pool, lowest)) if is_alike else reading


def _reading(grids: Sequence[Grid], options: Options, notes: Notes) -> Reading:
    scale = None if options.scale is None else Scale(options.scale)
    tables = [identify(_table(grid, scale, options, notes), options, notes) for grid in grids]
    if options.task_column is None:
        for roles in tables:
            find_positions(roles, options, notes)
    if options.scoring is not None:
        from draftgame.files.meaning.derived.scoring import score

        score(tables, options.scoring, options, notes)
    if options.task_column is not None:
        from draftgame.files.meaning.derived.results import by_agent

        tables = by_agent(tables, options.task_column, options, notes)
    else:
        for roles in tables:
            if options.name_column is None:
                check_not_results(roles, notes)
            find_points(roles, options, notes)
    return Assembly(tables, options, notes).reading()


def _table(grid: Grid, scale: Scale | None, options: Options, notes: Notes) -> Table:
    table = find_table(grid)
    if scale and scale.is_headless(table):
        table = find_table(scale.in_numbers(grid))
    elif scale:
        scale.apply(table, options, notes)
    if options.task_column is not None:
        from draftgame.files.meaning.derived.results import set_aside_tasks

        set_aside_tasks(table, options.task_column, options)
    return table


def _saved_draft(files: Sequence[Upload], options: Options) -> Reading | None:
    for name, content in files:
        if b"draftgame-" not in content[: 1 << 16]:
            continue
        from draftgame.files.saved import drafts as saved
        from draftgame.files.saved.store import SQUAD_FORMAT, format_of

        if format_of(content) == SQUAD_FORMAT:
            return _saved_squad(files, name, options)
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


def _saved_squad(files: Sequence[Upload], name: str, options: Options) -> Reading:
    from draftgame.files.saved.squads import SquadFile, as_roster

    if len(files) > 1 or not options.roster or options != Options():
        raise InputError(
            f"{name} is a saved squad for fair teams; give it alone to split or serve, without "
            "options for reading it"
        )
    pool, warnings = as_roster(SquadFile.parse(files[0].content, name))
    facts = TableFacts(source=name, format="saved squad", agents=len(pool))
    return Reading(
        pool=pool,
        notes=warnings,
        warnings=warnings,
        tables=(facts,),
        positions={},
        tasks=pool.slots,
    )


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
