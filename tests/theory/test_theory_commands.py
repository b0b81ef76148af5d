from pathlib import Path

import pytest
from minimax import score

from draftgame.cli.main import main
from draftgame.model import exact_json

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
FORMULA, THREE_TASKS = EXAMPLES / "formula.qdimacs", EXAMPLES / "pools/three-tasks.csv"
ROWS = [[5, 0, 0], [0, 5, 0], [0, 0, 5], [4, 4, 4], [0, 3, 3], [3, 0, 0]]


@pytest.fixture
def run(capsys):
    def run_command(*arguments, status=0):
        assert main(list(map(str, arguments))) == status
        printed = capsys.readouterr()
        if status:
            return printed.err
        return exact_json.loads(printed.out) if "--json" in arguments else printed.out

    return run_command


def test_qbf_prints_the_threshold_and_decides(run):
    sizes = run("qbf", FORMULA, "--json")
    assert (sizes["threshold"], sizes["agents"], sizes["tasks"]) == (4 * 5**27, 42, 18)
    assert "true" not in sizes
    solved = run("qbf", FORMULA, "--solve", "--json")
    assert (solved["score"], solved["true"]) == (sizes["threshold"], True)
    assert run("qbf", FORMULA, "--solve").startswith("The formula is true")
    assert run("qbf", FORMULA, "--solve", "--time", 0).startswith("The formula is undecided")


def test_the_written_pool_solves_to_the_same_score(run, tmp_path):
    formula, pool = tmp_path / "false.qdimacs", tmp_path / "pool.csv"
    formula.write_text("p cnf 2 2\ne 1 0\na 2 0\n1 2 0\n-1 -2 0\n")
    decided = run("qbf", formula, "--output", pool, "--solve", "--json")
    assert decided["true"] is False
    assert run("solve", pool, "--json")["score"] == decided["score"] == decided["threshold"] - 1


def test_qbf_refuses_bad_files(run, tmp_path):
    assert "cannot read" in run("qbf", tmp_path / "missing", status=2)
    assert "line 1" in run("qbf", THREE_TASKS, status=2)
    assert ".csv" in run("qbf", FORMULA, "--output", tmp_path / "pool.txt", status=2)


def test_orders_agree_with_minimax(run):
    answer = run("orders", THREE_TASKS, "--order", "xA B A", "--json")
    turns = {"alternate": "ABABAB", "snake": "ABBAAB", "3rr": "ABBABA", "xA B A": ["xA", "B", "A"]}
    expected = {name: score(ROWS, order) for name, order in turns.items()}
    assert {row["order"]: row["score"] for row in answer["orders"]} == expected
    assert abs(expected[answer["fairest"]]) == min(map(abs, expected.values()))
    assert answer["proven"]


def test_orders_under_other_rules(run):
    assert run("orders", THREE_TASKS, "--breaker", "--json")["fairest"] is None
    assert "Fill lead" in run("orders", THREE_TASKS, "--minimize", "--picks", 2)
    assert "--alice" in run("orders", THREE_TASKS, "--taken", "X1", status=2)
