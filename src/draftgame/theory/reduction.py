"""The paper's reduction: a draft whose score reaches a threshold exactly if a formula is true."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from draftgame.engines.clock import OutOfTime, checked_clock
from draftgame.engines.result import Interrupted
from draftgame.files.formats.qdimacs import Formula
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_SLOTS
from draftgame.model.order import ALICE, BOB
from draftgame.model.pool import Pool
from draftgame.theory.forced_play import forced_game
from draftgame.theory.normal_form import normal_form
from draftgame.theory.threshold_search import ThresholdSearch

_STEP = 5
_TASKS_PER_PAIR = 6

# An agent's name, its main task, and the clause in whose task it has a 1, if any.
_Agent = tuple[str, str, int | None]


@dataclass(frozen=True, kw_only=True)
class Reduction:
    """`Draft(pool)` scores at least `threshold` exactly if `formula` is true.

    `formula` is in the paper's form, and its clauses are the tasks `S1`, `S2` and so on.
    """

    formula: Formula
    pool: Pool
    threshold: int


@dataclass(frozen=True, kw_only=True)
class Decision:
    """The score of a reduction's draft lies from `lower` to `upper`, guaranteed."""

    threshold: int
    lower: int
    upper: int
    nodes: int = field(compare=False)
    seconds: float = field(compare=False)

    @property
    def proven(self) -> bool:
        """Whether the score is known exactly."""
        return self.lower == self.upper

    @property
    def score(self) -> int | None:
        """The exact score, or `None` if time ran out first."""
        return self.lower if self.proven else None

    @property
    def true(self) -> bool | None:
        """The formula's truth, or `None` if time ran out first."""
        if self.lower < self.threshold <= self.upper:
            return None
        return self.lower >= self.threshold

    def to_dict(self) -> dict[str, Any]:
        """The decision as it appears in JSON output."""
        keys = ("threshold", "score", "true", "proven", "lower", "upper", "nodes")
        return {key: getattr(self, key) for key in keys} | {"seconds": round(self.seconds, 6)}


def reduce_formula(formula: Formula) -> Reduction:
    """The paper's pool for a formula, which is first brought into the paper's form.

    >>> reduction = reduce_formula(Formula([("exists", 1), ("forall", 2)], [[1, 2], [-1, -2]]))
    >>> len(reduction.pool), len(reduction.pool.slots), reduction.threshold == 5**15 - 5**14
    (22, 10, True)
    """
    if not isinstance(formula, Formula):
        raise InputError(f"a {type(formula).__name__} is not a Formula; use read_qdimacs")
    formula = normal_form(formula)
    pairs, clauses = len(formula.prefix) // 2, len(formula.clauses)
    # Within this limit, a pool is also within those on agents, cells and digits.
    if (width := 2 + clauses + _TASKS_PER_PAIR * pairs) > MAX_SLOTS:
        raise InputError(
            f"in the paper's form the formula has {2 * pairs:,} variables and {clauses:,} clauses, "
            f"which need {width:,} tasks; the limit is {MAX_SLOTS:,}. Use a smaller formula."
        )
    levels = list(_levels(formula))
    mains = dict.fromkeys(task for level in levels for _, task, _ in level)
    tasks = [*mains, *(f"S{clause}" for clause in range(1, clauses + 1))]
    column = {task: index for index, task in enumerate(tasks)}
    rows = {}
    for depth, level in enumerate(levels):
        for name, task, clause in level:
            row = rows[name] = [0] * width
            row[column[task]] = _STEP ** (len(levels) - depth)
            if clause is not None:
                row[column[f"S{clause}"]] = 1
    threshold = _STEP ** len(levels) - _STEP ** (len(levels) - 1)
    return Reduction(formula=formula, pool=Pool(rows, tasks=tasks), threshold=threshold)


def decide(
    reduction: Reduction, *, time_limit: float | None = None, memory: int = 1024
) -> Decision:
    """Decides a formula by playing its draft. Only the pool and the threshold are read.

    After `time_limit` seconds the decision holds bounds alone. Ctrl-C raises `Interrupted`, which
    holds that decision. `memory` caps the table, in MB.

    >>> either = reduce_formula(Formula([("exists", 1), ("forall", 2)], [[1, 2], [-1, -2]]))
    >>> decision = decide(either)
    >>> decision.true, decision.threshold - decision.score
    (False, 1)
    """
    if not isinstance(reduction, Reduction):
        raise InputError(f"a {type(reduction).__name__} is not a Reduction; use reduce_formula")
    if not isinstance(memory, int) or memory < 1:
        raise InputError("memory is a whole number of MB, 1 or more")
    clock = checked_clock(time_limit)
    worst, best = (forced_game(reduction.pool, spent_go_to=side) for side in (BOB, ALICE))
    low = ThresholdSearch(worst, clock, memory)
    high = low if best == worst else ThresholdSearch(best, clock, memory)

    def decision() -> Decision:
        return Decision(
            threshold=reduction.threshold,
            lower=low.lower,
            upper=high.upper,
            nodes=sum(search.nodes for search in {low, high}),
            seconds=clock.elapsed,
        )

    try:
        low.run()
        high.run()
    except OutOfTime:
        pass
    except KeyboardInterrupt:
        raise Interrupted(decision()) from None
    return decision()


def _levels(formula: Formula) -> Iterator[list[_Agent]]:
    """The agents of the paper's figure. Each level's main cell is five times the next one's."""
    uses = defaultdict(list)
    for number, clause in enumerate(formula.clauses, 1):
        for literal in clause:
            uses[literal].append(number)
    yield [("A1", "A", None)]
    yield [("B1", "B", None)]
    for number in range(1, len(formula.clauses) + 1):
        yield [(f"Gamma{number}", "A", None)]
        yield [(f"Gamma{number}prime", "B", number)]

    def pair(name: str, task: str, plain: int | None, barred: int | None) -> list[_Agent]:
        return [(name, task, plain), (f"not{name}", f"not{task}", barred)]

    variables = [variable for _, variable in formula.prefix]
    for i, (x, y) in enumerate(zip(variables[::2], variables[1::2], strict=True), 1):
        yield pair(f"X{i}", f"U{i}", None, None)
        yield pair(f"X{i}a", f"U{i}", uses[x][0], uses[-x][0])
        yield pair(f"X{i}b", f"U{i}", uses[x][1], None)
        yield [(f"TA{i}", "A", None)]
        yield pair(f"Y{i}", f"V{i}", None, None)
        yield pair(f"Y{i}prime", f"W{i}", None, None)
        yield [(f"TB{i}", "B", None)]
        yield pair(f"Y{i}a", f"V{i}", uses[y][0], uses[-y][0])
        # The paper's prose leaves out the last of these 1s. Its figure and its proof have it.
        yield pair(f"Y{i}b", f"W{i}", uses[y][1], uses[-y][0])
