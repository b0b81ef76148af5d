"""The rules that carry a proof from one position to another, against minimax on full pools."""

import random

import pytest
from drafts import Case
from soak_drafts import random_rows
from soak_minimax import FastMinimax

import draftgame as dg
from draftgame.engines.clock import Clock
from draftgame.engines.general.native import NativeSearch, Technique
from draftgame.model.draft import position_of


def search_of(draft, switched_off=None):
    return NativeSearch(position_of(draft), 1, 1 << 22, switched_off)


def check_probes(case, techniques):
    """Each bound holds and each step secures it, near the value and far from it. Returns that."""
    game = FastMinimax(case)
    _, value = game.outcome(game.start)
    for switched_off in (None, *techniques):
        search = search_of(case.draft(), switched_off)
        for target in (value - 40, value + 40, value - 3, value + 4, value, value + 1):
            bound, step = search.probe(target, Clock())
            assert target <= bound <= value if target <= value else value <= bound < target
            if step:
                agent, slot = step
                _, kept = game.outcome(game.play(game.start, agent, None if slot < 0 else slot))
                assert kept >= bound if target <= value else kept <= bound
    return value


def rows_of(rng, agents):
    family = rng.choice(["dense", "two-trick", "one figure", "ladder"])
    rows = random_rows(rng, family, agents, rng.randint(2, 4), rng.choice([5, 30]))
    return [[*row, row[0]] for row in rows] if rng.random() < 0.3 else rows


def order_with_bans(rng, turns):
    order = rng.choices("AB", k=turns)
    for place in rng.sample(range(turns - 1), rng.randint(1, 3)):
        order[place] = "x" + order[place]
    return order


BAN_RULES = (Technique.OPTIONAL_BANS, Technique.RELAXED_BANS, Technique.FEWER_BANS)


@pytest.mark.parametrize("seed", range(12))
def test_floors_best_cases_and_denial(seed):
    rng = random.Random(seed)
    agents = rng.randint(10, 14)
    order = list(rng.choice(["ABABABAB", "ABBAABBA"]))[: 8 if agents < 12 else 5]
    rules = (Technique.FLOORS, Technique.BEST_CASES, Technique.DENIAL)
    check_probes(Case(rows_of(rng, agents), order), rules)


@pytest.mark.parametrize("seed", range(12))
def test_bans_with_agents_to_spare(seed):
    rng = random.Random(seed)
    agents = rng.randint(10, 14)
    order = order_with_bans(rng, 6 if agents < 12 else 4)
    check_probes(Case(rows_of(rng, agents), order), BAN_RULES)


@pytest.mark.parametrize("commit", [False, True])
def test_bans_with_too_few_spare_agents(commit):
    """Agents worth nothing are passes. Where they change the value, a forced ban hurts."""
    hurt = 0
    for seed in range(60):
        rng = random.Random(seed)
        # With two good agents for each slot, a side that must ban leaves itself one to lose.
        slots = 2 if commit else rng.choice([2, 3, 3, 4])
        rows = [
            [
                rng.randint(20, 24) if slot == agent % slots else rng.randint(0, 6)
                for slot in range(slots)
            ]
            for agent in range(2 * slots + rng.choice([0, 0, 1]))
        ]
        banner, other = rng.sample("AB", 2)
        later = rng.choices(
            [banner, other, "x" + banner, "x" + other], [8, 2, 1, 1], k=2 * slots - 3
        )
        order = ["x" + banner, other, *later, banner]
        rules = {"commit": commit}
        padded = Case(rows + [[0] * len(rows[0])] * len(order), order, rules)
        value = check_probes(Case(rows, order, rules), BAN_RULES)
        hurt += value != dg.solve(padded.draft()).score
    assert hurt >= 3


def hero_draft(seed, order):
    return dg.Draft(random_rows(random.Random(seed), "two-trick", 160, 5, 1000), order)


def test_relaxed_bans_give_distant_bounds_sooner():
    def nodes(switched_off):
        search = search_of(hero_draft(0, "lol"), switched_off)
        assert search.probe(-400, Clock()).bound >= -400
        assert search.probe(400, Clock()).bound < 400
        return search.nodes

    assert nodes(None) < nodes(Technique.RELAXED_BANS)


def test_bans_of_agents_past_those_that_a_proof_can_name():
    """Few of these agents dominate others, so the shortlist is longer than a stored set."""
    rng = random.Random(0)
    draft = dg.Draft(random_rows(rng, "one sum", 150, 3, 200), "xA A B B A")
    value = dg.solve(draft, engine="native").score
    plain = search_of(draft, Technique.OPTIONAL_BANS)
    assert plain.probe(value, Clock()).bound == plain.probe(value + 1, Clock()).bound == value
