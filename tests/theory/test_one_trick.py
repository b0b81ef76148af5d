"""The one-trick algorithms against plain minimax, and against the paper's own recurrences."""

import random
import threading
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from minimax import Minimax

from draftgame import Draft, InputError, Interrupted, analyze, solve
from draftgame.engines.clock import Clock
from draftgame.engines.job import finish
from draftgame.engines.one_trick import sum_search as search
from draftgame.engines.one_trick.board import NotOneTrick
from draftgame.engines.one_trick.jobs import OneTrickPlay, OneTrickRanker
from draftgame.engines.one_trick.proof import Proof
from draftgame.engines.one_trick.task import ERROR, PRECISION, Task, mean_and_temperature
from draftgame.model.position import NO_SLOT
from draftgame.theory import solve_one_trick, solve_two_tasks


def solve_if_one_trick(draft, clock, memory_mb, kind=OneTrickPlay):
    try:
        return finish(kind(draft, clock, memory_mb), clock)
    except NotOneTrick:
        return None


def pick_values_if_one_trick(draft, clock, memory_mb):
    return solve_if_one_trick(draft, clock, memory_mb, OneTrickRanker)


def rows_of(columns):
    return [
        [weight if slot == task else 0 for slot in range(len(columns))]
        for task, column in enumerate(columns)
        for weight in column
    ]


def random_columns(agents, tasks, seed, top=100):
    rng = random.Random(seed)
    columns = [[] for _ in range(tasks)]
    for _ in range(agents):
        rng.choice(columns).append(rng.randint(1, top))
    return [sorted(column, reverse=True) for column in columns]


def every_reduced_position(columns):
    """The paper's dynamic programme as printed, with no pruning."""

    @cache
    def lead(state, mover):
        leads = []
        for task, (taken, holder) in enumerate(state):
            if holder != "closed" and taken < len(columns[task]):
                gain = 0 if holder == mover else columns[task][taken]
                after = (taken + 1, mover) if holder in (None, mover) else (0, "closed")
                leads.append(gain - lead((*state[:task], after, *state[task + 1 :]), -mover))
        return max(leads, default=0)

    return lead(((0, None),) * len(columns), 1)


@st.composite
def positions(draw, most_tasks, *, commit=True):
    """A one-trick draft under any rules, with its minimax game and position."""
    tasks = draw(st.integers(1, most_tasks))
    rules = {
        rule: draw(st.integers(0, 4)) == 0
        for rule in ("breaker", "must_fill", "minimize", *(["commit"] if commit else []))
    }
    cells = draw(st.sampled_from([st.integers(-1, 4), st.integers(0, 40), st.integers(0, 10**45)]))
    rows = []
    for _ in range(draw(st.integers(1, 5 if rules.get("commit") else 8))):
        rows.append([None] * tasks)
        rows[-1][draw(st.integers(0, tasks - 1))] = draw(cells)
    agents = draw(st.permutations(range(len(rows))))
    kept = draw(st.integers(0, min(3, len(rows) - 1)))
    keepers = {"alice": [], "bob": []}
    for agent in agents[:kept]:
        side = draw(st.sampled_from(["alice", "bob"]))
        if not rules.get("commit"):
            keepers[side].append(agent)
        elif not keepers[side] and not (rules["breaker"] and side == "bob"):
            slot = next(slot for slot, cell in enumerate(rows[agent]) if cell is not None)
            keepers[side].append((agent, slot))
    free = len(rows) - len(keepers["alice"]) - len(keepers["bob"])
    # Whatever came before, only the turns that are left need to alternate.
    past = ["xA", "xB"] if rules.get("commit") else ["A", "B", "xA"]
    before = draw(st.lists(st.sampled_from(past), max_size=min(2, len(rows) - kept - 1)))
    left = draw(st.sampled_from(["AB", "BA"])) * free
    order = [*before, *left[: free - len(before) - draw(st.sampled_from([0, 0, 1, 2]))]][:free]
    taken = agents[kept : kept + len(before)]
    game = Minimax(rows, order, **rules)
    draft = Draft(rows, order, taken=taken, **keepers, **rules)
    return draft, game, game.start(taken=taken, **keepers)


