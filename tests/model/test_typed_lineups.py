import pytest
from hypothesis import given
from hypothesis import strategies as st

import draftgame as dg
from draftgame.model.pool import bench_size
from draftgame.model.slots import parse_lineup

FOOTBALL = ["QB", "RB", "WR", "TE", "K", "DST"]


def lineup(spec, sources=FOOTBALL):
    slots, bench = parse_lineup(spec, sources)
    return ["/".join(sorted(sources[i] for i in slot.sources)) for slot in slots], bench


@pytest.mark.parametrize(
    "spec",
    [
        "1QB 2RB 1FLEX 1DST 6BN 2IR",
        "1 QB, 2 RB, 1 W/R/T, 1 D/ST, 6 Bench",
        "QB RB RB FLEX DEF BN BN BN BN BN BN IR",
        "QB, RB x2, FLEX, DST, BN x 6, IR:1",
        "qb rbx2 flex dst benchx6",
        "1x QB 2xRB 1 x FLEX 1 DST 6 \u00d7 BE",
        "QB: 1; RB: 2; FLEX: 1; D/ST: 1; Bench: 6; K: 0",
        "QB 1\nRB 2\nFlex 1\nDEF 1\nBN 6",
        "QB(1) RB (2) FLEX (RB/WR/TE) DST BN(6)",
        "1QB/2RB/1FLEX/1DST/6BN",
        "QB,RB1,RB2,FLEX,DST,BN:6",
        "QB1 RB2 FLEX1 DST1 BN6",
        "1 quarterback + 2 running backs + 1 flex and 1 defense, 6 subs",
        "QB | 2 RBs | R/W/T | DST | BENCH*6",
        "QB - 1, RB - 2, FLEX - 1, DST - 1, Bench - 6",
        ["QB", "2RB", "FLEX", "DST", "BN:6"],
    ],
)
def test_one_lineup_in_many_hands(spec):
    assert lineup(spec) == (["QB", "RB", "RB", "RB/TE/WR", "DST"], 6)


@pytest.mark.parametrize(
    ("names", "takes"),
    [
        ("W/R,R/W,WRRB_FLEX,RB/WR", "RB/WR"),
        ("W/T,REC_FLEX,WR/TE,Rec Flex", "TE/WR"),
        ("SUPER_FLEX,Super Flex,Q/W/R/T,OP,SF,S-FLEX", "QB/RB/TE/WR"),
    ],
)
def test_sites_names_for_flex_slots(names, takes):
    assert set(lineup(names)[0]) == {takes}


def test_digits_that_belong_to_a_position():
    bases = ["C", "1B", "2B", "OF", "CF"]
    assert (
        lineup("2C 1B 2 2B 21B 2OF", bases)[0]
        == ["C", "C", "1B", "2B", "2B", "1B", "1B"] + ["OF"] * 2
    )


def test_columns_keep_their_own_names():
    columns = ["Bench", "Squat", "2 Mile", "t1", "football", "soccer", "Top Speed"]
    assert lineup("Bench:2,2 Mile", columns) == (["Bench", "Bench", "2 Mile"], 0)
    assert lineup("football,soccer", columns)[0] == ["football", "soccer"]
    assert lineup("2 top speed Squat", columns)[0] == ["Top Speed", "Top Speed", "Squat"]
    with pytest.raises(dg.InputError, match="unknown slot 't12'"):
        lineup("t12", columns)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("1QB 2RBB", "unknown slot"),
        ("RB:0", "count of 1 or more"),
        ("RB:two", "count of 1 or more"),
        ("BN:6", "no slots"),
        ("2 3 RB", "unknown slot"),
        ("999999999RB", "more than 1,000"),
    ],
)
def test_mistakes(spec, message):
    with pytest.raises(dg.InputError, match=message):
        lineup(spec)


@given(st.lists(st.sampled_from([*"2x:/=@() ,-*", "RB", "BN", "W", "football", "0"]), max_size=9))
def test_any_text_is_a_lineup_or_a_clear_refusal(pieces):
    try:
        assert parse_lineup("".join(pieces), FOOTBALL).slots
    except dg.InputError as error:
        assert "slot" in str(error)


def test_the_bench_adds_to_the_picks():
    players = [(f"p{i}", FOOTBALL[i % 6], i) for i in range(40)]
    pool = dg.Pool.from_positions(players, slots="football BN:3 IR:2")
    assert (len(pool.slots), bench_size(pool), len(dg.Draft(pool).turns)) == (10, 3, 26)


def test_a_preset_on_coarser_positions():
    assert lineup("soccer", ["GK", "DEF", "MID", "ST"])[0] == (
        ["GK"] + ["DEF"] * 4 + ["MID"] * 3 + ["ST"] * 3
    )
    assert lineup("basketball", ["G", "F", "C"])[0] == [*"GGGFFFC", "C/F/G"]
    assert lineup("basketball", ["PG", "SG", "SF", "PF", "C", "G", "F"])[0][0] == "PG"
