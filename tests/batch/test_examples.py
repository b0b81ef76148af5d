import ast
import subprocess
import sys
from pathlib import Path

import pytest
from minimax import Minimax

import draftgame as dg
from draftgame.files.examples import EXAMPLES, SQUAD

FOLDER = Path(__file__).parents[2] / "examples"


def opening(example):
    return dg.Draft(dg.read_pool(example.path, slots=example.slots), example.order)


def test_every_pool_is_listed_and_opens_with_its_slots():
    assert {e.path.name for e in (*EXAMPLES, SQUAD)} == {
        path.name for path in FOLDER.glob("pools/*.csv")
    }
    assert [len(opening(example).turns) for example in EXAMPLES] == [20, 3, 6]


@pytest.mark.parametrize(
    ("name", "values"), [("two-tasks", [3, 2, 2]), ("three-tasks", [1, 1, 1, 2, 1, -2])]
)
def test_the_papers_examples_have_the_papers_values(name, values):
    (draft,) = (opening(example) for example in EXAMPLES if example.name == name)
    found = {pick.agent: pick.score for pick in dg.analyze(draft)}
    assert [found[agent] for agent in draft.free] == values


@pytest.mark.parametrize(("tasks", "count"), [(3, 2), (2, 0)])
def test_the_search_finds_counterexamples_with_three_tasks_only(tmp_path, tasks, count):
    flags = ["--count", "300", "--tasks", str(tasks), "--folder", tmp_path]
    command = [sys.executable, FOLDER / "find_counterexample.py", *flags]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert lines[0].startswith(f"In {count} of 300 pools")
    if count:
        rows = ast.literal_eval(lines[1].removeprefix("The first: "))
        game = Minimax(rows)
        values = game.picks(game.start())
        (best,) = (agent for agent, value in values.items() if value == max(values.values()))
        assert all(rows[best][task] < max(row[task] for row in rows) for task in range(3))
