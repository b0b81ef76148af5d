"""Generated squads for the benchmark of fair teams, and a check of any answer for them."""

import random
from collections.abc import Callable, Sequence
from typing import NamedTuple

import draftgame as dg

Teams = Sequence[Sequence[int]]

RATINGS: dict[str, Callable[[random.Random], int]] = {
    "1 to 10": lambda rng: rng.randint(1, 10),
    "40 to 99": lambda rng: rng.randint(40, 99),
    "four digits": lambda rng: max(100, round(rng.gauss(1500, 300))),
    "a few stars": lambda rng: round(100 * rng.lognormvariate(0, 0.8)) + 1,
}
_POSITIONS = {"GK": 1, "DEF": 3, "MID": 3, "FWD": 2}


class Squad(NamedTuple):
    """Players are numbers. Without `positions`, there are no wishes either."""

    teams: int
    ratings: list[int]
    positions: list[str]
    together: list[list[int]]
    apart: list[list[int]]

    @classmethod
    def generated(cls, players: int, teams: int, kind: str, seed: int, *, wishes: bool) -> "Squad":
        rng = random.Random(f"{players} {teams} {kind} {seed}")
        ratings = [RATINGS[kind](rng) for _ in range(players)]
        if not wishes:
            return cls(teams, ratings, [], [], [])
        positions = rng.choices(list(_POSITIONS), list(_POSITIONS.values()), k=players)
        # The wishes are drawn from teams that share the positions evenly, so they can all hold.
        order = sorted(rng.sample(range(players), players), key=positions.__getitem__)
        hidden = [order[team::teams] for team in range(teams)]
        count = max(1, players // 20)
        roomy = [team for team in hidden if len(team) > 1]
        together = [rng.sample(rng.choice(roomy), 2) for _ in range(count)]
        apart = [[rng.choice(team) for team in rng.sample(hidden, 2)] for _ in range(2 * count)]
        return cls(teams, ratings, positions, together, apart)

    @property
    def by_position(self) -> list[list[int]]:
        return [
            [player for player, own in enumerate(self.positions) if own == position]
            for position in sorted(set(self.positions))
        ]

    def pool(self) -> dg.Pool:
        names = list(map(str, range(len(self.ratings))))
        if self.positions:
            return dg.Pool.from_positions(zip(names, self.positions, self.ratings, strict=True))
        return dg.Pool([[rating] for rating in self.ratings], names=names)

    def gap(self, teams: Teams) -> int:
        totals = [sum(self.ratings[player] for player in team) for team in teams]
        return max(totals) - min(totals)

    def allows(self, teams: Teams) -> bool:
        """Whether teams have everyone once, even head counts and positions, and every wish."""
        everyone = list(range(len(self.ratings)))

        def counts(group: Sequence[int]) -> list[int]:
            return [len(set(group).intersection(team)) for team in teams]

        shared = map(counts, [everyone, *self.by_position, *self.apart])
        return (
            sorted(player for team in teams for player in team) == everyone
            and all(max(each) - min(each) <= 1 for each in shared)
            and all(max(counts(pair)) == len(pair) for pair in self.together)
        )
