"""A split as users see it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from draftgame.model import exact_json
from draftgame.model.numbers import Number, plain
from draftgame.model.order import SIDE_NAMES
from draftgame.model.pool import Pool, name_of
from draftgame.model.printable import Printable
from draftgame.model.team import Placement, Team, team_of
from draftgame.teams.aims import averaged_over
from draftgame.teams.problem import NOBODY
from draftgame.teams.squad import Squad


@dataclass(frozen=True, kw_only=True)
class Split(Printable):
    """Teams whose strongest and weakest differ by `gap`, in what `balance` names.

    When `proven`, no allowed split is fairer. No split whose positions are as even has a gap below
    `lower`. Two `teams` are `alice` and `bob`, and more are `"1"`, `"2"` and so on. Under
    must-fill, `fill_gap` is the difference in filled slots. `alternatives` holds the fairest splits
    if several were asked for, this one first. `warnings` say what was assumed.
    """

    pool: Pool = field(repr=False)
    gap: Number
    fill_gap: int | None
    proven: bool
    teams: dict[str, Team] = field(hash=False, repr=False)
    seconds: float = field(compare=False, repr=False)
    lower: Number = 0
    balance: str = field(default="total", repr=False)
    averages: dict[str, Number] = field(default_factory=dict, hash=False, repr=False)
    alternatives: tuple["Split", ...] = field(default=(), repr=False)
    warnings: tuple[str, ...] = field(default=(), compare=False, repr=False)
    _squad: Squad | None = field(default=None, compare=False, repr=False)

    def to_dict(self) -> dict[str, Any]:
        """The split as it appears in JSON output."""
        others = [_figures(split) for split in self.alternatives]
        return {
            **_figures(self),
            "balance": self.balance,
            **({"alternatives": others} if others else {}),
            "warnings": list(self.warnings),
            "seconds": round(self.seconds, 6),
        }

    def to_json(self) -> str:
        """The split as JSON, with every digit of every number."""
        return exact_json.dumps(self.to_dict())


def squad_behind(split: Split) -> Squad | None:
    """The squad that was shared out, unless the split was made by hand."""
    return split._squad  # noqa: SLF001 - kept out of the public surface


def _figures(split: Split) -> dict[str, Any]:
    teams = {key: team.to_dict() for key, team in split.teams.items()}
    for key, average in split.averages.items():
        teams[key]["average"] = average
    return {
        "gap": split.gap,
        **({} if split.fill_gap is None else {"fill_gap": split.fill_gap}),
        "proven": split.proven,
        "lower": split.lower,
        "teams": teams,
    }


def names_in(team: Team) -> list[str]:
    """Those who play, and then the bench."""
    return [*(place.agent for place in team.lineup), *team.bench]


def split_of(
    squad: Squad, members: Sequence[Sequence[int]], lineups: Sequence[Sequence[int]], balance: str
) -> Split:
    """The unproven split with these rows in each team, and in each slot unless everyone counts."""
    keys = SIDE_NAMES if len(members) == 2 else map(str, range(1, len(members) + 1))
    if squad.counts_everyone:
        order = {position: place for place, position in enumerate(_positions(squad))}
        found = [_everyone(squad, team, order) for team in members]
    else:
        found = [_lineup(squad, *team) for team in zip(members, lineups, strict=True)]
    teams: dict[str, Team] = dict(zip(keys, found, strict=True))
    totals = [Fraction(team.total) for team in found]
    averages = [
        total / averaged_over(squad, len(team)) for total, team in zip(totals, members, strict=True)
    ]
    scores = averages if balance == "average" else totals
    filled = [len(team.lineup) for team in found]
    is_uneven = len({averaged_over(squad, len(team)) for team in members}) > 1
    shows_averages = balance == "average" or (is_uneven and squad.has_ratings)
    return Split(
        pool=squad.pool,
        gap=plain(max(scores) - min(scores)),
        fill_gap=max(filled) - min(filled) if squad.rules.must_fill else None,
        proven=False,
        teams=teams,
        seconds=0.0,
        balance=balance,
        averages=dict(zip(teams, map(plain, averages), strict=True)) if shows_averages else {},
        warnings=squad.warnings,
        _squad=squad,
    )


def _positions(squad: Squad) -> list[str]:
    """In the pool's order, with those who have none last."""
    present = dict.fromkeys(map(squad.position, squad.agents))
    return [*dict.fromkeys([*filter(present.__contains__, squad.pool.slots), *present])]


def _everyone(squad: Squad, members: Sequence[int], order: Mapping[str, int]) -> Team:
    """A team by position, and then from the best down."""
    pool, value = squad.pool, {agent: squad.cells[agent][0] or 0 for agent in members}
    ranked = sorted(members, key=value.__getitem__, reverse=not squad.rules.minimize)
    ranked.sort(key=lambda agent: (not squad.position(agent), order[squad.position(agent)]))
    usual = pool.slots[0] if len(order) == 1 else ""
    lineup = [Placement(squad.position(a) or usual, name_of(pool, a), value[a]) for a in ranked]
    total = sum(number if type(number) is int else Fraction(number) for number in value.values())
    return Team(plain(total), tuple(lineup), ())


def _lineup(squad: Squad, members: Sequence[int], holders: Sequence[int]) -> Team:
    placed = [
        (slot, agent, squad.cells[agent][slot])
        for slot, agent in enumerate(holders)
        if agent != NOBODY
    ]
    return team_of(squad.pool, placed, members)
