"""Answers and errors behave as Python programmers expect."""

import pickle

import pytest

import draftgame as dg

POOLS = [[[4, 7], [5, 5], [0, 4]], [[4, 0, 0], [0, 5, 0], [0, 0, 3]], [[1, 2, 3], [3, 1, 2]]]


@pytest.mark.parametrize("rows", POOLS)
@pytest.mark.parametrize("ask", [dg.solve, dg.analyze])
def test_an_answer_hashes_and_pickles_alone_or_interrupted(ask, rows):
    answer = ask(dg.Draft(rows))
    assert len({answer, ask(dg.Draft(rows)), pickle.loads(pickle.dumps(answer))}) == 1
    assert pickle.loads(pickle.dumps(dg.Interrupted(answer))).result == answer


@pytest.mark.parametrize("rule", ["breaker", "commit", "must_fill", "minimize"])
def test_a_rule_may_be_any_true_value(rule):
    loose, strict = (dg.Draft(POOLS[2], **{rule: value}) for value in (1, True))
    assert dg.solve(loose, engine="native") == dg.solve(strict, engine="native")
