from collections.abc import Callable, Sequence

NARROW_BITS: int
WIDE_BITS: int

def search_narrow(
    rows: list[Sequence[int]],
    links: Sequence[int],
    tied: int,
    bonus: int,
    best: int,
    offer: Callable[[list[int]], object],
    poll: Callable[[], object],
    /,
) -> None: ...

search_wide = search_narrow
