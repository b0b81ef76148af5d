"""A turn spent on somebody who is not in the pool."""

import pickle
import random

import pytest
from drafts import RULES, outcome
from minimax import Minimax

import draftgame as dg

ROWS = {"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}


@pytest.mark.parametrize("seed", range(60))
def test_it_is_the_pick_of_one_more_agent_who_is_worth_nothing(seed):
    rng = random.Random(seed)
    rows = [[rng.choice([None, rng.randint(1, 9)]), rng.randint(1, 9)] for _ in range(4)]
    rules = {rule: rng.random() < 0.25 for rule in RULES}
    order = [rng.choice(["A", "B", "A", "B", "xA", "xB"]) for _ in range(rng.randint(3, 8))]
    taken = rng.sample([None, None, 0], 3)
    strangers = iter([4, 5])
    game = Minimax([*rows, [None, None], [None, None]], order, **rules)
    position = game.start(taken=[(next(strangers) if a is None else a, None) for a in taken])

    solver, draft = dg.Solver(threads=1), dg.Draft(rows, order, **rules)
    for agent in taken:
        solver.solve(draft)  # A kept search must not take the stranger for an agent.
        draft = draft.pick(agent, "bench")
    assert outcome(solver.solve(draft)) == game.value(position)


def test_the_whole_pool_is_still_drafted():
    draft = dg.Draft(ROWS, taken=["Unlisted"])
    assert draft == dg.Draft(ROWS).pick(None) == pickle.loads(pickle.dumps(draft))
    assert draft.history == (dg.Move("alice", "unlisted"),)
    assert (draft.free, len(draft.turns), draft.teams["alice"].bench) == (("X", "Y", "Z"), 4, ())
    assert dg.solve(draft).score == -3
    assert draft.undo() == dg.Draft(ROWS)
    assert len(draft.undo().turns) == 3


def test_an_agent_of_that_name_comes_first():
    draft = dg.Draft({"Unlisted": [1], "X": [2]}, taken=["unlisted"])
    assert draft.free == ("X",)


@pytest.mark.parametrize("picks", [1, "all"])
def test_a_finished_draft_takes_none(picks):
    finished = dg.solve(dg.Draft(ROWS, picks=picks)).final
    with pytest.raises(dg.InputError, match="the draft is over"):
        finished.pick(None)
