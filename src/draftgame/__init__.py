"""The exact solver and live assistant for two-sided drafts.

>>> import draftgame as dg
>>> dg.solve(dg.Draft([[4, 7], [5, 5], [0, 4]])).score
3

The names in `__all__` and those of `draftgame.theory` are public. Every other module is private.
"""

from draftgame.engines.result import Interrupted, PickValue, Ranking, Result
from draftgame.engines.solver import Solver, analyze, solve
from draftgame.files.reading import read_pool
from draftgame.model import printable
from draftgame.model.draft import Draft, Move
from draftgame.model.errors import InputError
from draftgame.model.order import Turn
from draftgame.model.pool import Pool
from draftgame.model.rules import Rules
from draftgame.model.team import Placement, Team

__version__ = "0.1.0"

__all__ = [
    "Draft",
    "InputError",
    "Interrupted",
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
    "analyze",
    "read_pool",
    "solve",
]


def _describe(answer: object) -> str:
    from draftgame.report.describe import describe  # Only what prints an answer pays for this.

    return describe(answer)


printable.word_answers_with(_describe)
