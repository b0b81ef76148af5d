"""Fair teams: sharing a pool evenly so that the two lineups are as close as possible."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, pairwise
from typing import Any

from draftgame.engines.clock import Clock, OutOfTime, checked_clock
from draftgame.engines.result import Interrupted
from draftgame.model import exact_json
from draftgame.model.assignment import best_assignment
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.numbers import Number, plain
from draftgame.model.order import SIDE_NAMES, SideName
from draftgame.model.pool import Pool, name_of
from draftgame.model.printable import Printable
from draftgame.model.rules import scaled_cells
from draftgame.model.team import Team, team_of
from draftgame.model.text import counted
from draftgame.teams.even_split import EvenSplit
from draftgame.teams.fair_assignment import FairAssignment
from draftgame.teams.groups import Groups, Tie
from draftgame.teams.lineup_totals import Cells

_Names = Iterable[Sequence[str | int]]
# Each agent's side, and for each side the agent in each filled slot.
_Deal = tuple[list[int], list[dict[int, int]]]


@dataclass(frozen=True, kw_only=True)
class Split(Printable):
    """Two teams whose totals differ by `gap`. When `proven`, no allowed split is closer.

    Under must-fill, `fill_gap` is the difference in filled slots, which is made least first.
    """

    pool: Pool = field(repr=False)
    gap: Number
    fill_gap: int | None
    proven: bool
    teams: dict[SideName, Team] = field(repr=False)
    seconds: float = field(compare=False, repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The split as it appears in JSON output."""
        return {
            "gap": self.gap,
            **({} if self.fill_gap is None else {"fill_gap": self.fill_gap}),
            "proven": self.proven,
            "teams": {side: team.to_dict() for side, team in self.teams.items()},
            "seconds": round(self.seconds, 6),
        }

    def to_json(self) -> str:
        """The split as JSON, with every digit of every number."""
        return exact_json.dumps(self.to_dict())


def fair_split(
    pool: Any,
    *,
    together: _Names = (),
    apart: _Names = (),
    any_lineup: bool = False,
    time_limit: float | None = None,
) -> Split:
    """Shares a pool evenly so that the two best lineups are as close as possible.

    `pool` is a `Pool` or anything that makes one, or a `Draft`, which adds keepers, exclusions,
    must-fill and minimize. `together` lists groups that must share a team, and `apart` pairs that
    must not. With `any_lineup`, each team fills every slot in whichever way brings the totals
    closest: the paper's fair 2-assignment problem.

    After `time_limit` seconds the split is the best so far. Ctrl-C raises `Interrupted`, which
    holds that split.

    >>> players = {"W": [9, 1], "X": [4, 7], "Y": [5, 5], "Z": [0, 4]}
    >>> print(fair_split(players))
    The fairest teams are 1 apart, proven.
    <BLANKLINE>
    Slot   Alice      Bob
    t1     W       9  Y     5
    t2     Z       4  X     7
    Total         13       12
    >>> fair_split(players, apart=[("W", "Z")]).gap
    6
    """
    clock = checked_clock(time_limit)
    draft = pool if isinstance(pool, Draft) else Draft(pool)
    if draft.rules.breaker or draft.rules.commit:
        raise InputError("a split has no turns and two lineups; drop breaker and commit")
    position = position_of(draft)
    owned = [[agent for agent, _ in steps] for steps in position.owned]
    agents = sorted(chain(position.free, *owned))
    if not agents:
        raise InputError("every agent is excluded, so there is nothing to split")
    place = {agent: index for index, agent in enumerate(agents)}
    keepers = {place[agent]: side for side, team in enumerate(owned) for agent in team}
    ties = [(a, b, keepers[a] != keepers[b]) for a, b in pairwise(keepers)]
    ties += _ties(draft.pool, place, together, apart=False)
    ties += _ties(draft.pool, place, apart, apart=True)
    groups = Groups([name_of(draft.pool, agent) for agent in agents], ties)
    if (sides := groups.deal({})) is None:
        raise InputError(
            f"no split into teams of {(len(agents) + 1) // 2:,} and {len(agents) // 2:,} has these "
            "keepers and agents together or apart; drop one of the conditions"
        )
    cells = scaled_cells(tuple(position.cells[agent] for agent in agents))[1]
    search = (_AnyLineups if any_lineup else _BestLineups)(draft, cells, groups, sides)

    def split(*, proven: bool) -> Split:
        return _split(draft, agents, keepers, search.deal(finished=proven), proven, clock)

    try:
        search.run(clock)
    except OutOfTime:
        return split(proven=False)
    except KeyboardInterrupt:
        raise Interrupted(split(proven=False)) from None
    return split(proven=True)


