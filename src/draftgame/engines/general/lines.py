"""Lines of play that run to the end of the draft."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from itertools import islice

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.search import Search, after
from draftgame.model.draft import NO_SLOT, Draft, Step
from draftgame.model.order import SIDES


def follow(search: Search, choose: Callable[[], Step | None], line: list[Step]) -> list[Step]:
    """Plays `line` and extends it in place, by `choose`, until no agent can help either side."""
    with ExitStack() as played:
        for known in line:
            played.enter_context(after(search, known))
        while (step := choose()) is not None:
            played.enter_context(after(search, step))
            line.append(step)
    return line


def played_out(search: Search, start: Sequence[Step], clock: Clock) -> list[Step]:
    """`start`, and then each side's first choice for as long as the clock allows."""

    line = list(start)
    with suppress(OutOfTime):
        follow(search, lambda: search.first_choice(clock), line)
    return line


def completed(draft: Draft, start: Sequence[Step], *, settled: bool) -> list[Step]:
    """`start`, and then every remaining turn, with no search.

    If the score is `settled` the turns go to the strongest agents left, for the bench. Otherwise
    each side takes the strongest agent that suits one of its empty slots.
    """
    turns = draft.turns[len(draft._steps) + len(start) :]
    if not turns:
        return list(start)
    end, rows = draft._after(start), draft._weights.rows
    strongest = dict.fromkeys(sorted(end._free, key=lambda agent: max(rows[agent]), reverse=True))
    line = list(start)
    if not settled:
        slots = range(len(draft.pool.slots))
        empty = {
            side: set(slots if end._fields(side) else ()) - set(end._lineups[side])
            for side in SIDES
        }
        queues = {side: iter(list(strongest)) for side in SIDES}
        for side, action in turns:
            if not any(empty.values()):
                break
            suited = (
                (agent, slot)
                for agent in queues[side]
                if agent in strongest
                and rows[agent][slot := max(empty[side], key=rows[agent].__getitem__)]
            )
            step = next(suited, None) if action == "pick" and empty[side] else None
            agent, slot = step or (next(iter(strongest)), NO_SLOT)
            if action == "pick":
                empty[side] = empty[side] - {slot} if step else set()
            del strongest[agent]
            line.append((agent, slot if draft.rules.commit else NO_SLOT))
    remaining = len(start) + len(turns) - len(line)
    return line + [(agent, NO_SLOT) for agent in islice(strongest, remaining)]
