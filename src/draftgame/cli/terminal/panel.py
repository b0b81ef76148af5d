"""What is shown above the prompt: whose turn it is, and the suggestions so far."""

from typing import NamedTuple

from draftgame.engines.result import Result
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.exact import ExactAdviser
from draftgame.live.saving import SoloDraft
from draftgame.model.text import safe
from draftgame.report.tables import ranking_table
from draftgame.report.wording import headline, ranking_headline

Live = SoloDraft[SavedDraft, ExactAdviser]
_PICKS_SHOWN = 5
_TURNS_AHEAD = 8


class Panel(NamedTuple):
    """Safe text. A part that is not known yet is empty."""

    turn: str
    headline: str
    picks: str
    question: str


def panel(live: Live) -> Panel:
    saved, is_thinking = live.saved, live.is_thinking
    turns, played, study = saved.draft.turns, len(saved.played), live.adviser.studies[saved.played]
    if saved.side is None:
        return Panel("", "", "", "undo, review or quit> ")
    answer, picks = study.answer, study.picks
    if isinstance(answer, Result):
        suggestion = headline(answer, saved.names)
    else:
        suggestion = ranking_headline(answer, saved.names) if answer else ""
    now, *ahead = map(str, turns[played : played + _TURNS_AHEAD])
    order = " ".join([f"[{now}]", *ahead, *(["..."] if turns[played + _TURNS_AHEAD :] else [])])
    return Panel(
        f"Turn {played + 1:,} of {len(turns):,}: {order}{'  (thinking)' if is_thinking else ''}",
        safe(f"Stopped: {live.failure}") if live.failure else suggestion,
        ranking_table(picks, _PICKS_SHOWN) if picks else "",
        safe(f"{saved.names[saved.side]} {turns[played].action}s> "),
    )
