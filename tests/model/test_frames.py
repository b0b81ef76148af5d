import datetime
import io
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import draftgame as dg

KINDS = {
    "pandas": pd.DataFrame,
    "pandas on Arrow": lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype),
    "Polars": pl.DataFrame,
    "lazy Polars": pl.LazyFrame,
    "Arrow": pa.table,
    "an Arrow batch": pa.record_batch,
}
SAME_AS_FILES = {
    "tasks": ("name,A,B\nX,4,7.1\nY,5,\n", None),
    "a saved index": (",Player,A,B\n0,X,4,7\n1,Y,5,5\n", None),
    "a saved index of names": (",A,B\nX,4,7\nY,5,5\n", None),
    "no names": ("A,B\n4,7\n5,5\n", None),
    "labels": ("Rank,ID,Player,Team,Age,A,B\n1,71,X,NTH,30,4,7\n2,72,Y,STH,22,5,5\n", None),
    "a label as a slot": ("name,Age,A\nX,30,4\nY,22,5\n", "Age,A"),
    "first and last names": ("First,Last,A\nAl,Ash,4\nBo,Oak,5\n", None),
    "written numbers": ('name,A,B\nX,"1,204.5",45%\nY,-,50%\n', None),
    "times": ("Swimmer,Back,Fly\nX,1:05.17,NT\nY,59.2,0:00.00\nZ,1:01.00,1:02.00\n", None),
    "several positions": ('Player,Pos,Salary,FPTS\nX,"PG,SG",90,41.5\nY,C,80,38\n', "G,C,UTIL"),
    "ranks and other names": ("Player,Pos,FPTS\nX,WR12,9\nY,D/ST,8\nZ,DEF,\n", "football"),
    "any or no position": ("Name,Role,Rating\nX,GK,6\nY,Any,7\nZ,,8\nW,DEF,5\n", "GK,DEF,ANY"),
    "rated at each position": ("Name,Pos,GK,ST\nX,GK,8,2\nY,ST,1,9\n", None),
    "points among statistics": ("Player,ATT,YDS,FPTS\nX,210,990,190.5\nY,180,760,140\n", None),
}


@pytest.fixture(params=KINDS)
def frame(request):
    return KINDS[request.param]


def test_every_kind_of_frame(frame):
    data = frame({"A": [4, 5, None], "name": ["X", "Y", "Z"], "B": [7.1, float("nan"), 2.0]})
    expected = dg.Pool({"X": [4, 7.1], "Y": [5, None], "Z": [None, 2]}, tasks=["A", "B"])
    assert dg.Pool(data) == dg.Draft(data).pool == dg.read_pool(data) == expected


@pytest.mark.parametrize("case", SAME_AS_FILES)
def test_frames_are_read_as_their_files_are(case):
    text, slots = SAME_AS_FILES[case]
    expected = dg.read_pool(io.StringIO(text), slots=slots)
    for data in (
        pd.read_csv(io.StringIO(text)),
        pd.read_csv(io.StringIO(text), dtype=str),
        pl.read_csv(text.encode()),
        pl.read_csv(text.encode(), infer_schema=False).to_arrow(),
    ):
        assert dg.Pool(data, slots=slots) == expected
        assert dg.read_pool(data, slots=slots) == expected


def test_details(frame):
    columns = {"Player": ["X", "Y"], "Team": ["NTH", None], "Pos": [["RB", "WR"], ["QB"]]}
    columns |= {"ADP": [1.5, None], "Bye": [7, 9], "Injury": [None, "IR"], "FPTS": [9, 8]}
    first, second = dg.Pool(frame(columns)).details
    assert first[:6] == ("NTH", ("RB", "WR"), "", 1.5, None, 7)
    assert second[:6] == ("", ("QB",), "IR", None, None, 9)


def test_durations_decimals_and_large_integers(frame):
    times = [datetime.timedelta(seconds=65.17), None]
    pool = dg.Pool(frame({"A": times, "B": [Decimal("0.10"), None], "C": [2**60 + 1, 2]}))
    assert pool.rows == ((Decimal("65.17"), Decimal("0.1"), 2**60 + 1), (None, None, 2))
    assert pool.timed


def test_narrow_floats_keep_their_shortest_spelling(frame):
    assert dg.Pool(frame({"A": np.float32([7.1, 0, np.nan])})).rows == (
        (Decimal("7.1"),),
        (0,),
        (None,),
    )


def test_what_only_pandas_has():
    assert dg.Pool(pd.DataFrame([[1, 2]], columns=["RB", "RB"])).slots == ("RB1", "RB2")
    assert dg.Pool(pd.DataFrame([[1, 2]])).slots == ("0", "1")
    assert dg.Pool(pd.DataFrame({"A": np.float16([7.1])})).rows == ((Decimal("7.1"),),)
    assert dg.Pool(pd.DataFrame({"A": [1, 2]}, index=[7, 3])).names == ("7", "3")
    players = pd.DataFrame(
        {"Who": ["X", "Y"], "Team": ["N", "S"], "Pos": ["QB", "RB"], "Pts": [2, 1]}
    )
    expected = dg.Pool.from_positions([("X", "QB", 2), ("Y", "RB", 1)])
    assert dg.Pool(players.set_index("Who")) == expected
    assert (
        dg.Pool(players.rename(columns={"Who": "Player"}).set_index(["Pos", "Player"])) == expected
    )


def test_given_tasks_and_slots_keep_their_columns():
    data = pl.DataFrame({"name": ["X"], "age": [30], "A": [4]})
    assert dg.Pool(data).notes == ("columns not used: 'age'",)
    assert dg.Pool(data, tasks=["P", "Q"]).rows == ((30, 4),)
    numbered = pl.DataFrame({"position": ["P1", "P2"], "points": [3, 4]})
    assert dg.Pool(numbered, slots="P1,P2").rows == ((3, None), (None, 4))


def test_read_pool_takes_a_frame_with_any_option():
    data = pl.DataFrame({"Name": ["X", "Y"], "Serve": [3, 5], "Block": [1.234, 2]})
    assert dg.read_pool([data], scoring="Serve,Block=2").rows == ((Decimal("5.468"),), (9,))


def test_positions_given_as_text_in_a_program():
    pool = dg.Pool.from_positions([("X", "PG,SG", 4), ("Y", "D/ST", 3), ("Z", "RB1", 2)])
    assert pool.slots == ("PG", "SG", "DST", "RB1")


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"name": ["X", "Y"], "A": ["4", "four"]}, r"row 2 \('Y'\), column 'A': 'four'"),
        ({"name": ["X"], "A": [float("inf")]}, "not a finite number"),
        ({"name": ["X"], "A": ["four"]}, "'four' is not a number"),
        ({"name": ["X"], "Pos": ["QB"], "Proj": [1], "Projection": [2]}, "points could be in"),
        ({"name": [], "A": []}, "empty"),
        ({}, "empty"),
    ],
)
def test_bad_frames(frame, columns, words):
    with pytest.raises(dg.InputError, match=words):
        dg.Pool(frame(columns))
