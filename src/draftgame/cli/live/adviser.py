"""One solver for a whole live draft, which thinks in the background while the user does."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace

from draftgame.cli.options import SearchOptions
from draftgame.engines.result import Ranking, Result
from draftgame.engines.solver import Solver
from draftgame.model.draft import Draft, with_steps
from draftgame.model.position import Step

# Of each turn's time: a first ranking to look at, the best pick, then a better ranking.
_GLANCE, _BEST_PICK, _RANKING = 0.1, 0.5, 0.4
_LONGEST_GLANCE = 1.0


@dataclass(frozen=True)
class Advice:
    """What is known so far about one position."""

    draft: Draft
    result: Result | None = None
    ranking: Ranking | None = None
    thinking: bool = False

    @property
    def answer(self) -> Result | Ranking | None:
        """What the suggestion comes from: the search for the best pick, unless it lags."""
        if self.ranking and (self.result is None or self.ranking.proven > self.result.proven):
            return self.ranking
        return self.result

    @property
    def picks(self) -> Ranking | None:
        """The ranking, led by the suggested pick with the value that its own search found."""
        result, ranking = self.answer, self.ranking
        if not (ranking and isinstance(result, Result) and result.move):
            return ranking
        (first,) = (pick for pick in ranking if pick.agent == result.pick)
        first = replace(first, slot=result.move.slot)
        if not first.proven:
            first = replace(first, score=result.score, fill_lead=result.fill_lead)
        if result.proven:
            first = replace(first, proven=True, lower=result.score, upper=result.score)
        return replace(ranking, picks=(first, *(p for p in ranking if p.agent != first.agent)))


class Adviser:
    """`advice` is replaced, never changed, so the prompt may read it at any moment."""

    def __init__(self, draft: Draft, search: SearchOptions) -> None:
        self.time_limit = search.time_limit
        self._solver = Solver(**search.solver_keywords())
        self._results: dict[tuple[Step, ...], Result] = {}
        self._thread: threading.Thread | None = None
        self._stop, self._done = threading.Event(), threading.Event()
        self._failure: Exception | None = None
        # A solver keeps its table for the positions that follow its first one.
        self._solver.solve(with_steps(draft, ()), time_limit=0)
        self.advice = Advice(draft)

    def think(self, draft: Draft) -> None:
        """Starts on a position in the background, unless it is the one in hand."""
        if self._thread is not None and self.advice.draft._steps == draft._steps:
            return
        self.stop()
        self.advice = Advice(draft, self._results.get(draft._steps), thinking=not draft.is_over)
        if not draft.is_over:
            self._stop, self._done = threading.Event(), threading.Event()
            self._thread = threading.Thread(target=self._think, args=[draft], name="adviser")
            self._thread.start()

    def wait(self) -> None:
        """Waits until the background thinking has used its time."""
        while self._thread is not None and not self._done.wait(0.1):
            pass

    def stop(self) -> None:
        """Ends the background thinking, and raises whatever went wrong in it."""
        thread, self._thread = self._thread, None
        if thread is not None:
            self._stop.set()
            thread.join()
        failure, self._failure = self._failure, None
        if failure is not None:
            raise failure

    def known(self, draft: Draft) -> Result | None:
        """The best answer found for a position so far."""
        return self._results.get(draft._steps)

    def solve(
        self,
        draft: Draft,
        seconds: float | None,
        progress: Callable[[Result], None] | None = None,
    ) -> Result:
        """Solves in the foreground, unless an earlier answer is proven or had more time."""
        self.stop()
        known = self.known(draft)
        if known and (known.proven or (seconds is not None and known.seconds >= seconds)):
            return known
        return self._keep(self._solver.solve(draft, time_limit=seconds, progress=progress))

    def _think(self, draft: Draft) -> None:
        try:
            self._rank(draft, min(self._share(_GLANCE), _LONGEST_GLANCE))
            if not (self._stop.is_set() or (self.advice.result and self.advice.result.proven)):
                self._find_best(draft, self._share(_BEST_PICK))
            if not (self._stop.is_set() or (self.advice.ranking and self.advice.ranking.proven)):
                self._rank(draft, self._share(_RANKING))
        except Exception as error:  # The main thread raises it, in `stop`.
            self._failure = error
        finally:
            self.advice = replace(self.advice, thinking=False)
            self._done.set()

    def _share(self, part: float) -> float:
        return float("inf") if self.time_limit is None else self.time_limit * part

    def _find_best(self, draft: Draft, seconds: float) -> None:
        def offer(result: Result) -> None:
            self.advice = replace(self.advice, result=self._keep(result))

        offer(self._solver.solve(draft, time_limit=seconds, progress=offer, stop=self._stop))

    def _rank(self, draft: Draft, seconds: float) -> None:
        def offer(ranking: Ranking) -> None:
            if _improves(ranking, self.advice.ranking):
                self.advice = replace(self.advice, ranking=ranking)

        offer(self._solver.analyze(draft, time_limit=seconds, progress=offer, stop=self._stop))

    def _keep(self, result: Result) -> Result:
        if _improves(result, self.known(result.draft)):
            self._results[result.draft._steps] = result
        return self._results[result.draft._steps]


def _improves(new: Result | Ranking, old: Result | Ranking | None) -> bool:
    return old is None or new.proven or (not old.proven and new.seconds >= old.seconds)
