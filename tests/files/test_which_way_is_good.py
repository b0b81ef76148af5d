"""Times, marks for no result, and ranks that pass for points."""

import random

import pytest


@pytest.mark.parametrize(
    "mark",
    ["NT", "n.t.", "DQ", "DSQ", "dns", "DNF", "SCR", "Did not start", "58.10 DQ", "99:99.99"],
)
def test_a_mark_for_no_result_is_a_blank(agents, mark):
    text = f"Swimmer,Back,Fly\nAda,{mark},{mark}\nBen,{mark},58.2\nCy,1:06.00,{mark}\n"
    assert agents(text, minimize=True) == {
        "Ada": {},
        "Ben": {"Fly": "58.2"},
        "Cy": {"Back": "1:06"},
    }


def test_a_row_of_marks_is_no_header(agents):
    assert list(agents("Ada,NT,DQ\nBen,1:04.0,1:03.2\nCy,1:06.0,1:03.0\n")) == ["Ada", "Ben", "Cy"]


def test_a_nose_tackle_is_no_mark(read):
    assert read("name,pos,points\nAda,NT,5\nBen,NT,4\n").pool.details[0].positions


@pytest.mark.parametrize(
    "time", ["1:05.10Y", "x1:05.10", "1:05.1est", "1'05''10", "1m05.1s", "65.1 sec", "1.05,10"]
)
def test_times_as_result_sheets_write_them(agents, time):
    assert agents(f"Name;Back\nAda;{time}\nBen;1:07\n")["Ada"] == {"Back": "1:05.1"}


def test_times_from_different_pools_are_pointed_out(warnings):
    assert "different lengths" in warnings("Name,Back\nAda,1:05.10Y\nBen,1:07.00L\n")
    assert not warnings("Name,Back\nAda,1:05.10Y\nBen,59.00 SCY\n")


@pytest.mark.parametrize(
    "text",
    [
        "Name,A,B\nAda,0:00.00,9\nBen,1:07,9\n",
        "Name,A,B\nAda,0,9\nBen,1:07,9\n",
        "Name,A,B\nAda,0.00,1:09\nBen,58.2,1:09\n",
        "Name,50 Free,50 Back\nAda,0,31\nBen,28.2,32\n",
    ],
)
def test_a_time_of_zero_is_no_time(read, text):
    reading = read(text, minimize=True)
    assert reading.pool.rows[0][0] is None
    assert "row 2 ('Ada')" in reading.warnings[0]


def test_a_cost_of_zero_stays(read):
    spread = read("Name,A\nAda,0\nBen,2\nCy,9\n", minimize=True)
    close = read("Name,A\nAda,0\nBen,61.2\nCy,60.3\n", minimize=True)
    assert spread.pool.rows[0] == close.pool.rows[0] == (0,)
    assert not spread.warnings
    assert "leave it blank" in close.warnings[0]


@pytest.mark.parametrize("heads", ["100m,400m", "Back,Fly", "Best time,Seed Time", "Cost,Handicap"])
def test_headings_say_that_low_is_good(warnings, heads):
    text = f"Name,{heads}\nAda,28.1,33\nBen,27.5,31\n"
    assert "add --minimize" in warnings(text)
    assert "--minimize" not in warnings(text, minimize=True)


def test_races_beside_throws_are_wrong_either_way(warnings):
    text = "Name,100m,Shot,Discus\nAda,10.9,15,48\nBen,11.2,14,50\n"
    assert "better in '100m'," in warnings(text)
    assert "the lowest counts in 'Shot', 'Discus'" in warnings(text, minimize=True)
    assert not warnings(text, slots="Shot,Discus")


def table(numbers, heading="ppr"):
    rows = (f"P{row},{('RB', 'WR')[2 * row // len(numbers)]},{n}" for row, n in enumerate(numbers))
    return f"name,pos,{heading}\n" + "\n".join(rows)


def shuffled(numbers):
    return random.Random(1).sample(numbers, len(numbers))


@pytest.mark.parametrize(
    "numbers",
    [
        range(1, 7),
        [1.4, 2.2, 3.9, 4.4, 6.1, 7.5],
        [3.5, 12.1, 25.3, 40.2, 77, 120.4],
        ["1.01", "1.02", "1.04", "2.01", "2.02"],
        [1, 2, 3, 1, 2, 3],
        [1, 2, 3, 4, 5, 999, 999, 999],
        shuffled(range(1, 9)),
        shuffled([round(place * 1.05 + 0.3, 1) for place in range(1, 150)]),
    ],
)
def test_ranks_give_themselves_away(warnings, numbers):
    assert "ranks or draft positions" in warnings(table(numbers))
    assert "ranks" not in warnings(table(numbers), minimize=True)


def test_points_and_ratings_do_not_look_like_ranks(warnings):
    draw = random.Random(2)
    for size in (6, 12, 40, 300):
        points = [round(draw.expovariate(1 / 90), 1) for _ in range(size)]
        ratings = [draw.randint(1, 10) for _ in range(size)]
        for text in (table(points), table(sorted(points)[::-1]), table(ratings, "rating")):
            assert "ranks" not in warnings(text)
    assert not warnings(table([3, 1, 4, 2, 5], "Skill"))


def test_ranks_lose_to_points_and_are_never_offered(agents, read, refusal):
    rows = [f"P{n},RB,{n},{300 - 9 * n}" for n in range(1, 7)]
    assert agents("\n".join(["name,pos,ppr,proj", *rows]))["P1"] == {"RB": "291"}
    rows = [f"P{n},RB,{n},{n + 0.5}" for n in range(1, 7)]
    assert "only ranks" in refusal("\n".join(["name,pos,ppr,half_ppr", *rows]))


def test_people_who_rank_the_tasks(warnings):
    assert "ranks" in warnings("name,A,B,C\nW,1,2,3\nX,2,1,3\nY,3,2,1\nZ,1,3,2\n")
