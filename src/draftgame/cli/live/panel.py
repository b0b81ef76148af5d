"""What is shown above the prompt: whose turn it is, and the suggestions so far."""

from collections.abc import Mapping
from typing import NamedTuple

from draftgame.cli.live.adviser import Advice
from draftgame.engines.result import Result
from draftgame.model.draft import Draft
from draftgame.model.order import SideName
from draftgame.model.text import safe
from draftgame.report.tables import ranking_table
from draftgame.report.wording import headline, ranking_headline

_PICKS_SHOWN = 5
_TURNS_AHEAD = 8


class Panel(NamedTuple):
    """Safe text. A part that is not known yet is empty."""

    turn: str
    headline: str
    picks: str
    question: str


def panel(advice: Advice, names: Mapping[SideName, str]) -> Panel:
    draft, answer, ranking = advice.draft, advice.answer, advice.picks
    if draft.turn is None:
        return Panel("", "", "", "undo, review or quit> ")
    if isinstance(answer, Result):
        suggestion = headline(answer, tuple(names.values()))
    else:
        suggestion = ranking_headline(answer, tuple(names.values())) if answer else ""
    return Panel(
        _turn(draft) + ("  (thinking)" if advice.thinking else ""),
        suggestion,
        ranking_table(ranking, _PICKS_SHOWN) if ranking else "",
        safe(f"{names[draft.turn.side]} {draft.turn.action}s> "),
    )


def _turn(draft: Draft) -> str:
    played = len(draft._steps)
    now, *ahead = map(str, draft.turns[played : played + _TURNS_AHEAD])
    more = ["..."] if played + _TURNS_AHEAD < len(draft.turns) else []
    return f"Turn {played + 1:,} of {len(draft.turns):,}: {' '.join([f'[{now}]', *ahead, *more])}"
