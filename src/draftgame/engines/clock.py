"""When a search must stop."""

import math
import threading
import time
from collections.abc import Callable


class OutOfTime(Exception):  # noqa: N818 - it is no error
    """Unwinds a search whose clock has run out."""


class Clock:
    """A deadline and a stop switch. `tick` is called now and then while a search runs."""

    def __init__(
        self,
        seconds: float | None = None,
        stop: threading.Event | None = None,
        tick: Callable[[], None] | None = None,
    ) -> None:
        self.started = time.monotonic()
        self.limit = math.inf if seconds is None else seconds
        self.nodes_left = math.inf
        self.tick = tick
        self._stop = stop
        self._parent: Clock | None = None

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def left(self) -> float:
        if self.nodes_left <= 0 or (self._stop is not None and self._stop.is_set()):
            return 0.0
        return max(0.0, self.limit - self.elapsed)

    def at_most(self, seconds: float = math.inf, *, nodes: float = math.inf) -> "Clock":
        """A clock that also runs out after `seconds`, or after `nodes` positions."""
        clock = Clock(min(seconds, self.left), self._stop, self.tick)
        clock.nodes_left = min(nodes, self.nodes_left)
        clock._parent = self
        return clock

    def running(self) -> bool:
        if self.tick is not None:
            self.tick()
        return self.left > 0

    def check(self) -> None:
        if not self.running():
            raise OutOfTime

    def spend(self, nodes: int) -> None:
        self.nodes_left -= nodes
        if self._parent is not None:
            self._parent.spend(nodes)

    def give_up(self) -> None:
        """Ends this clock and those that it was cut from."""
        self.limit = 0
        if self._parent is not None:
            self._parent.give_up()
