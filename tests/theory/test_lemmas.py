"""Each lemma of the paper against plain minimax, and the cases that mark where it stops."""

import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from minimax import Minimax, score

import draftgame as dg
from draftgame import theory

RULES = ("breaker", "commit", "must_fill", "minimize")
THREE_TASKS = [[5, 0, 0], [0, 5, 0], [0, 0, 5], [4, 4, 4], [0, 3, 3], [3, 0, 0]]
seeds = st.integers(0, 2**32)


def position(seed, *, tasks=None, rules=RULES, steep=False, alternating=False):
    """One random mid-draft position, as a Draft and as each pick's outcome for the mover."""
    rng = random.Random(seed)
    tasks, free, kept = tasks or rng.randint(1, 3), rng.randint(1, 5), rng.randint(0, 4)
    flags = {rule: rng.random() < 0.25 for rule in rules}
    cells = [None, -2, 0, 0, 1, 2, 3, 5, 8, 20, 21, 60, 200] if steep else [None, -1, *range(10)]
    rows = [[rng.choice(cells) for _ in range(tasks)] for _ in range(free + kept)]
    order = ["AB"[turn % 2] for turn in range(rng.randint(0, 1), free + 1)][:free]
    if not alternating and rng.random() < 0.5:
        order = order[: rng.randint(1, 4)] + rng.choices(
            ["A", "B", "xA", "xB"], k=rng.randint(0, 3)
        )
        order = order[rng.randint(0, len(order) - 1) :]
    keepers = {"alice": [], "bob": []}
    for agent in range(free, free + kept):
        side = rng.choice(list(keepers))
        slot = len(keepers[side])
        plays = slot < tasks and rows[agent][slot] is not None
        plays &= side == "alice" or not flags.get("breaker")
        keepers[side].append((agent, slot if plays else None) if flags.get("commit") else agent)
    game = Minimax(rows, order, **flags)
    benched = {
        side: [(k[0], "bench") if isinstance(k, tuple) and k[1] is None else k for k in team]
        for side, team in keepers.items()
    }
    draft = dg.Draft(rows, order, **flags, **benched)
    return draft, game, game.start(**keepers)


def for_mover(draft, game, start):
    sign = 1 if draft.to_move == "alice" else -1
    picks = game.picks(start).items()
    return {draft.pool.names[agent]: (sign * lead, sign * value) for agent, (lead, value) in picks}


def applications(lemma, count, **kind):
    """Positions where a lemma says something. Fails if there are too few to mean much."""
    found = 0
    for seed in range(count):
        draft, game, start = position(seed, **kind)
        try:
            answer = lemma(draft)
        except dg.InputError:
            continue
        if answer:
            found += 1
            yield answer, for_mover(draft, game, start), draft, game, start
    assert found > count // 10


