"""Which search a board needs next."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from draftgame.web.board import Board
from draftgame.web.study import Position

_FIRST_ANSWER_SECONDS = 2.0
# A long thinking time is reached in rounds, so that no one search starves the others.
_ROUND_SECONDS = (10, 60, 600, math.inf)
_GLANCE_SECONDS = 0.05
_GLANCES_BEFORE_RANKING = 20
_REVIEW_SECONDS = 3.0
_TURNS_REVIEWED_DEEPLY = 60


class Task(NamedTuple):
    """A search, and what the page calls it while it runs."""

    activity: Literal["solving", "ranking", "choosing", "pondering", "reviewing"]
    position: Position
    seconds: float

    @property
    def kind(self) -> str:
        return "analyze" if self.activity == "ranking" else "solve"


def next_task(board: Board) -> Task | None:
    """The most urgent search that could still add something."""
    if board.failure:
        return None
    if board.engine_to_move:
        return Task("choosing", board.saved.draft._steps, board.seconds)
    return next((task for task in _by_urgency(board) if is_needed(board, task)), None)


def _by_urgency(board: Board) -> Iterator[Task]:
    draft, steps, seconds = board.saved.draft, board.saved.steps, board.seconds
    now = draft._steps
    yield Task("solving", now, min(seconds / 4, _FIRST_ANSWER_SECONDS))
    # The chart of a resumed draft fills in at once, without holding up the ranking for long.
    recent = range(max(0, len(steps) - _GLANCES_BEFORE_RANKING), len(steps) + 1)
    for turn in recent:
        yield Task("reviewing", steps[:turn], min(seconds, _GLANCE_SECONDS))
    first, *longer = (min(seconds, limit) for limit in _ROUND_SECONDS)
    if not draft.is_over:
        yield from _round(board, first)
    for turn in range(len(steps), -1, -1):
        deeply = abs(turn - len(now)) <= _TURNS_REVIEWED_DEEPLY
        limit = _REVIEW_SECONDS if deeply else _GLANCE_SECONDS
        yield Task("reviewing", steps[:turn], min(seconds, limit))
    for limit in () if draft.is_over else longer:
        yield from _round(board, limit)


def _round(board: Board, seconds: float) -> Iterator[Task]:
    now = board.saved.draft._steps
    yield Task("ranking", now, seconds)
    yield Task("solving", now, seconds)
    if (best := board.studies[now].best) and best[1]:
        yield Task("pondering", (*now, best[1]), seconds)


def is_needed(board: Board, task: Task) -> bool:
    """Whether the answer is still open, and has not yet had this much time."""
    study = board.studies[task.position]
    if study.given.get(task.kind, -1) >= task.seconds:
        return False
    if task.activity == "reviewing":
        value = board.studies.value(task.position)
        return value is None or (not value.proven and task.seconds > _GLANCE_SECONDS)
    answer = study.ranking if task.activity == "ranking" else study.result
    return answer is None or not answer.proven
