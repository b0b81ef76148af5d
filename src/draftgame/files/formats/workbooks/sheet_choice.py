"""Which sheets of a workbook hold the pool."""

import re
from collections.abc import Sequence

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.grid import Grid
from draftgame.model.errors import listed, quoted
from draftgame.model.names import fold, suggestion
from draftgame.model.sports import flex_name
from draftgame.model.written import headings
from draftgame.model.written.cells import is_numeric
from draftgame.model.written.position_cells import position_in_title

_NOT_OF_AGENTS = re.compile(
    r"\b(?:rules|scoring|settings?|set.?up|config\w*|notes|about|instructions|read.?me|legend"
    r"|schedule|fixtures|byes?)\b",
    re.IGNORECASE,
)


def named_sheet(wanted: str, names: tuple[str, ...], source: str) -> str:
    """The sheet that `--sheet` means, by its name or its number."""
    for spelling in (str, fold):
        for name in names:
            if spelling(name) == spelling(wanted):
                return name
    numbered = {str(number): name for number, name in enumerate(names, 1)}
    if wanted in numbered:
        return numbered[wanted]
    message = f"{source} has no sheet {quoted(wanted)} for --sheet; {suggestion(wanted, names)}"
    raise ChoiceError(message, "sheet", names)


def chosen_sheets(grids: Sequence[Grid], notes: Notes) -> list[Grid]:
    """All that are named for positions, or else the first that holds a table of agents."""
    tables = list(filter(_is_table, grids)) or [max(grids, key=_numeric_rows)]
    if any(map(_has_names, tables)):
        tables = [each for each in tables if not _is_about_something_else(each)] or tables
    if any(position_in_title(each.sheet or "") for each in tables):
        tables = [each for each in tables if not _is_bare_flex(each)]
    chosen = _by_position(tables) or tables[:1]
    read = [each.sheet for each in chosen]
    if others := [name for name in grids[0].sheets if name not in read]:
        say = notes.warn if sum(map(bool, map(_numeric_rows, grids))) > len(chosen) else notes.add
        say(
            f"{grids[0].source}: read sheet {listed(read)} and not {listed(others)}; "
            "choose another with --sheet"
        )
    return chosen


def _by_position(tables: Sequence[Grid]) -> list[Grid]:
    titles = [position_in_title(each.sheet or "") or flex_name(each.sheet or "") for each in tables]
    named = [each for each, title in zip(tables, titles, strict=True) if title]
    if all(titles):
        return named
    lists_everyone = not titles[0] and _has_positions(tables[0])
    # Beside `Group A`, `Group C` is not for centres.
    are_positions = len(named) > 1 and any(len(title or "") > 1 for title in titles)
    return named if are_positions and not (lists_everyone and _has_names(tables[0])) else []


def _is_bare_flex(grid: Grid) -> bool:
    """A sheet `FLEX` with no positions can only list the other sheets' players again."""
    return flex_name(grid.sheet or "") in ("FLEX", "SUPERFLEX") and not _has_positions(grid)


def _has_positions(grid: Grid) -> bool:
    return any(headings.position_rank(cell) is not None for cell in _top(grid))


def _is_about_something_else(grid: Grid) -> bool:
    """Whether a sheet is of rules, settings or the like. One with a column of points may not be."""
    if _has_names(grid):
        has_worth = any(map(headings.worth, _top(grid)))
        return not has_worth and _NOT_OF_AGENTS.search(grid.sheet or "") is not None
    if _NOT_OF_AGENTS.search(grid.sheet or ""):
        return True
    return _numeric_rows(grid) < 5 and not position_in_title(grid.sheet or "")


def _is_table(grid: Grid) -> bool:
    """Whether a sheet holds a table, rather than some notes."""
    return _numeric_rows(grid) >= (1 if any(map(headings.is_known, _top(grid))) else 5)


def _has_names(grid: Grid) -> bool:
    return any(headings.name_rank(cell) is not None for cell in _top(grid))


def _top(grid: Grid) -> list[str]:
    return [cell for row in grid.rows[:20] for cell in row if cell]


def _numeric_rows(grid: Grid) -> int:
    return sum(any(map(is_numeric, row)) for row in grid.rows[:200])
