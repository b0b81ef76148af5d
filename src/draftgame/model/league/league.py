"""A draft among many teams at one moment: the pool, the turns, and who has whom."""

import copy
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from draftgame.model.assignment import best_assignment
from draftgame.model.choices import each
from draftgame.model.errors import InputError, quoted
from draftgame.model.league.order import MAX_TEAMS, Trade, league_order, round_of, traded, whole
from draftgame.model.league.rules import (
    Choice,
    Keeper,
    Unlisted,
    identify,
    main_position,
    parse_limits,
    placed_keepers,
)
from draftgame.model.pool import Pool, default_picks
from draftgame.model.rules import Rules, Weights
from draftgame.model.team import Team, team_of


class Pick(NamedTuple):
    """An agent on a roster. A keeper who costs no pick has no `turn` and no `round`."""

    turn: int | None
    round: int | None
    seat: int
    agent: str | Unlisted
    keeper: bool = False


class League:
    """A position in a league's draft. Immutable: `pick` returns a new one.

    Seats, rounds and turns count from 1. `order` is `snake`, `linear`, `3rr`, or every turn's
    seat. A named order gives each of the `teams` its `picks`: by default one for each slot and
    bench place. `trades` are like `"ROUND:FROM:TO"`, `keepers` like `"SEAT:NAME"` or
    `"SEAT:NAME@ROUND"`, and `limits` like `"QB:2,K:1"`; tuples and a dict do as well. `taken`
    lists the picks so far without the keepers, and `None` is somebody who is not in the pool.

    >>> league = League({"X": [9], "Y": [7], "Z": [4], "W": [1]}, teams=3, picks=2)
    >>> league = league.pick("X").pick(None)
    >>> league.turn, league.to_move, league.free, league.teams[1].total
    (3, 3, ('Y', 'Z', 'W'), 9)
    """

    def __init__(
        self,
        pool: Any,
        teams: int,
        *,
        picks: int | str | None = None,
        order: str | Iterable[int] | None = "snake",
        trades: Iterable[Trade | str] = (),
        keepers: Iterable[Keeper | str] = (),
        limits: Mapping[str, int] | str | None = None,
        exclude: Iterable[str | int] = (),
        taken: Iterable[Choice] = (),
    ) -> None:
        self._pool = pool if isinstance(pool, Pool) else Pool(pool)
        self._seats = whole(teams, "the number of teams", 2, MAX_TEAMS)
        turns = league_order(order, self._seats, picks, default_picks(self._pool))
        self._order = traded(turns, trades, self._seats)
        self._limits = parse_limits(self._pool, limits)
        self._excluded = frozenset(map(self._pool.index, each(exclude)))
        self._keepers = placed_keepers(self._pool, keepers, self._order, self._seats)
        kept = {keeper.turn for keeper in self._keepers}
        self._open = tuple(turn for turn in range(1, len(turns) + 1) if turn not in kept)
        self._picks: list[Pick] = []  # The keepers, then the turns played.
        self._owners: dict[int, int] = {}
        self._held: Counter[tuple[int, str]] = Counter()
        for keeper in self._keepers:
            self._add(keeper.agent, keeper.seat, keeper.turn, keeper=True)
        for choice in each(taken):
            self._play(choice)

    @property
    def pool(self) -> Pool:
        """Every agent, free or not."""
        return self._pool

    @property
    def seats(self) -> int:
        """How many teams there are."""
        return self._seats

    @property
    def order(self) -> tuple[int, ...]:
        """The seat of every turn, played or not, after the trades."""
        return self._order

    @property
    def keepers(self) -> tuple[Keeper, ...]:
        """The keepers, each with the round and the turn that he costs, if any."""
        return self._keepers

    @property
    def limits(self) -> dict[str, int]:
        """The most that a team may hold of each position. An agent counts under his first."""
        return dict(self._limits)

    @property
    def excluded(self) -> tuple[str, ...]:
        """The agents who are left out of the draft."""
        return tuple(self._pool.names[agent] for agent in sorted(self._excluded))

    @property
    def taken(self) -> tuple[str | Unlisted, ...]:
        """The picks so far, without the keepers."""
        return tuple(pick.agent for pick in self._picks[len(self._keepers) :])

    @property
    def history(self) -> tuple[Pick, ...]:
        """The picks so far and every keeper, by turn. Keepers who cost no pick come first."""
        return tuple(sorted(self._picks, key=lambda pick: pick.turn or 0))

    @property
    def turns_left(self) -> tuple[int, ...]:
        """The turns still to play. They skip those that keepers use up."""
        if len(self._owners) + len(self._excluded) == len(self._pool):
            return ()
        return self._open[self._played :]

    @property
    def turn(self) -> int | None:
        """The next pick's overall number, or `None` when the draft is over."""
        return next(iter(self.turns_left), None)

    @property
    def to_move(self) -> int | None:
        """The seat to move, or `None` when the draft is over."""
        return self.turn and self._order[self.turn - 1]

    @property
    def is_over(self) -> bool:
        """Whether the turns or the agents have run out."""
        return not self.turns_left

    @property
    def free(self) -> tuple[str, ...]:
        """The agents that nobody owns, in the pool's order."""
        return tuple(self._pool.names[agent] for agent in free_agents(self))

    @property
    def unlisted(self) -> tuple[str, ...]:
        """The picks who are not in the pool, as they were written."""
        return tuple(pick.agent.text for pick in self.history if isinstance(pick.agent, Unlisted))

    @cached_property
    def teams(self) -> dict[int, Team]:
        """Each seat's best lineup from the pool's agents that it owns now."""
        return {seat: team_with(self, seat) for seat in range(1, self._seats + 1)}

    def pick(self, agent: Choice) -> "League":
        """The position after the seat to move takes an agent."""
        league = self._copy()
        league._play(agent)
        return league

    def undo(self) -> "League":
        """The position before the last pick."""
        if not self._played:
            raise InputError("no pick has been made, so there is nothing to undo")
        league = self._copy()
        last = league._picks.pop()
        if not isinstance(last.agent, Unlisted):
            row, seat = league._owners.popitem()
            league._held[seat, main_position(self._pool, row)] -= 1
        return league

    def __eq__(self, other: object) -> bool:
        return isinstance(other, League) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash((self._pool, self._order, self.taken))

    def __repr__(self) -> str:
        state = f"seat {self.to_move} to move" if self.to_move else "over"
        played = f"{self._played:,} of {len(self._open):,} picks made"
        return f"<League of {self._seats} teams, {played}, {state}>"

    @property
    def _identity(self) -> tuple[object, ...]:
        return self._picks, self._seats, self._order, self._limits, self._excluded, self._pool

    @property
    def _played(self) -> int:
        return len(self._picks) - len(self._keepers)

    def _copy(self) -> "League":
        league = copy.copy(self)
        league.__dict__.pop("teams", None)
        league._picks, league._owners = self._picks.copy(), self._owners.copy()
        league._held = self._held.copy()
        return league

    def _play(self, choice: Choice) -> None:
        if self._played == len(self._open):
            raise InputError(
                f"the draft is over after {len(self._order):,} turns, so "
                f"{quoted(choice or Unlisted())} cannot be taken; drop it, or give more picks"
            )
        turn = self._open[self._played]
        self._add(choice, self._order[turn - 1], turn)

    def _add(self, choice: Choice, seat: int, turn: int | None, *, keeper: bool = False) -> None:
        agent = identify(self._pool, choice)
        if not isinstance(agent, Unlisted):
            self._check(agent, seat)
            self._owners[agent] = seat
            self._held[seat, main_position(self._pool, agent)] += 1
        name = agent if isinstance(agent, Unlisted) else self._pool.names[agent]
        self._picks.append(Pick(turn, turn and round_of(turn, self._seats), seat, name, keeper))

    def _check(self, agent: int, seat: int) -> None:
        shown, position = quoted(self._pool.names[agent]), main_position(self._pool, agent)
        if agent in self._excluded:
            raise InputError(f"{shown} is excluded; choose a free agent")
        if agent in self._owners:
            raise InputError(
                f"{shown} is already taken by seat {self._owners[agent]}; choose a free agent"
            )
        if self._held[seat, position] == self._limits.get(position):
            raise InputError(
                f"seat {seat} cannot take {shown}: the limit for {quoted(position)} is "
                f"{self._limits[position]}; choose another position, or raise the limit"
            )


