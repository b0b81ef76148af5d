"""A table of agents by slots."""

import copy
import operator
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

from draftgame.model.details import NO_DETAILS, Details
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import check_fractions, check_size
from draftgame.model.matching.index import NameIndex
from draftgame.model.names import numbered_apart
from draftgame.model.numbers import Cell, Number, spell, spell_time
from draftgame.model.slots import Slot, number_repeats, parse_lineup
from draftgame.model.tabular import Table, all_natural, as_table, by_position, exact_rows, is_frame

Rows = tuple[tuple[Cell, ...], ...]


class Pool:
    """The agents of a draft, and what each is worth in each slot of a lineup. Immutable.

    `data` is a list of rows, an array, a DataFrame, or a dict from names to rows; a row is a
    list of cells or a dict from tasks to cells. `None` is a blank cell. `names` and `tasks`
    label the rows and columns, which are otherwise `a1, a2, ...` and `t1, t2, ...`. `slots`
    builds a lineup from the tasks; the default is one slot for each. `timed` cells are seconds,
    and print as times. `notes` say what a reader of the pool should know.

    >>> pool = Pool({"X": [4, 7], "Y": [5, 5]}, tasks=["Attack", "Defence"], slots="Attack:2,ANY")
    >>> pool.slots, pool.rows
    (('Attack1', 'Attack2', 'ANY'), ((4, 4, 7), (5, 5, 5)))
    """

    def __init__(
        self,
        data: Any,
        *,
        names: Iterable[object] | None = None,
        tasks: Iterable[object] | None = None,
        slots: str | Sequence[str] | None = None,
        timed: bool = False,
        notes: Iterable[str] = (),
        details: Sequence[Details] | None = None,
    ) -> None:
        table = _table(data, slots, keeps_all=tasks is not None)
        agents, width = _shape(table.rows)
        given_names = _labels(table.names if names is None else names, agents, "names", "rows")
        columns = _labels(table.columns if tasks is None else tasks, width, "tasks", "columns")
        columns = columns or [f"t{number}" for number in range(1, width + 1)]
        self._given_names = numbered_apart(given_names) if given_names else None

        def place(row: int, column: int) -> str:
            agent = f" ({quoted(given_names[row])})" if given_names else ""
            return f"row {row + 1}{agent}, column {quoted(columns[column])}"

        natural = all_natural(table.rows)
        self._task_rows = (
            tuple(map(tuple, table.rows)) if natural else exact_rows(table.rows, place)
        )
        self._lineup: tuple[Slot, ...] | None
        self._lineup, self._bench = (None, 0) if slots is None else parse_lineup(slots, columns)
        self._tasks = tuple(columns)
        self._slots = (
            tuple(slot.name for slot in self._lineup) if self._lineup else number_repeats(columns)
        )
        check_size(agents, len(self._slots))
        if not natural:
            check_fractions(self._task_rows)
        self._rows = self._slot_rows(costs=False)
        self._natural = natural and self._lineup is None
        self._timed = timed or table.timed
        self._notes = (*table.notes, *notes)
        if details is not None and len(details) != agents:
            raise InputError(f"there are {len(details)} details for {agents} rows; give one each")
        self._details = table.details if details is None else details

    @classmethod
    def from_positions(
        cls,
        players: Iterable[tuple[str, str | Iterable[str], Any]],
        *,
        slots: str | Sequence[str] | None = None,
    ) -> "Pool":
        """A pool from `(name, positions, points)` triples, with one task for each position.

        >>> Pool.from_positions([("Ada", "PG/SG", 41), ("Ben", "C", 38)], slots="G,C").rows
        ((41, None), (None, 38))
        """
        names, rows = [], []
        for name, positions, points in players:
            names.append(name)
            rows.append(by_position(positions, points))
        return cls(
            rows, names=names, slots=slots, details=[Details(positions=tuple(row)) for row in rows]
        )

    @property
    def names(self) -> tuple[str, ...]:
        """The agents' names, each unique."""
        return self._given_names or self._default_names

    @property
    def slots(self) -> tuple[str, ...]:
        """The slots' names, each unique."""
        return self._slots

    @property
    def rows(self) -> Rows:
        """For each agent, its exact cell in each slot, or `None` for a blank."""
        return self._rows

    @property
    def timed(self) -> bool:
        """Whether the cells are seconds."""
        return self._timed

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader of the pool should know about how it was made."""
        return self._notes

    @cached_property
    def details(self) -> Sequence[Details]:
        """For each agent, its club, positions, injury mark and the like, as far as known."""
        return self._details or (NO_DETAILS,) * len(self)

    def index(self, agent: str | int) -> int:
        """The row of an agent, given its row or its name as any site spells it.

        >>> pool = Pool({"Sol Brandt II": [1], "D.J. Émile": [2]})
        >>> pool.index("Brandt, Sol"), pool.index("dj emile")
        (0, 1)
        """
        if isinstance(agent, str):
            return self._name_index.find(agent)
        if hasattr(agent, "__index__") and 0 <= operator.index(agent) < len(self):
            return operator.index(agent)
        raise InputError(f"no agent {quoted(agent)}; give a name, or 0 to {len(self) - 1}")

    def __len__(self) -> int:
        return len(self._rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pool) and (self is other or self._identity == other._identity)

    def __hash__(self) -> int:
        return hash((self.slots, len(self), self.rows[0]))

    def __repr__(self) -> str:
        return f"<Pool of {len(self):,} agents for {', '.join(self.slots)}>"

    @property
    def _identity(self) -> tuple[object, ...]:
        return self.slots, self.rows, self._cost_rows, self.names, self.timed

    @cached_property
    def _default_names(self) -> tuple[str, ...]:
        return tuple(name_of(self, agent) for agent in range(len(self)))

    @cached_property
    def _name_index(self) -> NameIndex:
        return NameIndex(self.names, self._details)

    @cached_property
    def _cost_rows(self) -> Rows:
        """The rows under minimize, where a slot that accepts several tasks takes the cheapest."""
        if self._lineup and any(len(slot.sources) > 1 for slot in self._lineup):
            return self._slot_rows(costs=True)
        return self._rows

    def _slot_rows(self, *, costs: bool) -> Rows:
        if self._lineup is None:
            return self._task_rows
        lineup = self._lineup
        return tuple(
            tuple([slot.cell(row, costs=costs) for slot in lineup]) for row in self._task_rows
        )


# For the package's own use.


def name_of(pool: Pool, agent: int) -> str:
    """As `pool.names[agent]`, without making a million default names."""
    return pool._given_names[agent] if pool._given_names else f"a{agent + 1}"


def name_index(pool: Pool) -> NameIndex:
    return pool._name_index


def given_slots(pool: Pool) -> tuple[Slot, ...] | None:
    """The lineup that the pool was given, if any, over its tasks."""
    return pool._lineup


def bench_size(pool: Pool) -> int:
    """The places that the lineup's `BN` or `BENCH` asked for."""
    return pool._bench


