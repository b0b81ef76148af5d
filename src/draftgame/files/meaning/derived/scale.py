"""`--scale`: ratings that are written in words."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from draftgame.files.findings import Notes
from draftgame.files.grid import Grid
from draftgame.files.meaning.derived.weights import parse_weights
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.numbers import spell
from draftgame.model.written import headings
from draftgame.model.written.cells import Stored, is_blank, is_numeric
from draftgame.model.written.times import is_no_result

_EXAMPLE = "Beginner=1,Advanced=4"


class Scale:
    """The number that each word stands for, in any letter case."""

    def __init__(self, spec: str | Mapping[str, Any]) -> None:
        self._numbers: dict[str, str] = {}
        for word, number in parse_weights(spec, "--scale", _EXAMPLE):
            if number is None:
                raise InputError(f"--scale gives {quoted(word)} no number; write {_EXAMPLE}")
            text = spell(number)
            cell = text if "/" in text else Stored(text)
            if self._numbers.setdefault(_key(word), cell) != cell:
                raise InputError(f"--scale gives {quoted(word)} two numbers; keep one")

    def is_headless(self, table: Table) -> bool:
        """Whether what passed for a header is the first agent, as there were no numbers to tell."""
        return any(_key(c.heading) in self._numbers and self._share(c) for c in table.columns)

    def in_numbers(self, grid: Grid) -> Grid:
        rows = [[self._numbers.get(_key(cell), cell) for cell in row] for row in grid.rows]
        return replace(grid, rows=rows)

    def apply(self, table: Table, options: Options, notes: Notes) -> None:
        """Puts numbers for the words in each column that is mostly made of them."""
        others = [options.name_column, options.position_column, options.task_column]
        taken = [table.find(each) for each in others if each is not None]
        asked = None if options.points_column is None else table.find(options.points_column)
        free = [c for c in table.columns if c not in taken and not headings.is_known(c.heading)]
        free += [c for c in table.columns if c not in free and headings.worth(c.heading)]
        shares = {column: self._share(column) for column in ([asked] if asked else free)}
        enough = min(0.5, max(shares.values(), default=0))
        if not enough:
            words = [cell for c in shares if c.is_text and c.variety < 1 for cell in c.sample]
            found = f"; its words are {listed(dict.fromkeys(words), 8)}" if words else ""
            raise InputError(
                f"{table.where} has none of the words of --scale in a column of ratings{found}"
            )
        rated = [column for column, share in shares.items() if share >= enough]
        table.columns = [self._scaled(table, c) if c in rated else c for c in table.columns]
        notes.add(f"{table.where}: --scale was applied to {listed(c.label for c in rated)}")

    def _rates(self, cell: str) -> bool:
        return self._number(cell) is not None

    def _number(self, cell: str) -> str | None:
        """A form's choice may explain its word, as `Advanced (5+ years)` does."""
        if (key := _key(cell)) in self._numbers:
            return self._numbers[key]
        parts = map(str.strip, re.split(r" [-\u2013\u2014] |[():]", key))
        found = [self._numbers[part] for part in parts if len(part) > 2 and part in self._numbers]
        return found[0] if len(found) == 1 else None

    def _share(self, column: Column) -> float:
        """The share of a column's words that are on the scale."""
        words = [cell for cell in set(column.cells) if self._rates(cell) or _is_word(cell)]
        return sum(map(self._rates, words)) / len(words) if words else 0

    def _scaled(self, table: Table, column: Column) -> Column:
        numbers = {}
        for cell in dict.fromkeys(column.cells):
            if not self._rates(cell) and _is_word(cell):
                raise InputError(
                    f"{table.where}, {table.row(column.cells.index(cell), None)}, column "
                    f"{quoted(column.label)}: {quoted(cell)} is not on the scale; add it to "
                    "--scale, or leave the cell blank"
                )
            numbers[cell] = self._number(cell) or cell
        cells: Sequence[str] = tuple(map(numbers.__getitem__, column.cells))
        return replace(column, cells=cells, words=column.cells)


def _key(word: str) -> str:
    return " ".join(word.casefold().split())


def _is_word(cell: str) -> bool:
    return not (is_blank(cell) or is_numeric(cell) or is_no_result(cell))
