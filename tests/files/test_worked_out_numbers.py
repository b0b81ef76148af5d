"""`--scoring`, `--scale` and `--task-column`."""

import io
import random
from decimal import Decimal
from fractions import Fraction

import pytest

import draftgame as dg

BACKS = (
    "Player,Pos,Rush Yds,Rush TD,Rec,Rec Yds,Rec TD,INT,FPTS\n"
    "Ada,RB,1000,8,40,300,2,0,190\nKay,K,,,,,,,130\nDee,DST,0,0,0,0,0,15,99\nLee,LB,0,0,0,0,0,3,80\n"
)
LEVELS = "Beginner=1,Intermediate=2.5,Advanced=4"
RESULTS = (
    "Date,Swimmer,Club,Event,Time,Place\n1/2/26,Ada,X,Back,1:05.10,1\n1/2/26,Ada,X,Fly,1:01,1\n"
    "1/2/26,Ben,Y,Back,1:07,2\n8/2/26,ada,X,back,1:04.90,1\n8/2/26,Ben,Y,Fly,DQ,\n"
    "9/2/26,Ben,Y,Back,0:00.00,\n"
)


def points(reading):
    return [row[0] for row in reading.pool.rows]


@pytest.mark.parametrize(
    ("rules", "ada"),
    [
        ("standard", 190),
        ("Half PPR", 210),
        ("ppr", 230),
        ("ppr,Rushing touchdowns=4,Pass TD=6", 214),
        ("rush yds=1/10; Rec: 2; INT=-2", 180),
        ({"Rush Yds": 0.1, "Rec TD": 6}, 112),
    ],
)
def test_football_is_scored_and_the_others_keep_their_points(read, rules, ada):
    assert points(read(BACKS, scoring=rules, slots="ANY")) == [ada, 130, 99, 80]


@pytest.mark.parametrize(
    "heads",
    [
        "Pass Yds,Pass TD,Int,Rush Att,Rush Yds,Rush TD,Rec,Rec Yds,Rec TD,Fum Lost,2PT",
        "passing_yards,passing_tds,interceptions,carries,rushing_yards,rushing_tds,receptions,"
        "receiving_yards,receiving_tds,sack_fumbles_lost,rushing_2pt_conversions",
        "passYds_x,passTds_x,passInt_x,rushAtt_x,rushYds_x,rushTds_x,rec_x,recYds_x,recTds_x,"
        "fumbles_x,twoPts_x",
        "YDS,TDS,INTS,ATT,YDS,TDS,REC,YDS,TDS,FL,2PC",
        "Yds,TD,Int,Car,Yds.1,TD.1,Rec,Yds.2,TD.2,FL,2PM",
    ],
)
def test_a_preset_finds_the_sites_headings_and_says_so(read, heads):
    reading = read(f"Player,Pos,{heads}\nAda,QB,1001,3,5,9,70,11,13,170,19,23,29\n", scoring="ppr")
    expected = Decimal("40.04") + 12 - 10 + 7 + 66 + 13 + 17 + 114 - 46 + 58
    assert points(reading) == [expected]
    assert "--scoring ppr counts" in reading.warnings[0]


def test_each_file_is_scored_by_its_own_columns(read):
    files = {
        "qb.csv": "Player,ATT,CMP,YDS,TDS,INTS,ATT,YDS,TDS,FPTS\nAda,9,5,100,2,1,3,20,1,1\n",
        "wr.csv": "Player,REC,YDS,TDS,ATT,YDS,TDS,FPTS\nBen,5,100,1,1,10,0,1\n",
        "dst.csv": "Player,SACK,INT,TD,FPTS\nNorthtown,40,15,3,110\n",
    }
    assert points(read(files, scoring="ppr,Pass TD=6", slots="ANY")) == [22, 22, 110]


def test_weights_are_exact(read):
    draw = random.Random(3)
    rows = [[Decimal(draw.randrange(-999, 9999)) / 100 for _ in range(3)] for _ in range(40)]
    text = "name,A,B,C\n" + "".join(f"P{n},{a},{b},{c}\n" for n, (a, b, c) in enumerate(rows))
    expected = [Fraction(a) + Fraction(b) / 3 - Fraction(c) * 7 / 10 for a, b, c in rows]
    assert list(map(Fraction, points(read(text, scoring="A,B=1/3,C=-0.7")))) == expected


def test_half_a_result_is_none_under_minimize(read):
    text = "Name,Swim,Run\nAda,1:00,2:00\nBen,1:10,DNF\n"
    assert points(read(text, scoring="Swim,Run", minimize=True)) == [180, None]


