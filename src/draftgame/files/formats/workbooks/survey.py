"""What a look through a workbook finds before it is read: its size, and what values do not show.

A few bytes can stand for gigabytes: by compression, by one cell in a far corner (sheets are held
as full rectangles), by a repeat count, or by one long shared text that many cells use.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from draftgame.files.grid import check_extent
from draftgame.files.sources import too_large
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_FILE_BYTES

# Calamine takes 32 bytes for each cell of a sheet's rectangle, filled or not.
_MOST_CELLS_IF_NEARLY_EMPTY = 10_000_000


class Area(NamedTuple):
    """Some cells, by their rows and columns from 0."""

    rows: range
    columns: range

    @classmethod
    def at(cls, row: int, column: int, height: int = 1, width: int = 1) -> "Area":
        return cls(range(row, row + height), range(column, column + width))


@dataclass
class Survey:
    """One sheet. `height` and `width` reach its last filled cell, and `size` is its text in bytes.

    `texts` are errors and formulas with no saved value, which would pass for blanks or zeros.
    `negatives` are numbers by place, since one shown as a time would pass for late in the day.
    """

    height: int = 0
    width: int = 0
    filled: int = 0
    size: int = 0
    texts: list[tuple[Area, str]] = field(default_factory=list)
    doubtful_zeros: list[Area] = field(default_factory=list)
    negatives: dict[tuple[int, int], float] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)

    def reach(self, height: int, width: int, filled: int = 1) -> None:
        self.height, self.width = max(self.height, height), max(self.width, width)
        self.filled += filled


def check_limits(sheets: Iterable[Survey], source: str) -> None:
    """Refuses a workbook whose sheets together are past a limit, as soon as that shows."""
    rows = cells = size = 0
    for count, sheet in enumerate(sheets):
        where = f"{source}, with all its sheets," if count else source
        area = sheet.height * max(sheet.width - 1, 1)  # A column of names is allowed for.
        rows, cells, size = rows + sheet.height, cells + area, size + sheet.size
        if (
            cells > _MOST_CELLS_IF_NEARLY_EMPTY
            and 100 * sheet.filled < area
            and area > cells // 100
        ):
            raise InputError(
                f"{where} has too many cells: a nearly empty sheet reaches row {sheet.height:,} "
                f"and column {sheet.width:,}, and the limit for such sheets is "
                f"{_MOST_CELLS_IF_NEARLY_EMPTY:,} cells. Delete what lies far from the table."
            )
        check_extent(where, rows=rows, columns=sheet.width, cells=cells)
        if size > MAX_FILE_BYTES:
            raise too_large(source, "unpacks to")


def damaged(source: str) -> InputError:
    return InputError(
        f"{source} is a damaged, cut-short or password-protected spreadsheet; "
        "save it again as xlsx or CSV"
    )


def count_in(digits: bytes) -> int:
    """A count from a file, which may have any number of digits."""
    return int(digits.lstrip(b"0")[:18] or b"0")
