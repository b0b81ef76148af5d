from dataclasses import replace

import draftgame as dg
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.study import Studies, Study
from draftgame.model.draft import position_of

START = dg.Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]})


def guessed(draft, score, seconds=1.0):
    return replace(dg.solve(draft), proven=False, score=score, lower=-9, upper=9, seconds=seconds)


def test_a_restarted_search_does_not_replace_a_better_answer():
    study = Study()
    study.learn(guessed(START, 2, seconds=5))
    study.learn(guessed(START, 7, seconds=0.1))
    assert study.result.score == 2
    study.learn(dg.solve(START))
    study.learn(guessed(START, 7, seconds=99))
    assert (study.result.score, study.result.proven) == (3, True)


def test_a_proven_pick_stays_proven_in_a_later_ranking():
    exact = dg.analyze(START)
    rough = tuple(replace(pick, proven=False, score=0) for pick in exact)
    study = Study()
    study.learn(replace(exact, picks=(*rough[:2], exact[2]), seconds=1))
    study.learn(replace(exact, picks=rough, seconds=2))
    assert [(pick.agent, pick.proven) for pick in study.ranking] == [
        ("Z", True),
        ("X", False),
        ("Y", False),
    ]


def test_estimates_give_an_estimated_cost_and_never_blame_the_advised_pick():
    studies = Studies()
    studies[()].learn(guessed(START, 5))
    costs = {}
    for name, score in (("X", 1), ("Y", 1), ("Z", 8)):
        after = START.pick(name)
        studies[position_of(after).steps].learn(guessed(after, score))
        verdict = studies.verdict(SavedDraft(after), 0)
        costs[name] = (*verdict.cost, verdict.proven)
    assert costs == {"X": (0, 0, False), "Y": (0, 4, False), "Z": (0, 0, False)}


def test_the_suggested_pick_leads_the_list_and_no_estimate_beats_it():
    exact = dg.analyze(START)
    rough = tuple(replace(pick, proven=False) for pick in reversed(exact))
    picks = Study(guessed(START, 1), replace(exact, picks=rough)).picks
    assert [(pick.agent, pick.score) for pick in picks] == [("X", 1), ("Z", 1), ("Y", 1)]
