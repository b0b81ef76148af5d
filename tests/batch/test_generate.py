import hashlib
import json
import statistics
from pathlib import Path

import pytest

from draftgame.batch.families import FAMILIES, generate_rows


@pytest.mark.parametrize(
    ("family", "tricks"), [("dense", 4), ("one-trick", 1), ("two-trick", 2), ("correlated", 4)]
)
def test_a_family_has_its_shape_and_uses_every_task_and_value(family, tricks):
    rows = generate_rows(family, 300, 4, seed=1, largest=5)
    assert [sum(map(bool, row)) for row in rows] == [tricks] * 300
    assert [set(column) - {0} for column in zip(*rows, strict=True)] == [{1, 2, 3, 4, 5}] * 4


def test_only_the_correlated_family_is_correlated():
    def correlation(family):
        return statistics.correlation(*zip(*generate_rows(family, 500, 2, seed=0), strict=True))

    assert abs(correlation("dense")) < 0.2
    assert correlation("correlated") > 0.7


def test_published_seeds_keep_their_pools():
    pools = [generate_rows(name, 9, 4, seed, index=3) for name in FAMILIES for seed in (0, -1, 7)]
    assert hashlib.sha256(json.dumps(pools).encode()).hexdigest()[:16] == "ef204c29d5a79c45"


def test_a_larger_count_extends_a_stream_and_seeds_share_nothing(shell):
    def pools(seed, count):
        out = shell.run("generate", "--seed", seed, "--count", count).out
        return [str(json.loads(line)["rows"]) for line in out.splitlines()]

    assert pools(1, 20)[:5] == pools(1, 5)
    assert len(set(pools(1, 20) + pools(2, 20))) == 40


def test_rules_are_written_and_must_fill_gets_blanks(shell):
    flags = ["--order", "snake", "--minimize", "--taken", "a1", "--output", "in.jsonl"]
    assert shell.run("generate", "one-trick", "--count", 1, *flags) == (0, "", "")
    draft = json.loads(Path("in.jsonl").read_text())
    assert (draft["order"], draft["rules"], draft["taken"]) == ("snake", ["minimize"], ["a1"])
    assert [row.count(None) for row in draft["rows"]] == [2] * 8


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("dens", "did you mean 'dense'"),
        ("two-trick --tasks 1", "2 or more tasks"),
        ("--agents 0", "1 or more agents"),
        ("--agents 999999999999", "the limit is"),
        ("--largest 0", "largest cell"),
        ("--count -1", "--count"),
        ("--order snak", "did you mean 'snake'"),
    ],
)
def test_bad_flags_are_refused_before_the_output_is_touched(shell, flags, words):
    Path("mine").write_text("kept")
    assert words in shell.refusal("generate", *flags.split(), "--output", "mine")
    assert Path("mine").read_text() == "kept"
