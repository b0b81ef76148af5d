"""The paper's dynamic programme over reduced positions, visiting only those that matter.

The table holds what is known about the mover's lead in each reduced position, of which there are
O(n^t). A one-trick position is a sum of games in Milnor's universe, one for each task, and the
theory of such sums decides most positions without a look at their moves.
"""

from collections.abc import Generator, Iterator
from operator import attrgetter

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.one_trick.games import Game, Games, Sum, replaced, total
from draftgame.engines.one_trick.task import ERROR, PRECISION

_BYTES_PER_ENTRY = 300
_BYTES_PER_FRAME = 700
_BYTES_PER_MOVE = 50
# Freeing a larger table would hold up the answer when time runs out.
_MOST_ENTRIES = 1_000_000
# The games and the stack are no cache, so they get this much however small the table is.
_LEAST_WORKING_BYTES = 32 * 2**20
_GAMES_BETWEEN_CHECKS = 2_000
# Comparing two moves takes a search of up to four games, which pays only in a larger sum.
_GAMES_IN_A_COMPARISON = 4

# Whether the side to move in a sum can lead by at least so much. The answer is a bound on that
# lead: a lower one if it is at least the amount asked for, and otherwise an upper one.
Question = tuple[Sum, int, int]
# Its rank in the order of trial, its place in the sum, its gain and the game that it leaves.
_Move = tuple[int, int, int, Game | None]

_KEY = attrgetter("key")


def bounds(position: Sum, side: int) -> tuple[int, int]:
    """The mover's lead is at least the sum of the means, and at most the top temperature more.

    This is Hanner's theorem for sums in Milnor's universe. Leads are whole, so both round inward.
    """
    mean = sum([game.means[side] for game in position])
    hottest = position[0].temperature if position else 0
    error = ERROR * (len(position) + 1)
    return -((error - mean) >> PRECISION), (mean + hottest + error) >> PRECISION


class Search:
    """Answers null-window questions about sums, and remembers the answers.

    Half of the memory is the table's. It raises `OutOfTime` when the clock runs out, or when one
    line of play needs more than the other half.
    """

    def __init__(self, clock: Clock, memory_mb: float) -> None:
        half = int(memory_mb * 2**19)
        self.games = Games()
        self.nodes = 0
        self._clock = clock
        self._work = 0
        self._capacity = min(_MOST_ENTRIES, half // _BYTES_PER_ENTRY)
        self._working_bytes = max(half, _LEAST_WORKING_BYTES)
        self._table: dict[int, tuple[int, int]] = {}
        self._dominates: dict[tuple[Game, Game, int], bool] = {}

    def narrow(self, position: Sum, side: int, lower: int, upper: int) -> Iterator[tuple[int, int]]:
        """Ever closer bounds on the mover's lead, until they meet.

        A question is the cheaper the further it is from the truth, so they close from both ends.
        """
        from_below = True
        while lower < upper:
            step = (upper - lower) // 8
            need = lower + 1 + step if from_below else upper - step
            found = self.ask(position, side, need)
            from_below = found < need
            lower, upper = (lower, found) if from_below else (found, upper)
            yield lower, upper

    def ask(self, position: Sum, side: int, need: int) -> int:
        """Answers a `Question`. The stack is a list, since a fight may last for every agent."""
        stack = [self._decide(position, side, need)]
        answer = None
        while True:
            self._work += len(position) + 1
            if self._work > _GAMES_BETWEEN_CHECKS:
                self._check(len(stack) * (_BYTES_PER_FRAME + _BYTES_PER_MOVE * len(position)))
            try:
                question = stack[-1].send(answer)  # type: ignore[arg-type]
            except StopIteration as decided:
                stack.pop()
                answer = decided.value
                if not stack:
                    return int(answer)
            else:
                stack.append(self._decide(*question))
                answer = None

    def make_room(self) -> None:
        """Starts afresh if earlier questions have left many games. Older sums become invalid."""
        if 2 * self.games.size > self._working_bytes:
            self.games = Games()
            self._forget()

    def _decide(self, position: Sum, side: int, need: int) -> Generator[Question, int, int]:
        """One node. It yields each question that it depends on, and is sent the answer."""
        self.nodes += 1
        key = 2 * sum(map(_KEY, position)) + side
        lower, upper = self._table.get(key) or bounds(position, side)
        if not lower < need <= upper:
            return lower if need <= lower else upper

        best, moves = self._moves(position, side, need, lower)
        failed: list[Game] = []
        for _, place, gain, left in moves:
            game = position[place]
            if failed and (yield from self._is_outdone(game, failed, side, len(position))):
                continue
            lead = gain - (yield replaced(position, place, left), 1 - side, gain - need + 1)
            best = max(best, lead)
            if best >= need:
                break
            failed.append(game)

        if len(self._table) + len(self._dominates) >= self._capacity:
            self._forget()
        self._table[key] = (best, upper) if best >= need else (lower, best)
        return best

    def _moves(self, position: Sum, side: int, need: int, floor: int) -> tuple[int, list[_Move]]:
        """The most that a hopeless move can lead by (or `floor`), and the others, likeliest first.

        The opponent, moving next, is sure of the sum of the means. It will get about half of the
        top temperature more, but that guess only orders the moves.
        """
        mean = sum([game.means[side] for game in position]) + ERROR * (len(position) + 1)
        hottest_other = position[1].temperature if len(position) > 1 else 0
        moves = []
        for place, game in enumerate(position):
            gain, left = game.moves[side] or self.games.move(game, side)
            most = (gain << PRECISION) + mean - game.means[side] + (left.means[side] if left else 0)
            lead = most >> PRECISION
            if lead >= need:
                heat = left.temperature if left else 0
                moves.append((max(heat, hottest_other) - 2 * most, place, gain, left))
            elif lead > floor:
                floor = lead
            hottest_other = position[0].temperature
        moves.sort()
        return floor, moves

    def _is_outdone(
        self, game: Game, failed: list[Game], side: int, size: int
    ) -> Generator[Question, int, bool]:
        """Whether a move that has failed is as good as the move in `game`, whatever else is left.

        Let P be the two games after the failed move, and Q the two after this one. If the mover
        loses nothing in P - Q when the opponent starts, then by Milnor's inequality P + R is at
        least as good as Q + R for every R.
        """
        if game is failed[-1]:
            return True
        if size <= _GAMES_IN_A_COMPARISON:
            return False
        for rival in failed:
            known = self._dominates.get((rival, game, side))
            if known is None:
                rival_gain, rival_left = self.games.move(rival, side)
                gain, left = self.games.move(game, side)
                difference = total([rival_left, game, rival.negative, left and left.negative])
                edge = rival_gain - gain
                known = (yield difference, 1 - side, edge + 1) <= edge
                self._dominates[rival, game, side] = known
            if known:
                return True
        return False

    def _forget(self) -> None:
        self._table.clear()
        self._dominates.clear()

    def _check(self, stack_bytes: int) -> None:
        self._work = 0
        self._clock.check()
        if stack_bytes + self.games.size > self._working_bytes:
            raise OutOfTime
