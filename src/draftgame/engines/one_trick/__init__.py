"""Exact algorithms for pools whose agents each count in at most one slot.

`board` says where they hold. `two_tasks` is the linear algorithm, and `sum_search` the
dynamic programme for any number of tasks.
"""
