"""Closing in on a value with yes-or-no probes."""

from draftgame.engines.clock import Clock
from draftgame.engines.search import Search, Widths
from draftgame.model.draft import Step


class Bracket:
    """Bounds on one position's value, and the best guess between them.

    A probe is dearest near the value, and two there cannot be avoided. So the first probe is at
    the guess, and later ones stride away from it only while they keep failing the same way.
    """

    def __init__(self, lower: int, upper: int, guess: int, stride: int = 1) -> None:
        self.lower, self.upper = lower, upper
        self.step: Step | None = None  # It secures the mover's bound, as of when it was found.
        self._first_stride = stride
        self.aim(guess)

    @property
    def closed(self) -> bool:
        return self.lower >= self.upper

    @property
    def estimate(self) -> int:
        return min(max(self._guess, self.lower), self.upper)

    def aim(self, guess: int) -> None:
        """Starts again from a better guess."""
        self._guess = guess
        self._rises = self._falls = 0

    def narrow(self, lower: int, upper: int) -> None:
        self.lower, self.upper = max(self.lower, lower), min(self.upper, upper)

    def close(self, search: Search, clock: Clock, widths: Widths = None) -> int:
        """The value. Raises `OutOfTime`, and can be called again to go on."""
        while not self.closed:
            target = min(max(self._target(), self.lower + 1), self.upper)
            if self.probe(search, target, clock, widths):
                self._rises += 1
            else:
                self._falls += 1
        return self.lower

    def probe(self, search: Search, target: int, clock: Clock, widths: Widths = None) -> bool:
        """Whether the value reaches a target between the bounds."""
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
        stride = 1 if misses == 1 else self._first_stride << (misses - 1)
        return self.lower + stride if self._rises else self.upper + 1 - stride
