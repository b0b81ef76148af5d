"""A draft in progress: its history, its adviser, and who is told when either changes."""

import threading
from abc import ABC, abstractmethod
from dataclasses import replace
from typing import Any, Generic, TypeVar

from draftgame.files.saved.history import AnyHistory
from draftgame.live.adviser import Adviser, Task

AnyAdviser = TypeVar("AnyAdviser", bound=Adviser[Any])


class LiveDraft(ABC, Generic[AnyHistory, AnyAdviser]):
    """Every change goes through `keep`. A subclass says how it is saved.

    Hold `lock` from reading `saved` to changing it. `lock` is notified of all news.
    """

    def __init__(self, saved: AnyHistory, adviser: AnyAdviser, seconds: float) -> None:
        self.adviser, self.seconds = adviser, seconds
        self.lock = threading.Condition()
        self.activity: str | None = None
        self.news = 0
        self._show(saved)

    @property
    def engine_to_move(self) -> bool:
        return self.saved.side in self.saved.engine_sides

    @property
    def is_thinking(self) -> bool:
        """Whether the advice for this turn may still improve."""
        with self.lock:
            plan, now = self.adviser.plan(self.saved, self.seconds), self.saved.played
            return not self.failure and any(task.steps == now for task in plan)

    def next_task(self) -> Task | None:
        if self.failure:
            return None
        if self.engine_to_move:
            return Task("choosing", self.saved.played, self.seconds)
        return next(self.adviser.plan(self.saved, self.seconds), None)

    def play(self, step: object) -> None:
        self.keep(self.saved.after(step))

    def play_suggested(self) -> None:
        if step := self.adviser.choice(self.saved.played):
            self.play(step)

    def correct(self, step: object) -> None:
        """Plays a step in place of the next undone one, and then the rest of those again."""
        self.keep(self.saved.after(step).replaying(self.saved.undone[1:]))

    def jump(self, turn: int) -> None:
        self.keep(self.saved.at(turn))

    def undo(self) -> None:
        """Goes back to the last turn that a person played, or else by one turn."""
        played = len(self.saved.played)
        self.jump(max(filter(self.is_manual, range(played)), default=played - 1))

    def redo(self) -> None:
        """Replays one undone turn, and the engine's answers to it."""
        first, last = len(self.saved.played) + 1, len(self.saved.steps)
        if len(self.saved.engine_sides) == len(self.saved.names):
            last = first
        self.jump(min(filter(self.is_manual, range(first, last)), default=max(first, last)))

    def is_manual(self, turn: int) -> bool:
        return self.saved.side_at(turn) not in self.saved.engine_sides

    def seat(self, names: tuple[str, ...], engine_sides: frozenset[int]) -> None:
        self.keep(replace(self.saved, names=names, engine_sides=engine_sides))

    def keep(self, saved: AnyHistory) -> None:
        """Saves a new state of the draft, and only then shows it."""
        with self.lock:
            self._save(saved)
            self._show(saved)

    def refresh(self) -> bool:
        """Takes in what others have saved, if it shares its file; says whether there was any."""
        return False

    def touch(self) -> None:
        """Says that there is something new to draw."""
        with self.lock:
            self.news += 1
            self.lock.notify_all()

    def _show(self, saved: AnyHistory) -> None:
        self.adviser.follow(saved)
        self.saved = saved
        self.failure: str | None = None
        self.touch()

    @abstractmethod
    def _save(self, saved: AnyHistory) -> None: ...
