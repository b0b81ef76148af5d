"""What `print` shows for each kind of answer."""

from collections.abc import Callable
from typing import Any

from draftgame.engines.league.advice import Advice
from draftgame.engines.result import Ranking, Result
from draftgame.files.cautions import cautions
from draftgame.model.text import safe
from draftgame.report.league_wording import describe_advice
from draftgame.report.splits import describe_split
from draftgame.report.wording import describe_ranking, describe_result
from draftgame.teams.split import Split

_WORDING: dict[type, Callable[[Any], str]] = {
    Result: describe_result,
    Ranking: describe_ranking,
    Advice: describe_advice,
    Split: describe_split,
}


def describe(answer: object) -> str:
    text = next(word for kind, word in _WORDING.items() if isinstance(answer, kind))(answer)
    if isinstance(answer, Result | Ranking) and (notes := cautions(answer.draft)):
        text += "\n" + "".join(f"\nNote: {safe(note)}." for note in notes)
    return text
