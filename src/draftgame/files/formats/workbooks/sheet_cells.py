"""A sheet's cells as text, as its user sees them."""

import datetime
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, product

from python_calamine import CalamineSheet

from draftgame.files.formats.workbooks.survey import Area, Survey
from draftgame.files.grid import tidy
from draftgame.model.written import headings
from draftgame.model.written.cells import is_numeric, stored, stored_time

_DAY = 86_400
_PART = r"(-?[0-9]{1,9}(?:\.[0-9]+)?)"
_ISO_DURATION = re.compile(rf"(-?)P(?:{_PART}D)?T(?=.)(?:{_PART}H)?(?:{_PART}M)?(?:{_PART}S)?")


def sheet_rows(sheet: CalamineSheet, survey: Survey, *, is_ods: bool) -> list[list[str]]:
    """The rows from the sheet's first, each from its first column. An empty row has no cells."""
    top, left = sheet.start or (0, 0)
    text, margin = _ods_text if is_ods else _text, [""] * left
    rows: list[list[str]] = [[] for _ in range(top)]
    values: Sequence[object]
    for row, values in enumerate(sheet.to_python(), top):
        if survey.negatives:
            values = [
                _signed(v, survey.negatives.get((row, c))) for c, v in enumerate(values, left)
            ]
        rows.append(margin + list(map(text, values)) if values.count("") < len(values) else [])
    height, width = len(rows), left + sheet.width
    if survey.texts:  # They may lie beyond the last value.
        height, width = max(height, survey.height), max(width, survey.width)
    cells = _Cells(rows, height, width)
    for area, written in survey.texts:
        for row, column in cells.places(area):
            cells.put(row, column, written)
    merged = (
        Area(range(a[0], b[0] + 1), range(a[1], b[1] + 1))
        for a, b in sheet.merged_cell_ranges or ()
    )
    cells.spread([*survey.merged, *merged])
    if width > left + sheet.width:
        return [row and row + [""] * (width - len(row)) for row in rows]
    return rows


def filled_among(rows: Sequence[Sequence[str]], spans: Iterable[range]) -> list[int]:
    """The indices in these spans of the rows that hold something."""
    found, done = [], 0
    for span in sorted(spans, key=lambda span: span.start):
        found += [
            i for i in range(max(span.start, done), min(span.stop, len(rows))) if any(rows[i])
        ]
        done = max(done, span.stop)
    return found


class _Cells:
    """Rows that areas are written into, which may not cover the sheet many times over."""

    def __init__(self, rows: list[list[str]], height: int, width: int) -> None:
        self._rows, self._height, self._width = rows, height, width
        self._allowance = 3 * height * width

    def places(self, area: Area) -> Iterator[tuple[int, int]]:
        rows = range(max(area.rows.start, 0), min(area.rows.stop, self._height))
        columns = range(max(area.columns.start, 0), min(area.columns.stop, self._width))
        self._allowance -= len(rows) * len(columns)
        if self._allowance < 0:
            raise ValueError("areas overlap")
        return product(rows, columns) if rows and columns else iter(())

    def _get(self, row: int, column: int) -> str:
        cells = self._rows[row] if row < len(self._rows) else []
        return cells[column] if column < len(cells) else ""

    def put(self, row: int, column: int, text: str) -> None:
        self._rows.extend([] for _ in range(row + 1 - len(self._rows)))
        self._rows[row] += [""] * (self._width - len(self._rows[row]))
        self._rows[row][column] = text

    def spread(self, merged: Iterable[Area]) -> None:
        """A merged cell counts in each of its rows, and a merged number in each column too.

        A title across the table stays one cell, and a tall heading moves down to the last header.
        """
        for area in merged:
            top, left = area.rows.start, area.columns.start
            if not (text := self._get(top, left)):
                continue
            spanned = area if is_numeric(text) else area._replace(columns=area.columns[:1])
            places = [
                (r, c) for r, c in self.places(spanned) if r < len(self._rows) and self._rows[r]
            ]
            if len(places) > 1 and not is_numeric(text) and self._is_header(area.rows):
                self.put(top, left, "")
                places = places[-1:]
            for row, column in places:
                self.put(row, column, text)

    def _is_header(self, rows: range) -> bool:
        cells = list(chain(*self._rows[rows.start : rows.stop])) if len(rows) <= 3 else []
        return any(map(headings.is_known, cells)) and not any(map(is_numeric, cells))


def _signed(value: object, days: float | None) -> object:
    is_clock = days is not None and isinstance(value, datetime.time | datetime.date)
    return datetime.timedelta(days=days or 0) if is_clock else value


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip() if value.isascii() and value.isprintable() else tidy(value).strip()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return stored(value)
    if isinstance(value, datetime.time | datetime.timedelta):
        # A time is stored as a float of days; spreadsheets keep it to a thousandth of a second.
        return stored_time(value, decimals=3)
    return str(value)


def _ods_text(value: object) -> str:
    """Calamine leaves a duration as it was written if it is negative, or a day or more."""
    if isinstance(value, str) and (found := _ISO_DURATION.fullmatch(value)):
        parts = zip(found.groups()[1:], (_DAY, 3600, 60, 1), strict=True)
        seconds = sum(float(part) * unit for part, unit in parts if part)
        value = datetime.timedelta(seconds=-seconds if found[1] else seconds)
    return _text(value)
