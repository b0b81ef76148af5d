"""The value of every pick in one position, with a ranking ready at every moment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import sub

from draftgame.engines.bracket import Bracket, first_stride
from draftgame.engines.clock import Clock
from draftgame.engines.look_ahead import LookAhead
from draftgame.engines.result import PickValue, Ranking, valuation
from draftgame.engines.rounds import work_in_rounds
from draftgame.engines.search import Search, after
from draftgame.model.draft import NO_SLOT, Draft, Step

_FEWEST_LEADERS = 8


def pick_value(draft: Draft, step: Step, estimate: int, lower: int, upper: int) -> PickValue:
    agent, slot = step
    return PickValue(
        agent=draft.pool._name(agent),
        slot=None if slot == NO_SLOT else draft.pool.slots[slot],
        proven=lower == upper,
        **valuation(draft, estimate, lower, upper)._asdict(),
    )


def best_first(draft: Draft, picks: list[PickValue]) -> tuple[PickValue, ...]:
    """Ties keep their order."""
    return tuple(sorted(picks, key=lambda pick: pick._outcome, reverse=draft.to_move == "alice"))


@dataclass
class _Option:
    step: Step
    value: Bracket
    level: int = -2  # Of the look-ahead behind the estimate; -1 is a glance, and -2 nothing yet.


class Ranker:
    """Gives every pick an estimate, deepens those of the best, and proves them best first."""

    def __init__(self, draft: Draft, search: Search, clock: Clock, agents: Sequence[int]) -> None:
        self._draft, self._search, self._clock = draft, search, clock
        self._nodes_before = search.nodes
        self._sign = 1 if draft.to_move == "alice" else -1
        self._stride = first_stride(draft)
        self._ahead = LookAhead(draft, search)
        # No pick does better for the mover than the position's own bound.
        lower, upper = search.bounds()
        worst = -self._sign * draft._weights.largest * len(draft.pool.slots)
        lower, upper = (worst, upper) if self._sign > 0 else (lower, worst)
        rows = draft._weights.rows
        self._options = {
            agent: [
                _Option(step, Bracket(lower, upper, self._ahead.value, self._stride))
                for step in self._steps(agent)
            ]
            for agent in sorted(agents, key=lambda agent: -max(rows[agent]))
        }
        self._unfinished = [option for options in self._options.values() for option in options]

    def run(self) -> None:
        """Works until every pick is proven or the clock runs out."""
        work_in_rounds(
            self._clock, lambda: not self._unfinished, self._guess, self._prove, self._tighten
        )

    def result(self) -> Ranking:
        """The ranking so far. It does not touch the search, which may be running."""
        best, shown, valued = max if self._sign > 0 else min, self._shown_estimates(), []
        for place, (agent, options) in enumerate(self._options.items()):
            chosen = best(options, key=lambda option: shown[option.step])
            lower = best(option.value.lower for option in options)
            upper = best(option.value.upper for option in options)
            pick = pick_value(self._draft, chosen.step, shown[chosen.step], lower, upper)
            # Proven ties go by the pool's order, and guesses by how well they were looked at.
            valued.append(((0, 0, agent) if pick.proven else (1, -chosen.level, place), pick))
        return Ranking(
            draft=self._draft,
            picks=best_first(self._draft, [pick for _, pick in sorted(valued, key=lambda v: v[0])]),
            engine=self._search.name,
            nodes=self._search.nodes - self._nodes_before,
            seconds=self._clock.elapsed,
        )

    def _shown_estimates(self) -> dict[Step, int]:
        """Estimates, with none above the best that is proven or was looked at more deeply."""
        sign, shown = self._sign, {}
        options = [option for options in self._options.values() for option in options]
        options.sort(key=lambda option: (-option.level, -sign * option.value.estimate))
        best = sign * options[0].value.estimate if options else 0
        for option in options:
            value = option.value
            shown[option.step] = min(
                max(sign * min(sign * value.estimate, best), value.lower), value.upper
            )
        return shown

    def _steps(self, agent: int) -> Iterator[Step]:
        draft, turn = self._draft, self._draft.turn
        if draft.rules.commit and turn and turn.action == "pick" and draft._fields(turn.side):
            for slot, weight in enumerate(draft._weights.rows[agent]):
                if weight and slot not in draft._lineups[turn.side]:
                    yield agent, slot
        yield agent, NO_SLOT

    def _needed(self, option: _Option) -> bool:
        """A placement that is surely worse than another of the same agent needs no value."""
        value, others = option.value, self._options[option.step[0]]
        if self._sign > 0:
            return not value.closed and all(value.upper >= other.value.lower for other in others)
        return not value.closed and all(value.lower <= other.value.upper for other in others)

    def _leaders(self) -> list[_Option]:
        """The options that are still open, the best first."""
        self._unfinished = list(filter(self._needed, self._unfinished))
        return sorted(self._unfinished, key=lambda option: -self._sign * option.value.estimate)

    def _glance(self, option: _Option) -> None:
        with after(self._search, option.step):
            lower, upper = self._search.bounds()
        option.value.narrow(lower, upper)
        option.value.aim((lower + upper) // 2)
        option.level = -1

    def _guess(self, clock: Clock) -> None:
        """Each level looks at the position's likely best pick, and at a shrinking share of the rest."""
        ahead = self._ahead
        while options := self._leaders():
            share = max(_FEWEST_LEADERS, 4 * len(options) >> max(0, ahead.level) // 2)
            favourite = [option for option in options if option.step == ahead.step]
            behind = [
                option for option in favourite + options[:share] if option.level < ahead.level
            ]
            if not behind:
                ahead.deepen(clock)
            widths = ahead.widths
            for option in behind:
                clock.check()
                if option.level < -1:
                    self._glance(option)
                if option.level < ahead.level:
                    value = option.value
                    trial = Bracket(value.lower, value.upper, value.estimate, self._stride)
                    with after(self._search, option.step):
                        value.aim(trial.close(self._search, clock, widths))
                    option.level = ahead.level

    def _prove(self, clock: Clock) -> None:
        for option in _spread_out(self._leaders(), self._search):
            if option.level < -1:
                self._glance(option)
            if self._needed(option):
                with after(self._search, option.step):
                    option.value.close(self._search, clock)
                self._share(option)
        self._unfinished = []

    def _tighten(self, clock: Clock) -> None:
        leaders = self._leaders()[:_FEWEST_LEADERS]
        for place, option in enumerate(leaders):
            left = len(leaders) - place
            with after(self._search, option.step):
                part = clock.at_most(clock.left / left, nodes=clock.nodes_left / left)
                option.value.tighten(self._search, part)

    def _share(self, known: _Option) -> None:
        """Bounds the other picks by how far their cells differ from a proven one's.

        After picking X, a side can play as if it had picked Y, with the two swapped. That costs
        it at most Y's largest excess over X, and its opponent gains at most as much, or nothing
        if Y is an agent that best play never needs.
        """
        draft, search = self._draft, self._search
        if draft.rules.commit or not draft.turn or draft.turn.action == "ban":
            return
        rows, value = draft._weights.rows, known.value.lower
        proven, factor = rows[known.step[0]], 1 + search.can_matter(known.step[0])
        for option in self._unfinished:
            if option.value.lower < option.value.upper:
                agent = option.step[0]
                excess = list(map(sub, rows[agent], proven))
                better = max(0, max(excess)) * (1 + search.can_matter(agent))
                worse = max(0, -min(excess)) * factor
                below, above = (worse, better) if self._sign > 0 else (better, worse)
                option.value.narrow(value - below, value + above)


def _spread_out(options: list[_Option], search: Search) -> list[_Option]:
    """The picks that can matter, and then the others by repeated halving.

    Between two such others that are proven, `_share` often settles all the rest.
    """
    idle = [option for option in options if not search.can_matter(option.step[0])]
    # From the weakest, by how many times two divides an option's place: 0, 8, 4, 12, 2, 6 ...
    idle.reverse()
    halving = sorted(range(len(idle)), key=lambda place: -((place & -place) or len(idle)))
    return [o for o in options if search.can_matter(o.step[0])] + [idle[place] for place in halving]
