"""Rows from JSON: records, rows or columns, on their own or inside a site's reply."""

import json
from collections.abc import Iterator
from itertools import chain
from typing import Any

from draftgame.files.findings import Notes
from draftgame.files.grid import Grid, check_extent, tidy
from draftgame.model.errors import InputError, quoted
from draftgame.model.written import headings
from draftgame.model.written.cells import Stored, is_numeric

_HEADER_KEYS = ("columns", "headers", "header", "slots", "tasks")
_ROW_KEYS = ("data", "rows", "rowSet", "values", "agents")
_DEPTH = 4


def json_grid(text: str, source: str, notes: Notes) -> Grid:
    """The longest table in a JSON document, or in one record a line."""
    # Flat rows and records end with one bracket each, so this refuses before the slow parse.
    if text.count("[") <= 2 or "{" not in text:
        check_extent(source, cells=text.count(",") - text.count("{"))
    if "{" not in text:
        check_extent(source, rows=text.count("["))
    elif text.count("[") <= 1 and not any(nest in text for nest in (":{", ": {")):
        check_extent(source, rows=text.count("{") + 1)
    document = _parse(text, source)
    found = list(_tables(document, "", _DEPTH))
    if not found:
        raise InputError(
            f'{source} holds no table; give a list of records such as {{"name": "X", "points": 4}}'
        )
    path, table = max(found, key=lambda item: (_has_numbers(item[1]), _size(item[1])))
    if path:
        say = notes.warn if len(found) > 1 else notes.add
        say(f"{source}: the agents were read from {quoted(path)}, its longest list")
    rows, has_header = _rows(table, document, source)
    return Grid(
        source=source,
        format="JSON",
        rows=rows,
        has_header=has_header,
        first_row=int(not has_header),
    )


def _parse(text: str, source: str) -> Any:
    decoder = json.JSONDecoder(parse_int=Stored, parse_float=Stored, parse_constant=str)
    values, end = [], 0
    try:
        while (end := _skip_space(text, end)) < len(text):
            value, end = decoder.raw_decode(text, end)
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno:,}, column {error.colno:,}: this is not valid JSON "
            f"({error.msg.lower()}); repair it, or download it again"
        ) from None
    except RecursionError:
        raise InputError(f"{source} is nested too deeply; give a list of records") from None
    return values[0] if len(values) == 1 else values


def _skip_space(text: str, start: int) -> int:
    while text[start : start + 1].isspace():
        start += 1
    return start


def _tables(value: Any, path: str, depth: int) -> Iterator[tuple[str, Any]]:
    """Every part of a document that could be the table."""
    if not value or not isinstance(value, list | dict) or not depth:
        return
    if isinstance(value, list):
        if len(value) <= 5 and all(isinstance(item, dict) and _header(item) for item in value):
            yield from ((path, item) for item in value)
        elif all(isinstance(item, list | dict | None) for item in value):
            yield path, [item for item in value if item is not None]
    elif _header(value) or _is_keyed_table(value):
        yield path, value
    else:
        for key, inner in value.items():
            yield from _tables(inner, f"{path}.{key}" if path else key, depth - 1)


def _header(holder: dict[str, Any]) -> tuple[list[Any], list[Any]] | None:
    """The labels and the rows of an object that holds them apart."""
    labels, rows = (
        next((holder[key] for key in keys if isinstance(holder.get(key), list)), None)
        for keys in (_HEADER_KEYS, _ROW_KEYS)
    )
    return (labels, rows) if labels and rows and all(isinstance(x, str) for x in labels) else None


def _is_keyed_table(holder: dict[str, Any]) -> bool:
    """Whether the values are alike, as the rows or columns of a table are."""
    values = list(holder.values())
    if all(isinstance(value, list) for value in values):
        return not any(isinstance(cell, list | dict) for value in values for cell in value[:1])
    if all(isinstance(value, dict) for value in values):
        lists = (cell for value in values[:5] for cell in value.values() if isinstance(cell, list))
        wraps = len(values) <= 5 and any(isinstance(x, dict) for cell in lists for x in cell[:1])
        nests = len(values) == 1 and all(isinstance(cell, dict) for cell in values[0].values())
        return not wraps and not nests
    is_one_record = isinstance(holder.get("name"), str)
    return all(isinstance(v, str | None if is_one_record else Stored) for v in values)


