"""Running a search in front of a user: live progress on a terminal, and Ctrl-C."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar, cast

from draftgame.cli.output import is_terminal
from draftgame.engines.result import Interrupted
from draftgame.model.text import safe
from draftgame.report import wording

if TYPE_CHECKING:
    from rich.status import Status

Answer = TypeVar("Answer")

# A search that ends sooner shows nothing, and does not wait for Rich to load.
_QUIET_SECONDS = 0.4


def run_search(
    search: Callable[[Callable[[Answer], None] | None], Answer],
    *,
    show: Callable[[Answer], object],
    show_interrupted: Callable[[Answer], object] | None = None,
    status: Callable[[Any], str] = wording.progress_line,
) -> Answer:
    """Calls `search(progress)`, then `show` with its answer.

    `status` words an answer so far for the live line. If the search raises `Interrupted`, its
    best answer is still shown, and the command then ends with status 130.
    """
    try:
        with live_status() as update:
            answer = search((lambda so_far: update(status(so_far))) if update else None)
    except Interrupted as interrupted:
        (show_interrupted or show)(cast("Answer", interrupted.result))
        raise
    show(answer)
    return answer


@contextmanager
def waiting(line: str) -> Iterator[None]:
    """Shows a passing line during work that reports no progress."""
    with live_status() as update:
        if update is None:
            yield
            return
        timer = threading.Timer(1.1 * _QUIET_SECONDS, update, [line])
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()


@contextmanager
def live_status() -> Iterator[Callable[[str], None] | None]:
    """Gives a function that sets one passing line on stderr, or `None` if that is no terminal."""
    if not is_terminal(sys.stderr):
        yield None
        return
    started = time.monotonic()
    spinner: Status | None = None

    def update(line: str) -> None:
        nonlocal spinner
        if time.monotonic() - started < _QUIET_SECONDS:
            return
        from rich.console import Console
        from rich.text import Text

        text = Text(safe(line))
        if spinner is None:
            console = Console(stderr=True)
            spinner = console.status(text, spinner="line" if console.options.ascii_only else "dots")
            spinner.start()
        spinner.update(text)

    try:
        yield update
    finally:
        if spinner is not None:
            spinner.stop()
