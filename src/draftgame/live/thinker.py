"""The one thread that thinks, whatever number of drafts are open."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from draftgame.live.adviser import Adviser, Task
from draftgame.live.draft import LiveDraft
from draftgame.model.errors import InputError

# Each has an adviser, which may grow to the memory limit.
_MOST_ACTIVE = 2


class Thinker:
    """Runs one task at a time, for the draft that was used last, and plays the engine's turns."""

    def __init__(self) -> None:
        self._active: list[LiveDraft[Any, Any]] = []  # The latest first.
        self._wake = threading.Condition()
        self._stop = threading.Event()
        self._closed = False
        self._thread = threading.Thread(target=self._work, name="thinker", daemon=True)
        self._thread.start()

    @contextmanager
    def turning_to(self, live: LiveDraft[Any, Any]) -> Iterator[None]:
        """Stops the running task, and after the block turns to this draft as it is then.

        No task starts meanwhile, so that none slows a pick down. Do not enter with the draft's
        lock: the thinker takes that while it holds its own.
        """
        with self._wake:
            self._stop.set()
            self._active = [live, *(other for other in self._active if other is not live)]
            if len(self._active) > _MOST_ACTIVE:
                self._active.pop().adviser.rest()
            try:
                yield
            finally:
                self._wake.notify()

    def close(self) -> None:
        with self._wake:
            self._closed = True
            self._stop.set()
            self._wake.notify()
        self._thread.join()

    def _work(self) -> None:
        while job := self._next_job():
            live, adviser, task = job
            live.activity = task.activity
            live.touch()
            try:
                self._run(live, adviser, task)
            except InputError as error:
                live.failure = str(error)
            except MemoryError:
                live.failure = "out of memory; lower --memory, or use fewer agents"
            except Exception as error:
                logging.getLogger(__name__).exception("a search failed")
                live.failure = f"the search failed: {error!r}"
            live.activity = None
            live.touch()

    def _next_job(self) -> tuple[LiveDraft[Any, Any], Adviser[Any], Task] | None:
        with self._wake:
            while not self._closed:
                for live in self._active:
                    with live.lock:
                        if task := live.next_task():
                            self._stop.clear()
                            return live, live.adviser, task
                self._wake.wait()
        return None

    def _run(self, live: LiveDraft[Any, Any], adviser: Adviser[Any], task: Task) -> None:
        adviser.think(task, self._stop, live.touch)
        with live.lock:
            chose = task.activity == "choosing" and not self._stop.is_set()
            if chose and task == live.next_task():
                live.play_suggested()
