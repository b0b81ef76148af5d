"""The walls of a thermograph: a score as a function of the tax on each move.

A wall lists its corners as (tax, score), from tax 0, and is level after the last. Each is seen from
the side that moves second, so it starts at that side's score and never falls: its slopes are 0 and
1. Corners are whole as long as the scores are multiples of 2 for each move that is left.
"""

from collections.abc import Iterable, Iterator

Wall = tuple[tuple[int, int], ...]


def number(score: int) -> tuple[Wall, Wall]:
    """Alice's and Bob's walls where nothing is left to play for."""
    return ((0, score),), ((0, -score),)


def walls_from(alice_options: Iterable[Wall], bob_options: Iterable[Wall]) -> tuple[Wall, Wall]:
    """A position's two walls, from each side's own wall after each of its moves.

    Moving is worth a side's best option less the tax. The temperature is the least tax at which
    that is worth no more than letting the other side move; above it the score is the mean.
    """
    alice, bob = _highest(alice_options), _highest(bob_options)
    samples = list(_together(alice, bob))
    # What moving first is worth, `ours + theirs - 2 * tax`, only falls as the tax rises.
    warm = [sample for sample in samples if sample[1] + sample[2] > 2 * sample[0]]
    if not warm:
        return number(samples[0][1])
    tax, ours, theirs = warm[-1]
    _, next_ours, next_theirs = samples[min(len(warm), len(samples) - 1)]
    rising = next_ours > ours, next_theirs > theirs
    extra = (ours + theirs - 2 * tax) // (2 - sum(rising))
    warm.append((tax + extra, ours + extra * rising[0], theirs + extra * rising[1]))
    return (
        _corners((tax, tax - theirs) for tax, _, theirs in warm),
        _corners((tax, tax - ours) for tax, ours, _ in warm),
    )


def _highest(walls: Iterable[Wall]) -> Wall:
    best, *others = sorted(set(walls), reverse=True)
    for wall in others:
        # Walls never fall, so one that ends below the start of the best is below it throughout.
        if wall[-1][1] > best[0][1]:
            best = _higher(best, wall)
    return best


def _higher(first: Wall, second: Wall) -> Wall:
    points: list[tuple[int, int]] = []
    last_tax = last_gap = 0
    for tax, one, other in _together(first, second):
        gap = one - other
        if gap * last_gap < 0:
            # Where walls cross, one is level and the other gains on it at slope 1.
            points.append((last_tax + abs(last_gap), points[-1][1]))
        points.append((tax, max(one, other)))
        last_tax, last_gap = tax, gap
    return _corners(points)


def _together(first: Wall, second: Wall) -> Iterator[tuple[int, int, int]]:
    """Both walls' scores at each tax where either has a corner."""
    taxes = sorted({tax for tax, _ in first + second})
    return zip(taxes, _scores(first, taxes), _scores(second, taxes), strict=True)


def _scores(wall: Wall, taxes: list[int]) -> Iterator[int]:
    place, last = 0, len(wall) - 1
    for tax in taxes:
        if place < last and wall[place + 1][0] <= tax:
            place += 1
        start, score = wall[place]
        yield score + tax - start if place < last and wall[place + 1][1] > score else score


def _corners(points: Iterable[tuple[int, int]]) -> Wall:
    """The first point, and those where the slope changes."""
    previous, *rest = points
    corners, was_rising = [previous], False
    for point in rest:
        rising = point[1] > previous[1]
        if rising != was_rising and previous[0]:
            corners.append(previous)
        previous, was_rising = point, rising
    return (*corners, previous) if was_rising else tuple(corners)
