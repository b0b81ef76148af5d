"""The paper's algorithm for one-trick agents on two tasks: linear after sorting.

Within a few turns every line reaches a *fight*, where each side can gain in one task only. On its
turn a side either takes its gain, after which the other takes its own and all is over, or denies
the other an agent. One scan solves a fight.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, cycle, islice, pairwise, repeat, takewhile
from operator import sub

from draftgame.engines.one_trick.task import Task


def best_play(tasks: Sequence[Task], side: int) -> tuple[int, list[int]]:
    """The mover's lead, and the task picked from on each turn until every agent is dead.

    >>> best_play([Task([10, 7, 1]), Task([9, 2])], 0)
    (4, [1, 0, 0, 1])
    """
    first, second = [*tasks, Task(()), Task(())][:2]
    # The openings, each after the one that it continues. None is longer than four turns.
    openings: list[tuple[tuple[int, ...], list[Task], int]] = [((), [first, second], side)]
    for line, pair, mover in openings:
        if _own_task(pair, mover) is None:
            for index, task in enumerate(pair):
                if not task.is_closed:
                    after = [*pair[:index], task.after(mover), *pair[index + 1 :]]
                    openings.append(((*line, index), after, 1 - mover))

    solved: dict[tuple[int, ...], tuple[int, list[int]]] = {}
    for line, pair, mover in reversed(openings):
        own = _own_task(pair, mover)
        if own is not None:
            solved[line] = _fight(pair, mover, own)
            continue
        leads = {
            index: task.gain(mover) - solved[(*line, index)][0]
            for index, task in enumerate(pair)
            if not task.is_closed
        }
        best = max(leads, key=leads.__getitem__)
        solved[line] = leads[best], [best, *solved[(*line, best)][1]]
    return solved[()]


def _own_task(pair: list[Task], mover: int) -> int | None:
    """In a fight, the task where the mover may gain. `None` if this is not yet a fight."""
    for own in (0, 1):
        if not pair[own].gain(1 - mover) and not pair[1 - own].gain(mover):
            return own
    return None


def _fight(pair: list[Task], mover: int, own: int) -> tuple[int, list[int]]:
    lead, denials = _scan(_gains(pair[own], mover), _gains(pair[1 - own], 1 - mover))
    line = list(islice(cycle((1 - own, own)), denials))
    pair = [task._replace(taken=task.taken + line.count(i)) for i, task in enumerate(pair)]
    side = (mover + denials) % 2
    # A side with nothing left to gain denies instead, which is no worse than a pass.
    while live := [index for index in (0, 1) if not pair[index].is_closed]:
        index = next((index for index in live if pair[index].gain(side)), live[0])
        line.append(index)
        pair[index] = pair[index].after(side)
        side = 1 - side
    return lead, line


def _scan(mine: Iterator[int], theirs: Iterator[int]) -> tuple[int, int]:
    """The mover's lead in a fight, and how many denials come before a side takes its gain.

    This is the paper's recurrence for A(i) and B(i), run forwards so that it can end early.
    `floor` is the best lead at which the mover could have stopped so far and `ceiling` the
    opponent's best. Once they cross, the side that stopped earlier would not have played on.
    """
    offers = zip(mine, pairwise(theirs), strict=False)
    gain, (loss, next_loss) = next(offers)
    floor, ceiling = gain - loss, gain - next_loss
    floor_turn, ceiling_turn, turn = 0, 1, 0
    while floor < ceiling:
        gain, (loss, next_loss) = next(offers)
        turn += 2
        if gain - loss >= ceiling:
            return ceiling, ceiling_turn
        if gain - loss > floor:
            floor, floor_turn = gain - loss, turn
        if gain - next_loss < ceiling:
            ceiling, ceiling_turn = gain - next_loss, turn + 1
    return floor, floor_turn


def _gains(task: Task, side: int) -> Iterator[int]:
    """What each free agent in turn would gain a side, and then zeros for ever."""
    floor = task.floors[side]
    useful = takewhile(floor.__lt__, islice(task.weights, task.taken, None))
    return chain(map(sub, useful, repeat(floor)), repeat(0))
