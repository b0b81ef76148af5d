"""Rows from the sheets of an xlsx, xls or ods workbook."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import zip_longest

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from draftgame.files.findings import Notes
from draftgame.files.formats.workbooks.archive import unpack
from draftgame.files.formats.workbooks.ods import survey_ods
from draftgame.files.formats.workbooks.sheet_cells import filled_among, sheet_rows
from draftgame.files.formats.workbooks.sheet_choice import chosen_sheets, named_sheet
from draftgame.files.formats.workbooks.survey import Survey, damaged
from draftgame.files.formats.workbooks.xlsx import survey_xlsx
from draftgame.files.grid import Grid, check_extent
from draftgame.model.errors import InputError, quoted


def workbook_grids(
    content: bytes, source: str, sheet: str | int | None, notes: Notes
) -> list[Grid]:
    """The named sheet, or else those that hold the pool."""
    with _refusing_damage(source):
        kind, book, surveys = _opened(content, source)
        sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = tuple(each.name for each in sheets)

    def grid(name: str) -> Grid:
        with _refusing_damage(source):
            cells = book.get_sheet_by_name(name)
            check_extent(source, rows=cells.height, columns=cells.width)
            rows = sheet_rows(cells, surveys[name], is_ods=kind == "ods")
        top = next((index for index, row in enumerate(rows) if row), 0)
        left = min([(cells.start or (0, 0))[1], *(a.columns.start for a, _ in surveys[name].texts)])
        return Grid(
            source=source,
            format=kind,
            rows=[row[left:] for row in rows[top:]] if left else rows[top:],
            first_row=top + 1,
            first_column=left + 1,
            sheet=name,
            sheets=names,
        )

    if sheet is not None:
        chosen = [grid(named_sheet(str(sheet), names, source))]
    else:
        visible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
        grids = [each for each in map(grid, visible or names) if any(map(any, each.rows))]
        if not grids:
            raise InputError(f"{source} has only empty sheets; give a file with a table of agents")
        chosen = chosen_sheets(grids, notes)
    for each in chosen:
        _warn_of_the_unseen(each, surveys[each.sheet or ""], notes)
    return chosen


def _opened(content: bytes, source: str) -> tuple[str, CalamineWorkbook, dict[str, Survey]]:
    """The format, the workbook and its sheets' surveys. The surveys come first, for the limits."""
    if not content.startswith(b"PK"):
        from draftgame.files.formats.workbooks.xls import survey_xls

        in_order = survey_xls(content, source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return "xls", book, dict(zip(book.sheet_names, in_order, strict=True))
    parts = unpack(content, source)
    if "content.xml" in parts:
        kind, surveys = "ods", survey_ods(parts["content.xml"], source)
    else:
        kind, surveys = "xlsx", survey_xlsx(parts, source)
    return kind, CalamineWorkbook.from_filelike(io.BytesIO(content)), surveys


@contextmanager
def _refusing_damage(source: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in the Rust reader is not an Exception.
        raise damaged(source) from None


def _warn_of_the_unseen(grid: Grid, survey: Survey, notes: Notes) -> None:
    """Points out what was read though the spreadsheet does not show it."""
    columns = list(zip_longest(*grid.rows[:50], fillvalue="")) if survey.hidden_columns else []
    for noun, lines, spans, first, fix in (
        ("row", grid.rows, survey.hidden_rows, grid.first_row, "--exclude"),
        ("column", columns, survey.hidden_columns, grid.first_column, "--slots"),
    ):
        shifted = (range(span.start + 1 - first, span.stop + 1 - first) for span in spans)
        if hidden := filled_among(lines, shifted):
            notes.warn(
                f"{grid.where}: {_numbered(noun, [index + first for index in hidden])} hidden but "
                f"read, starting {quoted(next(filter(None, lines[hidden[0]])))}; to leave "
                f"{noun}s out, delete them or use {fix}"
            )
    if survey.doubtful_zeros:
        rows = sorted({area.rows.start + 1 for area in survey.doubtful_zeros})
        notes.warn(
            f"{grid.where}: {_numbered('row', rows)} saved with a formula that gives 0 and may not "
            "have been calculated; open the file in a spreadsheet and save it again"
        )


def _numbered(noun: str, numbers: Sequence[int]) -> str:
    """`row 3 is`, or `rows 3, 5 are`."""
    if len(numbers) == 1:
        return f"{noun} {numbers[0]} is"
    more = f" and {len(numbers) - 8:,} more" if len(numbers) > 8 else ""
    return f"{noun}s {', '.join(map(str, numbers[:8]))}{more} are"
