"""The exact score of a forced game, by asking "can Alice reach this?" from the top down."""

from draftgame.engines.clock import Clock
from draftgame.theory.forced_play import ForcedGame

_NODES_BETWEEN_CHECKS = 1024
_BYTES_PER_ENTRY = 640


class ThresholdSearch:
    """`lower` and `upper` bound the score at all times, and meet when `run` returns.

    The search goes one call deep for each stage. A reduction has a stage for each variable, and
    the limit on tasks keeps those to a third of Python's usual depth.
    """

    def __init__(self, game: ForcedGame, clock: Clock, memory: int) -> None:
        self._clock, self._capacity = clock, memory * 2**20 // _BYTES_PER_ENTRY
        self._stages = [sorted(map(sorted, stage)) for stage in game.stages]
        self._table: dict[tuple[int, int, int], tuple[int, int]] = {}
        # From each stage on: the least and most lead, and the spare tasks that each side can win.
        self._ahead = [(0, 0, 0, 0)]
        for stage in reversed(self._stages):
            least, most, alice, bob = self._ahead[-1]
            hauls = [haul for plan in stage for haul in plan]
            for haul in hauls:
                alice, bob = alice | haul.alice, bob | haul.bob
            leads = [haul.lead for haul in hauls]
            self._ahead.append((least + min(leads), most + max(leads), alice, bob))
        self._ahead.reverse()
        lead, alice, bob = game.certain
        self._base = lead + alice.bit_count() - bob.bit_count()
        least, most, alice_can, bob_can = self._ahead[0]
        self._open = alice_can & ~alice, bob_can & ~bob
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
        # Each side tries its greediest choice first.
        plans = [
            sorted(
                (lead + (hers & alice).bit_count() - (his & bob).bit_count(), hers, his)
                for lead, hers, his in plan
            )
            for plan in self._stages[stage]
        ]
        best = lower
        for plan in sorted(plans, reverse=True):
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
