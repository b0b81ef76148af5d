"""Where `auto` leaves the general search for the one-trick algorithms."""

from itertools import islice

from draftgame.engines.clock import Clock
from draftgame.engines.ranking import best_first, pick_value
from draftgame.engines.result import Interrupted, Ranking, Result
from draftgame.model.draft import NO_SLOT, Draft


def one_trick_result(draft: Draft, clock: Clock, memory_mb: int) -> Result | None:
    if not _may_be_one_trick(draft):
        return None
    from draftgame.engines.one_trick import solve_if_one_trick

    return solve_if_one_trick(draft, clock, memory_mb)


def one_trick_ranking(draft: Draft, clock: Clock, memory_mb: int) -> Ranking | None:
    if not _may_be_one_trick(draft):
        return None
    from draftgame.engines.one_trick.solving import ValuesInterrupted, pick_values_if_one_trick

    interrupted = False
    try:
        found = pick_values_if_one_trick(draft, clock, memory_mb)
    except ValuesInterrupted as interruption:
        found, interrupted = interruption.found, True
    if found is None:
        return None
    engine, nodes, values = found
    picks = [pick_value(draft, (agent, NO_SLOT), *values[agent]) for agent in sorted(values)]
    ranking = Ranking(
        draft=draft,
        picks=best_first(draft, picks),
        engine=engine,
        nodes=nodes,
        seconds=clock.elapsed,
    )
    if interrupted:
        raise Interrupted(ranking)
    return ranking


def _may_be_one_trick(draft: Draft) -> bool:
    """A glance that spares most drafts the import."""
    rows, gone = draft._weights.rows, draft._gone
    sample = islice((row for agent, row in enumerate(rows) if agent not in gone), 200)
    return all(len(row) - row.count(0) <= 1 for row in sample)
