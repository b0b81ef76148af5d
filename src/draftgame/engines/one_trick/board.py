"""Which drafts are sums of one-trick tasks, and the way from such a draft to its tasks and back."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, compress, filterfalse, islice, repeat
from operator import itemgetter
from typing import cast, overload

from draftgame.engines.one_trick.task import Task
from draftgame.model.errors import InputError, quoted
from draftgame.model.order import ALICE, BOB, SIDES
from draftgame.model.pool import name_of
from draftgame.model.position import NO_SLOT, Position, Step


class NotOneTrick(InputError):  # noqa: N818 - it is an InputError
    """The one-trick algorithms do not hold for a draft. The message says why."""

    def __init__(self, reason: str) -> None:
        super().__init__(f"{reason}; use solve, which takes any draft")


class Board:
    """A draft as one `Task` for each slot. Raises `NotOneTrick` unless all of this holds:

    - Every agent that is free or owned counts in at most one slot, so the tasks are independent.
    - The turns left are picks and alternate, so the tasks form a sum in Milnor's sense.
    - There is a turn left for each live agent. A side can then treat the pick of a dead agent as
      the pick of some live one, and still finish its strategy before the turns run out.

    Breaker only closes every task to Bob. Commit closes a filled slot to its owner and changes
    nothing else, since a side's first agent for a task is the best that it will ever get.
    """

    def __init__(self, position: Position) -> None:
        self.position = position
        self.turns = len(position.turns) - position.played
        self.side = position.side or ALICE
        self.tasks: list[Task] = []
        self.live = 0
        rows = position.rows
        if not position.alternates(self.turns):
            raise NotOneTrick(
                "the one-trick algorithms need the turns left to be alternating picks"
            )
        owned = [agent for agent, _ in chain(*position.owned)]
        _check_agents(position, owned, [rows[agent] for agent in owned])
        self.free: Sequence[int] = position.free if position.gone else range(len(rows))
        self.rows = list(map(rows.__getitem__, self.free)) if position.gone else rows
        _check_agents(position, self.free, self.rows)
        if self.turns:
            self.tasks = [self._task(slot) for slot in range(position.width)]
            self.live = sum(len(task.weights) for task in self.tasks)
        if self.turns < self.live:
            raise NotOneTrick(
                f"the one-trick algorithms need a turn for each of the {self.live:,} agents that "
                f"can still matter, but the draft has {self.turns:,} left"
            )

    def value(self, lead: int) -> int:
        """The draft's value, from Alice's side, if the mover leads by so much from here."""
        return self._value_now + (lead if self.side == ALICE else -lead)

    def steps(self, slots: Sequence[int]) -> list[Step]:
        """The steps that take the best free agent of each of `slots` in turn."""
        queues = {slot: iter(self._best(slot, count)) for slot, count in Counter(slots).items()}
        agents = map(next, map(queues.__getitem__, slots))
        places = self._commitments(slots) if self.position.rules.commit else repeat(NO_SLOT)
        return list(zip(agents, places, strict=False))

    @cached_property
    def _value_now(self) -> int:
        return self.position.value

    def _task(self, slot: int) -> Task:
        position = self.position
        weights = sorted(filter(None, map(itemgetter(slot), self.rows)))
        floors = []
        for side in SIDES:
            holder = position.lineups[side].get(slot)
            if not position.fields(side) or (position.rules.commit and holder is not None):
                floors.append(weights[-1] if weights else 0)
            else:
                floors.append(0 if holder is None else position.rows[holder][slot])
        del weights[: bisect_right(weights, min(floors))]
        weights.reverse()
        return Task(weights, 0, (floors[ALICE], floors[BOB]))

    def _best(self, slot: int, count: int) -> list[int]:
        """A slot's best free agents, the earlier row first among equals."""
        rows, least = self.position.rows, self.tasks[slot].weights[count - 1]
        good = compress(self.free, map(least.__le__, map(itemgetter(slot), self.rows)))
        return sorted(good, key=lambda agent: rows[agent][slot], reverse=True)[:count]

    def _commitments(self, slots: Sequence[int]) -> Iterator[int]:
        tasks, side = list(self.tasks), self.side
        for slot in slots:
            yield slot if tasks[slot].gain(side) else NO_SLOT
            tasks[slot], side = tasks[slot].after(side), 1 - side


class Line(Sequence[Step]):
    """The best agent of each of `slots` in turn, then the others in the pool's order.

    The steps are made on demand, since a million of them cost more than solving the draft.
    """

    def __init__(self, board: Board, slots: Sequence[int]) -> None:
        self._board, self._slots = board, slots

    def __iter__(self) -> Iterator[Step]:
        return iter(self._all)

    def __len__(self) -> int:
        return self._board.turns

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | Sequence[Step]:
        return self._first if index == 0 and self._slots else self._all[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._all == tuple(other)

    def __hash__(self) -> int:
        return hash(self._all)

    @cached_property
    def _first(self) -> Step:
        return self._board.steps(self._slots[:1])[0]

    @cached_property
    def _all(self) -> tuple[Step, ...]:
        head = self._board.steps(self._slots)
        rest = filterfalse({agent for agent, _ in head}.__contains__, self._board.free)
        return tuple(islice(chain(head, zip(rest, repeat(NO_SLOT))), len(self)))


def _check_agents(position: Position, agents: Sequence[int], rows: Sequence[Sequence[int]]) -> None:
    least_zeros = position.width - 1
    tuples = cast("Sequence[tuple[int, ...]]", rows)
    if min(map(tuple.count, tuples, repeat(0)), default=least_zeros) < least_zeros:
        agent = next(a for a, row in zip(agents, rows, strict=True) if row.count(0) < least_zeros)
        first, second = islice(compress(position.pool.slots, position.rows[agent]), 2)
        raise NotOneTrick(
            f"{quoted(name_of(position.pool, agent))} is not a one-trick agent: it counts in both "
            f"{quoted(first)} and {quoted(second)}"
        )
