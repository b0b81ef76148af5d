"""The two-task and breaker algorithms, against plain minimax and against the general search."""

import random
import threading

import pytest
from drafts import Case, outcome
from soak import check_ranking, check_result
from soak_drafts import FAMILIES, random_rows
from soak_minimax import FastMinimax

import draftgame as dg
from draftgame.engines.breaker import jobs as breaker_jobs
from draftgame.engines.breaker.cuts import Cuts
from draftgame.engines.clock import Clock
from draftgame.engines.dispatch import Engines
from draftgame.engines.two_tasks.ladders import Ladders, Lineup, Node
from draftgame.model.draft import position_of


def shortcuts():
    engines = Engines(threads=1, memory=64, engine="auto")
    engines.shortcuts_at_any_size = True
    return engines


def random_case(seed, agents, tasks, orders, **rules):
    """Either side first, with or without keepers, turns played, and a turn for every agent."""
    rng = random.Random(seed)
    family = rng.choice([family for family in FAMILIES if family != "one-trick"])
    rows = random_rows(
        rng, family, rng.randint(*agents), rng.randint(*tasks), rng.choice([3, 30, 999])
    )
    rules |= {rule: True for rule in ("breaker", "must_fill", "minimize") if rng.random() < 0.15}
    order = (rng.choice(orders).split() * len(rows))[: rng.choice([len(rows), rng.randint(3, 9)])]
    steps = iter((agent, None) for agent in rng.sample(range(len(rows)), 5))
    alice, bob, taken = ([next(steps) for _ in range(rng.choice(counts))] for counts in _COUNTS)
    return Case(rows, order, rules, alice, bob, taken)


_COUNTS = [0, 0, 1, 2], [0, 0, 1], [0, 0, 1, 2]
ALTERNATE = ["A B", "B A"]
ANY_ORDER = [*ALTERNATE, *ALTERNATE, "A B B A", "B B A", "xB A B", "A A B B B"]
GAMES = {
    "two-task": lambda seed, agents: random_case(seed, agents, (2, 2), ALTERNATE),
    "breaker": lambda seed, agents: random_case(seed, agents, (3, 4), ANY_ORDER, breaker=True),
}


def ladder(agents):
    """Each task has evenly spaced specialists, so denying pays as well as taking, to the end."""
    rows = [[1, 1] for _ in range(agents)]
    for place, row in enumerate(rows):
        row[place % 2] = 10 + place // 2
    return rows


@pytest.mark.parametrize("engine", GAMES)
@pytest.mark.parametrize(("agents", "count"), [((6, 8), 150), ((10, 12), 12), ((13, 14), 2)])
def test_against_minimax(engine, agents, count):
    used = set()
    for seed in range(count):
        case = GAMES[engine](seed, agents)
        draft, game = case.draft(), FastMinimax(case)
        result, ranking = (
            shortcuts().best_play(draft, Clock()),
            shortcuts().pick_values(draft, Clock()),
        )
        assert result.proven
        assert ranking.proven
        check_result(result, game)
        check_ranking(ranking, game)
        used |= {result.engine, ranking.engine}
    assert engine in used


@pytest.mark.parametrize("engine", GAMES)
def test_against_the_general_search(engine):
    for seed in range(40):
        draft = GAMES[engine](seed, (20, 60)).draft()
        result, general = (
            shortcuts().best_play(draft, Clock()),
            dg.Solver(engine="native", threads=1),
        )
        assert outcome(result) == outcome(general.solve(draft)) == position_of(result.final).outcome
        for move in result.line[:8]:
            draft = draft.pick(move.agent)
            assert outcome(general.solve(draft)) == outcome(result)
        if seed < 15:
            ranking = shortcuts().pick_values(result.draft, Clock())
            assert ranking.picks == general.analyze(result.draft).picks


def test_every_cut_encloses_the_value():
    strict = 0
    for seed in range(60):
        draft = GAMES["breaker"](seed, (10, 30)).draft()
        value, cuts = (
            position_of(dg.solve(draft, engine="native").final).value,
            Cuts(position_of(draft)),
        )
        for depth in (1, 2, 3):
            cut = cuts.cut(cuts.start, depth)
            lower, upper = (
                dg.solve(game(cut)).score for game in (cuts.lower_game, cuts.upper_game)
            )
            assert lower <= value <= upper
            strict += lower < value < upper
    assert strict