class _BestLineups:
    def __init__(self, draft: Draft, cells: Cells, groups: Groups, sides: list[int]) -> None:
        bonus = 0
        if draft.rules.must_fill:
            # More than twice any gap in totals, so that a lead shows its gap in filled slots.
            bonus = 4 * len(cells[0]) * max(abs(cell or 0) for row in cells for cell in row) + 1
        sign = -1 if draft.rules.minimize else 1
        self._rows = [
            tuple([0 if cell is None else max(0, sign * cell + bonus) for cell in row])
            for row in cells
        ]
        self._search = EvenSplit(self._rows, bonus, groups, sides)
        self.run = self._search.run

    def deal(self, *, finished: bool) -> _Deal:
        sides = self._search.sides
        teams = ([agent for agent, side in enumerate(sides) if side == team] for team in (0, 1))
        return sides, [best_assignment(self._rows, team) for team in teams]


class _AnyLineups:
    def __init__(self, draft: Draft, cells: Cells, groups: Groups, sides: list[int]) -> None:
        if len(cells) < 2 * len(cells[0]):
            raise InputError(
                f"two full lineups of {counted(len(cells[0]), 'slot')} need {2 * len(cells[0]):,} "
                f"agents, and there are {len(cells):,}; use fewer slots"
            )
        if not draft.rules.must_fill:
            cells = [[cell or 0 for cell in row] for row in cells]
        self._search = FairAssignment(cells, groups, sides)
        self.run = self._search.run

    def deal(self, *, finished: bool) -> _Deal:
        if (best := self._search.best) is not None:
            return best.sides, [dict(enumerate(lineup)) for lineup in best.lineups]
        if finished:
            raise InputError(
                "no allowed split can fill every slot of both lineups; use fewer slots, or split "
                "by best lineups"
            )
        raise InputError("the search ended before it found two full lineups; give it more time")


def _ties(pool: Pool, place: dict[int, int], groups: _Names, *, apart: bool) -> Iterator[Tie]:
    what = "apart takes exactly two agents" if apart else "together takes two or more agents"
    for group in groups:
        if isinstance(group, str) or not isinstance(group, Iterable):
            raise InputError(f"{what} at a time, as in [('A', 'B')], not {quoted(group)}")
        members = list(dict.fromkeys(map(pool.index, group)))
        if len(members) < 2 or (apart and len(members) > 2):
            raise InputError(
                f"{what} at a time, not {listed(map(pool.names.__getitem__, members)) or 'none'}"
            )
        for agent in members:
            if agent not in place:
                raise InputError(f"{quoted(name_of(pool, agent))} is out of the pool; drop it here")
        for one, another in pairwise(members):
            yield place[one], place[another], apart


def _split(
    draft: Draft,
    agents: list[int],
    keepers: dict[int, int],
    deal: _Deal,
    proven: bool,
    clock: Clock,
) -> Split:
    sides, lineups = deal
    # The search treats the sides alike. Keepers name them, or else the first agent is Alice's.
    anchor, wanted = next(iter(keepers.items()), (0, 0))
    cells, teams = position_of(draft).cells, {}
    for side, name in enumerate(SIDE_NAMES):
        team = side ^ wanted ^ sides[anchor]
        lineup = [(slot, agents[a], cells[agents[a]][slot]) for slot, a in lineups[team].items()]
        members = (agent for agent, on in zip(agents, sides, strict=True) if on == team)
        teams[name] = team_of(draft.pool, lineup, members)
    alice, bob = teams.values()
    return Split(
        pool=draft.pool,
        gap=plain(abs(Fraction(alice.total) - Fraction(bob.total))),
        fill_gap=abs(len(alice.lineup) - len(bob.lineup)) if draft.rules.must_fill else None,
        proven=proven,
        teams=teams,
        seconds=clock.elapsed,
    )
