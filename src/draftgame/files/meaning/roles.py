"""Decides a table's shape, and the part that each column plays."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import repeat
from pathlib import PurePath

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.meaning.name_columns import (
    drop_other_rows,
    name_columns,
    names_of,
    note_guessed_names,
    team_column,
)
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.points_columns import (
    has_points,
    points_column,
    position_column,
    positions_of,
    rating_columns,
)
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import fold
from draftgame.model.slots import parse_slots
from draftgame.model.written import headings
from draftgame.model.written.position_cells import (
    are_positions,
    position_in_title,
    split_names,
    split_positions,
)


@dataclass(eq=False)
class Roles:
    """A table with either `points` and each row's `positions`, or columns that are `tasks`.

    `names` is `None` for a bare matrix. `position_origin` words where the positions came from.
    """

    table: Table
    name_columns: list[Column]
    names: list[str] | None
    team_column: Column | None = None
    teams: Sequence[str] | None = None
    position_column: Column | None = None
    positions: list[tuple[str, ...]] | None = None
    position_origin: str = ""
    points: Column | None = None
    ratings: list[Column] = field(default_factory=list)
    tasks: dict[str, Column] = field(default_factory=dict)

    @property
    def free(self) -> list[Column]:
        """The columns that do not say who an agent is."""
        team = self.team_column if self.team_column and self.team_column.is_text else None
        used = [*self.name_columns, team, self.position_column]
        return [column for column in self.table.columns if column not in used]

    @property
    def numeric(self) -> list[Column]:
        return [column for column in self.free if column.is_numeric]

    @property
    def is_by_position(self) -> bool:
        return self.points is not None and self.positions is not None


def assign_roles(table: Table, options: Options, notes: Notes) -> Roles:
    """Finds the names, and the positions and points if the table has that shape."""
    drop_other_rows(table, options.name_column)
    columns = name_columns(table, options.name_column)
    roles = Roles(table, columns, names_of(columns) if columns else None)
    if options.name_column is None:
        note_guessed_names(table, columns, notes)
    if team := team_column(table, columns):
        roles.team_column, roles.teams = team, team.cells
    if options.points_column is not None:
        roles.points = table.named(options.points_column, "points_column")
    _find_positions(roles, options, notes)
    if (
        roles.points is None
        and roles.positions is not None
        and _is_by_position(roles, options, notes)
    ):
        used = [column for column in table.columns if column not in roles.free]
        roles.points = points_column(table, used, notes)
    elif roles.points and headings.is_label(roles.points.heading):
        notes.warn(
            f"{table.where}: {quoted(roles.points.label)} is used as the points, as asked, "
            "though it looks like a rank, an id, a salary or an age"
        )
    if options.name_column is None:
        _refuse_results(roles)
    return roles


def _find_positions(roles: Roles, options: Options, notes: Notes) -> None:
    table, grid = roles.table, roles.table.grid
    in_title = position_in_title(grid.sheet or "", options.slot_words) or position_in_title(
        PurePath(grid.source).stem, options.slot_words
    )
    if options.position_column is None:
        column = position_column(table, roles.name_columns)
    elif in_title and table.find(options.position_column) is None:
        column = None
    else:
        column = table.named(options.position_column, "position_column")
    if column:
        roles.position_column, roles.positions = column, positions_of(column)
        roles.position_origin = quoted(column.label)
        roles.ratings = rating_columns(column, roles.numeric)
        return
    if roles.points is None and not has_points(roles.free):
        return
    if roles.names and (parts := split_names(roles.names)):
        roles.names = [name for name, _, _ in parts]
        roles.teams = roles.teams or [team for _, team, _ in parts]
        roles.positions = [split_positions(positions) for _, _, positions in parts]
        roles.position_origin = "the ends of the names"
    elif in_title:
        roles.positions = [(in_title,)] * len(table.row_numbers)
        roles.position_origin = f"the name of the {'sheet or ' if grid.sheet else ''}file"
        if len(in_title) == 1 and options.slots is None:
            notes.warn(f"{table.where}: everyone was given position {in_title}, from its name")


def _is_by_position(roles: Roles, options: Options, notes: Notes) -> bool:
    """Whether a table that has positions is meant by them, and not by columns of tasks."""
    if options.position_column is not None:
        return True
    numeric = roles.numeric
    if options.slots is None:
        return not roles.ratings and not _has_roles_beside_tasks(roles, notes)
    try:
        lineup = parse_slots(options.slots, [column.label for column in numeric])
    except InputError:
        # If the other slots are columns, the unknown one is a misspelt column.
        names_columns = any(fold(column.label) in options.slot_words for column in numeric)
        return has_points(roles.free) or not (roles.ratings or names_columns)
    if roles.ratings:
        return False
    # In baseball, 2B is a position and also a count of doubles.
    found = {fold(position) for listed in set(roles.positions or ()) for position in listed}
    named = {fold(numeric[i].label) for slot in lineup if not slot.wildcard for i in slot.sources}
    return not named or (named <= found and has_points(numeric))


def _has_roles_beside_tasks(roles: Roles, notes: Notes) -> bool:
    """Whether a column of roles from no known sport only describes agents who have tasks."""
    column = roles.position_column
    tasks = [each for each in roles.numeric if not headings.is_label(each.heading)]
    if not column or are_positions(column.sample) or len(tasks) < 2:
        return False
    if any(headings.worth(each.heading) or headings.is_rank(each.heading) for each in roles.free):
        return False
    notes.warn(
        f"{roles.table.where} has no column of points, so {quoted(column.label)} is ignored and "
        f"{listed(each.label for each in tasks)} are tasks; if one of them is the points, name it "
        "with --points-column"
    )
    return True


def _refuse_results(roles: Roles) -> None:
    """Refuses a log of results, in which every row would pass for a different agent."""
    if not roles.names or 4 * len(set(roles.names)) > 3 * len(roles.names):
        return
    teams, positions = roles.teams or repeat(""), roles.positions or repeat(())
    rows = Counter(zip(roles.names, teams, positions, strict=False))
    occasions = [
        column.label
        for column in roles.free
        if (column.is_text or headings.is_label(column.heading)) and column.variety < 0.5
    ]
    if occasions and sum(count > 2 for count in rows.values()) >= 10:
        (name, _, _), count = rows.most_common(1)[0]
        raise ChoiceError(
            f"{roles.table.where} has a row for each result, not for each agent: {quoted(name)} "
            f"has {count:,} rows (see {listed(occasions, 5)}). Reduce it to one row for each "
            "agent, or draft the rows as they are by naming a column with --name-column",
            "name_column",
            [column.label for column in roles.table.columns if column.is_text],
        )
