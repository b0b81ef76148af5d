"""Where `auto` leaves the general search for the one-trick algorithms."""

from collections.abc import Callable
from itertools import islice

from draftgame.engines.clock import Clock
from draftgame.engines.general.pick_values import best_first, pick_value
from draftgame.engines.result import Interrupted, Ranking, Result
from draftgame.model.draft import NO_SLOT, Draft


def one_trick_result(
    draft: Draft, clock: Clock, memory_mb: int, progress: Callable[[Result], object] | None
) -> Result | None:
    if not _may_be_one_trick(draft):
        return None
    from draftgame.engines.one_trick import solve_if_one_trick

    return solve_if_one_trick(
        draft, clock, memory_mb, lambda so_far: clock.report(progress, so_far)
    )


def one_trick_ranking(
    draft: Draft, clock: Clock, memory_mb: int, progress: Callable[[Ranking], object] | None
) -> Ranking | None:
    if not _may_be_one_trick(draft):
        return None
    from draftgame.engines.one_trick import jobs as solving

    def ranked(found: solving.Values) -> Ranking:
        engine, nodes, values = found
        picks = [pick_value(draft, (agent, NO_SLOT), *values[agent]) for agent in sorted(values)]
        ordered, seconds = best_first(draft, picks), clock.elapsed
        return Ranking(draft=draft, picks=ordered, engine=engine, nodes=nodes, seconds=seconds)

    def watch(so_far: Callable[[], solving.Values]) -> None:
        clock.report(progress, lambda: ranked(so_far()))

    try:
        found = solving.pick_values_if_one_trick(draft, clock, memory_mb, watch)
    except solving.ValuesInterrupted as interruption:
        raise Interrupted(ranked(interruption.found)) from None
    return None if found is None else ranked(found)


def _may_be_one_trick(draft: Draft) -> bool:
    """A glance that spares most drafts the import."""
    rows, gone = draft._weights.rows, draft._gone
    sample = islice((row for agent, row in enumerate(rows) if agent not in gone), 200)
    return all(len(row) - row.count(0) <= 1 for row in sample)
