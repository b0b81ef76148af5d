"""`--task-column`: a table with a row for each result becomes one with a row for each agent."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.meaning.derived.events import note_mixed_events
from draftgame.files.meaning.name_columns import names_of
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.points_columns import points_column
from draftgame.files.meaning.roles import Roles
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.limits import MAX_SLOTS, check_size
from draftgame.model.names import fold
from draftgame.model.numbers import Cell
from draftgame.model.written import headings
from draftgame.model.written.cells import is_blank

_FINAL = ("time", "finaltime", "finalstime", "officialtime")
_YES = ("1", "yes", "y", "true")


def set_aside_tasks(table: Table, wanted: str | int, options: Options) -> None:
    """Leaves out the rows that are no agent's result at a task, and marks the tasks' columns."""
    cells = zip(*(column.cells for column in table.all_named(wanted, "task_column")), strict=True)
    table.drop(
        {i: "no task" for i, row in enumerate(cells) if all(map(is_blank, row))}, doubtful=True
    )
    if not table.row_numbers:
        raise InputError(f"{table.where}: the column {quoted(wanted)} of --task-column is empty")
    if options.name_column is None:
        table.drop(dict.fromkeys(_relay_rows(table), "a relay team"), doubtful=True)
    for column in table.all_named(wanted, "task_column"):
        column.names_tasks = True


def by_agent(
    tables: Sequence[Roles], wanted: str | int, options: Options, notes: Notes
) -> list[Roles]:
    """The tables with a column for each task, which holds each agent's best result in any."""
    wide = [_by_agent(roles, wanted, options, notes) for roles in tables]
    places: dict[tuple[str, str], list[tuple[list[Any], int]]] = defaultdict(list)
    for roles in wide if len(wide) > 1 else ():
        names = [fold(name) or name for name in roles.names or ()]
        once = Counter(names)
        for task in roles.ratings:
            cells = task.known.cells if task.known else []
            for row, cell in enumerate(cells):
                if cell is not None and once[names[row]] == 1:
                    places[names[row], _task_key(task.label)].append((cells, row))
    for found in places.values():
        best = (min if options.minimize else max)(cells[row] for cells, row in found)
        for cells, row in found:
            cells[row] = best
    return wide


def _by_agent(roles: Roles, wanted: str | int, options: Options, notes: Notes) -> Roles:
    table = roles.table
    if not roles.names:
        raise InputError(f"{table.where} has no column of names; give it with --name-column")
    parts = table.all_named(wanted, "task_column")
    tasks = _in_one_spelling(names_of(parts))
    if len(labels := list(dict.fromkeys(tasks))) > MAX_SLOTS:
        raise InputError(
            f"{table.where}: --task-column {quoted(wanted)} gives {len(labels):,} tasks, and the "
            f"limit is {MAX_SLOTS:,}; name the column of events"
        )
    source = roles.points or _result_column(roles, notes)
    numbers = table.numbers(source, roles.names, options.mark, options.minimize)
    rows = _rows_by_agent(roles, notes)
    check_size(len(rows), len(labels))
    best = _best(rows, tasks, numbers.cells, labels, minimize=options.minimize)
    for doubt in numbers.doubts:
        notes.warn(f"{table.where}, column {quoted(source.label)}: {doubt}")
    notes.add(
        f"{table.where}: {len(tasks):,} results in {quoted(source.label)}, by "
        f"{' and '.join(quoted(part.label) for part in parts)}; an agent's best at a task counts"
    )
    note_mixed_events(roles, parts, tasks, numbers.cells, notes)
    shown = dict(zip(numbers.cells, source.cells, strict=True)) | {None: ""}
    plain = numbers._replace(remarks=[], doubts=[])
    columns = [
        Column(label, label, 0, [shown[c] for c in cells], known=plain._replace(cells=cells))
        for label, cells in best.items()
    ]
    return _with_columns(roles, rows, columns, source)


def _relay_rows(table: Table) -> set[int]:
    """The results of whole teams among those of individuals."""
    rows: set[int] = set()
    for column in table.columns:
        if headings.name_rank(column.heading) is not None:
            rows |= {row for row, name in enumerate(column.cells) if name.count(",") > 2}
        elif "relay" in headings.words(column.heading):
            rows |= {row for row, cell in enumerate(column.cells) if fold(cell) in _YES}
    return rows if 2 * len(rows) < len(table.row_numbers) else set()


