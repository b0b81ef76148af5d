"""Notices a table of results that lacks `--task-column`, or whose tasks mix several events."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import repeat
from typing import Any

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.meaning.roles import Roles
from draftgame.files.meaning.table import Column
from draftgame.model.errors import listed, quoted
from draftgame.model.written import headings


def check_not_results(roles: Roles, notes: Notes) -> None:
    """Refuses a log of results, in which every row would pass for a different agent."""
    if not roles.names or 4 * len(set(roles.names)) > 3 * len(roles.names):
        return
    teams, positions = roles.teams or repeat(""), roles.positions or repeat(())
    rows = Counter(zip(roles.names, teams, positions, strict=False))
    (name, _, _), count = rows.most_common(1)[0]
    occasions = [c for c in roles.free if (c.is_text or c.is_label) and c.variety < 0.5]
    events = [c.label for c in roles.free if headings.is_event(c.heading) and c.variety < 1]
    found = f"{roles.table.where} has a row for each result, not for each agent: {quoted(name)} "
    found += f"has {count:,} rows"
    if occasions and sum(count > 2 for count in rows.values()) >= 10:
        fix = "Reduce it to one row for each agent, or name a column of tasks with --task-column"
        raise ChoiceError(
            f"{found} (see {listed((c.label for c in occasions), 5)}). "
            + (f"Name the tasks with {_flag(events)}" if events else fix),
            "task_column",
            ["+".join(events)] if events else [],
        )
    if events and count > 1:
        notes.warn(f"{found}, and each is drafted apart; name the tasks with {_flag(events)}")


def note_mixed_events(
    roles: Roles, parts: Sequence[Column], tasks: Sequence[str], cells: Sequence[Any], notes: Notes
) -> None:
    """Warns where one task holds events that cannot be compared, such as 100 m and 200 m."""
    for column in roles.free:
        if not headings.is_event(column.heading) or column is roles.points:
            continue
        results: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
        for task, event, cell in zip(tasks, column.cells, cells, strict=True):
            if cell:
                results[task][event].append(abs(cell))
        for task, events in results.items():
            usual = [Fraction(sorted(each)[(len(each) - 1) // 2]) for each in events.values()]
            if len(events) > 1 and (2 * max(usual) > 3 * min(usual) or _is_course(column)):
                both = sorted([column, *parts], key=lambda each: each.number)
                notes.warn(
                    f"{roles.table.where}: {quoted(task)} mixes results at {listed(events, 4)}; "
                    f"keep them apart with {_flag([each.label for each in both])}"
                )
                return


def _is_course(column: Column) -> bool:
    return bool(re.search("course|distance", column.heading, re.IGNORECASE))


def _flag(labels: Sequence[str]) -> str:
    return f"--task-column {quoted('+'.join(labels), 200)}"
