"""One task of a one-trick pool: a small game of its own, with a mean and a temperature.

A side's *lead* is what it gains from now on, less what the other side gains. Two lemmas of the
paper reduce a position. Within a task the best free agent dominates the others, so only it is ever
picked. An agent that improves neither side is dead, and picking it is a pass, which never helps.
"""

from collections.abc import Sequence
from typing import NamedTuple

from draftgame.model.order import ALICE, BOB

# Means and temperatures are binary fractions with up to one digit for each agent. They are kept
# to PRECISION digits, within ERROR units of the last, and every bound is widened by that error.
PRECISION = 20
ERROR = 4


class Task(NamedTuple):
    """The reduced position of one task.

    `weights` are its agents, the best first, of whom `taken` are gone. `floors` are the weights
    that a newcomer must beat to improve Alice and to improve Bob.
    """

    weights: Sequence[int]
    taken: int = 0
    floors: tuple[int, int] = (0, 0)

    def weight(self, skip: int = 0) -> int:
        """The weight of the best free agent but `skip`, or 0 if there is none."""
        place = self.taken + skip
        return self.weights[place] if place < len(self.weights) else 0

    def gain(self, side: int, skip: int = 0) -> int:
        """What that agent would add to a side's lineup."""
        return max(0, self.weight(skip) - self.floors[side])

    @property
    def is_closed(self) -> bool:
        """Whether every free agent is dead."""
        return self.weight() <= min(self.floors)

    @property
    def is_settled(self) -> bool:
        """Whether moving first is worth nothing: each side is sure of one of two equal agents."""
        return self.is_closed or self.weight() == self.weight(1)

    def after(self, side: int) -> "Task":
        """The task once a side has taken its best free agent."""
        return Task(self.weights, self.taken + 1, self._raised(side, self.weight()))

    def after_any(self, side: int, place: int) -> "Task":
        """The task once a side has taken the agent at any place in `weights`."""
        rest = [*self.weights[self.taken : place], *self.weights[place + 1 :]]
        return Task(rest, 0, self._raised(side, self.weights[place]))

    def _raised(self, side: int, weight: int) -> tuple[int, int]:
        alice, bob = self.floors
        return (max(alice, weight), bob) if side == ALICE else (alice, max(bob, weight))


def mean_and_temperature(task: Task) -> tuple[int, int]:
    """The mean of Alice's lead and the temperature, by thermography, times `2**PRECISION`.

    >>> [value / 2**PRECISION for value in mean_and_temperature(Task([9, 4]))]
    [0.0, 7.0]
    """
    alice, bob = task.gain(ALICE), task.gain(BOB)
    if task.is_settled:
        return (alice - bob) << PRECISION, 0
    if not bob:
        temperature = _chase_temperature(task, ALICE)
        return (alice << PRECISION) - temperature, temperature
    if not alice:
        temperature = _chase_temperature(task, BOB)
        return temperature - (bob << PRECISION), temperature
    # Whoever moves first is chased. Each wall stands upright while the tax is below that chase's
    # temperature, and leans in above it, until the two have closed the gap between the stops.
    alice_stop, bob_stop = alice - task.gain(BOB, 1), task.gain(ALICE, 1) - bob
    gap = (alice_stop - bob_stop) << PRECISION
    bob_chases = _chase_temperature(task.after(ALICE), BOB)
    alice_chases = _chase_temperature(task.after(BOB), ALICE)
    cooler, hotter = sorted((alice_chases, bob_chases))
    temperature = min(cooler + gap, (cooler + hotter + gap) >> 1)
    return (alice_stop << PRECISION) - max(0, temperature - bob_chases), temperature


def _chase_temperature(task: Task, chaser: int) -> int:
    """The temperature where only `chaser` can gain: it takes an agent, or is denied that agent.

    If the next agent is worth `drop` less, the walls meet at `min(drop, (drop + next) / 2)`, where
    `next` is the temperature after a denial. Each step halves the error of the one before, so
    rounding costs under one unit in all, and so does ignoring the agents past `horizon`.
    """
    horizon = task.gain(chaser).bit_length() + PRECISION
    floor = task.floors[chaser]
    temperature, below = 0, max(floor, task.weight(horizon))
    for weight in reversed(task.weights[task.taken : task.taken + horizon]):
        if weight > floor:
            drop = (weight - below) << PRECISION
            temperature, below = min(drop, (drop + temperature) >> 1), weight
    return temperature
