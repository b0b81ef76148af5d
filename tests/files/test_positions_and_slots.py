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


@pytest.mark.parametrize("word", ["Any", "ALL", "fill", "Anywhere", "*", "Flex", "DEF/any"])
def test_somebody_who_plays_anywhere(read, word):
    reading = read(players("GK", "DEF", word), slots="GK,DEF,FWD,ANY")
    assert takers(reading) == {"GK": [0, 2], "DEF": [1, 2], "FWD": [2], "ANY": [0, 1, 2]}
    assert reading.pool.details[2].positions[-1] == "ANY"
    assert not reading.warnings


def test_any_makes_no_slot_of_its_own_unless_one_is_asked_for(read):
    assert takers(read(players("Top", "Fill"))) == {"Top": [0, 1]}
    assert takers(read(players("Top", "Fill"), slots="Top,Fill")) == {"Top": [0], "Fill": [1]}
    assert takers(read(players("Any", "Any"), slots="ANY")) == {"ANY": [0, 1]}
    assert takers(read(players("SS", "SP", "UTIL"), slots="SS,SP")) == {"SS": [0], "SP": [1]}


def test_a_blank_position_fills_only_a_slot_for_anyone(read):
    reading = read(players("GK", "", "DEF"), slots="GK,UTIL")
    assert takers(reading) == {"GK": [0], "UTIL": [0, 1, 2]}
    assert "no position is given for 'p1'" in reading.warnings[0]


def test_defensive_players(read):
    text = players("DE", "NT", "EDGE", "OLB", "LB", "MLB", "CB", "FS", "S", "DB", "QB")
    assert takers(read(text, slots="DL,LB,DB,IDP_FLEX")) == {
        "DL": [0, 1, 2],
        "LB": [3, 4, 5],
        "DB": [6, 7, 8, 9],
        "IDP_FLEX": list(range(10)),
    }


def test_a_league_in_a_files_name_is_no_position(read):
    assert read({"mlb.csv": "name,points\nAda,3\n"}).pool.slots == ("points",)


def test_a_typed_lineup_may_have_slots_that_nobody_fills(read):
    assert read(players("QB", "RB"), slots="1QB 2RB 1K 5BN").unfillable_slots == ("K",)


def test_a_preset_says_its_coarser_form(read):
    notes = read(players("GK", "DEF", "MID"), slots="soccer").notes
    assert "the preset 'soccer' is GK,DEF:4,MID:3,FWD:3" in notes
