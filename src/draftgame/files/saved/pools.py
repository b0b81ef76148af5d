"""The pool inside a saved file: its slots, and each agent's cells and details."""

import json
import math
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from draftgame.files.saved.fields import field, items
from draftgame.model import exact_json
from draftgame.model.details import Details, known_facts
from draftgame.model.errors import InputError, quoted
from draftgame.model.numbers import Cell
from draftgame.model.pool import Pool, Rows

# The last pool and cells that were written, with their text, which no pick changes.
_last_written: list[tuple[Pool, Rows, str]] = []


def has_details(pool: Pool) -> bool:
    return any(map(known_facts, pool.details))


def write_document(fields: Mapping[str, object], pool: Pool, cells: Rows) -> str:
    """A file's text, in ASCII: a line for each field, and then for each agent with its `cells`."""
    fields = {**fields, "slots": pool.slots, "timed": bool(pool.timed), "notes": pool.notes}
    lines = "".join(f' "{key}": {json.dumps(value)},\n' for key, value in fields.items())
    return f'{{\n{lines} "agents": [\n{_agent_lines(pool, cells)}\n ]\n}}\n'


def read_pool(document: dict[str, Any]) -> Pool:
    agents = items(document, "agents", dict)
    names = tuple(field(agent, "name", str) for agent in agents)
    slots = tuple(items(document, "slots", str))
    pool = Pool(
        [list(map(_cell, field(agent, "values", list))) for agent in agents],
        names=names,
        tasks=slots,
        timed=field(document, "timed", bool),
        notes=items(document, "notes", str),
        details=list(map(_details, agents)),
    )
    if (pool.names, pool.slots) != (names, slots):
        raise InputError("two agents or two slots have one name")
    return pool


def _agent_lines(pool: Pool, cells: Rows) -> str:
    for last_pool, last_cells, text in _last_written:
        if last_pool is pool and last_cells is cells:  # Equal pools may differ in their details.
            return text
    text = ",\n".join(
        "  " + exact_json.dumps({"name": name, "values": row, **known_facts(details)})
        for name, row, details in zip(pool.names, cells, pool.details, strict=True)
    )
    _last_written[:] = [(pool, cells, text)]
    return text


def _details(agent: dict[str, Any]) -> Details:
    return Details(
        club=field(agent, "club", str) if "club" in agent else "",
        positions=tuple(items(agent, "positions", str)) if "positions" in agent else (),
        injury=field(agent, "injury", str) if "injury" in agent else "",
        adp=_figure(agent, "adp"),
        adp_sd=_figure(agent, "adp_sd"),
        bye=field(agent, "bye", int) if "bye" in agent else None,
    )


def _figure(agent: dict[str, Any], key: str) -> float | None:
    if key not in agent:
        return None
    if type(agent[key]) not in (int, Decimal) or not math.isfinite(Decimal(agent[key])):
        raise InputError(f"{key!r} should be a number")
    return float(agent[key])


def _cell(value: Any) -> Cell:
    if value is None or type(value) in (int, Decimal):
        return value  # type: ignore[no-any-return]
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,4000}/[1-9][0-9]{0,3999}", value):
        return Fraction(value)
    raise InputError(f"the cell {quoted(value)} is not a number")
