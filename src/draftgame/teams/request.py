"""What is asked of a split, checked."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_ALTERNATIVES, MAX_SPLIT_PLAYERS, MAX_SPLIT_TEAMS
from draftgame.model.text import counted

Names = Iterable[Sequence[str | int]]


@dataclass(frozen=True, kw_only=True)
class Request:
    """The keywords of `fair_split` that say what teams are wanted.

    `pins` puts rows of the pool on teams, which count from 0. `unlike` has the names in each of
    some earlier teams.
    """

    teams: int | None = None
    size: int | None = None
    together: Names = ()
    apart: Names = ()
    spread: Sequence[str] = ()
    pins: Mapping[int, int] = field(default_factory=dict)
    balance: str = "total"
    seed: int = 0
    alternatives: int = 1
    unlike: Sequence[Sequence[str]] = ()

    def __post_init__(self) -> None:
        if self.teams is not None and self.size is not None:
            raise InputError("give --teams or --size, not both")
        if self.teams is not None:
            _check_whole("--teams", self.teams, 2, MAX_SPLIT_TEAMS)
        if self.size is not None:
            _check_whole("--size", self.size, 1, MAX_SPLIT_PLAYERS)
        _check_whole("--alternatives", self.alternatives, 1, MAX_ALTERNATIVES)
        if not hasattr(self.seed, "__index__"):
            raise InputError(f"--seed is a whole number, not {quoted(self.seed)}")
        if self.balance not in ("total", "average"):
            raise InputError(f"--balance is total or average, not {quoted(self.balance)}")

    def team_count(self, players: int) -> int:
        """With `size`, as many teams as bring the mean head count nearest to it."""
        if self.size is None:
            teams = 2 if self.teams is None else operator.index(self.teams)
            if teams > max(2, players):
                raise InputError(
                    f"{counted(players, 'player')} cannot make {teams} teams; ask for fewer"
                )
            return teams
        size = operator.index(self.size)
        if size >= players:
            raise InputError(
                f"{counted(players, 'player')} cannot make two teams of {size:,}; give a smaller "
                "--size"
            )
        choices = max(2, players // size), players // size + 1
        teams = min(choices, key=lambda count: abs(Fraction(players, count) - size))
        if teams > MAX_SPLIT_TEAMS:
            raise InputError(
                f"--size {size} makes {teams:,} teams, and the limit is {MAX_SPLIT_TEAMS}; give a "
                "larger size"
            )
        return teams


def head_counts(players: int, teams: int) -> str:
    """`3 teams of 5`, or `2 teams of 6 and 1 of 5`."""
    size, large = divmod(players, teams)
    if teams == 2:
        return f"teams of {size + large:,} and {size:,}"
    if not large:
        return f"{teams} teams of {size:,}"
    return f"{counted(large, 'team')} of {size + 1:,} and {teams - large} of {size:,}"


def _check_whole(name: str, value: int, least: int, most: int) -> None:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < least:
        raise InputError(f"{name} is a whole number from {least} up, not {quoted(value)}")
    if value > most:
        raise InputError(f"{name} is {quoted(value)}, and the limit is {most:,}; ask for fewer")
