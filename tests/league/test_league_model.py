import pickle

import pytest
from leagues import football, pool_of

import draftgame as dg

POOL = football()


def league(**options):
    return dg.League(POOL, **{"teams": 3, "picks": 4} | options)


@pytest.mark.parametrize(
    ("order", "seats"),
    [
        ("snake", "123321123321"),
        ("Linear", "123123123123"),
        ("3rr", "123321321123"),
        ("1 2 3, 3 2 1 1 1 2 2 3 3", "123321112233"),
    ],
)
def test_orders(order, seats):
    assert "".join(map(str, league(order=order).order)) == seats


def test_there_is_one_pick_for_each_slot_and_bench_place_by_default():
    assert len(dg.League(football(slots="QB,RB:2,BN:3,IR"), 4).order) == 4 * 6


def test_picking_and_undoing_leave_the_old_position_alone():
    start = league()
    later = start.pick("rb1").pick(None).pick("WR1").pick("unlisted")
    assert (start.turn, start.to_move, start.taken) == (1, 1, ())
    assert (later.turn, later.to_move, later.unlisted) == (5, 2, ("unlisted", "unlisted"))
    assert later.teams[3].lineup == (dg.Placement("WR1", "WR1", 280),)
    assert "WR1" not in later.free and "WR1" in later.undo().undo().free
    assert later.undo().undo().undo().undo() == start != later
    assert later.undo().undo().teams[3].total == 0


def test_a_trade_may_be_traded_on():
    assert league(trades=["2:3:1", (2, 1, 2), "2:1:3"]).order[3:6] == (3, 2, 2)


def test_keepers_use_up_their_rounds():
    kept = league(keepers=["1:QB1@1", "3:TE1@2", "2:RB1"], taken=["WR1", "WR2"])
    assert (kept.turn, kept.to_move) == (5, 2)
    assert [(pick.turn, pick.seat, pick.agent) for pick in kept.history] == [
        (None, 2, "RB1"),
        (1, 1, "QB1"),
        (2, 2, "WR1"),
        (3, 3, "WR2"),
        (4, 3, "TE1"),
    ]
    assert kept.undo().undo().turn == 2
    with pytest.raises(dg.InputError, match="nothing to undo"):
        kept.undo().undo().undo()


def test_a_league_is_rebuilt_from_what_it_shows():
    first = league(
        order="3rr",
        trades=["3:1:2"],
        keepers=["2:QB1@3", "2:QB2@3", dg.Keeper(1, dg.Unlisted("Some One"), turn=1), "3:K1"],
        limits="qb:2,DEF:1",
        exclude=["RB2"],
        taken=["RB1", dg.Unlisted("No Body")],
    )
    parts = {name: getattr(first, name) for name in ("order", "keepers", "limits", "taken")}
    assert dg.League(POOL, first.seats, exclude=first.excluded, **parts) == first
    assert pickle.loads(pickle.dumps(first)) == first
    assert (first.limits, first.unlisted) == ({"QB": 2, "DST": 1}, ("Some One", "No Body"))


def test_the_draft_ends_with_the_turns_or_the_agents():
    few = dg.League(pool_of([("A", "C", 3), ("B", "C", 2)], "C"), 3, taken=["A", "B"])
    assert (few.is_over, few.turn, few.to_move) == (True, None, None)
    assert league(picks=1, taken=[None] * 3).is_over


def test_an_agent_named_unlisted_comes_first():
    pool = pool_of([("Unlisted", "C", 3), ("B", "C", 2)], "C")
    assert dg.League(pool, 3).pick("unlisted").teams[1].total == 3


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"teams": 33}, "teams is a whole number from 2 to 32, not 33"),
        ({"teams": 2.5}, "teams is a whole number"),
        ({"picks": 61}, "picks is a whole number from 1 to 60"),
        ({"order": "snak"}, "did you mean 'snake'"),
        ({"order": "1 2 4", "picks": None}, "seat in the order is a whole number from 1 to 3"),
        ({"order": "1 2 3"}, "does not give each team 4 picks"),
        ({"trades": ["1:2"]}, "ROUND:FROM:TO"),
        ({"trades": ["9:1:2"]}, "round is a whole number from 1 to 4"),
        ({"trades": ["1:1:2", "1:1:3"]}, "seat 1 has no pick in round 1"),
        ({"keepers": ["QB1"]}, "SEAT:NAME"),
        ({"keepers": ["4:QB1"]}, "seat is a whole number from 1 to 3"),
        ({"keepers": ["1:QB1@2", "1:QB2@2"]}, "no pick left in round 2"),
        ({"keepers": ["1:QB1", "2:QB1"]}, "already taken by seat 1"),
        ({"limits": "QB"}, "like QB:2"),
        ({"limits": "QX:1"}, "no position 'QX'"),
        ({"limits": "QB:1", "keepers": ["1:QB1"], "taken": ["QB2"]}, "limit for 'QB' is 1"),
        ({"exclude": ["QB1"], "taken": ["QB1"]}, "excluded"),
        ({"taken": ["Nobody"]}, "nobody is named"),
        ({"picks": 1, "taken": [None] * 4}, "over after 3 turns"),
    ],
)
def test_bad_input_is_refused(options, words):
    with pytest.raises(dg.InputError, match=words):
        league(**options)
