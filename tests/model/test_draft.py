import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

import draftgame as dg

POOL = dg.Pool(
    {"D.K. Metcalf": [4, 7], "Zoë": [5, 5], "Lee (NY)": [None, 4], "Lee (LA)": [1, -2]},
    tasks=["RB", "WR"],
)


def turns(order, agents=12, **options):
    return "".join(map(str, dg.Draft([[1]] * agents, order, **options).turns))


def test_orders():
    assert turns("alternate", 5) == "ABABA"
    assert turns("Snake", picks=3) == "ABBAAB"
    assert turns("snake", picks=2, first="bob") == "BAAB"
    assert turns("3rr") == "ABBABAABBAAB"
    assert turns("XA, xb-a b") == turns(["xA", "xB", "A", "B"]) == "xAxBAB"
    assert turns("ABABAB", 5, alice=[0], exclude=[1]) == "ABA"


def test_a_lineup_gives_one_pick_for_each_slot():
    assert len(dg.Draft(dg.Pool([[1]] * 9, slots="t1:3")).turns) == 6
    assert len(dg.Draft(dg.Pool([[1]] * 9, slots="t1:3"), picks="all").turns) == 9


def test_a_pick_leaves_the_old_draft_alone():
    draft = dg.Draft(POOL)
    after = draft.pick("dk metcalf").pick("ZOE")
    assert (draft.history, len(draft.free), draft.score) == ((), 4, 0)
    assert after.history == (dg.Move("alice", "D.K. Metcalf"), dg.Move("bob", "Zoë"))
    assert after == dg.Draft(POOL, taken=[0, 1]) == pickle.loads(pickle.dumps(after))
    assert len({draft, after.undo().undo()}) == 1
    with pytest.raises(AttributeError):
        draft.pool = POOL


def test_keepers_use_no_turn_and_bans_go_to_nobody():
    draft = dg.Draft(POOL, "xA B", bob="Zoë", taken=[0, 3])
    assert draft.is_over
    assert draft.teams["alice"] == dg.Team(0, (), ())
    assert (draft.teams["bob"].total, draft.score) == (6, -6)


def test_under_commit_a_repeated_slot_fills_in_order():
    draft = dg.Draft(dg.Pool([[3], [2], [1]], tasks=["RB"], slots="RB:2"), "AAA", commit=True)
    draft = draft.pick("a3@rb").pick(1, "RB")
    assert [move.slot for move in draft.history] == ["RB1", "RB2"]
    with pytest.raises(dg.InputError, match="Alice has already filled 'RB'; choose from 'bench'"):
        draft.pick("a1@RB")
    assert draft.pick("a1@bench").score == 3


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"taken": ["Metcaf"]}, "did you mean 'D.K. Metcalf'"),
        ({"taken": ["lee"]}, r"could be 'Lee \(NY\)', 'Lee \(LA\)'"),
        ({"taken": [1, "zoe"]}, "'Zoë' is already taken by Alice"),
        ({"order": "xA B", "taken": [1, 1]}, "already banned"),
        ({"exclude": [1], "bob": [1]}, "excluded"),
        ({"taken": [4]}, "0 to 3"),
        ({"order": "A", "taken": [0, 1]}, "the draft is over"),
        ({"order": "snak"}, "did you mean 'snake'"),
        ({"order": "ABC"}, "is not an order"),
        ({"order": "AB x"}, "is not an order"),
        ({"order": "AB", "picks": 1}, "lists every turn"),
        ({"picks": -1}, "whole number or 'all'"),
        ({"first": "carol"}, "'alice' or 'bob'"),
        ({"commit": True, "taken": [0]}, "NAME@SLOT"),
        ({"commit": True, "taken": [(0, "QB")]}, "unknown slot 'QB'"),
        ({"commit": True, "must_fill": True, "taken": [(2, "RB")]}, "cannot play 'RB'"),
        ({"taken": [(0, "RB")]}, "only commit takes one"),
    ],
)
def test_bad_drafts_are_refused(options, message):
    with pytest.raises(dg.InputError, match=message):
        dg.Draft(POOL, **options)


@settings(max_examples=300)
@given(st.integers(0, 2**32), st.integers(1, 30), st.integers(1, 12), st.sampled_from([2, 9, 999]))
def test_lineups_match_scipy(seed, agents, slots, top):
    rng = np.random.default_rng(seed)
    cells = rng.integers(-top, top + 1, (agents, slots))
    usable = cells.clip(0)
    best = usable[linear_sum_assignment(usable, maximize=True)].sum()
    team = dg.Draft(cells, "A" * agents, taken=rng.permutation(agents)).teams["alice"]
    assert team.total == best == sum(placement.value for placement in team.lineup)
    playing = [placement.agent for placement in team.lineup]
    assert sorted(playing + list(team.bench)) == sorted(f"a{n + 1}" for n in range(agents))
    assert team.lineup == dg.Draft(cells, [], alice=range(agents)).teams["alice"].lineup
    # Each engine keeps its own lineup up to date, one agent at a time.
    for engine in ("native", "python"):
        last = dg.Draft(cells, "A", alice=range(1, agents))
        assert dg.solve(last, engine=engine).score == best
