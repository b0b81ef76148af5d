"""Chooses the columns that are tasks, in tables that rate each agent at several."""

from collections.abc import Sequence

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.meaning import shapes
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.points_columns import no_points, worth_offering
from draftgame.files.meaning.roles import Roles
from draftgame.files.meaning.table import Column
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.slots import Slot, UnknownSlotError, parse_slots
from draftgame.model.sports import is_position
from draftgame.model.tables.eligibility import with_lacking_positions
from draftgame.model.written import headings
from draftgame.model.written.cells import is_blank, is_numeric


def choose_tasks(tables: Sequence[Roles], options: Options, notes: Notes) -> list[str]:
    """Sets each table's `tasks`, and returns the tasks of the whole pool."""
    spelling: dict[str, str] = {}
    offered = [_offered(roles, spelling) for roles in tables]
    labels = list(
        dict.fromkeys(
            label
            for roles, columns in zip(tables, offered, strict=True)
            for label, column in columns.items()
            if not column.is_text or column is roles.points or _is_spoilt_task(column, roles)
        )
    )
    named: list[str] = []
    takes_all = True
    if options.slots is not None and labels:
        labels, lineup = _lineup(tables, offered, labels, options)
        places = {place for slot in lineup if not slot.wildcard for place in slot.sources}
        named = [label for place, label in enumerate(labels) if place in places]
        takes_all = any(slot.wildcard for slot in lineup)
    for roles, columns in zip(tables, offered, strict=True):
        usual = _usual_tasks(roles, notes) if takes_all else []
        roles.tasks = {
            label: column for label, column in columns.items() if column in usual or label in named
        }
    taken = {*named, *(label for roles in tables for label in roles.tasks)}
    tasks = [label for label in labels if label in taken]
    for roles in tables:
        lacking = [task for task in tasks if task not in roles.tasks]
        if not roles.tasks:
            raise InputError(f"{roles.table.where} has none of the columns {listed(tasks)}")
        if lacking and len(tables) > 1:
            notes.warn(
                f"{roles.table.where} lacks {listed(lacking)}, so its agents are blank there"
            )
    return tasks


def _offered(roles: Roles, spelling: dict[str, str]) -> dict[str, Column]:
    """A table's columns by the names that slots know them by; files may differ in case."""
    if roles.points:
        return {spelling.setdefault("", roles.points.label): roles.points}
    if roles.table.header_row is None:
        numbers = [column for column in roles.free if not column.is_text]
        return {f"t{number}": column for number, column in enumerate(numbers, 1)}
    labels = [column.label for column in roles.free]
    if len(set(map(str.casefold, labels))) == len(labels):
        labels = [spelling.setdefault(label.casefold(), label) for label in labels]
    return dict(zip(labels, roles.free, strict=True))


def _lineup(
    tables: Sequence[Roles],
    offered: Sequence[dict[str, Column]],
    labels: list[str],
    options: Options,
) -> tuple[list[str], Sequence[Slot]]:
    """The slots over the columns of numbers, and over any other column that they name."""
    assert options.slots is not None
    while True:
        try:
            labels = with_lacking_positions(labels, options, only_presets=True)
            return labels, parse_slots(options.slots, labels)
        except UnknownSlotError as error:
            every = (label for columns in offered for label in columns if label not in labels)
            word = error.word.casefold()
            if label := next((label for label in every if label.casefold() == word), None):
                labels = [*labels, label]  # Reading it will name its first bad cell.
            elif is_position(word) and not any(map(is_position, labels)):
                raise _no_positions(tables[0], error.word) from None
            else:
                raise


def _no_positions(roles: Roles, word: str) -> ChoiceError:
    tasks = [c.label for c in worth_offering(roles.numeric) if not headings.is_statistic(c.heading)]
    return ChoiceError(
        f"unknown slot {quoted(word)}: {roles.table.where} has no column of that name, and no "
        f"positions. Name their column with --position-column, or put {quoted(word)} in the name "
        f"of a file that has points, or use slots such as {listed([*tasks[:12], 'ANY:5'], 13)}",
        "position_column",
        [column.label for column in roles.free if column.is_text],
    )


