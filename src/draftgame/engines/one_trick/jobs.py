"""The one-trick algorithms as engines: a draft in, a result out."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from draftgame.engines.clock import Clock, OutOfTime, checked_clock
from draftgame.engines.one_trick.board import Board, Line, NotOneTrick
from draftgame.engines.one_trick.pick_values import PickValues
from draftgame.engines.one_trick.proof import Proof
from draftgame.engines.one_trick.sum_search import Search
from draftgame.engines.one_trick.two_tasks import best_play
from draftgame.engines.result import Interrupted, Result, valuation
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError

TWO_TASK, ONE_TRICK = "two-task", "one-trick"
_DEFAULT_MEMORY_MB = 1024

# The engine's name, its nodes, and for each free agent's row an estimate, a lower bound and an
# upper bound, in the units of `Draft._value`.
Values = tuple[str, int, dict[int, tuple[int, int, int]]]

# Before a search starts, it is handed a function that gives the answer so far.
_Answer = TypeVar("_Answer")
Watch = Callable[[Callable[[], _Answer]], object]


class ValuesInterrupted(KeyboardInterrupt):
    """Ctrl-C while picks were being valued. `found` is what would have been returned so far."""

    def __init__(self, found: Values) -> None:
        super().__init__()
        self.found = found


def solve_two_tasks(draft: Draft) -> Result:
    """Solves a draft of one-trick agents on at most two tasks, in linear time after sorting.

    It takes the drafts that `solve_one_trick` takes, and raises `InputError` for any other.

    >>> result = solve_two_tasks(Draft({"X": [10, 0], "Y": [7, 0], "Z": [0, 9], "W": [0, 2]}))
    >>> result.score, result.pick, result.engine
    (4, 'Z', 'two-task')
    """
    clock = Clock()
    if len(_checked(draft).pool.slots) > 2:
        raise InputError(
            f"the two-task algorithm takes at most two slots, not {len(draft.pool.slots):,}; "
            "use solve_one_trick or solve"
        )
    return _by_two_tasks(Board(draft), clock)


def solve_one_trick(draft: Draft, *, time_limit: float | None = None) -> Result:
    """Solves a draft of one-trick agents by dynamic programming over reduced positions.

    Every agent must count in at most one slot, and the turns left must be alternating picks, one
    at least for each agent that can still improve a side. Otherwise it raises `InputError`.
    Keepers, turns already played and every special rule are allowed. For n agents on t tasks
    there are O(n^t) reduced positions, of which few are visited. After `time_limit` seconds the
    result is unproven, with guaranteed bounds.

    >>> result = solve_one_trick(Draft([[9, 0, 0], [4, 0, 0], [0, 8, 0], [0, 0, 6], [0, 0, 5]]))
    >>> result.score, result.pick, result.engine
    (4, 'a3', 'one-trick')
    """
    clock = checked_clock(time_limit)
    return _by_search(Board(_checked(draft)), clock, _DEFAULT_MEMORY_MB)


def solve_if_one_trick(
    draft: Draft, clock: Clock, memory_mb: int, watch: Watch[Result] | None = None
) -> Result | None:
    """The result by the faster algorithm that holds, or `None` if neither does.

    Sorting and the two-task algorithm take linear time or so, and do not look at the clock.
    """
    try:
        board = Board(draft)
    except NotOneTrick:
        return None
    if len(draft.pool.slots) <= 2:
        return _by_two_tasks(board, clock)
    return _by_search(board, clock, memory_mb, watch)


def pick_values_if_one_trick(
    draft: Draft, clock: Clock, memory_mb: int, watch: Watch[Values] | None = None
) -> Values | None:
    """The engine's name, its nodes and every pick's value, or `None` if the algorithms do not hold.

    Under commit a pick also needs its best slot, which is left to the general search.
    """
    if draft.rules.commit or draft.is_over:
        return None
    try:
        board = Board(draft)
    except NotOneTrick:
        return None
    # After the pick of a dead agent, each live one still needs its turn.
    if board.turns == board.live < len(board.free):
        return None
    search, two_tasks = Search(clock, memory_mb), len(draft.pool.slots) <= 2
    values = PickValues(board, clock, search, two_tasks=two_tasks)

    def so_far() -> Values:
        return TWO_TASK if two_tasks else ONE_TRICK, search.nodes, values.by_agent()

    return _run(values.run, so_far, watch, ValuesInterrupted)


def _by_two_tasks(board: Board, clock: Clock) -> Result:
    lead, line = best_play(board.tasks, board.side)
    return _result(board, clock, TWO_TASK, len(line), (lead, lead), line, proven=True)


def _by_search(
    board: Board, clock: Clock, memory_mb: int, watch: Watch[Result] | None = None
) -> Result:
    search = Search(clock, memory_mb)
    proof = Proof(board.tasks, board.side, search)

    def so_far() -> Result:
        leads, line = (proof.lower, proof.upper), proof.line()
        return _result(board, clock, ONE_TRICK, search.nodes, leads, line, proven=proof.proven)

    return _run(proof.run, so_far, watch, Interrupted)


def _run(
    work: Callable[[], None],
    so_far: Callable[[], _Answer],
    watch: Watch[_Answer] | None,
    interrupted: Callable[[_Answer], KeyboardInterrupt],
) -> _Answer:
    """The answer once the work is done or the clock has run out. Ctrl-C raises it instead."""
    if watch is not None:
        watch(so_far)
    try:
        with suppress(OutOfTime):
            work()
    except KeyboardInterrupt:
        raise interrupted(so_far()) from None
    return so_far()


def _result(
    board: Board,
    clock: Clock,
    engine: str,
    nodes: int,
    leads: tuple[int, int],
    line: list[int],
    *,
    proven: bool,
) -> Result:
    lower, upper = sorted(map(board.value, leads))
    return Result(
        draft=board.draft,
        proven=proven,
        engine=engine,
        nodes=nodes,
        _steps=Line(board, line),
        seconds=clock.elapsed,
        **valuation(board.draft, (lower + upper) // 2, lower, upper)._asdict(),
    )


def _checked(draft: Draft) -> Draft:
    if not isinstance(draft, Draft):
        raise InputError(f"a {type(draft).__name__} is not a draft; wrap the pool in Draft(...)")
    return draft
