"""What every engine does for one question."""

from collections.abc import Callable
from typing import Protocol, TypeVar

from draftgame.engines.clock import Clock
from draftgame.engines.result import Interrupted

Answer = TypeVar("Answer", covariant=True)


class Job(Protocol[Answer]):
    def run(self) -> None:
        """Works until the answer is final or the clock runs out."""

    def result(self) -> Answer:
        """The answer so far. It may be asked for at any moment of `run`."""


def finish(
    job: Job[Answer], clock: Clock, progress: Callable[[Answer], object] | None = None
) -> Answer:
    """The job's answer. Ctrl-C raises `Interrupted`, which holds the answer so far."""
    clock.report(progress, job.result)
    try:
        job.run()
    except KeyboardInterrupt:
        raise Interrupted(job.result()) from None
    finally:
        if progress is not None:
            clock.tick = None  # It would hold the job's table in a cycle.
    return job.result()
