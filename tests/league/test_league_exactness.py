"""The planner against the exact assignment, and against exhaustive search in a known room."""

import random
from statistics import fmean

import pytest
from leagues import advise, pool_of

import draftgame as dg
from draftgame.engines.league.native import native
from draftgame.model.assignment import lineup_weight

WEEKS, SEASON = 60, 15


def native_worth(cells, capacity, weeks, floors):
    players = [native.Player(row, 0, 0, 1, 0, 0, 0, -1, False, False) for row in cells]
    problem = native.Problem(players, [native.Group([0], 9)], capacity, [0], [0], 0, 0, 0, 0)
    return native.worth(problem, list(enumerate(weeks)), floors)


def exact_worth(cells, capacity, weeks, floors):
    kinds = [kind for kind, count in enumerate(capacity) for _ in range(count)]
    rows = [[max(row[kind], 0) for kind in kinds] for row in cells]
    free = [[floors[kind] * (kind == other) for other in kinds] for kind in kinds]

    def lineup(week=None, helpers=free):
        team = [
            row for row, plays in zip(rows, weeks, strict=True) if week is None or plays >> week & 1
        ]
        return lineup_weight(team + helpers, range(len(team + helpers)))

    return fmean(map(lineup, range(SEASON))) - lineup() + lineup(helpers=[])


@pytest.mark.parametrize("one_number", [True, False], ids=["positions", "any cells"])
def test_lineups_agree_with_the_exact_assignment(one_number):
    for seed in range(120):
        generator = random.Random(seed)
        capacity = [generator.randint(1, 3) for _ in range(generator.randint(1, 6))]
        cells = []
        for _ in range(generator.randint(1, 14)):
            points = generator.randint(0, 30)
            row = [points if one_number else generator.randint(0, 30) for _ in capacity]
            cells.append([cell if generator.random() < 0.45 else -1 for cell in row])
        seasons = [generator.getrandbits(SEASON) | generator.getrandbits(SEASON) for _ in cells]
        weeks = [sum(one << start for start in range(0, WEEKS, SEASON)) for one in seasons]
        floors = [generator.randint(0, 12) for _ in capacity]
        case = cells, capacity, weeks, floors
        assert native_worth(*case) == pytest.approx(exact_worth(*case), abs=1e-3), seed


class KnownLeague:
    """Three or four teams with no bench, whose rivals keep strictly to one list."""

    def __init__(self, seed):
        generator = random.Random(seed)
        teams, slots = generator.choice([(3, "PG,SF,C"), (4, "PG,C,UTIL"), (3, "PG,SF,C,UTIL")])
        positions = [slot for slot in slots.split(",") if slot != "UTIL"]
        count = teams * (slots.count(",") + 1) + 4
        players = []
        for index, place in enumerate(generator.sample(range(1, count + 1), count)):
            plays = [
                positions[(index + k) % len(positions)] for k in range(generator.choice([1, 1, 2]))
            ]
            points = generator.randint(10, 99) + 3 * (count - place)
            players.append((f"p{index}", "/".join(plays), points, {"adp": place, "adp_sd": 0}))
        self.pool = pool = pool_of(players, slots)
        self.rows = [[cell or 0 for cell in row] for row in pool.rows]
        self.listed = sorted(range(count), key=lambda agent: pool.details[agent].adp)
        self.narrowest_first = sorted(
            range(len(pool.slots)), key=lambda slot: sum(row[slot] > 0 for row in self.rows)
        )
        self.league = dg.League(pool, teams, order=generator.choice(["snake", "linear", "3rr"]))
        self.order, self.seat = self.league.order, generator.randint(1, teams)
        self.taken = []
        while len(self.taken) + 1 < self.seat:
            self.taken.append(self.rival(self.taken))
            self.league = self.league.pick(self.taken[-1])

    def team(self, taken, seat):
        return [agent for agent, owner in zip(taken, self.order, strict=False) if owner == seat]

    def rival(self, taken):
        """The first on the list whose first position has an empty slot, or else the first."""
        holes = list(self.narrowest_first)
        for agent in self.team(taken, self.order[len(taken)]):
            if fits := [slot for slot in holes if self.rows[agent][slot]]:
                holes.remove(fits[0])
        wanted = {self.pool.slots[slot] for slot in holes}
        free = [agent for agent in self.listed if agent not in taken]
        return min(free, key=lambda one: not wanted & {self.pool.details[one].positions[0], "UTIL"})

    def best_total(self, taken):
        if self.seat not in self.order[len(taken) :]:
            return lineup_weight(self.rows, self.team(taken, self.seat))
        if self.order[len(taken)] != self.seat:
            return self.best_total([*taken, self.rival(taken)])
        return max(self.best_total([*taken, one]) for one in self.listed if one not in taken)


@pytest.mark.parametrize("seed", range(20))
def test_a_known_room_agrees_with_exhaustive_search(seed):
    known = KnownLeague(seed)
    advice = advise(known.league, market=0)
    totals = {
        name: known.best_total([*known.taken, known.pool.index(name)]) for name in known.league.free
    }
    assert totals[advice.pick] == max(totals.values())
    for option in advice.options:
        assert option.value == pytest.approx(totals[option.agent], abs=0.01)
