"""Tells a file's format from its content, since names such as `.xls` often mislead."""

import re
from dataclasses import replace

from draftgame.files.findings import Notes
from draftgame.files.formats.decoding import decode
from draftgame.files.formats.lists.reading import list_grid
from draftgame.files.formats.sections import with_title_positions
from draftgame.files.formats.side_by_side import tables_side_by_side
from draftgame.files.formats.text_tables import text_grid
from draftgame.files.grid import Grid, tidy
from draftgame.files.sources import FrameUpload, Upload
from draftgame.model.errors import InputError
from draftgame.model.written.cells import is_numeric

_WORKBOOK_STARTS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_JSON = re.compile(r'\s*(?://.*\s+)?(?:\{\s*["\'}]|\[\s*(?:[\[{"]|\](?!\s*\S)|-?[0-9][0-9.]*\s*,))')
_FENCE = re.compile(r"\s*```\w*(?=[\r\n])")
_HTML = re.compile(r"\s*<(?:!doctype|!--|html|head|body|meta|table|div|style|\?xml)", re.IGNORECASE)


def grids_of(file: Upload, sheet: str | int | None, notes: Notes) -> list[Grid]:
    """A file's cells, as a grid for each table of agents: most files have one."""
    wholes = _whole_grids(file, sheet, notes)
    tables = [table for grid in wholes for table in tables_side_by_side(grid, notes)]
    return [with_title_positions(table, is_one_of_many=len(tables) > 1) for table in tables]


def _whole_grids(file: Upload, sheet: str | int | None, notes: Notes) -> list[Grid]:
    source, content = file
    # Each reader is imported only for its own format, to keep the start-up short.
    if isinstance(file, FrameUpload):
        from draftgame.files.formats.frames import frame_grid

        return [frame_grid(file.frame, source)]
    if is_workbook(file):
        from draftgame.files.formats.workbooks.reading import workbook_grids

        return [_split_again(grid, notes) for grid in workbook_grids(content, source, sheet, notes)]
    text, encoding = decode(content, source, notes)
    text = tidy(text)
    if fence := _FENCE.match(text):
        text = text[fence.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise InputError(f"{source} is empty; give a table with a row for each agent")
    if _JSON.match(text):
        from draftgame.files.formats.json_tables import json_grid

        return [json_grid(text, source, notes)]
    if _HTML.match(text):
        from draftgame.files.formats.html_tables import html_grid

        return [html_grid(text, source, notes)]
    if grid := list_grid(text, source, encoding, notes):
        return [grid]
    return [_split_again(text_grid(text, source, encoding), notes)]


def _split_again(grid: Grid, notes: Notes) -> Grid:
    """A list or a table that was pasted into one column, so that each cell holds a whole line."""
    if any(any(row[1:]) for row in grid.rows):
        return grid
    lines = [" ".join(row[0].splitlines()) if row else "" for row in grid.rows]
    if all(is_numeric(line) for line in list(filter(None, lines))[1:]):
        return grid
    text = "\n" * (grid.first_row - 1) + "\n".join(lines)
    inner = list_grid(text, grid.source, grid.format, notes)
    if not inner and 2 * sum(bool(re.search(r"[,;\t|] ?[0-9]", line)) for line in lines) >= len(
        lines
    ):
        inner = text_grid(text, grid.source, "")
    return (
        replace(inner, format=grid.format, sheet=grid.sheet, sheets=grid.sheets) if inner else grid
    )


def is_workbook(file: Upload) -> bool:
    return file.content.startswith(_WORKBOOK_STARTS)