def _usual_tasks(roles: Roles, notes: Notes) -> list[Column]:
    """Every column of numbers but those that plainly describe the agent. Says what it left out."""
    if roles.points or roles.results:
        return [roles.points] if roles.points else roles.ratings
    where = roles.table.where
    numbers = [
        column
        for column in roles.free
        if column.is_numeric
        or not (column.sample or headings.is_text(column.heading))
        or _is_spoilt_task(column, roles)
    ]
    tasks = roles.ratings or [column for column in numbers if not _is_label(column, roles)]
    tasks = [column for column in tasks if not _is_total(column, tasks)]
    if not any(column.is_numeric for column in tasks):
        _refuse_without_tasks(roles, tasks, notes)
    left_out = [column.label for column in numbers if column not in tasks]
    doubtful = [
        column.label
        for column in tasks
        if roles.table.header_row is not None
        and len(tasks) > 1
        and (not column.heading or headings.is_doubtful_task(column.heading))
    ]
    if left_out or doubtful:
        notes.warn(
            f"{where}: took {listed((column.label for column in tasks), 30)} as tasks"
            + (f", though {listed(doubtful, 6)} may be something else" if doubtful else "")
            + (f", and left out {listed(left_out)}" if left_out else "")
            + "; choose the tasks with --slots"
        )
    for column in roles.free:
        is_lone_word = len(column.sample) == 1 and not is_numeric(column.sample[0])
        is_unclear = column.share_of_numbers or is_lone_word
        if column.is_text and is_unclear and not headings.is_text(column.heading):
            row = _first_text(column)
            notes.warn(
                f"{where}, row {roles.table.row_numbers[row]}, column {quoted(column.label)}: "
                f"{quoted(column.cells[row])} is not a number, and most of the column is text, "
                "so it is not a task"
            )
    return tasks


def _refuse_without_tasks(roles: Roles, blank_tasks: Sequence[Column], notes: Notes) -> None:
    """Refuses a table that has no task with a number in it, unless all its cells are blank."""
    table = roles.table
    if texts := [c for c in roles.free if c.is_text and not headings.is_text(c.heading)]:
        rated = [column for column in texts if headings.worth(column.heading)]
        if rated or not roles.numeric:
            column = next(iter(rated), texts[0])
            table.numbers(column, roles.names, None)  # Names the first cell that is no number.
    elif blank_tasks and not roles.numeric and not _is_bare_list(roles):
        notes.warn(f"{table.where}: every cell is blank")
        return
    raise no_points(table, roles.numeric)


def _is_bare_list(roles: Roles) -> bool:
    """Whether the only column that could hold a number is one of ratings that nobody has."""
    return any(headings.is_rating(column.heading) for column in roles.free)


def _is_spoilt_task(column: Column, roles: Roles) -> bool:
    """Whether a column of text stands where a task would, so that its text is a bad cell."""
    if column.sample and all(cell.startswith("=") for cell in column.sample):
        return not headings.is_text(column.heading)
    before = next((c for c in roles.table.columns if c.number == column.number - 1), None)
    if not (before and before.is_numeric and column.heading) or headings.is_text(column.heading):
        return False
    stem = column.heading.rstrip("0123456789")
    in_series = stem != column.heading and stem == before.heading.rstrip("0123456789")
    return in_series or len(column.cells) == 1


def _first_text(column: Column) -> int:
    cells = enumerate(column.cells)
    return next(row for row, cell in cells if not is_blank(cell) and not is_numeric(cell))


def _is_label(column: Column, roles: Roles) -> bool:
    is_index = not column.heading and column is roles.table.columns[0]
    return roles.table.header_row is not None and (is_index or column.is_label)


def _is_total(column: Column, tasks: Sequence[Column]) -> bool:
    """Whether a column sums up the other tasks: their total, or points that dwarf them all."""
    if headings.is_plain_points(column.heading) and len(tasks) > 3:
        others = (cell for task in tasks if task is not column for cell in task.sample)
        largest = max((shapes.rough(cell) or 0 for cell in others), default=0)
        return bool(largest) and all((shapes.rough(c) or 0) > 10 * largest for c in column.sample)
    if headings.words(column.heading) not in (("total",), ("sum",), ("tot",)) or len(tasks) < 3:
        return False
    try:
        return all(
            abs(sum(float(task.cells[row] or 0) for task in tasks) - 2 * float(total)) < 0.01
            for row, total in enumerate(column.cells[:20])
        )
    except ValueError:
        return False
