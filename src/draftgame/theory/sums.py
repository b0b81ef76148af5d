"""Sums of drafts: the parts share the turns, and each keeps its own agents and tasks."""

from collections.abc import Sequence

from draftgame.model.choices import Choice
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import check_size
from draftgame.model.numbers import Cell
from draftgame.model.order import ALICE, BOB, SIDES
from draftgame.model.pool import Pool
from draftgame.model.position import NO_SLOT


def sum_of(*drafts: Draft, first: str = "alice") -> Draft:
    """The sum of drafts or positions: a turn is a pick in any one part, and their scores add.

    The sides alternate until the pool is empty, `first` starting, whoever was to move in a part.
    Agents and slots carry the number of their part, and agents already owned become keepers. The
    parts must have the same rules, and each must alternate picks until its own pool is empty.

    >>> from draftgame import solve
    >>> both = sum_of(Draft({"X": [5], "Y": [1]}), Draft({"X": [3]}))
    >>> both.free, both.pool.slots, solve(both).score
    (('X (1)', 'Y (1)', 'X (2)'), ('t1 (1)', 't1 (2)'), 2)
    """
    if not drafts:
        raise InputError("a sum needs at least one draft")
    for draft in drafts:
        require_alternation(draft, "a sum")
    rules = drafts[0].rules
    if any(draft.rules != rules for draft in drafts):
        raise InputError("the parts of a sum have different rules; give them all the same")

    keepers: list[list[Choice]] = [[] for _ in SIDES]
    excluded: list[int] = []
    row = column = 0
    for draft in drafts:
        out = set(position_of(draft).gone)
        for side, owned in enumerate(position_of(draft).owned):
            for agent, slot in owned:
                keepers[side].append((row + agent, NO_SLOT if slot == NO_SLOT else column + slot))
                out.remove(agent)
        excluded += [row + agent for agent in out]
        row, column = row + len(draft.pool), column + len(draft.pool.slots)
    check_size(row, column)
    return Draft(
        _side_by_side(drafts, column),
        first=first,
        breaker=rules.breaker,
        commit=rules.commit,
        must_fill=rules.must_fill,
        minimize=rules.minimize,
        alice=keepers[ALICE],
        bob=keepers[BOB],
        exclude=excluded,
    )


def copies(draft: Draft, n: int, *, first: str = "alice") -> Draft:
    """The sum of `n` copies of a draft or position, which the paper writes nG.

    >>> from draftgame import solve
    >>> draft = Draft([[4, 7], [5, 5], [0, 4]])
    >>> solve(draft).score, solve(copies(draft, 2)).score
    (3, 0)
    """
    require_alternation(draft, "a sum")
    if not isinstance(n, int) or n < 1:
        raise InputError(f"the number of copies is a whole number from 1 up, not {quoted(n)}")
    check_size(n * len(draft.pool), n * len(draft.pool.slots))
    return sum_of(*[draft] * n, first=first)


def require_alternation(draft: Draft, subject: str) -> None:
    """Refuses a draft unless the sides pick in turn from here until the pool is empty."""
    if not isinstance(draft, Draft):
        raise InputError(f"{subject} needs a Draft, not a {type(draft).__name__}")
    turns, free = position_of(draft).turns_left, position_of(draft).free
    if any(turn.bans for turn in turns):
        raise InputError(f"{subject} is not defined with bans to come; play them, or drop them")
    if any(map(tuple.__eq__, turns, turns[1:])):
        raise InputError(f"{subject} is defined for alternating turns only; use that order")
    if len(turns) < len(free):
        raise InputError(
            f"{subject} needs the draft to run until the pool is empty, but its turns leave "
            f"{len(free) - len(turns):,} of the agents free; set picks to 'all'"
        )


def _side_by_side(drafts: Sequence[Draft], width: int) -> Pool:
    """One pool in which each part's agents are blank in every other part's slots."""
    rows: list[tuple[Cell, ...]] = []
    names: list[str] = []
    slots: list[str] = []
    for number, draft in enumerate(drafts, 1):
        before = (None,) * len(slots)
        slots += [f"{slot} ({number})" for slot in draft.pool.slots]
        after = (None,) * (width - len(slots))
        rows += [(*before, *row, *after) for row in position_of(draft).cells]
        names += [f"{name} ({number})" for name in draft.pool.names]
    return Pool(rows, names=names, tasks=slots, timed=all(draft.pool.timed for draft in drafts))
