"""An engine's integer values, as the `Result` or the `Ranking` that users get."""

from collections.abc import Mapping, Sequence
from itertools import chain, filterfalse, islice, repeat
from typing import NamedTuple

from draftgame.engines.clock import Clock
from draftgame.engines.general.lines import completed
from draftgame.engines.result import Ranking, Result, Value, best_first, picks_of, valuation
from draftgame.model.draft import Draft
from draftgame.model.position import NO_SLOT, Position, Step

_LONGEST_SORTED_BENCH = 5_000


class Effort(NamedTuple):
    engine: str
    nodes: int
    clock: Clock


def between(one: int, other: int) -> Value:
    """Two bounds in either order, with the middle as the estimate."""
    return (one + other) // 2, min(one, other), max(one, other)


def whole_line(position: Position, picks: Sequence[int], *, settled: bool) -> list[Step]:
    """`picks`, and then every remaining turn.

    Once the score is `settled`, a huge bench goes in the pool's order: sorting it would cost more
    than the proof.
    """
    turns = len(position.turns) - position.played
    if not settled or turns <= _LONGEST_SORTED_BENCH:
        return completed(position, [(agent, NO_SLOT) for agent in picks], settled=settled)
    agents = chain(picks, filterfalse(set(picks).__contains__, position.free))
    return list(zip(islice(agents, turns), repeat(NO_SLOT)))


def result_of(
    draft: Draft, value: Value, steps: Sequence[Step], effort: Effort, *, proven: bool
) -> Result:
    return Result(
        draft=draft,
        proven=proven,
        engine=effort.engine,
        nodes=effort.nodes,
        seconds=effort.clock.elapsed,
        _steps=steps,
        **valuation(draft, *value)._asdict(),
    )


def ranking_of(draft: Draft, values: Mapping[int, Value], effort: Effort) -> Ranking:
    """`values` are by agent, for picks that choose no slot. Ties go by the pool's order."""
    picks = list(picks_of(draft, (((agent, NO_SLOT), values[agent]) for agent in sorted(values))))
    return Ranking(
        draft=draft,
        picks=best_first(draft, picks),
        engine=effort.engine,
        nodes=effort.nodes,
        seconds=effort.clock.elapsed,
    )
