"""One position, from a first guess to a proof, with an answer ready at every moment."""

from contextlib import suppress

from draftgame.engines.bracket import Bracket
from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.lines import completed, follow, played_out
from draftgame.engines.look_ahead import LookAhead
from draftgame.engines.result import Result, valuation
from draftgame.engines.search import Search, Widths
from draftgame.model.draft import Draft, Step

_FIRST_ROUND_NODES = 20_000
_GRACE_SECONDS = 0.02


def first_stride(draft: Draft) -> int:
    """About how far apart the values of two good lines lie."""
    return max(1, draft._weights.spread // 400)


class Solving:
    """Shares the time between the proof, the look-ahead and the easy bounds, in growing rounds."""

    def __init__(self, draft: Draft, search: Search, clock: Clock, *, line: bool = True) -> None:
        self._draft, self._search, self._clock = draft, search, clock
        self._wants_line = line
        self._nodes_before = search.nodes
        self._look_ahead = LookAhead(draft, search, first_stride(draft))
        self._exact = Bracket(*search.bounds(), self._look_ahead.value, first_stride(draft))
        self._line: list[Step] = []
        self._best_line: list[Step] = []
        self._proven = False

    def run(self) -> None:
        """Works until the proof is done or the clock runs out."""
        clock, nodes = self._clock, _FIRST_ROUND_NODES
        # Most drafts that researchers sweep are over before a guess would pay.
        self._prove(clock.at_most(nodes=nodes // 20))
        while not self._proven and clock.running():
            # Late in the time allowed, a proof is unlikely and the pick matters most.
            late = clock.elapsed > clock.limit / 4
            seconds = clock.limit / 16
            self._guess(
                clock.at_most(seconds * (6 if late else 1), nodes=nodes * (4 if late else 0.1))
            )
            self._prove(clock.at_most(seconds * 2, nodes=nodes))
            if nodes > 50 * _FIRST_ROUND_NODES or late:
                self._tighten(clock.at_most(seconds, nodes=nodes * (0.5 if late else 0.04)))
            nodes *= 2

    def finish(self) -> None:
        """Makes the line as good as what is known allows, in a moment."""
        if not self._proven:
            self._line = played_out(self._search, self._opening(), Clock(_GRACE_SECONDS))

    def result(self) -> Result:
        """The answer so far. It does not touch the search, which may be running."""
        draft, exact = self._draft, self._exact
        line = self._best_line if self._proven else self._opening()
        if self._wants_line or not line:
            line = completed(draft, line, settled=self._proven)
        return Result(
            draft=draft,
            proven=self._proven,
            engine=self._search.name,
            nodes=self._search.nodes - self._nodes_before,
            seconds=self._clock.elapsed,
            _steps=line,
            **valuation(draft, self._look_ahead.value, exact.lower, exact.upper)._asdict(),
        )

    def _opening(self) -> list[Step]:
        """The look-ahead's line, unless a step is proven to do at least as well as it hopes."""
        exact, hope, line = self._exact, self._look_ahead.value, self._line
        secured = exact.lower >= hope if self._draft.to_move == "alice" else exact.upper <= hope
        known = self._best_line or (
            [exact.step] if exact.step and (secured or exact.closed) else []
        )
        return line if line[: len(known)] == known else known

    def _prove(self, clock: Clock) -> None:
        with suppress(OutOfTime):
            value = self._exact.close(self._search, clock)
            if self._wants_line:
                self._follow(value, clock, None, self._best_line)
            elif step := self._search.step_keeping(value, clock):
                self._best_line = [step]
            self._proven = True

    def _guess(self, clock: Clock) -> None:
        with suppress(OutOfTime):
            while not self._exact.closed:
                before = self._look_ahead.value
                widths = self._look_ahead.deepen(clock)
                if self._look_ahead.value != before:
                    self._exact.aim(self._look_ahead.value)
                line: list[Step] = []
                try:
                    self._follow(self._look_ahead.value, self._clock, widths, line)
                finally:
                    self._line = line or self._line
                clock.spend(100)

    def _tighten(self, clock: Clock) -> None:
        """Probes far from the value are cheap: halve the way to the guess from each side."""
        exact = self._exact
        for from_below in (True, False):
            share = clock.at_most(
                clock.left / (1 + from_below), nodes=clock.nodes_left / (1 + from_below)
            )
            with suppress(OutOfTime):
                while True:
                    gap = (
                        exact.estimate - exact.lower if from_below else exact.upper - exact.estimate
                    )
                    if gap < 4:
                        break
                    target = exact.lower + gap // 4 if from_below else exact.upper + 1 - gap // 4
                    exact.probe(self._search, target, share)

    def _follow(self, value: int, clock: Clock, widths: Widths, line: list[Step]) -> None:
        follow(self._search, lambda: self._search.step_keeping(value, clock, widths), line)
