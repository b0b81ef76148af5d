"""Exact algorithms for pools whose agents each count in at most one slot.

`board` says where they hold. `two_tasks` is the linear algorithm, and `search` the dynamic
programme for any number of tasks.
"""

from draftgame.engines.one_trick.jobs import (
    pick_values_if_one_trick,
    solve_if_one_trick,
    solve_one_trick,
    solve_two_tasks,
)

__all__ = ["pick_values_if_one_trick", "solve_if_one_trick", "solve_one_trick", "solve_two_tasks"]
