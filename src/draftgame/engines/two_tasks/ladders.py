"""The search of a two-task draft, in which each pick is the best free agent of a task.

That is enough by the paper's two-task lemma. A side *needs* a task while the best free agent would
improve its lineup there. Prices only rise, so a need never comes back. Within six turns the score
is all but settled, or each side needs one task and not the same one. That is a *ladder*, which one
scan solves.

A *lead* is the mover's final total less the other side's.
"""

from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import filterfalse
from operator import itemgetter
from typing import NamedTuple

from draftgame.engines.clock import Clock

TURNS_BETWEEN_CHECKS = 4096
_NOBODY = -1
_LEADERS = 128

# A lead, and the picks that reach it, until no agent can help either side.
Play = tuple[int, list[int]]


class Lineup(NamedTuple):
    """All that matters of a team: its best total, and its best cell in each task."""

    fielded: bool = True
    total: int = 0
    best: tuple[int, int] = (0, 0)

    def plus(self, x: int, y: int) -> "Lineup":
        if not self.fielded:
            return self
        best_x, best_y = self.best
        total = max(self.total, x + best_y, best_x + y)
        return Lineup(True, total, (max(x, best_x), max(y, best_y)))

    def price(self, task: int) -> int:
        """The cell that a newcomer must beat in a task."""
        return self.total - self.best[1 - task]


class Node(NamedTuple):
    """A position, with so many `turns` left. `gone` were picked since the search's start."""

    mover: Lineup
    other: Lineup
    turns: int
    gone: tuple[int, ...] = ()

    def passed(self) -> "Node":
        return Node(self.other, self.mover, self.turns - 1, self.gone)


class _Horizon(NamedTuple):
    """A ladder that outlasts `turns` goes the mover's way if `hopeful`, or else the other's."""

    turns: int
    hopeful: bool

    def turned(self) -> "_Horizon":
        return _Horizon(self.turns, not self.hopeful)


