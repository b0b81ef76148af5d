from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import draftgame as dg
from draftgame.model import exact_json
from draftgame.model.numbers import exact, ratio, spell

ROWS = ((4, Decimal("7.1")), (5, 5))
NAMED = dg.Pool(ROWS, names=["X", "Y"], tasks=["A", "B"])


@pytest.mark.parametrize(
    "data",
    [
        [[4, 7.1], [5, 5.0]],
        (iter_row for iter_row in [(4, "7.10"), (Fraction(5), 5)]),
        np.array([[4, 7.1], [5, 5]]),
        np.array([[4, 7.1], [5, 5]], dtype=np.float32),
        [np.array([4, 7.1]), np.array([5, 5], dtype=np.uint8)],
    ],
)
def test_plain_tables(data):
    pool = dg.Pool(data)
    assert (pool.rows, pool.names, pool.slots) == (ROWS, ("a1", "a2"), ("t1", "t2"))
    assert [type(cell) for row in pool.rows for cell in row] == [int, Decimal, int, int]


@pytest.mark.parametrize(
    "data",
    [
        {"X": {"A": 4, "B": 7.1}, "Y": {"B": 5, "A": 5}},
        pd.DataFrame({"A": [4, 5], "B": [7.1, 5]}, index=["X", "Y"]),
        pd.DataFrame({"A": [4, 5], "Name": ["X", "Y"], "B": np.float32([7.1, 5])}),
        pd.DataFrame({"player": ["X", "Y"], "A": [4, 5], "B": [7.1, 5]}),
    ],
)
def test_labelled_tables(data):
    assert dg.Pool(data) == NAMED


def test_tables_of_positions_and_points():
    columns = {"Position": ["PG/SG", "c"], "Name": ["P", "Q"], "age": [20, 30], "Points": [41, 38]}
    expected = dg.Pool.from_positions([("P", "PG/SG", 41), ("Q", "C", 38)], slots="G,C")
    assert expected.rows == ((41, None), (None, 38))
    frame = pd.DataFrame(columns)
    for data in (frame, frame.set_index("Name"), frame.to_dict("records")):
        assert dg.Pool(data, slots="G,C") == expected
    with pytest.raises(dg.InputError, match="not a position"):
        dg.Pool([{"position": None, "points": 1}])


def test_a_data_frame_keeps_its_gaps_and_its_large_integers():
    frame = pd.DataFrame({"A": pd.array([2**60 + 1, None], dtype="Int64"), "B": [np.nan, 0.5]})
    assert dg.Pool(frame).rows == ((2**60 + 1, None), (None, Decimal("0.5")))


def test_repeated_names_are_told_apart():
    pool = dg.Pool([[1, 2]] * 3, names=["X", "X", "X (1)"], tasks=["RB", "RB"])
    assert (pool.names, pool.slots) == (("X (2)", "X (3)", "X (1)"), ("RB1", "RB2"))


def test_slots_with_counts_flex_and_multipliers():
    players = [("Q", "QB", 20), ("R", ["RB", "WR"], 10.1)]
    pool = dg.Pool.from_positions(players, slots="qb,RB:2,OP=QB/WR,FLEX,CPT=ANY@1.5")
    assert pool.slots == ("QB", "RB1", "RB2", "OP", "FLEX", "CPT")
    assert pool.rows == ((20, None, None, 20, None, 30), (None, *[exact(10.1)] * 4, exact(15.15)))


def test_a_slot_that_takes_either_task_takes_the_cheaper_under_minimize():
    pool = dg.Pool([[3, 9]], slots="t1/t2")
    assert dg.Draft(pool).pick(0).score == 9
    assert dg.Draft(pool, minimize=True).pick(0).score == -3


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([], "empty"),
        ([[]], "empty"),
        ([1, 2], "a row is a int"),
        ("players.csv", "read_pool"),
        ([[1, 2], [3]], "row 2 has 1 cells but row 1 has 2"),
        ({"X": [1, "lots"]}, r"row 1 \('X'\), column 't2': 'lots' is not a number"),
        ([[float("nan")]], "not a finite number"),
        ([[float("inf")]], "not a finite number"),
        ([[10**4000]], "4,000 digits"),
        ([["1e999999999"]], "4,000 digits"),
        ([["1e-4001"]], "4,000 digits"),
        ([[0] * 1001], "limit is 1,000"),
    ],
)
def test_bad_pools_are_refused(data, message):
    with pytest.raises(dg.InputError, match=message):
        dg.Pool(data)


def test_the_widest_numbers_stay_exact_through_json():
    result = dg.solve(dg.Draft([["1e3999"], ["1e-3999"]]))
    assert Fraction(exact_json.loads(result.to_json())["score"]) == 10**3999 - Fraction(1, 10**3999)


@given(st.integers(), st.integers(1, 10**6))
def test_a_ratio_is_exact_and_so_is_its_spelling(numerator, denominator):
    number = ratio(numerator, denominator)
    assert Fraction(number) == Fraction(spell(number)) == Fraction(numerator, denominator)
