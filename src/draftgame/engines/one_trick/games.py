"""Reduced tasks as shared nodes of a graph, and a position as their sum."""

import random
from bisect import insort
from collections.abc import Iterable, Sequence
from operator import attrgetter

from draftgame.engines.one_trick.task import Task, mean_and_temperature

# A position's key is the sum of its games' random keys. Two positions share one with odds of
# 2**-128, so a wrong table hit is out of reach.
_KEY_BITS = 128
_BYTES_PER_GAME = 800


class Game:
    """A task that is not settled. Equal tasks are one object, so they give equal keys."""

    __slots__ = ("key", "means", "moves", "negative", "rank", "task", "temperature")

    # The same task with the sides swapped.
    negative: "Game"

    def __init__(self, task: Task, key: int) -> None:
        mean, self.temperature = mean_and_temperature(task)
        self.task = task
        self.key = key
        self.means = mean, -mean
        self.rank = -(self.temperature << _KEY_BITS) - key
        self.moves: list[tuple[int, Game | None] | None] = [None, None]


# The games of a position, the hottest first.
Sum = tuple[Game, ...]

_RANK = attrgetter("rank")


class Games:
    """Makes each game once, when a search first reaches it. `size` is about their bytes."""

    def __init__(self) -> None:
        self.size = 0
        self._random = random.Random(0)
        self._columns: dict[tuple[int, ...], tuple[int, ...]] = {}
        self._games: dict[tuple[int, int, int, int], Game] = {}

    def shared(self, task: Task) -> Task:
        """The task, with the one copy of its weights that `reduce` knows them by."""
        weights = tuple(task.weights)
        known = self._columns.setdefault(weights, weights)
        if known is weights:
            self.size += 8 * len(weights)
        return task._replace(weights=known)

    def reduce(self, task: Task, side: int) -> tuple[int, Game | None]:
        """A shared task as a lead that `side` is sure of, and the game that is left, if any.

        A settled task is a plain number in any sum, because either side can answer a pick there
        with the equal agent and so keep its turn.
        """
        if task.is_settled:
            return task.gain(side) - task.gain(1 - side), None
        # A floor above the best free agent bars the same agents however high it is.
        alice, bob = (min(floor, task.weight()) for floor in task.floors)
        column = id(task.weights)
        if (column, task.taken, alice, bob) not in self._games:
            game = self._make(task, alice, bob)
            game.negative = game if alice == bob else self._make(task, bob, alice)
            game.negative.negative = game
        return 0, self._games[column, task.taken, alice, bob]

    def move(self, game: Game, side: int) -> tuple[int, Game | None]:
        """What a side gains by moving in a game, and the game that it leaves."""
        move = game.moves[side]
        if move is None:
            sure, left = self.reduce(game.task.after(side), side)
            move = game.moves[side] = game.task.gain(side) + sure, left
        return move

    def position(self, tasks: Sequence[Task], side: int) -> tuple[int, Sum]:
        """Shared tasks as a lead that `side` is sure of, and the sum that is left."""
        reduced = [self.reduce(task, side) for task in tasks]
        return sum(sure for sure, _ in reduced), total(game for _, game in reduced)

    def _make(self, task: Task, alice: int, bob: int) -> Game:
        game = Game(task._replace(floors=(alice, bob)), self._random.getrandbits(_KEY_BITS))
        self._games[id(task.weights), task.taken, alice, bob] = game
        self.size += _BYTES_PER_GAME
        return game


def total(games: Iterable[Game | None]) -> Sum:
    """The sum of some games. A game and its negative cancel: either side can mirror the other."""
    kept: dict[Game, int] = {}
    for game in filter(None, games):
        if kept.get(game.negative):
            kept[game.negative] -= 1
        else:
            kept[game] = kept.get(game, 0) + 1
    return tuple(sorted((game for game, count in kept.items() for _ in range(count)), key=_RANK))


def replaced(position: Sum, place: int, game: Game | None) -> Sum:
    """A sum after the game at `place` has become `game`."""
    games = list(position)
    del games[place]
    if game is not None:
        if game.negative in games:
            games.remove(game.negative)
        else:
            insort(games, game, key=_RANK)
    return tuple(games)