class Ladders:
    """Solves the positions that follow from one set of `free` agents."""

    def __init__(self, rows: Sequence[Sequence[int]], free: Sequence[int], clock: Clock) -> None:
        self.nodes = 0
        self._clock = clock
        # Each ends in the cell of _NOBODY. A lone task is joined by a blank one.
        self._columns = [
            [*map(itemgetter(task), rows), 0] if task < len(rows[0]) else [0] * (len(rows) + 1)
            for task in (0, 1)
        ]
        self._free = free
        self._leaders = [nlargest(_LEADERS, free, key=cells.__getitem__) for cells in self._columns]
        self._followers: dict[int, list[int]] = {}
        self._beyond = sum(map(max, self._columns)) + 1

    def cells(self, agent: int) -> tuple[int, int]:
        return self._columns[0][agent], self._columns[1][agent]

    def ranking(self, task: int) -> Iterator[int]:
        """A task's agents, the best first. Only a long ladder needs them all sorted."""
        yield from self._leaders[task]
        if task not in self._followers:
            ranked = sorted(self._free, key=self._columns[task].__getitem__, reverse=True)
            self._followers[task] = [*ranked[_LEADERS:], _NOBODY]
        yield from self._followers[task]

    def after(self, node: Node, agent: int) -> Node:
        mover = node.mover.plus(*self.cells(agent))
        return Node(node.other, mover, node.turns - 1, (*node.gone, agent))

    def best_play(self, node: Node) -> Play:
        """Raises `OutOfTime`."""
        return self._search(node, -self._beyond, self._beyond, _Horizon(node.turns, False))

    def lead_between(self, node: Node, lower: int, upper: int) -> int:
        """The lead, given bounds on it. Raises `OutOfTime`."""
        lead, _ = self._search(node, lower, upper, _Horizon(node.turns, False))
        return min(max(lead, lower), upper)

    def bounds(self, node: Node, turns: int) -> tuple[Play, int]:
        """From so many turns of each ladder: a play that the mover is sure of, and a ceiling."""
        sure, hoped = (
            self._search(node, -self._beyond, self._beyond, _Horizon(turns, hopeful))
            for hopeful in (False, True)
        )
        return sure, hoped[0]

    def _ranked(self, task: int, gone: Sequence[int] | set[int]) -> Iterator[int]:
        return filterfalse(gone.__contains__, self.ranking(task))

    def _search(self, node: Node, floor: int, ceiling: int, horizon: _Horizon) -> Play:
        """Alpha-beta. A lead on or outside the window's edge is only a bound, and has no line."""
        self.nodes += 1
        tops = [next(self._ranked(task, node.gone)) for task in (0, 1)]
        mine, theirs = (
            [t for t in (0, 1) if side.fielded and self._columns[t][tops[t]] > side.price(t)]
            for side in (node.mover, node.other)
        )
        # If neither side needs one task, the best agent of the other dominates everyone.
        picks = dict.fromkeys(tops[task] for task in mine + theirs)
        if not picks or not node.turns:
            return node.mover.total - node.other.total, []
        if len(mine) == len(theirs) == 1 and len(picks) == 2:
            return self._ladder(node, mine[0], floor, ceiling, horizon)
        line: list[int] = []
        for agent in picks:
            lead, rest = self._search(self.after(node, agent), -ceiling, -floor, horizon.turned())
            if -lead > floor:
                floor, line = -lead, [agent, *rest]
            if floor >= ceiling:
                break
        return floor, line

    def _ladder(self, node: Node, task: int, floor: int, ceiling: int, horizon: _Horizon) -> Play:
        """As `_search`, where the mover needs only `task`, and the other side only the other task.

        `floor` is the best lead at which the mover could have left the ladder so far, and `ceiling`
        the other side's best. Once they cross, the side that could leave earlier would have.
        """
        exits: list[tuple[int, tuple[int, ...]]] = [(0, ()), (0, ())]
        denied: list[int] = []
        for turn, (lead, picks) in enumerate(self._exits(node, task, denied)):
            side = turn % 2
            if side == 0 and lead > floor:
                floor, exits[0] = lead, (turn, picks)
            elif side == 1 and lead < ceiling:
                ceiling, exits[1] = lead, (turn, picks)
            if floor >= ceiling:
                side = 1 - side
                break
            if turn == horizon.turns:
                side = horizon.hopeful
                break
            if (turn + 1) % TURNS_BETWEEN_CHECKS == 0:
                self._clock.check()
        self.nodes += len(denied)
        turn, picks = exits[side]
        return ceiling if side else floor, [*denied[:turn], *picks]

    def _exits(
        self, node: Node, task: int, denied: list[int]
    ) -> Iterator[tuple[int, tuple[int, ...]]]:
        """For each turn of a ladder, the lead and the last picks if the side on turn leaves it.

        To leave, a side takes what it needs, and then so does its foe. To stay, it takes what its
        foe needs, who is added to `denied`. The turns end where staying is plainly no better.
        """
        gone, sign = set(node.gone), 1
        own_cells, foe_cells = self._columns[task], self._columns[1 - task]
        own_queue, foe_queue = self._ranked(task, gone), self._ranked(1 - task, gone)
        own, foe = next(own_queue), next(foe_queue)
        # A side's total is now a constant, plus the best cell that it has for the task it needs.
        own_held, foe_held = node.mover.price(task), node.other.price(1 - task)
        base = node.mover.total - own_held - node.other.total + foe_held
        for turns_after in reversed(range(node.turns)):
            own_final = max(own_held, own_cells[own])
            if not turns_after:
                yield base + sign * (own_final - foe_held), (own,)
                return
            reply = next(foe_queue) if foe == own else foe
            yield base + sign * (own_final - max(foe_held, foe_cells[reply])), (own, reply)
            if foe == own or foe_cells[foe] <= foe_held:
                return
            gone.add(foe)
            denied.append(foe)
            own_held, foe_held = foe_held, max(own_held, own_cells[foe])
            own, foe, sign = next(foe_queue), own, -sign
            own_cells, foe_cells, own_queue, foe_queue = foe_cells, own_cells, foe_queue, own_queue
