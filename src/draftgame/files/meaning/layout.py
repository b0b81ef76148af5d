"""Finds the table in a grid: its header, its rows, and the rows that are something else."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, islice, repeat, zip_longest

from draftgame.files.grid import Grid, check_extent, label_text
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import InputError, quoted
from draftgame.model.slots import number_repeats
from draftgame.model.written import headings
from draftgame.model.written.position_cells import are_positions
from draftgame.model.written.cells import is_blank, is_numeric

Row = Sequence[str]

_ROWS_TO_SEARCH = 100
_ROWS_BELOW = 15
_COLUMNS_TO_JUDGE = 150


def find_table(grid: Grid) -> Table:
    """The table of agents in a grid."""
    filled = (index for index, row in enumerate(grid.rows) if any(row))
    top = list(islice(filled, _ROWS_TO_SEARCH))
    if not top:
        raise InputError(f"{grid.where} is empty; give a table with a row for each agent")
    found = 0 if grid.has_header else _header_among([grid.rows[index] for index in top])
    table = Table(grid, None if found is None else grid.first_row + top[found])
    if found is None:
        start, header, groups = _first_data_row(grid, top), None, None
    else:
        start, header = top[found] + 1, list(grid.rows[top[found]])
        groups = grid.rows[top[found] - 1] if found else None
    above = range(start - (header is not None))
    for index in above:
        if any(row := grid.rows[index]):
            like_data = sum(map(bool, row)) > 2 and any(map(is_numeric, row[1:]))
            table.skip(grid.first_row + index, "above the table", doubtful=like_data)
    if header is not None and not grid.left_out and _lacks_corner(header, grid.rows[start : start + _ROWS_BELOW]):
        header.insert(0, "")
    rows = _body(table, start, header, [grid.rows[index] for index in above[-2:]])
    if not rows:
        raise InputError(f"{grid.where} has no rows of agents; add some below its header")
    width = max(max(map(len, rows)), len(header or ()))
    check_extent(grid.where, columns=width, cells=(width - 1) * len(rows))
    table.columns = _columns(rows, header, groups)
    return table


def _header_among(rows: Sequence[Row]) -> int | None:
    """The row that looks most like a header: known words, and text that stands over numbers."""
    kinds: dict[int, list[str]] = {}

    def kinds_of(index: int) -> list[str]:
        if index not in kinds:
            kinds[index] = [_kind(cell) for cell in rows[index][:_COLUMNS_TO_JUDGE]]
        return kinds[index]

    scores: list[float] = []
    data_rows = 0
    widest = max(sum(map(bool, row)) for row in rows)
    for index, row in enumerate(rows):
        below = [kinds_of(i) for i in range(index + 1, min(index + 1 + _ROWS_BELOW, len(rows)))]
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
    return next(i for i in range(best + 1) if i == best or _restarts(rows[i], rows[best]))


def _heads_text(rows: Sequence[Row]) -> bool:
    """Whether the first row of a table without numbers is a header, and not `Ada,GK`."""
    first = rows[0]
    recurs = any(a and a == b for row in rows[1:] for a, b in zip(first, row, strict=False))
    return sum(map(bool, first)) > 1 and not recurs and not any(are_positions([c]) for c in first[1:])


def _kind(cell: str) -> str:
    return "" if is_blank(cell) else "number" if is_numeric(cell) else "text"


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


def _restarts(row: Row, header: Row) -> bool:
    """Whether a row is the header of more agents, under the same heading for their names."""
    same = [a for a, b in zip(row, header, strict=False) if a and a.casefold() == b.casefold()]
    named = any(headings.name_rank(cell) is not None for cell in same)
    return named and len(same) > 1 and not any(map(is_numeric, row))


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
        elif header and marks and _cell(row, name_place) in marks and _restarts(row, first):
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
    titles = list(map(label_text, header or ()))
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
