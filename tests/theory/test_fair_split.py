import random
from fractions import Fraction
from itertools import combinations, permutations, product

import pytest
from minimax import Minimax

import draftgame as dg
from draftgame import theory
from draftgame.engines.clock import Clock
from draftgame.teams import fair_assignment, lineup_totals
from draftgame.teams.even_split import EvenSplit
from draftgame.teams.groups import Groups


def random_case(seed, *, wide=0):
    rng = random.Random(seed)
    agents, tasks = rng.randint(1, 8), rng.randint(1, 3)
    cells = rng.choice([[0, 1, 7], [None, None, -3, 0, 2, "4.5", 9, 40], range(1000)])
    cells = [wide * rng.randint(1, 9) + rng.randint(0, 9) for _ in range(9)] if wide else cells
    rows = [[rng.choice(cells) for _ in range(tasks)] for _ in range(agents)]
    if rng.random() < 0.3:
        rows = rng.choices(rows[:2], k=agents)
    rules = {"must_fill": rng.random() < 0.3, "minimize": rng.random() < 0.2}
    ties = {"together": [], "apart": []}
    if agents > 3 and rng.random() < 0.5:
        for pairs in ties.values():
            pairs += [rng.sample(range(agents), 2) for _ in range(rng.randint(0, 2))]
        kept = rng.sample(range(agents), 3)
        rules |= {"alice": kept[: rng.randint(0, 2)], "bob": kept[2 : rng.randint(2, 3)]}
    return rows, rules, ties


