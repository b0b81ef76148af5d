"""A draft at one moment: the pool, the rules, the turns, and who has whom."""

import copy
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from itertools import filterfalse
from typing import Any, NamedTuple

from draftgame.model.assignment import best_assignment
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import suggestion
from draftgame.model.numbers import Number, plain
from draftgame.model.order import SIDES, Action, Side, Turn, parse_order
from draftgame.model.pool import Pool, Rows
from draftgame.model.rules import Outcome, Rules, Weights
from draftgame.model.slots import slots_called
from draftgame.model.team import Placement, Team

# A name or a row; under commit, with its slot: `"X@QB"`, `"X@bench"` or `(agent, slot)`.
Choice = str | int | tuple[str | int, str | int | None]

# An agent's row and the slot that it is committed to, which is NO_SLOT except under commit.
Step = tuple[int, int]
NO_SLOT = -1


class Move(NamedTuple):
    """A turn as played. `slot` is set only for a pick that is committed to a slot."""

    side: Side
    agent: str
    action: Action = "pick"
    slot: str | None = None


class Draft:
    """A position in a draft. Immutable: `pick` returns a new one.

    `pool` is a `Pool`, or anything that makes one. `order` is `alternate`, `snake`, `3rr`, or
    turns such as `"xA xB A B B A"`, where `x` marks a ban. A named order gives each side `picks`
    turns, `first` starting: by default one for each slot if the pool was given `slots`, and
    otherwise `"all"`. `alice` and `bob` are keepers, `exclude` leaves agents out, and `taken`
    lists the turns already played. An agent is given by its name or its row.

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
        taken: Iterable[Choice] = (),
    ) -> None:
        self._pool = pool if isinstance(pool, Pool) else Pool(pool)
        self._rules = Rules(breaker, commit, must_fill or minimize, minimize)
        self._weights = Weights(self._cells, self._rules, natural=self._pool._natural)
        self._excluded = frozenset(map(self._pool.index, _each(exclude)))
        self._turns: tuple[Turn, ...] = ()
        self._steps: tuple[Step, ...] = ()
        self._keepers: dict[Side, tuple[Step, ...]] = {"alice": (), "bob": ()}
        for side, keepers in zip(SIDES, (alice, bob), strict=True):
            for choice in _each(keepers):
                self._keepers[side] += (self._step(choice, Turn(side)),)
                self._forget()
        self._turns = parse_order(
            order,
            agents=len(self._pool) - len(self._excluded) - sum(map(len, self._keepers.values())),
            picks=picks,
            default_picks="all" if self._pool._lineup is None else len(self._pool.slots),
            first=first,
        )
        for choice in _each(taken):
            self._steps += (self._next_step(choice),)
            self._forget()

    @property
    def pool(self) -> Pool:
        """Every agent, free or not."""
        return self._pool

    @property
    def rules(self) -> Rules:
        """The special rules in force."""
        return self._rules

    @property
    def turns(self) -> tuple[Turn, ...]:
        """Every turn of the draft, played or not."""
        return self._turns

    @property
    def history(self) -> tuple[Move, ...]:
        """The turns played so far."""
        return self._moves(0)

    @property
    def turn(self) -> Turn | None:
        """The turn to be played, or `None` when the draft is over."""
        return None if self.is_over else self._turns[len(self._steps)]

    @property
    def to_move(self) -> Side | None:
        """The side to move, or `None` when the draft is over."""
        return self.turn.side if self.turn else None

    @property
    def is_over(self) -> bool:
        """Whether the turns or the agents have run out."""
        return len(self._steps) == len(self._turns)

    @property
    def free(self) -> tuple[str, ...]:
        """The agents that nobody owns, in the pool's order."""
        return tuple(map(self._pool._name, self._free))

    @cached_property
    def teams(self) -> dict[Side, Team]:
        """Each side's best lineup from the agents that it owns now."""
        return {side: self._team(side) for side in SIDES}

    @property
    def score(self) -> Number:
        """The score if the draft ended now, from Alice's side."""
        return self._outcome.score

    def pick(self, agent: str | int, slot: str | int | None = None) -> "Draft":
        """The position after the side to move takes an agent, or bans it if the turn is a ban.

        Under commit, a pick needs a `slot` or `"bench"`; `"NAME@SLOT"` gives both at once.
        """
        return self._after([self._next_step(agent if slot is None else (agent, slot))])

    def undo(self) -> "Draft":
        """The position before the last turn."""
        if not self._steps:
            raise InputError("no turn has been played, so there is nothing to undo")
        return self._with_steps(self._steps[:-1])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Draft) and self._steps == other._steps and self._same_game(other)

    def __hash__(self) -> int:
        return hash((self._pool, self._rules, self._steps))

    def __repr__(self) -> str:
        state = f"{self.to_move} to move" if self.to_move else "over"
        played = f"{len(self._steps):,} of {len(self._turns):,} turns played"
        return f"<Draft of {len(self._pool):,} agents, {played}, {state}>"

    # The rest is for the package's own use: agents are rows, and nothing is validated twice.

    @property
    def _cells(self) -> Rows:
        return self._pool._cost_rows if self._rules.minimize else self._pool.rows

    @cached_property
    def _owned(self) -> dict[Side, list[Step]]:
        owned = {side: list(self._keepers[side]) for side in SIDES}
        for turn, step in zip(self._turns, self._steps, strict=False):
            if turn.action == "pick":
                owned[turn.side].append(step)
        return owned

    @cached_property
    def _gone(self) -> frozenset[int]:
        steps = self._keepers["alice"] + self._keepers["bob"] + self._steps
        return self._excluded.union(agent for agent, _ in steps)

    @cached_property
    def _free(self) -> list[int]:
        return list(filterfalse(self._gone.__contains__, range(len(self._pool))))

    @cached_property
    def _lineups(self) -> dict[Side, dict[int, int]]:
        """For each side, the agent in each filled slot."""
        lineups: dict[Side, dict[int, int]] = {}
        for side, steps in self._owned.items():
            if not self._fields(side):
                lineups[side] = {}
            elif self._rules.commit:
                lineups[side] = {slot: agent for agent, slot in steps if slot != NO_SLOT}
            else:
                lineups[side] = best_assignment(self._weights.rows, [agent for agent, _ in steps])
        return lineups

    @property
    def _value(self) -> int:
        """Alice's lineup weight less Bob's, if the draft ended now."""
        alice, bob = (
            sum(self._weights.rows[agent][slot] for slot, agent in self._lineups[side].items())
            for side in SIDES
        )
        return alice - bob

    @property
    def _outcome(self) -> Outcome:
        return self._weights.outcome(self._value)

    def _fields(self, side: Side) -> bool:
        return side == "alice" or not self._rules.breaker

    def _places(self, turn: Turn) -> bool:
        """Whether this turn also chooses a slot."""
        return self._rules.commit and turn.action == "pick" and self._fields(turn.side)

    def _same_game(self, other: "Draft") -> bool:
        """Whether two drafts differ at most in the turns played."""
        mine = self._rules, self._turns, self._keepers, self._excluded, self._pool
        return mine == (other._rules, other._turns, other._keepers, other._excluded, other._pool)

    def _after(self, steps: Iterable[Step]) -> "Draft":
        return self._with_steps(self._steps + tuple(steps))

    def _with_steps(self, steps: tuple[Step, ...]) -> "Draft":
        draft = copy.copy(self)
        draft._steps = steps
        draft._forget()
        return draft

    def _forget(self) -> None:
        for cached in ("teams", "_owned", "_gone", "_free", "_lineups"):
            self.__dict__.pop(cached, None)

    def _move(self, turn: Turn, step: Step) -> Move:
        slot = None if step[1] == NO_SLOT else self._pool.slots[step[1]]
        return Move(turn.side, self._pool._name(step[0]), turn.action, slot)

    def _moves(self, start: int) -> tuple[Move, ...]:
        return tuple(map(self._move, self._turns[start:], self._steps[start:]))

    def _team(self, side: Side) -> Team:
        lineup, cells, name = self._lineups[side], self._cells, self._pool._name
        placements = []
        for slot, agent in sorted(lineup.items()):
            # Under commit an agent may hold a slot where it counts for nothing.
            value = (cells[agent][slot] or 0) if self._weights.rows[agent][slot] else 0
            placements.append(Placement(self._pool.slots[slot], name(agent), value))
        playing = set(lineup.values())
        bench = tuple(name(agent) for agent, _ in self._owned[side] if agent not in playing)
        total = plain(sum(Fraction(placement.value) for placement in placements))
        return Team(total, tuple(placements), bench)

    def _among_free(self, names: Iterable[str | int]) -> list[int]:
        """The rows of these agents in the pool's order, checked to be free."""
        agents = sorted(set(map(self._pool.index, _each(names))))
        for agent in self._gone.intersection(agents):
            shown = quoted(self._pool._name(agent))
            raise InputError(f"{shown} is {self._fate(agent)}; choose a free agent")
        return agents

    def _next_step(self, choice: Choice) -> Step:
        if self.turn is None:
            raise InputError(
                f"the draft is over after {len(self._turns):,} turns, so {quoted(choice)} cannot "
                "be taken; drop it, or give the order more turns"
            )
        return self._step(choice, self.turn)

    def _step(self, choice: Choice, turn: Turn) -> Step:
        """Checks that a choice is legal on this turn."""
        name, slot = choice if isinstance(choice, tuple) else self._split(choice)
        (agent,) = self._among_free([name])
        shown = quoted(self._pool._name(agent))
        benched = slot == NO_SLOT or str(slot).strip().casefold() == "bench"
        if self._places(turn):
            if slot is None:
                raise InputError(f"under commit, say where {shown} goes: NAME@SLOT or NAME@bench")
            return agent, NO_SLOT if benched else self._open_slot(agent, slot, turn.side)
        if slot is not None and not benched:
            reason = "this turn places nobody" if self._rules.commit else "only commit takes one"
            raise InputError(f"{shown} was given the slot {quoted(slot)}, but {reason}; drop it")
        return agent, NO_SLOT

    def _split(self, choice: str | int) -> tuple[str | int, str | None]:
        """The agent and the slot in `NAME@SLOT`. A name may hold an `@` of its own."""
        if self._rules.commit and isinstance(choice, str) and "@" in choice:
            name, _, slot = choice.rpartition("@")
            if choice not in self._pool._name_index.as_written:
                return name, slot
        return choice, None

    def _open_slot(self, agent: int, slot: str | int, side: Side) -> int:
        slots = self._pool.slots
        if isinstance(slot, str):
            matches = slots_called(slot, slots)
        else:
            matches = [index for index in range(len(slots)) if index == slot]
        if not matches:
            raise InputError(f"unknown slot {quoted(slot)}; {suggestion(str(slot), slots)}")
        empty = [index for index in range(len(slots)) if index not in self._lineups[side]]
        usable = [i for i in empty if not self._rules.must_fill or self._weights.rows[agent][i]]
        for index in matches:
            if index in usable:
                return index
        problem = (
            f"{quoted(self._pool._name(agent))} cannot play {quoted(slot)}"
            if set(matches) & set(empty)
            else f"{side.title()} has already filled {quoted(slot)}"
        )
        raise InputError(f"{problem}; choose from {listed([*(slots[i] for i in usable), 'bench'])}")

    def _fate(self, agent: int) -> str:
        for side in SIDES:
            if any(agent == owned for owned, _ in self._owned[side]):
                return f"already taken by {side.title()}"
        return "excluded" if agent in self._excluded else "already banned"


def check_draft(draft: object) -> None:
    if not isinstance(draft, Draft):
        raise InputError(f"a {type(draft).__name__} is not a Draft; wrap it as Draft(pool)")


def _each(choices: Iterable[Any]) -> Iterable[Any]:
    """One name or row alone stands for a list of one."""
    return [choices] if isinstance(choices, str | int) else choices
