"""A side's agents, arranged in its lineup."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from draftgame.model.numbers import Number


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