def default_picks(pool: Pool) -> int:
    """One for each slot and each place on the bench."""
    return len(pool.slots) + pool._bench


def task_table(pool: Pool) -> tuple[tuple[str, ...], Rows]:
    """The tasks or positions, and each agent's cells in them, before any lineup was applied."""
    return pool._tasks, pool._task_rows


def speller(pool: Pool) -> Callable[[Number], str]:
    """Writes a cell or a total as this pool's user does."""
    return spell_time if pool.timed else spell


def with_notes(pool: Pool, notes: Iterable[str]) -> Pool:
    noted = copy.copy(pool)
    noted._notes = tuple(notes)
    return noted


def with_details(pool: Pool, details: Sequence[Details]) -> Pool:
    detailed = copy.copy(pool)
    detailed._details = details
    for derived in ("details", "_name_index"):
        vars(detailed).pop(derived, None)
    return detailed


def with_costs(pool: Pool, costs: Pool) -> Pool:
    """The pool, with the cells that another has for the same agents counting under minimize."""
    both = copy.copy(pool)
    both._cost_rows = costs._cost_rows
    return both


def _table(data: Any, slots: str | Sequence[str] | None, *, keeps_all: bool) -> Table:
    if not is_frame(data):
        return as_table(data)
    from draftgame.model.tables.frames import frame_table  # Only a frame needs the rules.

    return frame_table(data, slots, keeps_all=keeps_all)


def _shape(rows: Sequence[Sequence[object]]) -> tuple[int, int]:
    if not rows or not len(rows[0]):
        raise InputError("the pool is empty; it needs at least one agent and one task")
    width = len(rows[0])
    if len(set(map(len, rows))) > 1:
        odd = next(index for index, row in enumerate(rows) if len(row) != width)
        raise InputError(
            f"row {odd + 1} has {len(rows[odd])} cells but row 1 has {width}; use None for a blank"
        )
    check_size(len(rows), width)
    return len(rows), width


def _labels(labels: Iterable[object] | None, count: int, what: str, of: str) -> list[str]:
    if labels is None:
        return []
    texts = list(map(str, labels))
    if len(texts) != count:
        raise InputError(f"there are {len(texts)} {what} for {count} {of}; give one for each")
    return texts
