"""One position, from a first guess to a proof, with an answer ready at every moment."""

from contextlib import suppress

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.bracket import Bracket, first_stride
from draftgame.engines.general.lines import completed, follow, played_out
from draftgame.engines.general.look_ahead import LookAhead
from draftgame.engines.general.rounds import work_in_rounds
from draftgame.engines.general.search import Search
from draftgame.engines.result import Result, valuation
from draftgame.engines.starting_bounds import starting_bounds, why_unbounded
from draftgame.model.draft import Draft, position_of
from draftgame.model.position import Step

_GRACE_SECONDS = 0.02


class BestPlay:
    """Finds the value and the line. Without `line`, only its first turn is worked out."""

    def __init__(self, draft: Draft, search: Search, clock: Clock, *, line: bool = True) -> None:
        self._draft, self._search, self._clock = draft, search, clock
        self._wants_line = line
        self._nodes_before = search.nodes
        self._position = position = position_of(draft)
        self._look_ahead = ahead = LookAhead(position, search)
        self._exact = Bracket(*ahead.bounds, ahead.value, first_stride(position))
        if not why_unbounded(position):
            self._exact.narrow(*starting_bounds(position, position.weights.largest))
        self._likely_line: list[Step] = []
        self._best_line: list[Step] = []  # The turns that are proven optimal so far.
        self._proven = draft.is_over

    def run(self) -> None:
        """Works until the proof is done or the clock runs out."""
        work = self._guess, self._prove, self._tighten
        bans = any(bans for _, bans in self._position.turns_left)
        work_in_rounds(self._clock, lambda: self._proven, *work, bans=bans)
        if not self._proven:
            self._likely_line = self._extended(self._opening())

    def result(self) -> Result:
        """The answer so far. It does not touch the search, which may be running."""
        draft, exact = self._draft, self._exact
        line = self._best_line if self._proven else self._opening()
        if self._wants_line or not line:
            line = completed(self._position, line, settled=self._proven)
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
        """The look-ahead's line, unless a step is proven to do as well as that hopes to."""
        exact, hope, line = self._exact, self._look_ahead.value, self._likely_line
        step = exact.step if exact.closed else exact.step_securing(hope, self._position.sign)
        known = list(self._best_line) or ([step] if step else [])
        return line if line[: len(known)] == known else known

    def _extended(self, opening: list[Step]) -> list[Step]:
        """An opening, quickly played on as the look-ahead expects and then by first choices."""
        search, ahead, line = self._search, self._look_ahead, list(opening)
        if line == self._likely_line:
            grace, widths = Clock(min(_GRACE_SECONDS, self._clock.limit / 20)), ahead.widths
            with suppress(OutOfTime):
                follow(search, lambda: search.step_keeping(ahead.value, grace, widths), line)
        return played_out(search, line, Clock(_GRACE_SECONDS))

    def _prove(self, clock: Clock) -> None:
        self._find_line(self._exact.close(self._search, clock), clock)
        self._proven = True

    def _find_line(self, value: int, clock: Clock) -> None:
        search = self._search
        if self._wants_line:
            follow(search, lambda: search.step_keeping(value, clock), self._best_line)
        elif step := search.step_keeping(value, clock):
            self._best_line = [step]

    def _guess(self, clock: Clock) -> None:
        ahead = self._look_ahead
        while not self._exact.closed:
            try:
                ahead.deepen(clock)
            finally:
                self._likely_line = [ahead.step] if ahead.step else []
            self._exact.aim(ahead.value)

    def _tighten(self, clock: Clock) -> None:
        self._exact.tighten(self._search, clock)
