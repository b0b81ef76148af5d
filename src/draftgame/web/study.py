"""What the searches have found out about the positions of one draft."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from draftgame.engines.result import PickValue, Ranking, Result, outcome_of
from draftgame.model.draft import Draft
from draftgame.model.numbers import Number, difference
from draftgame.model.order import SideName
from draftgame.model.pool import name_of
from draftgame.model.position import NO_SLOT, Step

Value = Result | PickValue
Position = tuple[Step, ...]


class Cost(NamedTuple):
    """What a side gives up against its best pick. Filled slots count only under must-fill."""

    fills: int
    score: Number
    proven: bool

    @property
    def is_loss(self) -> bool:
        return (self.fills, self.score) > (0, 0)


@dataclass
class Study:
    """The answers for one position, and the seconds that each kind of search has been given."""

    result: Result | None = None
    ranking: Ranking | None = None
    given: dict[str, float] = field(default_factory=dict)

    def learn(self, answer: Result | Ranking) -> None:
        """Takes in an answer. A young search never replaces what an older one knows."""
        if isinstance(answer, Result):
            old = self.result
            if old is None or (not old.proven and (answer.proven or answer.seconds >= old.seconds)):
                self.result = answer
        elif self.ranking is None:
            self.ranking = answer
        else:
            older, newer = sorted((self.ranking, answer), key=lambda ranking: ranking.seconds)
            proven = {pick.agent: pick for pick in older if pick.proven}
            picks = [proven.get(pick.agent, pick) for pick in newer]
            picks.sort(key=lambda pick: outcome_of(pick), reverse=answer.to_move == "alice")
            self.ranking = replace(newer, picks=tuple(picks))

    @property
    def best(self) -> tuple[Value, Step | None] | None:
        """The position's value and the step that keeps it, from the better-founded answer."""
        result, ranking = self.result, self.ranking
        if result is None:
            return None
        # A ranking shares its time between the picks, so its estimates are the weaker.
        if ranking and ranking.proven and not result.proven:
            return ranking[0], step_of(ranking.draft, ranking[0])
        return result, result._steps[0] if result._steps else None

    def value_of(self, step: Step) -> PickValue | None:
        """The ranking's value for exactly this step."""
        if ranking := self.ranking:
            name = name_of(ranking.draft.pool, step[0])
            for pick in ranking:
                if pick.agent == name and step_of(ranking.draft, pick) == step:
                    return pick
        return None


class Studies(dict[Position, Study]):
    """A study for each position. The searching thread writes them while others read."""

    def __missing__(self, position: Position) -> Study:
        return self.setdefault(position, Study())

    def keep_along(self, steps: Position) -> None:
        """Forgets the positions that are not on this line of play."""
        for position in list(self):
            if steps[: len(position)] != position:
                del self[position]

    def value(self, position: Position) -> Value | None:
        """A position's own value, or what was proven or estimated for the pick that led to it."""
        known = [best[0]] if (best := self[position].best) else []
        if position and not (known and known[0].proven):
            before = self[position[:-1]]
            if (best := before.best) and best[1] == position[-1]:
                known.append(best[0])
            if pick := before.value_of(position[-1]):
                known.append(pick)
        return max(known, key=lambda value: value.proven, default=None)

    def cost(self, position: Position, side: SideName) -> Cost | None:
        """What the last turn of a position cost the side that played it."""
        before, after = self.value(position[:-1]), self.value(position)
        if before is None or after is None:
            return None
        # Two searches' estimates differ by chance, which is no reason to blame the advised pick.
        best = self[position[:-1]].best
        if best and best[1] == position[-1] and not (before.proven and after.proven):
            return Cost(0, 0, best[0].proven)
        return cost(side, before, after)

    def line(self, position: Position) -> Position:
        """The expected steps from a position, as far as they are known."""
        study = self[position]
        best, result = study.best, study.result
        if best is None or best[1] is None or result is None:
            return ()
        return tuple(result._steps) if result._steps[0] == best[1] else (best[1],)


def cost(side: SideName, best: Value, chosen: Value) -> Cost:
    """How much worse than the best a choice is for its side. No choice beats the best."""
    high, low = (best, chosen) if side == "alice" else (chosen, best)
    fills = (high.fill_lead or 0) - (low.fill_lead or 0)
    loss = Cost(fills, difference(high.score, low.score), best.proven and chosen.proven)
    return loss if loss.is_loss else Cost(0, 0, loss.proven)


def step_of(draft: Draft, pick: PickValue) -> Step:
    slot = NO_SLOT if pick.slot is None else draft.pool.slots.index(pick.slot)
    return draft.pool.index(pick.agent), slot
