"""A best lineup that takes one more agent cheaply, for the Python search."""

from collections.abc import Sequence
from operator import sub
from typing import NamedTuple

from draftgame.model.position import NO_SLOT, Position

Row = Sequence[int]


class PricedLineup(NamedTuple):
    """A slot's *price* is what the side would lose by giving the slot up.

    So a newcomer gains the side its largest cell less that slot's price. A slot that can take
    nobody has the price `closed`, which no cell beats.
    """

    total: int
    prices: tuple[int, ...]
    holders: tuple[Row | None, ...]
    moves_to: tuple[int, ...]  # Where each holder goes if it is displaced.
    closed: int

    @classmethod
    def of(cls, position: Position, side: int) -> "PricedLineup":
        """A side's lineup in a position."""
        rows, width, closed = position.rows, position.width, position.weights.largest
        price = 0 if position.fields(side) else closed
        lineup = cls(0, (price,) * width, (None,) * width, (NO_SLOT,) * width, closed)
        holders: list[Row | None] = [None] * width
        for slot, agent in position.lineups[side].items():
            holders[slot] = rows[agent]
            lineup = lineup.commit(rows[agent], slot)
        return lineup if position.rules.commit or not any(holders) else lineup.priced(holders)

    @property
    def key(self) -> object:
        """All that decides what later agents gain; the bench never plays again."""
        return self.prices, self.holders

    def gain(self, row: Row) -> int:
        return max(0, max(map(sub, row, self.prices)))

    def slots_gaining(self, row: Row) -> list[int]:
        """The slots where an agent beats the price, its best first."""
        slots = [slot for slot, price in enumerate(self.prices) if row[slot] > price]
        return sorted(slots, key=lambda slot: self.prices[slot] - row[slot])

    def commit(self, row: Row, slot: int) -> "PricedLineup":
        """The lineup with an agent in a slot for good, or on the bench."""
        if slot == NO_SLOT:
            return self
        prices = (*self.prices[:slot], self.closed, *self.prices[slot + 1 :])
        return self._replace(total=self.total + row[slot], prices=prices)

    def add(self, row: Row) -> "PricedLineup":
        """The best lineup with one more agent, who may start a chain of moves."""
        if not self.gain(row):
            return self
        holders = list(self.holders)
        slot = self.slots_gaining(row)[0]
        moving: Row | None = row
        while moving is not None and slot != NO_SLOT:
            holders[slot], moving = moving, holders[slot]
            slot = self.moves_to[slot]
        return self.priced(holders)

    def priced(self, holders: list[Row | None]) -> "PricedLineup":
        """Lowers each price by what its holder could gain elsewhere, until none changes."""
        prices = [holder[slot] if holder else 0 for slot, holder in enumerate(holders)]
        total, moves_to = sum(prices), [NO_SLOT] * len(holders)
        changed = True
        while changed:
            changed = False
            for slot, holder in enumerate(holders):
                if holder is None:
                    continue
                gains = list(map(sub, holder, prices))
                if (best := max(gains)) > gains[slot]:
                    prices[slot], moves_to[slot] = holder[slot] - best, gains.index(best)
                    changed = True
        return PricedLineup(total, tuple(prices), tuple(holders), tuple(moves_to), self.closed)
