import json
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import pytest

from draftgame.batch.families import generate_rows
from draftgame.cli.main import main
from draftgame.model import exact_json


class Run(NamedTuple):
    status: int
    out: str
    err: str


class Shell:
    """Runs commands in an empty folder, and reads and writes their files."""

    def __init__(self, capture):
        self._capture = capture
        self.started = []

    def run(self, *arguments):
        status = main(list(map(str, arguments)))
        return Run(status, *self._capture.readouterr())

    def refusal(self, *arguments):
        status, out, err = self.run(*arguments)
        assert (status, out) == (2, "")
        (message,) = err.splitlines()
        return message

    def start(self, *arguments, **options):
        command = [sys.executable, "-m", "draftgame", *map(str, arguments)]
        self.started.append(subprocess.Popen(command, stderr=subprocess.PIPE, **options))
        return self.started[-1]

    def drafts(self, count, name="in.jsonl", seed=0, hard=()):
        """Writes tiny drafts. The `hard` lines are too big to prove while a test waits."""
        pools = [
            generate_rows("dense", *((60, 14) if line in hard else (4, 2)), seed, index=line)
            for line in range(1, count + 1)
        ]
        Path(name).write_text("".join(json.dumps({"rows": rows}) + "\n" for rows in pools))
        return pools

    def records(self, name="out.jsonl"):
        """The whole records so far, in the input's order."""
        lines = Path(name).read_text().split("\n")[:-1] if Path(name).exists() else []
        return sorted(map(exact_json.loads, lines), key=lambda record: record["input_line"])

    def numbers(self):
        return [record["input_line"] for record in self.records()]

    def until(self, condition):
        deadline = time.monotonic() + 60
        while not (found := condition()):
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.02)
        return found


@pytest.fixture
def shell(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shell = Shell(capsys)
    yield shell
    for process in shell.started:
        with process:
            process.kill()
