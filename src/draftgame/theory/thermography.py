"""The exact mean and temperature of a small position."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, pairwise
from operator import ge
from typing import Any

from draftgame.model import exact_json
from draftgame.model.assignment import best_assignment
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError, quoted
from draftgame.model.numbers import Number, exact, plain, ratio
from draftgame.model.order import BOB
from draftgame.model.position import Position
from draftgame.theory.sums import require_alternation
from draftgame.theory.thermograph_walls import Wall, number, walls_from

# Each agent can triple the number of positions.
MAX_LIVE_AGENTS = 12
# The cells of all the teams whose best lineup is worked out.
MAX_LINEUP_CELLS = 20_000_000

Corners = tuple[tuple[Number, Number], ...]
# The agents who play in a side's best lineup.
Team = frozenset[int]


@dataclass(frozen=True, kw_only=True)
class Thermograph:
    """A position's score when each pick is taxed. Every score is from Alice's side.

    `alice_wall` is the score if Alice moves first, as `(tax, score)` corners joined by straight
    lines, and `bob_wall` if Bob does. They start at `alice_first` and `bob_first`, and meet at the
    `mean` when the tax reaches the `temperature`.
    """

    mean: Number
    temperature: Number
    alice_wall: Corners
    bob_wall: Corners

    @property
    def alice_first(self) -> Number:
        """The score under best play if Alice moves first."""
        return self.alice_wall[0][1]

    @property
    def bob_first(self) -> Number:
        """The score under best play if Bob moves first."""
        return self.bob_wall[0][1]

    def scores_at(self, tax: Number) -> tuple[Number, Number]:
        """The score with Alice first and with Bob first, if each pick costs `tax`."""
        amount = Fraction(exact(tax))
        if amount < 0:
            raise InputError(f"a tax is a number from 0 up, not {quoted(tax)}")
        return _score_at(self.alice_wall, amount), _score_at(self.bob_wall, amount)

    def to_dict(self) -> dict[str, Any]:
        """The thermograph as it appears in JSON output."""
        return {
            "mean": self.mean,
            "temperature": self.temperature,
            "alice_first": self.alice_first,
            "bob_first": self.bob_first,
            "alice_wall": list(map(list, self.alice_wall)),
            "bob_wall": list(map(list, self.bob_wall)),
        }

    def to_json(self) -> str:
        """The thermograph as JSON, with every digit of every number."""
        return exact_json.dumps(self.to_dict())


def thermograph(draft: Draft) -> Thermograph:
    """The exact mean and temperature of a position, whoever is to move.

    The mean is the limit of score(nG) / n over sums of n copies, and the temperature says how
    much a move here is worth: with Alice first, score(nG) is between `n * mean` and
    `n * mean + temperature`. The sides must alternate picks until the pool is empty, and at most
    12 free agents may be able to improve a side. Commit and must-fill are refused.

    >>> start = Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]})
    >>> thermograph(start).mean, thermograph(start.pick("X")).mean
    (0, Decimal('5.25'))
    """
    require_alternation(draft, "the mean")
    if draft.rules.commit:
        raise InputError(
            "the mean rests on an extra turn never hurting, which is not proven under commit; "
            "drop that rule"
        )
    if draft.rules.must_fill:
        raise InputError(
            "under must-fill and minimize an outcome is a fill lead and a score, not one number, "
            "so it has no mean; drop that rule"
        )
    cooling = _Cooling(position_of(draft))
    alice_second, bob_second = cooling.walls(cooling.live, *cooling.teams)
    unit = position_of(draft).weights.scale << len(cooling.live)
    temperature, mean = max(alice_second[-1][0], bob_second[-1][0]), alice_second[-1][1]

    def corners(wall: Wall, sign: int) -> Corners:
        points = {tax: sign * score for tax, score in wall} | {temperature: mean}
        return tuple((ratio(tax, unit), ratio(score, unit)) for tax, score in points.items())

    return Thermograph(
        mean=ratio(mean, unit),
        temperature=ratio(temperature, unit),
        alice_wall=corners(bob_second, -1),
        bob_wall=corners(alice_second, 1),
    )


def _score_at(wall: Corners, tax: Fraction) -> Number:
    corners = [(Fraction(start), Fraction(score)) for start, score in wall]
    for (start, before), (end, after) in pairwise(corners):
        if tax < end:
            return plain(before + (after - before) * (tax - start) / (end - start))
    return wall[-1][1]


class _Cooling:
    """The walls of every position that can follow, whichever side moves at each step.

    Three reductions hold in every sum, so they keep the thermograph. An agent that has left a
    side's best lineup never returns to it. An agent that improves neither side never will. And a
    dominated agent need not be picked.
    """

    def __init__(self, position: Position) -> None:
        self._rows = rows = position.rows
        self._bob_fields = position.fields(BOB)
        self._joins: dict[tuple[Team, int], Team] = {}
        self._walls: dict[tuple[tuple[int, ...], Team, Team], tuple[Wall, Wall]] = {}
        self._weights = {
            frozenset(lineup.values()): sum(rows[agent][slot] for slot, agent in lineup.items())
            for lineup in position.lineups
        }
        self.teams = [frozenset(lineup.values()) for lineup in position.lineups]
        self._shared_teams = {team: team for team in self.teams}
        live = (a for a in position.free if any(rows[a]) and self._is_live(a, *self.teams))
        found = list(islice(live, MAX_LIVE_AGENTS + 1))
        if len(found) > MAX_LIVE_AGENTS:
            raise InputError(
                f"the mean is limited to {MAX_LIVE_AGENTS} free agents that can still improve a "
                "side, and this position has more; use fewer agents, or a later position"
            )
        check_lineup_work(position, len(found) << len(found), len(found), "the mean")
        # In this order an agent can be dominated only by an earlier one.
        self.live = tuple(sorted(found, key=lambda agent: tuple(rows[agent]), reverse=True))
        self._betters = {
            agent: {rival for rival in self.live[:place] if all(map(ge, rows[rival], rows[agent]))}
            for place, agent in enumerate(self.live)
        }

    def walls(self, free: tuple[int, ...], alice: Team, bob: Team) -> tuple[Wall, Wall]:
        """Each side's wall when it moves second, in units of `2**-len(self.live)` of a weight."""
        key = free, alice, bob
        if known := self._walls.get(key):
            return known
        if self._bob_fields and (swapped := self._walls.get((free, bob, alice))):
            return swapped[1], swapped[0]
        live = tuple([agent for agent in free if self._is_live(agent, alice, bob)])
        self._walls[key] = self._cool(*key) if live == free else self.walls(live, alice, bob)
        return self._walls[key]

    def _cool(self, free: tuple[int, ...], alice: Team, bob: Team) -> tuple[Wall, Wall]:
        if not free:
            return number((self._weights[alice] - self._weights[bob]) << len(self.live))
        alice_options, bob_options = [], []
        for place, agent in enumerate(free):
            if self._betters[agent].isdisjoint(free):
                rest = free[:place] + free[place + 1 :]
                bob_after = self._join(bob, agent) if self._bob_fields else bob
                alice_options.append(self.walls(rest, self._join(alice, agent), bob)[0])
                bob_options.append(self.walls(rest, alice, bob_after)[1])
        return walls_from(alice_options, bob_options)

    def _is_live(self, agent: int, alice: Team, bob: Team) -> bool:
        return self._join(alice, agent) is not alice or (
            self._bob_fields and self._join(bob, agent) is not bob
        )

    def _join(self, team: Team, agent: int) -> Team:
        """The team with a newcomer: the very same object if that is no improvement."""
        joined = self._joins.get((team, agent))
        if joined is None:
            lineup = best_assignment(self._rows, [*team, agent])
            weight = sum(self._rows[member][slot] for slot, member in lineup.items())
            joined = frozenset(lineup.values()) if weight > self._weights[team] else team
            self._weights[joined] = weight
            joined = self._joins[team, agent] = self._shared_teams.setdefault(joined, joined)
        return joined if agent in joined else team


def check_lineup_work(position: Position, teams: int, newcomers: int, subject: str) -> None:
    """Refuses to work out the lineups of so many teams, each with so many more agents than now."""
    cells = teams * (newcomers + max(map(len, position.lineups))) * position.width
    if cells > MAX_LINEUP_CELLS:
        raise InputError(
            f"{subject} would take the lineups of {teams:,} teams with {cells:,} cells in all; "
            f"the limit is {MAX_LINEUP_CELLS:,}. Use fewer agents or slots."
        )
