import json
import os
import random
import signal
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest
from minimax import score

from draftgame.batch import processes
from draftgame.batch.journal import open_journal
from draftgame.batch.lines import open_lines
from draftgame.batch.records import Settings, as_records, solve_chunk
from draftgame.batch.sweep import Sweep

BATCH = ["batch", "in.jsonl", "--output", "out.jsonl", "--workers", "2"]
OUT = Path("out.jsonl")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and file locks")


class Inline:
    """Workers in this process. They finish in any order, and die on the `deadly` lines."""

    def __init__(self, deadly=(), solve=solve_chunk):
        self.chunks, self.deadly, self.solve = [], set(deadly), solve
        self.random = random.Random(0)

    @property
    def room(self):
        return 3 - len(self.chunks)

    def submit(self, lines):
        self.chunks.append(lines)

    def collect(self, patience):
        lines = self.chunks.pop(self.random.randrange(len(self.chunks)))
        dies = any(number in self.deadly for number, _ in lines)
        return [(lines, None if dies else self.solve(lines, Settings()))]


def sweep(workers=None):
    with (
        open_lines("in.jsonl") as reader,
        open_journal("out.jsonl", reader, Settings().mark) as journal,
    ):
        run = Sweep(reader, journal, Settings())
        run.run(workers or Inline(), lambda: None)
        return run.outcomes.total()


def workers_of(process):
    import psutil

    return psutil.Process(process.pid).children()


def test_every_line_gets_its_own_answer_and_bad_ones_do_not_abort(shell):
    pools = shell.drafts(60)
    lines = Path("in.jsonl").read_bytes().splitlines()
    Path("in.jsonl").write_bytes(b"\xef\xbb\xbf" + b"\r\n".join([*lines, b"", b"oops", lines[0]]))
    status, out, err = shell.run(*BATCH)
    assert (status, out) == (0, "")
    assert "62 records: 61 proven, 1 error." in err
    assert "line 62: the line is not JSON" in err
    assert shell.numbers() == [*range(1, 61), 62, 63]
    assert [r.get("score") for r in shell.records()] == [*map(score, pools), None, score(pools[0])]


def test_a_rerun_completes_a_file_that_was_cut_at_any_byte(shell):
    shell.drafts(3)
    sweep()
    whole = OUT.read_bytes()
    first = whole.index(b"\n")
    for cut in [*range(0, first, 17), *range(first - 1, first + 40, 2), len(whole) - 1, len(whole)]:
        OUT.write_bytes(whole[:cut])
        assert sweep() == 3 - whole[: cut + 1].count(b"\n")
        assert OUT.read_bytes().startswith(whole[: whole.rfind(b"\n", 0, cut) + 1])
        assert shell.numbers() == [1, 2, 3]


def test_a_rerun_drops_the_zeros_of_a_power_cut(shell):
    shell.drafts(3)
    sweep()
    OUT.write_bytes(OUT.read_bytes()[:-20] + bytes(500))
    assert (sweep(), shell.numbers()) == (1, [1, 2, 3])


def test_records_may_be_deleted_shuffled_and_reformatted_and_the_input_may_grow(shell):
    shell.drafts(40)
    sweep()
    kept = random.Random(0).sample(OUT.read_text().splitlines(), 25)
    OUT.write_text("\n".join(json.dumps(json.loads(text), sort_keys=True) for text in kept))
    pools = shell.drafts(50)
    assert sweep() == 25
    assert [record["score"] for record in shell.records()] == list(map(score, pools))


@pytest.mark.parametrize(
    ("change", "flags", "words"),
    [
        (lambda shell: shell.drafts(9, seed=1), [], "another input: line 1 of in.jsonl"),
        (lambda shell: shell.drafts(8), [], "another input: it has results for lines"),
        (lambda shell: shell.drafts(12, hard=[9]), [], "another input: line 9"),
        (lambda _: None, ["--values"], "--values"),
        (lambda _: None, ["--breaker"], "other rule flags"),
        (lambda _: OUT.write_text("my notes"), [], "not a result"),
        (lambda _: OUT.write_bytes(bytes(64)), [], "not a result"),
        (lambda _: OUT.write_text(Path("in.jsonl").read_text()), [], "not a result"),
        (lambda _: OUT.write_text(OUT.read_text() + "my notes"), [], "line 10 of out.jsonl"),
        (lambda _: OUT.write_text(OUT.read_text() * 2), [], "a second record"),
        (lambda _: OUT.write_text(OUT.read_text().replace('n": 1,', 'n": 2,')), [], "upgrade"),
    ],
)
def test_an_output_that_is_not_this_sweeps_is_left_untouched(shell, change, flags, words):
    shell.drafts(9)
    sweep()
    change(shell)
    before = OUT.read_bytes()
    assert words in shell.refusal(*BATCH, *flags)
    assert OUT.read_bytes() == before


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("missing.jsonl", "cannot read missing.jsonl"),
        ("in.jsonl --output no/such/folder", "cannot write"),
        ("in.jsonl --output in.jsonl", "not a result"),
        ("in.jsonl --workers 0", "--workers"),
        ("in.jsonl --workers 2 --scheduler tcp://127.0.0.1:0", "drop --workers"),
        ("in.jsonl --json", "add --output"),
        ("in.jsonl --order snak", "did you mean"),
        ("in.jsonl --memory 0", "memory"),
        ("wide.jsonl", "UTF-16"),
    ],
)
def test_bad_flags_and_files_get_one_message(shell, flags, words):
    shell.drafts(1)
    Path("wide.jsonl").write_text(Path("in.jsonl").read_text(), encoding="utf-16")
    assert words in shell.refusal("batch", *flags.split())


