"""The hypergraph, checked by playing Maker-Breaker on it."""

import json
from decimal import Decimal
from functools import cache
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from minimax import Minimax

from draftgame import Draft, InputError
from draftgame.cli.main import main
from draftgame.theory.hypergraph import Hypergraph, maker_breaker_hypergraph

EXAMPLE = {"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}
VERSION_1 = Path(__file__).parent / "fixtures" / "hypergraph-v1.json"


def maker_wins(graph):
    """The Maker-Breaker game by its definition."""

    @cache
    def wins(maker, free, makers_turn):
        if any(maker.issuperset(edge) for edge in graph.edges):
            return True
        if makers_turn:
            return any(wins(maker | {vertex}, free - {vertex}, False) for vertex in free)
        return bool(free) and all(wins(maker, free - {vertex}, True) for vertex in free)

    return wins(frozenset(), frozenset(range(len(graph.vertices))), graph.first == "maker")


@settings(max_examples=150)
@given(
    st.lists(
        st.lists(st.none() | st.integers(-1, 9), min_size=3, max_size=3), min_size=2, max_size=8
    ),
    st.sets(st.sampled_from(["breaker", "must_fill", "minimize"])),
    st.sampled_from([{}, {"taken": [0]}, {"taken": [1, 0]}, {"bob": [1]}, {"exclude": [0]}]),
)
def test_maker_wins_exactly_if_alice_reaches_the_threshold(rows, rule_names, position):
    rules = dict.fromkeys(rule_names, True)
    game = Minimax(rows, **rules)
    outcome = game.value(game.start(**position))
    for threshold in (outcome[1] - 1, outcome[1], outcome[1] + Decimal("0.5")):
        graph = maker_breaker_hypergraph(Draft(rows, **rules, **position), threshold)
        assert maker_wins(graph) == graph.maker_wins == (outcome >= (0, threshold))


@given(st.data(), st.integers(1, 7), st.sampled_from(["maker", "breaker"]))
def test_play_is_right_on_any_hypergraph_of_halves(data, count, first):
    halves = combinations(range(count), (count + (first == "maker")) // 2)
    edges = tuple(edge for edge in halves if data.draw(st.booleans()))
    graph = Hypergraph(threshold=0, first=first, vertices=tuple("abcdefg"[:count]), edges=edges)
    assert graph.maker_wins == maker_wins(graph)


def test_the_threshold_is_exact():
    draft = Draft([[10**45 + 1], [0.1]])
    score = Decimal(f"{10**45}.9")
    assert maker_breaker_hypergraph(draft, score).maker_wins
    assert not maker_breaker_hypergraph(draft, f"{score}0001").maker_wins


@pytest.mark.parametrize(
    ("draft", "threshold", "message"),
    [
        (Draft(EXAMPLE), "high", "the threshold: 'high' is not a number"),
        (Draft(EXAMPLE), "nan", "not a finite number"),
        (Draft(EXAMPLE, "snake"), 0, "alternating"),
        (Draft(EXAMPLE, "A xB A"), 0, "bans"),
        (Draft(EXAMPLE, picks=1), 0, "until the pool is empty"),
        (Draft(EXAMPLE, commit=True), 0, "commit"),
        (Draft([[1]] * 21), 0, "limited to 20 free agents, and this position has 21"),
        (Draft([[1] * 50] * 20), 0, "fewer agents or slots"),
    ],
)
def test_refusals(draft, threshold, message):
    with pytest.raises(InputError, match=message):
        maker_breaker_hypergraph(draft, threshold)


@pytest.fixture
def pool_file(tmp_path):
    path = tmp_path / "pool.csv"
    path.write_text("name,Attack,Defence\nX,4,7\nY,5,5\nZ,0,4\n")
    return str(path)


def test_command_writes_format_version_1(pool_file, tmp_path, capsys):
    target = tmp_path / "graph.json"
    assert main(["hypergraph", pool_file, "--threshold", "3", "--output", str(target)]) == 0
    assert capsys.readouterr().out.startswith("Maker wins: Alice can force a score of at least 3.")
    assert main(["hypergraph", pool_file, "--threshold", "3", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed == json.loads(target.read_text()) == json.loads(VERSION_1.read_text())


def test_command_lists_the_edges(pool_file, capsys):
    assert main(["hypergraph", pool_file, "--threshold", "-2.5", "--first", "bob"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "Breaker wins: Alice cannot force a score of at least -2.5."
    assert lines[-1].split() == ["1", "X"]


@pytest.mark.parametrize("flags", [[], ["--threshold", "x"], ["--threshold", "1", "--commit"]])
def test_command_refuses_and_leaves_the_output_alone(pool_file, flags, tmp_path, capsys):
    target = tmp_path / "graph.json"
    target.write_text("mine")
    assert main(["hypergraph", pool_file, "--output", str(target), *flags]) == 2
    assert (capsys.readouterr().out, target.read_text()) == ("", "mine")
