"""Seeded families of random pools."""

import random
from collections.abc import Callable

from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import check_size
from draftgame.model.names import suggestion

MAX_LARGEST = 10**12

# Gives a whole number from 0 to one less than its argument.
_Draw = Callable[[int], int]


def _dense(draw: _Draw, tasks: int, largest: int) -> list[int]:
    return [1 + draw(largest) for _ in range(tasks)]


def _one_trick(draw: _Draw, tasks: int, largest: int) -> list[int]:
    row, task = [0] * tasks, draw(tasks)
    row[task] = 1 + draw(largest)
    return row


def _two_trick(draw: _Draw, tasks: int, largest: int) -> list[int]:
    row = _one_trick(draw, tasks - 1, largest)
    row.insert(draw(tasks), 1 + draw(largest))
    return row


def _correlated(draw: _Draw, tasks: int, largest: int) -> list[int]:
    talent = draw(largest)
    return [1 + (2 * talent + draw(largest)) // 3 for _ in range(tasks)]


FAMILIES = {
    "dense": _dense,
    "one-trick": _one_trick,
    "two-trick": _two_trick,
    "correlated": _correlated,
}


def generate_rows(
    family: str, agents: int, tasks: int, seed: int, *, index: int = 0, largest: int = 100
) -> list[list[int]]:
    """Pool number `index` of a family's stream `seed`. It is the same on every machine.

    >>> generate_rows("two-trick", agents=2, tasks=3, seed=0)
    [[0, 81, 77], [53, 31, 0]]
    """
    _check(family, agents, tasks, largest)
    # Python promises that this seeder and random() never change, unlike randrange and the rest.
    source = random.Random(0)
    source.seed(f"{family} {agents} {tasks} {seed} {index}", version=2)
    uniform = source.random

    def draw(count: int) -> int:
        return int(uniform() * count)

    return [FAMILIES[family](draw, tasks, largest) for _ in range(agents)]


def _check(family: str, agents: int, tasks: int, largest: int) -> None:
    if family not in FAMILIES:
        raise InputError(f"unknown family {quoted(family)}; {suggestion(family, list(FAMILIES))}")
    if agents < 1:
        raise InputError(f"a pool needs 1 or more agents, not {agents}")
    if tasks < (fewest := 2 if family == "two-trick" else 1):
        raise InputError(f"a {family} pool needs {fewest} or more tasks, not {tasks}")
    check_size(agents, tasks)
    if not 1 <= largest <= MAX_LARGEST:
        raise InputError(f"the largest cell is from 1 to {MAX_LARGEST:,}, not {quoted(largest)}")
