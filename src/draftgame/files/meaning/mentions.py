"""Reads who is named in a table that is not a pool, such as a download of draft positions."""

import re
from collections import Counter
from dataclasses import replace

from draftgame.files.findings import Notes
from draftgame.files.grid import Grid
from draftgame.files.meaning.name_columns import name_columns, names_of
from draftgame.files.meaning.position_columns import position_column, positions_of
from draftgame.files.meaning.table import Column, Table
from draftgame.model.matching import clubs
from draftgame.model.matching.index import NameIndex
from draftgame.model.matching.spelling import Mention
from draftgame.model.written import headings

_BYE_AFTER_NAME = re.compile(r" \([0-9]{1,2}\)$")


def mentions_of(
    table: Table, index: NameIndex, columns: list[Column] | None = None
) -> list[Mention]:
    """Each row's name, club and positions; none at all if the table has no names."""
    if not (columns := columns or name_columns(table, None)):
        return []
    count = len(table.row_numbers)
    club = _club_column(table, columns)
    position = position_column(table, columns)
    found = []
    for name, team, positions in zip(
        names_of(columns),
        club.cells if club else [""] * count,
        positions_of(position) if position else [()] * count,
        strict=True,
    ):
        told = index.mention(name if name in index.as_written else _BYE_AFTER_NAME.sub("", name))
        found.append(Mention(told.name, team or told.club, positions or told.positions))
    return found


def with_names_mended(grid: Grid, notes: Notes) -> Grid:
    """One site cuts a name at its apostrophe, so that the row has cells to spare."""
    width = Counter(map(len, grid.rows)).most_common(1)[0][0] if grid.rows else 0
    rows = list(grid.rows)
    for number, row in enumerate(grid.rows):
        spare = len(row) - width
        for end in range(spare, len(row)) if spare > 0 else ():
            if row[end].startswith("'") and not any(row[end - spare + 1 : end]):
                rows[number] = [*row[: end - spare], row[end - spare] + row[end], *row[end + 1 :]]
                notes.add(f"{grid.where}: joined a name that was cut at its apostrophe")
                break
    return replace(grid, rows=rows)


def _club_column(table: Table, used: list[Column]) -> Column | None:
    """`Team` may as well hold who drafted the player, so the cells must be real clubs."""
    for column in table.columns:
        is_headed = headings.team_rank(column.heading) is not None or not column.heading
        known = sum(map(clubs.is_club, column.sample))
        if is_headed and column not in used and 5 * known > 4 * len(column.sample):
            return column
    return None
