"""The two-task algorithm as jobs. It holds for alternating picks on two slots, without commit."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain

from draftgame.engines.answers import Effort, between, ranking_of, result_of, whole_line
from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.result import Ranking, Result, Value
from draftgame.engines.two_tasks.ladders import TURNS_BETWEEN_CHECKS, Ladders, Lineup, Node, Play
from draftgame.model.draft import Draft, position_of
from draftgame.model.order import SIDES
from draftgame.model.position import NO_SLOT, Position

ENGINE = "two-task"
# Bounds look this far down each ladder. They are due at once, so they never read the clock.
_QUICK_TURNS = TURNS_BETWEEN_CHECKS // 4


class LadderPlay:
    """The value and the line. Without `line`, only its first turn is given."""

    def __init__(self, draft: Draft, clock: Clock, *, line: bool = True) -> None:
        self._draft, self._clock, self._wants_line = draft, clock, line
        self._position = position_of(draft)
        self._ladders, self._root = _start(self._position, clock)
        self._best: Play | None = None

    def run(self) -> None:
        with suppress(OutOfTime):
            self._best = self._ladders.best_play(self._root)

    def result(self) -> Result:
        position, best = self._position, self._best
        (lower, picks), upper = (best, best[0]) if best else self._bounds
        if self._wants_line or not picks:
            steps = whole_line(position, picks, settled=best is not None)
        else:
            steps = [(picks[0], NO_SLOT)]
        value = between(position.sign * lower, position.sign * upper)
        effort = Effort(ENGINE, self._ladders.nodes, self._clock)
        return result_of(self._draft, value, steps, effort, proven=best is not None)

    @cached_property
    def _bounds(self) -> tuple[Play, int]:
        return self._ladders.bounds(self._root, _QUICK_TURNS)


class LadderRanker:
    """The value of each of `agents`, from those that top a task downwards.

    No pick beats best play, and none is worse than a pass, since an extra agent never hurts.
    """

    def __init__(self, draft: Draft, clock: Clock, agents: Sequence[int]) -> None:
        self._draft, self._clock, self._agents = draft, clock, agents
        self._ladders, self._root = ladders, root = _start(position_of(draft), clock)
        self._best = ladders.bounds(root, _QUICK_TURNS)[1]
        self._passing = -ladders.bounds(root.passed(), _QUICK_TURNS)[1]
        self._leads: dict[tuple[int, int], int] = {}  # By the pick's cells.

    def run(self) -> None:
        ladders, root, wanted = self._ladders, self._root, set(self._agents)
        with suppress(OutOfTime):
            self._best = ladders.best_play(root)[0]
            self._passing = -ladders.best_play(root.passed())[0]
            if self._passing == self._best:
                return
            for agent in chain.from_iterable(zip(*map(ladders.ranking, (0, 1)), strict=True)):
                if agent in wanted and (cells := ladders.cells(agent)) not in self._leads:
                    self._clock.check()
                    after = ladders.after(root, agent)
                    self._leads[cells] = -ladders.lead_between(after, -self._best, -self._passing)

    def result(self) -> Ranking:
        values = {agent: self._value(agent) for agent in self._agents}
        return ranking_of(self._draft, values, Effort(ENGINE, self._ladders.nodes, self._clock))

    def _value(self, agent: int) -> Value:
        sign, lead = position_of(self._draft).sign, self._leads.get(self._ladders.cells(agent))
        if lead is not None:
            return between(sign * lead, sign * lead)
        _, lower, upper = between(sign * self._passing, sign * self._best)
        return sign * self._passing, lower, upper


def _start(position: Position, clock: Clock) -> tuple[Ladders, Node]:
    ladders = Ladders(position.rows, position.free, clock)
    lineups = [Lineup(position.fields(side)) for side in SIDES]
    for side in SIDES:
        for agent, _ in position.owned[side]:
            lineups[side] = lineups[side].plus(*ladders.cells(agent))
    mover, other = lineups[:: position.sign]
    return ladders, Node(mover, other, len(position.turns) - position.played)
