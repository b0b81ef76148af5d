"""Why a pick is best, in plain words."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, TypeVar

from draftgame.engines.clock import Clock, OutOfTime, checked_clock
from draftgame.engines.general.priced_lineup import PricedLineup
from draftgame.engines.result import Result, best_is_proven, outcome_of
from draftgame.engines.solver import Solver
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError
from draftgame.model.numbers import Number, difference
from draftgame.model.order import SIDE_NAMES, TEAM_NAMES, Ply, SideName
from draftgame.model.pool import name_of, speller
from draftgame.model.position import Step
from draftgame.model.rules import Outcome, loss
from draftgame.model.text import counted, safe
from draftgame.theory import lemmas

_Found = TypeVar("_Found")
_Names = Sequence[str]
_DEFAULT_NAMES = MappingProxyType(dict(zip(SIDE_NAMES, TEAM_NAMES, strict=True)))
_NOTHING = Outcome(0, 0)
_MOST_FOR_QUICK_LEMMAS = 2_000


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """The reasons for a pick, as `sentences` and as numbers.

    `gain` is what the pick adds to the mover's lineup at once, and `denies` what it would have
    added to the opponent's. `lemma` names the result of the paper that singles it out, if one
    does. `cost` is what the mover loses by choosing `runner_up`, and is `None` unless that is
    proven. Under must-fill these three count the score alone; the sentences count slots too.
    """

    sentences: list[str]
    pick: str | None = None
    gain: Number | None = None
    denies: Number | None = None
    lemma: str | None = None
    runner_up: str | None = None
    cost: Number | None = None

    def to_dict(self) -> dict[str, Any]:
        """The explanation as it appears in JSON output."""
        return {**vars(self), "sentences": list(self.sentences)}

    def __str__(self) -> str:
        return "\n".join(self.sentences)


def explain(
    result: Result,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    memory: int = 1024,
    engine: str = "auto",
    names: Mapping[SideName, str] = _DEFAULT_NAMES,
) -> Explanation:
    """Says what a result's pick gains and denies, what forces it, and what the runner-up costs.

    Valuing the runner-up takes a search, whose options are those of `solve`. `names` maps
    `"alice"` and `"bob"` to what the sentences call them.

    >>> from draftgame import solve
    >>> print(explain(solve(Draft({"X": [20, 0], "Y": [5, 5], "Z": [0, 4]}))))
    X adds 20 to Alice's lineup now.
    It denies Bob an agent that would add 20 to Bob's lineup now.
    The dominating-agent lemma forces it: the other free agents together are worth no more.
    The runner-up, Y, costs Alice 30: the score would be -11.
    """
    if not isinstance(result, Result):
        raise InputError(f"a {type(result).__name__} is not a Result; pass what solve returns")
    draft, solver = result.draft, Solver(threads=threads, memory=memory, engine=engine)
    turn, called = position_of(draft).turn, [names[side] for side in SIDE_NAMES]
    if turn is None or result.pick is None:
        return Explanation(sentences=["The draft is over, so there is no pick to explain."])
    clock = checked_clock(time_limit)
    gain, denies, sentences = _effects(draft, _first_step(result), turn, called)
    lemma, reason = _lemma(draft, result.pick) or (None, None)
    runner_up, cost, comparison = _runner_up(result, turn, solver, clock, called)
    sentences += [reason, comparison] if reason else [comparison]
    return Explanation(
        sentences=list(map(safe, sentences)),
        pick=result.pick,
        gain=gain.score,
        denies=denies.score,
        lemma=lemma,
        runner_up=runner_up,
        cost=cost,
    )


def _first_step(result: Result) -> Step:
    return position_of(result.final).steps[position_of(result.draft).played]


def reasons(draft: Draft, step: Step, names: _Names) -> list[str]:
    """The sentences of `explain` that come at once: no runner-up, and no lemma of a huge pool."""
    turn = position_of(draft).turns_left[0]
    is_quick = len(draft.pool) <= _MOST_FOR_QUICK_LEMMAS
    lemma = _lemma(draft, name_of(draft.pool, step[0])) if is_quick else None
    return _effects(draft, step, turn, names)[2] + ([lemma[1]] if lemma else [])


def _effects(
    draft: Draft, step: Step, turn: Ply, names: _Names
) -> tuple[Outcome, Outcome, list[str]]:
    """What the pick gains the mover and denies the opponent."""
    position, pick, rival = position_of(draft), name_of(draft.pool, step[0]), 1 - turn.side
    row, change = position.rows[step[0]], position.after([step]).value - position.value
    gain = position.weights.outcome(abs(change))
    if turn.bans:
        own = f"Banning {pick} adds to no lineup."
    elif not position.fields(turn.side):
        own = f"{names[turn.side]} fields nobody, so taking {pick} only removes it from the pool."
    else:
        own = f"{pick} {_change(draft, gain, names[turn.side])} now."
    if not position.fields(rival):
        return gain, _NOTHING, [own, f"It denies nothing, since {names[rival]} fields nobody."]
    if Ply(rival) not in position.turns_left[1:]:
        return gain, _NOTHING, [own, f"It denies nothing, since {names[rival]} has no pick left."]
    denies = position.weights.outcome(PricedLineup.of(position, rival).gain(row))
    if denies == _NOTHING:
        denial = f"It denies nothing, since {pick} would not improve {names[rival]}'s lineup."
    else:
        effect = _change(draft, denies, names[rival], ending="")
        denial = f"It denies {names[rival]} an agent that would {effect} now."
    return gain, denies, [own, denial]


def _change(draft: Draft, gain: Outcome, name: str, ending: str = "s") -> str:
    spell = speller(draft.pool)
    total = difference(0, gain.score) if draft.rules.minimize else gain.score
    if gain.fill_lead:
        return f"fill{ending} one more slot and add{ending} {spell(total)} to {name}'s total"
    if total < 0:
        return f"cut{ending} {spell(gain.score)} from {name}'s total"
    return f"add{ending} {spell(total) if total else 'nothing'} to {name}'s lineup"


def _lemma(draft: Draft, pick: str) -> tuple[str, str] | None:
    """The strongest lemma that speaks for the pick, and its sentence."""

    def found(lemma: Callable[[Draft], _Found]) -> _Found | None:
        with suppress(InputError):
            return lemma(draft)
        return None

    position = position_of(draft)
    if len(position.free) == 1:
        return None
    rows = position.rows
    tops = tuple(map(max, zip(*map(rows.__getitem__, position.free), strict=True)))
    if lemmas.dominance_holds(position) and tuple(rows[draft.pool.index(pick)]) == tops:
        return "dominated-agents", f"Dominance forces it: no free agent beats {pick} in any slot."
    if found(lemmas.dominating_agent) == pick:
        return "dominating-agent", (
            "The dominating-agent lemma forces it: the other free agents together are worth no "
            "more."
        )
    if pick in (pair := found(lemmas.dominating_pair) or ()):
        return "dominating-pair", (
            f"By the dominating-pair lemma, {' or '.join(pair)} is a best pick, and the other is "
            "then a best reply."
        )
    if pick in (tops_a_task := found(lemmas.two_task_candidates) or ()):
        return "two-tasks", (
            f"By the two-task lemma, {' or '.join(tops_a_task)} is a best pick: each tops a slot."
        )
    return None


def _runner_up(
    result: Result, turn: Ply, solver: Solver, clock: Clock, names: _Names
) -> tuple[str | None, Number | None, str]:
    """The best other agent, what it costs if that is proven, and a sentence about it."""
    draft, spell = result.draft, speller(result.draft.pool)
    position = position_of(draft)
    # Equal agents have equal values under any rules.
    rows, pick = position.rows, _first_step(result)[0]
    others = sorted({rows[a]: a for a in reversed(position.free) if a != pick}.values())
    if not others:
        return None, None, "It is the only free agent."
    try:
        beaten = lemmas.dominators(rows, others, clock) if lemmas.dominance_holds(position) else {}
    except OutOfTime:
        return None, None, "No time was left to look for a runner-up."
    rivals = [agent for agent in others if agent not in beaten]
    ranking = solver.analyze(draft, time_limit=clock.left, agents=rivals)
    best = ranking[0]
    choice = best.agent + (f" for {best.slot}" if best.slot else "")
    score = spell(best.score)
    if best.fill_lead is not None:
        score += f" with a fill lead of {best.fill_lead}"
    if not best_is_proven(ranking):
        doubt = f"The runner-up may be {choice}, with a score of about {score}; that is not proven."
        return best.agent, None, doubt
    if not result.proven:
        return best.agent, None, (
            f"The best other choice, {choice}, scores {score}; {result.pick} is not proven to do "
            "as well."
        )  # fmt: skip
    cost = loss(turn.side, outcome_of(result), outcome_of(best))
    if cost == _NOTHING:
        return best.agent, 0, f"The runner-up, {choice}, is just as good."
    amount = f"{counted(cost.fill_lead, 'slot')} of lead" if cost.fill_lead else spell(cost.score)
    verdict = f"costs {names[turn.side]} {amount}: the score would be {score}"
    return best.agent, cost.score, f"The runner-up, {choice}, {verdict}."
