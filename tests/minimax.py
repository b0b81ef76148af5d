"""Plain minimax, written from the rules alone: the reference for every engine and lemma.

It shares no code with the package. An outcome is `(fill lead, score)`, from Alice's side.
"""

from fractions import Fraction
from functools import cache


class Minimax:
    """`order` lists turns such as "A" and "xB". A team is a frozenset of (agent, slot) pairs."""

    def __init__(
        self, rows, order=None, *, breaker=False, commit=False, must_fill=False, minimize=False
    ):
        sign = -1 if minimize else 1
        self.rows = [[None if c is None else sign * _exact(c) for c in row] for row in rows]
        self.order = ["AB"[i % 2] for i in range(len(rows))] if order is None else list(order)
        self.breaker, self.commit, self.must_fill = breaker, commit, must_fill or minimize
        self.value = cache(self._value)
        self.total = cache(self._total)

    def start(self, alice=(), bob=(), taken=(), exclude=()):
        """A position: (free, Alice's team, Bob's team, turns played). Agents may carry a slot."""
        teams = [frozenset(map(_placed, keepers)) for keepers in (alice, bob)]
        gone = {agent for team in teams for agent, _ in team} | set(exclude)
        position = (frozenset(range(len(self.rows))) - gone, *teams, 0)
        for choice in taken:
            position = self.play(position, *_placed(choice))
        return position

    def is_over(self, position):
        return not position[0] or position[3] == len(self.order)

    def play(self, position, agent, slot=None):
        free, alice, bob, turn = position
        if self.order[turn] == "A":
            alice |= {(agent, slot)}
        if self.order[turn] == "B":
            bob |= {(agent, slot)}
        return free - {agent}, alice, bob, turn + 1

    def placements(self, position, agent):
        """Where the mover may put the agent; None is the bench, or no choice at all."""
        turn = self.order[position[3]]
        if not self.commit or turn[0] == "x" or (turn == "B" and self.breaker):
            return [None]
        filled = {slot for _, slot in position[1 if turn == "A" else 2]}
        allowed = [j for j, c in enumerate(self.rows[agent]) if c is not None or not self.must_fill]
        return [None, *(j for j in allowed if j not in filled)]

    def picks(self, position):
        """Each legal pick's outcome under best play."""
        if self.is_over(position):
            return {}
        return {
            agent: self._best(position)(
                self.value(self.play(position, agent, slot))
                for slot in self.placements(position, agent)
            )
            for agent in sorted(position[0])
        }

    def _best(self, position):
        return max if self.order[position[3]].endswith("A") else min

    def _value(self, position):
        if not self.is_over(position):
            return self._best(position)(self.picks(position).values())
        alice = self.total(position[1])
        bob = (0, 0) if self.breaker else self.total(position[2])
        return alice[0] - bob[0], alice[1] - bob[1]

    def _total(self, team, slot=0):
        """The best (filled, total) from this slot on, by trying every lineup."""
        if slot == len(self.rows[0]):
            return 0, 0
        best = self.total(team, slot + 1)
        for agent, place in team:
            cell = self.rows[agent][slot]
            if cell is not None and (place == slot or not self.commit):
                filled, total = self.total(team - {(agent, place)}, slot + 1)
                best = max(best, (filled + self.must_fill, total + cell))
        return best


def score(rows, order=None, **rules):
    """The score of a starting position."""
    game = Minimax(rows, order, **rules)
    return game.value(game.start())[1]


def _exact(cell):
    return cell if isinstance(cell, int) else Fraction(str(cell))


def _placed(choice):
    return choice if isinstance(choice, tuple) else (choice, None)
