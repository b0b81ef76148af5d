"""Searches that are cut short, and searches that carry on from the last turn."""

import gc
import os
import random
import signal
import threading
import weakref

import pytest
from drafts import medium_draft, outcome

import draftgame as dg
from draftgame.batch.families import generate_rows
from draftgame.engines.clock import Clock
from draftgame.engines.general.best_play import BestPlay
from draftgame.engines.general.native import NativeSearch
from draftgame.engines.general.pick_values import Ranker
from draftgame.engines.general.python_search import PythonSearch
from draftgame.model.draft import position_of

ENGINES = ["native", "python"]


def hard_draft(agents=60, tasks=14, **options):
    rng = random.Random(1)
    rows = [[rng.randrange(1, 1000) for _ in range(tasks)] for _ in range(agents)]
    return dg.Draft(rows, **options)


def replayed(result):
    """The line, played through the public and validating `pick`."""
    draft = result.draft
    for move in result.line:
        assert draft.turn == (move.side, move.action)
        placed = draft.rules.commit and move.action == "pick"
        draft = draft.pick(move.agent, move.slot or ("bench" if placed else None))
    assert draft.is_over
    assert draft.teams == result.teams
    return draft


def assert_bounds_hold(answer, truth):
    assert answer.lower is None or answer.lower <= truth.score <= answer.upper
    assert answer.lower is None or answer.lower <= answer.score <= answer.upper
    assert answer.lower is None or answer.fill_lead == truth.fill_lead
    assert not answer.proven or outcome(answer) == outcome(truth)


@pytest.mark.parametrize("engine", ENGINES)
def test_the_bounds_hold_wherever_the_search_is_cut(engine):
    def search_on(draft):
        return (
            NativeSearch(position_of(draft), 1, 1 << 20)
            if engine == "native"
            else PythonSearch(position_of(draft), 16)
        )

    cut_short = 0
    for seed in range(25):
        draft = medium_draft(seed)
        truth, values = dg.solve(draft), {pick.agent: pick for pick in dg.analyze(draft)}
        for nodes in (0, 20, 200, 600):
            solving = BestPlay(draft, search_on(draft), Clock().at_most(nodes=nodes))
            ranker = Ranker(
                draft, search_on(draft), Clock().at_most(nodes=nodes), position_of(draft).free
            )
            solving.run()
            ranker.run()
            result, ranking = solving.result(), ranker.result()
            cut_short += (not result.proven) + (not ranking.proven)
            assert_bounds_hold(result, truth)
            replayed(result)
            assert {pick.agent for pick in ranking} == set(values)
            for pick in ranking:
                assert_bounds_hold(pick, values[pick.agent])
    assert cut_short > 100


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("seconds", [0, 0.05])
@pytest.mark.parametrize(
    "options",
    [{}, {"commit": True}, {"order": "xA xB" + "ABBA" * 7}, {"minimize": True, "picks": 14}],
    ids=["plain", "commit", "bans", "minimize"],
)
def test_out_of_time_there_is_still_a_pick_and_a_full_line(engine, seconds, options):
    draft = hard_draft(**options)
    result = dg.solve(draft, time_limit=seconds, engine=engine)
    assert not result.proven
    assert result.pick == result.line[0].agent
    assert len(replayed(result).teams["alice"].lineup) == 14
    assert len(dg.analyze(draft, time_limit=seconds, engine=engine)) == 60


@pytest.mark.parametrize(("agents", "tasks"), [(2100, 3), (140, 130)])
def test_pools_past_the_native_limits_keep_the_time_limit_and_bounds(agents, tasks):
    result = dg.solve(hard_draft(agents, tasks), time_limit=0.1)
    assert (result.engine, len(result.line)) == ("python", agents)
    assert result.lower <= result.score <= result.upper


def test_a_finished_draft_needs_no_time():
    result = dg.solve(dg.Draft([[1, 2], [3, 1]], taken=[0, 1]), time_limit=0)
    assert (result.score, result.proven, result.pick, result.to_move) == (-1, True, None, None)


def test_an_order_too_long_for_the_stack_ends_unproven():
    result = dg.solve(hard_draft(2000, 2, order="xA xB" * 990 + "ABAB"), threads=1)
    assert (result.proven, len(result.line)) == (False, 1984)


def test_the_largest_native_pool():
    result = dg.solve(hard_draft(2048, 128), time_limit=0.1)
    assert (result.engine, len(result.line)) == ("native", 2048)


