"""How a search shares its time between guessing, proving, and tightening the bounds."""

from collections.abc import Callable
from contextlib import suppress

from draftgame.engines.clock import Clock, OutOfTime

Work = Callable[[Clock], object]

_TRIAL_NODES = 500
_FIRST_ROUND_NODES = 20_000


def work_in_rounds(
    clock: Clock,
    done: Callable[[], bool],
    guess: Work,
    prove: Work,
    tighten: Work,
    *,
    bans: bool = False,
) -> None:
    """Runs each kind of work in turn, in rounds that double, until `done` or out of time.

    Rounds are measured in nodes, so one thread with no time limit always does the same work.
    With `bans` ahead, no bound but a very loose one is cheap, so tightening gets more.
    """

    def run(work: Work, sixteenths: float, nodes: float) -> None:
        if not done() and clock.left:
            with suppress(OutOfTime):
                work(clock.at_most(clock.limit * sixteenths / 16, nodes=nodes))

    # Most drafts that researchers sweep are proven before a guess would pay.
    run(prove, 1, _TRIAL_NODES)
    run(guess, 4, _TRIAL_NODES)
    nodes = _FIRST_ROUND_NODES
    while not done() and clock.running():
        if clock.elapsed < clock.limit / 8:
            run(prove, 2, nodes)
            run(guess, 1, nodes * 0.03)
            if nodes > 16 * _FIRST_ROUND_NODES:
                run(tighten, 1, nodes * 0.02)
        else:
            # A proof may not come in time, so the pick matters more.
            run(guess, 4, nodes)
            run(tighten, *((2, nodes) if bans else (0.5, nodes / 8)))
            run(prove, 2, nodes)
        nodes *= 2
