"""The native search core. `engines/search.py` describes the calls that it shares with `Search`."""

from collections.abc import Callable, Sequence

def has_avx2() -> bool:
    """Whether this processor can run `_core_avx2`, which is the same module with wider vectors."""

class Core:
    def __init__(
        self,
        rows: Sequence[Sequence[int]],
        free: Sequence[int],
        turns: Sequence[int],
        column_of: Sequence[int],
        largest: int,
        breaker: bool,
        commit: bool,
        threads: int,
        table_bytes: int,
        switched_off: int,
    ) -> None:
        """Raises `OverflowError` if the numbers, agents or slots are past the core's limits.

        `free` is in falling order of the rows' sums. A turn is 0 or 1 for a pick by Alice or Bob,
        and 2 or 3 for a ban. Identical slots share a number in `column_of`.
        """

    @property
    def nodes(self) -> int: ...
    def own(self, side: int, agent: int, slot: int, /) -> None:
        """Gives a side an agent that is not free, before any `push`."""

    def push(self, step: tuple[int, int], /) -> None: ...
    def pop(self) -> None: ...
    def bounds(self) -> tuple[int, int]: ...
    def first_choice(self) -> tuple[int, int] | None: ...
    def can_matter(self, agent: int, /) -> bool: ...
    def probe(
        self,
        target: int,
        widths: Sequence[int] | None,
        fixed_order: bool,
        seconds: float,
        nodes: float,
        go_on: Callable[[], bool],
    ) -> tuple[int, tuple[int, int] | None] | None:
        """A bound and a step, or `None` past a limit. The GIL is held only to call `go_on`.

        Raises `RecursionError` rather than overflow the stack.
        """
