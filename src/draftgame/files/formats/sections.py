"""Gives a table a column of positions where its titles or headings name them."""

from collections.abc import Sequence
from dataclasses import replace

from draftgame.files.grid import Grid, LeftOut
from draftgame.files.header_row import ROWS_BELOW, Row, cell_kind, header_index, position_heading
from draftgame.model.written import headings
from draftgame.model.written.headings import Worth
from draftgame.model.written.position_cells import are_positions, position_in_title

_HEADING = "Title position"


def with_title_positions(grid: Grid, *, is_one_of_many: bool) -> Grid:
    """The grid, with the position of a header such as `QB,Pts` or of a title on each row below it.

    A table with one title is left as it is, unless it `is_one_of_many` in its file.
    """
    if grid.has_header or (found := header_index(grid)) is None:
        return grid
    header = grid.rows[found]
    below = [row for row in grid.rows[found + 1 : found + ROWS_BELOW] if sum(map(bool, row)) > 1]
    place = _names_place(header, below)
    if place is None or not _lacks_only_positions(header, below):
        return grid
    above = (position_in_title(" ".join(row)) for row in grid.rows[max(found - 2, 0) : found][::-1])
    first = position_heading(header[place]) or next(filter(None, above), None)
    has_points = any(headings.worth(cell) >= Worth.PER_GAME for cell in header)
    if (
        not first and is_one_of_many and not has_points
    ):  # With points, a sheet's name is used later.
        first = position_in_title(grid.sheet or "")
    if not first and not any(map(_lone_position, grid.rows[found + 1 : found + 3])):
        return grid
    labelled, count = _labelled(grid, found, place, first or "")
    is_meant = is_one_of_many or count > 1 or (has_points and position_heading(header[place]))
    return labelled if is_meant else grid


def _names_place(header: Row, below: Sequence[Row]) -> int | None:
    texts = [place for place in range(len(header)) if _kinds(below, place) >= {"text"}]
    named = (place for place in texts if headings.name_rank(header[place]) is not None)
    return next(named, next((place for place in texts if position_heading(header[place])), None))


def _kinds(rows: Sequence[Row], place: int) -> set[str]:
    return {cell_kind(row[place]) for row in rows if place < len(row)}


def _lacks_only_positions(header: Row, below: Sequence[Row]) -> bool:
    """Whether the table has one worth for each agent, and no positions of its own."""
    numbers = []
    for place, heading in enumerate(header):
        cells = [row[place] for row in below if place < len(row) and row[place]]
        if "number" in _kinds(below, place):
            numbers += [] if headings.is_label(heading) else [heading]
        elif headings.position_rank(heading) is not None or are_positions(cells):
            return False
    return len(numbers) == 1 or any(map(headings.worth, numbers))


def _lone_position(row: Row) -> str | None:
    return position_heading(max(row)) if len(row) - row.count("") == 1 else None


def _labelled(grid: Grid, found: int, place: int, position: str) -> tuple[Grid, int]:
    """The grid with the new column, and how many positions it holds."""
    rows, left_out, positions = list(grid.rows), dict(grid.left_out), set()
    headers = {i for i in range(found, len(rows)) if i == found or _is_header(rows[i], place)}
    width = max(len(rows[index]) for index in headers)
    name = "Name" if position_heading(rows[found][place]) else rows[found][place]
    for index in range(found, len(rows)):
        row = [*rows[index], *[""] * (width - len(rows[index]))]
        is_title = len(row) - row.count("") == 1 and index + 1 in headers
        if index in headers:
            position, row[place] = position_heading(row[place]) or position, name
            rows[index] = [*row, _HEADING]
        elif title := _lone_position(row) or (is_title and position_in_title(max(row))):
            position, left_out[grid.first_row + index] = title, LeftOut("a title")
        elif len(row) - row.count("") > 1 or (
            row[place] and any(grid.rows[index - 1]) and not is_title
        ):
            rows[index] = [*row[:width], position, *row[width:]]
            positions.add(position)
        elif is_title:  # Of something else, so the position above it ends here.
            position = ""
    return replace(grid, rows=rows, left_out=left_out), len(positions)


def _is_header(row: Row, place: int) -> bool:
    if len(row) - row.count("") < 2 or place >= len(row) or "number" in map(cell_kind, row):
        return False
    return headings.name_rank(row[place]) is not None or position_heading(row[place]) is not None
