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


def known_league(seed, several):
    """Three or four teams with no bench, whose rivals keep strictly to one list."""
    generator = random.Random(seed)
    teams, slots = generator.choice([(3, "PG,SF,C"), (4, "PG,C,UTIL"), (3, "PG,SF,C,UTIL")])
    positions = [slot for slot in slots.split(",") if slot != "UTIL"]
    count = teams * (slots.count(",") + 1) + 4
    players = []
    for index, place in enumerate(generator.sample(range(1, count + 1), count)):
        plays = [positions[index % len(positions)]]
        if several and generator.random() < 0.3:
            plays.append(positions[(index + 1) % len(positions)])
        points = generator.randint(10, 99) + 3 * (count - place)
        players.append((f"p{index}", "/".join(plays), points, {"adp": place, "adp_sd": 0}))
    order = generator.choice(["snake", "linear", "3rr"])
    league = dg.League(pool_of(players, slots), teams, order=order)
    for _ in range(generator.randrange(teams)):
        league = league.pick(rival(league))
    return league


def rival(league):
    """The first on the list whose position has an empty slot, or else the first."""
    pool = league.pool
    holes = sorted(
        pool.slots, key=lambda slot: sum(bool(row[pool.slots.index(slot)]) for row in pool.rows)
    )
    for pick in league.history:
        if pick.seat == league.to_move:
            plays = {*pool.details[pool.index(pick.agent)].positions, "UTIL"}
            holes.remove(next((hole for hole in holes if hole in plays), holes[0])) if plays & {
                *holes
            } else None

    def key(name):
        details = pool.details[pool.index(name)]
        return not {details.positions[0], "UTIL"} & {*holes}, details.adp

    return min(league.free, key=key)


def best_total(league, seat):
    while league.to_move not in (seat, None) and seat in league.order[league.turn - 1 :]:
        league = league.pick(rival(league))
    if league.to_move != seat:
        return league.teams[seat].total
    return max(best_total(league.pick(name), seat) for name in league.free)


@pytest.mark.parametrize("several", [False], ids=["one position"])
@pytest.mark.parametrize("seed", range(5))
def test_a_known_room_agrees_with_exhaustive_search(seed, several):
    league = known_league(seed, several)
    advice = advise(league, market=0, drafts=128)
    best = best_total(league, league.to_move)
    assert advice.options[0].value == pytest.approx(best, abs=0.01)
    assert best_total(league.pick(advice.pick), league.to_move) == best
