from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import draftgame as dg
from draftgame.report import layout, tables
from draftgame.report.wording import headline, progress_line, ranking_headline

ROWS = {"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}
TIMES = dg.Pool({"Fast": [Decimal("61.5")], "Slow": [130]}, timed=True)


@pytest.mark.parametrize(
    ("draft", "start"),
    [
        (dg.Draft(ROWS), "Alice should take X; she leads by 3"),
        (dg.Draft(ROWS, first="bob"), "Bob should take X; he leads by 3"),
        (dg.Draft(ROWS, taken="X"), "Bob should take Y; Alice leads by 3"),
        (dg.Draft({"X": [2], "Y": [2]}), "Alice should take X; it is a tie"),
        (dg.Draft({"X": [9], "Y": [2]}, "xA B"), "Alice should ban X; Bob leads by 2"),
        (dg.Draft({"X": [1, 9]}, commit=True), "Alice should take X for t2; she leads by 9"),
        (dg.Draft({"X": [0]}, commit=True), "Alice should take X for the bench; it is a tie"),
        (dg.Draft({"X": [9], "Y": [2]}, breaker=True), "Alice should take X; she totals 9"),
        (
            dg.Draft({"X": [9], "Y": [2]}, first="bob", breaker=True, commit=True),
            "Bob should take X; Alice totals 2",
        ),
        (
            dg.Draft({"X": [-2], "Y": [None]}, must_fill=True),
            "Alice should take X; she leads by filling 1 more slot (score -2)",
        ),
        (dg.Draft(TIMES, minimize=True), "Alice should take Fast; she leads by 1:08.5"),
        (
            dg.Draft(TIMES, minimize=True, breaker=True),
            "Alice should take Fast; she fills 1 slot and totals 1:01.5",
        ),
        (
            dg.Draft({"X": [10**45 + 1], "Y": [0]}, first="bob"),
            f"Bob should take X; he leads by {10**45 + 1}",
        ),
    ],
)
def test_proven_headlines(draft, start):
    assert headline(dg.solve(draft)) == f"{start} with best play, proven."
    assert ranking_headline(dg.analyze(draft)).startswith(f"{start} with best play, proven.")


@pytest.mark.parametrize(
    ("taken", "text"), [("XYZ", "Alice wins by 3"), ("ZXY", "Alice wins by 2")]
)
def test_a_finished_draft_has_no_line(taken, text):
    draft = dg.Draft(ROWS, taken=list(taken))
    assert str(dg.analyze(draft)) == f"The draft is over: {text}."
    assert str(dg.solve(draft)).startswith(f"The draft is over: {text}.")
    assert "Turn" not in str(dg.solve(draft))


@pytest.mark.parametrize(
    ("lower", "upper", "text"),
    [
        (-1, 7, "she leads by about 3. Not proven: the score is between -1 and 7."),
        (3, 3, "she leads by 3. That score is proven, but the line of play is not."),
        (None, None, "she leads by about 3. Not proven: until the fill lead is, the score has no"),
    ],
)
def test_unproven_headlines(lower, upper, text):
    result = replace(dg.solve(dg.Draft(ROWS)), proven=False, lower=lower, upper=upper)
    assert headline(result).startswith(f"Alice should probably take X; {text}")
    assert "Expected play" in str(result)
    assert ("no bounds" if lower is None else f"{lower} to {upper}") in progress_line(result)


@pytest.mark.parametrize("first", ["alice", "bob"])
@pytest.mark.parametrize(("hope", "proven"), [(3, True), (4, False)])
def test_the_best_pick_is_proven_only_when_no_other_can_beat_it(first, hope, proven):
    ranking = dg.analyze(dg.Draft(ROWS, first=first))
    lower, upper = (0, hope) if first == "alice" else (-hope, 0)
    doubtful = replace(ranking[2], proven=False, lower=lower, upper=upper)
    ranking = replace(ranking, picks=(*ranking[:2], doubtful))
    assert ranking_headline(ranking).endswith("best play, proven.") == proven
    assert f"{lower} to {upper}" in str(ranking)


def test_a_ranking_of_some_picks_does_not_claim_the_best():
    assert str(dg.analyze(dg.Draft(ROWS), agents=["Y", "Z"])).startswith("Among the 2 picks valued")


def test_costs_are_for_the_side_to_move():
    rows = [line.split() for line in str(dg.analyze(dg.Draft(ROWS, first="bob"))).splitlines()]
    assert rows[3:5] == [["X", "t2", "7", "-3", "-"], ["Y", "t1", "5", "-2", "1"]]


def test_a_lost_slot_is_a_cost_of_its_own():
    text = str(dg.analyze(dg.Draft({"X": [-2], "Y": [None]}, must_fill=True)))
    assert text.splitlines()[-1].split() == ["Y", "-", "-1", "2", "2", "slots"]


def test_sides_may_have_other_names():
    text = headline(dg.solve(dg.Draft(ROWS)), ("Red", "Blue"))
    assert text.startswith("Red should take X; Red leads by 3")


def test_long_lines_benches_and_rankings_are_cut():
    draft = dg.Draft([[9], [5]] + [[0]] * 198)
    text = str(dg.solve(draft))
    assert text.count("... and 94 more") == 2
    assert text.endswith("... and 198 more turns, adding nobody to a lineup")
    assert str(dg.analyze(draft)).endswith("... and 175 more")


def test_repeated_slots_are_one_kind_only_if_their_cells_agree():
    pool = dg.Pool([[1, 2]], tasks=["t1", "t2"], slots="t1:2,t2")
    assert tables.slot_kinds(pool) == ["t1", "t1", "t2"]
    assert tables.slot_kinds(dg.Pool([[1, 2]])) == ["t1", "t2"]


def test_numbers_line_up_and_are_never_rounded():
    pool, long = dg.Pool([[1]]), Decimal("0.123456789012345")
    assert tables.number_column(pool, [3, Decimal("2.25"), None]) == ["3.00", "2.25", ""]
    assert tables.number_column(pool, [3, long]) == ["3", str(long)]


def test_wide_letters_keep_columns_straight():
    assert layout.table([["名前", "1"], ["abcd", "2"]]) == "名前  1\nabcd  2"


@given(st.text(st.sampled_from("a\x1b\x07\x9b\r\n\u202e\u2028\ud800[]"), min_size=1))
def test_no_name_reaches_the_terminal_as_a_control(name):
    draft = dg.Draft({name: [2], "other": [1]})
    for text in (str(dg.solve(draft)), str(dg.analyze(draft)), progress_line(dg.solve(draft))):
        assert text.replace("\n", "").isprintable()
    assert len(str(dg.solve(draft)).splitlines()) == 9
