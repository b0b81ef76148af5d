import pickle
import random
import sys
import threading
from fractions import Fraction

import pytest

import draftgame as dg
from draftgame.engines import machine
from draftgame.engines.clock import Clock
from draftgame.model.details import Details
from draftgame.teams.answer import names_in
from draftgame.teams.attendance import attendance
from draftgame.teams.balancing import judge, split_squad
from draftgame.teams.request import Request
from draftgame.teams.squad import squad_of

TWELVE = {f"p{n}": rating for n, rating in enumerate([9, 8, 7, 7, 6, 5, 5, 4, 4, 3, 1, 1])}


def teams_of(split):
    return frozenset(frozenset(names_in(team)) for team in split.teams.values())


def hard_pool():
    rng = random.Random(0)
    return [[rng.randrange(10**15) for _ in range(20)] for _ in range(60)]


def test_a_seed_gives_the_same_teams_and_another_gives_others_as_fair():
    splits = [dg.fair_split(TWELVE, teams=3, seed=seed) for seed in range(6)]
    assert splits == [dg.fair_split(TWELVE, teams=3, seed=seed) for seed in range(6)]
    assert {split.gap for split in splits} == {0}
    assert len(set(map(teams_of, splits))) > 3


def test_unlike_takes_a_split_or_its_names():
    names = list("ABCDEFGHI")
    first = dg.fair_split(names, teams=3)
    for earlier in (first, teams_of(first)):
        second = dg.fair_split(names, teams=3, unlike=earlier)
        assert all(len(one & other) == 1 for one in teams_of(first) for other in teams_of(second))


@pytest.mark.parametrize(
    ("players", "size", "sizes"),
    [(10, 5, [5, 5]), (11, 5, [5, 6]), (14, 5, [4, 5, 5]), (10, 4, [3, 3, 4]), (7, 6, [3, 4])],
)
def test_size_gives_the_nearest_head_counts(players, size, sizes):
    split = dg.fair_split([[1]] * players, size=size)
    assert sorted(map(len, teams_of(split))) == sizes
    assert bool(split.warnings) == (set(sizes) != {size})


def test_one_player_still_makes_two_teams():
    split = dg.fair_split(dg.Draft([[3]], bob=[0]))
    assert [team.total for team in split.teams.values()] == [0, 3]
    assert {pickle.loads(pickle.dumps(split))} == {split}


@pytest.mark.parametrize(
    ("heading", "cells", "absent"),
    [
        ("Coming?", ["Yes, but late", "no", "", "maybe", "Y"], [1, 2, 3]),
        ("Playing today", ["TRUE", "FALSE", "1", "0"], [1, 3]),
        ("Here", ["x", "", "X"], [1]),
        ("RSVP", ["✅", "x", "❌"], [1, 2]),
        ("Active", ["", "no", ""], [1]),
        ("Not coming", ["x", "", ""], [0]),
        ("Absent", ["yes", "no", ""], [0]),
        ("Playing style", ["fast", "tall", "no"], None),
        ("Born in", ["yes", "no"], None),
        ("Paid", ["yes", "no"], None),
        ("Coming", ["", ""], None),
    ],
)
def test_a_column_that_says_who_plays(heading, cells, absent):
    found = attendance([Details(columns={heading: cell}) for cell in cells])
    assert [column.absent for column in found] == ([] if absent is None else [absent])


def test_teams_made_by_hand_are_judged_with_changed_ratings():
    players = [("A", "GK", 8), ("B", "GK", None), ("C", "FWD", 5), ("D", "FWD", 2), ("E", "FWD", 1)]
    squad = squad_of(dg.Pool.from_positions(players, slots="GK,FWD"), here=range(4), ratings={3: 7})
    split = judge(squad, [[0], [1, 2, 3]])
    assert [(team.total, team.bench) for team in split.teams.values()] == [(8, ()), (14, ("C",))]
    assert (split.gap, split.proven) == (6, False)


@pytest.mark.parametrize("scale", [2**bits for bits in (*range(44, 65), *range(108, 129))])
def test_numbers_at_the_edge_of_each_width_stay_exact(scale):
    rows = [[scale + 1, 0], [scale, 0], [0, scale + 3], [0, scale]]
    assert dg.fair_split(rows).gap == dg.fair_split(dg.Draft(rows, must_fill=True)).gap == 2
    ratings = [[scale + 1], [-scale], [scale - 2], [4], [-scale]]
    assert dg.fair_split(ratings, balance="average").gap == Fraction(1, 6)


def test_a_real_squad(shared):
    slots = "GK,LB,CB:2,RB,CDM,CM:2,LW,RW,ST"
    pool = dg.read_pool(shared / "pools/clean/soccer.csv", slots=slots, rows=22)
    for any_lineup in (False, True):
        split = dg.fair_split(pool, any_lineup=any_lineup)
        assert split.proven
        assert [len(team.lineup) for team in split.teams.values()] == [11, 11]


