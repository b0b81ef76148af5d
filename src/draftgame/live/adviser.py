"""What a live draft needs from whatever advises it."""

import threading
from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

Steps = tuple[Any, ...]
_Saved_contra = TypeVar("_Saved_contra", contravariant=True)


class Task(NamedTuple):
    """A spell of thought about the position after `steps`. `seconds` may be infinite."""

    activity: Literal["solving", "ranking", "choosing", "pondering", "reviewing"]
    steps: Steps
    seconds: float


class Adviser(Protocol[_Saved_contra]):
    """Plans and thinks about one game, and keeps what it finds for others to read meanwhile."""

    def plan(self, saved: _Saved_contra, seconds: float) -> Iterator[Task]:
        """The tasks that could still add something in this thinking time, the most urgent first."""

    def think(self, task: Task, stop: threading.Event, on_news: Callable[[], object]) -> None:
        """Works until the task is done or `stop` is set. Calls `on_news` as answers improve."""

    def choice(self, steps: Steps) -> Any:
        """The step that the engine plays after these, or `None` until it has thought there."""

    def follow(self, saved: _Saved_contra) -> None:
        """Learns the draft's new state, and forgets what no longer concerns it."""

    def rest(self) -> None:
        """Frees the memory that thinking takes, and keeps the answers."""
