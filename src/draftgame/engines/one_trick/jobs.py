"""The one-trick algorithms as jobs: a draft in, and an answer ready at every moment."""

from contextlib import suppress

from draftgame.engines.answers import Effort, between, ranking_of, result_of
from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.one_trick.board import Board, Line, NotOneTrick
from draftgame.engines.one_trick.pick_values import PickValues
from draftgame.engines.one_trick.proof import Proof
from draftgame.engines.one_trick.sum_search import Search
from draftgame.engines.one_trick.two_tasks import best_play
from draftgame.engines.result import Ranking, Result
from draftgame.model.draft import Draft, position_of

TWO_TASK, ONE_TRICK = "two-task", "one-trick"


class TwoTaskPlay:
    """The value and the line on at most two tasks: linear after sorting, so it needs no clock."""

    def __init__(self, draft: Draft, clock: Clock) -> None:
        board = Board(position_of(draft))
        lead, line = best_play(board.tasks, board.side)
        value, effort = board.value(lead), Effort(TWO_TASK, len(line), clock)
        self._result = result_of(
            draft, (value, value, value), Line(board, line), effort, proven=True
        )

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
        proof, board = self._proof, self._board
        value = between(board.value(proof.lower), board.value(proof.upper))
        line, effort = Line(board, proof.line()), Effort(ONE_TRICK, self._search.nodes, self._clock)
        return result_of(self._draft, value, line, effort, proven=proof.proven)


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
        effort = Effort(TWO_TASK if self._two_tasks else ONE_TRICK, self._search.nodes, self._clock)
        return ranking_of(self._draft, self._values.by_agent(), effort)
