"""One position, from a first guess to a proof, with an answer ready at every moment."""

from contextlib import suppress

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.bracket import Bracket, first_stride
from draftgame.engines.general.lines import completed, follow, played_out
from draftgame.engines.general.look_ahead import LookAhead
from draftgame.engines.general.rounds import work_in_rounds
from draftgame.engines.general.search import Search
from draftgame.engines.result import Result, valuation
from draftgame.model.draft import Draft, Step
from draftgame.model.order import SIDES, Turn

_GRACE_SECONDS = 0.02
_BOTH_PICK = set(map(Turn, SIDES))


class Solving:
    """Finds the value and the line. Without `line`, only its first turn is worked out."""

    def __init__(self, draft: Draft, search: Search, clock: Clock, *, line: bool = True) -> None:
        self._draft, self._search, self._clock = draft, search, clock
        self._wants_line = line
        self._nodes_before = search.nodes
        self._look_ahead = LookAhead(draft, search)
        self._exact = Bracket(*self._look_ahead.bounds, self._look_ahead.value, first_stride(draft))
        if _is_symmetric(draft):
            # The paper's lemma: the first side leads by anything from 0 to the largest cell.
            lead = draft._weights.largest * (1 if draft.to_move == "alice" else -1)
            self._exact.narrow(min(0, lead), max(0, lead))
        self._likely_line: list[Step] = []
        self._best_line: list[Step] = []  # The turns that are proven optimal so far.
        self._proven = draft.is_over

    def run(self) -> None:
        """Works until the proof is done or the clock runs out."""
        work_in_rounds(self._clock, lambda: self._proven, self._guess, self._prove, self._tighten)
        if not self._proven:
            self._likely_line = self._extended(self._opening())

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
        """The look-ahead's line, unless a step is proven to do as well as that hopes to."""
        exact, hope, line = self._exact, self._look_ahead.value, self._likely_line
        secured = exact.lower >= hope if self._draft.to_move == "alice" else exact.upper <= hope
        known = list(self._best_line)
        if not known and exact.step and (secured or exact.closed):
            known = [exact.step]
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
        search = self._search
        value = self._exact.close(search, clock)
        if self._wants_line:
            follow(search, lambda: search.step_keeping(value, clock), self._best_line)
        elif step := search.step_keeping(value, clock):
            self._best_line = [step]
        self._proven = True

    def _guess(self, clock: Clock) -> None:
        ahead = self._look_ahead
        while not self._exact.closed:
            ahead.deepen(clock)
            self._exact.aim(ahead.value)
            self._likely_line = [ahead.step] if ahead.step else []

    def _tighten(self, clock: Clock) -> None:
        self._exact.tighten(self._search, clock)


def _is_symmetric(draft: Draft) -> bool:
    """Whether nobody owns anyone, and alternating picks with no commitment will empty the pool."""
    rules, turns = draft.rules, draft.turns
    if rules.breaker or rules.commit or draft._steps or any(draft._keepers.values()):
        return False
    alternates = turns[2:] == turns[:-2] and set(turns[:2]) == _BOTH_PICK
    return alternates and len(turns) == len(draft._free)
