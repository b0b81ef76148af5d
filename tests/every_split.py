"""Random requests for fair teams, and every split of each, judged in the plainest way."""

import random
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import combinations
from statistics import median

import draftgame as dg
from draftgame.engines.clock import Clock
from draftgame.model.details import Details
from draftgame.teams.answer import names_in
from draftgame.teams.balancing import split_squad
from draftgame.teams.request import Request
from draftgame.teams.squad import squad_of

POSITIONS = ("GK", "DEF", "FWD")


def partitions(players, teams):
    """Every way to make teams whose sizes differ by one at most, each once."""
    if teams == 1:
        yield (players,)
        return
    small, extra = divmod(len(players), teams)
    for size in {small, small + (extra > 0)} - {0}:
        for mates in combinations(players[1:], size - 1):
            rest = tuple(player for player in players[1:] if player not in mates)
            for others in partitions(rest, teams - 1):
                yield ((players[0], *mates), *others)


def is_even(group, split):
    counts = [len(set(group).intersection(team)) for team in split]
    return max(counts) - min(counts) <= 1


def crowding(groups, split):
    return sum(len(set(group).intersection(team)) ** 2 for group in groups for team in split)


@dataclass(eq=False)
class Case:
    """Players are numbers. They have several ratings in `rows`, or else one in `ratings`."""

    teams: int
    ratings: list
    positions: list
    colours: list
    rows: list | None = None
    slots: list | None = None
    must_fill: bool = False
    minimize: bool = False
    balance: str = "total"
    wishes: list = field(default_factory=list)
    unlike: list = field(default_factory=list)

    def __post_init__(self):
        self.players = tuple(range(len(self.ratings)))
        self.worth = cache(self._worth)

    def pool(self):
        details = [
            Details(positions=() if self.rows else own, columns={"Colour": colour})
            for own, colour in zip(self.positions, self.colours, strict=True)
        ]
        names = [f"p{player}" for player in self.players]
        if self.rows:
            return dg.Pool(self.rows, names=names, details=details)
        tasks = POSITIONS if any(self.positions) else ["rating"]
        rows = [
            [rating if task in own or not own else None for task in tasks]
            for rating, own in zip(self.ratings, self.positions, strict=True)
        ]
        slots = self.slots and ["/".join(slot) for slot in self.slots]
        return dg.Pool(rows, names=names, tasks=tasks, slots=slots, details=details)

    def split(self, **more):
        def given(kind):
            return [members for word, members in self.wishes if word == kind]

        draft = dg.Draft(self.pool(), must_fill=self.must_fill, minimize=self.minimize)
        request = Request(
            teams=self.teams,
            together=given("together"),
            apart=given("apart"),
            spread=given("spread"),
            pins=dict(given("pin")),
            balance=self.balance,
            unlike=[[f"p{player}" for player in team] for team in self.unlike],
            **more,
        )
        return split_squad(squad_of(draft), request, Clock())

    def allows(self, split, wishes=None):
        wishes = self.wishes if wishes is None else wishes
        team_of = {player: number for number, team in enumerate(split) for player in team}
        pins = [detail for kind, detail in wishes if kind == "pin"]
        for (one, here), (another, there) in combinations(pins, 2):
            if (here == there) != (team_of[one] == team_of[another]):
                return False
        for kind, detail in wishes:
            if kind == "together" and len(set(map(team_of.get, detail))) > 1:
                return False
            if kind == "apart" and not is_even(detail, split):
                return False
            if kind == "spread" and not all(is_even(g, split) for g in self.groups(self.colours)):
                return False
        return True

    def groups(self, values):
        return [[p for p in self.players if values[p] == value] for value in set(values) if value]

    def rating(self, player):
        rated = [Fraction(rating) for rating in self.ratings if rating is not None]
        own = self.ratings[player]
        return (median(rated) if rated else 0) if own is None else Fraction(own)

    def cells(self, player):
        if self.rows:
            return [None if cell is None else Fraction(cell) for cell in self.rows[player]]
        own = set(self.positions[player])
        return [self.rating(player) if own.intersection(slot) else None for slot in self.slots]

    def _worth(self, team):
        """A team's total, what it is averaged over, and its empty slots."""
        if not (self.rows or self.slots):
            return sum(map(self.rating, team)), len(team), 0
        lineups = {(frozenset(), 0)}
        for cells in map(self.cells, team):
            lineups |= {
                (used | {slot}, total + cell)
                for used, total in lineups
                for slot, cell in enumerate(cells)
                if cell is not None and slot not in used
            }
        sign = -1 if self.minimize else 1
        order = -1 if self.must_fill or self.minimize else 1
        used, total = max(lineups, key=lambda each: (sign * each[1], len(each[0]))[::order])
        return total, min(len(team), len(cells)), len(cells) - len(used)

    def best_cell(self, player):
        sign = -1 if self.minimize else 1
        if not (self.rows or self.slots):
            return sign * self.rating(player)
        cells = [sign * cell for cell in self.cells(player) if cell is not None]
        return max(cells, default=0) if self.must_fill or self.minimize else max([0, *cells])

    def ranker(self):
        """What is evened out, each before the next: (shape, gap, ties)."""
        unrated = [] if self.rows else [p for p in self.players if self.ratings[p] is None]
        best = {p: self.best_cell(p) for p in self.players if p not in unrated}
        tops = sorted(set(sorted(best.values())[-self.teams :]), reverse=True)
        stars = [[player for player in best if best[player] >= top] for top in tops]
        by_position = self.groups([own[:1] for own in self.positions])

        def rank(split):
            totals, divisors, empty = zip(*map(self.worth, split), strict=True)
            if self.balance == "average":
                totals = list(map(Fraction, totals, divisors))
            if self.rows or self.slots:
                shared = sum(count**2 for count in empty) * (self.must_fill or self.minimize)
                shape = sum(empty), shared
            else:
                shape = crowding(by_position, split)
            ties = crowding(self.unlike, split), [crowding([group], split) for group in stars]
            return (crowding([unrated], split), shape), max(totals) - min(totals), ties

        return rank

    def allowed(self, wishes=None):
        return (s for s in partitions(self.players, self.teams) if self.allows(s, wishes))


