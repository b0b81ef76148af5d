"""What the searches have found out about the positions of one draft, and its review."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from draftgame.engines.result import PickValue, Ranking, Result, best_first, outcome_of
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.adviser import Steps
from draftgame.model.draft import Draft, Move, position_of
from draftgame.model.pool import name_of
from draftgame.model.position import NO_SLOT, UNLISTED, Step
from draftgame.model.rules import Outcome, loss

Value = Result | PickValue


class Verdict(NamedTuple):
    """The value after a turn, what the turn cost its side, and if anything, the better step."""

    value: Value
    cost: Outcome
    proven: bool
    better: Step | None = None


@dataclass
class Study:
    """The answers for one position, and the seconds that each kind has been given."""

    result: Result | None = None
    ranking: Ranking | None = None
    given: dict[type, float] = field(default_factory=dict)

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
            self.ranking = replace(newer, picks=best_first(answer.draft, picks))

    @property
    def answer(self) -> Result | Ranking | None:
        """The better-founded one. A ranking shares its time, so its estimates are the weaker."""
        result, ranking = self.result, self.ranking
        return ranking if result and ranking and ranking.proven > result.proven else result

    @property
    def value(self) -> Value | None:
        answer = self.answer
        return answer[0] if isinstance(answer, Ranking) else answer

    @property
    def step(self) -> Step | None:
        """The suggested one."""
        answer = self.answer
        pick = answer[0] if isinstance(answer, Ranking) else answer and answer.move
        return step_of(answer.draft, pick) if answer and pick else None

    @property
    def line(self) -> Steps:
        """The expected steps from here, as far as they are known."""
        result, step = self.result, self.step
        if result is None or step is None:
            return ()
        line = position_of(result.final).steps[position_of(result.draft).played :]
        return line if line[0] == step else (step,)

    @property
    def picks(self) -> Ranking | None:
        """The suggested pick, then the rest of the ranking so far."""
        answer = self.answer
        if not isinstance(answer, Result):
            return answer
        if (move := answer.move) is None:
            return None
        value: dict[str, Any] = {"score": answer.score, "fill_lead": answer.fill_lead}
        bounds: dict[str, Any] = {"lower": answer.lower, "upper": answer.upper}
        picks = [
            PickValue(agent=move.agent, slot=move.slot, proven=answer.proven, **value, **bounds)
        ]
        side = position_of(answer.draft).side or 0
        for pick in self.ranking or ():
            if pick.agent != move.agent:
                # An estimate above the best pick's value is wrong, or less well founded.
                stands = pick.proven or any(cost(side, answer, pick))
                picks.append(pick if stands else replace(pick, **value))
        return Ranking(
            draft=answer.draft, picks=(*picks,), engine=answer.engine, nodes=0, seconds=0
        )

    def value_of(self, step: Step) -> Value | None:
        """The best-founded value for exactly this step."""
        known = [self.value] if self.step == step else []
        if (ranking := self.ranking) and step != UNLISTED:
            name = name_of(ranking.draft.pool, step[0])
            known += [p for p in ranking if p.agent == name and step_of(ranking.draft, p) == step]
        return _surest(known)


class Studies(dict[Steps, Study]):
    """A study for each position. The searching thread writes them while others read."""

    def __missing__(self, steps: Steps) -> Study:
        return self.setdefault(steps, Study())

    def value(self, steps: Steps) -> Value | None:
        """A position's own value, or what was proven or estimated for the pick that led to it."""
        own = self[steps].value
        if not steps or (own and own.proven):
            return own
        return _surest([own, self[steps[:-1]].value_of(steps[-1])])

    def verdict(self, saved: SavedDraft, turn: int) -> Verdict | None:
        """The review of a turn, counted from 0, once there is one."""
        steps = saved.steps[: turn + 1]
        study, before, after = self[steps[:-1]], self.value(steps[:-1]), self.value(steps)
        if before is None or after is None:
            return None
        proven = before.proven and after.proven
        # Two searches' estimates differ by chance, which is no reason to blame the advised pick.
        if not proven and study.step == steps[-1] and (advised := study.value):
            return Verdict(after, Outcome(0, 0), advised.proven)
        lost = cost(saved.side_at(turn), before, after)
        is_bettered = any(lost) and study.step != steps[-1]
        return Verdict(after, lost, proven, study.step if is_bettered else None)


def cost(side: int, best: Value, chosen: Value) -> Outcome:
    return loss(side, outcome_of(best), outcome_of(chosen))


def step_of(draft: Draft, pick: PickValue | Move) -> Step:
    slot = NO_SLOT if pick.slot is None else draft.pool.slots.index(pick.slot)
    return draft.pool.index(pick.agent), slot


def _surest(values: Iterable[Value | None]) -> Value | None:
    return max(filter(None, values), key=lambda value: value.proven, default=None)
