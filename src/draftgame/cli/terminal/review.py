"""The review as a table: what each turn of a draft cost the side that played it."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from draftgame.cli.output import print_table, say
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.study import Verdict
from draftgame.model.choices import taken_name
from draftgame.model.draft import Draft, position_of
from draftgame.model.numbers import plain
from draftgame.model.pool import speller
from draftgame.model.position import NO_SLOT, UNLISTED, Step
from draftgame.model.text import counted
from draftgame.report.tables import cost_column, number_column

_TURNS_SHOWN = 60


def print_review(saved: SavedDraft, verdicts: Sequence[Verdict]) -> None:
    """Prints each turn's cost, and each side's total."""
    shown = dict(enumerate(verdicts))
    if len(verdicts) > _TURNS_SHOWN:
        shown = {turn: verdict for turn, verdict in shown.items() if any(verdict.cost)}
        say(f"Of {len(verdicts):,} turns, only those with a cost are listed.", "dim")
    if shown:
        print_table(_rows(saved, shown), "><<>><")
        say()
    for side, name in enumerate(saved.names):
        if own := [verdict for turn, verdict in enumerate(verdicts) if saved.side_at(turn) == side]:
            say(_summary(saved.draft, own, name))
    if not all(verdict.proven for verdict in verdicts):
        say("A ~ marks an estimate; a longer --time proves more.", "dim")


def _rows(saved: SavedDraft, verdicts: Mapping[int, Verdict]) -> list[list[str]]:
    draft = saved.draft
    scores = number_column(draft.pool, [verdict.value.score for verdict in verdicts.values()])
    costs = cost_column(draft.pool, [verdict.cost for verdict in verdicts.values()])
    return [["Turn", "Side", "Played", "Score", "Cost", "Better"]] + [
        [
            str(turn + 1),
            saved.names[saved.side_at(turn)],
            _label(draft, turn, saved.played[turn]),
            score if verdict.value.proven else f"~{score}",
            cost if verdict.proven else f"~{cost.replace('-', '0')}",
            _label(draft, turn, verdict.better) if verdict.better else "",
        ]
        for (turn, verdict), score, cost in zip(verdicts.items(), scores, costs, strict=True)
    ]


def _label(draft: Draft, turn: int, step: Step) -> str:
    position, name = position_of(draft), taken_name(draft.pool, step[0])
    if position.places(position.turns[turn]) and step != UNLISTED:
        return f"{name}@{'bench' if step[1] == NO_SLOT else draft.pool.slots[step[1]]}"
    return f"{name} (ban)" if position.turns[turn].bans else name


def _summary(draft: Draft, verdicts: Sequence[Verdict], name: str) -> str:
    proven = all(verdict.proven for verdict in verdicts)
    costs = [verdict.cost for verdict in verdicts if any(verdict.cost)]
    if not costs:
        return f"{name} played perfectly." if proven else f"No mistake by {name} was found."
    slots = sum(cost.fill_lead for cost in costs)
    score = plain(sum(Fraction(cost.score) for cost in costs if not cost.fill_lead))
    parts = [counted(slots, "slot") if slots else "", speller(draft.pool)(score) if score else ""]
    total = ("" if proven else "about ") + " and ".join(filter(None, parts))
    return f"{name} gave away {total} in {counted(len(costs), 'turn')}."