# For the package's own use.


def owners(league: League) -> Mapping[int, int]:
    """The seat of each owned agent's row: the keepers first, then in the order of the picks."""
    return league._owners


def team_with(league: League, seat: int, *more: int) -> Team:
    """A seat's best lineup, had it these agents too."""
    pool = league.pool
    members = [*(agent for agent, owner in league._owners.items() if owner == seat), *more]
    if not members:
        return team_of(pool, [], [])
    rows = sorted(members)
    cells = tuple(pool.rows[agent] for agent in rows)
    lineup = best_assignment(Weights(cells, Rules(), natural=False).rows, range(len(rows)))
    placed = [(slot, rows[place], cells[place][slot]) for slot, place in lineup.items()]
    return team_of(pool, placed, members)


def free_agents(league: League) -> list[int]:
    gone = league._excluded | league._owners.keys()
    return [agent for agent in range(len(league.pool)) if agent not in gone]


def turns_of(league: League, seat: int) -> list[int]:
    """A seat's turns that are still to play."""
    return [turn for turn in league.turns_left if league.order[turn - 1] == seat]


def has_bench(league: League, seat: int) -> bool:
    """Whether a seat ends with more agents than it has slots."""
    extra = sum(keeper.seat == seat and keeper.turn is None for keeper in league.keepers)
    return league.order.count(seat) + extra > len(league.pool.slots)


def check_seat(league: League, seat: object) -> int:
    return whole(seat, "the seat", 1, league.seats)
