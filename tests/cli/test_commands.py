import csv
from decimal import Decimal
from pathlib import Path

import pytest

import draftgame as dg
from draftgame.files.saved.drafts import DraftFile, SavedDraft
from draftgame.model import exact_json


def test_solve_leads_with_the_answer_then_lineups_then_the_line(run):
    done = run("solve league.csv --slots QB,RB,FLEX --order snake")
    result = dg.solve(dg.Draft(dg.read_pool("league.csv", slots="QB,RB,FLEX"), "snake"))
    assert done.status == 0
    assert done.out.startswith(f"{result}\n\nSearched ")
    assert "\x1b" not in done.out + done.err


def test_solve_json_has_the_fixed_keys(run):
    answer = run("solve two.csv --json").json
    assert answer.items() >= {"score": 3, "proven": True, "lower": 3, "upper": 3}.items()
    assert answer["line"][0] == {"side": "alice", "agent": "X", "action": "pick"}
    assert answer.keys() >= {"to_move", "pick", "teams", "engine", "nodes", "seconds"}


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("--order 3rr --picks 2 --first bob", {"order": "3rr", "picks": 2, "first": "bob"}),
        ("--order xA-xB-A-B", {"order": "xA xB A B"}),
        ("--breaker", {"breaker": True}),
        ("--must-fill", {"must_fill": True}),
        ("--minimize", {"minimize": True}),
        ("--commit --taken x1@T2", {"commit": True, "taken": ["X1@T2"]}),
        ("--taken X6 --taken X1", {"taken": ["X6", "X1"]}),
        ("--alice X1 --bob X2 --exclude X4", {"alice": "X1", "bob": "X2", "exclude": "X4"}),
    ],
)
def test_rule_flags_build_the_library_s_draft(run, flags, keywords):
    expected = dg.solve(dg.Draft(dg.read_pool("three.csv"), **keywords)).to_dict()
    answer = run(f"solve three.csv {flags} --json --engine python --threads 1 --time inf").json
    for key in expected.keys() - {"engine", "nodes", "seconds"}:
        assert answer[key] == expected[key]


def test_numbers_keep_every_digit(run):
    table = f"name,T\nBig,{10**45 + 1}.25\nSmall,{10**45}\n"
    assert run("solve - --json", stdin=table).json["score"] == Decimal("1.25")
    assert f"{10**45 + 1}.25" in run("solve -", stdin=table).out


@pytest.mark.parametrize(("mark", "score"), [("point", 1234), ("comma", Decimal("1.234"))])
def test_the_decimal_mark_can_be_given(run, mark, score):
    done = run(f"solve - --json --decimal-mark {mark}", stdin="name;T\nX;1,234\n")
    assert done.json["score"] == score


def test_files_may_follow_flags_and_names_may_look_like_flags_or_json(run):
    Path("odd.csv").write_text("name,T\n-x,4\n[1],3\n--json,2\nlast,1\n")
    done = run("solve --taken=-x --taken [1] odd.csv --taken=--json")
    assert done.out.startswith("Bob should take last")


def test_out_of_time_is_an_answer_with_bounds(run, hard):
    done = run(f"solve {hard} --time 0.05")
    assert done.status == 0
    assert "Not proven: the score is between" in done.out
    assert "--time" in done.out


def test_a_preset_is_spelt_out(run):
    table = "name,position,points\n" + "".join(
        f"{position} player,{position},1\n" for position in ("PG", "SG", "SF", "PF", "C")
    )
    done = run("solve - --slots basketball --json", stdin=table)
    assert done.err.count("PG,SG,SF,PF,C,G,F,UTIL") == 1
    assert done.json["proven"]


def test_explain_adds_reasons(run):
    from draftgame.theory import explain

    why = explain(dg.solve(dg.Draft(dg.read_pool("three.csv"))))
    assert f"- {why.sentences[0]}" in run("solve three.csv --explain").out
    assert (
        run("solve three.csv --explain --json").json["explanation"].keys() == why.to_dict().keys()
    )
    assert run("solve two.csv --explain --order A --taken X").status == 0


def test_analyze_ranks_every_pick(run):
    picks = run("analyze three.csv --json --top 1").json["picks"]
    assert [pick["score"] for pick in picks] == [2, 1, 1, 1, 1, -2]
    assert ["X6", "T1", "3", "-2", "4"] in run("analyze three.csv").rows


def test_analyze_on_a_cluster_gives_the_same_ranking(run):
    distributed = pytest.importorskip("distributed")
    settings = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, processes=False, **settings) as cluster:
        command = f"analyze three.csv --json --scheduler {cluster.scheduler_address}"
        picks = run(command).json["picks"]
        assert run(f"{command} --threads 2").refused("--threads")
    assert picks == run("analyze three.csv --json").json["picks"]


def test_top_cuts_the_list(run):
    text = run("analyze three.csv --top 2").out
    assert "X1" in text
    assert "X2" not in text
    assert "4 more" in text


def test_output_writes_the_same_answer(run):
    assert run("solve two.csv --output teams.json").out.startswith("Alice should take X")
    assert exact_json.loads(Path("teams.json").read_text())["score"] == 3
    assert run("analyze two.csv --output picks.csv --json").json["to_move"] == "alice"
    rows = csv.DictReader(Path("picks.csv").read_text().splitlines())
    assert [(row["agent"], row["score"]) for row in rows] == [("X", "3"), ("Y", "2"), ("Z", "2")]


