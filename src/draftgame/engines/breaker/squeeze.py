"""Deepens the cut of a breaker draft until its lower game reaches the value of its upper game."""

from collections.abc import Callable, Iterator

from draftgame.engines.breaker.cuts import Cut, Cuts, Start
from draftgame.engines.clock import Clock
from draftgame.engines.general.bracket import Bracket, first_stride
from draftgame.engines.general.search import Search
from draftgame.model.draft import position_of
from draftgame.model.position import NO_SLOT, Position

NewSearch = Callable[[Position], Search]
FIRST_DEPTH = 2


class _Games:
    """The searches of one cut."""

    def __init__(self, cuts: Cuts, cut: Cut, new_search: NewSearch) -> None:
        self.cut = cut
        upper = position_of(cuts.upper_game(cut))
        self.upper = new_search(upper)
        self.lower = new_search(position_of(cuts.lower_game(cut)))
        least, most = self.upper.bounds()
        self.upper_value = Bracket(least, most, most, first_stride(upper))


class Squeeze:
    """`lower` and `upper` bound the value from one start, and `close` makes them meet."""

    def __init__(
        self, cuts: Cuts, start: Start, new_search: NewSearch, depth: int = FIRST_DEPTH
    ) -> None:
        self._cuts, self._start, self._new_search = cuts, start, new_search
        self.depth = depth
        self._spent = 0
        self._games = self._new_games()
        self.lower, self._upper = self._games.lower.bounds()[0], self._games.upper_value.upper

    @property
    def upper(self) -> int:
        return min(self._upper, self._games.upper_value.upper)

    @property
    def cut(self) -> Cut:
        return self._games.cut

    @property
    def nodes(self) -> int:
        return self._spent + self._games.lower.nodes + self._games.upper.nodes

    def close(self, clock: Clock) -> int:
        """The value. Raises `OutOfTime`, and can be called again to go on."""
        while True:
            games = self._games
            value = games.upper_value.close(games.upper, clock)
            if games.lower.probe(value, clock).bound >= value:
                self.lower = value
                return value
            self._upper, self._spent = self.upper, self.nodes
            self.depth += 1 + self.depth // 5
            self._games = games = self._new_games()
            self.lower = max(self.lower, games.lower.bounds()[0])
            games.upper_value.aim(value)

    def best_line(self, clock: Clock) -> Iterator[int]:
        """Once closed, and once only: the picks of a best line, after which nothing matters.

        Alice plays the lower game and Bob the upper one, so each keeps the value within reach.
        """
        games, cut = self._games, self.cut
        free = dict(enumerate(cut.agents))
        for side in cut.start.turns[: len(free)]:
            step = (games.lower if side == "A" else games.upper).step_keeping(self.lower, clock)
            # A side that wants nobody, or only a stand-in, does as well to take anyone.
            number = step[0] if step and step[0] in free else next(iter(free))
            games.lower.push((number, NO_SLOT))
            games.upper.push((number, NO_SLOT))
            yield free.pop(number)

    def _new_games(self) -> _Games:
        return _Games(self._cuts, self._cuts.cut(self._start, self.depth), self._new_search)