@pytest.mark.parametrize("any_lineup", [False, True])
@pytest.mark.parametrize("time_limit", [0, 0.05])
def test_at_the_time_limit_the_split_is_legal_and_unproven(any_lineup, time_limit):
    options = {"together": [(0, 1, 2)], "any_lineup": any_lineup, "time_limit": time_limit}
    split = dg.fair_split(hard_pool(), **options)
    alice, bob = split.teams.values()
    assert not split.proven
    assert "Not proven" in str(split)
    assert split.lower < split.gap == abs(alice.total - bob.total)
    assert {"a1", "a2", "a3"} <= set(names_in(alice))
    assert len(names_in(alice)) == 30


def test_an_unproven_split_has_a_bound():
    rng = random.Random(0)
    ratings = [[rng.randrange(10**6, 2 * 10**6)] for _ in range(59)] + [[10**7]]
    split = dg.fair_split(ratings, teams=12, time_limit=0)
    assert 10**6 < split.lower <= dg.fair_split(ratings, teams=12, time_limit=0.2).gap <= split.gap
    assert f"none closer than {split.lower}" in str(split)


def test_the_stop_switch_ends_a_search_with_no_limit():
    stop = threading.Event()
    split = split_squad(squad_of(hard_pool()), Request(teams=3), Clock(None, stop, stop.set))
    assert not split.proven


@pytest.mark.parametrize("any_lineup", [False, True])
def test_ctrl_c_keeps_the_best_split(monkeypatch, any_lineup):
    checks = iter(range(3))

    def check_then_interrupt(_):
        if next(checks, None) is None:
            raise KeyboardInterrupt

    monkeypatch.setattr(Clock, "check", check_then_interrupt)
    with pytest.raises(dg.Interrupted) as caught:
        dg.fair_split(hard_pool(), any_lineup=any_lineup)
    assert not caught.value.result.proven


def test_without_the_native_module_python_stands_in_with_one_warning(monkeypatch):
    monkeypatch.setitem(sys.modules, "draftgame._split", None)
    machine.optional_kernel.cache_clear()
    try:
        with pytest.warns(RuntimeWarning, match="_split") as caught:
            splits = [dg.fair_split(TWELVE, teams=teams) for teams in (2, 3)]
    finally:
        machine.optional_kernel.cache_clear()
    assert len(caught) == 1
    assert [(split.gap, split.proven) for split in splits] == [(0, True)] * 2


def test_a_conflict_is_found_among_many_wishes():
    names = [f"p{n}" for n in range(200)]
    apart = [names[n : n + 2] for n in range(0, 150, 2)]
    apart += [("p190", "p191"), ("p191", "p192"), ("p193", "p190")]
    with pytest.raises(dg.InputError) as refused:
        dg.fair_split(names, together=[names[150:153], ("p192", "p193")], apart=apart)
    assert str(refused.value).count(";") == 3
    assert "'p192', 'p193' together" in str(refused.value)


@pytest.mark.parametrize(
    ("rules", "options", "message"),
    [
        ({}, {"together": [(0, 1)], "apart": [(1, 0)]}, "both together and apart"),
        ({}, {"together": [(0, 1, 2)]}, "no split into teams of 2 and 2"),
        ({}, {"apart": [(0, 0)]}, "two or more"),
        ({}, {"together": ["a1", "a2"]}, "at a time"),
        ({}, {"together": [("a1", "b7")]}, "nobody is named"),
        ({}, {"time_limit": -1}, "time limit"),
        ({}, {"teams": 1}, "from 2 up"),
        ({}, {"teams": 2.5}, "whole number"),
        ({}, {"teams": 5}, "4 players cannot make 5 teams"),
        ({}, {"teams": 201}, "limit is 200"),
        ({}, {"teams": 2, "size": 2}, "not both"),
        ({}, {"size": 4}, "two teams of 4"),
        ({}, {"balance": "mean"}, "total or average"),
        ({}, {"seed": "x"}, "whole number"),
        ({}, {"alternatives": 0}, "from 1 up"),
        ({}, {"spread": "Gender"}, "no column 'Gender'"),
        ({}, {"unlike": ["a1", "a2"]}, "teams such as"),
        ({}, {"unrated": 3}, "one number"),
        ({}, {"teams": 3, "any_lineup": True}, "two teams"),
        ({}, {"apart": [(0, 1, 2)], "any_lineup": True}, "exactly two"),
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
        dg.fair_split(draft, **options)


def test_past_the_limit_on_players_it_refuses():
    with pytest.raises(dg.InputError, match="limit for fair teams is 2,000"):
        dg.fair_split([[1]] * 2001)
