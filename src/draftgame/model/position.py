"""A draft as the package sees it: agents are rows, sides are numbers, and cells are integers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, filterfalse

from draftgame.model.assignment import best_assignment
from draftgame.model.order import ALICE, BOB, SIDES, Ply
from draftgame.model.pool import Pool, Rows
from draftgame.model.rules import Outcome, Rules, Weights

# An agent's row and the slot that it is committed to, which is NO_SLOT except under commit.
Step = tuple[int, int]
NO_SLOT = -1
# A turn spent on somebody who is not in the pool.
UNLISTED: Step = -1, NO_SLOT


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Position:
    """What is behind a `Draft`; `position_of` gives it. Nothing here is validated.

    `cells` are the pool's exact cells under the `rules`, and `rows` their integer `weights`.
    `turns` are all the turns of the draft, and `steps` what was done on those played so far.
    `order` gives the turns for a number of `agents`, since an unlisted one adds to those.
    `keepers`, `owned` and `lineups` have one item for each side.
    """

    pool: Pool
    rules: Rules
    cells: Rows
    weights: Weights
    excluded: frozenset[int]
    keepers: tuple[tuple[Step, ...], ...] = ((), ())
    order: Callable[..., tuple[Ply, ...]]
    turns: tuple[Ply, ...] = ()
    steps: tuple[Step, ...] = ()

    @property
    def rows(self) -> Sequence[Sequence[int]]:
        return self.weights.rows

    @property
    def width(self) -> int:
        """The number of slots."""
        return len(self.pool.slots)

    @property
    def played(self) -> int:
        return len(self.steps)

    @property
    def turns_left(self) -> tuple[Ply, ...]:
        return self.turns[self.played :]

    @property
    def turn(self) -> Ply | None:
        """The turn to be played, or `None` when the draft is over."""
        return self.turns[self.played] if self.played < len(self.turns) else None

    @property
    def side(self) -> int | None:
        return self.turn.side if self.turn else None

    @property
    def sign(self) -> int:
        """1 if the side to move wants a high value, and -1 if it wants a low one."""
        return -1 if self.side == BOB else 1

    @cached_property
    def owned(self) -> tuple[list[Step], ...]:
        owned = tuple(map(list, self.keepers))
        for (side, bans), step in zip(self.turns, self.steps, strict=False):
            if not bans and step != UNLISTED:
                owned[side].append(step)
        return owned

    @cached_property
    def gone(self) -> frozenset[int]:
        steps = chain(*self.keepers, self.steps)
        return self.excluded.union(step[0] for step in steps if step != UNLISTED)

    @cached_property
    def free(self) -> list[int]:
        return list(filterfalse(self.gone.__contains__, range(len(self.pool))))

    @cached_property
    def lineups(self) -> tuple[dict[int, int], ...]:
        """The agent in each filled slot."""
        return tuple(map(self._lineup, SIDES))

    @property
    def value(self) -> int:
        """Alice's lineup weight less Bob's, if the draft ended now."""
        alice, bob = (
            sum(self.rows[agent][slot] for slot, agent in lineup.items()) for lineup in self.lineups
        )
        return alice - bob

    @property
    def outcome(self) -> Outcome:
        return self.weights.outcome(self.value)

    def fields(self, side: int) -> bool:
        """Whether a side has a lineup."""
        return side == ALICE or not self.rules.breaker

    def places(self, turn: Ply | None) -> bool:
        """Whether a turn also chooses a slot."""
        return turn is not None and self.rules.commit and not turn.bans and self.fields(turn.side)

    def alternates(self, count: int) -> bool:
        """Whether the next `count` turns are alternating picks, unless the pool runs out first."""
        count = min(count, len(self.pool) - len(self.gone))
        turns = self.turns[self.played : self.played + count]
        opening = (Ply(ALICE), Ply(BOB))[:: self.sign][:count]
        return len(turns) == count and turns[:2] == opening and turns[2:] == turns[:-2]

    def same_game(self, other: "Position") -> bool:
        """Whether two positions differ at most in the turns played."""
        mine = self.rules, self.keepers, self.excluded, self.pool
        if mine != (other.rules, other.keepers, other.excluded, other.pool):
            return False
        return self.turns == other.turns or self.turns_with(0) == other.turns_with(0)

    def after(self, steps: Iterable[Step]) -> "Position":
        return self.at(self.steps + tuple(steps))

    def at(self, steps: tuple[Step, ...]) -> "Position":
        """The same game after other steps."""
        unlisted, turns = steps.count(UNLISTED), self.turns
        if unlisted != self.steps.count(UNLISTED):
            turns = self.turns_with(unlisted)
        return replace(self, turns=turns, steps=steps)

    def turns_with(self, unlisted: int) -> tuple[Ply, ...]:
        """Every turn, if so many are spent on agents from outside the pool."""
        listed = len(self.pool) - len(self.excluded) - sum(map(len, self.keepers))
        return self.order(agents=listed + unlisted)

    def _lineup(self, side: int) -> dict[int, int]:
        if not self.fields(side):
            return {}
        if self.rules.commit:
            return {slot: agent for agent, slot in self.owned[side] if slot != NO_SLOT}
        return best_assignment(self.rows, [agent for agent, _ in self.owned[side]])
