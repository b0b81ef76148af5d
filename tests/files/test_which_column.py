"""Columns that pass for names, tasks, points or positions, and are not."""

import pytest

from draftgame.files.reading import ChoiceError


def with_column(heading, cells):
    rows = zip(("Ada", "Ben", "Cy"), cells.split(), "753", "468", strict=True)
    return f"Name,{heading},Attack,Defence\n" + "\n".join(map(",".join, rows))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Shirt", "23 9 77"),
        ("Jersey #", "23 9 77"),
        ("Squad Number", "23 9 77"),
        ("Student No.", "23 9 77"),
        ("Mobile", "5550101 5550144 5550190"),
        ("Reach me on", "07700900123 07700900456 07700900789"),
        ("Member", "10231 10877 10455"),
        ("Graduation", "2026 2027 2026"),
        ("Coming", "1 0 1"),
        ("Paid?", "1 1 0"),
        ("Avg. Pick", "12.5 40.1 3.3"),
    ],
)
def test_labels_made_of_digits_are_no_tasks(read, heading, cells):
    reading = read(with_column(heading, cells))
    assert reading.pool.slots == ("Attack", "Defence")
    assert f"left out {heading!r}" in reading.warnings[0]
    assert read(with_column(heading, cells), slots=[heading]).pool.slots == (heading,)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("Mobile", "3 8 5"), ("Chess", "1710 1985 2204"), ("t3", "1234567 7654321 1112223")],
)
def test_numbers_that_only_resemble_labels_are_tasks(read, heading, cells):
    assert read(with_column(heading, cells)).pool.slots[0] == heading


@pytest.mark.parametrize(
    "other",
    [
        "3/1/2026 9:14:0{}",
        "2026-03-0{}T09:14:02Z",
        "p{}@example.org",
        "https://example.org/{}",
        "7{}.jpg",
        "555-010{}",
        "1{} High Street",
        "0a1b2c3d-0000-4000-8000-00000000000{}",
    ],
)
def test_these_are_names_only_for_want_of_any(agents, warnings, other):
    one, two = other.format(1), other.format(2)
    assert list(agents(f"x,y,Pts\n{one},Ada,7\n{two},Ben,5\n")) == ["Ada", "Ben"]
    assert "has no column of names" in warnings(f"x,Pts\n{one},7\n{two},5\n")


def test_a_form_with_questions_for_headings(agents):
    text = (
        "ID,Start time,Name,Parent's name,Your full name,Which position do you prefer?,"
        "Rate yourself from 1 to 5,How many years have you played?\n"
        "1,3/1/26 9:14,anonymous,Pam,Ada Ash,Goalkeeper,4,10\n"
        "2,3/1/26 9:24,anonymous,Pat,Ben Oak,Defender,3,1\n"
    )
    assert agents(text) == {"Ada Ash": {"GK": "4"}, "Ben Oak": {"DEF": "3"}}


@pytest.mark.parametrize("position", [("", ""), ("Pos,", "C,")])
@pytest.mark.parametrize(
    "heads",
    [
        "FPTS,ATT,YDS,TDS",
        "Fantasy Pts,PTS,REB,AST",
        "TOTAL,PTS,TREB,STL",
        "Total,G,A,PTS",
        "total_points,GP,Goals,Assists",
        "points,points_vor,sd_pts,points_rank",
        "Points,Points Above Avg,Pts/$,points_hi",
        "Rating,Height,Weight,Age",
    ],
)
def test_points_among_their_neighbours(read, heads, position):
    reading = read(f"Player,{position[0]}{heads}\nAda,{position[1]}90,4,5,6\n", slots="ANY")
    assert reading.tables[0].points_column == heads.split(",")[0]


def test_categories_stay_tasks(read):
    assert read("Player,PTS,REB,AST\nAda,20,10,3\n").pool.slots == ("PTS", "REB", "AST")
    assert read("Player,YDS,FPTS\nAda,20,10\n", slots="YDS").pool.rows == ((20,),)
    assert read("Name,Run,Jump,Throw,Points\nAda,11,7,15,8800\n").pool.slots[-1] == "Throw"


@pytest.mark.parametrize(
    ("rows", "positions"),
    [
        ("1B,1B/OF OF,OF 1B,1B", ["1B/OF", "OF", "1B"]),
        ("PG,PG/SG/G/UTIL SF,SF/F/UTIL", ["PG/SG", "SF"]),
        ("SP,P 2B,2B/SS SS,SS", ["SP", "2B/SS", "SS"]),
        ("C,C/1B/UTIL 1B,C/1B/UTIL 2B,2B/UTIL", ["C", "1B", "2B"]),
        ("QB,CPT RB,FLEX", ["QB", "RB"]),
        ("PG/SG,PG C,BN SF,PF", ["PG/SG", "C", "SF"]),
    ],
)
def test_roster_position_adds_only_real_positions(read, rows, positions):
    lines = (f"P{number},{row},9" for number, row in enumerate(rows.split()))
    pool = read("\n".join(["Name,Position,Roster Position,FPPG", *lines])).pool
    assert ["/".join(details.positions) for details in pool.details] == positions


@pytest.mark.parametrize(
    "options", [{}, {"points_column": "zzz"}, {"slots": "QB,RB"}, {"slots": "ANY:2"}]
)
def test_no_message_offers_a_column_that_gives_a_wrong_game(read, options):
    rows = (
        f"{n},P{n},QB,{n + 4},{9000 - n},{n + 0.5},{2 * n},{70 - n},{90 - n}" for n in range(1, 7)
    )
    with pytest.raises(ChoiceError) as caught:
        read("\n".join(["Rank,Player,Pos,Bye,Salary,Site,Worst,Mine,Yours", *rows]), **options)
    assert caught.value.candidates == ("Mine", "Yours")
    assert not any(word in str(caught.value) for word in ("Rank", "Bye", "Salary", "Site", "Worst"))


def test_statistics_are_offered_for_scoring(read):
    with pytest.raises(ChoiceError, match="from 'Yds', 'TD' with --scoring") as caught:
        read("Player,Pos,Yds,TD\nAda,RB,900,8\n")
    assert caught.value.candidates == ()
