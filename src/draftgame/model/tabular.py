"""Rows of exact cells from lists, arrays and dicts."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple

from draftgame.model.details import Details
from draftgame.model.errors import InputError, quoted
from draftgame.model.numbers import TOO_WIDE, Cell, exact

_SHAPES = "give rows such as [[4, 7], [5, 5]], an array, a DataFrame or a dict of rows"


class Table(NamedTuple):
    rows: Sequence[Sequence[Any]]
    names: Sequence[object] | None = None
    columns: Sequence[object] | None = None
    details: Sequence[Details] | None = None
    timed: bool = False
    notes: Sequence[str] = ()


def is_frame(data: object) -> bool:
    """Whether an object is a data frame, told without importing any library of them."""
    return any(hasattr(type(data), name) for name in ("columns", "schema", "itertuples"))


def as_table(data: Any) -> Table:
    """Splits any supported container but a frame into its rows and the labels that it carries."""
    if isinstance(data, Mapping):
        return as_table(list(data.values()))._replace(names=list(data))
    if isinstance(data, str | bytes) or not isinstance(data, Iterable):
        raise InputError(f"{quoted(data)} is not a pool; {_SHAPES}, or use read_pool for a file")
    # tolist() would widen a float32, and change its shortest spelling.
    narrow_floats = hasattr(data, "dtype") and data.dtype.kind == "f" and data.dtype.itemsize != 8
    rows = data.tolist() if hasattr(data, "tolist") and not narrow_floats else list(data)
    if not isinstance(rows, list):
        raise InputError(f"a single number is not a pool; {_SHAPES}")
    kinds = set(map(type, rows))
    if rows and all(issubclass(kind, Mapping) for kind in kinds):
        return _with_roles(_from_records(rows))
    for kind in kinds:
        if issubclass(kind, str | bytes | Mapping | set) or not hasattr(kind, "__len__"):
            raise InputError(f"a row is a {kind.__name__}, not a list of cells; {_SHAPES}")
    return Table(rows)


def _from_records(records: Sequence[Mapping[Any, Any]]) -> Table:
    columns = list(dict.fromkeys(chain.from_iterable(records)))
    return Table([[record.get(column) for column in columns] for record in records], None, columns)


def _with_roles(table: Table) -> Table:
    """Takes out a `name` column, and spreads `points` over the positions in `position`."""
    rows, names, columns = table.rows, table.names, list(table.columns or ())
    name, position, points = (_place(role, columns) for role in ("name", "position", "points"))
    if name is not None:
        names = [row[name] for row in rows]
    if position is not None and points is not None:
        records = [by_position(row[position], row[points]) for row in rows]
        details = [Details(positions=tuple(record)) for record in records]
        return _from_records(records)._replace(names=names, details=details)
    if name is not None:
        del columns[name]
        rows = [[*row[:name], *row[name + 1 :]] for row in rows]
    return Table(rows, names, columns)


def by_position(positions: object, points: Any) -> dict[str, Any]:
    """A player's points under each of its positions, given as `PG/SG`, `PG,SG` or a list."""
    listed = positions
    if isinstance(positions, str):
        from draftgame.model.written.position_cells import split_positions

        # In a program, unlike a download, RB1 is more likely a position of its own than a rank.
        parts = positions.split("/")
        is_numbered = any(part.rstrip()[-1:].isdigit() for part in parts)
        listed = parts if is_numbered else split_positions(positions) or parts
    if not isinstance(listed, Iterable):
        raise InputError(f"{quoted(positions)} is not a position; write one such as QB or PG/SG")
    return {str(position).strip().upper(): points for position in listed}


def _place(role: str, columns: Sequence[object]) -> int | None:
    folded = [str(column).strip().casefold() for column in columns]
    return folded.index(role) if role in folded else None


def all_natural(rows: Iterable[Iterable[Any]]) -> bool:
    """Whether every cell is already what the engines play with: an int, and not negative."""
    cells = list(chain.from_iterable(rows))
    return set(map(type, cells)) == {int} and min(cells) >= 0 and max(cells) < TOO_WIDE


def exact_rows(
    rows: Iterable[Sequence[Any]], place: Callable[[int, int], str]
) -> tuple[tuple[Cell, ...], ...]:
    """The rows with exact cells. `place` words a row and a column for a message."""
    converted = []
    for row_index, row in enumerate(rows):
        cells: list[Cell] = []
        try:
            for cell in row:
                plain = cell is None or (type(cell) is int and abs(cell) < TOO_WIDE)
                cells.append(cell if plain or _is_plain_decimal(cell) else exact(cell))
        except InputError as error:
            raise InputError(f"{place(row_index, len(cells))}: {error}") from None
        converted.append(tuple(cells))
    return tuple(converted)


def _is_plain_decimal(cell: object) -> bool:
    """Whether `exact` would give a cell back as it is, as it would all that the reader makes."""
    text = str(cell) if type(cell) is Decimal else ""
    return "." in text and text[-1] != "0" and "E" not in text.upper() and len(text) < 100
