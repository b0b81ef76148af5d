"""Fair teams as the searches see them: numbered players, whole numbers, and teams that are alike.

A *deal* gives each player's team. Head counts differ by one at most, and deals compare by three
aims in turn: the cost of their *shape*, the *gap* between the highest and lowest scores, and the
cost of their *taste*.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

from draftgame.model.assignment import best_assignment

SHAPE, GAP, TASTE = range(3)  # The aims.
RULE_TIER, SHAPE_TIER, TASTE_TIER = range(3)  # What a group's cost adds to. Rules may cost nothing.
LARGEST_COST = 2**61
NOBODY = -1


class Group(NamedTuple):
    """Players to share evenly. Each pair in one team, beyond an even deal's, costs `weight`."""

    members: Sequence[int]
    tier: int = RULE_TIER
    weight: int = 1


class Table(NamedTuple):
    """What players weigh in slots: 0 where one cannot play, or else `bonus + (points << shift)`.

    A team's total is the points of its heaviest lineup. Each empty slot adds `empty_cost` to the
    shape, and each pair of them in one team adds `uneven_cost`.
    """

    rows: Sequence[Sequence[int]]
    bonus: int
    shift: int
    empty_cost: int
    uneven_cost: int

    def lineup(self, players: Sequence[int]) -> list[int]:
        """The player in each slot of a heaviest lineup, or `NOBODY`."""
        holders = best_assignment(self.rows, players)
        return [holders.get(slot, NOBODY) for slot in range(len(self.rows[0]))]


@dataclass(frozen=True)
class Problem:
    """`units` are the players who stay together, and hold everyone once.

    A team's total is the sum of its `ratings`. With a `table` they are each player's best points.
    Its score is that total times one of `scales`: the first for a small team, and the second for
    one with a player more. The deals in `barred` may not be the answer.
    """

    teams: int
    units: Sequence[Sequence[int]]
    ratings: Sequence[int]
    groups: Sequence[Group] = ()
    table: Table | None = None
    scales: tuple[int, int] = (1, 1)
    barred: Sequence[Sequence[int]] = ()

    @cached_property
    def vast(self) -> int:
        """More than any two scores or weights differ by."""
        most = sum(map(abs, self.ratings))
        if self.table:
            most = len(self.ratings) * 2 * max(self.table.bonus, *map(max, self.table.rows))
        return 2 * most * max(self.scales) + 1

    @property
    def bits(self) -> int:
        """Enough for the largest product that the native search forms."""
        return (8 * self.vast * max(self.scales) * len(self.ratings)).bit_length()


class Search(Protocol):
    """What the native search and the Python one both offer."""

    @property
    def deal(self) -> list[int] | None:
        """The best deal so far."""

    @property
    def shape(self) -> int:
        """The cost of that deal's shape."""

    @property
    def lower(self) -> int:
        """No deal of as good a shape has a smaller gap."""

    def run(self, aim: int, work: int, poll: Callable[[], object], /) -> bool:
        """Works on an aim, and says whether the deal is proven best in it.

        `work` counts steps of a few nanoseconds. `poll` may end the run by raising. Only the shape
        may be asked for while there is no deal, and if it is proven with none, there is none.
        """

    def lineup(self, players: list[int], /) -> list[int]:
        """As `Table.lineup`."""


def pairs(count: int) -> int:
    return count * (count - 1) // 2


def even_pairs(count: int, teams: int) -> int:
    """The pairs that share a team when this many are dealt evenly."""
    each, extra = divmod(count, teams)
    return teams * pairs(each) + extra * each


def members_of(deal: Sequence[int], teams: int) -> list[list[int]]:
    """The players of each team."""
    members: list[list[int]] = [[] for _ in range(teams)]
    for player, team in enumerate(deal):
        members[team].append(player)
    return members
