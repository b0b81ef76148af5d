"""Finds the table in a grid: its header, its rows, and the rows that are something else."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, repeat, zip_longest

from draftgame.files.grid import Grid, check_extent, label_text
from draftgame.files.header_row import ROWS_BELOW, Row, header_index, restarts, top_rows
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import InputError, quoted
from draftgame.model.slots import number_repeats
from draftgame.model.written import headings
from draftgame.model.written.cells import is_numeric

_UNNAMED = re.compile(r"^Unnamed: [0-9]+$")  # What pandas calls an empty heading.


def find_table(grid: Grid) -> Table:
    """The table of agents in a grid."""
    if not (top := top_rows(grid)):
        raise InputError(f"{grid.where} is empty; give a table with a row for each agent")
    found = header_index(grid)
    table = Table(grid, None if found is None else grid.first_row + found)
    if found is None:
        start, header, groups = _first_data_row(grid, top), None, None
    else:
        start, header = found + 1, list(grid.rows[found])
        groups = grid.rows[found - 1] if found else None
    above = range(start - (header is not None))
    for index in above:
        if any(row := grid.rows[index]):
            like_data = sum(map(bool, row)) > 2 and any(map(is_numeric, row[1:]))
            table.skip(grid.first_row + index, "above the table", doubtful=like_data)
    if (
        header is not None
        and not grid.left_out
        and _lacks_corner(header, grid.rows[start : start + ROWS_BELOW])
    ):
        header.insert(0, "")
    rows = _body(table, start, header, [grid.rows[index] for index in above[-2:]])
    if not rows:
        raise InputError(f"{grid.where} has no rows of agents; add some below its header")
    width = max(max(map(len, rows)), len(header or ()))
    check_extent(grid.where, columns=width, cells=(width - 1) * len(rows))
    table.columns = _columns(rows, header, groups)
    return table


def _first_data_row(grid: Grid, top: Sequence[int]) -> int:
    """Without a header, the table starts below any lines of plain text."""
    for index in top:
        if any(map(is_numeric, grid.rows[index])) or sum(map(bool, grid.rows[index])) > 1:
            return index
    if len(top) > 2 and not any(_is_prose(max(grid.rows[index])) for index in top):
        return top[0]  # Names alone.
    raise InputError(
        f"{grid.where} holds no table with numbers; give a header such as name,position,points "
        "and a row for each agent"
    )


def _lacks_corner(header: Row, rows: Sequence[Row]) -> bool:
    """Whether the header has no cell over the rows' names, as R and pandas print it."""
    rows = [row for row in rows if any(row)]
    if not rows or any(len(row) != len(header) + 1 for row in rows):
        return False
    if headings.name_rank(header[0]) is not None:
        return all(row[0].isdigit() and not is_numeric(row[1]) for row in rows)
    return bool(header[0]) and all(row[-1] and not is_numeric(row[0]) for row in rows)


def _body(table: Table, start: int, header: list[str] | None, above: Sequence[Row]) -> list[Row]:
    """The agents' rows. A later header with other columns extends `header`."""
    grid, rows = table.grid, list[Row]()
    first = list(header or grid.rows[start])
    width, places = len(first), None
    marks = {cell.casefold() for cell in first if headings.name_rank(cell) is not None}
    name_place = next((place for place, cell in enumerate(first) if cell.casefold() in marks), 0)
    after_gap = False
    for number, row in enumerate(grid.rows[start:], grid.first_row + start):
        filled = len(row) - row.count("")
        if not filled:
            table.skip(number, "empty")
            after_gap = bool(rows) and not grid.has_header
        elif number in grid.left_out:
            reason, doubtful = grid.left_out[number]
            table.skip(number, reason, doubtful=doubtful)
        elif header is not None and (row == first or row in above):
            table.skip(number, "repeats the header")
            width, places = (len(first), None) if row == first else (width, places)
        elif header and marks and _cell(row, name_place) in marks and restarts(row, first):
            table.skip(number, "is the header of more rows")
            width, places = len(row), _places(row, header)
        elif filled == 1 and width > 1 and _is_remark(row, width, after_gap):
            table.skip(number, "a remark", doubtful=not after_gap and not _is_prose(max(row)))
        elif after_gap and filled <= 2 < width and _is_prose(row[0] or max(row)):
            table.skip(number, "a remark", doubtful=any(map(is_numeric, row)))
        else:
            if len(row) != width:
                _check_width(table, number, row, width, has_header=header is not None)
            rows.append(row if places is None else _moved(row, places))
            table.row_numbers.append(number)
            after_gap = False
    table.forget_empty_end()
    return rows


def _cell(row: Row, place: int) -> str:
    return row[place].casefold() if place < len(row) else ""


def _is_remark(row: Row, width: int, after_gap: bool) -> bool:
    text = max(row)
    return not is_numeric(text) and (len(row) < width or after_gap or _is_prose(text))


def _is_prose(text: str) -> bool:
    return text.startswith(("#", "*", "©")) or ": " in text + " " or len(text.split()) > 5


def _check_width(table: Table, number: int, row: Row, width: int, *, has_header: bool) -> None:
    if any(row[width:]) or (len(row) < width and not has_header):
        separator = table.grid.separator.strip(" ")
        fix = "give each row the same columns"
        if separator and len(row) > width:
            fix = f"put quotes round a cell that holds {separator!r}"
        raise InputError(
            f"{table.grid.where}, row {number:,} ({quoted(next(filter(None, row)))}) has "
            f"{len(row)} cells but the {'header' if has_header else 'first row'} has {width}; {fix}"
        )
    if len(row) < width:
        table.short_rows[number] = len(row)


def _places(row: Row, header: list[str]) -> list[int]:
    """Where each column of a later header belongs. Those that are new join `header`."""
    places: list[int] = []
    for heading in row:
        same = (p for p, old in enumerate(header) if old.casefold() == heading.casefold())
        places.append(next((place for place in same if place not in places), len(header)))
        if places[-1] == len(header):
            header.append(heading)
    return places


def _moved(row: Row, places: Sequence[int]) -> Row:
    moved = [""] * (max(places) + 1)
    for place, cell in zip(places, row, strict=False):
        moved[place] = cell
    return moved


def _columns(rows: Sequence[Row], header: Row | None, groups: Row | None) -> list[Column]:
    cells = list(zip_longest(*rows, fillvalue=""))
    titles = [_UNNAMED.sub("", label_text(cell)) for cell in header or ()]
    cells += [("",) * len(rows)] * (len(titles) - len(cells))
    titles += [""] * (len(cells) - len(titles))
    labels = list(titles)
    if groups and sum(map(bool, groups)) > 1:
        repeated, group = Counter(titles), ""
        for place, (title, over) in enumerate(zip(titles, chain(groups, repeat("")), strict=False)):
            group = label_text(over) or group
            if not title and over and any(cells[place]):
                titles[place] = labels[place] = group
            elif title and repeated[title] > 1:
                labels[place] = f"{group} {title}".strip()
    kept = [place for place, title in enumerate(titles) if title or any(cells[place])]
    unique = number_repeats([labels[place] or f"column {place + 1}" for place in kept])
    return [
        Column(label, titles[place], place + 1, cells[place])
        for label, place in zip(unique, kept, strict=True)
    ]
