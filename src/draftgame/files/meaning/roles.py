"""Decides a table's shape, and the part that each column plays."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from draftgame.files.findings import Notes
from draftgame.files.meaning import shapes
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
    summary_column,
    worth_offering,
)
from draftgame.files.meaning.position_columns import (
    eligibility,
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
    `scored` are the columns that the points were worked out from, and `results` is the file's own
    table, where that had a row for each result.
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
    scored: list[Column] = field(default_factory=list)
    results: Table | None = None

    @property
    def free(self) -> list[Column]:
        """The columns that do not say who an agent is."""
        team = self.team_column if self.team_column and self.team_column.is_text else None
        used = [*self.name_columns, team, self.position_column]
        return [
            column for column in self.table.columns if column not in used and not column.names_tasks
        ]

    @property
    def numeric(self) -> list[Column]:
        return [column for column in self.free if column.is_numeric]

    @property
    def is_by_position(self) -> bool:
        return self.points is not None and self.positions is not None


def identify(table: Table, options: Options, notes: Notes) -> Roles:
    """Finds who each row is: its name, its team, and the numbers that only label it."""
    drop_other_rows(table, options.name_column)
    columns = name_columns(table, options.name_column)
    roles = Roles(table, columns, names_of(columns) if columns else None)
    if options.name_column is None:
        note_guessed_names(table, columns, notes)
    if team := team_column(table, columns):
        roles.team_column, roles.teams = team, team.cells
    if table.header_row is not None:
        _mark_labels(roles, options)
    if options.points_column is not None:
        offered = worth_offering(roles.numeric)
        roles.points = table.named(options.points_column, "points_column", offered)
        if roles.points.is_label and not headings.is_rank(roles.points.heading):
            notes.warn(
                f"{table.where}: {quoted(roles.points.label)} is used as the points, as asked, "
                "though it looks like an id, a salary or an age"
            )
    return roles


def find_points(roles: Roles, options: Options, notes: Notes) -> None:
    """Sets the column of points, unless the table is meant by its columns of tasks."""
    if roles.points:
        return
    table = roles.table
    if options.roster and _is_unrated(roles):
        roles.points = blank_column(table)
    elif roles.positions is not None:
        if _is_by_position(roles, options, notes):
            _refuse_words(roles)
            roles.points = points_column(table, roles.free, notes)
    elif _names_no_column(options) and summary_column(roles.free):
        roles.points = points_column(table, roles.free, Notes())
        notes.warn(
            f"{table.where}: only {quoted(roles.points.label)} counts, as the other numbers look "
            "like statistics; choose another with --points-column, or name tasks in --slots"
        )


def blank_column(table: Table) -> Column:
    """Points for a table that has none."""
    return Column("rating", "rating", 0, ("",) * len(table.row_numbers))


def _mark_labels(roles: Roles, options: Options) -> None:
    """Marks the numbers that are labels by their shape, whatever their heading."""
    numeric, table = roles.numeric, roles.table
    small = [c for c in numeric if not c.is_label and shapes.are_small(c.sample)]
    first_name = min((column.number for column in roles.name_columns), default=0)
    for column in filter(None, map(table.find, options.text_columns)):
        column.is_described = True
    if not any(headings.worth(column.heading) for column in numeric):
        for column in numeric:
            is_either = headings.may_be_task(column.heading) and not position_column(table, [])
            column.looks_like_task = is_either and not shapes.are_places(column.cells)
    for column in roles.free:
        if headings.worth(column.heading) or column.is_scaled or column.is_text:
            continue
        column.looks_like_label = (
            column.is_described
            or _holds_codes(column, small)
            or (headings.is_attendance(column.heading) and shapes.are_flags(column.sample))
            or (column.number < first_name and shapes.count_rows(column.cells))
        )


def _holds_codes(column: Column, small: Sequence[Column]) -> bool:
    """Long digits are codes or years only beside `small` numbers, and not under t1, t2, ..."""
    is_in_series = len(column.heading) < 3 or column.heading[-1].isdigit()
    is_odd_one = any(other is not column for other in small)
    if is_in_series or not is_odd_one:
        return False
    if headings.is_contact(column.heading):
        return shapes.are_codes(column.sample, shortest=4)
    return len(column.cells) > 2 and (
        shapes.are_codes(column.sample) or shapes.are_years(column.sample)
    )


def _is_unrated(roles: Roles) -> bool:
    """Whether nobody has a rating, in numbers or in words."""
    is_ranked = any(c.is_rank and c.heading != "#" for c in roles.numeric)
    return not is_ranked and not any(
        (column.is_numeric and not column.is_label)
        or (column.is_text and headings.worth(column.heading) and not column.is_described)
        for column in roles.free
    )


def _refuse_words(roles: Roles) -> None:
    """Refuses a table whose only ratings are words, at the first of them."""
    if all(column.is_label for column in roles.numeric):
        for column in roles.free:
            if column.is_text and headings.is_rating(column.heading):
                roles.table.numbers(column, roles.names, None)


def _names_no_column(options: Options) -> bool:
    """Whether the lineup, if there is one, takes anybody in every slot."""
    try:
        return all(slot.wildcard for slot in parse_slots(options.slots or "ANY", ["?"]))
    except InputError:
        return False


def find_positions(roles: Roles, options: Options, notes: Notes) -> None:
    """Finds the positions in a column, at the ends of the names, or in the name of the file."""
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
        roles.ratings = rating_columns(column, roles.numeric, has_points(roles.numeric))
        if options.position_column is None and (wider := eligibility(table, column)):
            roles.position_column, roles.positions = wider
            roles.position_origin = (
                f"{quoted(wider[0].label)}, which adds to {quoted(column.label)}"
            )
        return
    if roles.points is None and options.scoring is None and not has_points(roles.free):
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
    tasks = [each for each in roles.numeric if not each.is_label]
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
