"""Cuts a grid where several tables stand beside one another, as on a cheat sheet."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby, pairwise

from draftgame.files.findings import Notes
from draftgame.files.grid import MAX_COLUMNS, Grid
from draftgame.files.header_row import cell_kind, header_index, position_heading
from draftgame.model.errors import quoted
from draftgame.model.written import headings
from draftgame.model.written.position_cells import are_positions

_ROWS_TO_JUDGE = 100


class _Column:
    def __init__(self, place: int, heading: str, cells: Sequence[str]) -> None:
        self.place, self.heading, self.cells = place, heading, cells
        self.filled = list(filter(None, cells))

    @cached_property
    def kind(self) -> str:
        kinds = Counter(filter(None, map(cell_kind, self.filled[:12])))
        return max(kinds, key=lambda kind: (kinds[kind], kind == "number"), default="")

    @property
    def could_be_names(self) -> bool:
        is_varied = self.kind == "text" and 5 * len(set(self.filled)) >= 4 * len(self.filled)
        return is_varied and not (len(self.filled) > 1 and are_positions(self.filled[:12]))

    @property
    def is_headed_as_names(self) -> bool:
        is_named = headings.name_rank(self.heading) is not None or position_heading(self.heading)
        return bool(is_named) and self.could_be_names


Block = list[_Column]


def tables_side_by_side(grid: Grid, notes: Notes) -> list[Grid]:
    """The tables of agents from left to right: just the grid, where it is one table."""
    if (
        grid.has_header
        or not 4 <= max(map(len, grid.rows[:_ROWS_TO_JUDGE]), default=0) <= MAX_COLUMNS
    ):
        return [grid]
    columns = _columns(grid)
    runs = groupby(columns, lambda column: bool(column.heading or column.filled))
    blocks = _joined([part for is_used, run in runs if is_used for part in _repeats(list(run))])
    tables = [block for block in blocks if _holds_agents(block, blocks)]
    if len(blocks) < 2 or not tables:
        return [grid]
    for block in blocks:
        if block not in tables:
            notes.warn(
                f"{grid.where}: left out {_part(grid, block)}, starting "
                f"{quoted(block[0].heading or block[0].filled[0])}, as a table of something else"
            )
    return [_cut(grid, block, is_last=block is blocks[-1]) for block in tables]


def _columns(grid: Grid) -> list[_Column]:
    found = header_index(grid)
    header, start = ([], 0) if found is None else (grid.rows[found], found + 1)
    rows = [header, *grid.rows[start : start + _ROWS_TO_JUDGE]]
    columns = []
    for place in range(max(map(len, rows))):
        heading, *cells = (row[place] if place < len(row) else "" for row in rows)
        columns.append(_Column(place, heading, cells))
    return columns


def _repeats(run: Block) -> list[Block]:
    """Cuts columns with no gap between them where the heading of the names comes again."""
    names = [place for place, column in enumerate(run) if column.is_headed_as_names]
    first = run[names[0]] if names else None
    again = [place for place in names if first and _are_headed_alike(first, run[place])]
    # Each table may have columns before its names, such as a rank.
    starts = [place - again[0] for place in again]
    parts = [run[start:end] for start, end in pairwise([*starts, len(run)])]
    return parts if parts and all(map(_has_numbers, parts)) else [run]


def _are_headed_alike(one: _Column, other: _Column) -> bool:
    are_positions = position_heading(one.heading) and position_heading(other.heading)
    return bool(are_positions) or one.heading.casefold() == other.heading.casefold()


def _joined(blocks: Sequence[Block]) -> list[Block]:
    """Puts together again what is one table with a spacer column, or with its names repeated."""
    joined: list[Block] = []
    for block in blocks:
        if joined and not _is_apart(joined[-1], block):
            joined[-1] = joined[-1] + block
        else:
            joined.append(block)
    return joined


def _is_apart(left: Block, right: Block) -> bool:
    one, other = _names(left), _names(right)
    if not (one and other and _has_numbers(left) and _has_numbers(right)):
        return False
    if one.cells == other.cells:
        return False
    if _are_alike(left, right) or (one.is_headed_as_names and other.is_headed_as_names):
        return True
    # Columns that say more of the same agents would be as long as theirs, or have gaps.
    is_solid = all(all(each.cells[: len(each.filled)]) for each in (one, other))
    is_uneven = is_solid and len(one.filled) != len(other.filled)
    starts_table = other is right[0] and not headings.is_text(other.heading)
    return is_uneven and (starts_table or other.is_headed_as_names)


def _are_alike(one: Block, other: Block) -> bool:
    """Whether two tables have the same columns, whatever stands over their names."""

    def shape(block: Block) -> list[tuple[str, str]]:
        names = _names(block)
        return [(c.kind, "" if c is names else c.heading.casefold()) for c in block]

    return shape(one) == shape(other)


def _holds_agents(block: Block, blocks: Sequence[Block]) -> bool:
    def is_headed(each: Block) -> bool:
        return any(column.is_headed_as_names for column in each)

    model = next(filter(is_headed, blocks), blocks[0])
    return is_headed(block) or _are_alike(block, model)


def _names(block: Block) -> _Column | None:
    headed = (column for column in block if column.is_headed_as_names)
    return next(headed, None) or next((each for each in block if each.could_be_names), None)


def _has_numbers(block: Block) -> bool:
    return any(each.kind == "number" and not headings.is_label(each.heading) for each in block)


def _part(grid: Grid, block: Block) -> str:
    return f"columns {block[0].place + grid.first_column} to {block[-1].place + grid.first_column}"


def _cut(grid: Grid, block: Block, *, is_last: bool) -> Grid:
    """The last table keeps any cells past its end, so that a row that is too long is refused."""
    start, width = block[0].place, block[-1].place + 1 - block[0].place
    cuts = (row[start : None if is_last else start + width] for row in grid.rows)
    rows = [[*cells, *[""] * (width - len(cells))] for cells in cuts]
    return replace(grid, rows=rows, part=_part(grid, block))