def assert_best_play(result, game, position):
    best = game.value(position)
    assert result.proven
    assert (result.fill_lead or 0, result.score) == best
    assert result.lower == result.upper == result.score
    for agent, slot in result._steps:
        assert agent in position[0]
        position = game.play(position, agent, None if slot == NO_SLOT else slot)
        assert game.value(position) == best
    assert game.is_over(position)
    assert result.final.score == result.score


@settings(max_examples=300)
@given(positions(most_tasks=2))
def test_two_task_algorithm_plays_as_minimax_does(case):
    draft, game, position = case
    if solve_if_one_trick(draft, Clock(), 16) is None:
        assert len(draft.turns) - len(draft.history) < len(draft.free)
    else:
        assert_best_play(solve_two_tasks(draft), game, position)


@settings(max_examples=300)
@given(positions(most_tasks=6))
def test_dynamic_programme_plays_as_minimax_does(case):
    draft, game, position = case
    if solve_if_one_trick(draft, Clock(), 16) is None:
        assert len(draft.turns) - len(draft.history) < len(draft.free)
    else:
        assert_best_play(solve_one_trick(draft), game, position)


@settings(max_examples=250)
@given(positions(most_tasks=4, commit=False), st.sampled_from([None, None, 0]))
def test_every_pick_has_its_minimax_value(case, seconds):
    draft, game, position = case
    found = pick_values_if_one_trick(draft, Clock(seconds), 16)
    if found is None:
        assert len(draft.turns) - len(draft.history) < len(draft.free)
        return
    picks = game.picks(position)
    values = {draft.pool.index(pick.agent): pick for pick in found}
    assert values.keys() == picks.keys()
    for agent, pick in values.items():
        assert pick.proven or seconds == 0
        if pick.lower is not None:
            lead = pick.fill_lead or 0
            assert pick.lower <= pick.score <= pick.upper
            assert (lead, pick.lower) <= picks[agent] <= (lead, pick.upper)


small_columns = st.lists(
    st.lists(st.integers(1, 12), max_size=4).map(lambda column: sorted(column, reverse=True)),
    min_size=1,
    max_size=3,
).filter(lambda columns: 0 < sum(map(len, columns)) <= 8)


@given(small_columns, st.randoms(use_true_random=False))
def test_lemma_some_best_pick_tops_its_task(columns, rng):
    rows = rows_of(columns)
    game = Minimax(rows)
    position = game.start(taken=rng.sample(range(len(rows)), rng.randrange(len(rows))))
    picks = game.picks(position)
    tops = [max(picks, key=lambda agent: rows[agent][task]) for task in range(len(columns))]
    assert game.value(position) in {
        picks[agent] for task, agent in enumerate(tops) if rows[agent][task]
    }


@given(small_columns.filter(lambda columns: len(columns[0]) > 2))
def test_lemma_a_task_that_both_sides_hold_is_closed(columns):
    game = Minimax(rows_of(columns))
    without = game.start(taken=[0, 1], exclude=range(2, len(columns[0])))
    assert game.value(without) == game.value(game.start(taken=[0, 1]))


@given(small_columns)
def test_theorem_reduced_positions_give_the_score(columns):
    game = Minimax(rows_of(columns))
    assert every_reduced_position(columns) == game.value(game.start())[1]


@pytest.mark.parametrize("seed", range(40))
def test_pruning_agrees_with_the_unpruned_programme(seed):
    columns = random_columns(11 + seed % 4, 5 + seed % 3, seed, top=(6, 30, 10**6)[seed % 3])
    columns += columns[: seed % 2]
    assert solve_one_trick(Draft(rows_of(columns))).score == every_reduced_position(columns)


@pytest.mark.parametrize("seed", range(6))
def test_comparing_moves_and_a_tiny_table_change_only_the_work(seed, monkeypatch):
    draft = Draft(rows_of(random_columns(36, 9, seed)))
    result = solve_one_trick(draft)
    forgetful = solve_if_one_trick(draft, Clock(), 0)
    monkeypatch.setattr(search, "_GAMES_IN_A_COMPARISON", 100)
    assert result == forgetful == solve_one_trick(draft)
    assert forgetful.nodes > result.nodes


