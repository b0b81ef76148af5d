"""The league planner. cpp/league/problem.hpp explains the arguments."""

from collections.abc import Callable, Sequence

class Player:
    def __init__(
        self,
        cells: Sequence[float],
        group: int,
        starts: int,
        adp: float,
        spread: float,
        absent: float,
        bye: int,
        owner: int,
        avoided: bool,
        preferred: bool,
    ) -> None: ...

class Group:
    def __init__(self, crowding: Sequence[float], limit: int) -> None: ...

class Problem:
    def __init__(
        self,
        players: Sequence[Player],
        groups: Sequence[Group],
        capacity: Sequence[int],
        sharp: Sequence[float],
        turns: Sequence[int],
        seat: int,
        reached: float,
        benched: float,
        seed: int,
    ) -> None: ...

class Option:
    player: int
    value: float
    error: float

class Outlook:
    options: list[Option]
    targets: list[dict[int, int]]
    reaches: list[float]
    lasts: list[float]

class Planner:
    def __init__(self, problem: Problem, options: int, /) -> None: ...
    def refine(
        self, searched: int, scored: int, threads: int, go_on: Callable[[], bool], /
    ) -> Outlook | None:
        """One more round of planning, or `None` if `go_on` called it off."""

def rival_pick(problem: Problem, /) -> int:
    """The player whom the problem's seat takes in one sampled room, or -1."""

def worth(problem: Problem, team: Sequence[tuple[int, int]], floors: Sequence[float], /) -> float:
    """A team's worth, given a bit for each week in which each of its players plays."""
