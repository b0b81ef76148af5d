"""Finds the row that heads a table, and the headings that name a position."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from draftgame.files.grid import Grid
from draftgame.model.sports import is_position
from draftgame.model.written import headings
from draftgame.model.written.cells import is_blank, is_numeric
from draftgame.model.written.position_cells import are_positions, position_in_title
from draftgame.model.written.times import is_no_result

Row = Sequence[str]

ROWS_BELOW = 15
_ROWS_TO_SEARCH = 100
_COLUMNS_TO_JUDGE = 150


def top_rows(grid: Grid) -> list[int]:
    """The indices of the first rows that are not empty."""
    return list(islice((i for i, row in enumerate(grid.rows) if any(row)), _ROWS_TO_SEARCH))


def header_index(grid: Grid) -> int | None:
    """The index of the header among the grid's rows, if it has one."""
    if not (top := top_rows(grid)):
        return None
    found = 0 if grid.has_header else _header_among([grid.rows[index] for index in top])
    return None if found is None else top[found]


def position_heading(text: str) -> str | None:
    """The position that a text names, with no other word.

    >>> [position_heading(text) for text in ("QBs", "Running backs:", "Ada C")]
    ['QB', 'RUNNINGBACK', None]
    """
    word = text.strip(": ")
    if len(word) > 30 or not (is_position(word) or is_position(word.rstrip("sS"))):
        return None
    return position_in_title(word) or word.upper()


def _header_among(rows: Sequence[Row]) -> int | None:
    """The row that looks most like a header: known words, and text that stands over numbers."""
    kinds: dict[int, list[str]] = {}

    def kinds_of(index: int) -> list[str]:
        if index not in kinds:
            kinds[index] = [cell_kind(cell) for cell in rows[index][:_COLUMNS_TO_JUDGE]]
        return kinds[index]

    scores: list[float] = []
    data_rows = 0
    widest = max(sum(map(bool, row)) for row in rows)
    for index, row in enumerate(rows):
        below = [kinds_of(i) for i in range(index + 1, min(index + 1 + ROWS_BELOW, len(rows)))]
        scores.append(_header_score(row, kinds_of(index), below))
        is_data = "number" in kinds_of(index) and 3 * sum(map(bool, row)) > 2 * widest
        data_rows = data_rows + 1 if is_data and not scores[-1] else 0
        if data_rows >= (3 if widest > 2 else 10):
            break
    best = scores.index(max(scores))
    if not scores[best]:
        has_numbers = any("number" in kinds_of(index) for index in range(min(len(rows), 5)))
        return 0 if _numbered_header(rows) or (not has_numbers and _heads_text(rows)) else None
    # Of several tables under one another, start at the first.
    return next(i for i in range(best + 1) if i == best or restarts(rows[i], rows[best]))


def _heads_text(rows: Sequence[Row]) -> bool:
    """Whether the first row of a table without numbers is a header, and not `Ada,GK`."""
    first = rows[0]
    recurs = any(a and a == b for row in rows[1:] for a, b in zip(first, row, strict=False))
    return (
        sum(map(bool, first)) > 1 and not recurs and not any(are_positions([c]) for c in first[1:])
    )


def cell_kind(cell: str) -> str:
    if is_blank(cell) or is_no_result(cell):
        return ""
    return "number" if is_numeric(cell) else "text"


def _header_score(row: Row, kinds: Sequence[str], below: Sequence[Sequence[str]]) -> float:
    known, over_numbers = set(), set()
    for place, kind in enumerate(kinds):
        if kind == "text":
            under = Counter(each[place] for each in below if place < len(each))
            if headings.is_known(row[place]) and not row[place].endswith(":"):
                known.add(row[place])
            if under["number"] and under["number"] >= under["text"]:
                over_numbers.add(row[place])
    if not known and kinds.count("number") >= len(over_numbers):
        return 0
    spans = max((len(each) - each.count("") for each in below[:5]), default=0)
    if len(kinds) - kinds.count("") == 1 and spans > (1 if row[0] and not known else 2):
        return 0  # A title.
    return 2 * len(known) + len(over_numbers) + (len(kinds) - kinds.count("")) / 1000


def _numbered_header(rows: Sequence[Row]) -> bool:
    """Whether the first row is an empty corner, then tasks that are called by numbers."""
    first, below = rows[0], rows[1:]
    if len(first) < 2 or first[0] or not below or not all(row[0] for row in below):
        return False
    counts_up = list(first[1:]) == [str(number) for number in range(len(first) - 1)]
    return counts_up or not any(is_numeric(row[0]) for row in below)


def restarts(row: Row, header: Row) -> bool:
    """Whether a row is the header of more agents, under the same heading for their names."""
    same = [a for a, b in zip(row, header, strict=False) if a and a.casefold() == b.casefold()]
    named = any(headings.name_rank(cell) is not None for cell in same)
    return named and len(same) > 1 and not any(map(is_numeric, row))
