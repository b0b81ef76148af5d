import signal
import threading
from pathlib import Path

import pytest
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

import draftgame as dg
from draftgame.cli.opening import advisers
from draftgame.cli.options import SearchOptions
from draftgame.cli.output import warn
from draftgame.cli.terminal.completion import NameCompleter
from draftgame.files.saved.drafts import DraftFile, SavedDraft, load
from draftgame.live.saving import SoloDraft
from draftgame.model.position import NO_SLOT


def played(path="game.json"):
    return [move.agent for move in load(path).draft.history]


def solo(draft):
    saved = SavedDraft(draft)
    return SoloDraft(saved, None, DraftFile, advisers(SearchOptions())(saved), 10, "draft", warn)


def see(child, pattern):
    """Waits for text at the prompt, which paints only what changes unless it gets Ctrl-L."""
    import pexpect

    for _ in range(200):
        if child.expect([pattern, pexpect.TIMEOUT], timeout=0.2) == 0:
            return
        child.sendcontrol("l")
    pytest.fail(f"{pattern!r} never appeared in {child.before[-2000:]!r}")


def test_a_whole_draft_on_a_terminal(terminal):
    child = terminal("play league.csv --slots QB,RB --opponent bob --save game.json")
    see(child, "Alice should take Ada Quill")
    child.send("qu\r")
    child.expect("could be 'Ada Quill', 'Ben Quarry'")
    child.expect("picks>")
    child.send("gus\r")
    child.expect("2. Bob takes Ada Quill")
    child.expect("picks>")
    child.send("undo\r")
    child.expect("Took back Gus Spare, Ada Quill")
    child.expect("picks>")
    child.send("runn")
    see(child, "RB 20")
    child.send("\t")
    see(child, "picks> .*Cy Rünner")
    child.send("\r")
    child.expect("1. Alice takes Cy Rünner")
    see(child, "Alice should take Ben Quarry")
    child.send("best\r")
    child.expect("The draft is over: Bob wins by 3.75")
    child.expect("Alice gave away 14.25 in 1 turn")
    child.expect("Bob played perfectly")
    child.read()
    assert child.wait() == 0
    assert played() == ["Cy Rünner", "Ada Quill", "Ben Quarry", "Dee Rush"]


@pytest.mark.parametrize("killed", [False, True])
def test_the_prompt_does_not_wait_for_the_search_and_no_pick_is_lost(terminal, hard, killed):
    child = terminal(f"play {hard} --time inf --threads 1 --memory 16 --save game.json")
    child.expect("thinking")
    child.send("p17\r")
    child.expect("1. Alice takes p17")
    see(child, "Bob should probably take")
    if killed:
        child.kill(signal.SIGKILL)
    else:
        child.sendintr()
        child.expect("To resume: draftgame play game.json")
        child.read()
        assert child.wait() == 130
    assert played() == ["p17"]


def test_piped_turns_end_in_a_review(run):
    done = run("play three.csv", stdin="x6\nX4\nbest\nbest\nbest\nbest\n")
    assert done.status == 0
    assert "1. Alice takes X6. That costs 4; X4 was best." in done.out
    assert ["1", "Alice", "X6", "-2", "4", "X4"] in done.rows
    assert "Alice gave away 4 in 1 turn." in done.out
    (file,) = Path("data/draftgame").iterdir()
    assert load(file).draft.is_over
    assert not [thread for thread in threading.enumerate() if thread.name == "thinker"]


def test_resuming_keeps_the_opponent_and_the_undone_turns(run):
    run("play three.csv --opponent bob --save game.json", stdin="X4\nX5\nundo\n")
    assert played() == ["X4", "X1"]
    done = run("play game.json", stdin="redo\nquit\nX6\n")
    assert "The engine plays Bob." in done.out
    assert played()[:3] == ["X4", "X1", "X5"]
    assert len(played()) == 4


def test_a_finished_draft_reopens_for_review_and_undo(run):
    run("play two.csv --save game.json", stdin="Y\nX\nZ\n")
    done = run("play game.json", stdin="review\nundo\n")
    assert "Alice gave away 1 in 1 turn." in done.out
    assert played() == ["Y", "X"]