@given(seeds)
def test_an_extra_turn_never_hurts(seed):
    rng = random.Random(seed)
    rows = [[rng.randint(0, 9) for _ in range(3)] for _ in range(7)]
    owned = rng.randint(0, 4)
    keepers = {"alice": range(owned // 2), "bob": range(owned // 2, owned)}
    first, second = (Minimax(rows, turns * 4) for turns in ("AB", "BA"))
    assert first.value(first.start(**keepers)) >= second.value(second.start(**keepers))


@given(
    st.lists(st.lists(st.integers(-3, 9), min_size=2, max_size=2), min_size=1, max_size=6),
    st.sampled_from(["alice", "bob"]),
)
def test_a_starting_score_is_within_the_bounds(rows, first):
    lower, upper = theory.score_bounds(dg.Draft(rows, first=first))
    assert lower <= score(rows, ("AB" if first == "alice" else "BA") * 3) <= upper
    assert upper - lower == max(0, *map(max, rows))


def test_both_bounds_are_reached():
    assert theory.score_bounds(dg.Draft([["2.5"]])) == (0, score([["2.5"]]))
    assert score([[3], [3]]) == 0


def test_a_dominated_agent_is_no_better_than_its_dominator():
    for beaten, values, *_ in applications(theory.dominated_agents, 600):
        assert all(values[better] >= values[agent] for agent, better in beaten.items())
        assert not beaten.keys() & set(beaten.values())


def test_a_dominating_agent_is_optimal():
    for agent, values, *_ in applications(theory.dominating_agent, 1200, steep=True):
        assert values[agent] == max(values.values())


@settings(max_examples=300)
@given(seeds)
def test_the_papers_condition_for_a_dominating_agent_implies_ours(seed):
    rng = random.Random(seed)
    rows = [[rng.choice([0, 1, 2, 3, 9]) for _ in range(3)] for _ in range(7)]
    task, owners = rng.randrange(3), ([3, 4], [5, 6])
    # The least cell that passes the paper's test, on teams whose agents can change tasks.
    held = min(max(rows[agent][task] for agent in team) for team in owners)
    rows[0][task] = held + 2 * (max(rows[1]) + max(rows[2]))
    game = Minimax(rows)
    values = game.picks(game.start(*owners))
    assert values[0] == max(values.values())
    assert theory.dominating_agent(dg.Draft(rows, alice=owners[0], bob=owners[1])) == "a1"


def test_a_dominating_pair_holds_an_optimal_pick_and_the_optimal_reply():
    for pair, values, draft, game, start in applications(theory.dominating_pair, 1500, steep=True):
        assert max(values[agent] for agent in pair) == max(values.values())
        for pick, reply in (pair, pair[::-1]):
            replies = for_mover(draft.pick(pick), game, game.play(start, draft.pool.index(pick)))
            assert replies[reply] == max(replies.values())


def test_with_two_tasks_an_agent_that_tops_one_is_optimal():
    kind = {"tasks": 2, "alternating": True}
    for candidates, values, *_ in applications(theory.two_task_candidates, 1200, **kind):
        assert len(candidates) <= 2
        assert max(values[agent] for agent in candidates) == max(values.values())


def test_the_two_task_example_plays_its_pick_in_the_other_task():
    rows = [[4, 7], [5, 5], [0, 4]]
    assert pick_values(rows) == [3, 2, 2]
    assert dg.solve(dg.Draft(rows)).teams["alice"].lineup[0] == ("t1", "a1", 4)


def test_with_three_tasks_the_only_optimal_pick_can_top_none():
    assert pick_values(THREE_TASKS) == [1, 1, 1, 2, 1, -2]
    assert all(THREE_TASKS[3][task] < max(row[task] for row in THREE_TASKS) for task in range(3))
    assert dg.solve(dg.Draft(THREE_TASKS)).pick == "a4"


def pick_values(rows, order=None, *, alice=(), **rules):
    game = Minimax(rows, order, **rules)
    return [value for _, value in game.picks(game.start(alice)).values()]


def test_dominance_fails_under_commit_and_for_bans():
    assert pick_values([[3, 3], [0, 3], [2, 1]], commit=True) == [1, 2, 2]
    assert pick_values([[2], [0]], ["xA", "A"]) == [0, 2]


def test_a_dominating_agent_need_not_be_denied_to_a_side_with_no_turn():
    assert pick_values([[9, 0], [0, 1], [9, 0]], "A", alice=[2]) == [9, 10]


@pytest.mark.parametrize(("breaker", "must_fill"), list(product([False, True], repeat=2)))
def test_lemmas_read_costs_and_blanks(breaker, must_fill):
    draft = dg.Draft([[1, 1], [2, 2]], breaker=breaker, must_fill=must_fill, minimize=True)
    assert theory.dominated_agents(draft) == {"a2": "a1"}


@pytest.mark.parametrize(
    ("lemma", "options", "message"),
    [
        (theory.score_bounds, {"order": "snake"}, "alternating"),
        (theory.score_bounds, {"picks": 1}, "until the pool is empty"),
        (theory.score_bounds, {"alice": [0]}, "starting position"),
        (theory.score_bounds, {"taken": [0]}, "starting position"),
        (theory.score_bounds, {"breaker": True}, "default rules"),
        (theory.dominated_agents, {"order": "xA B"}, "ban"),
        (theory.dominated_agents, {"commit": True}, "commit"),
        (theory.dominated_agents, {"picks": 0}, "over"),
        (theory.dominating_agent, {"order": "AAB"}, "alternating"),
        (theory.dominating_agent, {"order": "A"}, "alternating"),
        (theory.dominating_pair, {"order": "ABBA"}, "alternating"),
        (theory.dominating_pair, {"commit": True}, "commit"),
        (theory.two_task_candidates, {}, "two slots"),
    ],
)
def test_a_lemma_refuses_rules_that_it_does_not_cover(lemma, options, message):
    with pytest.raises(dg.InputError, match=message):
        lemma(dg.Draft(THREE_TASKS, **options))
