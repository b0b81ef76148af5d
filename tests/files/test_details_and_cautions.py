"""What a pool knows of its agents, and what an answer says of the game that it assumed."""

import io
import json
import pickle

import pytest

import draftgame as dg
from draftgame.cli.main import main
from draftgame.files.cautions import cautions

SQUAD = (
    "Player,Team,Pos,Injury Status,FPTS,ADP,Std Dev,Bye Week,Note\n"
    "Rex,KC,RB,IR,300,3.5,1.2,7,keeper\nOtis,SF,RB/WR,,240,-,,9,\nWade,NE,RB,Q,180,40,,,\n"
    "Sol,KC,QB,,320,20,4,7,\nTy,NE,QB,,310,22,4,5,\n"
)


def test_details(read):
    details = read(SQUAD).pool.details
    assert details[0][:6] == ("KC", ("RB",), "IR", 3.5, 1.2, 7)
    assert details[1][:6] == ("SF", ("RB", "WR"), "", None, None, 9)
    assert details[0].columns["Note"] == "keeper"
    assert "FPTS" not in details[0].columns
    assert details[-2:] == (details[3], details[4])
    assert pickle.loads(pickle.dumps(details)) == list(details)


def test_the_spread_of_points_is_not_that_of_the_draft_position(read):
    assert read("name,pos,adp,points,sd\nAda,QB,5,300,40\n").pool.details[0].adp_sd is None


def test_details_come_from_every_file(read):
    files = {
        "a.csv": "Player,Pos,FPTS,Bye\nAda,QB,300,7\n",
        "b.csv": "Player,Team,Pos,FPTS,ADP,Inj\nAda,KC,QB,300,12,O\n",
    }
    assert read(files).pool.details[0][:6] == ("KC", ("QB",), "O", 12, None, 7)


@pytest.mark.parametrize(
    ("heads", "out", "fit"),
    [
        ("Injury Indicator", "O", "GTD"),
        ("Inj", "IL60", "DTD"),
        ("Status", "Suspended", "FA"),
        ("status", "i", "a"),
        ("Injured?", "yes", "no"),
        ("Injury,Game Status", "Knee,Out", "Ankle,Questionable"),
        ("Notes", "Out for season (knee)", "outstanding"),
    ],
)
def test_a_player_who_is_ruled_out_is_named(read, heads, out, fit):
    pool = read(f"Player,Pos,FPTS,{heads}\nRex,RB,30,{out}\nOtis,RB,20,{fit}\n", slots="RB").pool
    (said,) = cautions(dg.Draft(pool))
    assert ("Rex" in said, "--exclude" in said, "Otis" in said) == (True, True, False)
    assert said in pool.notes
    assert cautions(dg.Draft(pool, exclude=["Rex"])) == cautions(dg.Draft(pool).pick("Rex")) == []


def test_a_player_who_is_out_matters_only_within_reach(read):
    pool = read("name,pos,points\nA,RB,9\nB,RB,8\nC,RB,7\nRex (IR),RB,6\n", slots="RB").pool
    assert not cautions(dg.Draft(pool))
    assert "Rex" in cautions(dg.Draft(pool, exclude=["A", "B"]))[0]
    assert "Rex" in cautions(dg.Draft(pool, "xA xB A B"))[0]


@pytest.mark.parametrize(
    ("positions", "proposed"),
    [
        ("QB RB WR TE LB RB", "football"),
        ("PG SG SF/PF C", "basketball"),
        ("C 1B SS OF 2B", "baseball"),
        ("GK DEF MID FWD", "soccer"),
        ("Tank Mage Tank Mage Tank Mage", "ANY:3"),
        ("QB QB QB QB", "ANY:2"),
    ],
)
def test_the_lineup_that_was_probably_meant(read, positions, proposed):
    rows = (f"P{n},{position},{50 - n}" for n, position in enumerate(positions.split()))
    text = "\n".join(["name,pos,points", *rows])
    reading = read(text)
    assert reading.proposed_slots == proposed
    assert f"--slots {proposed}" in cautions(dg.Draft(reading.pool))[0]
    chosen = read(text, slots=proposed)
    assert (chosen.proposed_slots, cautions(dg.Draft(chosen.pool))) == (None, [])


def test_a_table_of_tasks_needs_no_lineup(read):
    reading = read("name,Attack,Defence\nW,9,1\nX,4,7\nY,5,5\nZ,0,4\n")
    assert (reading.proposed_slots, cautions(dg.Draft(reading.pool))) == (None, [])


def test_printing_a_result_says_what_was_assumed():
    pool = dg.read_pool(io.StringIO("name,Back,Fly\nAda,1:05,1:01\nBen,1:07,1:02\n"))
    assert "--minimize" in str(dg.solve(dg.Draft(pool)))
    assert "--minimize" not in str(dg.solve(dg.Draft(pool, minimize=True)))


@pytest.mark.parametrize("command", ["solve", "analyze", "orders", "mean"])
def test_every_command_says_it(command, tmp_path, capsys):
    (path := tmp_path / "pool.csv").write_text(SQUAD)
    assert main([command, str(path)]) == 0
    said = capsys.readouterr().err
    assert said.count("--slots football") == said.count("'Rex' (IR)") == 1


def test_inspect_shows_details(tmp_path, capsys):
    (path := tmp_path / "pool.csv").write_text(SQUAD)
    main(["inspect", str(path), "--slots", "RB"])
    assert "Rex KC RB IR 3.5 7 300" in " ".join(capsys.readouterr().out.split())
    main(["inspect", str(path), "--json", "--exclude", "Rex"])
    answer = json.loads(capsys.readouterr().out)
    assert [answer["details"][0][key] for key in ("club", "positions", "injury")] == [
        "KC",
        ["RB"],
        "IR",
    ]
    assert answer["proposed_slots"] == "football"
    assert "Rex" not in " ".join(answer["warnings"])


@pytest.mark.parametrize(
    "text",
    [
        "Name\nAda\nBen\n",
        "Name,Gender,Coming\nAda,F,1\nBen,M,0\n",
        "Name,Pos,Shirt\nAda,GK,1\nBen,,2",
    ],
)
def test_only_a_roster_may_have_no_ratings(read, refusal, text):
    reading = read(text, roster=True)
    assert (reading.pool.names, reading.warnings) == (("Ada", "Ben"), ())
    assert {cell for row in reading.pool.rows for cell in row} == {None}
    refusal(text)


def test_a_column_that_must_stay_text(read):
    pool = read("Name,House,Rating\nAda,2,5\nBen,1,6\n", roster=True, text_columns=["house"]).pool
    assert (pool.rows, pool.details[0].columns) == (((5,), (6,)), {"House": "2"})


@pytest.mark.parametrize("flag", ["--adp", "--scoring=@"])
def test_an_answer_overwrites_no_input(flag, tmp_path, capsys):
    (pool := tmp_path / "pool.csv").write_text(SQUAD)
    (other := tmp_path / "other.csv").write_text("FPTS,2\n")
    given = [flag + str(other)] if "@" in flag else [flag, str(other)]
    assert main(["solve", str(pool), *given, "--output", str(other)]) == 2
    assert "one of the input files" in capsys.readouterr().err
    assert other.read_text() == "FPTS,2\n"