def allowed_teams(agents, rules, ties):
    for size in {agents // 2, (agents + 1) // 2}:
        for alice in map(set, combinations(range(agents), size)):
            if (
                all((a in alice) == (b in alice) for a, b in ties["together"])
                and all((a in alice) != (b in alice) for a, b in ties["apart"])
                and alice.issuperset(rules.get("alice", ()))
                and alice.isdisjoint(rules.get("bob", ()))
            ):
                yield alice, set(range(agents)) - alice


def members(draft, team):
    return set(map(draft.pool.index, [*(place.agent for place in team.lineup), *team.bench]))


def check(seed, gap_of, *, wide=0, **options):
    """Compares a split with the least gap over every allowed pair of teams."""
    rows, rules, ties = random_case(seed, wide=wide)
    draft = dg.Draft(rows, **rules)
    game = Minimax(rows, must_fill=rules["must_fill"], minimize=rules["minimize"])
    teams = list(allowed_teams(len(rows), rules, ties))
    gaps = [gap for pair in teams if (gap := gap_of(game, *pair)) is not None]
    if not gaps:
        with pytest.raises(dg.InputError):
            theory.fair_split(draft, **ties, **options)
        return
    split = theory.fair_split(draft, **ties, **options)
    pair = tuple(members(draft, team) for team in split.teams.values())
    assert split.proven
    assert pair in teams
    assert (split.fill_gap or 0, split.gap) == min(gaps) == gap_of(game, *pair)


def best_lineup_gap(game, *teams):
    first, second = (game.total(frozenset((agent, None) for agent in team)) for team in teams)
    return abs(first[0] - second[0]), abs(first[1] - second[1])


def any_lineup_gap(game, *teams):
    def totals(team):
        for lineup in permutations(team, len(game.rows[0])):
            cells = [game.rows[agent][slot] for slot, agent in enumerate(lineup)]
            if not (game.must_fill and None in cells):
                yield sum(cell or 0 for cell in cells)

    pairs = product(*(set(totals(team)) for team in teams))
    return min(((0, abs(first - second)) for first, second in pairs), default=None)


@pytest.mark.parametrize("wide", [0, 10**30, 10**45])
def test_the_split_is_the_closest_of_all(wide):
    for seed in range(150 if wide else 500):
        check(seed, best_lineup_gap, wide=wide)


@pytest.mark.parametrize("wide", [0, 10**45])
def test_any_lineup_is_the_closest_of_all(wide):
    for seed in range(40 if wide else 150):
        check(seed, any_lineup_gap, wide=wide, any_lineup=True)


@pytest.mark.parametrize("bounds", [False, True])
def test_any_lineup_is_exact_without_its_local_search(monkeypatch, bounds):
    monkeypatch.setattr(fair_assignment.FairAssignment, "_improve", lambda *_: None)
    if bounds:
        monkeypatch.setattr(fair_assignment, "_LEAVES_WORTH_A_BOUND", 0)
        monkeypatch.setattr(fair_assignment, "_SLOTS_WORTH_A_BOUND", 0)
        monkeypatch.setattr(lineup_totals, "_TOTALS_KEPT", 1)
    for seed in range(1000, 1250):
        check(seed, any_lineup_gap, any_lineup=True)


@pytest.mark.parametrize("grain", [0, 2, 10, 10**6])
def test_any_lineup_when_rows_decide_the_remainder(monkeypatch, grain):
    monkeypatch.setattr(fair_assignment.FairAssignment, "_improve", lambda *_: None)
    for seed in range(40):
        rng = random.Random(seed)
        bases = [rng.randint(-9, 30) for _ in range(6)]
        rows = [[base + task + grain * rng.randint(0, 3) for task in range(3)] for base in bases]
        for agent, slot in product(range(6), range(3)):
            if seed % 2 and slot != agent % 3 and rng.random() < 0.6:
                rows[agent][slot] = None
        teams = allowed_teams(6, {}, {"together": [], "apart": []})
        gaps = [any_lineup_gap(Minimax(rows, must_fill=True), *pair) for pair in teams]
        split = theory.fair_split(dg.Draft(rows, must_fill=True), any_lineup=True)
        assert (0, split.gap) == min(filter(None, gaps))


def test_the_native_and_python_searches_find_the_same_split():
    for seed in range(12):
        rng = random.Random(seed)
        rows = [tuple(rng.choice([0, rng.randrange(10**6)]) for _ in range(6)) for _ in range(12)]
        groups = Groups("abcdefghijkl", [(0, 5, True), (5, 7, False)])
        searches = [EvenSplit(rows, 0, groups, groups.deal({})) for _ in range(2)]
        searches[0].run(Clock())
        searches[1].run(Clock(), native=False)
        assert searches[0].sides == searches[1].sides


@pytest.mark.parametrize("scale", [2**bits for bits in (*range(54, 65), *range(118, 129))])
def test_numbers_at_the_edge_of_each_width_stay_exact(scale):
    rows = [[scale + 1, 0], [scale, 0], [0, scale + 3], [0, scale]]
    assert theory.fair_split(rows).gap == theory.fair_split(dg.Draft(rows, must_fill=True)).gap == 2


def test_a_real_squad(shared):
    slots = "GK,LB,CB:2,RB,CDM,CM:2,LW,RW,ST"
    pool = dg.read_pool(shared / "pools/clean/soccer.csv", slots=slots, rows=22)
    for any_lineup in (False, True):
        split = theory.fair_split(pool, any_lineup=any_lineup)
        assert split.proven
        assert [len(team.lineup) for team in split.teams.values()] == [11, 11]


def hard_pool():
    rng = random.Random(0)
    return [[rng.randrange(10**15) for _ in range(20)] for _ in range(60)]


@pytest.mark.parametrize("any_lineup", [False, True])
@pytest.mark.parametrize("time_limit", [0, 0.05])
def test_at_the_time_limit_the_split_is_legal_and_unproven(any_lineup, time_limit):
    options = {"together": [(0, 1, 2)], "any_lineup": any_lineup, "time_limit": time_limit}
    split = theory.fair_split(hard_pool(), **options)
    alice, bob = split.teams.values()
    assert not split.proven
    assert "Not proven" in str(split)
    assert split.gap == abs(Fraction(alice.total) - Fraction(bob.total))
    assert members(dg.Draft(hard_pool()), alice) >= {0, 1, 2}
    assert len(alice.lineup) + len(alice.bench) == 30


@pytest.mark.parametrize("any_lineup", [False, True])
def test_ctrl_c_keeps_the_best_split(monkeypatch, any_lineup):
    checks = iter(range(3))

    def check_then_interrupt(_):
        if next(checks, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(Clock, "check", check_then_interrupt)
    with pytest.raises(dg.Interrupted) as caught:
        theory.fair_split(hard_pool(), any_lineup=any_lineup)
    assert not caught.value.result.proven


@pytest.mark.parametrize(
    ("rules", "options", "message"),
    [
        ({}, {"together": [(0, 1)], "apart": [(1, 0)]}, "both together and apart"),
        ({}, {"together": [(0, 1, 2)]}, "no split into teams of 2 and 2"),
        ({}, {"apart": [(0, 1, 2)]}, "exactly two"),
        ({}, {"apart": [(0, 0)]}, "exactly two"),
        ({}, {"together": ["a1", "a2"]}, "at a time"),
        ({}, {"together": [("a1", "b7")]}, "nobody is named"),
        ({}, {"time_limit": -1}, "time limit"),
        ({"exclude": [0]}, {"apart": [(0, 1)]}, "out of the pool"),
        ({"exclude": [0]}, {"any_lineup": True}, "need 4 agents"),
        ({"exclude": [0, 1, 2, 3]}, {}, "nothing to split"),
        ({"must_fill": True}, {"any_lineup": True}, "fill every slot"),
        ({"breaker": True}, {}, "drop breaker"),
    ],
)
def test_impossible_requests_are_refused(rules, options, message):
    draft = dg.Draft([[1, 2], [3, None], [5, None], [7, None]], **rules)
    with pytest.raises(dg.InputError, match=message):
        theory.fair_split(draft, **options)
