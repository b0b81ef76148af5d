import json
import random
from decimal import Decimal

import pytest
from drafts import Case, cases, outcome
from hypothesis import given, settings
from hypothesis import strategies as st

import draftgame as dg
from draftgame.engines.general.native import Technique
from draftgame.model.draft import position_of

ENGINES = ["native", "python"]


def check(case, solver):
    """The score, every pick's value and every turn of the line, against plain minimax."""
    draft, (game, position) = case.draft(), case.reference()
    ranking = solver.analyze(draft)
    assert ranking.proven
    assert {draft.pool.index(p.agent): outcome(p) for p in ranking} == game.picks(position)
    values = list(map(outcome, ranking))
    assert values == sorted(values, reverse=draft.to_move == "alice")
    for pick in ranking:
        assert game.value(play(game, position, draft, pick.agent, pick.slot)) == outcome(pick)

    result = solver.solve(draft)
    assert result.proven
    assert result.lower == result.score == result.upper
    assert outcome(result) == game.value(position)
    for move in result.line:
        position = play(game, position, draft, move.agent, move.slot)
        assert game.value(position) == outcome(result)
    assert game.is_over(position)
    assert result.final.score == result.score


def play(game, position, draft, agent, slot):
    agent, slot = draft.pool.index(agent), slot and draft.pool.slots.index(slot)
    assert agent in position[0]
    assert slot in game.placements(position, agent)
    return game.play(position, agent, slot)


@pytest.mark.parametrize("engine", [*ENGINES, "auto"])
@pytest.mark.parametrize("special", [False, True])
@settings(max_examples=250)
@given(data=st.data())
def test_small_drafts(engine, special, data):
    check(data.draw(cases(special=special)), dg.Solver(engine=engine))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    "rules",
    [(), ("breaker",), ("commit",), ("commit", "breaker"), ("commit", "minimize")],
    ids="+".join,
)
def test_full_pools_under_each_rule(engine, rules):
    """Hypothesis favours thin pools, and a wrong pruning rule shows most in full ones."""
    for seed in range(80):
        rng = random.Random(seed)
        tasks, top, blanks = rng.randint(2, 3), rng.choice([3, 9]), rng.choice([0, 0.3])
        agents = rng.randint(4, 5 if "commit" in rules else 7)
        rows = [
            [None if rng.random() < blanks else rng.randint(0, top) for _ in range(tasks)]
            for _ in range(agents)
        ]
        turns = rng.choices(["A", "B", "xA", "xB"], [4, 4, 1, 1], k=rng.randint(2, agents))
        case = Case(rows, rng.choice([None, turns, turns]), dict.fromkeys(rules, True))
        check(case, dg.Solver(engine=engine))


def test_under_commit_a_dominated_agent_can_be_the_best_pick():
    ranking = dg.analyze(dg.Draft([[3, 3], [0, 3], [2, 1]], commit=True))
    assert [(pick.agent, pick.score) for pick in ranking] == [("a2", 2), ("a3", 2), ("a1", 1)]
    assert dg.solve(ranking.draft).score == 2


@pytest.mark.parametrize("technique", Technique)
@settings(max_examples=40)
@given(case=cases())
def test_with_a_technique_switched_off_or_alone(technique, case):
    for switched_off in (technique, ~technique):
        solver = dg.Solver(engine="native")
        solver._engines.switched_off = switched_off
        check(case, solver)


# Around the largest cell of each width, and the largest whose sums fit.
@pytest.mark.parametrize("bits", [15, 31, 56, 58, 60, 63, 64, 120, 122, 124, 127, 128, 200])
@settings(max_examples=20)
@given(data=st.data())
def test_each_width_at_its_edge(bits, data):
    top = 2**bits - data.draw(st.sampled_from([1, 1, 0]))
    near = st.integers(0, 2).flatmap(lambda by: st.sampled_from([top - by, top // 2 + by, by]))
    case = data.draw(cases(near, agents=6))
    for engine in ("auto", "python"):
        check(case, dg.Solver(engine=engine))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("slots", [16, 17, 32, 33, 64, 65, 128])
@pytest.mark.parametrize("scale", [1, 10**6, 10**20])
def test_many_slots(engine, slots, scale):
    """Slots that nobody can fill change nothing, wherever the real ones stand among them."""
    rows = [(5, 0, 0), (0, 5, 0), (0, 0, 5), (4, 4, 4), (0, 3, 3), (3, 0, 0)]
    gap = [0] * (slots - 3)
    wide = [[a * scale, *gap[:7], b * scale, *gap[7:], c * scale] for a, b, c in rows]
    ranking = dg.analyze(dg.Draft(wide), engine=engine)
    values = {pick.agent: pick.score for pick in ranking}
    assert [values[f"a{i + 1}"] for i in range(6)] == [v * scale for v in (1, 1, 1, 2, 1, -2)]


@pytest.mark.parametrize("engine", ENGINES)
def test_every_shared_case(shared, engine):
    lines = (shared / "cases" / "small.jsonl").read_text().splitlines()
    for known in map(json.loads, lines):
        steps = ([(agent, None) for agent in known[key]] for key in ("alice", "bob", "taken"))
        rules = {rule.replace("-", "_"): True for rule in known["rules"]}
        draft = Case(known["rows"], known["order"], rules, *steps).draft()
        result = dg.solve(draft, engine=engine)
        assert result.proven
        assert result.engine == (
            "python" if position_of(draft).weights.largest > 2**127 else engine
        )
        assert outcome(result) == (known["fill_lead"], known["score"])
        ranking = dg.analyze(draft, engine=engine)
        assert {str(draft.pool.index(p.agent)): list(outcome(p)) for p in ranking} == known["picks"]
    assert len(lines) == 300


@pytest.mark.parametrize("engine", ["auto", *ENGINES])
def test_decimals_tie_exactly(engine):
    draft = dg.Draft([[0.1, 0], [0, 0.2], [0.3, 0]], "AB", alice=[0, 1], bob=[2])
    assert dg.solve(draft, engine=engine).score == 0
    assert dg.solve(dg.Draft([[0.3], [0.1]]), engine=engine).score == Decimal("0.2")


def test_numbers_too_wide_for_the_core_go_to_python():
    draft = dg.Draft([[10**45, 1], [10**45 + 1, 1]])
    for engine in ("auto", "native"):
        result = dg.solve(draft, engine=engine)
        assert (result.pick, result.score, result.engine) == ("a2", 1, "python")
