"""The options of reading, checked once."""

import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_DIGITS
from draftgame.model.tables.eligibility import WantedSlots

_MARKS = {"point": ".", ".": ".", "comma": ",", ",": ","}


@dataclass(frozen=True, kw_only=True)
class Options(WantedSlots):
    """The keywords of `read_pool`, and two that only fair teams use.

    A `roster` may lack ratings or positions. `text_columns` describe the agents, even in digits.
    """

    name_column: str | int | None = None
    position_column: str | int | None = None
    points_column: str | int | None = None
    sheet: str | int | None = None
    rows: int | None = None
    decimals: int | None = None
    decimal_mark: str | None = None
    scoring: str | Mapping[str, Any] | None = None
    task_column: str | int | None = None
    scale: str | Mapping[str, Any] | None = None
    adp: Any = None
    # These say what the pool is for, so they may also come with a saved draft.
    minimize: bool = field(default=False, compare=False)
    roster: bool = field(default=False, compare=False)
    text_columns: Sequence[str] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        if not isinstance(self.slots, str | Sequence | None):
            raise InputError(f"--slots is text such as QB,RB:2, not {quoted(self.slots)}")
        if self.rows is not None and _whole(self.rows) < 1:
            raise InputError(f"--rows is a whole number from 1 up, not {quoted(self.rows)}")
        if self.decimals is not None and not 0 <= _whole(self.decimals) <= MAX_DIGITS:
            raise InputError(
                f"--decimals is a whole number from 0 to {MAX_DIGITS:,}, "
                f"not {quoted(self.decimals)}"
            )
        for flag, rules in (("--scoring", self.scoring), ("--scale", self.scale)):
            if not isinstance(rules, str | Mapping | None):
                raise InputError(f"{flag} is text such as A=1,B=2 or a dict, not {quoted(rules)}")
        if self.decimal_mark is not None and self.mark is None:
            raise InputError(f"--decimal-mark is point or comma, not {quoted(self.decimal_mark)}")

    @property
    def mark(self) -> str | None:
        return _MARKS.get(str(self.decimal_mark).lower())


def _whole(value: Any) -> int:
    """The value if it is an integer, and otherwise one that no option allows."""
    is_whole = hasattr(value, "__index__") and not isinstance(value, bool)
    return operator.index(value) if is_whole else -1
