"""What a live draft needs from whatever advises it."""

import threading
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple, Protocol

from draftgame.files.saved.drafts import SavedDraft
from draftgame.model.position import Step

Steps = tuple[Step, ...]


class Task(NamedTuple):
    """A spell of thought about the position after `steps`. `seconds` may be infinite."""

    activity: Literal["solving", "ranking", "choosing", "pondering", "reviewing"]
    steps: Steps
    seconds: float


class Adviser(Protocol):
    """Plans and thinks about one game, and keeps what it finds for others to read meanwhile."""

    def plan(self, saved: SavedDraft, seconds: float) -> Iterator[Task]:
        """The tasks that could still add something in this thinking time, the most urgent first."""

    def think(self, task: Task, stop: threading.Event, on_news: Callable[[], object]) -> None:
        """Works until the task is done or `stop` is set. Calls `on_news` as answers improve."""

    def choice(self, steps: Steps) -> Step | None:
        """What the engine plays after these steps, once it has been `choosing` there."""

    def keep_along(self, steps: Steps) -> None:
        """Forgets the positions that are not on this line of play."""

    def rest(self) -> None:
        """Frees the memory that thinking takes, and keeps the answers."""
