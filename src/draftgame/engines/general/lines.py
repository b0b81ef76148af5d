"""Lines of play that run to the end of the draft."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from itertools import islice

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.search import Search, after
from draftgame.model.order import SIDES
from draftgame.model.position import NO_SLOT, Position, Step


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


def completed(position: Position, start: Sequence[Step], *, settled: bool) -> list[Step]:
    """`start`, and then every remaining turn, with no search.

    If the score is `settled` the turns go to the strongest agents left, for the bench. Otherwise
    each side takes the strongest agent that suits one of its empty slots.
    """
    end, rows = position.after(start), position.rows
    turns = end.turns_left
    if not turns:
        return list(start)
    strongest = dict.fromkeys(sorted(end.free, key=lambda agent: max(rows[agent]), reverse=True))
    line = list(start)
    if not settled:
        slots = range(position.width)
        empty = [set(slots if end.fields(side) else ()) - set(end.lineups[side]) for side in SIDES]
        queues = [iter(list(strongest)) for _ in SIDES]
        for side, bans in turns:
            if not any(empty):
                break
            suited = (
                (agent, slot)
                for agent in queues[side]
                if agent in strongest
                and rows[agent][slot := max(empty[side], key=rows[agent].__getitem__)]
            )
            step = next(suited, None) if not bans and empty[side] else None
            agent, slot = step or (next(iter(strongest)), NO_SLOT)
            if not bans:
                empty[side] = empty[side] - {slot} if step else set()
            del strongest[agent]
            line.append((agent, slot if position.rules.commit else NO_SLOT))
    remaining = len(start) + len(turns) - len(line)
    return line + [(agent, NO_SLOT) for agent in islice(strongest, remaining)]
