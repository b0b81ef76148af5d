"""The one-trick algorithms as engines: a draft in, a result out."""

from collections.abc import Callable

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.one_trick.board import Board, NotOneTrick
from draftgame.engines.one_trick.pick_values import PickValues
from draftgame.engines.one_trick.proof import Proof
from draftgame.engines.one_trick.search import Search
from draftgame.engines.one_trick.two_tasks import best_play
from draftgame.engines.result import Interrupted, Result, valuation
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError, quoted

TWO_TASK, ONE_TRICK = "two-task", "one-trick"
_DEFAULT_MEMORY_MB = 1024

# For each free agent's row: an estimate, a lower bound and an upper bound, like `Draft._value`.
Values = dict[int, tuple[int, int, int]]


class ValuesInterrupted(KeyboardInterrupt):
    """Ctrl-C while picks were being valued. `found` is what would have been returned so far."""

    def __init__(self, found: tuple[str, int, Values]) -> None:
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
    if time_limit is not None and not (isinstance(time_limit, int | float) and time_limit >= 0):
        raise InputError(f"the time limit is 0 or more seconds, or None, not {quoted(time_limit)}")
    clock = Clock(time_limit)
    return _by_search(Board(_checked(draft)), clock, _DEFAULT_MEMORY_MB)


def solve_if_one_trick(draft: Draft, clock: Clock, memory_mb: int) -> Result | None:
    """The result by the faster algorithm that holds, or `None` if neither does.

    Sorting and the two-task algorithm take linear time or so, and do not look at the clock.
    """
    try:
        board = Board(draft)
    except NotOneTrick:
        return None
    if len(draft.pool.slots) <= 2:
        return _by_two_tasks(board, clock)
    return _by_search(board, clock, memory_mb)


def pick_values_if_one_trick(
    draft: Draft, clock: Clock, memory_mb: int
) -> tuple[str, int, Values] | None:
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
    interrupted = _was_interrupted(values.run)
    found = TWO_TASK if two_tasks else ONE_TRICK, search.nodes, values.by_agent()
    if interrupted:
        raise ValuesInterrupted(found)
    return found


def _by_two_tasks(board: Board, clock: Clock) -> Result:
    lead, line = best_play(board.tasks, board.side)
    return _result(board, clock, TWO_TASK, len(line), (lead, lead), line, proven=True)


def _by_search(board: Board, clock: Clock, memory_mb: int) -> Result:
    search = Search(clock, memory_mb)
    proof = Proof(board.tasks, board.side, search)
    interrupted = _was_interrupted(proof.run)
    leads = proof.lower, proof.upper
    result = _result(
        board, clock, ONE_TRICK, search.nodes, leads, proof.line(), proven=proof.proven
    )
    if interrupted:
        raise Interrupted(result)
    return result


def _was_interrupted(run: Callable[[], None]) -> bool:
    """Runs until the work is done, the clock runs out or the user presses Ctrl-C."""
    try:
        run()
    except OutOfTime:
        pass
    except KeyboardInterrupt:
        return True
    return False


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
        _steps=board.line(line),
        seconds=clock.elapsed,
        **valuation(board.draft, (lower + upper) // 2, lower, upper)._asdict(),
    )


def _checked(draft: Draft) -> Draft:
    if not isinstance(draft, Draft):
        raise InputError(f"a {type(draft).__name__} is not a draft; wrap the pool in Draft(...)")
    return draft
