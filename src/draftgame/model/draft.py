"""A draft at one moment: the pool, the rules, the turns, and who has whom."""

import copy
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from draftgame.model.choices import Choice, Choices, each, taken_name
from draftgame.model.errors import InputError
from draftgame.model.numbers import Number
from draftgame.model.order import (
    SIDE_NAMES,
    SIDES,
    TURN_OF,
    Action,
    Ply,
    SideName,
    Turn,
    parse_order,
)
from draftgame.model.pool import Pool, default_picks, name_of
from draftgame.model.position import NO_SLOT, Position, Step
from draftgame.model.rules import Rules, Weights
from draftgame.model.team import Team, team_of


class Move(NamedTuple):
    """A turn as played. `slot` is set only for a pick that is committed to a slot.

    `agent` is `"unlisted"` for somebody who is not in the pool.
    """

    side: SideName
    agent: str
    action: Action = "pick"
    slot: str | None = None


class Draft:
    """A position in a draft. Immutable: `pick` returns a new one.

    `pool` is a `Pool`, or anything that makes one. `order` is `alternate`, `snake`, `3rr`, `lol`,
    `dota2`, or turns such as `"xA xB A B B A"`, where `x` marks a ban. A repeating order gives each
    side `picks` turns, `first` starting: by default one for each slot and bench place if the pool
    was given `slots`, and otherwise `"all"`. `alice` and `bob` are keepers, `exclude` leaves agents
    out, and `taken` lists the turns already played. An agent is given by its name or its row, and
    `None` is a turn spent on somebody who is not in the pool.

    >>> draft = Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}).pick("X")
    >>> draft.to_move, draft.free
    ('bob', ('Y', 'Z'))
    >>> draft.pick("Y").pick("Z").score
    3
    """

    def __init__(
        self,
        pool: Any,
        order: str | Iterable[str | Turn] | None = "alternate",
        *,
        picks: int | str | None = None,
        first: str = "alice",
        breaker: bool = False,
        commit: bool = False,
        must_fill: bool = False,
        minimize: bool = False,
        alice: Iterable[Choice] = (),
        bob: Iterable[Choice] = (),
        exclude: Iterable[str | int] = (),
        taken: Iterable[Choice | None] = (),
    ) -> None:
        pool = pool if isinstance(pool, Pool) else Pool(pool)
        rules = Rules(*map(bool, (breaker, commit, must_fill or minimize, minimize)))
        cells = pool._cost_rows if rules.minimize else pool.rows
        weights = Weights(cells, rules, natural=pool._natural)
        excluded = frozenset(map(pool.index, each(exclude)))
        turns = partial(
            parse_order,
            tuple(order) if isinstance(order, Iterator) else copy.copy(order),
            picks=picks,
            default_picks="all" if pool._lineup is None else default_picks(pool),
            first=first,
        )
        start = Position(
            pool=pool, rules=rules, cells=cells, weights=weights, excluded=excluded, order=turns
        )
        choices = Choices(start)
        keepers = tuple(
            tuple(choices.step(choice, Ply(side)) for choice in each(kept))
            for side, kept in enumerate((alice, bob))
        )
        start = replace(start, keepers=keepers)
        start = replace(start, turns=start.turns_with(0))
        self._position = start.after(Choices(start).next_steps(taken))

    @property
    def pool(self) -> Pool:
        """Every agent, free or not."""
        return self._position.pool

    @property
    def rules(self) -> Rules:
        """The special rules in force."""
        return self._position.rules

    @cached_property
    def turns(self) -> tuple[Turn, ...]:
        """Every turn of the draft, played or not."""
        return tuple(map(TURN_OF.__getitem__, self._position.turns))

    @property
    def history(self) -> tuple[Move, ...]:
        """The turns played so far."""
        return moves(self, self._position.turns, self._position.steps)

    @property
    def turn(self) -> Turn | None:
        """The turn to be played, or `None` when the draft is over."""
        return TURN_OF[turn] if (turn := self._position.turn) else None

    @property
    def to_move(self) -> SideName | None:
        """The side to move, or `None` when the draft is over."""
        return self.turn.side if self.turn else None

    @property
    def is_over(self) -> bool:
        """Whether the turns or the agents have run out."""
        return self._position.turn is None

    @property
    def free(self) -> tuple[str, ...]:
        """The agents that nobody owns, in the pool's order."""
        return tuple(name_of(self.pool, agent) for agent in self._position.free)

    @cached_property
    def teams(self) -> dict[SideName, Team]:
        """Each side's best lineup from the agents that it owns now."""
        return {SIDE_NAMES[side]: self._team(side) for side in SIDES}

    @property
    def score(self) -> Number:
        """The score if the draft ended now, from Alice's side."""
        return self._position.outcome.score

    def pick(self, agent: str | int | None, slot: str | int | None = None) -> "Draft":
        """The position after the side to move takes an agent, or bans it if the turn is a ban.

        Under commit, a pick needs a `slot` or `"bench"`; `"NAME@SLOT"` gives both at once.
        """
        step = Choices(self._position).next_steps(
            [agent if slot is None or agent is None else (agent, slot)]
        )
        return with_steps(self, self._position.steps + step)

    def undo(self) -> "Draft":
        """The position before the last turn."""
        if not self._position.steps:
            raise InputError("no turn has been played, so there is nothing to undo")
        return with_steps(self, self._position.steps[:-1])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Draft) or self._position.steps != other._position.steps:
            return False
        return self._position.same_game(other._position)

    def __hash__(self) -> int:
        return hash((self.pool, self.rules, self._position.steps))

    def __repr__(self) -> str:
        state = f"{self.to_move} to move" if self.to_move else "over"
        played = f"{self._position.played:,} of {len(self._position.turns):,} turns played"
        return f"<Draft of {len(self.pool):,} agents, {played}, {state}>"

    def _team(self, side: int) -> Team:
        at, pool = self._position, self.pool
        lineup = [
            # Under commit an agent may hold a slot where it counts for nothing.
            (slot, agent, at.cells[agent][slot] if at.rows[agent][slot] else 0)
            for slot, agent in at.lineups[side].items()
        ]
        return team_of(pool, lineup, (agent for agent, _ in at.owned[side]))


def position_of(draft: Draft) -> Position:
    """The package's own view of a draft. It refuses anything but a draft."""
    if not isinstance(draft, Draft):
        raise InputError(f"a {type(draft).__name__} is not a draft; wrap the pool in Draft(...)")
    return draft._position


def with_steps(draft: Draft, steps: Iterable[Step]) -> Draft:
    """The same game, with these legal steps played in place of the draft's own."""
    moved = copy.copy(draft)
    moved._position = draft._position.at(tuple(steps))
    for cached in ("teams", "turns"):
        vars(moved).pop(cached, None)
    return moved


def moves(draft: Draft, turns: Iterable[Ply], steps: Iterable[Step]) -> tuple[Move, ...]:
    """Steps as users see them."""
    pool = draft.pool
    return tuple(
        Move(side, taken_name(pool, agent), action, None if slot == NO_SLOT else pool.slots[slot])
        for (side, action), (agent, slot) in zip(
            map(TURN_OF.__getitem__, turns), steps, strict=False
        )
    )
