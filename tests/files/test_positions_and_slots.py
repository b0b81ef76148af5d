import pytest

import draftgame as dg


def players(*positions):
    return "name,position,points\n" + "".join(f'p{i},"{p}",1\n' for i, p in enumerate(positions))


def takers(reading):
    """For each slot, the rows that can fill it."""
    pool = reading.pool
    return {
        slot: [i for i, row in enumerate(pool.rows) if row[place] is not None]
        for place, slot in enumerate(pool.slots)
    }


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["WR12", "wr", "D/ST", "DEF", "DST3", "PK"], {"WR": 2, "DST": 3, "K": 1}),
        (["PG/SG", "PF-C", "PG, SG", "SF PF"], {"PG": 2, "SG": 2, "PF": 2, "C": 1, "SF": 1}),
        (["GKP", "DEF", "Midfielder", "FW"], {"GK": 1, "DEF": 1, "MID": 1, "FWD": 1}),
        (["CF, ST", "GK", "RB"], {"CF": 1, "ST": 1, "GK": 1, "RB": 1}),
        (["1B", "2B/SS", "1B12"], {"1B": 2, "2B": 1, "SS": 1}),
        (["Tank", "tank/Mid lane", "R1", "R2"], {"Tank": 2, "Mid lane": 1, "R1": 1, "R2": 1}),
    ],
)
def test_position_cells(read, cells, expected):
    assert read(players(*cells)).positions == expected


@pytest.mark.parametrize(
    ("cells", "slots", "expected"),
    [
        (["QB", "DST"], "DEF", {"DEF": [1]}),
        (["QB", "DEF"], "D/ST", {"DST": [1]}),
        (["QB", "RB", "TE"], "W/R/T,SFLEX", {"FLEX": [1, 2], "SUPERFLEX": [0, 1, 2]}),
        (["GK", "DF"], "GKP,DEF", {"GKP": [0], "DEF": [1]}),
        (["GK", "CB", "LB", "ST"], "DEF,FWD", {"DEF": [1, 2], "FWD": [3]}),
        (
            ["LF", "CF", "SP", "RP", "SS"],
            "OF,P,UTIL",
            {"OF": [0, 1], "P": [2, 3], "UTIL": [0, 1, 4]},
        ),
        (["LF", "OF", "SP", "P", "SS"], "OF,P,MI", {"OF": [0, 1], "P": [2, 3], "MI": [4]}),
        (["C", "LW", "D", "G"], "F,G,UTIL", {"F": [0, 1], "G": [3], "UTIL": [0, 1, 2]}),
        (["PG", "SF", "C"], "G,F", {"G": [0], "F": [1]}),
    ],
)
def test_slots_know_the_same_names(read, cells, slots, expected):
    assert takers(read(players(*cells), slots=slots)) == expected


def test_a_column_of_the_slots_own_name_wins():
    pool = dg.Pool([[1, 2, 3, 4]], tasks=["G", "PG", "OF", "LF"], slots="G,OF")
    assert pool.rows == ((1, 3),)


def test_a_position_that_narrows_a_flex_slot_is_pointed_out(warnings):
    assert "write G=G/PG" in warnings(players("G", "PG", "C"), slots="G,C,PG")
    assert not warnings(players("PG/G", "C"), slots="G,C")


def test_slots_that_nobody_can_fill(read):
    text = players("QB", "RB", "WR", "TE")
    assert read(text, slots="football").unfillable_slots == ("K", "DST")
    assert read(text, slots="QB,K").unfillable_slots == ("K",)
    reading = read(text, slots="QB,TE", rows=2)
    assert reading.unfillable_slots == ("TE",)
    assert "slots that nobody can fill: 'TE'" in reading.warnings
    assert read("name,GK,ST\nX,1,2\n", slots="soccer").pool.rows == ((1, *[None] * 9, 2),)


def test_mistaken_slots_are_errors(refusal):
    text = players("QB", "RB")
    assert "did you mean 'QB'" in refusal(text, slots="QBB,RB")
    assert "unknown slot 'GK'" in refusal(text, slots="QB,GK")
    assert "unknown slot" in refusal(text, slots="basketball")
    assert "did you mean 'Attack'" in refusal("name,Attack\nX,1\n", slots="Atack")


def test_positions_that_fit_no_slot(read):
    reading = read(players("QB", "RB", "XX", "XX/QB"), slots="QB,RB")
    assert reading.unused_positions == ("XX",)
    assert reading.warnings == ("positions that fit no slot: 'XX' (2); 1 agent can play nowhere",)
