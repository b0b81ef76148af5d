"""When a search must stop."""

import math
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from numbers import Real
from typing import TypeVar

from draftgame.model.errors import InputError, quoted

_SECONDS_BETWEEN_REPORTS = 0.2
_Answer = TypeVar("_Answer")
_Item = TypeVar("_Item")


class OutOfTime(Exception):  # noqa: N818 - it is no error
    """Unwinds a search whose clock has run out."""


class Clock:
    """A deadline and a stop switch. `tick` is called now and then while a search runs."""

    def __init__(
        self,
        seconds: float | None = None,
        stop: threading.Event | None = None,
        tick: Callable[[], None] | None = None,
        parent: "Clock | None" = None,
    ) -> None:
        self.started = time.monotonic()
        self.limit = math.inf if seconds is None else seconds
        self.nodes_left = math.inf
        self.tick = tick
        self._stop = stop
        self._parent = parent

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
        clock = Clock(min(seconds, self.left), self._stop, self.tick, self)
        clock.nodes_left = min(nodes, self.nodes_left)
        return clock

    def plus(self, seconds: float) -> "Clock":
        """A clock that runs out this much later, or at the same stop switch."""
        return Clock(self.limit - self.elapsed + seconds, self._stop, self.tick)

    def report(
        self, progress: Callable[[_Answer], object] | None, answer: Callable[[], _Answer]
    ) -> None:
        """Passes the answer so far to `progress` a few times a second, or less if that is slow."""
        if progress is None:
            return
        due = time.monotonic() + _SECONDS_BETWEEN_REPORTS / 2

        def tick() -> None:
            nonlocal due
            if (began := time.monotonic()) >= due:
                progress(answer())
                due = began + max(_SECONDS_BETWEEN_REPORTS, 20 * (time.monotonic() - began))

        self.tick = tick

    def running(self) -> bool:
        if self.tick is not None:
            self.tick()
        return self.left > 0

    def check(self) -> None:
        if not self.running():
            raise OutOfTime

    def watching(self, items: Sequence[_Item]) -> Iterator[_Item]:
        """The items, with a `check` every so often, for a loop that may be long."""
        for start in range(0, len(items), 64):
            self.check()
            yield from items[start : start + 64]

    def spend(self, nodes: int) -> None:
        self.nodes_left -= nodes
        if self._parent is not None:
            self._parent.spend(nodes)

    def give_up(self) -> None:
        """Ends this clock and those that it was cut from."""
        self.limit = 0
        if self._parent is not None:
            self._parent.give_up()


def checked_clock(seconds: float | None, stop: threading.Event | None = None) -> Clock:
    """A clock that starts now, for a time limit that a user gave."""
    if seconds is None:
        return Clock(None, stop)
    if not isinstance(seconds, Real | Decimal) or not float(seconds) >= 0:
        raise InputError(f"the time limit is 0 or more seconds, or inf, not {quoted(seconds)}")
    return Clock(float(seconds), stop)
