"""A side's agents, arranged in its lineup."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from draftgame.model.numbers import Cell, Number, plain
from draftgame.model.pool import Pool, name_of


class Placement(NamedTuple):
    """An agent in a slot, and its cell there."""

    slot: str
    agent: str
    value: Number


@dataclass(frozen=True)
class Team:
    """The filled slots in the pool's order, their total, and the agents who do not play."""

    total: Number
    lineup: tuple[Placement, ...]
    bench: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The team as it appears in JSON output."""
        lineup = [placement._asdict() for placement in self.lineup]
        return {"total": self.total, "lineup": lineup, "bench": list(self.bench)}


def team_of(pool: Pool, lineup: Iterable[tuple[int, int, Cell]], members: Iterable[int]) -> Team:
    """The team of these members, given the slot, the row and the cell of each who plays."""
    placed = {
        agent: Placement(pool.slots[slot], name_of(pool, agent), cell or 0)
        for slot, agent, cell in sorted(lineup)
    }
    bench = tuple(name_of(pool, agent) for agent in members if agent not in placed)
    total = plain(sum(Fraction(placement.value) for placement in placed.values()))
    return Team(total, tuple(placed.values()), bench)
