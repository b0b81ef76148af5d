"""Rows from the sheets of an xlsx, xls or ods workbook."""

import datetime
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.formats.workbook_limits import column_number, damaged, unpack_workbook
from draftgame.files.grid import Grid, check_extent, tidy
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import fold, suggestion
from draftgame.model.sports import flex_name
from draftgame.model.written import headings
from draftgame.model.written.cells import Stored, is_numeric, stored
from draftgame.model.written.position_cells import position_in_title

_ERROR_CELL = re.compile(
    rb'<c r="([A-Z]+)([0-9]+)"[^<>]* t="e"[^<>]*>(?:<f[^<>]*>(?:[^<>]*</f>)?)?<v>(#[^<>]{1,20})<'
)
_UNSAVED_FORMULA = re.compile(
    rb'<c r="([A-Z]+)([0-9]+)"(?![^<>]* t="str")[^<>]*><f>([^<>]+)</f>(?:<v ?/>|<v></v>|</c>)'
)


def workbook_grids(
    content: bytes, source: str, sheet: str | int | None, notes: Notes
) -> list[Grid]:
    """The named sheet; or all that are named for positions; or the first that holds a table."""
    parts = unpack_workbook(content, source) if content.startswith(b"PK") else {}
    kind = "ods" if "content.xml" in parts else "xlsx" if parts else "xls"
    if b'value-type="error"' in parts.get("content.xml", b""):
        notes.warn(f"{source} has cells with errors such as #DIV/0!, which were read as blanks")
    with _refusing_damage(source):
        errors = _error_cells(parts)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = tuple(each.name for each in sheets)

    def grid(name: str) -> Grid:
        with _refusing_damage(source):
            cells = book.get_sheet_by_name(name)
            check_extent(source, rows=cells.height, columns=cells.width)
            rows = [list(map(_cell, row)) for row in cells.to_python()]
            top, left = cells.start or (0, 0)
            for row, column, error in errors.get(name, ()):
                if 0 < row - top <= cells.height and 0 < column - left <= cells.width:
                    rows[row - top - 1][column - left - 1] = error
        return Grid(
            source=source, format=kind, rows=rows, first_row=top + 1, sheet=name, sheets=names
        )

    if sheet is not None:
        return [grid(_named_sheet(str(sheet), names, source))]
    visible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    grids = [each for each in map(grid, visible or names) if any(map(any, each.rows))]
    if not grids:
        raise InputError(f"{source} has only empty sheets; give a file with a table of agents")
    tables = list(filter(_is_table, grids)) or [max(grids, key=_numeric_rows)]
    by_position = len(tables) > 1 and all(
        position_in_title(each.sheet or "") or flex_name(each.sheet or "") for each in tables
    )
    chosen = tables if by_position else tables[:1]
    if others := [name for name in names if name not in [each.sheet for each in chosen]]:
        say = notes.warn if sum(map(bool, map(_numeric_rows, grids))) > len(chosen) else notes.add
        say(
            f"{source}: read sheet {listed(each.sheet for each in chosen)} and not "
            f"{listed(others)}; choose another with --sheet"
        )
    return chosen


@contextmanager
def _refusing_damage(source: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in the Rust reader is not an Exception.
        raise damaged(source) from None


def _error_cells(parts: dict[str, bytes]) -> dict[str, list[tuple[int, int, str]]]:
    """Each xlsx sheet's errors and formulas without a value, which would pass for blanks."""
    links = parts.get("xl/_rels/workbook.xml.rels")
    if not links or not any(b't="e"' in part or b"<f>" in part for part in parts.values()):
        return {}
    paths = {link.get("Id"): link.get("Target", "") for link in ElementTree.fromstring(links)}
    errors = {}
    for sheet in ElementTree.fromstring(parts["xl/workbook.xml"]).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        part = parts.get("xl/" + paths[link].removeprefix("/xl/"), b"")
        errors[sheet.get("name", "")] = [
            (int(row), column_number(letters), start + text.decode())
            for start, form in (("", _ERROR_CELL), ("=", _UNSAVED_FORMULA))
            for letters, row, text in form.findall(part)
        ]
    return errors


def _named_sheet(wanted: str, names: tuple[str, ...], source: str) -> str:
    for spelling in (str, fold):
        for name in names:
            if spelling(name) == spelling(wanted):
                return name
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    if wanted in numbered:
        return numbered[wanted]
    message = f"{source} has no sheet {quoted(wanted)} for --sheet; {suggestion(wanted, names)}"
    raise ChoiceError(message, "sheet", names)


def _is_table(grid: Grid) -> bool:
    """Whether a sheet holds agents, rather than notes or settings."""
    is_headed = any(headings.is_known(cell) for row in grid.rows[:20] for cell in row)
    return _numeric_rows(grid) >= (1 if is_headed else 5)


def _numeric_rows(grid: Grid) -> int:
    return sum(any(map(is_numeric, row)) for row in grid.rows[:200])


def _cell(value: object) -> str:
    if isinstance(value, str):
        return tidy(value).strip()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return stored(value)
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        # A time is stored as a float of days; spreadsheets keep it to a thousandth of a second.
        minutes, thousandths = divmod(round(abs(value.total_seconds()) * 1000), 60_000)
        sign = "-" if value.days < 0 else ""
        return Stored(f"{sign}{minutes}:{thousandths // 1000:02}.{thousandths % 1000:03}")
    return str(value)
