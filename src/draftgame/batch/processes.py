"""Workers that are processes on this machine.

The standard pools will not do: when one of their processes dies they lose or fail every job, they
cannot end a running one, and their processes outlive a killed parent.
"""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, cast

from draftgame.batch.records import Line, Settings, Solved, solve_chunk
from draftgame.model.errors import InputError

_MOST_FAILED_STARTS = 3
_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class _Worker:
    """A process, and a thread that posts each of its answers, and then `None` when it dies."""

    def __init__(self, answers: "SimpleQueue[tuple[_Worker, Solved | None]]") -> None:
        self.lines: list[Line] = []
        self.came_up = False
        try:
            # In a group of its own it does not get Ctrl-C, which is the parent's to handle.
            self._process = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise InputError(f"cannot start a worker: {error.strerror}; use fewer") from None
        self._requests = cast("IO[bytes]", self._process.stdin)
        threading.Thread(target=self._listen, args=[answers], daemon=True).start()

    def start_on(self, lines: list[Line], settings: Settings) -> None:
        self.lines = lines
        with suppress(OSError):  # The listener will report that the process is dead.
            _send((lines, settings), self._requests)

    def end(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._requests.close()

    def _listen(self, answers: "SimpleQueue[tuple[_Worker, Solved | None]]") -> None:
        with suppress(Exception), cast("IO[bytes]", self._process.stdout) as stream:
            self.came_up = pickle.load(stream)
            while True:
                answers.put((self, pickle.load(stream)))
        answers.put((self, None))


class Processes:
    """Up to `count` processes, started as work comes and replaced if they die."""

    def __init__(self, count: int, settings: Settings) -> None:
        self._count, self._settings = count, settings
        self._workers: list[_Worker] = []
        self._answers: SimpleQueue[tuple[_Worker, Solved | None]] = SimpleQueue()
        self._failed_starts = 0

    @property
    def room(self) -> int:
        return self._count - sum(bool(worker.lines) for worker in self._workers)

    def submit(self, lines: list[Line]) -> None:
        worker = next((worker for worker in self._workers if not worker.lines), None)
        if worker is None:
            self._workers.append(worker := _Worker(self._answers))
        worker.start_on(lines, self._settings)

    def collect(self, patience: float) -> list[tuple[list[Line], Solved | None]]:
        try:
            worker, solved = self._answers.get(timeout=patience)
        except Empty:
            return []
        if solved is None:
            worker.end()
            self._workers.remove(worker)
        self._failed_starts = 0 if worker.came_up else self._failed_starts + 1
        if self._failed_starts >= _MOST_FAILED_STARTS:
            # That is no fault of the lines, which must not get error records for it.
            raise InputError("the workers die as they start; free some memory, and rerun")
        lines, worker.lines = worker.lines, []
        return [(lines, solved)] if lines else []

    def close(self) -> None:
        for worker in self._workers:
            worker.end()


def serve() -> None:
    """A worker's whole life: chunks on standard input, records on standard output."""
    requests: SimpleQueue[Any] = SimpleQueue()

    def read_requests() -> None:
        # The pipe closes when the parent ends, however it ends, and no search may outlive it.
        with suppress(Exception), open(0, "rb") as stream:
            while True:
                requests.put(pickle.load(stream))
        os._exit(0)

    threading.Thread(target=read_requests, daemon=True).start()
    try:
        _send(True, sys.stdout.buffer)
        while True:
            _send(solve_chunk(*requests.get()), sys.stdout.buffer)
    except (BrokenPipeError, KeyboardInterrupt):
        os._exit(0)


def _send(message: object, stream: IO[bytes]) -> None:
    pickle.dump(message, stream)
    stream.flush()
