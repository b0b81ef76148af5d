"""What `advise` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from draftgame.model import exact_json
from draftgame.model.league.league import League
from draftgame.model.printable import Printable

# A preferred agent counts as this much better than his projection.
PREFERENCE = 0.1


class Option(NamedTuple):
    """An agent for the seat's next turn.

    `value` is the seat's expected final worth with him, `cost` the loss against the first option,
    and `error` the standard error of that loss. `lasts` is the chance that he, if passed over, is
    there at the seat's following turn, and `reaches` that he is there at the next one.
    """

    agent: str
    value: float
    cost: float
    error: float
    lasts: float
    reaches: float


class Target(NamedTuple):
    """What to look for at one of the seat's later turns, and the likeliest agents to get."""

    turn: int
    position: str
    agents: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class Advice(Printable):
    """The answer for one seat of a league. Every number is an estimate from sampled `drafts`.

    `lasts` and `reaches` have every free agent, and mean what they do in `Option`. `market` is how
    far the projections were drawn toward ADP. A seat with no turn left has no options.
    """

    league: League
    seat: int | None
    options: tuple[Option, ...] = ()
    plan: tuple[Target, ...] = ()
    lasts: Mapping[str, float] = field(hash=False)
    reaches: Mapping[str, float] = field(hash=False)
    market: float = 0
    preferred: tuple[str, ...] = ()
    drafts: int = 0
    seconds: float = field(default=0, compare=False)

    @property
    def pick(self) -> str | None:
        """The best agent for the seat's next turn, if it has one."""
        return self.options[0].agent if self.options else None

    def to_dict(self) -> dict[str, Any]:
        """The advice as it appears in JSON output."""
        league = self.league
        return {
            "turn": league.turn,
            "to_move": league.to_move,
            "seat": self.seat,
            "pick": self.pick,
            "options": [option._asdict() for option in self.options],
            "plan": [{**target._asdict(), "agents": list(target.agents)} for target in self.plan],
            "teams": {str(seat): team.to_dict() for seat, team in league.teams.items()},
            "unlisted": list(league.unlisted),
            "market": self.market,
            "drafts": self.drafts,
            "seconds": round(self.seconds, 6),
        }

    def to_json(self) -> str:
        """The advice as JSON."""
        return exact_json.dumps(self.to_dict())

    def __repr__(self) -> str:
        return f"<Advice for seat {self.seat}: pick {self.pick!r}>"
