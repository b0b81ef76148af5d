"""Any input gives a pool or our own error, and any pool survives being saved."""

import csv
import io
import json
from contextlib import suppress
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

import draftgame as dg
from draftgame.files.saved.export import pool_csv

WORDS = [
    *["name", "Player", "Pos", "team", "points", "FPTS", "Rank", "id", "first", "last", "Total"],
    *["QB", "RB1", "D/ST", "PG/SG", "CPT", "FLEX", "2TM", "Al (BUF - QB)", "X", "é", "²", "ß"],
    *["", "", "-", "NA", "NaN", "0", "1", "2", "-3", "1,234", "1.5", "87+3", "1:05.1", "4%", "1/3"],
    *["1e9999", "(", '"', "\n", "```", "---", "sep=", "a: b", "{0}", "element_type"],
]
cells = st.sampled_from(WORDS)
lines = st.integers(1, 5).flatmap(
    lambda width: st.lists(
        st.lists(cells, min_size=width, max_size=width) | st.lists(cells, max_size=6), max_size=7
    )
)
tables = st.builds(
    lambda header, rows, separator: "\n".join(map(separator.join, filter(None, [header, *rows]))),
    st.sampled_from([[], ["name", "A", "B"], ["name", "pos", "points"], ["", "team", "pts"]]),
    lines,
    st.sampled_from([",", ",", ";", "\t", "|", " ", "   "]),
)
slot_specs = st.lists(
    st.sampled_from(
        [*",,,:/=@ ", "QB", "A", "ANY", "UTIL", "DEF", "G", "2", "0", "1.5", "football"]
    )
    | st.text(max_size=2),
    max_size=8,
).map("".join)
options = st.fixed_dictionaries(
    {},
    optional={
        "slots": st.sampled_from(["QB,FLEX", "ANY:2", "A", "football"]),
        "rows": st.integers(1, 3),
        "decimals": st.integers(0, 2),
    },
) | st.dictionaries(
    st.sampled_from(["name_column", "position_column", "points_column"]), st.integers(1, 3)
)
documents = st.recursive(
    st.none() | st.booleans() | st.integers(-9, 9) | st.floats() | cells,
    lambda inner: (
        st.lists(inner, max_size=4)
        | st.dictionaries(cells | st.sampled_from(["columns", "data", "teams"]), inner, max_size=4)
    ),
    max_leaves=15,
)


def check(read, content, **chosen):
    with suppress(dg.InputError):
        reading = read(content, **chosen)
        assert len(set(reading.pool.names)) == len(reading.pool) > 0
        assert set(reading.warnings) <= set(reading.notes)


@settings(max_examples=400)
@given(tables, options)
def test_any_table(read, text, chosen):
    check(read, text, **chosen)


@settings(max_examples=150)
@given(tables, tables, options)
def test_any_two_tables(read, first, second, chosen):
    check(read, {"qb.csv": first, "more.csv": second}, **chosen)


@settings(max_examples=200)
@given(st.sampled_from([b"", b"name,A\n", b"\xff\xfe", b"PK\3\4", b"<table>", b"[["]), st.binary())
def test_any_bytes(read, start, rest):
    check(read, start + rest)


@settings(max_examples=250)
@given(documents)
def test_any_json(read, document):
    check(read, json.dumps(document))


@given(st.integers(0, 10_000), st.integers(0, 255))
def test_any_damage_to_a_workbook(read, place, byte):
    content = bytearray((Path(__file__).parent / "fixtures" / "relay.ods").read_bytes())
    content[place % len(content)] = byte
    check(read, bytes(content))


@settings(max_examples=300)
@given(slot_specs, st.sampled_from(["name,A,G\nX,1,2\n", "name,pos,points\nX,QB,1\nY,DST,2\n"]))
def test_any_slots(read, slots, text):
    check(read, text, slots=slots)


@settings(max_examples=200)
@given(st.text("ABabxX ,-3r", max_size=12) | st.text(max_size=6))
def test_any_order(order):
    with suppress(dg.InputError):
        assert dg.Draft([[1], [2], [3]], order=order).to_move in ("alice", "bob", None)


numbers = st.none() | st.integers(-(10**20), 10**20) | st.decimals(-5000, 5000, places=3)
pools = st.integers(1, 4).flatmap(
    lambda width: st.lists(
        st.lists(numbers, min_size=width, max_size=width), min_size=1, max_size=6
    )
)


@settings(max_examples=200)
@given(pools, st.sampled_from(",;\t|"), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_any_pool_survives_being_saved(read, rows, separator, encoding):
    pool, file = dg.Pool(rows), io.StringIO()
    csv.writer(file, delimiter=separator).writerows(csv.reader(io.StringIO(pool_csv(pool))))
    assert read(file.getvalue().encode(encoding)).pool == pool
