import pytest

from draftgame.files.reading import ChoiceError


@pytest.mark.parametrize(
    "text",
    [
        "Rk,Player,Age,Salary,Pos,Proj. Pts\n1,Ada Ash,23,$5400,QB1,30\n",
        "first_name,second_name,total_points,event_points,role\nAda,Ash,30,2,QB\n",
        "Last Name,First Name,Nickname,Position,FPPG\nAsh,Ada,Ace,QB,30\n",
        "Name,Surname,Position,Points\nAda,Ash,Quarterback,30\n",
        "Position,Name + ID,Name,ID,Roster Position,AvgPointsPerGame\n"
        "QB,Ada Ash (7),Ada Ash,7,QB/FLEX,30\n",
        "name,pos,name_site,posRank_site,pts_site,twoPts_site\nADAASH,QB,Ada Ash,1,30,2\n",
        "Spieler;Position;Punkte\nAda Ash;QB;30\n",
        "who,plays,Fantasy Points\nAda Ash,QB,30\n",
        "Player,Pos,Pts Allowed,FantPt\nAda Ash,QB,12,30\n",
        "Player,Fan Pts\nAda Ash Buf - QB,30\n",
        "Player,FPTS\nAda Ash QB | BUF,30\n",
        'Player,FPTS\n"Ada Ash, Buf QB",30\n',
        "Player,FPTS\nAda Ash (BUF - QB),30\n",
        "Player,FPTS\nAda Ash (QB),30\n",
    ],
)
def test_usual_headings_need_no_flag(agents, warnings, text):
    assert agents(text) == {"Ada Ash": {"QB": "30"}}
    assert not warnings(text)


@pytest.mark.parametrize(
    ("headings", "taken"),
    [("FPTS/G,FPTS,Yds", "2"), ("PTS,REB,FPTS", "3"), ("Rating,Yds,TD", "1")],
)
def test_a_preferred_points_column_is_taken_aloud(agents, warnings, headings, taken):
    text = f"Player,Pos,{headings}\nAda,C,1,2,3\n"
    assert agents(text) == {"Ada": {"C": taken}}
    assert "--points-column" in warnings(text)


@pytest.mark.parametrize(
    ("headings", "candidates"),
    [
        ("pts_ppr,pts_std", ("pts_ppr", "pts_std")),
        ("Points,Projection", ("Points", "Projection")),
        ("FPTS,FPTS", ("FPTS1", "FPTS2")),
        ("Mine,Yours", ("Mine", "Yours")),
    ],
)
def test_two_candidates_or_none_are_offered(read, headings, candidates):
    text = f"Player,Pos,{headings}\nAda,C,1,2\n"
    with pytest.raises(ChoiceError, match="--points-column") as caught:
        read(text)
    assert (caught.value.option, caught.value.candidates) == ("points_column", candidates)
    assert read(text, points_column=candidates[1].lower()).pool.rows == ((2,),)


@pytest.mark.parametrize(
    "text",
    [
        "RK,TIERS,PLAYER NAME,POS,BYE WEEK\n1,1,Ada,QB1,9\n2,1,Ben,RB1,7\n",
        "Rank,Player,POS,Best,Worst,AVG\n1,Ada,QB1,1,2,1.2\n2,Ben,RB1,1,4,2.4\n",
        "Overall,Player,POS\n1,Ada,QB\n2,Ben,RB\n3,Cy,RB\n",
        "Rank,Player,Team,Bye\n1,Ada,AAA,9\n2,Ben,BBB,7\n",
        "Player,POS\nAda,QB1\nBen,RB1\n",
    ],
)
def test_rankings_are_refused(refusal, text):
    assert "no column of points" in refusal(text)


def test_flags_take_a_name_or_a_number(agents, refusal):
    text = "a,b,c,d,e\nx,Ada,Ash,Tank,3\n"
    found = agents(text, name_column="B+c", position_column=4, points_column="5")
    assert found == {"Ada Ash": {"Tank": "3"}}
    assert "did you mean 'points'" in refusal("name,pos,points\nX,C,1", points_column="pionts")


@pytest.mark.parametrize(
    ("name", "position"),
    [
        ("Projections_QB.csv", "QB"),
        ("2031-wrs (1).csv", "WR"),
        ("TightEnds.csv", "TE"),
        ("k.csv", "K"),
        ("D-ST.csv", "DST"),
        ("hitters_1B.csv", "1B"),
    ],
)
def test_position_from_the_name_of_the_file(agents, name, position):
    assert agents({name: "Player,Yds,FPTS\nAda,1,30\n"}) == {"Ada": {position: "30"}}


