"""What `solve` and `analyze` need from a search engine."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, Protocol

from draftgame.engines.clock import Clock
from draftgame.model.position import Step

# For each turn of the draft, how many of its most promising steps a look-ahead tries; turns past
# the end get one. `None` is the exact search, which tries them all.
Widths = Sequence[int] | None


class Probe(NamedTuple):
    """A lower bound if it reaches the probe's target, and otherwise an upper bound.

    `step` secures the bound, if the bound favours the side to move and a step was needed.
    """

    bound: int
    step: Step | None


class Search(Protocol):
    """A cursor on one game. Values are final values from Alice's side, in integer weights."""

    name: str

    @property
    def nodes(self) -> int:
        """The positions visited so far."""

    def push(self, step: Step) -> None:
        """Plays any legal step."""

    def pop(self) -> None:
        """Takes the last step back."""

    def bounds(self) -> tuple[int, int]:
        """Bounds on the value that take no search."""

    def first_choice(self, clock: Clock) -> Step | None:
        """The most promising step, or `None` if no agent can help any more. Raises `OutOfTime`."""

    def can_matter(self, agent: int) -> bool:
        """False only if best play never needs to pick this agent."""

    def probe(self, target: int, clock: Clock, widths: Widths = None) -> Probe:
        """Whether the value reaches `target`. Raises `OutOfTime`."""

    def step_keeping(self, value: int, clock: Clock, widths: Widths = None) -> Step | None:
        """Given the position's value, the first step in a fixed order that keeps it.

        It is `None` where `first_choice` is. Raises `OutOfTime`.
        """


@contextmanager
def after(search: Search, step: Step) -> Iterator[None]:
    """Holds the search at the position after a step."""
    search.push(step)
    try:
        yield
    finally:
        search.pop()
