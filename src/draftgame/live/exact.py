"""The adviser of two sides, which searches for proofs."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from functools import partial

from draftgame.engines.result import Ranking, Result
from draftgame.engines.solver import Solver
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.adviser import Steps, Task
from draftgame.live.study import Studies, Verdict
from draftgame.model.draft import with_steps
from draftgame.model.position import Step

_FIRST_ANSWER_SECONDS = 2.0
# A long thinking time is reached in rounds, so that no one search starves the others.
_ROUND_SECONDS = (10, 60, 600, math.inf)
_GLANCE_SECONDS = 0.05
_GLANCES_BEFORE_RANKING = 20
_REVIEW_SECONDS = 3.0
_TURNS_REVIEWED_DEEPLY = 60


class ExactAdviser:
    """An `Adviser` whose answers are in `studies`. A search gets `share` of the thinking time.

    For somebody who waits for the end of a turn's thinking, `in_rounds` is false.
    """

    def __init__(
        self,
        saved: SavedDraft,
        new_solver: Callable[[], Solver],
        share: float = 1,
        *,
        in_rounds: bool = True,
    ) -> None:
        self.studies = Studies()
        self._start, self._new_solver, self._share = saved.at(0).draft, new_solver, share
        self._rounds = _ROUND_SECONDS if in_rounds else (math.inf,)
        self._solver: Solver | None = None

    def plan(self, saved: SavedDraft, seconds: float) -> Iterator[Task]:
        return filter(self._is_needed, self._by_urgency(saved, seconds * self._share))

    def think(self, task: Task, stop: threading.Event, on_news: Callable[[], object]) -> None:
        # The engine replies at once if it thought about this position during the other's turn.
        if not self._is_needed(task):
            return
        study, solver = self.studies[task.steps], self._solver
        if solver is None:
            solver = self._solver = self._new_solver()
            if task.steps:  # A solver keeps its table for the positions that follow its first.
                solver.solve(self._start, time_limit=0, stop=stop)

        def learn(answer: Result | Ranking) -> None:
            study.learn(answer)
            on_news()

        search = solver.analyze if task.activity == "ranking" else solver.solve
        limit = None if math.isinf(task.seconds) else task.seconds
        draft = with_steps(self._start, task.steps)
        answer = search(draft, time_limit=limit, progress=learn, stop=stop)
        if not stop.is_set():
            learn(answer)
            study.given[type(answer)] = task.seconds

    def choice(self, steps: Steps) -> Step | None:
        return self.studies[steps].step

    def follow(self, saved: SavedDraft) -> None:
        for known in list(self.studies):
            if saved.steps[: len(known)] != known:
                del self.studies[known]

    def rest(self) -> None:
        self._solver = None

    def review(
        self, saved: SavedDraft, seconds: float, on_news: Callable[[int], object]
    ) -> list[Verdict]:
        """Judges every turn played, at once, sharing one time limit among the open positions."""
        played, deadline = saved.played, time.monotonic() + seconds
        # Late positions are quick, and leave their time and their table to the early ones.
        for turn in range(len(played), -1, -1):
            share = max(0.0, deadline - time.monotonic()) / (turn + 1)
            task = Task("solving", played[:turn], share)
            self.think(task, threading.Event(), partial(on_news, turn))
        return [
            found for turn in range(len(played)) if (found := self.studies.verdict(saved, turn))
        ]

    def _by_urgency(self, saved: SavedDraft, seconds: float) -> Iterator[Task]:
        steps, now, is_over = saved.steps, saved.played, saved.side is None
        yield Task("solving", now, min(seconds / 4, _FIRST_ANSWER_SECONDS))
        # The chart of a resumed draft fills in at once, without holding up the ranking for long.
        for turn in range(max(0, len(steps) - _GLANCES_BEFORE_RANKING), len(steps) + 1):
            yield Task("reviewing", steps[:turn], min(seconds, _GLANCE_SECONDS))
        first, *longer = (min(seconds, limit) for limit in self._rounds)
        if not is_over:
            yield from self._round(now, first)
        for turn in range(len(steps), -1, -1):
            deeply = abs(turn - len(now)) <= _TURNS_REVIEWED_DEEPLY
            limit = _REVIEW_SECONDS if deeply else _GLANCE_SECONDS
            yield Task("reviewing", steps[:turn], min(seconds, limit))
        for limit in () if is_over else longer:
            yield from self._round(now, limit)

    def _round(self, now: Steps, seconds: float) -> Iterator[Task]:
        yield Task("ranking", now, seconds)
        yield Task("solving", now, seconds)
        if step := self.choice(now):
            yield Task("pondering", (*now, step), seconds)

    def _is_needed(self, task: Task) -> bool:
        """Whether the answer is still open, and has not yet had this much time."""
        study = self.studies[task.steps]
        if study.given.get(Ranking if task.activity == "ranking" else Result, -1) >= task.seconds:
            return False
        if task.activity == "reviewing":
            # A value handed down from the turn before does not say which pick is best here.
            value = study.value
            return value is None or (not value.proven and task.seconds > _GLANCE_SECONDS)
        answer = study.ranking if task.activity == "ranking" else study.result
        return answer is None or not answer.proven
