"""Locks, looping links and missing native modules end in an answer or in one message."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import draftgame as dg
from draftgame.files.saved import store
from draftgame.files.saved.drafts import DraftFile, SavedDraft

SAVED = SavedDraft(dg.Draft([[4, 7], [5, 5], [0, 4]]))


def test_a_held_lock_refuses_a_save_and_leaves_the_file(monkeypatch):
    monkeypatch.setattr(store, "_LOCK_SECONDS", 0.05)
    file = DraftFile("draft.json")
    file.save(SAVED)
    with store._locked(file.path), pytest.raises(dg.InputError, match="has locked"):
        file.save(SAVED.after((0, -1)))
    assert file.load().played == ()
    file.save(SAVED.after((0, -1)))
    assert file.load().played == ((0, -1),)


def test_another_programs_lock_on_the_folder_holds_nothing_up():
    fcntl = pytest.importorskip("fcntl")
    command = [sys.executable, "-m", "draftgame", "play", "two.csv", "--save", "draft.json"]
    folder = os.open(".", os.O_RDONLY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        subprocess.run(command, input=b"X\n", capture_output=True, check=True, timeout=60)
    finally:
        os.close(folder)
    assert DraftFile("draft.json").load().played == ((0, -1),)


@pytest.mark.parametrize(
    "command",
    [
        "play two.csv --save loop.json",
        "play loop.json",
        "serve two.csv --no-browser --port 0 --save loop.json",
        "solve two.csv --output loop.json",
        "solve loop.json",
    ],
)
def test_a_link_to_itself_gets_one_message(run, command):
    Path("loop.json").symlink_to("loop.json")
    done = run(command)
    assert done.status == 2
    assert "loop.json" in done.err.splitlines()[-1]


@pytest.mark.parametrize(
    ("command", "status", "said"),
    [
        ("solve two.csv", 0, "leads by 3 with best play, proven"),
        ("analyze three.csv", 0, "leads by 2 with best play, proven"),
        ("split league.csv", 0, "proven"),
        ("advise league.csv --teams 3 --picks 2 --slots RB,WR", 2, ""),
    ],
)
def test_without_native_modules(command, status, said):
    names = [f"draftgame.{name}" for name in ("_core", "_core_avx2", "_split", "_league")]
    program = f"import sys; sys.modules |= dict.fromkeys({names}); import draftgame.cli.main as m"
    done = subprocess.run(
        [sys.executable, "-c", f"{program}; sys.exit(m.main())", *command.split()],
        capture_output=True,
        text=True,
    )
    assert (done.returncode, said in done.stdout) == (status, True)
    assert all(line.startswith(("note: ", "error: ")) for line in done.stderr.splitlines())
    assert done.stderr.count("reinstall draftgame") == 1