@pytest.mark.parametrize(
    "rules",
    ["# Ours\r\nRush Yds = 0.1  # as usual\r\nRec\r\n", "Stat;Points\nRush Yds;0,1\nRec;1\n"],
)
def test_rules_from_a_file(read, tmp_path, rules):
    (tmp_path / "rules.txt").write_text(rules, encoding="utf-16")
    assert points(read(BACKS, scoring=f"@{tmp_path / 'rules.txt'}", slots="ANY"))[0] == 140


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("Rush Yds=0,1", "decimal point"),
        ("Rec=x", "not a number"),
        ("Rec=1/0", "not a number"),
        ("Rec TDz=6", "did you mean 'Rec TD'"),
        ("pprr", "did you mean 'ppr'"),
        ("Rec=1,ppr", "one preset, and first"),
        (" ", "is empty"),
        ("@missing.txt", "no such file"),
        (3, "is text"),
    ],
)
def test_bad_rules(refusal, rules, message):
    assert message in refusal(BACKS, scoring=rules)


def test_a_preset_never_guesses(refusal, warnings):
    assert "could be of passing" in refusal("Player,Pos,Yds,TD\nAda,QB,9,1\n", scoring="ppr")
    assert "none of the football" in refusal("Player,Pos,Goals\nAda,C,9\n", scoring="ppr")
    assert "no catches" in warnings("Player,Pos,Rec Yds\nAda,WR,9\n", scoring="ppr")


@pytest.mark.parametrize(
    "text",
    [
        "Name,Level\nAda,Advanced\nBen,INTERMEDIATE\n",
        "Name,Pos,Age,Tier\nAda,GK,30,advanced\nBen,DEF,20,2.5\n",
        "Name;Height;Rank\nAda;180;Advanced\nBen;170,5;Intermediate\n",
        "Ada,Advanced\nBen,Intermediate\n",
        "Ada - Advanced\nBen - Intermediate\n",
    ],
)
def test_ratings_in_words(agents, text):
    assert agents(text, scale=LEVELS, slots="ANY") == {"Ada": {"ANY": "4"}, "Ben": {"ANY": "2.5"}}


def test_grades_are_not_positions(agents):
    text = "Name,Pos,Grade\nAda,C,B+\nBen,D,C\n"
    assert agents(text, scale="B+=3.3,B=3,C=2,D=1") == {"Ada": {"C": "3.3"}, "Ben": {"D": "2"}}


def test_words_that_are_not_on_the_scale(refusal):
    text = "Name,Level\nAda,Advanced\nBen,Pro\n"
    assert "row 3, column 'Level': 'Pro' is not on the scale" in refusal(text, scale=LEVELS)
    assert "--scale" in refusal(text)
    assert "none of the words" in refusal(text, scale="Good=1")
    assert "no number" in refusal(text, scale="Pro,Advanced")
    assert "two numbers" in refusal(text, scale="Pro=1,pro=2")


def test_the_best_result_counts(agents, read):
    assert agents(RESULTS, task_column="event", minimize=True) == {
        "Ada": {"Back": "1:04.9", "Fly": "1:01"},
        "Ben": {"Back": "1:07"},
    }
    assert agents(RESULTS, task_column="Event")["Ada"]["Back"] == "1:05.1"
    assert read(RESULTS, task_column="Event").pool.details[1].club == "Y"


def test_a_draft_under_minimize_gets_the_lowest_however_the_pool_was_read():
    pool = dg.read_pool(io.StringIO(RESULTS), task_column="Event", slots="Back")
    assert dg.Draft(pool, minimize=True).pick("Ada").teams["alice"].total == Decimal("64.9")


def test_results_in_several_files(agents):
    files = {"a.csv": "Name,Event,Score\nAda,Beam,13\n", "b.csv": "Name,Event,Score\nAda,Beam,14\n"}
    assert agents(files, task_column="Event") == {"Ada": {"Beam": "14"}}


def test_distances_are_kept_apart_and_relays_left_out(agents, warnings):
    text = (
        "Distance,Stroke,Relay?,Athlete,Results\n100m,Free,0,Ada,55\n200m,Free,0,Ada,2:01\n"
        '200m,Free,0,Ben,2:03\n4x100,Free,1,"Ada, Ben, Cy, Di",3:50\n'
    )
    assert "--task-column 'Distance+Stroke'" in warnings(text, task_column="Stroke")
    assert agents(text, task_column="Distance+Stroke") == {
        "Ada": {"100m Free": "55", "200m Free": "2:01"},
        "Ben": {"200m Free": "2:03"},
    }


def test_results_without_the_flag_name_it(warnings, refusal):
    assert "--task-column 'Event'" in warnings(RESULTS)
    assert "no column of results" in refusal("Name,Event,Time\nAda,Fly,59\n", task_column="Time")
