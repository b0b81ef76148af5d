"""The paper's algorithms for one-trick agents, each under its own name."""

from draftgame.engines.clock import Clock, checked_clock
from draftgame.engines.dispatch import DEFAULT_MEMORY_MB
from draftgame.engines.job import finish
from draftgame.engines.one_trick.jobs import OneTrickPlay, TwoTaskPlay
from draftgame.engines.result import Result
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError


def solve_two_tasks(draft: Draft) -> Result:
    """Solves a draft of one-trick agents on at most two tasks, in linear time after sorting.

    It takes the drafts that `solve_one_trick` takes, and raises `InputError` for any other.

    >>> result = solve_two_tasks(Draft({"X": [10, 0], "Y": [7, 0], "Z": [0, 9], "W": [0, 2]}))
    >>> result.score, result.pick, result.engine
    (4, 'Z', 'two-task')
    """
    if position_of(draft).width > 2:
        raise InputError(
            f"the two-task algorithm takes at most two slots, not {len(draft.pool.slots):,}; "
            "use solve_one_trick or solve"
        )
    return TwoTaskPlay(draft, Clock()).result()


def solve_one_trick(draft: Draft, *, time_limit: float | None = None) -> Result:
    """Solves a draft of one-trick agents by dynamic programming over reduced positions.

    Every agent must count in at most one slot, and the turns left must be alternating picks, one
    at least for each agent that can still improve a side. Otherwise it raises `InputError`.
    Keepers, turns already played and every special rule are allowed. For n agents on t tasks
    there are O(n^t) reduced positions, of which few are visited. After `time_limit` seconds the
    result is unproven, with guaranteed bounds.

    >>> result = solve_one_trick(Draft([[9, 0, 0], [4, 0, 0], [0, 8, 0], [0, 0, 6], [0, 0, 5]]))
    >>> result.score, result.pick, result.engine
    (4, 'a3', 'one-trick')
    """
    clock = checked_clock(time_limit)
    return finish(OneTrickPlay(draft, clock, DEFAULT_MEMORY_MB), clock)
