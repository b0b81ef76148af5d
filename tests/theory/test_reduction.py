import random
import shutil
import subprocess
from collections import Counter
from contextlib import suppress
from itertools import chain

import pytest
from hypothesis import given
from hypothesis import strategies as st
from minimax import score

import draftgame as dg
from draftgame import theory
from draftgame.engines.clock import Clock
from draftgame.files.formats.qdimacs import parse_qdimacs
from draftgame.theory import Formula
from draftgame.theory.forced_play import forced_game
from draftgame.theory.normal_form import normal_form
from draftgame.theory.threshold_search import ThresholdSearch

PREFIX = [("exists", 1), ("forall", 2), ("exists", 3), ("forall", 4)]
EXAMPLE = Formula(PREFIX, [[1, 3, -4], [-1, 2, -3], [-2, 3, 4], [1, 2, 4]])


def unsatisfied(prefix, clauses):
    """How many clauses Falsifier can leave false, by trying every assignment."""
    if not prefix:
        return len(clauses)
    (quantifier, variable), *rest = prefix
    best = min if quantifier == "exists" else max
    return best(
        unsatisfied(rest, [clause for clause in clauses if literal not in clause])
        for literal in (variable, -variable)
    )


def is_true(formula):
    return unsatisfied(formula.prefix, formula.clauses) == 0


def any_formula(rng, variables, clauses, lengths):
    order = rng.sample(range(1, variables + 1), variables)
    prefix = [(rng.choice(["exists", "exists", "forall"]), v) for v in order if rng.random() < 0.9]
    literals = [*order, *(-variable for variable in order)]
    return Formula(prefix, [rng.choices(literals, k=rng.choice(lengths)) for _ in range(clauses)])


def formula_in_the_papers_form(rng, variables):
    literals = [sign * v for v in range(1, variables + 1) for sign in (1, 1, -1)]
    rng.shuffle(literals)
    clauses = []
    while literals:
        clauses.append([literals.pop() for _ in range(min(len(literals), rng.choice([2, 3, 3])))])
    return Formula([(("forall", "exists")[v % 2], v) for v in range(1, variables + 1)], clauses)


def qdimacs(formula):
    variables = max((variable for _, variable in formula.prefix), default=0)
    lines = [
        f"{'e' if kind == 'exists' else 'a'} {variable} 0" for kind, variable in formula.prefix
    ]
    lines += [" ".join(map(str, [*clause, 0])) for clause in formula.clauses]
    return "\n".join([f"p cnf {variables} {len(formula.clauses)}", *lines, ""])


def decided(formula):
    return theory.decide(theory.reduce_formula(formula))


def test_the_example_is_true_and_has_the_papers_sizes():
    reduction = theory.reduce_formula(EXAMPLE)
    assert reduction.formula == EXAMPLE
    assert (len(reduction.pool), len(reduction.pool.slots)) == (2 + 8 + 32, 2 + 4 + 12)
    assert max(map(max, reduction.pool.rows)) == 5**28
    assert all(sum(map(bool, row)) <= 2 for row in reduction.pool.rows)
    assert theory.decide(reduction).score == reduction.threshold == 5**28 - 5**27


def test_the_proses_gadget_scores_one_less_than_the_figures():
    # The slip shows when C_j is the later of the two clauses where a variable is positive.
    reduction = theory.reduce_formula(Formula(PREFIX, EXAMPLE.clauses[::-1]))
    assert theory.decide(reduction).score == reduction.threshold
    rows = {
        name: [0 if cell == 1 and name in ("notY1b", "notY2b") else cell for cell in row]
        for name, row in zip(reduction.pool.names, reduction.pool.rows, strict=True)
    }
    prose = theory.Reduction(formula=EXAMPLE, pool=dg.Pool(rows), threshold=reduction.threshold)
    assert theory.decide(prose).score == reduction.threshold - 1


