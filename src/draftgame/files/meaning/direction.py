"""Which way is good: warns of numbers that look better when low, yet count for more when high."""

from collections import defaultdict
from collections.abc import Sequence

from draftgame.files.findings import Notes
from draftgame.files.meaning import shapes
from draftgame.files.meaning.roles import Roles
from draftgame.files.meaning.table import Column
from draftgame.model.errors import listed, quoted
from draftgame.model.written import headings

_SMALL_SCALE = 10
_FEW = 4


def note_direction(roles: Roles, notes: Notes, *, minimize: bool, timed: bool) -> None:
    """Looks at the columns in use. `files.cautions` speaks for a pool that is `timed`."""
    used = [roles.points] if roles.points else list(roles.tasks.values())
    used = [column for column in used if column.sample and not column.is_scaled]
    where = roles.table.where
    low = _lower_is_better(used)
    if minimize:
        _note_zeros(roles, used, notes)
        high = [column.label for column in used if column not in low]
        if low and len(high) >= len(low) and not timed:
            notes.warn(
                f"{where}: under --minimize the lowest counts in {listed(high)} too; if high is "
                "good there, choose the tasks with --slots"
            )
    elif not timed and (ranks := _ranks(roles, used)):
        notes.warn(
            f"{where}: the numbers in {listed((c.label for c in ranks), 6)} look like ranks or "
            "draft positions (ADP), where 1 is best, but the highest counts as the best. Use a "
            "file of projections, or add --minimize"
        )
    elif low and not timed:
        fix = "add --minimize" if low == used else "draft those apart, with --slots and --minimize"
        notes.warn(
            f"{where}: lower is usually better in {listed((c.label for c in low), 6)}, but the "
            f"highest counts as the best; {fix}"
        )


def _lower_is_better(used: Sequence[Column]) -> list[Column]:
    # Back and Free are also places on a field, so one of them alone is no stroke.
    strokes = [column for column in used if headings.is_stroke(column.heading)]
    return [
        column
        for column in used
        if headings.is_time(column.heading)
        or headings.is_cost(column.heading)
        or (column in strokes and len(strokes) > 1)
    ]


def _ranks(roles: Roles, used: Sequence[Column]) -> list[Column]:
    """The columns that are headed as ranks, or else all of them if all are shaped as ranks."""
    if headed := [column for column in used if column.is_rank]:
        return headed
    if roles.table.header_row is None and not roles.names:
        return []
    are_all = all(_is_shaped_as_ranks(column, roles) for column in used)
    return list(used) if are_all or _rows_are_preferences(used) else []


def _is_shaped_as_ranks(column: Column, roles: Roles) -> bool:
    if len(column.cells) <= _SMALL_SCALE and headings.is_rating(column.heading):
        return shapes.count_rows(column.cells) and len(column.cells) > _SMALL_SCALE // 2
    if shapes.are_ranks(column.cells):
        return True
    if headings.is_rating(column.heading) or not (roles.points or headings.worth(column.heading)):
        return False
    ranks = (c for c in roles.numeric if c.is_rank and c.heading != "#")
    if len(column.cells) > _FEW and any(shapes.grows_with(column.cells, c.cells) for c in ranks):
        return True
    by_position = defaultdict(list)
    for positions, cell in zip(roles.positions or (), column.cells[:2_000], strict=False):
        by_position[positions[:1]].append(cell)
    ranked = [cells for cells in by_position.values() if shapes.are_places(cells)]
    is_each = bool(ranked) and 5 * sum(map(len, ranked)) >= 4 * sum(map(len, by_position.values()))
    return is_each or shapes.rise_steeply(column.cells)


def _rows_are_preferences(used: Sequence[Column]) -> bool:
    """Whether everybody has put the tasks in order, from 1 up."""
    places = {str(place) for place in range(1, len(used) + 1)}
    rows = zip(*(column.cells for column in used), strict=True)
    return len(used) > 2 and len(used[0].cells) > 3 and all(set(row) == places for row in rows)


def _note_zeros(roles: Roles, used: Sequence[Column], notes: Notes) -> None:
    """A zero far below close results is more likely a missing one than a free one."""
    table = roles.table
    for column in used:
        if table.are_times(column):
            continue
        sizes = list(filter(None, map(shapes.rough, column.sample)))
        if len(sizes) < 2 or 2 * min(sizes) < max(sizes):
            continue
        zero = next((cell for cell in dict.fromkeys(column.cells) if shapes.rough(cell) == 0), None)
        if zero is not None:
            notes.warn(
                f"{table.where}, {table.row(column.cells.index(zero), roles.names)}, column "
                f"{quoted(column.label)}: under --minimize, {quoted(zero)} beats every other "
                "cell; if it means no result, leave it blank"
            )
