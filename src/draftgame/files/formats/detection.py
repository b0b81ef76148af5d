"""Tells a file's format from its content, since names such as `.xls` often mislead."""

import re

from draftgame.files.findings import Notes
from draftgame.files.formats.decoding import decode
from draftgame.files.formats.lists import list_grid
from draftgame.files.formats.text_tables import text_grid
from draftgame.files.grid import Grid, tidy
from draftgame.files.sources import Upload
from draftgame.model.errors import InputError

_WORKBOOK_STARTS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_JSON = re.compile(r'\s*(?://.*\s+)?(?:\{\s*["\'}]|\[\s*(?:[\[{"]|\](?!\s*\S)|-?[0-9][0-9.]*\s*,))')
_FENCE = re.compile(r"\s*```\w*(?=[\r\n])")
_HTML = re.compile(r"\s*<(?:!doctype|!--|html|head|body|meta|table|div|style|\?xml)", re.IGNORECASE)


def grids_of(file: Upload, sheet: str | int | None, notes: Notes) -> list[Grid]:
    """A file's cells: one grid, or one for each sheet that is read."""
    source, content = file
    # Each reader is imported only for its own format, to keep the start-up short.
    if is_workbook(file):
        from draftgame.files.formats.workbooks import workbook_grids

        return workbook_grids(content, source, sheet, notes)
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
    return [list_grid(text, source, encoding, notes) or text_grid(text, source, encoding)]


def is_workbook(file: Upload) -> bool:
    return file.content.startswith(_WORKBOOK_STARTS)
