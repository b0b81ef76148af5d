"""Inputs that resemble those of another rule, and other people's ways of writing the same."""

import io

import pytest

import draftgame as dg
from draftgame.cli.main import main
from draftgame.files.saved.drafts import DraftFile, SavedDraft

FOOTBALL = "Player,Pos,FPTS\nAda,QB,300\nBen,RB,250\nCy,WR,220\nDee,TE,140\nEli,DST,90\n"


def test_an_initial_in_a_list_is_no_position(read):
    assert read("1) Ada - 8\n2) Ben S. - 6\n3) Cy G. - 7\n").pool.names[1:] == ("Ben S.", "Cy G.")


def test_a_player_may_be_named_for_a_day(read, warnings):
    rows = "Friday 7\nAda 3\nCy 5\n"
    assert (
        read(rows).pool.names == read("name skill\n" + rows).pool.names == ("Friday", "Ada", "Cy")
    )
    assert "'Friday 7' for a player" in warnings(rows)
    assert read("Friday 7\n1. Ada 3\n2. Cy 5\n").pool.names == ("Ada", "Cy")


def test_commas_that_part_cells_are_no_decimal_marks(read):
    assert read("1. Ada,7,3\n2. Ben,3,4\n").pool.rows == ((7, 3), (3, 4))


def test_addresses_under_a_heading_for_names_are_the_names(read):
    rows = "a@example.org,Ada,1\nb@example.org,Ben,3\n"
    assert read("name,owner,x\n" + rows).pool.names[0] == "a@example.org"
    assert read("Username,Wie heisst du,x\n" + rows).pool.names[0] == "Ada"
    assert read("name,Your nickname,x\n" + rows).pool.names[0] == "Ada"


def test_pick_and_finish_are_tasks_unless_they_hold_places(read):
    jobs = "name,Pick,Pack,Finish\nAda,7,4,2\nBen,3,6,9\nCy,5,1,8\n"
    assert read(jobs).pool.slots == ("Pick", "Pack", "Finish")
    assert read("name,Finish,Swim\nAda,1,4\nBen,2,6\nCy,3,1\n").pool.slots == ("Swim",)
    frame = pytest.importorskip("pandas").read_csv(io.StringIO(jobs))
    assert dg.Pool(frame).slots == ("Pick", "Pack", "Finish")


def test_lockers_and_sizes_are_labels(read):
    text = (
        "Name,Locker,Shoe size,PIN,Attack\nAda,101,42,4411,7\nBen,145,39,9021,5\nCy,9,44,1234,3\n"
    )
    assert read(text).pool.slots == ("Attack",)


@pytest.mark.parametrize("races", ["50 FR,100 BK", "Lap 1 (s),Lap 2 (s)"])
def test_short_headings_of_races_ask_for_minimize(warnings, races):
    assert "--minimize" in warnings(f"Name,{races}\nAda,25.1,59.3\nBen,26.1,58.3\n")


def test_a_foul_is_no_result(agents):
    found = agents("Athlete,Jump,Shot\nAda,6,FOUL\nBen,5,12\nCy,4,ND\n")
    assert [each.get("Shot") for each in found.values()] == [None, "12", None]


def test_a_few_unsorted_draft_positions_are_noticed(warnings):
    picks = [5.2, 1.3, 8.8, 2.4, 3.1, 7.0, 4.4, 6.1]
    rows = "".join(
        f"Player {name},RB,{pick}\n" for name, pick in zip("abcdefgh", picks, strict=True)
    )
    assert "ADP" in warnings("name,pos,ppr\n" + rows, slots="RB")


def test_points_beside_many_statistics_are_the_only_task(read):
    text = "name,minutes,goals,assists,bonus,bps,total_points\nAda,900,9,4,7,80,140\n"
    assert read(text + "Ben,700,2,3,1,40,60\n").pool.slots == ("total_points",)


@pytest.mark.parametrize(
    "both", ["Last Year Pts,FPTS", "2030 Pts,Proj Pts", "Proj Goals,Proj", "Proj Value,Proj Pts"]
)
def test_the_projected_points_win_a_tie(read, both):
    text = f"Player,Pos,{both}\nAda,QB,280,300\nBen,QB,200,250\n"
    assert read(text, slots="QB").pool.rows == ((300,), (250,))


def test_turnovers_are_not_offered_as_points(warnings):
    text = "Player,Pos,3PM,PTS,REB,TO,TOTAL\nAda,C,1,26,12,3,14\nBen,PG,2,30,5,2,13\n"
    assert "'TO'" not in warnings(text, slots="ANY")


def test_a_rank_after_one_letter(agents):
    text = "Player,Pos,FPTS\nAda,DE1,90\nBen,S1,80\nCy,S2,70\nDee,LB1,60\n"
    assert agents(text, slots="DL,DB,LB")["Cy"] == {"DB": "70"}
    assert agents(text, slots="S1,S2")["Cy"] == {"S2": "70"}


