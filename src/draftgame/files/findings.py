"""What reading found: the pool, and the facts that `inspect` and the page show."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from draftgame.model.errors import InputError
from draftgame.model.pool import Pool


class ChoiceError(InputError):
    """The reader needs an option. `option` is its keyword, and `candidates` are values to offer."""

    def __init__(self, message: str, option: str = "", candidates: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.option = option
        self.candidates = tuple(candidates)


class Skipped(NamedTuple):
    """Rows left out for one reason, by their numbers in the file."""

    reason: str
    rows: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class TableFacts:
    """How one file was read. A table has either `points_column` or `task_columns`.

    `columns` are all that it has, and `number_columns` those that hold numbers. A name may be
    made from two columns. `position_column` is `None` too where the file's name gave the position.
    """

    source: str
    format: str
    agents: int
    header_row: int | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    number_columns: tuple[str, ...] = ()
    name_columns: tuple[str, ...] = ()
    position_column: str | None = None
    points_column: str | None = None
    task_columns: tuple[str, ...] = ()
    skipped: tuple[Skipped, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A pool and how it was made.

    `notes` say everything, and `warnings` are those of them that could change an answer.
    `positions` counts the agents at each position; it is empty for a table of tasks. `tasks` are
    the positions or columns that a slot can name. `proposed_slots` is the lineup that was probably
    meant, if none was given. What depends on the rules is in `files.cautions`.
    """

    pool: Pool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    tables: tuple[TableFacts, ...]
    positions: dict[str, int]
    tasks: tuple[str, ...]
    unused_positions: tuple[str, ...] = ()
    unfillable_slots: tuple[str, ...] = ()
    proposed_slots: str | None = None


class Notes:
    """Collects notes in order, each once."""

    def __init__(self) -> None:
        self._is_warning: dict[str, bool] = {}

    def add(self, text: str) -> None:
        self._is_warning.setdefault(text, False)

    def warn(self, text: str) -> None:
        self._is_warning[text] = True

    @property
    def texts(self) -> tuple[str, ...]:
        return tuple(self._is_warning)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(text for text, is_warning in self._is_warning.items() if is_warning)
