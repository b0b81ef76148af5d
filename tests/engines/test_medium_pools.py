"""Pools past the reach of minimax: every way of searching must agree with every other."""

import random

import pytest
from drafts import medium_draft, outcome

import draftgame as dg
from draftgame.engines.clock import Clock
from draftgame.engines.general.best_play import BestPlay
from draftgame.engines.general.native import NativeSearch, Technique
from draftgame.model.draft import position_of

SEEDS = range(120)


def solved(draft, threads=1, table_bytes=1 << 26, switched_off=None):
    job = BestPlay(
        draft, NativeSearch(position_of(draft), threads, table_bytes, switched_off), Clock()
    )
    job.run()
    assert job.result().proven
    return job.result()


@pytest.fixture(scope="module")
def answers():
    return [solved(medium_draft(seed)) for seed in SEEDS]


@pytest.mark.parametrize("technique", Technique)
def test_a_technique_changes_no_value(answers, technique):
    without = [solved(answer.draft, switched_off=technique) for answer in answers]
    assert list(map(outcome, without)) == list(map(outcome, answers))


@pytest.mark.parametrize("technique", ~Technique.RELAXED_BANS)
def test_a_technique_saves_work(technique):
    """A rule that never fires gives right answers too. Relaxed bans pay only far from the value."""
    drafts = [medium_draft(seed, agents=(18, 22)) for seed in range(40)]
    drafts += [dg.Draft(draft.pool, "A B A B A xB A xA B") for draft in drafts[:10]]
    # These two would skip the dead agents anyway.
    others = Technique.DOMINANCE | Technique.ZONES
    off = others if technique is Technique.DEAD_AGENTS else Technique(0)
    without = sum(solved(draft, switched_off=off | technique).nodes for draft in drafts)
    assert sum(solved(draft, switched_off=off).nodes for draft in drafts) < without


def test_the_python_search_agrees(answers):
    for answer in answers[:40]:
        assert outcome(dg.solve(answer.draft, engine="python")) == outcome(answer)


def test_the_line_ends_on_the_score(answers):
    for answer in answers:
        assert answer.final.is_over
        assert position_of(answer.final).outcome == outcome(answer)


def test_each_pick_is_worth_the_position_after_it(answers):
    for answer in answers[:40]:
        for pick in dg.analyze(answer.draft, engine="native"):
            assert outcome(pick) == outcome(solved(answer.draft.pick(pick.agent)))


@pytest.mark.parametrize("threads", [1, 2, 8])
@pytest.mark.parametrize("table_bytes", [0, 1 << 26], ids=["tiny table", "large table"])
def test_threads_and_table_size_change_nothing(threads, table_bytes):
    for seed in range(12):
        rng = random.Random(seed)
        top = rng.choice([6, 100])
        rows = [[rng.randint(0, top) for _ in range(6)] for _ in range(rng.randint(12, 17))]
        draft = dg.Draft(rows, rng.choice(["alternate", "snake"]))
        result, alone = solved(draft, threads, table_bytes), solved(draft)
        assert (result.score, result.line, result.teams) == (alone.score, alone.line, alone.teams)


def test_the_line_does_not_depend_on_which_zones_were_found(answers):
    """Threads change the zones from run to run, and so does switching them off."""
    for answer in answers:
        assert solved(answer.draft, switched_off=Technique.ZONES).line == answer.line


@pytest.mark.parametrize("agents", [70, 150, 300, 1100])
@pytest.mark.parametrize("order", ["alternate", "snake"])
def test_zones_that_span_many_words(agents, order):
    rng = random.Random(agents)
    draft = dg.Draft([[rng.randint(0, 500) for _ in range(3)] for _ in range(agents)], order)
    assert solved(draft).score == solved(draft, switched_off=Technique.ZONES).score


def test_zones_still_prune_when_the_table_cannot_hold_every_agent():
    """Here many slots' best agents have small sums, and would come too late in the shortlist."""
    rng = random.Random(0)
    draft = dg.Draft([[rng.randint(0, 500) for _ in range(5)] for _ in range(600)])
    job = BestPlay(
        draft, NativeSearch(position_of(draft), 1, 1 << 26), Clock().at_most(nodes=200_000)
    )
    job.run()
    assert job.result().proven


@pytest.mark.parametrize("scale", [10**4, 10**12, 10**25])
def test_wider_integers_give_the_scaled_score(answers, scale):
    for answer in answers[:40]:
        draft = answer.draft
        rows = [[cell * scale for cell in row] for row in position_of(draft).cells]
        wide = dg.Draft(rows, draft.turns, **vars(draft.rules))
        assert solved(wide).score == answer.score * scale


@pytest.mark.parametrize("seed", range(25))
def test_commit_on_both_engines(seed):
    plain = medium_draft(seed, agents=(8, 10))
    draft = dg.Draft(plain.pool, plain.turns[:6], **{**vars(plain.rules), "commit": True})
    result = solved(draft)
    assert (
        outcome(result)
        == outcome(dg.solve(draft, engine="python"))
        == position_of(result.final).outcome
    )
