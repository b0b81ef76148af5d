"""The best line of a one-trick position, found so that there is an answer at every moment."""

import heapq
from collections.abc import Iterator, Sequence
from itertools import islice

from draftgame.engines.one_trick.games import Game, total
from draftgame.engines.one_trick.sum_search import Search, bounds
from draftgame.engines.one_trick.task import Task

# An unproven line is due at once, so the play of a huge pool stops being careful after this.
_MOST_GUESSED_TURNS = 4_000


class Proof:
    """`lower` and `upper` bound the mover's lead, and `run` closes them and finds the line."""

    def __init__(self, tasks: Sequence[Task], side: int, search: Search) -> None:
        self._search, self._side = search, side
        self._tasks = list(map(search.games.shared, tasks))
        self._sure, self._position = search.games.position(self._tasks, side)
        self.lower, self.upper = (self._sure + lead for lead in bounds(self._position, side))
        self.proven = False
        self._opening: list[int] = []

    def run(self) -> None:
        """Raises `OutOfTime`, keeping what was found until then."""
        sure = self._sure
        for lower, upper in self._search.narrow(
            self._position, self._side, self.lower - sure, self.upper - sure
        ):
            improved = sure + lower > self.lower
            self.lower, self.upper = sure + lower, sure + upper
            if improved:
                self._opening = list(islice(self._picks_reaching(self.lower), 1))
        line: list[int] = []
        for slot in self._picks_reaching(self.lower):
            line.append(slot)
            self._opening = line
        self.proven = True

    def line(self) -> list[int]:
        """The task picked from on each turn: as far as it is known, then the hottest each time."""
        if self.proven:
            return self._opening
        tasks, side = list(self._tasks), self._side
        for slot in self._opening:
            tasks[slot], side = tasks[slot].after(side), 1 - side
        line = list(self._opening)
        queue = [(self._coolness(task), slot) for slot, task in enumerate(tasks)]
        heapq.heapify(queue)
        while queue and len(line) < len(self._opening) + _MOST_GUESSED_TURNS:
            _, slot = heapq.heappop(queue)
            if not tasks[slot].is_closed:
                line.append(slot)
                tasks[slot], side = tasks[slot].after(side), 1 - side
                heapq.heappush(queue, (self._coolness(tasks[slot]), slot))
        return line

    def _coolness(self, task: Task) -> int:
        return _coolness(self._search.games.reduce(task, self._side)[1])

    def _picks_reaching(self, lead: int) -> Iterator[int]:
        """A pick that is sure of `lead`, and if that is the exact lead, the rest of a best line.

        Ties go to the hotter task, the larger gain and the earlier slot, whatever the table holds.
        """
        games, tasks, side = self._search.games, list(self._tasks), self._side
        parts = [games.reduce(task, self._side) for task in tasks]
        live = [slot for slot, task in enumerate(tasks) if not task.is_closed]
        while live:
            sign = 1 if side == self._side else -1
            for _, _, slot in sorted(
                (_coolness(parts[s][1]), -tasks[s].gain(side), s) for s in live
            ):
                after = list(parts)
                after[slot] = games.reduce(tasks[slot].after(side), self._side)
                allowed = tasks[slot].gain(side) - lead
                left_to_allow = allowed + sign * sum(sure for sure, _ in after)
                position = total(game for _, game in after)
                if self._search.ask(position, 1 - side, left_to_allow + 1) <= left_to_allow:
                    break
            else:
                raise AssertionError("no pick reaches a proven lead")
            yield slot
            tasks[slot], parts, side, lead = tasks[slot].after(side), after, 1 - side, allowed
            if tasks[slot].is_closed:
                live.remove(slot)


def _coolness(game: Game | None) -> int:
    return -game.temperature if game else 0
