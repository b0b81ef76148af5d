"""The best pick that can be found when there is no time for a proof."""

from draftgame.engines.bracket import Bracket
from draftgame.engines.clock import Clock
from draftgame.engines.search import Search
from draftgame.model.draft import Draft


def widths_at(level: int, draft: Draft) -> list[int]:
    """How many steps to try on each turn. Level 0 is a playout; each level looks wider and deeper."""
    ahead = [1 + (level - ply + 1) // 2 for ply in range(level)]
    return [1] * len(draft._steps) + ahead


class LookAhead:
    """Minimax over the few most promising steps, with playouts at its leaves, deepened by levels.

    Its values are guesses. They aim the exact search and choose the pick, and bound nothing.
    """

    def __init__(self, draft: Draft, search: Search, stride: int) -> None:
        self._draft, self._search, self._stride = draft, search, stride
        self._bounds = search.bounds()
        self.level = -1
        self.value = sum(self._bounds) // 2
        self._open: Bracket | None = None

    def deepen(self, clock: Clock, level: int | None = None) -> list[int]:
        """Finishes the next level, and returns its widths. Raises `OutOfTime`, and can go on."""
        level = self.level + 1 if level is None else level
        widths = widths_at(level, self._draft)
        self._open = self._open or Bracket(*self._bounds, self.value, self._stride)
        self.value = self._open.close(self._search, clock, widths)
        self.level, self._open = level, None
        return widths