def test_a_few_turns_of_each_ladder_enclose_the_value():
    strict = 0
    for seed in range(60):
        rows = random_rows(random.Random(seed), "ladder", 30, 2, seed)
        ladders, root = Ladders(rows, range(30), Clock()), Node(Lineup(), Lineup(), 30)
        for turns in range(5):
            (lower, _), upper = ladders.bounds(root, turns)
            assert lower <= ladders.best_play(root)[0] <= upper
            strict += lower < upper
    assert strict


@pytest.mark.parametrize(
    ("tasks", "options", "engine"),
    [
        (2, {}, "two-task"),
        (
            2,
            {"first": "bob", "picks": 4, "minimize": True, "bob": [0], "taken": [None]},
            "two-task",
        ),
        (2, {"breaker": True}, "two-task"),
        (2, {"order": "snake"}, "native"),
        (2, {"order": "A B xA B"}, "native"),
        (2, {"picks": 1, "commit": True}, "native"),
        (3, {"breaker": True}, "breaker"),
        (3, {"breaker": True, "order": "xB A B B A A", "must_fill": True}, "breaker"),
        (3, {"breaker": True, "order": "xA B A"}, "native"),
        (3, {"breaker": True, "picks": 1, "commit": True}, "native"),
    ],
)
def test_where_auto_chooses_them(tasks, options, engine):
    draft = dg.Draft(random_rows(random.Random(0), "dense", 520, tasks, 999), **options)
    result = dg.solve(draft, threads=1)
    assert (result.engine, result.proven) == (engine, True)
    assert outcome(result) == outcome(dg.solve(draft, engine="native", threads=1))


@pytest.mark.parametrize("tasks", [2, 3, 5])
def test_the_work_does_not_grow_with_agents_of_one_sum(tasks):
    draft = dg.Draft(
        random_rows(random.Random(0), "one sum", 10_000, tasks, 10**9), breaker=tasks > 2
    )
    result = shortcuts().best_play(draft, Clock().at_most(nodes=10_000))
    assert result.proven
    assert (len(result.line), result.final.score) == (10_000, result.score)


def test_a_long_ladder_takes_linear_work():
    short, long = (dg.solve(dg.Draft(ladder(agents))) for agents in (1_000, 10_000))
    assert 1_000 <= short.nodes < long.nodes <= 11 * short.nodes
    assert long.final.score == long.score


def stopped():
    stop = threading.Event()
    stop.set()
    return stop


def interrupt():
    raise KeyboardInterrupt


@pytest.mark.parametrize("breaker", [False, True])
def test_cut_short_there_are_still_bounds_and_a_whole_line(breaker):
    rows = random_rows(random.Random(0), "one sum", 10_000, 4, 10**6) if breaker else ladder(10_000)
    draft = dg.Draft(rows, breaker=breaker)
    exact = dg.solve(draft)
    with pytest.raises(dg.Interrupted) as interrupted:
        shortcuts().best_play(draft, Clock(tick=interrupt))
    results = (
        dg.solve(draft, time_limit=0),
        dg.solve(draft, stop=stopped()),
        interrupted.value.result,
    )
    for result in results:
        assert (result.engine, result.proven) == (exact.engine, False)
        assert result.lower <= exact.score <= result.upper
        assert result.final.is_over
    (pick,) = dg.analyze(draft, time_limit=0, agents=[exact.pick])
    assert pick.lower <= exact.score <= pick.upper


def test_breaker_bounds_hold_wherever_it_is_cut(monkeypatch):
    monkeypatch.setattr(breaker_jobs, "_FIRST_ROUND_NODES", 40)
    for seed in range(12):
        draft = dg.Draft(random_rows(random.Random(seed), "dense", 40, 5, 999), breaker=True)
        value = dg.solve(draft, engine="native", threads=1).score
        for nodes in (1, 30, 300, 3_000):
            result = shortcuts().best_play(draft, Clock().at_most(nodes=nodes))
            assert result.lower <= value <= result.upper
            assert not result.proven or result.final.score == value


def test_breaker_tightens_what_the_general_search_leaves_open():
    draft, engines = (
        dg.Draft(random_rows(random.Random(0), "one sum", 200, 9, 999), breaker=True),
        shortcuts(),
    )
    general = Engines(threads=1, memory=64, engine="native")
    first = general.best_play(draft, Clock().at_most(nodes=200))
    job = breaker_jobs.SecondOpinion(first, Clock().at_most(nodes=20_000), engines._part_search)
    job.run()
    assert first.lower <= job.result().lower <= job.result().upper < first.upper