@pytest.mark.parametrize(
    ("typed", "slots"),
    [
        ("QB/2RB/W/R/T/D/ST", "QB RB1 RB2 FLEX DST"),
        ("QB-RB-RB-WR", "QB RB1 RB2 WR"),
        ("RB=2,WR=1", "RB1 RB2 WR"),
        ("one QB and two RBs", "QB RB1 RB2"),
        ("WRTQ,RES", "WRTQ"),
    ],
)
def test_more_ways_to_type_a_lineup(read, typed, slots):
    assert read(FOOTBALL, slots=typed).pool.slots == tuple(slots.split())


def test_a_flex_sheet_only_repeats_the_others(read):
    book, saved = pytest.importorskip("openpyxl").Workbook(), io.BytesIO()
    for title, name in [("QB", "Ada"), ("RB", "Ben"), ("FLEX", "Ben")]:
        sheet = book.create_sheet(title)
        sheet.append(["Player", "FPTS"])
        sheet.append([name, 100])
    book.save(saved)
    assert read({"book.xlsx": saved.getvalue()}, slots="QB,FLEX").pool.names == ("Ada", "Ben")


def test_a_word_of_the_scale_may_be_explained(read, refusal):
    text = "Name,Level\nAda,Advanced (5+ years)\nBen,1 - Beginner\n"
    scale = "Beginner=1,Advanced=4"
    assert read(text, scale=scale).pool.rows == ((4,), (1,))
    assert "not on the scale" in refusal(text + "Cy,Beginner - Advanced\n", scale=scale)


def test_columns_are_added_with_a_plus(read):
    text = "Name,Serve,Attack\nAda,3,4\nBen,5,1\n"
    assert read(text, scoring="Serve + Attack").pool.rows == ((7,), (6,))


def test_the_first_files_points_count_at_a_position_that_the_second_adds(agents):
    header = "Player,Team,Pos,FPTS\n"
    files = {"one.csv": header + "Ada,PHO,SG,30\n", "two.csv": header + "Ada,PHX,SG/SF,40\n"}
    assert agents(files, slots="SG,SF") == {"Ada": {"SG": "30", "SF": "30"}}


@pytest.mark.parametrize(
    "text",
    [
        "Jueves 20:00\nAda 8\nBen 7\nCy - 5\nDee: 4\nEli: 3\n",
        "Gym 2\nAda - 8\nBen - 7\nCy - 5\nDee - 4\nEli - 3\n",
        "Ada - 8\nBen - 7\nCy - 5\nDee - 4\nEli - 3\n\nPitch 3 - $5 each\n",
        "Team A\n1. Ada - 8\n2. Ben - 7\nTeam B\n1. Cy - 6\n2. Dee - 5\n3. Eli - 1\n",
    ],
)
def test_hours_places_and_teams_are_no_players(read, text):
    assert read(text).pool.names == ("Ada", "Ben", "Cy", "Dee", "Eli")


def test_a_title_that_is_written_as_a_player_gets_a_warning(warnings):
    assert "Sunday - 8" in warnings("Sunday - 8\nAda - 7\nBen - 6\n")


def test_no_time_in_a_list_is_no_position(warnings):
    assert "position" not in warnings("1. Ada - 58.41\n2. Ben - 1:02.10\n3. Cy - NT\n", slots="ANY")


def test_times_under_a_minute_and_marks_with_a_note(agents):
    text = "Swimmer,Back,Fly\nAda,1:05.10,DQ*\nBen,:59.10,1:02.50\nCy,NT Y,1:00.00\n"
    found = agents(text, minimize=True)
    assert [list(each) for each in found.values()] == [["Back"], ["Back", "Fly"], ["Fly"]]
    assert found["Ben"]["Back"] == "59.1"


def test_positions_as_players_write_them(agents):
    written = ["Keeper", "Centre Back", "Att", "Not GK", "Any (prefer mid)", "Striker"]
    text = "Name,Position,Rating\n" + "".join(f"P{i},{p},5\n" for i, p in enumerate(written))
    fits = [" ".join(each) for each in agents(text, slots="GK,DEF,MID,FWD").values()]
    assert fits == ["GK", "DEF", "FWD", "DEF MID FWD", "GK DEF MID FWD", "FWD"]
    assert agents(text, slots="Keeper,Att")["P2"] == {"Att": "5"}


def test_a_primary_role_is_the_position(agents):
    text = "Name,Primary Role,MMR\nAda,Tank,1500\nBen,Healer,1300\n"
    assert agents(text, slots="Tank,Healer") == {"Ada": {"Tank": "1500"}, "Ben": {"Healer": "1300"}}


def test_a_fantasy_total_beats_a_box_scores_points(read):
    text = "Player,Pos,PTS,REB,Fantasy Total\nAda,C,28,5,52\nBen,C,20,12,55\n"
    assert read(text, slots="C").pool.rows == ((52,), (55,))


def test_a_saved_draft_repeats_the_cautions(tmp_path, capsys):
    path = tmp_path / "relay.json"
    pool = dg.read_pool(io.StringIO("name,Back,Fly\nAda,1:05,1:01\nBen,1:07,1:02\n"))
    DraftFile(path).save(SavedDraft(dg.Draft(pool)))
    main(["solve", str(path)])
    assert "--minimize" in capsys.readouterr().err