@pytest.mark.parametrize("seed", range(3))
def test_a_move_is_outdone_exactly_if_minimax_loses_nothing_in_the_difference(seed):
    finder = search.Search(Clock(), 64)
    Proof([Task(column[:3]) for column in random_columns(60, 16, seed, top=25)], 0, finder).run()
    ordered = sorted(finder._dominates.items(), key=lambda verdict: verdict[1])
    verdicts = ordered[:4] + ordered[-12:]
    assert {holds for _, holds in verdicts} == {True, False}
    for (rival, game, side), holds in verdicts:
        tasks = rival.task.after(side), game.task, rival.negative.task
        tasks += (game.negative.task.after(1 - side),)
        # Each task is Alice's keeper, Bob's keeper and the free agents.
        columns = [[*task.floors, *task.weights[task.taken :]] for task in tasks]
        starts = [0, *accumulate(map(len, columns[:-1]))]
        difference = Minimax(rows_of(columns), ("BA", "AB")[side] * 5)
        _, score = difference.value(difference.start(starts, [start + 1 for start in starts]))
        assert holds == (score <= 0 if side else score >= 0)


@pytest.mark.parametrize("seed", range(60))
def test_long_fights_agree_with_the_unpruned_programme(seed):
    rng = random.Random(seed)
    columns = [
        [100 * step + rng.randrange(1 + seed % 20) for step in range(rng.randint(1, 30), 0, -1)]
        for _ in range(2)
    ]
    draft = Draft(rows_of(columns))
    result = solve_two_tasks(draft)
    assert result.score == result.final.score == every_reduced_position(columns)
    assert result.score == solve_one_trick(draft).score


def long_fight(length):
    """Each side's offer improves with every denial, so neither stops until the agents run out."""
    weights = list(accumulate(range(length, 2 * length)))[::-1]
    halfway = [weight + after for weight, after in pairwise([*weights, 0])]
    return Draft(rows_of([halfway, [2 * weight for weight in weights]]))


def test_a_fight_longer_than_the_recursion_limit():
    draft = long_fight(1_500)
    result = solve_two_tasks(draft)
    assert result.nodes == 3_000
    assert result.score == result.final.score == solve_one_trick(draft).score


def test_a_fight_that_outgrows_the_memory_ends_unproven(monkeypatch):
    monkeypatch.setattr(search, "_LEAST_WORKING_BYTES", 0)
    draft = long_fight(1_500)
    padded = Draft([(*row, 0) for row in draft.pool.rows])
    result = solve_if_one_trick(padded, Clock(), 1)
    assert not result.proven
    assert result.lower <= solve_two_tasks(draft).score <= result.upper


@pytest.mark.parametrize("seed", range(12))
def test_auto_names_its_engine_and_agrees_with_the_general_search(seed):
    tasks = (2, 6, 7)[seed % 3]
    rows = rows_of(random_columns(17, tasks, seed))
    draft = Draft(rows, alice=[seed], bob=[16], breaker=seed % 4 == 3)
    engine = "two-task" if tasks == 2 else "one-trick"
    assert solve(draft).engine == analyze(draft).engine == engine
    general = analyze(draft, engine="native", threads=1)
    assert set(analyze(draft)) == set(general)
    assert solve(draft).score == general[0].score


@given(st.lists(st.integers(1, 10**6), min_size=1, max_size=60, unique=True))
def test_rounded_temperatures_stay_within_their_error(weights):
    weights.sort(reverse=True)
    exact = Fraction(0)
    for weight, below in reversed(list(zip(weights, [*weights[1:], 0], strict=True))):
        exact = min(Fraction(weight - below), (weight - below + exact) / 2)
    mean, temperature = mean_and_temperature(Task(weights, 0, (0, weights[0])))
    assert abs(temperature - exact * 2**PRECISION) <= ERROR / 2
    assert abs(mean - (weights[0] - exact) * 2**PRECISION) <= ERROR / 2


