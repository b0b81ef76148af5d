"""The results of *A two-player version of the assignment problem*, as functions.

>>> from draftgame import Draft, theory
>>> theory.two_task_candidates(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))
('Y', 'X')

docs/paper.md maps each result to its function and its command.
"""

from draftgame.files.formats.qdimacs import Formula, read_qdimacs
from draftgame.teams.split import Split, fair_split
from draftgame.theory.explanation import Explanation, explain
from draftgame.theory.hypergraph import Hypergraph, maker_breaker_hypergraph
from draftgame.theory.lemmas import (
    dominated_agents,
    dominating_agent,
    dominating_pair,
    score_bounds,
    two_task_candidates,
)
from draftgame.theory.one_trick import solve_one_trick, solve_two_tasks
from draftgame.theory.reduction import Decision, Reduction, decide, reduce_formula
from draftgame.theory.sums import copies, sum_of
from draftgame.theory.thermography import Thermograph, thermograph

__all__ = [
    "Decision",
    "Explanation",
    "Formula",
    "Hypergraph",
    "Reduction",
    "Split",
    "Thermograph",
    "copies",
    "decide",
    "dominated_agents",
    "dominating_agent",
    "dominating_pair",
    "explain",
    "fair_split",
    "maker_breaker_hypergraph",
    "read_qdimacs",
    "reduce_formula",
    "score_bounds",
    "solve_one_trick",
    "solve_two_tasks",
    "sum_of",
    "thermograph",
    "two_task_candidates",
]
