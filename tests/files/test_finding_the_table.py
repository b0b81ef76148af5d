import pytest

PLAYERS = {"Ada": {"QB": "30"}, "Ben": {"RB": "20"}, "Cy": {"RB": "10"}}
BODY = "Ada,QB,30\nBen,RB,20\nCy,RB,10\n"
HEADER = "Player,Pos,FPTS\n"

LAYOUTS = {
    "title": f"My league, 2031 season\n\n{HEADER}{BODY}",
    "details": f"Name:,My league\nYear,2031\nRounds,3\nTeams,2\n{HEADER}{BODY}",
    "far to the right": "QB,RB,,Instructions\n,,,1. Find a player\n\n"
    + "".join(f",,,{line}\n" for line in (HEADER + BODY).splitlines()),
    "spacers": f'{HEADER}"\u00a0",""\nAda,QB,30\n,,\n\nBen,RB,20\nCy,RB,10\n""\n""\n',
    "closing remarks": f"{HEADER}{BODY}\nSource: our own figures,,\nUpdated daily\n",
    "totals": f"{HEADER}{BODY}Total,,60\nLeague Average,,20\n",
    "units": f"{HEADER},,(points)\n{BODY}",
    "case and padding": f" PLAYER , pOs ,fpts  \n{BODY}",
    "repeated header": f"{HEADER}Ada,QB,30\n{HEADER}Ben,RB,20\nCy,RB,10\n",
    "two header rows": f",Role,Fantasy\n{HEADER}Ada,QB,30\n,Role,Fantasy\n{HEADER}Ben,RB,20\n"
    "Cy,RB,10",
    "empty headings": "Player,,Pos,FPTS,,\nAda,x,QB,30,,\nBen,,RB,20,,\nCy,,RB,10,,\n",
    "tables under one another": "Passers\nPlayer,Pos,Yds,FPTS\nAda,QB,400,30\n\nRunners\n"
    "Player,Pos,FPTS,Att,Yds\nBen,RB,20,9,80\nCy,RB,10,4,30\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(agents, layout):
    assert agents(LAYOUTS[layout]) == PLAYERS


def test_skipped_rows_are_listed_with_their_reasons(read):
    reading = read(f"Title\n{HEADER}Ada,QB,30\n\n{HEADER},RB,5\nBen,,20\nCy,RB,1\nTotal,,56\n\n")
    assert dict(reading.tables[0].skipped) == {
        "above the table": (1,),
        "empty": (4,),
        "repeats the header": (5,),
        "no name": (6,),
        "no position": (7,),
        "a total or an average": (9,),
    }
    assert len(reading.warnings) == 3
    assert set(reading.warnings) < set(reading.notes) <= set(reading.pool.notes)


def test_repeated_headings_take_their_group_or_a_number(read):
    assert read(",Pass,,Rush\nname,Yds,TD,Yds\nX,1,2,3\n").pool.slots == (
        "Pass Yds",
        "TD",
        "Rush Yds",
    )
    assert read("name,Yds,Yds\nX,1,2\n").pool.slots == ("Yds1", "Yds2")


@pytest.mark.parametrize(
    ("text", "slots", "rows"),
    [
        ("name,t0\np0,1\n", ("t0",), ((1,),)),
        ("name,t0,t1\np0,0,1\np1,0,2\np2,0,3\n", ("t0", "t1"), ((0, 1), (0, 2), (0, 3))),
        ("name,A,B,S1,U1\nC,1,2,3,4\nD,1,2,3,4\n", ("A", "B", "S1", "U1"), ((1, 2, 3, 4),) * 2),
        ("name,1,2\nX,4,7\n", ("1", "2"), ((4, 7),)),
        (",2030,2031\nX,4,7\n", ("2030", "2031"), ((4, 7),)),
        ("name,A,B\n1,4,7\n2,5,5\n", ("A", "B"), ((4, 7), (5, 5))),
        ("A,B\n4,7\n4,7\n", ("A", "B"), ((4, 7), (4, 7))),
        ("name,A,B\nX,4,\nY,,\nZ,,5\n", ("A", "B"), ((4, None), (None, None), (None, 5))),
        ("who,A\nQB,1\nRB,2\n", ("A",), ((1,), (2,))),
        ("name,points\nX,4\nY,5\n", ("points",), ((4,), (5,))),
        ("4\n5\n", ("t1",), ((4,), (5,))),
    ],
)
def test_plain_matrices_are_read_as_they_are(read, text, slots, rows):
    reading = read(text)
    assert (reading.pool.slots, reading.pool.rows, reading.warnings) == (slots, rows, ())


def test_a_long_row_is_refused_and_a_short_one_pointed_out(refusal, warnings):
    assert "row 3 ('Y') has 4 cells but the header has 3" in refusal("name,A,B\nX,1,2\nY,1,200,3\n")
    assert "row 2 ('X') has 4 cells" in refusal("name,A,B\nX,1,2,3\n")
    assert "row 2" in refusal("1,2,3\n4,5\n")
    assert "too few cells in row 3" in warnings("name,A,B\nX,1,2\nY,1\n")
    assert "skipped row 3" in warnings("name,A,B\nX,1,2\nY\nZ,3,4\n")


SEVERAL_TABLES = {
    "positions head the names": "QB,Pts,,RB,Pts\nAda,30,,Ben,20\n,,,Cy,10\n",
    "no gap": "Quarterbacks;Pts;Running Backs;Pts\nAda;30;Ben;20\n;;Cy;10\n",
    "the longer first, with short rows": "RB,Pts,,,QB,Proj\nBen,20,,,Ada,30\nCy,10\n",
    "titles": "My cheat sheet\nQB,,,,RB rankings,,\nRk,Player,FPTS,,Rk,Player,FPTS\n"
    "1,Ada,30,,1,Ben,20\n,,,,2,Cy,10\n",
    "titles and no gap": "QBs,,,RBs,,\n#,Name,Rating,#,Name,Rating\n1,Ada,30,1,Ben,20\n,,,2,Cy,10",
    "one list in two halves": "Player,Pos,FPTS,,Player,Pos,FPTS\nAda,QB,30,,Cy,RB,10\nBen,RB,20",
    "beside and below": "QB,Pts,,RB,Pts\nAda,30,,Ben,20\n\nRB,Pts\nCy,10\n",
    "headers below one another": "QB,Pts\nAda,30\n\nRB,Pts\nBen,20\nCy,10\n",
    "titles below one another": "QB\nPlayer,FPTS\nAda,30\n\nTop RBs\nPlayer,FPTS\nBen,20\nCy,10",
    "titles among the rows": "Name,Rating\nQuarterbacks,\nAda,30\nRunning backs,\nBen,20\nCy,10",
    "settings on the right": "Player,Pos,FPTS,,Event,Points\nAda,QB,30,,Touchdown,6\n"
    "Ben,RB,20,,Safety,2\nCy,RB,10,,,\n",
    "settings on the left": "Event,Value,,Player,Pos,FPTS\nTouchdown,6,,Ada,QB,30\n"
    "Safety,2,,Ben,RB,20\n,,,Cy,RB,10\n",
}


@pytest.mark.parametrize("layout", SEVERAL_TABLES)
def test_several_tables_on_one_sheet(agents, layout):
    assert agents(SEVERAL_TABLES[layout]) == PLAYERS


@pytest.mark.parametrize("header", ["Men,Rating,,Women,Rating\n", ""])
def test_tables_of_one_shape_need_no_known_heading(read, header):
    pool = read(f"{header}Al,3,,Bea,2\nCy,1,,Di,4\n").pool
    assert (pool.names, pool.rows) == (("Al", "Cy", "Bea", "Di"), ((3,), (1,), (2,), (4,)))


@pytest.mark.parametrize(
    "text",
    [
        "name,A,,B\nX,1,,2\nY,3,,4\n",
        "name,A,,name,B\nX,1,,X,2\nY,3,,Y,4\n",
        "name,A,,Coach,B\nX,1,,Al,2\nY,3,,Bo,4\n",
        "name,A,,Notes,B\nX,1,,late,2\nY,3,,,4\n",
        "name,A,,name,B\nX,1,,Y,4\nY,3,,X,2\n",
    ],
)
def test_columns_about_the_same_agents_are_one_pool(agents, text):
    assert agents(text) == {"X": {"A": "1", "B": "2"}, "Y": {"A": "3", "B": "4"}}


def test_messages_say_which_of_several_tables(refusal, warnings):
    text = "QB,Pts,,RB,Pts\nAda,30,,Ben,20\nAl,9,,Bo,8\n,,,Cy,ten\n"
    assert "columns 4 to 5, row 4 ('Cy')" in refusal(text)
    assert "left out columns 5 to 6" in warnings(SEVERAL_TABLES["settings on the right"])
