"""Fair teams: the public function."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Number
from typing import Any

from draftgame.engines.clock import checked_clock
from draftgame.model.choices import each
from draftgame.model.errors import InputError, quoted
from draftgame.model.pool import Pool
from draftgame.teams.answer import Split, names_in
from draftgame.teams.balancing import split_squad
from draftgame.teams.request import Names, Request
from draftgame.teams.squad import squad_of

__all__ = ["Split", "fair_split"]

_Earlier = Split | str | os.PathLike[str] | Iterable[Iterable[str]]


def fair_split(
    pool: Any,
    *,
    teams: int | None = None,
    size: int | None = None,
    together: Names = (),
    apart: Names = (),
    spread: str | Iterable[str] = (),
    balance: str = "total",
    unrated: object = None,
    everyone: bool = False,
    seed: int = 0,
    alternatives: int = 1,
    unlike: _Earlier | None = None,
    any_lineup: bool = False,
    time_limit: float | None = None,
) -> Split:
    """Shares a pool between `teams` teams, or teams of `size`, that are as fair as possible.

    `pool` is a file, a list of names, a dict from names to ratings, a `Pool` or anything that makes
    one; or a `Draft`, which adds keepers, exclusions, must-fill and minimize. With one number for
    each player and no slots, everyone counts, and positions are evened out. Otherwise each team
    counts its best lineup.

    `together` and `apart` list groups of players, and `spread` names columns whose values are
    shared evenly. `balance` is `"total"` or `"average"`. A blank rating counts `unrated`, by
    default the median. `everyone` ignores a column that says who plays. Another `seed` may give
    another split as fair, and `alternatives` asks for that many. Ties go to the split least like
    `unlike`: an earlier `Split`, its file, or its teams' names. With `any_lineup`, two teams fill
    every slot in whichever way brings the totals closest: the fair 2-assignment problem.

    After `time_limit` seconds the split is the best so far. Ctrl-C raises `Interrupted`, which
    holds that split.

    >>> split = fair_split({"A": 9, "B": 8, "C": 6, "D": 5, "E": 3, "F": 1}, teams=3)
    >>> split.gap, split.proven, [team.total for team in split.teams.values()]
    (1, True, [10, 11, 11])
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
    spread = tuple(map(str, each(spread)))
    request = Request(
        teams=teams,
        size=size,
        together=together,
        apart=apart,
        spread=spread,
        balance=balance,
        seed=seed,
        alternatives=alternatives,
        unlike=() if unlike is None else _earlier_teams(unlike),
    )
    pool, doubts = _players(pool, spread, roster=not any_lineup)
    squad = squad_of(pool, unrated=unrated, everyone=everyone, by_lineups=any_lineup)
    squad = replace(squad, warnings=(*doubts, *squad.warnings))
    if any_lineup:
        from draftgame.teams.any_lineup.splitting import split_any_lineups

        return split_any_lineups(squad, request, clock)
    return split_squad(squad, request, clock)


def _players(given: Any, spread: Sequence[str], *, roster: bool) -> tuple[Any, Sequence[str]]:
    """What makes a pool, from a file, names alone or single ratings; and the reader's warnings."""
    if isinstance(given, str | os.PathLike):
        from draftgame.files.reading import read_tables

        reading = read_tables(given, roster=roster, text_columns=spread)
        return reading.pool, reading.warnings
    if isinstance(given, list | tuple) and given and all(isinstance(name, str) for name in given):
        return Pool([[None]] * len(given), names=given, tasks=["rating"]), ()
    if isinstance(given, Mapping) and all(isinstance(v, Number | None) for v in given.values()):
        return Pool([[rating] for rating in given.values()], names=given, tasks=["rating"]), ()
    return given, ()


def _earlier_teams(earlier: _Earlier) -> Sequence[Sequence[str]]:
    if isinstance(earlier, Split):
        return list(map(names_in, earlier.teams.values()))
    if isinstance(earlier, str | os.PathLike):
        from draftgame.files.saved.splits import read_teams

        return read_teams(earlier)
    teams = list(earlier) if isinstance(earlier, Iterable) else [earlier]
    for team in teams:
        if isinstance(team, str) or not isinstance(team, Iterable):
            raise InputError(
                f"unlike takes a split, its file, or teams such as [['A', 'B'], ['C', 'D']], not "
                f"{quoted(team)}"
            )
    return [list(map(str, team)) for team in teams]
