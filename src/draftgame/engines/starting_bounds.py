"""The paper's bound: the first side of an even start leads by 0 to the largest cell."""

from draftgame.model.position import Position

TO_THE_END = "alternating picks until the pool is empty"


def why_unbounded(position: Position) -> str | None:
    """What the lemma needs and the position lacks. In weights it holds under must-fill too."""
    if position.rules.breaker or position.rules.commit:
        return "the default rules"
    if any(position.owned):
        return "a starting position with no keepers"
    return None if position.alternates(len(position.pool)) else TO_THE_END


def starting_bounds(position: Position, largest: int) -> tuple[int, int]:
    return (0, largest) if position.sign > 0 else (-largest, 0)
