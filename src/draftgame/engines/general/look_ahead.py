"""The best pick that can be found when there is no time for a proof."""

from draftgame.engines.clock import Clock
from draftgame.engines.general.bracket import Bracket, first_stride
from draftgame.engines.general.search import Search
from draftgame.model.position import Position, Step


def widths_at(level: int, position: Position) -> list[int]:
    """How many steps to try on each turn. Level 0 is a playout; each level adds three turns.

    The best ban is harder to guess than the best pick, and the first turn is the one that counts.
    """
    widths = [width for width in range(level + 1, 1, -1) for _ in range(3)]
    turns = position.turns[position.played : position.played + len(widths)]
    ahead = [width * (1 + bans) for width, (_, bans) in zip(widths, turns, strict=False)]
    if ahead:
        _, bans = turns[0]
        ahead[0] += ahead[0] if bans else 1
    return [1] * position.played + ahead


class LookAhead:
    """Minimax over the few most promising steps, with playouts at its leaves, deepened by levels.

    Its values are guesses. They aim the exact search and choose the pick, and bound nothing.
    """

    def __init__(self, position: Position, search: Search) -> None:
        self._position, self._search = position, search
        self.bounds = search.bounds()
        self.level = -1
        self.value = sum(self.bounds) // 2
        self.step: Step | None = None
        self._unfinished: Bracket | None = None

    @property
    def widths(self) -> list[int]:
        return widths_at(self.level, self._position)

    def deepen(self, clock: Clock) -> None:
        """Finishes the next level. Raises `OutOfTime`, and can be called again to go on."""
        if self._unfinished is None:
            self._unfinished = Bracket(*self.bounds, self.value, first_stride(self._position))
        widths = widths_at(self.level + 1, self._position)
        try:
            value = self._unfinished.close(self._search, clock, widths)
        finally:
            # A step that does as well at the deeper level is the better guess already.
            self.step = self._unfinished.step_securing(self.value, self._position.sign) or self.step
        self.value, self.step = value, self._search.step_keeping(value, clock, widths)
        clock.spend(50)  # A level that the table answers still takes time.
        self.level, self._unfinished = self.level + 1, None
