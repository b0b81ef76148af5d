"""The adviser of a league, which samples the rest of the draft."""

import math
import threading
from collections.abc import Callable, Iterator
from typing import NamedTuple

from draftgame.engines.league.advice import Advice
from draftgame.files.saved.leagues import SavedLeague, Taken, Wishes
from draftgame.live.adviser import Steps, Task
from draftgame.model.league.league import League
from draftgame.model.league.rules import Unlisted


class _Answer(NamedTuple):
    """The best advice so far on one question, and whether it has had all its time."""

    league: League
    wishes: Wishes
    advice: Advice | None = None
    is_final: bool = False


class LeagueAdviser:
    """An `Adviser` whose answer is `advice`. The engine's turns are the room model's picks."""

    def __init__(self, saved: SavedLeague, threads: int | None = None) -> None:
        self._threads = threads
        self._answer = _Answer(saved.league, saved.wishes)
        self._changing = threading.Lock()
        self._choice: tuple[Steps, Taken] | None = None

    @property
    def advice(self) -> Advice | None:
        """For the draft as it is now; `None` for the moment that the first answer takes."""
        return self._answer.advice

    def plan(self, saved: SavedLeague, seconds: float) -> Iterator[Task]:
        if not self._answer.is_final:
            yield Task("ranking", saved.played, seconds)

    def think(self, task: Task, stop: threading.Event, on_news: Callable[[], object]) -> None:
        # Imported here, so that drafts of two sides do not need the planner's kernel.
        from draftgame.engines.league.planning import advise, room_pick

        league, wishes = self._answer[:2]
        if task.activity == "choosing":
            if league.taken == task.steps:
                self._choice = task.steps, room_pick(league, wishes.seed) or Unlisted()
            return

        def learn(advice: Advice, *, is_final: bool = False) -> None:
            with self._changing:
                if self._answer[:2] == (league, wishes):
                    # After a stop the sampling starts over, and its first answers are the rougher.
                    known = self._answer.advice
                    best = known if known and known.drafts > advice.drafts else advice
                    self._answer = _Answer(league, wishes, best, is_final)
            on_news()

        limit = None if math.isinf(task.seconds) else task.seconds
        options = {"time_limit": limit, "threads": self._threads, **wishes._asdict()}
        advice = advise(league, progress=learn, stop=stop, **options)
        learn(advice, is_final=not stop.is_set())

    def choice(self, steps: Steps) -> Taken | None:
        choice = self._choice
        return choice[1] if choice and choice[0] == steps else None

    def follow(self, saved: SavedLeague) -> None:
        with self._changing:
            self._choice = None
            if self._answer[:2] != (saved.league, saved.wishes):
                self._answer = _Answer(saved.league, saved.wishes)

    def rest(self) -> None:
        """The planner keeps nothing between turns."""