def test_only_the_line_that_kills_workers_gets_an_error(shell):
    shell.drafts(60)
    assert sweep(Inline(deadly=[30])) == 60
    assert [r["input_line"] for r in shell.records() if "error" in r] == [30]


def test_workers_that_cannot_start_spoil_no_line(shell, monkeypatch):
    shell.drafts(5)
    monkeypatch.setattr(processes, "_PROGRAM", "pass")
    assert "die as they start" in shell.refusal(*BATCH)
    assert shell.records() == []


def test_memory_does_not_grow_with_a_sweep_or_with_resuming_it(shell, monkeypatch):
    def unsolved(lines, settings):
        return as_records([(line, {"proven": True}) for line in lines], settings)

    def peak(count):
        OUT.unlink(missing_ok=True)
        Path("in.jsonl").write_bytes((b"x" * 100 + b"\n") * count)
        sweep(Inline(solve=unsolved))
        OUT.write_text("".join(OUT.read_text().splitlines(keepends=True)[::2]))
        tracemalloc.start()
        try:
            assert sweep(Inline(solve=unsolved)) == count // 2
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    monkeypatch.setattr("draftgame.batch.sweep._LARGEST_CHUNK", 20)
    assert peak(30_000) < peak(3_000) + 100_000


@posix_only
def test_each_record_is_written_while_the_pipe_is_still_open(shell):
    process = shell.start("batch", "--output", "out.jsonl", stdin=subprocess.PIPE, bufsize=0)
    for count in (1, 2):
        process.stdin.write(b'{"rows": [[2], [1]]}\n')
        shell.until(lambda count=count: len(shell.records()) == count)
    shell.drafts(1)
    assert "another batch is writing" in shell.refusal(*BATCH)
    process.communicate(timeout=60)
    assert process.returncode == 0


@posix_only
def test_a_killed_worker_is_replaced(shell):
    shell.drafts(6, hard=[2])
    process = shell.start(*BATCH[:-1], 1, "--time", 1)
    shell.until(shell.records)
    (worker,) = workers_of(process)
    worker.kill()
    assert process.wait(60) == 0
    assert [record["proven"] for record in shell.records()] == [True, False, *[True] * 4]


@posix_only
@pytest.mark.parametrize("ending", ["SIGINT", "SIGKILL"])
def test_an_ended_run_leaves_no_worker_and_resumes(shell, ending):
    import psutil

    def alive(worker):
        try:
            return worker.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    shell.drafts(20, hard=[5])
    process = shell.start(*BATCH, "--time", "inf")
    shell.until(lambda: len(shell.records()) >= 4)
    workers = workers_of(process)
    process.send_signal(getattr(signal, ending))
    _, err = process.communicate(timeout=60)
    assert b"Traceback" not in err
    assert process.returncode == (130 if ending == "SIGINT" else -9)
    shell.until(lambda: not any(map(alive, workers)))
    assert "19 proven, 1 unproven" in shell.run(*BATCH, "--time", 0.5).err
    assert shell.numbers() == list(range(1, 21))


@posix_only
def test_a_terminal_shows_a_progress_bar(shell):
    import pexpect

    shell.drafts(3, hard=[3])
    command = ["-m", "draftgame", *BATCH, "--time", "inf"]
    with pexpect.spawn(sys.executable, command, env={**os.environ, "TERM": "xterm"}) as terminal:
        terminal.expect("2 of 3 drafts", timeout=60)
        terminal.sendintr()
        terminal.expect("the same command resumes", timeout=60)
