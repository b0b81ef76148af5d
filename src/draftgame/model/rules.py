"""The special rules, and the integers that the engines play with."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple, cast

from draftgame.model.limits import common_denominator
from draftgame.model.numbers import Number, difference, ratio
from draftgame.model.order import ALICE
from draftgame.model.pool import Rows

_Scaled = Sequence[Sequence[int | None]]


@dataclass(frozen=True)
class Rules:
    """The special rules in force. `minimize` always comes with `must_fill`."""

    breaker: bool = False
    commit: bool = False
    must_fill: bool = False
    minimize: bool = False


class Outcome(NamedTuple):
    """How a draft ends, from Alice's side. Outcomes compare as tuples do."""

    fill_lead: int
    score: Number


def loss(side: int, best: Outcome, played: Outcome) -> Outcome:
    """What a side gives up by one outcome in place of the best, in fill lead and in score."""
    better, worse = (best, played) if side == ALICE else (played, best)
    if better <= worse:  # Estimates can disagree, but no pick beats the best.
        return Outcome(0, 0)
    return Outcome(better.fill_lead - worse.fill_lead, difference(better.score, worse.score))


class Weights:
    """The cells as non-negative integers, under which every rule set is the default game.

    A *value* is a difference of two lineups' weights. Under must-fill, each allowed cell carries
    a bonus larger than any two scores differ by, so values order outcomes by fill lead first.
    """

    def __init__(self, cells: Rows, rules: Rules, *, natural: bool) -> None:
        """`natural` says that every cell is known to be an int and not negative."""
        self.scale, scaled = (1, cast("_Scaled", cells)) if natural else scaled_cells(cells)
        self._shift = self._bonus = 0
        self.rows: Sequence[Sequence[int]]
        if rules.must_fill:
            sign = -1 if rules.minimize else 1
            allowed = [sign * cell for cell in chain.from_iterable(scaled) if cell is not None]
            self._shift = min(allowed, default=0)
            self._bonus = 2 * len(cells[0]) * (max(allowed, default=0) - self._shift) + 1
            lift = self._bonus - self._shift
            self.rows = [
                tuple([0 if cell is None else sign * cell + lift for cell in row]) for row in scaled
            ]
        elif natural:
            self.rows = cast("Sequence[Sequence[int]]", scaled)
        else:
            self.rows = [
                tuple([cell if cell and cell > 0 else 0 for cell in row]) for row in scaled
            ]

    @cached_property
    def largest(self) -> int:
        """The largest weight."""
        return max(chain.from_iterable(self.rows))

    @property
    def spread(self) -> int:
        """The largest weight without the must-fill bonus: the scale on which scores differ."""
        return max(0, self.largest - self._bonus)

    def outcome(self, value: int) -> Outcome:
        """The fill lead and the score that a value stands for."""
        lead = (value + self._bonus // 2) // self._bonus if self._bonus else 0
        return Outcome(lead, ratio(value - lead * (self._bonus - self._shift), self.scale))


def scaled_cells(cells: Rows) -> tuple[int, _Scaled]:
    """The smallest factor that makes every cell whole, and the cells multiplied by it."""
    if set(map(type, chain.from_iterable(cells))) <= {int, type(None)}:
        return 1, cast("_Scaled", cells)
    ratios = {
        cell: cell.as_integer_ratio()
        for cell in set(chain.from_iterable(cells))
        if cell is not None
    }
    scale = common_denominator({denominator for _, denominator in ratios.values()})
    whole: dict[Number | None, int] = {
        cell: top * (scale // bottom) for cell, (top, bottom) in ratios.items()
    }
    return scale, [tuple(map(whole.get, row)) for row in cells]
