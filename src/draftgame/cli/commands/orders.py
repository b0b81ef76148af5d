"""`draftgame orders`: the score under each named pick order."""

import dataclasses
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, cast

from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    DEFAULT_SEARCH,
    JsonFlag,
    PoolFile,
    PoolOptions,
    RuleOptions,
    SearchOptions,
    load_pool,
)
from draftgame.cli.output import print_block, print_json, say
from draftgame.cli.progress import live_status
from draftgame.engines.clock import Clock
from draftgame.engines.result import Interrupted, Result, verdict
from draftgame.engines.solver import Solver
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError
from draftgame.model.order import NAMED_ORDERS, TEAM_NAMES, order_name
from draftgame.model.pool import Pool
from draftgame.report.layout import titled_columns
from draftgame.report.tables import bounds_cell, number_column
from draftgame.report.wording import progress_line, standing

_TURNS_SHOWN = 10
_Results = Mapping[str, Result]


def orders(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    search: SearchOptions = DEFAULT_SEARCH,
    json: JsonFlag = False,
) -> None:
    """Show the score under each named pick order, and which is fairest.

    The fairest order has the score nearest to 0. It compares alternate, snake and 3rr; `--order`
    adds another, such as lol or one of your own. The orders share the `--time`.

    Examples:

        draftgame orders examples/pools/three-tasks.csv
        draftgame orders players.csv --slots football --time 60
        draftgame orders players.csv --picks 3 --order ABBBAA
    """
    if rules.taken:
        raise InputError("--taken belongs to one order; give those agents with --alice and --bob")
    clock = Clock(search.time_limit)
    solver = Solver(**search.solver_keywords())
    drafts = _drafts(load_pool(files, pool, minimize=rules.minimize, exclude=rules.exclude), rules)
    # Orders with the same turns are one draft, solved once.
    waiting = list(dict.fromkeys(drafts.values()))
    solved: dict[Draft, Result] = {}
    interrupted = False
    with live_status() as update:
        progress = (lambda so_far: update(progress_line(so_far))) if update else None
        for done, draft in enumerate(waiting):
            share = 0 if interrupted else clock.left / (len(waiting) - done)
            try:
                solved[draft] = solver.solve(draft, time_limit=share, progress=progress)
            except Interrupted as stopped:
                solved[draft], interrupted = cast("Result", stopped.result), True
    results = {name: solved[draft] for name, draft in drafts.items()}
    if json:
        print_json(_as_dict(results))
    else:
        _print_orders(results)
    if interrupted:
        raise KeyboardInterrupt


def _drafts(pool: Pool, rules: RuleOptions) -> dict[str, Draft]:
    drafts = {
        name: Draft(pool, **dataclasses.replace(rules, order=name).keywords())
        for name in NAMED_ORDERS
    }
    if rules.order is not None and (name := order_name(rules.order)) not in drafts:
        own = dataclasses.replace(rules, picks=None, first=rules.first if name else None)
        drafts[rules.order] = Draft(pool, **own.keywords())
    return drafts


def _unfairness(result: Result) -> tuple[int, Fraction]:
    return abs(result.fill_lead or 0), abs(Fraction(result.score))


def _is_exact(result: Result) -> bool:
    return result.lower is not None and result.lower == result.upper


def _fairest(results: _Results) -> list[str]:
    """The orders whose scores are nearest to 0. Under breaker, a score is not a lead."""
    if next(iter(results.values())).draft.rules.breaker:
        return []
    least = min(map(_unfairness, results.values()))
    return [name for name, result in results.items() if _unfairness(result) == least]


def _as_dict(results: _Results) -> dict[str, Any]:
    rows = [
        {"order": name, **verdict(result), "proven": _is_exact(result), "pick": result.pick}
        for name, result in results.items()
    ]
    return {
        "orders": rows,
        "fairest": next(iter(_fairest(results)), None),
        "proven": all(map(_is_exact, results.values())),
    }


def _print_orders(results: _Results) -> None:
    proven = all(map(_is_exact, results.values()))
    draft = next(iter(results.values())).draft
    say(_headline(results, proven), "bold")
    say()
    columns = [
        ("Order", "<", list(results)),
        ("Turns", "<", [_turns(result.draft) for result in results.values()]),
    ]
    if draft.rules.must_fill:
        columns.append(("Fill lead", ">", [str(result.fill_lead) for result in results.values()]))
    scores = number_column(draft.pool, [result.score for result in results.values()])
    columns.append(("Score", ">", scores))
    if not proven:
        columns.append(
            ("Bounds", "<", [bounds_cell(draft.pool, result) for result in results.values()])
        )
    columns.append(("First turn", "<", [result.pick or "-" for result in results.values()]))
    print_block(titled_columns(columns))
    if not proven:
        say("\nA longer --time proves more.", "dim")


def _headline(results: _Results, proven: bool) -> str:
    fairest = _fairest(results)
    if not fairest:
        return "Under breaker the score is Alice's total, so no order is the fairest."
    best = results[fairest[0]]
    lead = standing(best.draft, best.score, best.fill_lead or 0, TEAM_NAMES, exact=_is_exact(best))
    if not proven:
        return f"The fairest order is probably {fairest[0]}: {lead}. Not proven."
    if len(fairest) == 1:
        return f"The fairest order is {fairest[0]}: {lead} with best play, proven."
    tied = f"{', '.join(fairest[:-1])} and {fairest[-1]}"
    return f"The fairest orders are {tied}: under {fairest[0]}, {lead} with best play, proven."


def _turns(draft: Draft) -> str:
    shown = " ".join(map(str, draft.turns[:_TURNS_SHOWN]))
    return shown + (" ..." if len(draft.turns) > _TURNS_SHOWN else "")
