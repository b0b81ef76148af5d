"""The exact solver and live assistant for drafts.

>>> import draftgame as dg
>>> dg.solve(dg.Draft([[4, 7], [5, 5], [0, 4]])).score
3

The names in `__all__` and those of `draftgame.theory` are public. Every other module is private.
"""

import importlib
from typing import TYPE_CHECKING, Any

from draftgame.engines.result import Interrupted, PickValue, Ranking, Result
from draftgame.engines.solver import Solver, analyze, solve
from draftgame.model import printable
from draftgame.model.draft import Draft, Move
from draftgame.model.errors import InputError
from draftgame.model.order import Turn
from draftgame.model.pool import Pool
from draftgame.model.rules import Rules
from draftgame.model.team import Placement, Team

if TYPE_CHECKING:
    from draftgame.engines.league.advice import Advice
    from draftgame.engines.league.planning import advise
    from draftgame.files.reading import read_pool
    from draftgame.model.league.league import League
    from draftgame.model.league.rules import Keeper, Unlisted
    from draftgame.teams.split import fair_split

__version__ = "0.2.0"

__all__ = [
    "Advice",
    "Draft",
    "InputError",
    "Interrupted",
    "Keeper",
    "League",
    "Move",
    "PickValue",
    "Placement",
    "Pool",
    "Ranking",
    "Result",
    "Rules",
    "Solver",
    "Team",
    "Turn",
    "Unlisted",
    "advise",
    "analyze",
    "fair_split",
    "read_pool",
    "solve",
]

# These load on first use, so that a program waits only for what it needs.
_LATER = {
    "Advice": "engines.league.advice",
    "advise": "engines.league.planning",
    "read_pool": "files.reading",
    "League": "model.league.league",
    "Keeper": "model.league.rules",
    "Unlisted": "model.league.rules",
    "fair_split": "teams.split",
}


def __getattr__(name: str) -> Any:
    if name not in _LATER:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_LATER[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_LATER})


def _describe(answer: object) -> str:
    from draftgame.report.describe import describe  # Only what prints an answer pays for this.

    return describe(answer)


printable.word_answers_with(_describe)
