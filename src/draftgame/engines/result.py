"""What `solve` and `analyze` return."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from itertools import chain
from typing import Any, NamedTuple, overload

from draftgame.model import exact_json
from draftgame.model.draft import Draft, Move, moves, position_of, with_steps
from draftgame.model.numbers import Number
from draftgame.model.order import SideName
from draftgame.model.pool import speller
from draftgame.model.position import NO_SLOT, Step
from draftgame.model.printable import Printable
from draftgame.model.rules import Outcome
from draftgame.model.team import Team

# An estimate, and the lower and upper bounds, from Alice's side.
Value = tuple[int, int, int]


class Valuation(NamedTuple):
    """An estimate and its guaranteed bounds, in the user's units."""

    score: Number
    lower: Number | None
    upper: Number | None
    fill_lead: int | None


def valuation(draft: Draft, estimate: int, lower: int, upper: int) -> Valuation:
    """Converts values from the engines' weights. Scores bound nothing across fill leads."""
    middle, low, high = map(
        position_of(draft).weights.outcome, (min(max(estimate, lower), upper), lower, upper)
    )
    lead = middle.fill_lead if draft.rules.must_fill else None
    if low.fill_lead != high.fill_lead:
        return Valuation(middle.score, None, None, lead)
    return Valuation(middle.score, low.score, high.score, lead)


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Printable):
    """The answer for one position. Every number is from Alice's side.

    When `proven`, `score` is the score under best play and every turn of `line` is optimal.
    Otherwise `score` is an estimate, and `lower` and `upper` are still guaranteed. `fill_lead`
    is set under must-fill, where the bounds are `None` until that lead is proven.
    """

    draft: Draft
    score: Number
    proven: bool
    lower: Number | None
    upper: Number | None
    fill_lead: int | None
    engine: str
    nodes: int = field(compare=False)
    seconds: float = field(compare=False)
    _steps: Sequence[Step] = field(hash=False)

    @property
    def to_move(self) -> SideName | None:
        """The side to move, or `None` when the draft is over."""
        return self.draft.to_move

    @property
    def move(self) -> Move | None:
        """The first turn of the line, or `None` when the draft is over."""
        turn = position_of(self.draft).turn
        return moves(self.draft, [turn], [self._steps[0]])[0] if turn else None

    @property
    def pick(self) -> str | None:
        """The agent to pick or ban now, or `None` when the draft is over."""
        return self.move.agent if self.move else None

    @cached_property
    def final(self) -> Draft:
        """The draft at the end of the line."""
        return with_steps(self.draft, chain(position_of(self.draft).steps, self._steps))

    @cached_property
    def line(self) -> tuple[Move, ...]:
        """Every turn from here to the end of the draft."""
        return moves(self.draft, position_of(self.draft).turns_left, self._steps)

    @property
    def teams(self) -> dict[SideName, Team]:
        """Both teams at the end of the line."""
        return self.final.teams

    def to_dict(self) -> dict[str, Any]:
        """The result as it appears in JSON output."""
        line = [move._asdict() for move in self.line]
        if not self.draft.rules.commit:
            for move in line:
                del move["slot"]
        return {
            **verdict(self),
            "to_move": self.to_move,
            "pick": self.pick,
            "line": line,
            "teams": {side: team.to_dict() for side, team in self.teams.items()},
            **_effort(self),
        }

    def to_json(self) -> str:
        """The result as JSON, with every digit of every number."""
        return exact_json.dumps(self.to_dict())

    def __repr__(self) -> str:
        score = speller(self.draft.pool)(self.score)
        return f"<Result: pick {self.pick!r}, score {score}, {'' if self.proven else 'un'}proven>"


@dataclass(frozen=True, kw_only=True)
class PickValue:
    """The score after one pick or ban, and best play from there. The fields are as in `Result`.

    Under commit, `slot` is the agent's best slot, or `None` for the bench.
    """

    agent: str
    score: Number
    proven: bool
    lower: Number | None
    upper: Number | None
    fill_lead: int | None = None
    slot: str | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class Ranking(Printable, Sequence[PickValue]):
    """Every legal pick with its value, the best for the side to move first."""

    draft: Draft
    picks: tuple[PickValue, ...]
    engine: str
    nodes: int = field(compare=False)
    seconds: float = field(compare=False)

    @property
    def to_move(self) -> SideName | None:
        """The side to move, or `None` when the draft is over."""
        return self.draft.to_move

    @property
    def proven(self) -> bool:
        """Whether every pick's value is proven."""
        return all(pick.proven for pick in self.picks)

    def to_dict(self) -> dict[str, Any]:
        """The ranking as it appears in JSON output."""
        commit = self.draft.rules.commit
        picks = [
            {"agent": pick.agent, **({"slot": pick.slot} if commit else {}), **verdict(pick)}
            for pick in self.picks
        ]
        return {"to_move": self.to_move, "proven": self.proven, "picks": picks, **_effort(self)}

    def to_json(self) -> str:
        """The ranking as JSON, with every digit of every number."""
        return exact_json.dumps(self.to_dict())

    @overload
    def __getitem__(self, index: int) -> PickValue: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[PickValue]: ...
    def __getitem__(self, index: int | slice) -> PickValue | Sequence[PickValue]:
        return self.picks[index]

    def __iter__(self) -> Iterator[PickValue]:
        return iter(self.picks)

    def __len__(self) -> int:
        return len(self.picks)

    def __repr__(self) -> str:
        return f"<Ranking of {len(self):,} picks, {'' if self.proven else 'un'}proven>"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a search. `result` is the best answer so far, of the kind asked for."""

    def __init__(self, result: Any) -> None:
        super().__init__()
        self.result: Any = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.result,)


def picks_of(draft: Draft, valued: Iterable[tuple[Step, Value]]) -> Iterator[PickValue]:
    names, slots = draft.pool.names, draft.pool.slots
    converted = cache(partial(valuation, draft))  # In a large pool most picks share a value.
    for (agent, slot), value in valued:
        score, lower, upper, fill_lead = converted(*value)
        yield PickValue(
            agent=names[agent],
            score=score,
            proven=value[1] == value[2],
            lower=lower,
            upper=upper,
            fill_lead=fill_lead,
            slot=None if slot == NO_SLOT else slots[slot],
        )


def outcome_of(value: Result | PickValue) -> Outcome:
    return Outcome(value.fill_lead or 0, value.score)


def best_first(draft: Draft, picks: list[PickValue]) -> tuple[PickValue, ...]:
    """Ties keep their order."""
    return tuple(sorted(picks, key=outcome_of, reverse=position_of(draft).sign > 0))


def best_is_proven(ranking: Ranking) -> bool:
    """Whether the first pick's value is proven, and the bounds show that no other beats it."""
    best, high = outcome_of(ranking[0]), position_of(ranking.draft).sign > 0

    def no_better(pick: PickValue) -> bool:
        if pick.lower is None or pick.upper is None:
            return False
        lead = pick.fill_lead or 0
        return (lead, pick.upper) <= best if high else (lead, pick.lower) >= best

    return ranking[0].proven and all(map(no_better, ranking))


def verdict(value: Result | PickValue) -> dict[str, Any]:
    """The score and how sure it is, as they appear in JSON output."""
    lead = {} if value.fill_lead is None else {"fill_lead": value.fill_lead}
    bounds = {"lower": value.lower, "upper": value.upper}
    return {"score": value.score, **lead, "proven": value.proven, **bounds}


def _effort(answer: Result | Ranking) -> dict[str, Any]:
    return {"engine": answer.engine, "nodes": answer.nodes, "seconds": round(answer.seconds, 6)}
