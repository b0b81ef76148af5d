from collections.abc import Callable, Sequence

def search(
    rows: Sequence[Sequence[int]],
    links: Sequence[int],
    tied: int,
    bonus: int,
    best: int,
    offer: Callable[[list[int]], object],
    poll: Callable[[], object],
    /,
) -> None: ...
