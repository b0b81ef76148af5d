"""What each release saved still opens, whole. Its files are never edited or written again."""

import json
import shutil
from pathlib import Path

import pytest

from draftgame.cli.main import main

SAVED = Path(__file__).parent / "saved-36ad146"
POOL = Path(__file__).parents[2] / "examples" / "pools" / "three-tasks.csv"


@pytest.fixture
def answer(capsys, tmp_path, monkeypatch):
    """Runs a command on copies of the saved files, and parses what it prints."""
    shutil.copytree(SAVED, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def answer(command, *more):
        assert main([*command.split(), *map(str, more), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return answer


def test_a_draft_keeps_its_pool_its_keeper_its_ban_and_its_picks(answer):
    result = answer("solve draft.json")
    assert (result["score"], result["to_move"], result["proven"]) == (5, "alice", True)
    assert [move["side"] for move in result["line"]] == ["alice", "alice", "bob"]
    lineups = {side: {p["agent"] for p in team["lineup"]} for side, team in result["teams"].items()}
    assert lineups == {"alice": {"X6", "X2", "X3"}, "bob": {"X1", "X5"}}
    agents = json.loads((SAVED / "draft.json").read_text())["agents"]
    read = answer("inspect draft.json")["agents"]
    assert [{"name": agent["name"], "values": agent["values"]} for agent in read] == agents


def test_a_draft_keeps_its_undone_turn(answer, capsys, monkeypatch):
    Path("typed").write_text("redo\nquit\n")
    with Path("typed").open() as typed:
        monkeypatch.setattr("sys.stdin", typed)
        assert main(["play", "draft.json"]) == 0
    capsys.readouterr()
    assert {pick["agent"] for pick in answer("analyze draft.json")["picks"]} == {"X3", "X5"}


def test_a_sweep_resumes_from_its_records(answer):
    first, *others = Path("records.jsonl").read_text().splitlines(keepends=True)
    Path("records.jsonl").write_text("".join(others))
    summary = answer("batch drafts.jsonl --output records.jsonl --workers 1")
    assert (summary["records"], summary["resumed"], summary["errors"]) == (3, 2, 0)
    again = json.loads(Path("records.jsonl").read_text().splitlines()[-1])
    lasting = json.loads(first).keys() - {"engine", "nodes", "seconds", "pick"}
    assert {key: again[key] for key in lasting} == {key: json.loads(first)[key] for key in lasting}


def test_a_hypergraph_is_written_as_it_was(answer):
    saved = json.loads((SAVED / "hypergraph.json").read_text())
    assert answer("hypergraph --threshold 2", POOL).items() >= saved.items()
