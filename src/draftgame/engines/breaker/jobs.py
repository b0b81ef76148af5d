"""The breaker algorithm as jobs. It holds under breaker, without commit, if Alice has no ban."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from draftgame.engines.answers import Effort, between, ranking_of, result_of, whole_line
from draftgame.engines.breaker.cuts import Cuts, Start
from draftgame.engines.breaker.squeeze import NewSearch, Squeeze
from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.best_play import BestPlay
from draftgame.engines.general.search import Search
from draftgame.engines.result import Ranking, Result, Value
from draftgame.model.draft import Draft, position_of

ENGINE = "breaker"
_FIRST_ROUND_NODES = 50_000


class BreakerPlay:
    """The value and the line.

    While the proof takes long, the general search shares the time, on the lower game of a wide
    cut. That gives the pick, the estimate and a better lower bound.
    """

    def __init__(self, draft: Draft, clock: Clock, new_search: NewSearch) -> None:
        self._draft, self._clock, self._new_search = draft, clock, new_search
        self._cuts = cuts = Cuts(position_of(draft))
        self._squeeze = Squeeze(cuts, cuts.start, new_search)
        self._closed = self._proven = False
        self._best_line: list[int] = []  # The turns that are proven optimal so far.
        self._wide: _WideGame | None = None

    def run(self) -> None:
        clock, nodes = self._clock, _FIRST_ROUND_NODES
        while not self._closed:
            with suppress(OutOfTime):
                self._squeeze.close(clock.at_most(clock.limit / 4, nodes=nodes))
                self._closed = True
                break
            self._wide = self._wide or _WideGame(self._cuts, self._new_search)
            self._wide.think(clock.at_most(clock.limit / 4, nodes=nodes / 4))
            if not clock.running():
                return
            nodes *= 2
        with suppress(OutOfTime):
            for agent in self._squeeze.best_line(clock):
                self._best_line.append(agent)
            self._proven = True

    def result(self) -> Result:
        squeeze, wide = self._squeeze, self._wide
        value, picks, nodes = between(squeeze.lower, squeeze.upper), self._best_line, squeeze.nodes
        if wide:
            value = wide.estimate or value[0], max(squeeze.lower, wide.lower), squeeze.upper
            picks, nodes = picks or wide.picks, nodes + wide.search.nodes
        steps = whole_line(position_of(self._draft), picks, settled=self._proven)
        effort = Effort(ENGINE, nodes, self._clock)
        return result_of(self._draft, value, steps, effort, proven=self._proven)


class _WideGame:
    """The general search, on a lower game that is likely deep enough to have the value."""

    def __init__(self, cuts: Cuts, new_search: NewSearch) -> None:
        self._cut = cuts.cut(cuts.start, 2 * cuts.width)
        self._game = cuts.lower_game(self._cut)
        self.search: Search = new_search(position_of(self._game))
        self.lower = self.estimate = self._longest = 0
        self.picks: list[int] = []
        self._solved = False

    def think(self, clock: Clock) -> None:
        if self._solved or (self.picks and not clock.left):
            return
        job = BestPlay(self._game, self.search, clock)
        job.run()
        found = job.result()
        self.lower = max(self.lower, int(found.lower or 0))
        # A round that the clock cut short may know less than the one before.
        if found.proven or found.nodes >= self._longest:
            self.estimate, self._solved, self._longest = int(found.score), found.proven, found.nodes
            self.picks = [self._cut.agents[agent] for agent, _ in position_of(found.final).steps]


class SecondOpinion:
    """An unproven result of the general search, with the bounds that this algorithm adds."""

    def __init__(self, first: Result, clock: Clock, new_search: NewSearch) -> None:
        self._first, self._clock, self._new_search = first, clock, new_search
        self._job: BreakerPlay | None = None

    def run(self) -> None:
        self._job = BreakerPlay(self._first.draft, self._clock, self._new_search)
        self._job.run()

    def result(self) -> Result:
        first, second = self._first, self._job.result() if self._job else None
        if second is None:
            return first
        best = replace(
            second if second.proven else first,
            nodes=first.nodes + second.nodes,
            seconds=second.seconds,
        )
        if (
            first.lower is None
            or first.upper is None
            or second.lower is None
            or second.upper is None
        ):
            return best
        lower, upper = max(first.lower, second.lower), min(first.upper, second.upper)
        return replace(best, score=min(max(best.score, lower), upper), lower=lower, upper=upper)


class BreakerRanker:
    """The value of each of `agents`.

    No pick beats best play, and none is worse than a pass. A pick from outside the cut that solves
    the pass is worth just that, since the upper game has given Alice all of those agents anyway.
    """

    def __init__(
        self, draft: Draft, clock: Clock, new_search: NewSearch, agents: Sequence[int]
    ) -> None:
        self._draft, self._clock, self._new_search = draft, clock, new_search
        self._position, self._agents = position_of(draft), agents
        self._cuts = cuts = Cuts(self._position)
        self._nodes = 0
        best, passing = (Squeeze(cuts, s, new_search) for s in (cuts.start, cuts.start.passed()))
        self._best, self._passing = (best.lower, best.upper), (passing.lower, passing.upper)
        self._known: dict[int, int] = {}

    def run(self) -> None:
        cuts, rows, wanted = self._cuts, self._position.rows, set(self._agents)
        with suppress(OutOfTime):
            value = self._closed(cuts.start).lower
            self._best = value, value
            passing = self._closed(cuts.start.passed())
            self._passing, cut = (passing.lower, passing.lower), passing.cut
            del passing
            if self._passing == self._best:
                return
            queue = list(filter(wanted.__contains__, cut.agents))
            outside = sorted(wanted.difference(queue), key=lambda a: (-max(rows[a]), a))
            if cuts.is_short(cut) and self._position.sign > 0:  # She would have to pick a stand-in.
                queue += outside
            else:
                self._known = dict.fromkeys(outside, self._passing[0])
            for agent in queue:
                self._known[agent] = self._closed(cuts.start.after(agent)).lower

    def result(self) -> Ranking:
        ends = (*self._best, *self._passing)
        unknown = sum(self._passing) // 2, min(ends), max(ends)
        values: dict[int, Value] = dict.fromkeys(self._agents, unknown)
        values |= {agent: (value, value, value) for agent, value in self._known.items()}
        return ranking_of(self._draft, values, Effort(ENGINE, self._nodes, self._clock))

    def _closed(self, start: Start) -> Squeeze:
        squeeze = Squeeze(self._cuts, start, self._new_search)
        try:
            squeeze.close(self._clock)
        finally:
            self._nodes += squeeze.nodes
        return squeeze
