"""The value of every pick in one position, with a ranking ready at every moment."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from operator import sub

from draftgame.engines.bracket import Bracket
from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.look_ahead import widths_at
from draftgame.engines.result import PickValue, Ranking, valuation
from draftgame.engines.search import Search, after
from draftgame.engines.solving import first_stride
from draftgame.model.draft import NO_SLOT, Draft, Step

_FIRST_ROUND_NODES = 20_000


def pick_value(draft: Draft, step: Step, estimate: int, lower: int, upper: int) -> PickValue:
    agent, slot = step
    return PickValue(
        agent=draft.pool._name(agent),
        slot=None if slot == NO_SLOT else draft.pool.slots[slot],
        proven=lower == upper,
        **valuation(draft, estimate, lower, upper)._asdict(),
    )


def best_first(draft: Draft, picks: list[PickValue]) -> tuple[PickValue, ...]:
    """Ties keep the pool's order."""
    return tuple(sorted(picks, key=lambda pick: pick._outcome, reverse=draft.to_move == "alice"))


@dataclass
class _Option:
    step: Step
    value: Bracket
    level: int = -1  # Of the look-ahead behind the estimate.


class Ranker:
    """Shares the time between the picks in growing rounds, and most of it among the best."""

    def __init__(self, draft: Draft, search: Search, clock: Clock, agents: Sequence[int]) -> None:
        self._draft, self._search, self._clock = draft, search, clock
        self._nodes_before = search.nodes
        self._sign = 1 if draft.to_move == "alice" else -1
        self._stride = first_stride(draft)
        self._level = 0
        reach = draft._weights.largest * len(draft.pool.slots)
        self._options = {
            agent: [
                _Option(step, Bracket(-reach, reach, -self._sign * reach, self._stride))
                for step in self._steps(agent)
            ]
            for agent in agents
        }

    def run(self) -> None:
        """Works until every pick is proven or the clock runs out."""
        clock, nodes = self._clock, _FIRST_ROUND_NODES
        with suppress(OutOfTime):
            self._survey()
            while self._open() and clock.running():
                late = clock.elapsed > clock.limit / 4
                seconds = clock.limit / 16
                self._guess(
                    clock.at_most(seconds * (4 if late else 1), nodes=nodes * (2 if late else 0.1))
                )
                self._prove(clock.at_most(seconds * 3, nodes=nodes))
                nodes *= 2

    def finish(self) -> None:
        """The ranking is always ready."""

    def result(self) -> Ranking:
        """The ranking so far. It does not touch the search, which may be running."""
        picks = []
        best = max if self._sign > 0 else min
        for options in self._options.values():
            chosen = best(options, key=lambda option: option.value.estimate)
            lower = best(option.value.lower for option in options)
            upper = best(option.value.upper for option in options)
            picks.append(pick_value(self._draft, chosen.step, chosen.value.estimate, lower, upper))
        return Ranking(
            draft=self._draft,
            picks=best_first(self._draft, picks),
            engine=self._search.name,
            nodes=self._search.nodes - self._nodes_before,
            seconds=self._clock.elapsed,
        )

    def _steps(self, agent: int) -> Iterator[Step]:
        draft, turn = self._draft, self._draft.turn
        if draft.rules.commit and turn and turn.action == "pick" and draft._fields(turn.side):
            for slot, weight in enumerate(draft._weights.rows[agent]):
                if weight and slot not in draft._lineups[turn.side]:
                    yield agent, slot
        yield agent, NO_SLOT

    def _open(self) -> list[_Option]:
        """The options whose value is still needed, the best first."""
        found = []
        for options in self._options.values():
            # A placement that is surely worse than another of the same agent needs no value.
            secured = max(self._mover_bounds(option)[0] for option in options)
            found += [
                o for o in options if not o.value.closed and self._mover_bounds(o)[1] >= secured
            ]
        return sorted(found, key=lambda option: -self._sign * option.value.estimate)

    def _mover_bounds(self, option: _Option) -> tuple[int, int]:
        lower, upper = option.value.lower, option.value.upper
        return (lower, upper) if self._sign > 0 else (-upper, -lower)

    def _survey(self) -> None:
        rows = self._draft._weights.rows
        guess = sum(self._search.bounds()) // 2
        for agent in sorted(self._options, key=lambda agent: -max(rows[agent])):
            for option in self._options[agent]:
                self._clock.check()
                with after(self._search, option.step):
                    option.value.narrow(*self._search.bounds())
                guess = self._look_ahead(option, guess, self._clock)

    def _look_ahead(self, option: _Option, guess: int, clock: Clock) -> int:
        trial = Bracket(option.value.lower, option.value.upper, guess, self._stride)
        with after(self._search, option.step):
            value = trial.close(self._search, clock, widths_at(self._level, self._draft))
        option.value.aim(value)
        option.level = self._level
        return value

    def _guess(self, clock: Clock) -> None:
        """Deepens the leaders' estimates until those at the top are all of the current level."""
        with suppress(OutOfTime):
            while options := self._open():
                leaders = options[: max(12, 4 * len(options) >> self._level // 2)]
                behind = [option for option in leaders if option.level < self._level]
                self._level += not behind
                for option in behind:
                    self._look_ahead(option, option.value.estimate, clock)
                clock.spend(100)
                clock.check()

    def _prove(self, clock: Clock) -> None:
        with suppress(OutOfTime):
            for option in self._open():
                if not option.value.closed:
                    with after(self._search, option.step):
                        option.value.close(self._search, clock)
                    self._share(option)

    def _share(self, known: _Option) -> None:
        """Bounds the other picks by how far their cells differ from a proven one's.

        After picking X, a side can play as if it had picked Y, with the two swapped. That costs
        it at most Y's largest excess over X, and its opponent gains at most as much, or nothing
        if Y is an agent that best play never needs.
        """
        draft, search = self._draft, self._search
        if draft.rules.commit or not draft.turn or draft.turn.action == "ban":
            return
        rows, proven, value = draft._weights.rows, known.step[0], known.value.lower
        for agent, (option,) in self._options.items():
            if not option.value.closed:
                excess = list(map(sub, rows[agent], rows[proven]))
                better = max(0, max(excess)) * (1 + search.can_matter(agent))
                worse = max(0, -min(excess)) * (1 + search.can_matter(proven))
                below, above = (worse, better) if self._sign > 0 else (better, worse)
                option.value.narrow(value - below, value + above)
