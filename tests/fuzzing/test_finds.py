"""The fuzzer's seeds are read, and the inputs that once broke a parser no longer do."""

from pathlib import Path

import pytest
from fuzzing.targets import TARGETS, survives

FINDS = sorted(Path(__file__).parent.glob("finds/*"))


@pytest.mark.parametrize("name", TARGETS)
def test_seeds_reach_a_result(name):
    parse, seeds = TARGETS[name]
    assert seeds
    for seed in seeds:
        parse(seed)


@pytest.mark.parametrize("path", FINDS, ids=lambda path: path.name)
def test_a_find_gives_a_result_or_a_message(path):
    survives(path.name.partition("-")[0], path.read_bytes())
