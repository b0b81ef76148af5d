import random
from itertools import combinations, permutations, product

import pytest
from minimax import Minimax

import draftgame as dg
from draftgame import theory
from draftgame.teams.any_lineup import fair_assignment, lineup_totals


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


def check(seed, *, wide=0):
    """Compares a split with the least gap over every allowed pair of teams."""
    rows, rules, ties = random_case(seed, wide=wide)
    draft = dg.Draft(rows, **rules)
    game = Minimax(rows, must_fill=rules["must_fill"], minimize=rules["minimize"])
    teams = list(allowed_teams(len(rows), rules, ties))
    gaps = [gap for pair in teams if (gap := any_lineup_gap(game, *pair)) is not None]
    if not gaps:
        with pytest.raises(dg.InputError):
            theory.fair_split(draft, **ties, any_lineup=True)
        return
    split = theory.fair_split(draft, **ties, any_lineup=True)
    pair = tuple(members(draft, team) for team in split.teams.values())
    assert split.proven
    assert pair in teams
    assert (split.fill_gap or 0, split.gap) == min(gaps) == any_lineup_gap(game, *pair)


def any_lineup_gap(game, *teams):
    def totals(team):
        for lineup in permutations(team, len(game.rows[0])):
            cells = [game.rows[agent][slot] for slot, agent in enumerate(lineup)]
            if not (game.must_fill and None in cells):
                yield sum(cell or 0 for cell in cells)

    pairs = product(*(set(totals(team)) for team in teams))
    return min(((0, abs(first - second)) for first, second in pairs), default=None)


@pytest.mark.parametrize("wide", [0, 10**45])
def test_any_lineup_is_the_closest_of_all(wide):
    for seed in range(40 if wide else 150):
        check(seed, wide=wide)


@pytest.mark.parametrize("bounds", [False, True])
def test_any_lineup_is_exact_without_its_local_search(monkeypatch, bounds):
    monkeypatch.setattr(fair_assignment.FairAssignment, "_improve", lambda *_: None)
    if bounds:
        monkeypatch.setattr(fair_assignment, "_LEAVES_WORTH_A_BOUND", 0)
        monkeypatch.setattr(fair_assignment, "_SLOTS_WORTH_A_BOUND", 0)
        monkeypatch.setattr(lineup_totals, "_TOTALS_KEPT", 1)
    for seed in range(1000, 1250):
        check(seed)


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