def _in_one_spelling(texts: Sequence[str]) -> list[str]:
    first: dict[str, str] = {}
    spelt = {text: first.setdefault(_task_key(text), text) for text in dict.fromkeys(texts)}
    return list(map(spelt.__getitem__, texts))


def _task_key(task: str) -> str:
    """Signs are kept, since `-60 kg` is not `+60 kg`."""
    return unicodedata.normalize("NFKC", task).casefold().replace(" ", "").rstrip(".")


def _result_column(roles: Roles, notes: Notes) -> Column:
    """A meet's file has points for the place beside the result itself."""
    numeric = [column for column in roles.numeric if not column.is_label]
    results = [
        column
        for column in numeric
        if column.has_clock_times
        or headings.is_time(column.heading)
        or headings.is_result(column.heading)
    ]
    plain = [c for c in results if headings.is_result(c.heading) or fold(c.heading) in _FINAL]
    if len(chosen := plain or results or numeric) == 1:
        if len(others := [c.label for c in numeric if c not in chosen]) > 0:
            notes.warn(
                f"{roles.table.where}: took {quoted(chosen[0].label)} as the results, not "
                f"{listed(others, 6)}; --points-column names them"
            )
        return chosen[0]
    if not roles.numeric:
        raise InputError(
            f"{roles.table.where} has no column of results beside the tasks; --task-column names "
            "the column of events, and not that of the numbers"
        )
    if results:
        labels = [column.label for column in results]
        raise ChoiceError(
            f"{roles.table.where}: the results could be in {listed(labels)}; choose one with "
            "--points-column",
            "points_column",
            labels,
        )
    return points_column(roles.table, roles.free, notes)


def _rows_by_agent(roles: Roles, notes: Notes) -> list[list[int]]:
    """Each agent's rows. An id tells namesakes apart, unless it only numbers the results."""
    assert roles.names
    folded = {name: fold(name) or name for name in set(roles.names)}
    keys: Sequence[Hashable] = list(map(folded.__getitem__, roles.names))
    ids = next((c for c in roles.free if headings.is_id(c.heading) and c.variety < 1), None)
    if ids and all(ids.cells):
        keys = list(zip(keys, ids.cells, strict=True))
    rows = defaultdict(list)
    for row, key in enumerate(keys):
        rows[key].append(row)
    if (column := roles.team_column) and roles.name_columns:
        moved = [r for r in rows.values() if len({column.cells[row] for row in r} - {""}) > 1]
        apart = "+".join(each.label for each in (*roles.name_columns, column))
        if moved:
            notes.warn(
                f"{roles.table.where}: a name with results for several teams is one agent: "
                f"{listed((roles.names[r[0]] for r in moved), 3)}; --name-column {quoted(apart)} "
                "keeps them apart"
            )
    return list(rows.values())


def _best(
    rows: Sequence[Sequence[int]],
    tasks: Sequence[str],
    cells: Sequence[Any],
    labels: Sequence[str],
    *,
    minimize: bool,
) -> dict[str, list[Cell]]:
    better = min if minimize else max
    best: dict[str, list[Any]] = {label: [None] * len(rows) for label in labels}
    for agent, own in enumerate(rows):
        for row in own:
            if (cell := cells[row]) is not None:
                column = best[tasks[row]]
                column[agent] = cell if column[agent] is None else better(column[agent], cell)
    return best


def _with_columns(
    roles: Roles, rows: Sequence[Sequence[int]], tasks: list[Column], source: Column
) -> Roles:
    """A table of each agent's first row, with the columns of text that describe the agent."""
    assert roles.names
    firsts = [own[0] for own in rows]
    kept = {
        column: replace(column, cells=[column.cells[row] for row in firsts])
        for column in roles.table.columns
        if column in (*roles.name_columns, roles.team_column)
        or (
            column is not source
            and (column.is_text or column.is_label)
            and not column.names_tasks
            and all(len({column.cells[row] for row in own}) == 1 for own in rows)
        )
    }
    table = replace(
        roles.table,
        columns=[*kept.values(), *tasks],
        row_numbers=[roles.table.row_numbers[row] for row in firsts],
        short_rows={},
    )
    team = kept[roles.team_column] if roles.team_column else None
    names = [roles.names[row] for row in firsts]
    return Roles(
        table,
        [kept[column] for column in roles.name_columns],
        names,
        team_column=team,
        teams=team.cells if team else None,
        ratings=tasks,
        results=roles.table,
    )