def test_a_file_name_gives_no_position_by_accident(read, refusal):
    assert read({"list_of_players.csv": "name,points\nAda,1\n"}).pool.slots == ("points",)
    assert read({"qb.csv": "name,Arm,Legs\nAda,1,2\n"}).pool.slots == ("Arm", "Legs")
    assert "--position-column" in refusal({"qb_rb.csv": "name,points\nAda,1\n"}, slots="QB")
    files = {"qb.csv": "name,points\nAda,1\n", "rest.csv": "name,points\nBen,1\n"}
    assert "rest.csv does not" in refusal(files)


def test_a_file_for_each_custom_role(agents):
    files = {"tanks.csv": "name,points\nAda,1\n", "healers.csv": "name,points\nBen,2\n"}
    assert agents(files, slots="tank,healer") == {"Ada": {"TANK": "1"}, "Ben": {"HEALER": "2"}}


def test_columns_that_describe_an_agent_are_left_out_aloud(read):
    text = "ID,Name,Age,Total,HP,Speed,Price\n1,Ada,20,12,3,4,5\n"
    reading = read(text)
    assert reading.pool.slots == ("HP", "Speed", "Price")
    assert "'Price' may be something else, and left out 'ID', 'Age', 'Total'" in reading.warnings[0]
    chosen = read(text, slots="age,HP:2")
    assert (chosen.pool.rows, chosen.warnings) == (((20, 3, 3),), ())
    assert read("ID,Name,HP,Speed\n99,Ada,3,4\n", slots="ANY").pool.rows == ((4,),)


def test_only_the_columns_in_use_must_be_numbers(read, refusal):
    text = "name,A,B\nX,1,oops\nY,2,3\n"
    assert read(text, slots="A").pool.rows == ((1,), (2,))
    assert "row 2 ('X'), column 'B'" in refusal(text)
    assert "row 2 ('X'), column 'B'" in refusal("name,A,B\nX,1,oops\n", slots="B")


def test_ratings_by_position_beat_a_column_of_positions(agents):
    text = "name,positions,overall,st,gk\nAda,ST,90,87+3,20\nBen,GK,80,30,81-1\n"
    assert agents(text)["Ben"] == {"st": "30", "gk": "80"}
    assert agents(text, slots="GK")["Ada"] == {"gk": "20"}
    assert agents(text, points_column="overall")["Ben"] == {"GK": "80"}


def test_a_count_of_doubles_is_not_second_base(agents):
    text = "Name,Pos,2B,3B,FPTS\nAda,2B,30,2,400\nBen,3B,20,1,300\n"
    assert agents(text, slots="2B,3B") == {"Ada": {"2B": "400"}, "Ben": {"3B": "300"}}


def test_card_ratings(agents):
    text = 'Name,Color,# Seen,GIH WR,IWD\n"Ash, the Bold",WU,900,61.5%,3.2pp\nOak,G,80,,\n'
    assert agents(text, slots="GIH WR") == {"Ash, the Bold": {"GIH WR": "61.5"}, "Oak": {}}
    assert agents(text, points_column="GIH WR", slots="ANY")["Ash, the Bold"] == {"ANY": "61.5"}


def test_files_of_tasks_are_joined_by_heading(agents, warnings):
    files = {"a.csv": "name,A,B\nX,1,2\n", "b.csv": "b,Name,C\n3,Y,4\n"}
    assert agents(files) == {"X": {"A": "1", "B": "2"}, "Y": {"B": "3", "C": "4"}}
    assert "b.csv lacks 'A'" in warnings(files)


def test_roles_from_no_sport_do_not_hide_the_tasks(read, refusal):
    text = "name,role,Attack,Armour\nAda,Tank,1,2\nBen,Mage,3,4\n"
    assert read(text).pool.slots == ("Attack", "Armour")
    assert "'role' is ignored" in read(text).warnings[0]
    assert "did you mean 'Armour'" in refusal(text, slots="Attack,Armor")


def test_a_batting_average_is_not_points(refusal):
    assert "--points-column" in refusal("Name,Pos,AVG,HR\nAda,OF,.280,30\n")