def members(split):
    return tuple(
        tuple(sorted(int(name[1:]) for name in names_in(team))) for team in split.teams.values()
    )


def random_case(seed, *, most=9, wishes=3, wide=1):
    rng = random.Random(seed)
    count = rng.randint(max(2, most - 5), most)
    teams = rng.randint(2, min(5, max(2, count - 1)))
    values = rng.choice(
        [
            range(1, 4),
            range(1, 11),
            range(1000, 2000),
            [-7, -1, 0, 2, 3, "4.5", 40],
            [*range(10, 60, 10), *range(10, 60, 10), 13, 500],
        ]
    )
    if wide > 1:
        values = [wide * rng.randint(1, 9) + rng.randint(0, 9) for _ in range(9)]
    blanks = rng.choice([0, 0, 0.3])
    kind = rng.choice(["ratings", "positions", "slots", "table"])
    players = range(count)
    case = Case(
        teams=teams,
        ratings=[None if rng.random() < blanks else rng.choice(values) for _ in players],
        positions=[
            tuple(rng.sample(POSITIONS, rng.choice([1, 1, 2]))) * (kind != "ratings")
            for _ in players
        ],
        colours=rng.choices(["red", "red", "blue", "green", ""], k=count),
        must_fill=rng.random() < 0.25,
        minimize=rng.random() < 0.15,
        balance=rng.choice(["total", "total", "average"]),
    )
    if kind == "slots":
        case.slots = [
            rng.sample(POSITIONS, rng.choice([1, 1, 3])) for _ in range(rng.randint(1, 4))
        ]
    if kind == "table":
        width = rng.randint(2, 3)
        case.rows = [
            [None if rng.random() < 2 * blanks else rng.choice(values) for _ in range(width)]
            for _ in players
        ]
        if rng.random() < 0.3:
            case.rows = rng.choices(case.rows[:3], k=count)
    unpinned = rng.sample(players, count)
    for _ in range(rng.randint(0, wishes)):
        word = rng.choice(["together", "apart", "apart", "pin", "spread"])
        if word == "pin" and unpinned:
            case.wishes.append((word, (unpinned.pop(), rng.randrange(teams))))
        elif word == "spread":
            case.wishes += [(word, "Colour")] * ((word, "Colour") not in case.wishes)
        elif word != "pin":
            size = rng.choice([2, 2, 3] if word == "together" else [2, 2, 3, 5])
            case.wishes.append((word, rng.sample(players, min(count, size))))
    if rng.random() < 0.25:
        case.unlike = [unpinned[start::2] for start in range(2)]
    return case
