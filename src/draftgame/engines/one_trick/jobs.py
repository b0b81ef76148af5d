"""The one-trick algorithms as jobs: a draft in, and an answer ready at every moment."""

from contextlib import suppress

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.one_trick.board import Board, Line, NotOneTrick
from draftgame.engines.one_trick.pick_values import PickValues
from draftgame.engines.one_trick.proof import Proof
from draftgame.engines.one_trick.sum_search import Search
from draftgame.engines.one_trick.two_tasks import best_play
from draftgame.engines.result import Ranking, Result, best_first, pick_value, valuation
from draftgame.model.draft import Draft, position_of
from draftgame.model.position import NO_SLOT

TWO_TASK, ONE_TRICK = "two-task", "one-trick"


class TwoTaskPlay:
    """The value and the line on at most two tasks: linear after sorting, so it needs no clock."""

    def __init__(self, draft: Draft, clock: Clock) -> None:
        board = Board(position_of(draft))
        lead, line = best_play(board.tasks, board.side)
        self._result = _result(draft, board, clock, TWO_TASK, len(line), (lead, lead), line, True)

    def run(self) -> None:
        """Nothing is left to do."""

    def result(self) -> Result:
        return self._result


class OneTrickPlay:
    """The value and the line on any number of tasks."""

    def __init__(self, draft: Draft, clock: Clock, memory_mb: int) -> None:
        self._draft, self._board, self._clock = draft, Board(position_of(draft)), clock
        self._search = Search(clock, memory_mb)
        self._proof = Proof(self._board.tasks, self._board.side, self._search)

    def run(self) -> None:
        with suppress(OutOfTime):
            self._proof.run()

    def result(self) -> Result:
        proof, nodes = self._proof, self._search.nodes
        found = (proof.lower, proof.upper), proof.line(), proof.proven
        return _result(self._draft, self._board, self._clock, ONE_TRICK, nodes, *found)


class OneTrickRanker:
    """The value of every pick."""

    def __init__(self, draft: Draft, clock: Clock, memory_mb: int) -> None:
        if draft.rules.commit or draft.is_over:
            raise NotOneTrick("the one-trick algorithms value picks, and do not choose slots")
        board = Board(position_of(draft))
        if board.turns == board.live < len(board.free):
            raise NotOneTrick("after the pick of a dead agent, each live one still needs its turn")
        self._draft, self._clock, self._search = draft, clock, Search(clock, memory_mb)
        self._two_tasks = len(draft.pool.slots) <= 2
        self._values = PickValues(board, clock, self._search, two_tasks=self._two_tasks)

    def run(self) -> None:
        with suppress(OutOfTime):
            self._values.run()

    def result(self) -> Ranking:
        draft, values = self._draft, self._values.by_agent()
        picks = [pick_value(draft, (agent, NO_SLOT), *values[agent]) for agent in sorted(values)]
        return Ranking(
            draft=draft,
            picks=best_first(draft, picks),
            engine=TWO_TASK if self._two_tasks else ONE_TRICK,
            nodes=self._search.nodes,
            seconds=self._clock.elapsed,
        )


def _result(
    draft: Draft,
    board: Board,
    clock: Clock,
    engine: str,
    nodes: int,
    leads: tuple[int, int],
    line: list[int],
    proven: bool,
) -> Result:
    lower, upper = sorted(map(board.value, leads))
    return Result(
        draft=draft,
        proven=proven,
        engine=engine,
        nodes=nodes,
        _steps=Line(board, line),
        seconds=clock.elapsed,
        **valuation(draft, (lower + upper) // 2, lower, upper)._asdict(),
    )
