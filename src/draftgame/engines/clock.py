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
        self._stop = stop
        self._tick = tick

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def left(self) -> float:
        if self._stop is not None and self._stop.is_set():
            return 0.0
        return max(0.0, self.limit - self.elapsed)

    def at_most(self, seconds: float) -> "Clock":
        """A clock that also runs out after `seconds`."""
        return Clock(min(seconds, self.left), self._stop, self._tick)

    def running(self) -> bool:
        if self._tick is not None:
            self._tick()
        return self.left > 0

    def check(self) -> None:
        if not self.running():
            raise OutOfTime
