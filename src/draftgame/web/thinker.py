"""The one thread that searches, whatever number of drafts and tabs are open."""

import logging
import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from draftgame.engines.result import Ranking, Result
from draftgame.engines.solver import Solver
from draftgame.model.draft import Draft, with_steps
from draftgame.model.errors import InputError
from draftgame.web.board import Board
from draftgame.web.plan import Task, is_needed, next_task
from draftgame.web.study import Study

# Each has a solver, whose table may grow to the memory limit.
MOST_ACTIVE_BOARDS = 2


class _Job(NamedTuple):
    board: Board
    solver: Solver
    task: Task
    draft: Draft
    study: Study


class Thinker:
    """Runs one search at a time, for the board that was used last, and plays the engine's turns."""

    def __init__(self, new_solver: Callable[[], Solver]) -> None:
        self._new_solver = new_solver
        self._solvers: dict[Board, Solver] = {}  # The latest last.
        self._wake = threading.Condition()
        self._stop = threading.Event()
        self._closed = False
        self._thread = threading.Thread(target=self._work, name="thinker", daemon=True)
        self._thread.start()

    @contextmanager
    def turning_to(self, board: Board) -> Iterator[None]:
        """Stops the running search, and after the block turns to this board as it is then.

        No search starts meanwhile, so that none slows a pick down. Do not enter with the board's
        lock: the thinker takes that while it holds its own.
        """
        with self._wake:
            is_active = board in self._solvers
            self._solvers[board] = self._solvers.pop(board) if is_active else self._new_solver()
            for old in list(self._solvers)[:-MOST_ACTIVE_BOARDS]:
                del self._solvers[old]
            self._stop.set()
            try:
                yield
            finally:
                self._wake.notify()

    def close(self) -> None:
        with self._wake:
            self._closed = True
            self._stop.set()
            self._wake.notify()
        self._thread.join()
        self._solvers.clear()

    def _work(self) -> None:
        while job := self._next_job():
            board = job.board
            board.activity = job.task.activity
            board.touch()
            try:
                self._run(job)
            except InputError as error:
                board.failure = str(error)
            except Exception as error:
                logging.getLogger(__name__).exception("a search failed")
                board.failure = f"the search failed: {error!r}"
            board.activity = None
            board.touch()
            del job  # A board that is dropped meanwhile must free its table.

    def _next_job(self) -> _Job | None:
        with self._wake:
            while not self._closed:
                for board in reversed(self._solvers):
                    with board.lock:
                        if task := next_task(board):
                            self._stop.clear()
                            draft = with_steps(board.saved.draft, task.position)
                            study = board.studies[task.position]
                            return _Job(board, self._solvers[board], task, draft, study)
                self._wake.wait()
        return None

    def _run(self, job: _Job) -> None:
        board, solver, task, draft, study = job

        def learn(answer: Result | Ranking) -> None:
            study.learn(answer)
            board.touch()

        # The engine replies at once if it thought about this position during the other's turn.
        if is_needed(board, task):
            search = solver.analyze if task.kind == "analyze" else solver.solve
            limit = None if math.isinf(task.seconds) else task.seconds
            answer = search(draft, time_limit=limit, progress=learn, stop=self._stop)
            if self._stop.is_set():
                return
            learn(answer)
            study.given[task.kind] = task.seconds
        with board.lock:
            still_its_turn = board.engine_to_move and board.saved.draft == draft
            if task.activity == "choosing" and still_its_turn and (best := study.best) and best[1]:
                board.keep(board.after(best[1]))
