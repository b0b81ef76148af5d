"""A table that was found in a file, with its cells still as text."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, islice

from draftgame.files.findings import ChoiceError
from draftgame.files.grid import Grid
from draftgame.model.errors import quoted
from draftgame.model.names import fold, suggestion
from draftgame.model.written import headings
from draftgame.model.written.cells import Numbers, is_blank, is_numeric, read_numbers, shown_mark
from draftgame.model.written.times import is_no_result

_SAMPLE = 60


@dataclass(eq=False)
class Column:
    """`heading` is as written, even empty or repeated; `label` is unique; `number` is from 1.

    A column `is_described` where the user has said that it describes the agents. `words`
    are its cells before `--scale`, and `known` holds cells that were worked out, and not read.
    """

    label: str
    heading: str
    number: int
    cells: Sequence[str]
    is_described: bool = False
    names_tasks: bool = False
    words: Sequence[str] = ()
    looks_like_label: bool = False
    looks_like_task: bool = False
    known: Numbers | None = None

    @cached_property
    def sample(self) -> list[str]:
        """Some cells that are not blank, from all along the column."""
        spread = self.cells[:: max(1, len(self.cells) // _SAMPLE)]
        found = list(filter(self._is_filled, spread))
        if len(found) < _SAMPLE // 4:
            found = list(islice(filter(self._is_filled, dict.fromkeys(self.cells)), _SAMPLE))
        return found

    def _is_filled(self, cell: str) -> bool:
        """`NT` is no time, but it is also a nose tackle."""
        return not is_blank(cell) and (not is_no_result(cell) or headings.is_text(self.heading))

    @property
    def is_scaled(self) -> bool:
        return bool(self.words)

    @property
    def is_label(self) -> bool:
        """Whether its numbers say who an agent is, and not what the agent is worth."""
        return self.looks_like_label or (headings.is_label(self.heading) and not self._is_worth)

    @property
    def is_rank(self) -> bool:
        return headings.is_rank(self.heading) and not self._is_worth

    @property
    def _is_worth(self) -> bool:
        return self.is_scaled or self.looks_like_task

    @cached_property
    def has_clock_times(self) -> bool:
        return self.is_numeric and not self.is_label and any(":" in cell for cell in self.sample)

    @cached_property
    def share_of_numbers(self) -> float:
        numbers = list(filter(is_numeric, self.sample))
        # Beside no plain number, 10-6 is a record or a height, and not a subtraction.
        if all("-" in cell[1:-1] and cell.replace("-", "").isdigit() for cell in numbers):
            return 0
        return len(numbers) / len(self.sample)

    @property
    def is_numeric(self) -> bool:
        return self.share_of_numbers >= 0.5

    @property
    def is_text(self) -> bool:
        return bool(self.sample) and not self.is_numeric

    @property
    def variety(self) -> float:
        """The share of the cells that differ from all before them."""
        return len(set(self.cells) - {""}) / len(self.cells)


@dataclass(eq=False)
class Table:
    """The columns, each agent's row number in the file, and the rows that were left out."""

    grid: Grid
    header_row: int | None
    columns: list[Column] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)
    short_rows: dict[int, int] = field(default_factory=dict)
    skipped: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))
    doubtful_reasons: set[str] = field(default_factory=set)

    @property
    def where(self) -> str:
        return self.grid.where

    def skip(self, number: int, reason: str, *, doubtful: bool = False) -> None:
        """Records a row that is left out. A `doubtful` one might have been an agent."""
        self.skipped[reason].append(number)
        if doubtful:
            self.doubtful_reasons.add(reason)

    def forget_empty_end(self) -> None:
        """Empty lines after everything else are not worth a note."""
        empty, end = self.skipped["empty"], self.grid.first_row + len(self.grid.rows) - 1
        while empty and empty[-1] == end and not any(self.grid.rows[end - self.grid.first_row][1:]):
            end = empty.pop() - 1
        if not empty:
            del self.skipped["empty"]

    def drop(self, reasons: Mapping[int, str], *, doubtful: bool) -> None:
        """Leaves out the rows at these indices. The columns become new objects."""
        if reasons:
            for index, reason in reasons.items():
                self.skip(self.row_numbers[index], reason, doubtful=doubtful)
            kept = [index not in reasons for index in range(len(self.row_numbers))]
            self.row_numbers = list(compress(self.row_numbers, kept))
            self.columns = [
                replace(
                    c, cells=tuple(compress(c.cells, kept)), words=tuple(compress(c.words, kept))
                )
                for c in self.columns
            ]

    def find(self, wanted: str | int) -> Column | None:
        """The column with this label in any case, or else with this number."""
        for spelling in (str, str.casefold, fold):
            key = spelling(str(wanted).strip())
            matches = [column for column in self.columns if spelling(column.label) == key]
            if len(matches) == 1 and key:
                return matches[0]
        return next((each for each in self.columns if str(each.number) == str(wanted)), None)

    def named(
        self, wanted: str | int, option: str, offered: Sequence[Column] | None = None
    ) -> Column:
        """The column that an option names. If there is none, those `offered` are suggested."""
        if column := self.find(wanted):
            return column
        labels = [column.label for column in (self.columns if offered is None else offered)]
        raise ChoiceError(
            f"{self.where} has no column {quoted(wanted)} for --{option.replace('_', '-')}; "
            + (suggestion(str(wanted), labels) if labels else "check its heading"),
            option,
            labels,
        )

    def all_named(self, wanted: str | int, option: str) -> list[Column]:
        """The column that an option names, or those that it joins, as in `First+Last`."""
        parts = re.split(r"[+,]", str(wanted)) if self.find(wanted) is None else [wanted]
        return [self.named(part, option) for part in parts]

    def row(self, index: int, names: Sequence[str] | None) -> str:
        """A row's number and agent, for a message."""
        return f"row {self.row_numbers[index]}" + (f" ({quoted(names[index])})" if names else "")

    def are_times(self, column: Column) -> bool:
        """Whether a column's plain numbers are seconds, by its heading or by its neighbours."""
        if headings.is_time(column.heading) or headings.is_stroke(column.heading):
            return True
        return self._has_clock_times

    def numbers(
        self, column: Column, names: Sequence[str] | None, mark: str | None, minimize: bool = False
    ) -> Numbers:
        """A column's exact cells. `mark` is the decimal mark, if no cell shows it."""
        if column.known:
            return column.known

        def place(index: int) -> str:
            label = quoted(column.label) if column.heading else column.number
            return f"{self.where}, {self.row(index, names)}, column {label}"

        def usual_mark() -> tuple[str, bool]:
            if mark:
                return mark, True
            has_commas = any("," in cell for cell in column.cells)
            if self._shown_mark:
                return self._shown_mark, self._shown_mark == "." and not has_commas
            if has_commas:
                return ("," if self.grid.separator == ";" else "."), False
            return ".", self.grid.separator not in (";", "\t")

        return read_numbers(
            column.cells,
            place,
            usual_mark,
            self._has_sums,
            are_times=minimize and self.are_times(column),
            row=lambda index: self.row(index, names),
        )

    @cached_property
    def _has_clock_times(self) -> bool:
        return any(column.has_clock_times for column in self.columns)

    def _has_sums(self) -> bool:
        numeric = (column for column in self.columns if column.is_numeric)
        return any("+" in cell[1:] for column in numeric for cell in column.sample)

    @cached_property
    def _shown_mark(self) -> str | None:
        """The decimal mark that the table's columns agree on."""
        numeric = (c for c in self.columns if c.is_numeric and not headings.is_id(c.heading))
        marks = {shown_mark(column.sample) for column in numeric} - {None}
        return marks.pop() if len(marks) == 1 else None
