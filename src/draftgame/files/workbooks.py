"""Rows from the sheets of an xlsx, xls or ods workbook."""

import datetime
import io
from collections.abc import Iterator
from contextlib import contextmanager

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from draftgame.files.cells import is_numeric, stored
from draftgame.files.grid import Grid, Stored, check_extent, tidy
from draftgame.files.position_cells import position_in_title
from draftgame.files.report import ChoiceError, Notes
from draftgame.files.workbook_limits import check_workbook, damaged
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import fold, suggestion


def workbook_grids(
    content: bytes, source: str, sheet: str | int | None, notes: Notes
) -> list[Grid]:
    """The named sheet; or all that are named for positions; or the first that holds a table."""
    kind = check_workbook(content, source, notes) if content.startswith(b"PK") else "xls"
    with _refusing_damage(source):
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = tuple(each.name for each in sheets)

    def grid(name: str) -> Grid:
        with _refusing_damage(source):
            cells = book.get_sheet_by_name(name)
            check_extent(source, rows=cells.height, columns=cells.width)
            rows = [list(map(_cell, row)) for row in cells.to_python()]
        first_row = (cells.start or (0, 0))[0] + 1
        return Grid(
            source=source, format=kind, rows=rows, first_row=first_row, sheet=name, sheets=names
        )

    if sheet is not None:
        return [grid(_named_sheet(str(sheet), names, source))]
    visible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    grids = [each for each in map(grid, visible or names) if any(map(any, each.rows))]
    if not grids:
        raise InputError(f"{source} has only empty sheets; give a file with a table of agents")
    tables = [each for each in grids if _numeric_rows(each) > 1] or [max(grids, key=_numeric_rows)]
    by_position = len(tables) > 1 and all(position_in_title(each.sheet or "") for each in tables)
    chosen = tables if by_position else tables[:1]
    if others := [name for name in names if name not in [each.sheet for each in chosen]]:
        say = notes.warn if len(tables) > len(chosen) else notes.add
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