def _has_numbers(table: Any) -> bool:
    """False for records of only ids and names, which explain the codes of another list."""
    if not isinstance(table, list) or not all(isinstance(row, dict) for row in table[:20]):
        return True
    fields = (field for row in table[:20] for field in _flat(row, "", _DEPTH))
    return any(is_numeric(cell) and not headings.is_label(key) for key, cell in fields)


def _size(table: Any) -> int:
    parts = isinstance(table, dict) and _header(table)
    return len(parts[1] if parts else table)


def _rows(table: Any, document: Any, source: str) -> tuple[list[list[str]], bool | None]:
    if isinstance(table, dict):
        table = _listed(table)
    check_extent(source, rows=len(table) + 1)
    if all(isinstance(row, list) for row in table):
        return [list(map(_cell, row)) for row in table], None
    if not all(isinstance(row, dict) for row in table):
        raise InputError(f"{source} mixes records with other values; make every agent a record")
    records = [dict(_flat(record, "", _DEPTH)) for record in table]
    labels = list(dict.fromkeys(chain.from_iterable(records)))
    check_extent(source, columns=len(labels), cells=(len(labels) - 1) * len(records))
    for label in labels:
        if names := _look_up(document, label, table):
            for record in records:
                record[label] = names.get(record.get(label, ""), record.get(label, ""))
    header = [_cell(label) for label in labels]
    return [header, *([record.get(label, "") for label in labels] for record in records)], True


def _listed(table: dict[str, Any]) -> list[Any]:
    """An object's rows or columns as a list of rows or records."""
    if parts := _header(table):
        labels, rows = parts
        if all(isinstance(row, dict) and isinstance(row.get("values"), list) for row in rows):
            return [["name", *labels], *([row.get("name"), *row["values"]] for row in rows)]
        names = table.get("names", table.get("index"))
        if not all(isinstance(row, list) for row in rows):
            return rows
        if isinstance(names, list) and len(names) == len(rows):
            named = ([name, *row] for name, row in zip(names, rows, strict=True))
            return [["name" if "names" in table else "", *labels], *named]
        return [labels, *rows]
    if any(headings.name_rank(key) is not None for key in table):
        records: dict[object, dict[str, Any]] = {}
        for label, column in table.items():
            cells = column if isinstance(column, list | dict) else [column]
            for row, cell in cells.items() if isinstance(cells, dict) else enumerate(cells):
                records.setdefault(row, {})[label] = cell
        return list(records.values())
    return [_keyed_record(key, value) for key, value in table.items()]


def _keyed_record(key: str, value: Any) -> dict[str, Any]:
    if isinstance(value, list):
        return {"name": key} | {f"t{number}": cell for number, cell in enumerate(value, 1)}
    if not isinstance(value, dict):
        return {"name": key, "points": value}
    named = any(headings.name_rank(k) is not None or headings.is_last_name(k) for k in value)
    return {"id" if named else "name": key} | value


def _flat(record: dict[str, Any], prefix: str, depth: int) -> Iterator[tuple[str, str]]:
    for key, value in record.items():
        if isinstance(value, list) and value and all(isinstance(x, Stored | None) for x in value):
            value = {str(number): cell for number, cell in enumerate(value, 1)}
        if not isinstance(value, dict):
            yield prefix + key, _cell(value)
        elif depth:
            yield from _flat(value, f"{prefix}{key}.", depth - 1)


def _cell(value: Any) -> str:
    if isinstance(value, Stored):
        return value
    if isinstance(value, str):
        return tidy(value.encode(errors="replace").decode()).strip()
    if isinstance(value, list):
        return "/".join(_cell(item) if isinstance(item, str) else "..." for item in value)
    return "" if value is None else "..." if isinstance(value, dict) else str(value).lower()


def _look_up(document: Any, label: str, table: object) -> dict[str, str]:
    """The short names for a field of codes: `team` is explained by a list called `teams`."""
    entries = document.get(label + "s") if isinstance(document, dict) else None
    if not isinstance(entries, list) or entries == table:
        return {}
    names = {}
    for entry in entries:
        if isinstance(entry, dict) and isinstance(entry.get("id"), str):
            keys = [key for key in entry if "name" in key and "plural" not in key]
            if texts := [text for key in keys if (text := _cell(entry[key]))]:
                names[entry["id"]] = min(texts, key=len)
    return names