def test_a_mixed_choice_leaves_the_papers_next_pair_unforced():
    pool = theory.reduce_formula(EXAMPLE).pool
    draft = dg.Draft(pool, taken=[*pool.names[:10], "X1", "notX1"])
    assert theory.dominating_pair(draft.pick("X1a").pick("notX1a")) == ("X1b", "notX1b")
    mixed = draft.pick("notX1a").pick("X1a")
    assert theory.dominating_agent(mixed) == "TA1"


def test_the_score_is_the_threshold_less_the_clauses_left_false():
    shortfalls = set()
    for seed in range(120):
        formula = formula_in_the_papers_form(random.Random(seed), 2 + 2 * (seed % 4))
        assert normal_form(formula) is formula
        decision, expected = decided(formula), unsatisfied(formula.prefix, formula.clauses)
        assert (decision.score, decision.true) == (decision.threshold - expected, expected == 0)
        shortfalls.add(expected)
    assert shortfalls >= {0, 1, 2}


def test_the_normal_form_is_the_papers_and_keeps_the_truth():
    truths = Counter()
    for seed in range(200):
        rng = random.Random(seed)
        formula = any_formula(rng, rng.randint(1, 4), rng.randint(0, 7), [0, *[1, 2, 2, 3, 5] * 6])
        normal = normal_form(formula)
        uses = Counter(chain.from_iterable(normal.clauses))
        quantifiers = [quantifier for quantifier, _ in normal.prefix]
        assert quantifiers == ["exists", "forall"] * (len(quantifiers) // 2)
        assert all((uses[variable], uses[-variable]) == (2, 1) for _, variable in normal.prefix)
        if len(quantifiers) <= 10:
            assert is_true(normal) == is_true(formula)
        assert decided(formula).true == is_true(formula)
        truths[is_true(formula)] += 1
    assert min(truths[True], truths[False]) > 40


def test_formulas_of_six_variables_agree_with_direct_evaluation():
    formulas = [any_formula(random.Random(seed), 6, 12, [3]) for seed in range(16)]
    decisions = list(map(decided, formulas))
    assert all(decision.proven for decision in decisions)
    assert [decision.true for decision in decisions] == list(map(is_true, formulas))
    assert {decision.true for decision in decisions} == {True, False}


@pytest.mark.skipif(not shutil.which("depqbf"), reason="depqbf is not installed")
def test_depqbf_agrees_on_formulas_and_on_their_normal_forms():
    truths = set()
    for seed in range(16):
        formula = any_formula(random.Random(seed), 6, 9, [2, 3, 4])
        truth = decided(formula).true
        for text in map(qdimacs, (formula, normal_form(formula))):
            run = subprocess.run(["depqbf"], input=text, text=True, capture_output=True, timeout=60)
            assert run.returncode == (10 if truth else 20)
        truths.add(truth)
    assert truths == {True, False}


@pytest.mark.parametrize(
    "clauses", [[[1, 2, -1], [1, 2, -2]], [[1, 2], [1, 2], [-1, -2]], [[1, 1, -2], [2, 2, -1]]]
)
def test_the_general_search_finds_the_same_score(clauses):
    reduction = theory.reduce_formula(Formula(PREFIX[:2], clauses))
    assert dg.solve(dg.Draft(reduction.pool)).score == theory.decide(reduction).score


@pytest.mark.parametrize(("clauses", "shortfall"), [([], 0), ([[]], 1)])
def test_formulas_without_variables_against_minimax(clauses, shortfall):
    reduction = theory.reduce_formula(Formula([], clauses))
    expected = reduction.threshold - shortfall
    assert score(reduction.pool.rows) == theory.decide(reduction).score == expected


def test_forced_play_bounds_minimax_on_any_steep_pool():
    exact = loose = 0
    for seed in range(150):
        rng = random.Random(seed)
        rows = []
        for level in range(4, 0, -1):
            for task in rng.sample(range(2), rng.randint(1, 2) if len(rows) < 5 else 1):
                rows.append([0] * 4)
                rows[-1][task], rows[-1][rng.choice([2, 3])] = 5**level, rng.choice([0, 1, 1])
        with suppress(dg.InputError):
            games = [forced_game(dg.Pool(rows), spent_go_to=side) for side in (1, 0)]
            low, high = searches = [ThresholdSearch(game, Clock(), 1) for game in games]
            for search in searches:
                search.run()
            assert low.lower <= score(rows) <= high.upper
            exact, loose = exact + (low.lower == high.upper), loose + (low.lower < high.upper)
    assert min(exact, loose) > 10


@pytest.mark.parametrize("rows", [[[5, 0], [4, 0], [0, 3]], [[5, 5]], [[25, 1], [0, 5]], [[0]]])
def test_a_pool_that_the_lemmas_do_not_force_is_refused(rows):
    with pytest.raises(dg.InputError, match="use solve"):
        theory.decide(theory.Reduction(formula=EXAMPLE, pool=dg.Pool(rows), threshold=0))


def test_with_no_time_the_bounds_still_hold():
    reduction = theory.reduce_formula(EXAMPLE)
    decision = theory.decide(reduction, time_limit=0)
    assert (decision.proven, decision.score, decision.true) == (False, None, None)
    assert decision.lower <= reduction.threshold <= decision.upper


def test_the_longest_prefix_is_decided_and_a_longer_one_refused():
    def chained(variables):
        prefix = [(("forall", "exists")[v % 2], v) for v in range(1, variables + 1)]
        pairs = [[[v, v, v + 1, v + 1], [-v, -v - 1]] for v in range(1, variables, 2)]
        return Formula(prefix, chain.from_iterable(pairs))

    decision = decided(chained(248))
    assert decision.threshold - decision.score == 124
    with pytest.raises(dg.InputError, match="the limit is 1,000"):
        theory.reduce_formula(chained(250))


def test_qdimacs_as_it_is_written():
    text = (
        "c note\r\np cnf 4 3\r\n\r\na 2 0\r\nc more\r\ne 3 4 0\r\n1 -2\r\n 3 0 0\r\n4 0\r\n%\r\n0"
    )
    prefix = [("exists", 1), ("forall", 2), ("exists", 3), ("exists", 4)]
    assert parse_qdimacs(text) == Formula(prefix, [[1, -2, 3], [], [4]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no formula"),
        ("name,A\nX,1", "line 1: expected 'p cnf"),
        ("p cnf 1 1\n1 x 0", "line 2: 'x' is not a literal"),
        ("p cnf 1 1\n2 0", "line 2: variable 2 is past"),
        ("p cnf 1 1\n1", "ends inside a clause"),
        ("p cnf 1 2\n1 0", "declares 2 clauses but has 1"),
        ("p cnf 1 1\ne 1 0\na 1 0\n1 0", "line 3: variable 1 is quantified twice"),
        ("p cnf 1 1\n1 0\ne 1 0", "line 3: a quantifier follows a clause"),
        ("p cnf 1 0\ne -1 0", "positive variables"),
        ("p cnf 1 0\ne 1", "and then 0"),
    ],
)
def test_bad_qdimacs_names_its_line(text, message):
    with pytest.raises(dg.InputError, match=message):
        parse_qdimacs(text)


@given(st.text("ea-012 \n%cx²", max_size=20))
def test_the_reader_raises_only_input_errors(text):
    with suppress(dg.InputError):
        assert len(parse_qdimacs("p cnf 2 1\n" + text).clauses) == 1


@pytest.mark.parametrize(
    "arguments", [([("some", 1)], []), ([("exists", 0)], []), ([], [[0]]), ([], [1]), ([1], [])]
)
def test_a_malformed_formula_is_refused(arguments):
    with pytest.raises(dg.InputError):
        Formula(*arguments)
