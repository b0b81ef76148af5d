"""`draftgame mean`: a small position's exact mean and temperature."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Annotated, Any

from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    DEFAULT_SEARCH,
    OUTPUT,
    JsonFlag,
    PoolFile,
    PoolOptions,
    RuleOptions,
    SearchOptions,
    flag,
    load_named_draft,
)
from draftgame.cli.output import print_json, print_table, say
from draftgame.cli.progress import waiting
from draftgame.engines.clock import Clock
from draftgame.engines.result import Result
from draftgame.engines.solver import Solver
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError
from draftgame.model.numbers import Number, plain
from draftgame.model.order import ALICE, BOB
from draftgame.model.pool import speller
from draftgame.theory import sums
from draftgame.theory.thermography import Thermograph, thermograph

_MOST_COPIES = 32


def mean(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    search: SearchOptions = DEFAULT_SEARCH,
    copies: Annotated[
        int,
        flag("N", "Also solve the sums of 1 to N copies, within `--time` in all.", OUTPUT),
    ] = 0,
    json: JsonFlag = False,
) -> None:
    """Find a small position's exact mean and temperature.

    The mean is the score per copy when many copies of the position are drafted at once. The
    temperature is how much a move in it is worth. The sides must alternate until the pool is
    empty, and at most 12 free agents may still matter.

    Examples:

        draftgame mean examples/pools/two-tasks.csv
        draftgame mean examples/pools/two-tasks.csv --taken X --copies 4
        draftgame mean examples/pools/three-tasks.csv --alice X4 --json
    """
    if not 0 <= copies <= _MOST_COPIES:
        raise InputError(f"--copies is a number from 0 to {_MOST_COPIES}, not {copies}")
    solver = Solver(**search.solver_keywords())
    draft, names = load_named_draft(files, pool, rules)
    with waiting("cooling the position"):
        graph = thermograph(draft)
    results: list[Result] = []

    def show() -> None:
        if json:
            rows = [_copies_entry(n, result) for n, result in enumerate(results, 1)]
            print_json({**graph.to_dict(), "copies": rows})
        else:
            _print_thermograph(draft, graph, names)
            _print_copies(draft, graph, results, copies, names)

    try:
        with waiting("solving the copies"):
            results.extend(_solved_copies(draft, copies, solver, search.time_limit))
    except KeyboardInterrupt:
        show()
        raise
    show()


def _solved_copies(
    draft: Draft, most: int, solver: Solver, time_limit: float | None
) -> Iterator[Result]:
    """The sums of 1, 2, ... copies, up to the first that is not proven in time."""
    clock = Clock(time_limit)
    for n in range(1, most + 1):
        left = None if time_limit is None else clock.left
        result = solver.solve(sums.copies(draft, n), time_limit=left)
        yield result
        if not result.proven:
            return


def _copies_entry(n: int, result: Result) -> dict[str, Any]:
    bounds = {"lower": result.lower, "upper": result.upper}
    return {"n": n, "score": result.score, "proven": result.proven, **bounds}


def _print_thermograph(draft: Draft, graph: Thermograph, names: Sequence[str]) -> None:
    spell = speller(draft.pool)
    say(f"The mean is {spell(graph.mean)} and the temperature {spell(graph.temperature)}.", "bold")
    say(
        f"The score is {spell(graph.alice_first)} if {names[ALICE]} moves first, "
        f"and {spell(graph.bob_first)} if {names[BOB]} does."
    )
    if not draft.rules.breaker and not any(position_of(draft).owned):
        say("A starting position always has mean 0: either side can mirror the other.", "dim")
    if graph.temperature:
        say()
        taxes = sorted({tax for tax, _ in graph.alice_wall + graph.bob_wall})
        print_table(
            [
                ["Tax on a pick", f"{names[ALICE]} first", f"{names[BOB]} first"],
                *([spell(tax), *map(spell, graph.scores_at(tax))] for tax in taxes),
            ],
            ">>>",
        )


def _print_copies(
    draft: Draft, graph: Thermograph, results: list[Result], asked: int, names: Sequence[str]
) -> None:
    if not asked:
        return

    def spell(value: Number) -> str:
        return speller(draft.pool)(plain(value))

    rows = [["Copies", f"Score, {names[ALICE]} first", "Per copy", "Predicted score"]]
    for n, result in enumerate(results, 1):
        least = n * Fraction(graph.mean)
        predicted = f"{spell(least)} to {spell(least + Fraction(graph.temperature))}"
        if result.proven:
            rows.append([str(n), spell(result.score), spell(Fraction(result.score) / n), predicted])
    say()
    if len(rows) > 1:
        print_table(rows, ">>>>")
    if len(rows) <= asked:
        say(f"The search stopped before it proved n = {len(rows)}; give it more --time.", "dim")
