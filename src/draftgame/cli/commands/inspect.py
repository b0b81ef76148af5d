"""`draftgame inspect`: how the files were read, before anything is solved."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any

from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    OUTPUT,
    JsonFlag,
    PoolFile,
    PoolOptions,
    RuleOptions,
    flag,
    read_input,
    row_count,
)
from draftgame.cli.output import print_json, print_table, say
from draftgame.files.cautions import cautions
from draftgame.files.findings import Reading, TableFacts
from draftgame.model.details import Details, known_facts, say_more
from draftgame.model.draft import Draft, position_of
from draftgame.model.order import TEAM_NAMES
from draftgame.model.text import counted
from draftgame.report.tables import number_column, slot_kinds

_AGENTS_SHOWN = 10
_KINDS_SHOWN = 10
_ITEMS_LISTED = 24
_TASKS_LISTED = 4


def inspect(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    top: Annotated[str, flag("N|all", "The agents to list. JSON always holds all.", OUTPUT)] = str(
        _AGENTS_SHOWN
    ),
    json: JsonFlag = False,
) -> None:
    """Show how the files were read: the columns used, the slots, and the rows skipped and why.

    Run it on a new file before you trust an answer. If a column was misjudged, name the right
    one with a flag.

    Examples:

        draftgame inspect examples/pools/baseball.csv --slots baseball
        draftgame inspect projections.xlsx --sheet Week1 --points-column Median
        draftgame inspect qb.csv rb.csv wr.csv --json
    """
    shown = row_count(top)
    found = read_input(files, pool, rules)
    if isinstance(found, Reading):
        reading, draft, names = found, Draft(found.pool, **rules.keywords()), list(TEAM_NAMES)
    else:
        draft, names = found.draft, list(found.names)
        notes = ("this is a saved draft, which holds its own pool", *draft.pool.notes)
        reading = Reading(
            pool=draft.pool, notes=notes, warnings=(), tables=(), positions={}, tasks=()
        )
    said = [*reading.warnings, *cautions(draft)]
    notes = tuple(dict.fromkeys([*reading.notes, *said]))
    reading = replace(reading, notes=notes, warnings=tuple(said))
    if json:
        print_json(_as_dict(draft, reading))
        return
    size = counted(len(draft.pool), "agent"), counted(len(draft.pool.slots), "slot")
    say(f"{size[0]} for {size[1]}: {_listed(draft.pool.slots)}.", "bold")
    _print_files(reading.tables)
    _print_list("Could change the answer", reading.warnings)
    _print_list("Notes", [note for note in reading.notes if note not in reading.warnings])
    _print_list("The draft", list(_draft_facts(draft, reading, names)))
    say()
    _print_agents(draft, shown)


def _as_dict(draft: Draft, reading: Reading) -> dict[str, Any]:
    agents = zip(draft.pool.names, position_of(draft).cells, strict=True)
    return {
        "slots": draft.pool.slots,
        "agents": [{"name": name, "values": values} for name, values in agents],
        "details": list(map(known_facts, draft.pool.details)),
        "notes": reading.notes,
        "warnings": reading.warnings,
        "proposed_slots": reading.proposed_slots,
        "files": [_table_dict(table) for table in reading.tables],
    }


def _table_dict(table: TableFacts) -> dict[str, Any]:
    keys = ["source", "format", "sheet", "header_row", "agents", "columns", "name_columns"]
    keys += ["position_column", "points_column", "task_columns"]
    skipped = [{"reason": reason, "rows": rows} for reason, rows in table.skipped]
    return {**{key: getattr(table, key) for key in keys}, "skipped": skipped}


def _print_files(tables: Sequence[TableFacts]) -> None:
    """The columns that were used, at a glance. The notes give the detail."""
    if not tables:
        return
    numbers = ["Positions", "Points"] if tables[0].points_column else ["Tasks"]
    rows = [["File", "Agents", "Skipped", "Names", *numbers]]
    for table in tables:
        source = Path(table.source).name + (f", {table.sheet}" if table.sheet else "")
        skipped = sum(len(group.rows) for group in table.skipped)
        row = [source, f"{table.agents:,}", f"{skipped:,}", " + ".join(table.name_columns) or "-"]
        if table.points_column:
            rows.append([*row, table.position_column or "-", table.points_column])
        else:
            rows.append([*row, _listed(table.task_columns, _TASKS_LISTED)])
    say()
    print_table(rows, "<>>")


def _draft_facts(draft: Draft, reading: Reading, names: Sequence[str]) -> Iterator[str]:
    if reading.positions:
        yield f"Positions: {_listed([f'{name} {n:,}' for name, n in reading.positions.items()])}"
    turns = " ".join(map(str, draft.turns[:_ITEMS_LISTED]))
    more = " ..." if len(draft.turns) > _ITEMS_LISTED else ""
    yield f"{counted(len(draft.turns), 'turn')}{': ' if turns else ''}{turns}{more}"
    position, agents = position_of(draft), draft.pool.names
    lists = {
        "Rules": [rule.replace("_", "-") for rule, on in asdict(draft.rules).items() if on],
        **{
            f"Kept by {name}": [agents[agent] for agent, _ in keepers]
            for name, keepers in zip(names, position.keepers, strict=True)
        },
        "Excluded": [agents[agent] for agent in sorted(position.excluded)],
        "Taken": [move.agent for move in draft.history],
    }
    yield from (f"{title}: {_listed(items)}" for title, items in lists.items() if items)


def _print_list(title: str, items: Sequence[str]) -> None:
    if items:
        say()
        say(title, "bold")
        for item in items:
            say(f"- {item}")


def _print_agents(draft: Draft, count: int | None) -> None:
    """The first agents' cells, with one column for each kind of slot."""
    pool, rows = draft.pool, position_of(draft).cells[:count]
    kinds = slot_kinds(pool)
    slots = [kinds.index(kind) for kind in dict.fromkeys(kinds)]
    hidden = 0 if count is None else max(0, len(slots) - _KINDS_SHOWN)
    columns = [["Agent", *pool.names[:count]]]
    columns += _detail_columns(pool.details[: len(rows)])
    align = "<" * len(columns) + ">" * len(slots)
    for slot in slots[: len(slots) - hidden]:
        cells = number_column(pool, [row[slot] for row in rows])
        columns.append([kinds[slot], *(cell or "-" for cell in cells)])
    print_table(zip(*columns, strict=True), align)
    rest = [(len(pool) - len(rows), "more agent"), (hidden, "more column")]
    if parts := [counted(*item) for item in rest if item[0]]:
        say(f"... and {' and '.join(parts)}; --top all lists them", "dim")


def _detail_columns(details: Sequence[Details]) -> list[list[str]]:
    """A column for each kind of detail that any of these agents has."""
    columns = [
        ["Club", *(each.club for each in details)],
        ["Pos", *("/".join(each.positions) for each in details)],
        ["Injury", *(each.injury for each in details)],
        ["ADP", *(f"{each.adp:g}" if each.adp else "" for each in details)],
        ["Bye", *(str(each.bye or "") for each in details)],
    ]
    return [column for column in columns if any(column[1:])] if say_more(details) else []


def _listed(items: Sequence[str], most: int = _ITEMS_LISTED) -> str:
    text = ", ".join(items[:most])
    return text if len(items) <= most else f"{text} and {len(items) - most:,} more"
