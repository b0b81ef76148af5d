"""Closing in on a value with yes-or-no probes."""

from contextlib import suppress

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.search import Search, Widths
from draftgame.model.position import Position, Step


def first_stride(position: Position) -> int:
    """About how far a good guess is from the value."""
    return max(1, position.weights.spread // 70)


class Bracket:
    """Bounds on one position's value, and the best guess between them.

    A probe is dearest near the value, and two there cannot be avoided. So the first probe is at
    the guess, and later ones stride away from it only while they keep failing the same way.
    """

    def __init__(self, lower: int, upper: int, guess: int, stride: int = 1) -> None:
        self.lower, self.upper = lower, upper
        self.step: Step | None = None  # It secures the mover's bound, as of when it was found.
        self._first_stride = stride
        self._guess = guess
        self._rises = self._falls = 0
        self._unfinished: int | None = None  # The target of a probe that ran out of time.

    @property
    def closed(self) -> bool:
        return self.lower >= self.upper

    @property
    def estimate(self) -> int:
        return min(max(self._guess, self.lower), self.upper)

    def step_securing(self, value: int, sign: int) -> Step | None:
        """The mover's step, if its bound is at least as good for the mover as `value`."""
        return self.step if (self.lower >= value if sign > 0 else self.upper <= value) else None

    def aim(self, guess: int) -> None:
        """Takes a better guess, unless the probes so far rule it out."""
        if guess != self._guess and self.lower <= guess <= self.upper:
            self._rises = self._falls = 0
        self._guess = guess

    def narrow(self, lower: int, upper: int) -> None:
        self.lower, self.upper = max(self.lower, lower), min(self.upper, upper)

    def close(self, search: Search, clock: Clock, widths: Widths = None) -> int:
        """The value. Raises `OutOfTime`, and can be called again to go on."""
        while self.lower < self.upper:
            target = self._unfinished
            if target is None or not self.lower < target <= self.upper:
                target = self._unfinished = min(max(self._target(), self.lower + 1), self.upper)
            if self._probe(search, target, clock, widths):
                self._rises += 1
            else:
                self._falls += 1
        return self.lower

    def tighten(self, search: Search, clock: Clock) -> None:
        """Moves each bound towards the estimate by probes far from it, which are cheap."""
        for rising, share in ((True, 0.5), (False, 1)):
            part = clock.at_most(clock.left * share, nodes=clock.nodes_left * share)
            with suppress(OutOfTime):
                while step := abs(self.estimate - (self.lower if rising else self.upper)) // 4:
                    self._probe(
                        search, self.lower + step if rising else self.upper + 1 - step, part
                    )

    def _probe(self, search: Search, target: int, clock: Clock, widths: Widths = None) -> bool:
        bound, step = search.probe(target, clock, widths)
        self.step = step or self.step
        if bound >= target:
            self.lower = min(bound, self.upper)
        else:
            self.upper = max(bound, self.lower)
        return bound >= target

    def _target(self) -> int:
        if self._rises and self._falls:
            return (self.lower + self.upper + 1) // 2
        misses = self._rises + self._falls
        if not misses:
            return self._guess
        stride = self._first_stride << (misses - 1)
        return self.lower + stride if self._rises else self.upper + 1 - stride
