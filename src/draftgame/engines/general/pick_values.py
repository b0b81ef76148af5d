"""The value of every pick in one position, with a ranking ready at every moment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import sub
from typing import NamedTuple

from draftgame.engines.clock import Clock
from draftgame.engines.general.bracket import Bracket, first_stride
from draftgame.engines.general.look_ahead import LookAhead, widths_at
from draftgame.engines.general.rounds import work_in_rounds
from draftgame.engines.general.search import Search, after
from draftgame.engines.result import Ranking, Value, picks_of
from draftgame.model.draft import Draft, position_of
from draftgame.model.position import NO_SLOT, Step

_LEADERS = 8
# A huge pool is ranked in batches, those nearest the top of a slot first, so that the clock holds.
_AGENTS_AT_ONCE = 2_048


class _Entry(NamedTuple):
    step: Step
    value: Value
    doubts: tuple[int, int, int]


@dataclass
class _Option:
    step: Step
    value: Bracket
    shortfall: int  # Against the best free agent, in the slot where this one comes closest.
    level: int = -1  # Of the look-ahead behind the estimate, if there was one.


class Ranker:
    """Gives every pick an estimate, deepens those of the best, and proves them best first."""

    def __init__(self, draft: Draft, search: Search, clock: Clock, agents: Sequence[int]) -> None:
        self._draft, self._search, self._clock = draft, search, clock
        self._position = position = position_of(draft)
        self._nodes_before = search.nodes
        self._sign = position.sign
        self._stride = first_stride(position)
        self._ahead = LookAhead(position, search)
        # No pick does better for the mover than the position's own bound.
        lower, upper = self._ahead.bounds
        worst = -self._sign * position.weights.largest * position.width
        self._widest = (worst, upper) if self._sign > 0 else (lower, worst)
        rows = position.rows
        self._tops = tops = list(map(max, zip(*map(rows.__getitem__, position.free), strict=True)))
        self._waiting = list(agents)
        if len(agents) > _AGENTS_AT_ONCE:
            self._waiting.sort(key=lambda agent: min(map(sub, tops, rows[agent])))
        self._settled: list[_Entry] = []
        self._options: dict[int, list[_Option]] = {}
        self._admit()

    def run(self) -> None:
        """Works until every pick is proven or the clock runs out."""
        while True:
            work = self._guess, self._prove, self._tighten
            work_in_rounds(self._clock, lambda: not self._open, *work)
            if not self._waiting or not self._clock.running():
                return
            self._admit()

    def result(self) -> Ranking:
        """The ranking so far. It does not touch the search, which may be running."""
        sign, entries = self._sign, self._entries()
        entries.sort(key=lambda entry: (-sign * entry.value[0], entry.doubts, entry.step))
        picks = list(picks_of(self._draft, (entry[:2] for entry in entries)))
        if self._waiting:
            value = entries[-1].value[0], *self._widest
            picks += picks_of(self._draft, (((agent, NO_SLOT), value) for agent in self._waiting))
        return Ranking(
            draft=self._draft,
            picks=tuple(picks),
            engine=self._search.name,
            nodes=self._search.nodes - self._nodes_before,
            seconds=self._clock.elapsed,
        )

    def _admit(self) -> None:
        """Opens the next batch of agents, once the last is proven."""
        batch, waiting = self._waiting[:_AGENTS_AT_ONCE], self._waiting[_AGENTS_AT_ONCE:]
        self._open = list(self._new_options(batch))
        options: dict[int, list[_Option]] = {agent: [] for agent in batch}
        for option in self._open:
            options[option.step[0]].append(option)
        self._settled, self._options, self._waiting = self._entries(), options, waiting

    def _entries(self) -> list[_Entry]:
        """Each admitted agent's best option."""
        sign, best, entries = self._sign, max if self._sign > 0 else min, list(self._settled)
        # A shallow estimate that beats every deeper one is luck, so none is shown above those.
        everyone = (option for options in self._options.values() for option in options)
        _, ceiling = max(((o.level, sign * o.value.estimate) for o in everyone), default=(0, 0))
        for options in self._options.values():
            chosen = best(options, key=lambda option: option.value.estimate)
            lower = best(option.value.lower for option in options)
            upper = best(option.value.upper for option in options)
            estimate = min(max(sign * min(sign * chosen.value.estimate, ceiling), lower), upper)
            # Proven ties go by the pool's order, and guesses by how well they were looked at.
            doubts = (1, -chosen.level, chosen.shortfall) if lower < upper else (0, 0, 0)
            entries.append(_Entry(chosen.step, (estimate, lower, upper), doubts))
        return entries

    def _new_options(self, agents: Sequence[int]) -> Iterator[_Option]:
        position, sign, turn = self._position, self._sign, self._position.turn
        if turn is None:
            return
        rows, slots = position.rows, range(position.width)
        (lower, upper), tops = self._widest, self._tops
        placing = position.places(turn)
        empty = [slot for slot in slots if placing and slot not in position.lineups[turn.side]]
        for agent in agents:
            row = rows[agent]
            gaps = {slot: tops[slot] - row[slot] for slot in slots if row[slot]}
            shortfalls = {slot: gaps[slot] for slot in empty if slot in gaps}
            shortfalls[NO_SLOT] = max(tops) if placing or not gaps else min(gaps.values())
            for slot, shortfall in shortfalls.items():
                value = Bracket(lower, upper, self._ahead.value - sign * shortfall, self._stride)
                yield _Option((agent, slot), value, shortfall)

    def _needed(self, option: _Option) -> bool:
        """A placement that is surely worse than another of the same agent needs no value."""
        value, others = option.value, self._options[option.step[0]]
        if self._sign > 0:
            return not value.closed and all(value.upper >= other.value.lower for other in others)
        return not value.closed and all(value.lower <= other.value.upper for other in others)

    def _ranked(self) -> list[_Option]:
        """The options that are still open, the best first."""
        self._open = list(filter(self._needed, self._open))
        return sorted(self._open, key=lambda o: (-self._sign * o.value.estimate, o.shortfall))

    def _guess(self, clock: Clock) -> None:
        """The leaders get the deepest level, and each level less goes to four times as many."""
        ahead = self._ahead
        while options := self._ranked():
            behind = []
            for place, option in enumerate(clock.watching(options)):
                lag = (
                    0 if option.step == ahead.step else ((place // _LEADERS).bit_length() + 1) // 2
                )
                if option.level < ahead.level - lag:
                    behind.append((option, ahead.level - lag))
            for option, level in behind:
                self._look_ahead(option, level, clock)
            if not behind:
                ahead.deepen(clock)
            self._guess_the_rest(options)

    def _look_ahead(self, option: _Option, level: int, clock: Clock) -> None:
        value = option.value
        with after(self._search, option.step):
            value.narrow(*self._search.bounds())
            trial = Bracket(value.lower, value.upper, value.estimate, self._stride)
            found = trial.close(self._search, clock, widths_at(level, self._position))
        # A shallow look is often too kind to a weak agent.
        value.aim(found - self._sign * (option.shortfall // (8 + 8 * level)))
        option.level = level

    def _guess_the_rest(self, options: list[_Option]) -> None:
        """An option not looked at yet is worth about what the others are, less its shortfall."""
        sign = self._sign
        seen = sorted(o.value.estimate + sign * o.shortfall for o in options if o.level >= 0)
        usual = seen[len(seen) // 2] if seen else self._ahead.value
        for option in options:
            if option.level < 0:
                option.value.aim(usual - sign * option.shortfall)

    def _prove(self, clock: Clock) -> None:
        for option in _spread_out(self._ranked(), self._search):
            if self._needed(option):
                clock.check()
                with after(self._search, option.step):
                    option.value.narrow(*self._search.bounds())
                    option.value.close(self._search, clock)
                self._share(option)
        self._open = []

    def _tighten(self, clock: Clock) -> None:
        leaders = self._ranked()[:_LEADERS]
        for place, option in enumerate(leaders):
            left = len(leaders) - place
            with after(self._search, option.step):
                part = clock.at_most(clock.left / left, nodes=clock.nodes_left / left)
                option.value.tighten(self._search, part)
            self._share(option)

    def _share(self, known: _Option) -> None:
        """Bounds the other picks by how far their cells differ from this one's.

        After picking X, a side can play as if it had picked Y, with the two swapped. That costs
        it at most Y's largest excess over X, and its opponent gains at most as much, or nothing
        if Y is an agent that best play never needs.
        """
        position, search = self._position, self._search
        if position.rules.commit or not position.turn or position.turn.bans:
            return
        rows, lower, upper = position.rows, known.value.lower, known.value.upper
        cells, factor = rows[known.step[0]], 1 + search.can_matter(known.step[0])
        for option in self._clock.watching(self._open):
            if option.value.lower < option.value.upper:
                agent = option.step[0]
                excess = list(map(sub, rows[agent], cells))
                better = max(0, max(excess)) * (1 + search.can_matter(agent))
                worse = max(0, -min(excess)) * factor
                below, above = (worse, better) if self._sign > 0 else (better, worse)
                option.value.narrow(lower - below, upper + above)


def _spread_out(options: list[_Option], search: Search) -> list[_Option]:
    """The picks that can matter, and then the others by repeated halving.

    Between two such others that are proven, `_share` often settles all the rest.
    """
    idle = [option for option in reversed(options) if not search.can_matter(option.step[0])]
    # From the weakest, by the largest power of two that divides the place: 0, 8, 4, 12, 2, 6 ...
    halving = sorted(range(len(idle)), key=lambda place: -((place & -place) or len(idle)))
    return [o for o in options if search.can_matter(o.step[0])] + [idle[place] for place in halving]