def test_further_turns_are_saved(run):
    run("play three.csv --save game.json --taken X1")
    run("play game.json --taken X2")
    assert played() == ["X1", "X2"]


def test_the_engine_can_take_over(run):
    done = run("play three.csv", stdin="help\ntop 2\nline\nteams\nreview\nengine both\n")
    assert "The draft is over: Alice wins by 2." in done.out
    assert done.out.count("played perfectly") == 2


def test_the_engine_replies_to_a_repeated_turn_and_takes_over_undone_ones(run):
    run("play three.csv --opponent bob --save game.json", stdin="X4\nundo\nX4\n")
    assert played() == ["X4", "X1"]
    assert "The draft is over" in run("play game.json", stdin="undo\nengine both\n").out


def test_bans_and_commit(run):
    done = run("play three.csv --commit --order xA,B,A", stdin="X4\nx1@t2\nbest\n")
    assert "1. Alice bans X4." in done.out
    assert "2. Bob takes X1 for T2." in done.out
    assert ["2", "Bob", "X1@T2", "5", "5", "X1@T1"] in done.rows


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("X1", "already taken"),
        ("X", "could be"),
        ("udno", "did you mean undo"),
        ("redo", "nothing to redo"),
        ("engine carol", "which side"),
        ("save three.csv", "already exists"),
    ],
)
def test_a_bad_piped_line_stops_before_the_next_is_misread(run, line, words):
    done = run("play three.csv --save game.json", stdin=f"X1\n{line}\nX2\n")
    assert done.status == 2
    assert "line 2" in done.err
    assert words in done.err
    assert played() == ["X1"]


def test_save_never_overwrites_another_file(run):
    Path("game.json").write_text("mine")
    assert run("play two.csv --save game.json").refused("already exists")
    assert Path("game.json").read_text() == "mine"


def test_nothing_is_saved_until_something_happens(run):
    assert run("play two.csv", stdin="quit\n").status == 0
    assert not Path("data").exists()


def test_when_another_program_changes_the_file_both_drafts_survive(capsys):
    start = SavedDraft(dg.Draft(dg.read_pool("two.csv")))
    record, other = solo(start.draft), DraftFile("game.json")
    record.save_as("game.json")
    other.save(other.load().advanced(start.draft.pick("Y")))
    record.play((0, NO_SLOT))
    assert (played(), played(record.file.path)) == (["Y"], ["X"])
    assert str(record.file.path) in capsys.readouterr().err


@pytest.mark.parametrize("rules", [{}, {"minimize": True}, {"breaker": True}])
def test_costs_in_the_review_are_those_of_analyze(rules):
    draft = dg.Draft(dg.read_pool("three.csv"), "xB A B B A", **rules)
    expected = []
    while not draft.is_over:
        ranking = dg.analyze(draft)
        expected.append(abs(ranking[0].score - ranking[-1].score))
        draft = draft.pick(ranking[-1].agent)
    live = solo(draft)
    verdicts = live.adviser.review(live.saved, 10, lambda turn: None)
    assert any(expected)
    assert [verdict.cost.score for verdict in verdicts] == expected
    assert all(verdict.proven for verdict in verdicts)


def test_an_unproven_review_says_so(run, hard):
    done = run(f"play {hard} --time 0.02 --threads 1", stdin="p1\np2\nreview\n")
    assert "~ marks an estimate" in done.out
    assert "perfectly" not in done.out


def completions(draft, text):
    completer = NameCompleter(solo(draft))
    return [item.text for item in completer.get_completions(Document(text), CompleteEvent())]


def test_completion_offers_free_names_then_commands():
    pool = dg.read_pool("league.csv")
    assert completions(dg.Draft(pool), "qu") == ["Ada Quill", "Ben Quarry", "quit"]
    assert completions(dg.Draft(pool, taken="Ada Quill"), "qua") == ["Ben Quarry"]
    assert completions(dg.Draft(pool, taken="Ada Quill"), "ada") == []
    assert completions(dg.Draft({"Undo": [1]}), "und") == ["pick Undo", "undo"]


def test_completion_offers_only_open_slots():
    draft = dg.Draft(dg.read_pool("two.csv"), commit=True, alice="Z@Attack")
    assert completions(draft, "X@") == ["Defence", "bench"]
