import pytest

import draftgame as dg

HEADER = "name,team,position,points\n"


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ("Al,AAA,QB,3\nAl,BBB,QB,3\n", ("Al (AAA)", "Al (BBB)")),
        ("Al,,QB,3\nAl,,LB,2\n", ("Al (QB)", "Al (LB)")),
        ("Al,AAA,QB,3\nAl,AAA,QB,2\n", ("Al (1)", "Al (2)")),
    ],
)
def test_two_players_of_one_name_both_stay(read, rows, names):
    assert read(HEADER + rows).pool.names == names


def test_different_ids_are_different_players(read):
    assert len(read("id," + HEADER + "1,Al,AAA,QB,3\n2,Al,AAA,QB,3\n").pool) == 2


@pytest.mark.parametrize(
    ("content", "cells"),
    [
        (HEADER + "Al,AAA,QB,3\nAl,AAA,QB,3\n", {"QB": "3"}),
        (HEADER + "Al,AAA,QB,3\nAl,AAA,TE,3\n", {"QB": "3", "TE": "3"}),
        (HEADER + "Al,2TM,C,3\nAl,AAA,C,4\nAl,BBB,C,2\n", {"C": "3"}),
        (HEADER + "Al,AAA,CPT,4.5\nAl,AAA,FLEX,3\n", {"FLEX": "3"}),
        (
            "Position,Name,ID,Roster Position,Salary,AvgPointsPerGame\n"
            "QB,Al,1,CPT,1500,3\nQB,Al,2,FLEX,1000,3\n",
            {"QB": "3"},
        ),
        ({"a.csv": HEADER + "Al,AAA,QB,3\n", "b.csv": HEADER + "AL.,aaa,QB,9\n"}, {"QB": "3"}),
        (
            {"qb.csv": "name,points\nAl,3\n", "te.csv": "name,points\nAl,3\n"},
            {"QB": "3", "TE": "3"},
        ),
        ({"a.csv": "name,A\nAl,1\n", "b.csv": "name,B\nAl,2\n"}, {"A": "1", "B": "2"}),
    ],
)
def test_a_player_listed_twice_is_one_agent(agents, warnings, content, cells):
    assert agents(content) == {"Al": cells}
    assert "one agent" in warnings(content)


def test_namesakes_in_two_files_stay_apart(read):
    files = {"a.csv": HEADER + "Al,AAA,QB,3\n", "b.csv": HEADER + "Al,BBB,LB,1\n"}
    assert read(files).pool.names == ("Al (AAA)", "Al (BBB)")
    assert len(read({"a.csv": "1,2\n", "b.csv": "1,2\n"}).pool) == 2


def test_a_row_for_each_agent_and_task(agents):
    text = "name,task,value\nX,Attack,4\nX,Defence,7\nY,Attack,5\nY,Defence,6\n"
    assert agents(text) == {
        "X": {"Attack": "4", "Defence": "7"},
        "Y": {"Attack": "5", "Defence": "6"},
    }


def test_a_log_of_results_is_refused(read, refusal):
    text = "Athlete,Year,Result\n" + "".join(f"p{i % 12},{i // 12},{i}\n" for i in range(48))
    assert "a row for each result" in refusal(text)
    assert len(read(text, name_column="Athlete").pool) == 48


def test_look_up(read):
    pool = read(HEADER + "D.K. Émile,AAA,WR,3\nAl,AAA,QB,2\nAl,BBB,QB,1\n").pool
    assert (pool.index("dk emile"), pool.index("al bbb")) == (0, 2)
    with pytest.raises(dg.InputError, match=r"'Al \(AAA\)', 'Al \(BBB\)'"):
        pool.index("al")


def test_rows_counts_agents(read):
    assert read("name,A\nX,1\nX,1\nY,2\nZ,3\n", rows=2).pool.names == ("X", "Y")


def test_notes_never_carry_control_characters(read):
    reading = read({"\x1b[2J.csv": "\x1b[1mT\nname,pos,points,\x1b\n\x1bX,\x1b,1,\n\x1bX,C,,\n"})
    assert all(note.isprintable() for note in reading.notes)


def test_names_that_differ_only_in_case_or_accents_are_pointed_out(read):
    reading = read("name,A\nÉmile,7\nEMILE,2\nA+,7\nA-,4\n")
    assert len(reading.pool) == 4
    assert [each.partition(";")[0] for each in reading.warnings] == [
        "'Émile', 'EMILE' differ only in case or accents, but each is an agent"
    ]


def two_files(first, second):
    return {"a.csv": HEADER + first, "b.csv": HEADER + second}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Ada Example Jr.,JAC,RB", "Ada Example,JAX,RB"),
        ('"Example, Ada",,RB', "Ada Example,Kansas City Chiefs,RB"),
        ("Mike Example,GB,WR", "Michael Example,GNB,WR"),
        ("Bills,,DST", "Buffalo D/ST,BUF,DEF"),
    ],
)
def test_two_spellings_are_merged_and_reported(read, first, second):
    reading = read(two_files(first + ",3\n", second + ",2\n"))
    assert reading.pool.rows == ((3,),)
    assert f"took {second.split(',')[0]!r} as" in "".join(reading.warnings)


@pytest.mark.parametrize(
    ("first", "second", "is_suggested"),
    [
        ("Ada Example,KC,RB", "Ada Exampel,KC,RB", True),
        ("Mike Example,,WR", "Michael Example,,WR", True),
        ("Ada Example Sr.,KC,RB", "Ada Example Jr.,KC,RB", True),
        ("Ada Example,KC,RB", "Ada Example Jr.,SF,RB", False),
        ("Ada Example,KC,RB", "Ada Exampel,KC,QB", False),
    ],
)
def test_a_likeness_merges_nobody(read, first, second, is_suggested):
    reading = read(two_files(first + ",3\n", second + ",2\n"))
    assert len(reading.pool) == 2
    assert ("are alike" in "".join(reading.warnings)) == is_suggested


def test_father_and_son_each_keep_their_own_row(agents):
    files = two_files("Rex Hall,,WR,3\n", "Rex Hall Jr.,,WR,9\nRex Hall,,WR,4\n")
    assert agents(files) == {"Rex Hall": {"WR": "3"}, "Rex Hall Jr.": {"WR": "9"}}


def test_a_third_file_meets_the_agents_of_the_second(read):
    files = two_files("Al,,QB,1\n", "Bo Two,,QB,2\n") | {"c.csv": HEADER + "Bo Two Jr,,QB,3\n"}
    assert read(files).pool.names == ("Al", "Bo Two")
