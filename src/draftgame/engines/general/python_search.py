"""The search in its plainest form, for numbers and pools too wide for the native core.

Read this first. The core in `cpp/search/` asks the same question in the same way, with more rules
for skipping work. `docs/search.md` has the overview.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from operator import ge, sub
from typing import NamedTuple

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.priced_lineup import PricedLineup
from draftgame.engines.general.search import Probe, Widths
from draftgame.model.order import ALICE, SIDES
from draftgame.model.position import NO_SLOT, Position, Step


class Node(NamedTuple):
    turn: int
    free: tuple[int, ...]
    lineups: tuple[PricedLineup, PricedLineup]

    @property
    def lead(self) -> int:
        return self.lineups[0].total - self.lineups[1].total


class PythonSearch:
    """Null-window alpha-beta with a table. It implements `Search`."""

    name = "python"

    def __init__(self, start: Position, memory_mb: int) -> None:
        self.nodes = 0
        self._rows = start.rows
        self._turns = start.turns
        self._commit = start.rules.commit
        lineups = [PricedLineup.of(start, side) for side in SIDES]
        self._path = [Node(start.played, tuple(start.free), (lineups[0], lineups[1]))]
        # For each position met, bounds on what the rest of the draft adds to Alice's lead.
        self._table: dict[object, tuple[int, int]] = {}
        cell_bytes = 40 + self._path[0].lineups[0].closed.bit_length() // 7
        entry_bytes = 600 + 8 * len(start.free) + (16 + cell_bytes) * (start.width + 2)
        self._capacity = max(1, memory_mb * 2**20 // entry_bytes)

    def push(self, step: Step) -> None:
        self._path.append(self._play(self._path[-1], step))

    def pop(self) -> None:
        self._path.pop()

    def bounds(self) -> tuple[int, int]:
        node = self._path[-1]
        lower, upper = self._ceilings(node, node.free)
        return node.lead + lower, node.lead + upper

    def first_choice(self, clock: Clock) -> Step | None:
        node = self._path[-1]
        return next(self._steps(node, self._live(node, clock), clock), None)

    def can_matter(self, agent: int) -> bool:
        return True

    def probe(self, target: int, clock: Clock, widths: Widths = None) -> Probe:
        return self._guarded(self._path[-1], target, clock, widths)

    def step_keeping(self, value: int, clock: Clock, widths: Widths = None) -> Step | None:
        node = self._path[-1]
        for step in self._steps(node, self._live(node, clock), clock):
            alice_moves = self._turns[node.turn].side == ALICE
            target = value if alice_moves else value + 1
            bound, _ = self._guarded(self._play(node, step), target, clock, widths)
            if (bound >= target) == alice_moves:
                return step
        return None

    def _guarded(self, node: Node, target: int, clock: Clock, widths: Widths) -> Probe:
        try:
            return self._search(node, target, clock, None if widths is None else tuple(widths))
        except RecursionError:  # With that many turns that matter, no proof is within reach.
            clock.give_up()
            raise OutOfTime from None

    def _search(self, node: Node, target: int, clock: Clock, widths: Widths) -> Probe:
        """A bound on the value: a lower one if it reaches `target`, and otherwise an upper one."""
        self.nodes += 1
        clock.spend(1)

        # 1. What is already known may answer the question.
        live, lead = self._live(node, clock), node.lead
        key = (node.turn, live, *(lineup.key for lineup in node.lineups), widths)
        lower, upper = self._table.get(key) or self._ceilings(node, live)
        if lead + lower >= target:
            return Probe(lead + lower, None)
        if lead + upper < target:
            return Probe(lead + upper, None)

        # 2. Alice needs one step that reaches the target, and Bob one that falls short.
        alice_moves = self._turns[node.turn].side == ALICE
        width = None if widths is None else [*widths[node.turn :], 1][0]
        bounds, winner = [], None
        for step in islice(self._steps(node, live, clock), width):
            bounds.append(self._search(self._play(node, step), target, clock, widths).bound)
            if (bounds[-1] >= target) == alice_moves:
                winner = step
                break
        best = max(bounds) if alice_moves else min(bounds)

        # 3. Remember it.
        if len(self._table) >= self._capacity:
            self._table.clear()
        self._table[key] = (best - lead, upper) if best >= target else (lower, best - lead)
        return Probe(best, winner)

    def _live(self, node: Node, clock: Clock) -> tuple[int, ...]:
        """The agents that would gain a side something. Prices only rise, so no other ever will."""
        if node.turn == len(self._turns):
            return ()
        floor, rows = _floor(node), self._rows
        free = clock.watching(node.free)
        return tuple(agent for agent in free if not all(map(ge, floor, rows[agent])))

    def _ceilings(self, node: Node, agents: Sequence[int]) -> tuple[int, int]:
        """No side loses by a pick, or gains more than each slot's best agent beats its price."""
        if not agents or node.turn == len(self._turns):
            return 0, 0
        tops = list(map(max, zip(*map(self._rows.__getitem__, agents), strict=True)))
        alice, bob = (
            sum(gain for gain in map(sub, tops, lineup.prices) if gain > 0)
            for lineup in node.lineups
        )
        return -bob, alice

    def _steps(self, node: Node, live: tuple[int, ...], clock: Clock) -> Iterator[Step]:
        """The steps worth trying, the most promising first."""
        if not live:
            return
        turn, (alice, bob), rows = self._turns[node.turn], node.lineups, self._rows
        floor = _floor(node)

        def promise(agent: int) -> tuple[int, int]:
            row = rows[agent]
            return alice.gain(row) + bob.gain(row), sum(map(max, row, floor))

        promises = {agent: promise(agent) for agent in clock.watching(live)}
        ranked = sorted(live, key=promises.__getitem__, reverse=True)
        if turn.bans or self._commit:
            # These can hurt the mover, so each agent counts, and a dead one serves as a pass.
            mover = node.lineups[turn.side]
            for agent in ranked + sorted(set(node.free).difference(live))[:1]:
                slots = [] if turn.bans else mover.slots_gaining(rows[agent])
                yield from ((agent, slot) for slot in [*slots, NO_SLOT])
            return
        # Dominance. If X matches Y wherever Y beats both sides' prices, then whoever would pick Y
        # can pick X, swap their roles from then on, and end with no worse a team against no
        # better a one. The ranking puts X first, and a dead agent is dominated by any live one.
        tried: list[list[int]] = []
        for agent in clock.watching(ranked):
            if not any(all(map(ge, other, rows[agent])) for other in tried):
                tried.append(list(map(max, rows[agent], floor)))
                yield agent, NO_SLOT

    def _play(self, node: Node, step: Step) -> Node:
        (agent, slot), turn = step, self._turns[node.turn]
        lineups = list(node.lineups)
        if not turn.bans:
            lineup, row = lineups[turn.side], self._rows[agent]
            lineups[turn.side] = lineup.commit(row, slot) if self._commit else lineup.add(row)
        place = node.free.index(agent)
        free = node.free[:place] + node.free[place + 1 :]
        return Node(node.turn + 1, free, (lineups[0], lineups[1]))


def _floor(node: Node) -> list[int]:
    """For each slot, the cell at or below which neither side would ever use an agent there."""
    return list(map(min, node.lineups[0].prices, node.lineups[1].prices))
