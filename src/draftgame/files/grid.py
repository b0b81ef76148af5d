"""Rows of text cells: what every format is turned into before a table is looked for."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_AGENTS, MAX_CELLS, MAX_SLOTS

# Names, teams and the like may stand beside a full set of tasks.
MAX_COLUMNS = MAX_SLOTS + 24

# A spreadsheet runs a cell that starts with one of these signs, in any width. Where it splits at
# semicolons or tabs, it ignores our quotes, so a cell may start after one of those or a line end.
_CELL_START = r"(?:^|(?<=[;\t\r\n]))"
_FORMULA = r"""(?=['" \u00a0\u3000]*[-=+@\t\r\uff0b\uff0d\uff1d\uff20\ufe62\ufe63\ufe66\ufe6b])"""
_UNGUARDED = re.compile(_CELL_START + _FORMULA)
_GUARD = re.compile(f"{_CELL_START}'{_FORMULA}")

_SPACES = "\u00a0\u2007\u2009\u202f\u3000"
_INVISIBLE = "\0\u200b\u200e\u200f\u2060\ufeff\u00ad\x1a"


class LeftOut(NamedTuple):
    """Why a row is no agent. A `doubtful` one might have been."""

    reason: str
    doubtful: bool = False


@dataclass(frozen=True, kw_only=True)
class Grid:
    """Stripped cells, where `rows[0][0]` is at `first_row` and `first_column` of the file.

    `has_header` is set where the format itself says whether the first row is a header, and
    `left_out` has the rows that it says are no agents, by their numbers. `part` words the
    place of a table that stands beside others.
    """

    source: str
    format: str
    rows: Sequence[Sequence[str]]
    first_row: int = 1
    first_column: int = 1
    separator: str = ""
    has_header: bool | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    part: str = ""
    left_out: Mapping[int, LeftOut] = field(default_factory=dict)

    @property
    def where(self) -> str:
        """The file, with the sheet and the columns if it has several tables, for a message."""
        sheet = f"sheet {self.sheet!r}" if len(self.sheets) > 1 else ""
        return ", ".join(filter(None, [self.source, sheet, self.part]))


def tidy(text: str) -> str:
    """Text with plain spaces, no invisible marks, and each accent joined to its letter."""
    for mark in _INVISIBLE:
        text = text.replace(mark, "")
    if text.isascii():
        return text
    for space in _SPACES:
        text = text.replace(space, " ")
    return unicodedata.normalize("NFC", text)


def guarded(text: str) -> str:
    """Text for a CSV file, with an apostrophe wherever a formula could start.

    >>> guarded("=1+1"), guarded("x;=1+1"), guarded("Ada-Lou")
    ("'=1+1", "x;'=1+1", 'Ada-Lou')
    """
    return _UNGUARDED.sub("'", text)


def label_text(cell: str) -> str:
    """A name or a heading on one line, without the apostrophes that `guarded` adds."""
    return " ".join((_GUARD.sub("", cell) if "'" in cell else cell).split())


def check_extent(
    source: str, *, rows: int = 0, columns: int = 0, tasks: int = 0, cells: int = 0
) -> None:
    """Refuses a table too large to be a pool, before it is built. A header is allowed for."""
    for count, most, limit in (
        (rows, MAX_AGENTS + 1, f"rows; the limit is {MAX_AGENTS:,} agents"),
        (columns, MAX_COLUMNS, f"columns; the limit is {MAX_SLOTS:,} slots"),
        (tasks, MAX_SLOTS, f"columns; the limit is {MAX_SLOTS:,} slots"),
        (cells, MAX_CELLS + MAX_COLUMNS, f"cells; the limit is {MAX_CELLS:,} cells"),
    ):
        if count > most:
            raise InputError(f"{source} has too many {limit}. Keep only those that you need.")
