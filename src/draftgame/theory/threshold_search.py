"""The exact score of a forced game, by asking "can Alice reach this?" from the top down."""

from functools import reduce
from itertools import chain
from operator import or_

from draftgame.engines.clock import Clock
from draftgame.theory.forced_play import ForcedGame, Haul, undominated

_NODES_BETWEEN_CHECKS = 1024
_BYTES_PER_ENTRY = 640

# A haul's gain, and the spare tasks that it fills for Alice and for Bob.
_Step = tuple[int, int, int]


class ThresholdSearch:
    """`lower` and `upper` bound the score at all times, and meet when `run` returns.

    The search goes one call deep for each stage. A reduction has a stage for each variable, and
    the limit on tasks keeps those to a third of Python's usual depth.
    """

    def __init__(self, game: ForcedGame, clock: Clock, memory: int) -> None:
        self._clock, self._capacity = clock, memory * 2**20 // _BYTES_PER_ENTRY
        self._stages = game.stages
        self._table: dict[tuple[int, int, int], tuple[int, int]] = {}
        self._known_plans: dict[tuple[int, int, int], list[list[_Step]]] = {}
        # The spare tasks that each side can win in each stage.
        self._at_stake: list[tuple[int, int]] = []
        # From each stage on: the least and the most lead, and those tasks.
        self._ahead = [(0, 0, 0, 0)]
        for stage in reversed(self._stages):
            leads, hers, his = zip(*chain.from_iterable(stage), strict=True)
            alice, bob = reduce(or_, hers), reduce(or_, his)
            least, most, alice_can, bob_can = self._ahead[-1]
            self._at_stake.append((alice, bob))
            self._ahead.append(
                (least + min(leads), most + max(leads), alice_can | alice, bob_can | bob)
            )
        self._at_stake.reverse()
        self._ahead.reverse()
        self._base = game.certain.gain
        least, most, alice_can, bob_can = self._ahead[0]
        self._open = alice_can & ~game.certain.alice, bob_can & ~game.certain.bob
        self.lower = self._base + least - self._open[1].bit_count()
        self.upper = self._base + most + self._open[0].bit_count()
        self.nodes = 0

    def run(self) -> None:
        while self.lower < self.upper:
            self._clock.check()
            bound = self._base + self._test(0, *self._open, self.upper - self._base)
            if bound >= self.upper:
                self.lower = self.upper
            else:
                self.upper = bound

    def _test(self, stage: int, alice: int, bob: int, target: int) -> int:
        """A bound on the gain from here: a lower one if it is `target` or more, else an upper one.

        `alice` and `bob` are the spare tasks that each has yet to fill. Only those that it still
        can fill matter, so they and the stage are the whole reduced position.
        """
        least, most, alice_can, bob_can = self._ahead[stage]
        alice, bob = alice & alice_can, bob & bob_can
        key = stage, alice, bob
        lower, upper = self._table.get(key) or (least - bob.bit_count(), most + alice.bit_count())
        if lower >= target:
            return lower
        if upper < target:
            return upper
        self.nodes += 1
        if self.nodes % _NODES_BETWEEN_CHECKS == 0:
            self._clock.check()
            if len(self._table) > self._capacity:
                self._table.clear()
        best = lower
        for plan in self._plans(stage, alice, bob):
            worst = upper
            for gain, hers, his in plan:
                rest = self._test(stage + 1, alice & ~hers, bob & ~his, target - gain)
                worst = min(worst, gain + rest)
                if worst < target:
                    break
            best = max(best, worst)
            if best >= target:
                break
        self._table[key] = (best, upper) if best >= target else (lower, best)
        return best

    def _plans(self, stage: int, alice: int, bob: int) -> list[list[_Step]]:
        """A stage's plans that are undominated once filled tasks are ignored, greediest first."""
        alice, bob = alice & self._at_stake[stage][0], bob & self._at_stake[stage][1]
        if (stage, alice, bob) not in self._known_plans:
            plans = undominated(
                frozenset(Haul(lead, hers & alice, his & bob) for lead, hers, his in plan)
                for plan in self._stages[stage]
            )
            self._known_plans[stage, alice, bob] = sorted(
                (sorted((haul.gain, haul.alice, haul.bob) for haul in plan) for plan in plans),
                reverse=True,
            )
        return self._known_plans[stage, alice, bob]