@pytest.mark.parametrize("seed", range(4))
def test_sixty_agents_on_twelve_tasks_are_proven(seed):
    columns = random_columns(60, 12, seed)
    result = solve_if_one_trick(Draft(rows_of(columns)), Clock(), 64)
    assert (result.proven, result.engine, len(result.line)) == (True, "one-trick", 60)
    assert result.final.score == result.score
    assert solve_one_trick(Draft(rows_of(columns * 2))).score == 0


def stopped_after(ticks, action):
    remaining = iter(range(ticks))
    stop = threading.Event()
    return Clock(None, stop, lambda: next(remaining, None) is None and action(stop))


def press_ctrl_c(_):
    raise KeyboardInterrupt


@pytest.mark.parametrize("ticks", [0, 2, 8])
@pytest.mark.parametrize("first", ["alice", "bob"])
def test_a_stopped_search_gives_a_full_line_and_true_bounds(ticks, first):
    draft = Draft(rows_of(random_columns(70, 14, 1)), first=first)
    result = solve_if_one_trick(draft, stopped_after(ticks, threading.Event.set), 64)
    assert not result.proven
    assert result.lower <= solve_one_trick(draft).score <= result.upper
    assert sorted(move.agent for move in result.line) == sorted(draft.free)


def test_ctrl_c_carries_the_answer_so_far():
    draft = Draft(rows_of(random_columns(70, 14, 1)))
    with pytest.raises(Interrupted) as stopped:
        solve_if_one_trick(draft, stopped_after(1, press_ctrl_c), 64)
    assert not stopped.value.result.proven
    assert stopped.value.result.final.is_over
    with pytest.raises(Interrupted) as valuing:
        pick_values_if_one_trick(draft, stopped_after(1, press_ctrl_c), 64)
    assert len(valuing.value.result) == 70


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        (Draft({"X": [4, 7], "Y": [5, 0]}), "'X' is not a one-trick agent.*'t1' and 't2'"),
        (Draft({"X": [4, 7], "Y": [5, 0]}, alice=["X"]), "'X' is not a one-trick agent"),
        (Draft([[1, 0]] * 100 + [[1, 1]]), "'a101' is not a one-trick agent"),
        (Draft([[1, 0], [2, 0]], must_fill=True), "'a1' is not a one-trick agent"),
        (Draft([[1, 0]] * 4, "snake"), "alternating picks"),
        (Draft([[1, 0]] * 4, "A xB A B"), "alternating picks"),
        (Draft([[1, 0]] * 100, "AB" * 49 + "BA"), "alternating picks"),
        (Draft([[1, 0]] * 4, picks=1), "each of the 4 agents .* has 2 left"),
    ],
)
def test_other_drafts_are_refused(draft, message):
    assert solve_if_one_trick(draft, Clock(), 16) is None
    assert pick_values_if_one_trick(draft, Clock(), 16) is None
    for algorithm in (solve_two_tasks, solve_one_trick):
        with pytest.raises(InputError, match=message):
            algorithm(draft)


def test_bad_arguments_are_refused():
    with pytest.raises(InputError, match="at most two slots, not 3"):
        solve_two_tasks(Draft([[1, 0, 0]]))
    with pytest.raises(InputError, match="list is not a draft"):
        solve_one_trick([[1, 0]])
    for limit in (-1, float("nan"), "soon"):
        with pytest.raises(InputError, match="time limit"):
            solve_one_trick(Draft([[1]]), time_limit=limit)


def test_a_finished_draft_has_its_score_and_no_pick():
    result = solve_two_tasks(Draft([[3, 0], [0, 1], [9, 0]], "AB", taken=[0, 1]))
    assert (result.score, result.pick, result.line) == (2, None, ())


def test_a_watcher_sees_the_bounds_close():
    draft, seen = Draft(rows_of(random_columns(60, 12, 1))), []
    clock = Clock(tick=lambda: seen.append(job.result()))
    job = OneTrickPlay(draft, clock, 64)
    result = finish(job, clock)
    assert result == solve_one_trick(draft)
    assert all(so_far.lower <= result.score <= so_far.upper for so_far in seen)
    assert seen[-1].upper - seen[-1].lower < seen[0].upper - seen[0].lower
