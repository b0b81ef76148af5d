"""The value of every pick in a one-trick position.

A better agent of the same task is at least as good a pick, and any agent is at least as good as a
dead one. So along a task the values fall, and two equal values settle every agent between them.
"""

from collections import deque
from collections.abc import Iterator
from itertools import accumulate

from draftgame.engines.answers import between
from draftgame.engines.clock import Clock
from draftgame.engines.one_trick.board import Board
from draftgame.engines.one_trick.sum_search import Search, bounds
from draftgame.engines.one_trick.task import Task
from draftgame.engines.one_trick.two_tasks import best_play
from draftgame.engines.result import Value

# So many of each task's best picks get quick bounds before any pick is searched.
_QUICKLY_BOUNDED = 8

Bounds = tuple[int, int]


class PickValues:
    """Bounds on the mover's lead after each pick, which `run` closes."""

    def __init__(self, board: Board, clock: Clock, search: Search, *, two_tasks: bool) -> None:
        self._board, self._clock, self._search, self._two_tasks = board, clock, search, two_tasks
        # A pick is a slot and a rank among its distinct weights. The last rank is a dead agent.
        self._weights = [list(dict.fromkeys(task.weights)) for task in board.tasks]
        self._known: list[dict[int, Bounds]] = [{} for _ in board.tasks]
        self._best = next(self._leads(board.tasks, board.side))[1]
        lower, upper = next(self._leads(board.tasks, 1 - board.side))
        self._passing = -upper, -lower

    def run(self) -> None:
        """Raises `OutOfTime`, keeping what was found until then."""
        board = self._board
        for rank in range(0 if self._two_tasks else _QUICKLY_BOUNDED):
            for slot, weights in enumerate(self._weights):
                if rank < len(weights):
                    next(self._narrow(slot, rank))
        spans = deque((slot, 0, len(ranks)) for slot, ranks in enumerate(self._weights) if ranks)
        for slot, _, _ in sorted(spans, key=lambda span: -self._bounds(span[0], 0)[1]):
            deque(self._narrow(slot, 0), 0)
        for lower, upper in self._leads(board.tasks, 1 - board.side):
            self._passing = -upper, -lower
        while spans:
            slot, first, last = spans.popleft()
            if last - first > 1 and self._bounds(slot, first) != self._bounds(slot, last):
                middle = (first + last) // 2
                deque(self._narrow(slot, middle), 0)
                spans += [(slot, first, middle), (slot, middle, last)]

    def by_agent(self) -> dict[int, Value]:
        """Each free agent's estimate and bounds, as values from Alice's side."""
        values = {self._passing: self._values(self._passing)}
        by_weight = []
        for slot, weights in enumerate(self._weights):
            ranked = self._ranked(slot)
            values |= {leads: self._values(leads) for leads in set(ranked)}
            by_weight.append(dict(zip(weights, map(values.__getitem__, ranked), strict=True)))
        dead = values[self._passing]
        return {
            agent: by_weight[row.index(weight)].get(weight, dead)
            for agent, row, weight in zip(
                self._board.free, self._board.rows, map(sum, self._board.rows), strict=True
            )
        }

    def _values(self, leads: Bounds) -> Value:
        return between(*map(self._board.value, leads))

    def _bounds(self, slot: int, rank: int) -> Bounds:
        if rank == len(self._weights[slot]):
            return self._passing
        return self._known[slot].get(rank, (self._passing[0], self._best))

    def _ranked(self, slot: int) -> list[Bounds]:
        """The bounds at each rank, tightened by those of the better and the worse agents."""
        lowers = [self._passing[0]] * len(self._weights[slot])
        uppers = [self._best] * len(lowers)
        for rank, (lower, upper) in self._known[slot].items():
            lowers[rank], uppers[rank] = max(lower, lowers[rank]), min(upper, self._best)
        rising = list(accumulate(reversed(lowers), max))
        return list(zip(reversed(rising), accumulate(uppers, min), strict=True))

    def _narrow(self, slot: int, rank: int) -> Iterator[None]:
        """Records ever closer bounds on one pick, pausing after each."""
        self._clock.check()
        side, tasks = self._board.side, list(self._board.tasks)
        task = tasks[slot]
        place = task.weights.index(self._weights[slot][rank])
        tasks[slot], gain = task.after_any(side, place), task.gain(side, place)
        for lower, upper in self._leads(tasks, 1 - side):
            self._known[slot][rank] = gain - upper, gain - lower
            yield

    def _leads(self, tasks: list[Task], side: int) -> Iterator[Bounds]:
        """Ever closer bounds on the mover's lead. The first take no search."""
        if self._two_tasks:
            lead, _ = best_play(tasks, side)
            yield lead, lead
            return
        search = self._search
        search.make_room()
        sure, position = search.games.position(list(map(search.games.shared, tasks)), side)
        first = bounds(position, side)
        yield sure + first[0], sure + first[1]
        for lower, upper in search.narrow(position, side, *first):
            yield sure + lower, sure + upper
