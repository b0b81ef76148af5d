"""Closing in on a value with yes-or-no probes."""

from contextlib import suppress

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.search import Search, Widths
from draftgame.model.position import Position, Step

_TRIVIAL_NODES = 1500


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
        self._dear = [0, 0]  # How far above and below the estimate probes stop being trivial.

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
            self._skim(search, part, rising=rising)
            with suppress(OutOfTime):
                while step := self._gap(rising=rising) // 3:
                    self._advance(search, step, part, rising=rising)

    def _skim(self, search: Search, clock: Clock, *, rising: bool) -> None:
        """Finds, once, how far trivial probes reach. With bans the next ones cost far more."""
        while clock.left and (step := (self._gap(rising=rising) - self._dear[rising]) // 2) > 0:
            try:
                self._advance(search, step, clock.at_most(nodes=_TRIVIAL_NODES), rising=rising)
            except OutOfTime:
                self._dear[rising] += step

    def _gap(self, *, rising: bool) -> int:
        return self.estimate - self.lower if rising else self.upper - self.estimate

    def _advance(self, search: Search, step: int, clock: Clock, *, rising: bool) -> None:
        self._probe(search, self.lower + step if rising else self.upper + 1 - step, clock)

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
