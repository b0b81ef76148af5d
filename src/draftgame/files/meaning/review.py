"""What a careful reader would point out about the tables and the finished pool."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

from draftgame.files.findings import Notes, Skipped, TableFacts
from draftgame.files.meaning.agents import Agent
from draftgame.files.meaning.roles import Roles
from draftgame.model import sports
from draftgame.model.errors import listed, quoted
from draftgame.model.numbers import Cell, Number
from draftgame.model.pool import Pool, given_slots, speller
from draftgame.model.tables.eligibility import NO_POSITION, Listing, counted
from draftgame.model.written import headings

_DETAILS = ("adp", "adp_sd", "bye", "injury")
_MOST_OUTLIERS = 3
_MOST_WARNINGS = 10


def describe_table(roles: Roles, notes: Notes) -> TableFacts:
    """Notes the columns that were used and the rows that were not, and returns those facts."""
    table, grid = roles.table, roles.table.grid
    header = "no header" if table.header_row is None else f"header in row {table.header_row}"
    names = " and ".join(quoted(column.label) for column in roles.name_columns)
    used = [f"names from {names}" if names else "no names, so they are a1, a2, ..."]
    points = roles.points.label if roles.points else None
    if roles.points and not roles.points.number:
        points = "--scoring" if roles.points.known else None
    if roles.is_by_position:
        used += [f"positions from {roles.position_origin}"]
        used += [f"points from {quoted(points)}" if points else "no points"]
    else:
        used += [f"tasks {listed(roles.tasks, 30)}"]
    read_as = grid.format if grid.has_header else f"{grid.format}, {header}"
    notes.add(f"{table.where} ({read_as}): {'; '.join(used)}")
    taken = [roles.points, *roles.tasks.values(), *roles.scored]
    spare = [column for column in roles.free if column not in taken]
    details = [c.label for c in spare if headings.detail_of(c.heading) in _DETAILS]
    if details:
        notes.add(f"{table.where}: details of each agent from {listed(details)}")
    if unused := [column.label for column in spare if column.label not in details]:
        notes.add(f"{table.where}: columns not used: {listed(unused)}")
    skipped = tuple(Skipped(why, tuple(sorted(rows))) for why, rows in table.skipped.items())
    for reason, rows in skipped:
        say = notes.warn if reason in table.doubtful_reasons else notes.add
        text = next(filter(None, grid.rows[rows[0] - grid.first_row]), "")
        example = f", starting {quoted(text, 40)}" if text else ""
        say(f"{table.where}: skipped {_rows(rows)} ({reason}){example}")
    last_used = max((column.number for column in taken if column), default=0)
    kept = set(table.row_numbers) if table.short_rows else set()
    if short := [row for row, size in table.short_rows.items() if size < last_used and row in kept]:
        notes.warn(f"{table.where}: too few cells in {_rows(short)}; the missing ones are blank")
    written = (roles.results or table).columns
    by_position = roles.is_by_position and roles.position_column
    return TableFacts(
        source=grid.source,
        format=grid.format,
        agents=len(table.row_numbers),
        header_row=None if grid.has_header else table.header_row,
        sheet=grid.sheet,
        sheets=grid.sheets,
        columns=tuple(column.label for column in written),
        number_columns=tuple(column.label for column in written if column.is_numeric),
        name_columns=tuple(column.label for column in roles.name_columns),
        position_column=by_position.label if by_position else None,
        points_column=points,
        task_columns=() if roles.points else tuple(c.label for c in roles.tasks.values()),
        skipped=skipped,
    )


def unused_positions(
    listings: Sequence[Listing], tasks: Sequence[str], pool: Pool, notes: Notes
) -> tuple[str, ...]:
    """The positions that no slot accepts, given those that each agent plays."""
    if (slots := given_slots(pool)) is None:
        return ()
    accepted = {tasks[place] for slot in slots for place in slot.sources}
    counts = counted(listings)
    counts.pop(NO_POSITION, None)
    sport = sports.sport_of(counts)
    unused = [position for position in counts if position not in accepted]
    if unused:
        idle = sum(map(accepted.isdisjoint, listings))
        shown = ", ".join(f"{quoted(each)} ({counts[each]:,})" for each in unused[:30])
        text = f"positions that fit no slot: {shown}; {_count(idle, 'agent')} can play nowhere"
        # Leaving out a real position is a choice of lineup, but an odd one may be a misspelling.
        odd = {each for each in unused if not sports.is_position(each)}
        stranded = any(map(odd.issuperset, listings)) if odd else False
        common = sum(counts[each] for each in unused) * 50 > len(listings) and idle
        (notes.warn if stranded or (sport and common) else notes.add)(text)
    for name in accepted & counts.keys():
        wider = set(counts) if name == "UTIL" else set(sports.covered(name, sport))
        wider -= set(sports.barred_from_utility(sport)) if name == "UTIL" else set()
        if name in {slot.name.rstrip("0123456789") for slot in slots} and any(
            name not in listing and not wider.isdisjoint(listing) for listing in set(listings)
        ):
            spec = "/".join(each for each in counts if each in wider or each == name)
            notes.warn(
                f"slot {name} takes only the agents listed at {name}, since the pool has that "
                f"position; write {name}={spec} to widen it"
            )
    return tuple(unused)


def unfillable_slots(pool: Pool, notes: Notes) -> tuple[str, ...]:
    """The slots in which every agent is blank."""
    empty = tuple(
        slot
        for place, slot in enumerate(pool.slots)
        if all(row[place] is None for row in pool.rows)
    )
    if empty:
        notes.warn(f"slots that nobody can fill: {listed(empty, 30)}")
    return empty


def note_blank_points(agents: Sequence[Agent], names: Sequence[str], notes: Notes) -> None:
    blank = [
        name
        for name, agent in zip(names, agents, strict=True)
        if all(cell is None for cell in agent.cells)
    ]
    if blank:
        notes.warn(
            f"the points are blank, which counts as 0, for {_count(len(blank), 'agent')}: "
            + listed(blank, 3)
        )


def note_outliers(agents: Sequence[Agent], tasks: Sequence[str], pool: Pool, notes: Notes) -> None:
    """Points out the few cells of a column that are far from all the others."""
    columns: Iterable[tuple[str, Sequence[Cell]]]
    if agents[0].roles.is_by_position:
        columns = [("points", [next(filter(None, agent.cells), None) for agent in agents])]
    else:
        cells_by_task = zip(*(agent.cells for agent in agents), strict=True)
        columns = zip((f"in {quoted(task)}" for task in tasks), cells_by_task, strict=True)
    found = (
        (unit, cells.index(value), value, nearest)
        for unit, cells in columns
        for value, nearest in _outliers(list(filter(None, cells)), timed=pool.timed)
    )
    for unit, row, value, nearest in islice(found, _MOST_WARNINGS):
        ratio = _size(value) / _size(nearest)
        times = int(max(ratio, 1 / ratio))
        notes.warn(
            f"{agents[row].place}: {quoted(pool.names[row])} is an outlier with "
            f"{_short(speller(pool)(value))} {unit}, {f'{times:,}' if times < 10**9 else 'many'} "
            f"times {'' if ratio > 1 else 'less than '}the next; "
            "check it, or leave that agent out with --exclude"
        )


def _outliers(values: list[Any], *, timed: bool) -> Iterator[tuple[Number, Number]]:
    """Each wild value among some that are not zero, with the nearest ordinary one."""
    if len(values) < 5:
        return
    values.sort()
    factor = 5 if len(values) >= 20 else 10
    count = min(_MOST_OUTLIERS, len(values) // 5) + 1
    top = sorted(values[:count] + values[-count:], key=_size, reverse=True)[:count]
    gaps = [i for i in range(1, count) if _size(top[i - 1]) >= factor * _size(top[i])]
    # Where the rest are as widely spread, as powers of a number are, nothing stands out.
    if gaps and _size(top[gaps[-1]]) < 20 * sorted(map(_size, values))[len(values) // 2]:
        yield from ((value, top[gaps[-1]]) for value in top[: gaps[-1]])
    if timed and values[0] > 0 and 3 * _size(values[0]) <= _size(values[1]):
        yield values[0], values[1]


def _size(value: Any) -> Fraction:
    return abs(Fraction(value))


def _short(text: str) -> str:
    return text if len(text) <= 24 else text[:21] + "..."


def _count(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _rows(rows: Sequence[int]) -> str:
    more = f" and {len(rows) - 8:,} more" if len(rows) > 8 else ""
    return f"row{'s' if len(rows) > 1 else ''} {', '.join(map(str, rows[:8]))}{more}"
