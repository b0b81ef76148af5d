"""The work that no clock can cut short stays small. It is counted in calls, and never timed."""

import cProfile
import pstats
import random

import pytest

import draftgame as dg
from draftgame import theory


def calls(job):
    with cProfile.Profile() as profile:
        job()
    return pstats.Stats(profile).total_calls


def pool_of(agents):
    rng = random.Random(0)
    return dg.Pool([[rng.randrange(1, 10**6) for _ in range(8)] for _ in range(agents)])


def test_a_long_list_of_turns_taken_costs_linear_work():
    pool = pool_of(2_000)
    few, many = (calls(lambda n=n: dg.Draft(pool, taken=range(n))) for n in (200, 2_000))
    assert many < 12 * few


@pytest.mark.parametrize(
    ("ask", "most"),
    [
        (lambda draft: dg.analyze(draft, time_limit=0).to_json(), 50),
        (lambda draft: theory.fair_split(draft, time_limit=0), 13),
    ],
    ids=["analyze", "split"],
)
def test_each_further_agent_costs_few_calls_once_time_is_up(ask, most):
    small, large = (dg.Draft(pool_of(agents)) for agents in (5_000, 15_000))
    ask(small)  # Its imports do not count.
    assert (calls(lambda: ask(large)) - calls(lambda: ask(small))) / 10_000 < most
