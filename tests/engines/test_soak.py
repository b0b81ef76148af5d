"""The quick part of the soak, and checks of the soak itself."""

import dataclasses
import random

import pytest
import soak
from drafts import Case
from soak_drafts import random_case
from soak_minimax import FastMinimax

import draftgame as dg


def test_the_first_seeds():
    covered, failures, _ = soak.check_seeds(range(600))
    assert not failures, failures[0]
    assert all(covered[name] >= 20 for name in ("10 to 14 agents", "bans", "commit", "cut short"))


def test_its_minimax_agrees_with_the_plain_one():
    cases = (random_case(random.Random(seed))[0] for seed in range(250))
    for case in (case for case in cases if len(case.rows) <= 5):
        fast, (plain, position) = FastMinimax(case), case.reference()
        assert fast.outcome(fast.start) == plain.value(position)
        assert fast.picks(fast.start) == plain.picks(position)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"score": 2, "lower": 2, "upper": 2}, "misses"),
        ({"proven": False, "lower": 4, "upper": 9}, "misses"),
        ({"_steps": [(1, -1), (0, -1), (2, -1)]}, "not optimal"),
        ({"_steps": [(0, -1), (0, -1), (2, -1)]}, "not legal"),
        ({"_steps": [(0, -1)]}, "stops early"),
    ],
)
def test_it_catches_a_wrong_answer(fault, message):
    case = Case([[4, 7], [5, 5], [0, 4]])
    with pytest.raises(AssertionError, match=message):
        soak.check_result(dataclasses.replace(dg.solve(case.draft()), **fault), FastMinimax(case))