def test_under_must_fill_there_are_no_bounds_until_the_lead_is_proven():
    result = dg.solve(hard_draft(must_fill=True), time_limit=0)
    assert (result.lower, result.upper, result.proven) == (None, None, False)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("search", [dg.solve, dg.analyze])
def test_progress_is_reported_until_stop_is_set(engine, search):
    stop, reports = threading.Event(), []

    def progress(so_far):
        reports.append(so_far)
        if len(reports) == 2:
            stop.set()

    answer = search(hard_draft(), engine=engine, progress=progress, stop=stop)
    assert len(reports) == 2
    assert all(type(report) is type(answer) and not report.proven for report in reports)


def test_other_python_threads_run_during_a_search_and_can_stop_it():
    stop = threading.Event()
    threading.Timer(0.1, stop.set).start()
    assert not dg.solve(hard_draft(), threads=4, stop=stop).proven


@pytest.mark.parametrize("engine", ENGINES)
def test_ctrl_c_carries_the_best_answer_and_leaves_the_solver_usable(engine):
    solver = dg.Solver(engine=engine)
    with pytest.raises(dg.Interrupted) as stopped:
        solver.solve(hard_draft(), progress=lambda _: os.kill(os.getpid(), signal.SIGINT))
    replayed(stopped.value.result)
    assert solver.solve(dg.Draft([[4, 7], [5, 5], [0, 4]])).score == 3


def test_an_error_in_progress_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        dg.solve(hard_draft(), progress=lambda _: 1 / 0)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_kept_solver_agrees_with_a_fresh_one_through_picks_and_undos(engine):
    solver = dg.Solver(engine=engine)
    for seed in range(30 if engine == "native" else 8):
        rng, draft = random.Random(seed), medium_draft(seed, agents=(9, 13))
        for _ in range(12):
            assert outcome(solver.solve(draft)) == outcome(dg.solve(draft, engine="native"))
            back = draft.is_over or (draft.history and rng.random() < 0.3)
            draft = draft.undo() if back else draft.pick(rng.choice(draft.free))


def test_the_table_carries_over_to_the_next_turn():
    solver, draft = dg.Solver(threads=1), hard_draft(14, 6)
    following = draft.pick(solver.solve(draft).pick)
    assert solver.solve(following).nodes * 2 < dg.solve(following, threads=1).nodes


def test_a_table_is_freed_with_its_solver():
    solver = dg.Solver()
    gc.disable()
    try:
        solver.solve(hard_draft(), time_limit=0.01, progress=print)
        search = weakref.ref(solver._engines._kept[0])
        del solver
        assert search() is None
    finally:
        gc.enable()


def test_analyze_can_value_some_agents_alone():
    draft = medium_draft(3)
    chosen = draft.free[2:5]
    everyone = [pick for pick in dg.analyze(draft, engine="native") if pick.agent in chosen]
    assert list(dg.analyze(draft, agents=chosen)) == everyone
    with pytest.raises(dg.InputError, match="already"):
        dg.analyze(draft.pick(chosen[0]), agents=chosen)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"engine": "fast"}, "unknown engine"),
        ({"threads": 0}, "threads"),
        ({"threads": 1.5}, "threads"),
        ({"memory": 0}, "memory"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(dg.InputError, match=message):
        dg.solve(dg.Draft([[1]]), **options)


def test_any_memory_cap_is_only_a_cap():
    assert dg.solve(hard_draft(6, 3), memory=10**15).proven


@pytest.mark.parametrize("rules", [{}, {"commit": True}, {"first": "bob", "must_fill": True}])
def test_a_pool_ranked_in_batches_gets_the_same_values(rules, monkeypatch):
    draft = dg.Draft(generate_rows("dense", 14, 3, 1), picks=3, **rules)
    whole = dg.analyze(draft, threads=1)
    monkeypatch.setattr("draftgame.engines.general.pick_values._AGENTS_AT_ONCE", 4)
    values = [(pick.agent, outcome(pick), pick.proven) for pick in dg.analyze(draft, threads=1)]
    assert values == [(pick.agent, outcome(pick), True) for pick in whole]
    hasty = {pick.agent: pick for pick in dg.analyze(draft, time_limit=0)}
    assert len(hasty) == 14
    for pick in whole:
        guess = hasty[pick.agent]
        assert guess.lower is None or guess.lower <= pick.score <= guess.upper
