import io
import os
import random
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from draftgame.cli.main import main
from draftgame.model import exact_json

POOLS = {
    "two.csv": "name,Attack,Defence\nX,4,7\nY,5,5\nZ,0,4\n",
    "three.csv": "name,T1,T2,T3\nX1,5,0,0\nX2,0,5,0\nX3,0,0,5\nX4,4,4,4\nX5,0,3,3\nX6,3,0,0\n",
    "league.csv": (
        "name,position,points\nAda Quill,QB,30.5\nBen Quarry,QB,22\nCy Rünner,RB,20\n"
        "Dee Rush,RB,15.25\nEd Wide,WR,18\nFlo Winger,WR,11\nGus Spare,WR,2\n"
    ),
}


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return exact_json.loads(self.out)

    @property
    def rows(self):
        return [line.split() for line in self.out.splitlines()]

    def refused(self, *words):
        """Whether this is one message with these words, status 2, and nothing else."""
        (message,) = self.err.splitlines()
        assert (self.status, self.out) == (2, "")
        return message.startswith("error: ") and all(word in message for word in words)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """A working folder with the small pools in it, and a drafts folder of its own."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    for name, text in POOLS.items():
        Path(name).write_text(text, encoding="utf-8")
    return tmp_path


@pytest.fixture
def hard():
    """A pool that no engine proves while a test waits."""
    generator = random.Random(1)
    rows = [[f"p{n}", *(generator.randrange(1, 1000) for _ in range(14))] for n in range(60)]
    header = ["name", *(f"task{n}" for n in range(14))]
    Path("hard.csv").write_text("\n".join(",".join(map(str, row)) for row in [header, *rows]))
    return "hard.csv"


@pytest.fixture
def run(capsys, monkeypatch):
    """Runs a command in this process. The first argument is split at spaces."""

    def run(command, *more, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode()), "utf-8"))
        status = main([*command.split(), *more])
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def terminal():
    """Starts a command on a pseudo-terminal."""
    if os.name != "posix":
        pytest.skip("no pseudo-terminals here")
    import pexpect

    children = []

    def terminal(command):
        settings = {"TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1", "PYTHONUTF8": "1"}
        child = pexpect.spawn(
            sys.executable,
            ["-m", "draftgame", *command.split()],
            env=os.environ | settings,
            encoding="utf-8",
            dimensions=(50, 160),
            timeout=60,
        )
        children.append(child)
        return child

    yield terminal
    for child in children:
        child.close(force=True)
