"""What each turn of a draft cost the side that played it."""

import time
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from draftgame.cli.live.adviser import Adviser
from draftgame.cli.output import print_table, say
from draftgame.cli.progress import live_status
from draftgame.engines.result import Result
from draftgame.model.draft import Draft, Move, position_of, with_steps
from draftgame.model.numbers import plain
from draftgame.model.order import SIDE_NAMES, SideName
from draftgame.model.pool import speller
from draftgame.model.rules import Outcome, loss
from draftgame.model.text import counted
from draftgame.report.tables import cost_column, number_column

_FREE = Outcome(0, 0)
_TURNS_SHOWN = 60


class Verdict(NamedTuple):
    """One turn: the answers before and after it, and what lies between them."""

    number: int
    played: Move
    before: Result
    after: Result

    @property
    def cost(self) -> Outcome:
        if self.played == self.before.move:
            return _FREE
        return loss(SIDE_NAMES.index(self.played.side), _outcome(self.before), _outcome(self.after))

    @property
    def proven(self) -> bool:
        return self.before.proven and (self.after.proven or self.played == self.before.move)


def judge(draft: Draft, adviser: Adviser, update: Callable[[str], None] | None) -> list[Verdict]:
    """Values every position so far, sharing one time limit among those not yet proven."""
    played, limit, started = len(draft._steps), adviser.time_limit, time.monotonic()
    results: list[Result] = []
    # Late positions are quick, and leave their time and their table to the early ones.
    for turn in range(played, -1, -1):

        def report(_: object = None, turn: int = turn) -> None:
            if update:
                update(f"reviewing turn {turn + 1:,}")

        report()
        left = None if limit is None else max(0.0, limit - (time.monotonic() - started))
        position = with_steps(draft, draft._steps[:turn])
        results.append(adviser.solve(position, left and left / (turn + 1), report))
    results.reverse()
    return list(map(Verdict, range(1, played + 1), draft.history, results, results[1:]))


def print_review(draft: Draft, adviser: Adviser, names: Mapping[SideName, str]) -> None:
    """Prints each turn's cost, and each side's total."""
    if not draft._steps:
        say("No turn has been played, so there is nothing to review.")
        return
    with live_status() as update:
        verdicts = judge(draft, adviser, update)
    shown = verdicts
    if len(verdicts) > _TURNS_SHOWN:
        shown = [verdict for verdict in verdicts if verdict.cost != _FREE]
        say(f"Of {len(verdicts):,} turns, only those with a cost are listed.", "dim")
    if shown:
        print_table(_rows(draft, shown, names), "><<>><")
        say()
    for side in SIDE_NAMES:
        if own := [verdict for verdict in verdicts if verdict.played.side == side]:
            say(_summary(draft, own, names[side]))
    if not all(verdict.proven for verdict in verdicts):
        say("A ~ marks an estimate; a longer --time proves more.", "dim")


def _rows(
    draft: Draft, verdicts: Sequence[Verdict], names: Mapping[SideName, str]
) -> list[list[str]]:
    scores = number_column(draft.pool, [verdict.after.score for verdict in verdicts])
    costs = cost_column(draft.pool, [verdict.cost for verdict in verdicts])
    rows = [["Turn", "Side", "Played", "Score", "Cost", "Better"]]
    for verdict, score, cost in zip(verdicts, scores, costs, strict=True):
        better = verdict.before.move if verdict.cost != _FREE else None
        rows.append(
            [
                str(verdict.number),
                names[verdict.played.side],
                _label(draft, verdict.played),
                score if verdict.after.proven else f"~{score}",
                cost if verdict.proven else f"~{cost.replace('-', '0')}",
                _label(draft, better) if better else "",
            ]
        )
    return rows


def _label(draft: Draft, move: Move) -> str:
    if move.action == "ban":
        return f"{move.agent} (ban)"
    placed = draft.rules.commit and position_of(draft).fields(SIDE_NAMES.index(move.side))
    return f"{move.agent}@{move.slot or 'bench'}" if placed else move.agent


def _summary(draft: Draft, verdicts: Sequence[Verdict], name: str) -> str:
    proven = all(verdict.proven for verdict in verdicts)
    costs = [verdict.cost for verdict in verdicts if verdict.cost != _FREE]
    if not costs:
        return f"{name} played perfectly." if proven else f"No mistake by {name} was found."
    slots = sum(cost.fill_lead for cost in costs)
    score = plain(sum(Fraction(cost.score) for cost in costs if not cost.fill_lead))
    parts = [counted(slots, "slot") if slots else "", speller(draft.pool)(score) if score else ""]
    total = ("" if proven else "about ") + " and ".join(filter(None, parts))
    return f"{name} gave away {total} in {counted(len(costs), 'turn')}."


def _outcome(result: Result) -> Outcome:
    return Outcome(result.fill_lead or 0, result.score)
