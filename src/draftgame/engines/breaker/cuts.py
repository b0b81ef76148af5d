"""The two small games on each slot's best agents, whose values enclose a breaker draft's.

Both bounds hold under any order in which Alice has no ban. Bob fields nobody, so his bans are
picks.
"""

import heapq
from collections.abc import Sequence
from itertools import chain, filterfalse, islice
from operator import itemgetter
from typing import NamedTuple

from draftgame.model.assignment import contenders
from draftgame.model.draft import Draft
from draftgame.model.order import ALICE
from draftgame.model.position import Position

_FIRST_RANKS = 128


class Start(NamedTuple):
    """Alice's agents, and the turns left as `A` and `B`. `gone` were picked since `Cuts` began."""

    owned: Sequence[int]
    turns: str
    gone: tuple[int, ...] = ()

    def passed(self) -> "Start":
        return self._replace(turns=self.turns[1:])

    def after(self, agent: int) -> "Start":
        owned = [*self.owned, agent] if self.turns[0] == "A" else self.owned
        return Start(owned, self.turns[1:], (*self.gone, agent))


class Cut(NamedTuple):
    """The `agents` near the top of some slot, and each slot's best cell among all the others."""

    start: Start
    agents: list[int]
    outside: list[int]


class Cuts:
    """Makes the games of a position and those after it. Each numbers the cut's agents first."""

    def __init__(self, position: Position) -> None:
        self._rows, self._free, self.width = position.rows, position.free, position.width
        owned = contenders(self._rows, [agent for agent, _ in position.owned[ALICE]], self.width)
        self.start = Start(owned, "".join(["AB"[turn.side] for turn in position.turns_left]))
        self._columns = [list(map(itemgetter(slot), self._rows)) for slot in range(self.width)]
        self._ranks = 0
        self._rankings: list[list[int]] = []

    def cut(self, start: Start, depth: int) -> Cut:
        """The agents among the best `depth` of some slot, the strongest first."""
        self._rank(depth * self.width + len(start.gone) + 1)
        rankings = [list(filterfalse(start.gone.__contains__, r)) for r in self._rankings]
        agents = set(chain.from_iterable(islice(ranking, depth) for ranking in rankings))
        outside = [
            next((column[agent] for agent in ranking if agent not in agents), 0)
            for column, ranking in zip(self._columns, rankings, strict=True)
        ]
        return Cut(start, sorted(agents, key=lambda a: (-max(self._rows[a]), a)), outside)

    def lower_game(self, cut: Cut) -> Draft:
        """Alice keeps to the cut. If Bob picks outside it he has passed, which never helps him."""
        return self._game(cut, [], [])

    def upper_game(self, cut: Cut) -> Draft:
        """Bob keeps to the cut, and Alice gets something as good as every agent outside it.

        She owns a *phantom* for each slot, with the best outside cell there and nothing elsewhere.
        In a short draft that would save her precious turns. So there she has to pick stand-ins, who
        have all of those cells, and are too many for Bob to deny.
        """
        if self.is_short(cut):
            return self._game(cut, [cut.outside] * (cut.start.turns.count("B") + self.width), [])
        slots = range(self.width)
        return self._game(
            cut, [], [[cut.outside[s] * (s == slot) for s in slots] for slot in slots]
        )

    def is_short(self, cut: Cut) -> bool:
        """Whether the turns may run out before Alice has filled her lineup from outside the cut."""
        return any(cut.outside) and len(cut.start.turns) < len(cut.agents) + 3 * self.width

    def _game(self, cut: Cut, stand_ins: list[list[int]], phantoms: list[list[int]]) -> Draft:
        row_of = self._rows.__getitem__
        free = [*map(row_of, cut.agents), *stand_ins]
        # A pool cannot be empty, so Alice also owns a blank.
        rows = [*free, *map(row_of, cut.start.owned), *phantoms, [0] * self.width]
        turns = list(cut.start.turns[: len(free)])
        return Draft(rows, turns, breaker=True, alice=range(len(free), len(rows)))

    def _rank(self, ranks: int) -> None:
        """Finds at least so many of each slot's best agents, in one pass over the pool."""
        if ranks > self._ranks:
            self._ranks = ranks = max(4 * ranks, _FIRST_RANKS)
            self._rankings = [
                list(filter(cell, heapq.nlargest(ranks, self._free, key=cell)))
                for cell in (column.__getitem__ for column in self._columns)
            ]
