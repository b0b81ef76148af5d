"""Squads too large to list in full, which bring out the lists of teams and the tables of sums."""

import random
from dataclasses import replace
from itertools import combinations

import pytest
from every_split import POSITIONS, Case, members, partitions

import draftgame as dg
from draftgame.teams.answer import names_in


def squad(seed, players, teams, values, *, positions=True):
    rng = random.Random(seed)
    return Case(
        teams=teams,
        ratings=[rng.choice(values) for _ in range(players)],
        positions=[(rng.choice(POSITIONS),) * positions for _ in range(players)],
        colours=[""] * players,
    )


@pytest.mark.parametrize("seed", range(6))
def test_two_teams_of_fine_ratings(use_search, seed):
    use_search("exact")
    case = squad(seed, 17 + seed % 2, 2, range(10**9), positions=seed > 1)
    case.wishes = [("together", [0, 1]), ("apart", [1, 2])] * (seed > 3)
    total, groups = sum(case.ratings), case.groups(case.positions)
    gaps = []
    for team in map(set, combinations(case.players, len(case.players) // 2)):
        if case.wishes and not (0 in team) == (1 in team) != (2 in team):
            continue
        if all(abs(2 * len(team.intersection(group)) - len(group)) < 2 for group in groups):
            gaps.append(abs(2 * sum(map(case.ratings.__getitem__, team)) - total))
    assert case.split().gap == min(gaps)


@pytest.mark.parametrize("balance", ["total", "average"])
def test_uneven_head_counts_with_close_ratings(use_search, balance):
    """The large teams are too strong whatever they get, which has a bound of its own."""
    use_search("exact")
    splits = {teams: list(partitions(tuple(range(9)), teams)) for teams in (2, 4)}
    for seed in range(16):
        case = replace(squad(seed, 9, 2 + seed % 2 * 2, range(100, 160)), balance=balance)
        case.wishes = [("together", [0, 1])] * (seed % 3 == 0)
        rank = case.ranker()
        fairest = min(map(rank, filter(case.allows, splits[case.teams])))
        assert rank(members(case.split())) == fairest


@pytest.mark.parametrize(("players", "teams"), [(18, 3), (20, 5), (23, 6), (24, 8), (22, 9)])
def test_no_seed_beats_the_proof_of_another(use_search, players, teams):
    for seed, values in enumerate([range(1, 11), range(1000, 2000), range(1400, 1600)]):
        case = squad(seed, players, teams, values)
        ranks = []
        for search in ("native", "exact"):
            use_search(search)
            ranks.append(case.ranker()(members(case.split(seed=len(search))))[:2])
        assert ranks[0] == ranks[1]


def test_a_hidden_perfect_split_is_found():
    rng = random.Random(0)
    ratings = []
    for _ in range(8):
        cuts = sorted(rng.sample(range(1, 10**5), 3))
        ratings += [b - a for a, b in zip([0, *cuts], [*cuts, 10**5], strict=True)]
    rng.shuffle(ratings)
    split = dg.fair_split([[rating] for rating in ratings], teams=8)
    assert (split.gap, split.proven) == (0, True)


def test_remainders_prove_a_gap_that_no_search_could():
    """The mean is whole and odd, but only one of the five totals can be odd."""
    rng = random.Random(0)
    ratings = [2 * rng.randint(1, 99) for _ in range(99)]
    ratings.append(100 + (5 - sum(ratings)) % 10)
    assert sum(ratings) % 10 == 5
    split = dg.fair_split([[rating] for rating in ratings], teams=5)
    assert (split.gap, split.proven) == (2, True)


def test_the_unrated_leave_halves_that_cannot_cancel():
    """Twelve of twenty teams have a total that ends in a half, and the mean is whole."""
    rng = random.Random(0)
    ratings = [rng.randint(40, 99) for _ in range(187)]
    ratings.append(60 + -(sum(ratings) + 12 * 70 + 6) % 20)
    split = dg.fair_split([[rating] for rating in ratings + [None] * 12], teams=20, unrated=70.5)
    assert (split.gap, split.proven) == (1, True)


def test_the_largest_squad_with_positions_and_wishes():
    case = squad(0, 2000, 200, range(1000, 2000))
    case.wishes = [("together", [n, n + 1]) for n in range(0, 200, 2)]
    case.wishes += [("apart", [n, n + 2, n + 4]) for n in range(0, 600, 6)]
    split = case.split()
    teams = members(split)
    assert split.proven
    assert split.gap <= 1
    assert case.allows(teams)
    stars = set(sorted(case.players, key=case.ratings.__getitem__)[-20:])
    assert max(len(stars.intersection(team)) for team in teams) == 1


def test_two_lineups_from_a_pool_past_the_limit():
    rng = random.Random(0)
    rows = [[rng.randrange(300), rng.choice([None, rng.randrange(300)])] for _ in range(3001)]
    split = dg.fair_split(rows, together=[(7, 8)], apart=[(8, 9)])
    alice, bob = map(names_in, split.teams.values())
    assert (split.gap, split.proven) == (0, True)
    assert sorted(map(len, (alice, bob))) == [1500, 1501]
    assert ("a8" in alice) == ("a9" in alice) != ("a10" in alice)
    assert dg.Draft(rows, alice=alice, bob=bob).score == 0
