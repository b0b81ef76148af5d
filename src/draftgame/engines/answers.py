"""An engine's integer values, as the `Result` or the `Ranking` that users get."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from draftgame.engines.clock import Clock
from draftgame.engines.result import Ranking, Result, best_first, pick_value, valuation
from draftgame.model.draft import Draft
from draftgame.model.position import NO_SLOT, Step

# An estimate, and the lower and upper bounds, from Alice's side.
Value = tuple[int, int, int]


class Effort(NamedTuple):
    engine: str
    nodes: int
    clock: Clock


def between(one: int, other: int) -> Value:
    """Two bounds in either order, with the middle as the estimate."""
    return (one + other) // 2, min(one, other), max(one, other)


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
    picks = [pick_value(draft, (agent, NO_SLOT), *values[agent]) for agent in sorted(values)]
    return Ranking(
        draft=draft,
        picks=best_first(draft, picks),
        engine=effort.engine,
        nodes=effort.nodes,
        seconds=effort.clock.elapsed,
    )
