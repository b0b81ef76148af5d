"""Solves drafts with any installed build, each in a process of its own, to compare them fairly.

Run as a script, this is that process. It uses only the released interface.
"""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import NamedTuple

import draftgame as dg


class Solved(NamedTuple):
    lower: float
    upper: float
    proven: bool
    nodes: int
    seconds: float

    def __str__(self) -> str:
        if self.proven:
            return f"{self.lower:g} in {self.seconds:.2f} s"
        return f"{self.lower:g} to {self.upper:g} after {self.seconds:.0f} s"


class Build:
    def __init__(self, process: "subprocess.Popen[str]") -> None:
        self._process = process

    def solve(self, draft: dg.Draft, seconds: float | None, threads: int | None) -> Solved:
        """For a starting position under the default rules."""
        rows = [draft.pool.rows[draft.pool.index(name)] for name in draft.free]
        order = ["x" * (action == "ban") + side[0].upper() for side, action in draft.turns]
        cells = [[str(cell or 0) for cell in row] for row in rows]
        print(json.dumps([cells, order, seconds, threads]), file=self._process.stdin, flush=True)
        if not (answer := self._process.stdout and self._process.stdout.readline()):
            sys.exit(f"{self._process.args!r} gave no answer")
        return Solved(*json.loads(answer))


@contextmanager
def build(python: str | None = None) -> Iterator[Build]:
    """The draftgame that another Python has installed, or without one our own."""
    command = [python, "-I", __file__] if python else [sys.executable, __file__]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as process:
        yield Build(process)


def check_agreement(title: str, ours: Solved, theirs: Solved) -> None:
    if max(ours.lower, theirs.lower) > min(ours.upper, theirs.upper):
        sys.exit(f"the builds disagree on {title}: {ours}, against {theirs}")


def _serve() -> None:
    dg.solve(dg.Draft([[1, 2, 3], [3, 2, 1]]), engine="native")  # Loads the core before the clock.
    for line in sys.stdin:
        cells, order, limit, threads = json.loads(line)
        draft = dg.Draft([list(map(Decimal, row)) for row in cells], order)
        started = time.perf_counter()
        result = dg.solve(draft, time_limit=limit, threads=threads)
        seconds = time.perf_counter() - started
        bounds = [float(str(bound)) for bound in (result.lower, result.upper)]
        print(json.dumps([*bounds, result.proven, result.nodes, seconds]), flush=True)


if __name__ == "__main__":
    _serve()