def test_a_bad_output_is_refused_before_the_search(run, hard):
    before = Path(hard).read_bytes()
    assert run(f"solve {hard} --time inf --output {hard}").refused(hard)
    assert run(f"analyze {hard} --time inf --output missing/x.csv").refused("missing")
    assert Path(hard).read_bytes() == before


def test_inspect_shows_columns_and_cells(run):
    done = run("inspect league.csv --slots QB,RB:2 --order snake --taken", "ada quill")
    assert done.out.startswith("7 agents for 3 slots: QB, RB1, RB2.")
    assert ["league.csv", "7", "0", "name", "position", "points"] in done.rows
    for fact in ("fit no slot", "6 turns: A B B A A B", "Taken: Ada Quill"):
        assert fact in done.out
    assert ["Dee", "Rush", "-", "15.25"] in done.rows
    answer = run("inspect league.csv --slots QB,RB:2 --json").json
    assert answer["slots"] == ["QB", "RB1", "RB2"]
    assert answer["agents"][2] == {"name": "Cy Rünner", "values": [None, 20, 20]}
    assert answer["details"][2] == {"positions": ["RB"]}
    assert any("WR" in note for note in answer["notes"])


def test_what_could_change_the_answer_goes_to_stderr(run):
    warnings = run("inspect league.csv --slots QB,RB:2 --json").json["warnings"]
    done = run("solve league.csv --slots QB,RB:2 --json")
    assert warnings
    assert done.err.splitlines() == [f"note: {warning}" for warning in warnings]
    assert done.json["proven"]


@pytest.mark.parametrize("command", ["solve", "analyze", "inspect", "play --opponent both"])
def test_markup_and_escape_codes_stay_text(run, command):
    Path("odd.csv").write_text("name,T\x1b[2J\n\x1b[31m[bold]Red[/],4\n[/x],3\n")
    done = run(f"{command} odd.csv")
    assert done.status == 0
    assert "[31m[bold]Red[/]" in done.out
    assert "[/x]" in done.out
    assert "\x1b" not in done.out + done.err


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("solve missing.csv", ["missing.csv"]),
        ("solve bad.csv", ["bad.csv", "oops"]),
        ("solve league.csv --slots QB,XX", ["XX"]),
        ("solve league.csv --taken AdaQuil", ["did you mean 'Ada Quill'"]),
        ("analyze two.csv --taken X --taken x", ["already taken"]),
        ("solve two.csv --order ABC", ["not an order"]),
        ("solve two.csv --order AB --picks 3", ["every turn"]),
        ("solve two.csv --time -1", ["--time"]),
        ("solve two.csv --time nan", ["--time"]),
        ("solve two.csv --time soon", ["--time", "soon"]),
        ("solve two.csv --rows 1.5", ["--rows", "whole number"]),
        ("generate dense extra", ["'extra' was not expected"]),
        ("qbf", ["FILE is missing"]),
        ("solve two.csv --threads 0", ["threads"]),
        ("solve two.csv --engine fast", ["--engine", "native"]),
        ("solve two.csv --tken X", ["--taken"]),
        ("solve two.csv --taken -x", ["--taken=VALUE"]),
        ("analyze two.csv --top 0", ["top"]),
        ("solve", ["no pool"]),
        ("inspect --json", ["no pool"]),
        ("play", ["no pool"]),
        ("play -", ["standard input"]),
        ("slove two.csv", ["did you mean 'solve'"]),
        ("two.csv", ["draftgame solve two.csv"]),
    ],
)
def test_bad_input_gets_one_message(run, command, words):
    Path("bad.csv").write_text("name,A,B\nX,1,2\nY,3,oops\nZ,5,6\n")
    assert run(command).refused(*words)


@pytest.fixture
def saved():
    draft = dg.Draft(dg.read_pool("three.csv"), "snake", exclude="X6", taken=["X4"])
    DraftFile("saved.json").save(SavedDraft(draft, names=("Red", "Blue")))
    return draft


def test_a_saved_draft_opens_and_continues_unchanged(run, saved):
    before = Path("saved.json").read_bytes()
    assert run("solve saved.json").out.startswith("Blue should take")
    assert run("solve saved.json --json").json["score"] == dg.solve(saved).score
    assert len(run("analyze saved.json --taken X1 --json").json["picks"]) == 3
    assert "Taken: X4" in run("inspect saved.json").out
    assert run("solve -", stdin=before.decode()).out.startswith("Blue should take")
    assert run("solve saved.json --order snake --exclude x6").status == 0
    assert Path("saved.json").read_bytes() == before


@pytest.mark.parametrize(
    "flags", ["--order alternate", "--picks 1", "--commit", "--slots T1", "--alice X1", "--rows 2"]
)
def test_flags_may_not_contradict_a_saved_draft(run, saved, flags):
    assert run(f"solve saved.json {flags}").refused("saved.json", flags.split()[0])


def test_a_saved_draft_stands_alone(run, saved):
    assert run("solve two.csv saved.json").refused("alone")


def test_tables_show_clubs_positions_and_injuries(run):
    Path("hurt.csv").write_text("name,team,pos,injury,points\nAda,KC,RB/WR,Q,9\nBen,SF,RB,,5\n")
    solved = run("solve hurt.csv --slots RB").rows
    assert ["RB", "Ada", "(Q)", "9", "Ben", "5"] in solved
    assert ["1", "Alice", "Ada", "RB", "RB/WR,", "KC,", "Q"] in solved
    assert ["Ben", "RB", "5", "-4", "8", "RB,", "SF"] in run("analyze hurt.csv --slots RB").rows
