import os
import subprocess
import sys

from draftgame.batch import graded
from draftgame.model import exact_json

# The search's fingerprint. A refactor must leave it alone; a change to the search updates it.
PINNED_NODES = 186_409


def test_one_thread_visits_the_pinned_number_of_nodes(run):
    report = run("bench --json").json
    assert report["right"]
    assert len(report["drafts"]) == 12
    assert report["nodes"] == PINNED_NODES


def test_the_portable_build_visits_the_same_nodes():
    command = [sys.executable, "-m", "draftgame", "bench", "--json"]
    portable = os.environ | {"DRAFTGAME_PORTABLE": "1"}
    done = subprocess.run(command, env=portable, capture_output=True, check=True)
    assert exact_json.loads(done.stdout)["nodes"] == PINNED_NODES


def test_the_table_lists_each_draft(run):
    done = run("bench --grade easy --threads 2")
    assert done.status == 0
    assert done.rows[0] == ["Grade", "Draft", "Score", "Nodes", "Seconds"]
    assert "6 of 6 scores right" in done.out


def test_a_wrong_score_fails(run, monkeypatch):
    first = graded.DRAFTS[0]
    monkeypatch.setattr(graded, "DRAFTS", [first._replace(score=first.score + 1)])
    done = run("bench")
    assert done.status == 1
    assert f"wrong score for {first.title}" in done.err
