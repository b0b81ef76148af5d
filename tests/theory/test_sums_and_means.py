"""Sums and thermographs against plain minimax, and against the definition of cooling."""

import json
from decimal import Decimal
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from minimax import Minimax

from draftgame import Draft, InputError, Pool, solve
from draftgame.cli.main import main
from draftgame.engines.one_trick.task import ERROR, PRECISION, Task, mean_and_temperature
from draftgame.model.draft import position_of
from draftgame.theory import solve_one_trick
from draftgame.theory.sums import copies, sum_of
from draftgame.theory.thermography import thermograph

EXAMPLE = {"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}


def pools(most_agents, least_agents=1):
    cells = st.none() | st.integers(-1, 9) | st.sampled_from([Decimal("2.5"), 10**30])
    return st.integers(1, 3).flatmap(
        lambda tasks: st.lists(
            st.lists(cells, min_size=tasks, max_size=tasks),
            min_size=least_agents,
            max_size=most_agents,
        )
    )


@st.composite
def positions(draw, most_free):
    """Rows, and the keepers of each side."""
    alice, bob = draw(st.integers(0, 2)), draw(st.integers(0, 1))
    rows = draw(pools(most_free + alice + bob, 1 + alice + bob))
    return rows, {"alice": range(alice), "bob": range(alice, alice + bob)}


def minimax_outcome(draft):
    """Plain minimax on a draft with no turn played."""
    game = Minimax(draft.pool.rows, map(str, draft.turns), **vars(draft.rules))
    alice, bob = (
        [(agent, None if slot < 0 else slot) for agent, slot in position_of(draft).keepers[side]]
        for side in (0, 1)
    )
    return game.value(game.start(alice, bob, exclude=position_of(draft).excluded))


def outcome_of_separate_games(games, starts, first):
    """The sum by its definition: a move in any one game, and the outcomes added at the end."""

    @cache
    def value(parts, turn):
        outcomes = []
        for place, (game, part) in enumerate(zip(games, parts, strict=True)):
            position = (*part[:3], turn)
            for agent in part[0]:
                for slot in game.placements(position, agent):
                    after = (*game.play(position, agent, slot)[:3], 0)
                    outcomes.append(value((*parts[:place], after, *parts[place + 1 :]), 1 - turn))
        if outcomes:
            return min(outcomes) if turn else max(outcomes)
        return tuple(map(sum, zip(*map(lambda g, p: g.value(p), games, parts), strict=True)))

    return value(tuple(starts), int(first == "bob"))


def cooled_scores(rows, keepers, tax, breaker):
    """Cooling by its definition, with every move tried and a bisection for each mast."""
    game = Minimax(rows, "AB", breaker=breaker)

    def taxed(position, amount):
        return (
            max(cooled(after(position, 0, agent), amount)[1] for agent in position[0]) - amount,
            min(cooled(after(position, 1, agent), amount)[0] for agent in position[0]) + amount,
        )

    def after(position, turn, agent):
        return (*game.play((*position[:3], turn), agent)[:3], 0)

    @cache
    def temperature(position):
        # In steps of 2**-6, which is finer than any corner of so small a game.
        low, high = 0, 64 * 64
        while low < high:
            middle = (low + high) // 2
            alice, bob = taxed(position, Fraction(middle, 64))
            low, high = (middle + 1, high) if alice > bob else (low, middle)
        return Fraction(low, 64)

    @cache
    def cooled(position, amount):
        if not position[0]:
            return (game.value(position)[1],) * 2
        return taxed(position, min(amount, temperature(position)))

    start = game.start(**keepers)
    return cooled(start, tax), temperature(start)


@settings(max_examples=60)
@given(
    positions(2),
    positions(2),
    st.sampled_from(["alice", "bob"]),
    st.sets(st.sampled_from(["breaker", "must_fill", "minimize"])),
)
def test_a_sum_plays_as_its_parts_side_by_side(one, other, first, rule_names):
    rules = dict.fromkeys(rule_names, True)
    games = [Minimax(rows, "AB", **rules) for rows, _ in (one, other)]
    starts = [games[0].start(**one[1]), games[1].start(**other[1])]
    total = sum_of(*(Draft(rows, **kept, **rules) for rows, kept in (one, other)), first=first)
    assert minimax_outcome(total) == outcome_of_separate_games(games, starts, first)


def test_a_sum_keeps_turns_played_bans_exclusions_and_commitments():
    rows = [[4, 7], [5, 5], [0, 4], [9, 9], [8, 8], [1, 2]]
    part = Draft(rows, "xB A B A B", commit=True, exclude=[3], taken=[4, (0, "t1"), (2, "bench")])
    total = copies(part, 2, first="bob")
    assert total.free == ("a2 (1)", "a6 (1)", "a2 (2)", "a6 (2)")
    assert total.teams["alice"].lineup == (("t1 (1)", "a1 (1)", 4), ("t1 (2)", "a1 (2)", 4))
    assert total.teams["bob"].bench == ("a3 (1)", "a3 (2)")
    game = Minimax(rows, "AB", commit=True)
    start = game.start(alice=[(0, 0)], bob=[2], exclude=[3, 4])
    assert minimax_outcome(total) == outcome_of_separate_games([game] * 2, [start] * 2, "bob")


def test_a_flex_slot_keeps_its_cheapest_task_in_a_sum():
    part = Draft(Pool([[3, 8]], slots="ANY"), picks="all", minimize=True)
    assert sum_of(part).pool.rows == ((3,),)


@settings(max_examples=40)
@given(pools(3))
def test_lemma_two_copies_of_a_starting_position_score_zero(rows):
    assert minimax_outcome(copies(Draft(rows), 2)) == (0, 0)


@given(pools(6))
def test_lemma_a_starting_position_has_mean_zero(rows):
    assert thermograph(Draft(rows)).mean == 0


@given(positions(5), st.booleans())
def test_walls_start_at_the_minimax_scores(position, breaker):
    rows, keepers = position
    drafts = [Draft(rows, first=side, breaker=breaker, **keepers) for side in ("alice", "bob")]
    graph = thermograph(drafts[0])
    assert graph == thermograph(drafts[1])
    assert [graph.alice_first, graph.bob_first] == [minimax_outcome(d)[1] for d in drafts]


@settings(max_examples=80)
@given(
    st.lists(st.lists(st.integers(0, 15), min_size=2, max_size=2), min_size=3, max_size=5),
    st.sampled_from([{"alice": [0]}, {"alice": [0], "bob": [1]}]),
    st.integers(0, 40).map(lambda quarters: Fraction(quarters, 4)),
    st.booleans(),
)
def test_walls_agree_with_the_definition_of_cooling(rows, keepers, tax, breaker):
    graph = thermograph(Draft(rows, breaker=breaker, **keepers))
    assert (graph.scores_at(tax), graph.temperature) == cooled_scores(rows, keepers, tax, breaker)


@settings(max_examples=40)
@given(positions(2), st.booleans())
def test_the_score_of_n_copies_is_within_the_temperature_of_n_means(position, breaker):
    draft = Draft(position[0], breaker=breaker, **position[1])
    graph = thermograph(draft)
    for n in (1, 2, 3):
        excess = minimax_outcome(copies(draft, n))[1] - n * Fraction(graph.mean)
        assert 0 <= excess <= graph.temperature


@settings(max_examples=40)
@given(positions(3), positions(3))
def test_means_add_and_a_sum_is_no_hotter_than_its_parts(one, other):
    drafts = [Draft(rows, **keepers) for rows, keepers in (one, other)]
    parts, total = list(map(thermograph, drafts)), thermograph(sum_of(*drafts))
    assert total.mean == sum(Fraction(part.mean) for part in parts)
    assert total.temperature <= max(part.temperature for part in parts)


def test_the_score_per_copy_tends_to_the_mean():
    draft = Draft([[20], [11], [5], [2]], alice=[0])
    graph = thermograph(draft)
    assert (graph.mean, graph.temperature) == (13, 4)
    assert 13 <= Fraction(solve_one_trick(copies(draft, 16)).score, 16) <= 13 + Fraction(4, 16)


@given(st.lists(st.integers(1, 60), min_size=1, max_size=7), st.integers(0, 30), st.integers(0, 70))
def test_one_trick_formulas_agree_with_thermography(weights, alice, bob):
    graph = thermograph(Draft([[cell] for cell in (alice, bob, *weights)], alice=[0], bob=[1]))
    mean, temperature = mean_and_temperature(Task(sorted(weights, reverse=True), 0, (alice, bob)))
    assert abs(mean - (Fraction(graph.mean) - alice + bob) * 2**PRECISION) <= ERROR
    assert abs(temperature - Fraction(graph.temperature) * 2**PRECISION) <= ERROR


def test_dead_agents_do_not_count_towards_the_limit():
    graph = thermograph(Draft([[9], [8], [12]] + [[1]] * 50, alice=[0], bob=[1]))
    assert (graph.mean, graph.temperature) == (Decimal("0.5"), Decimal("3.5"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sum_of(), "at least one"),
        (lambda: sum_of(EXAMPLE), "needs a Draft, not a dict"),
        (lambda: sum_of(Draft(EXAMPLE), Draft(EXAMPLE, breaker=True)), "different rules"),
        (lambda: sum_of(Draft(EXAMPLE, "snake")), "alternating"),
        (lambda: copies(Draft(EXAMPLE), 0), "from 1 up"),
        (lambda: copies(Draft(EXAMPLE), 10**12), "limit"),
        (lambda: thermograph(Draft(EXAMPLE, "xA B A")), "bans"),
        (lambda: thermograph(Draft(EXAMPLE, picks=1)), "leave 1 of the agents free"),
        (lambda: thermograph(Draft(EXAMPLE, commit=True)), "commit"),
        (lambda: thermograph(Draft(EXAMPLE, minimize=True)), "must-fill"),
        (lambda: thermograph(Draft([[n] for n in range(1, 14)])), "limited to 12"),
        (lambda: thermograph(Draft([[1] * 500] * 12)), "fewer agents or slots"),
        (lambda: thermograph(Draft(EXAMPLE)).scores_at(-1), "from 0 up"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.fixture
def pool_file(tmp_path):
    path = tmp_path / "pool.csv"
    path.write_text("name,Attack,Defence\nX,4,7\nY,5,5\nZ,0,4\n")
    return str(path)


def test_mean_command_as_json(pool_file, capsys):
    assert main(["mean", pool_file, "--taken", "X", "--copies", "3", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    position = Draft(EXAMPLE).pick("X")
    assert answer["mean"] == thermograph(position).mean
    assert answer["bob_first"] == solve(position).score
    assert [entry["score"] for entry in answer["copies"]] == [
        minimax_outcome(copies(position, n))[1] for n in (1, 2, 3)
    ]


def test_mean_command_in_words(pool_file, capsys):
    assert main(["mean", pool_file, "--copies", "2"]) == 0
    text = capsys.readouterr().out
    assert text.startswith("The mean is 0 and the temperature ")
    assert "3 if Alice moves first, and -3 if Bob does" in text
    assert "Per copy" in text


@pytest.mark.parametrize("flags", [["--order", "snake"], ["--commit"], ["--copies", "1000"]])
def test_mean_command_refuses_with_one_message(pool_file, flags, capsys):
    assert main(["mean", pool_file, *flags]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
