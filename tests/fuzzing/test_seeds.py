"""The fuzzer's seeds reach a result, and damaged copies of them a result or a message."""

import pytest
from fuzzing.targets import TARGETS, survives


@pytest.mark.parametrize("name", TARGETS)
def test_seeds_reach_a_result(name):
    parse, seeds = TARGETS[name]
    assert seeds
    for seed in seeds:
        parse(seed)
        for cut in range(0, len(seed), len(seed) // 8 + 1):
            survives(name, seed[:cut] + seed[cut + 3 :])
