"""`draftgame qbf`: the paper's reduction from quantified Boolean formulas to drafts."""

from typing import Annotated, Any

from cyclopts import Parameter

from draftgame import theory
from draftgame.cli.options import OUTPUT, SEARCH, JsonFlag, TimeFlag, flag, time_limit
from draftgame.cli.output import print_json, say
from draftgame.cli.progress import run_search, waiting
from draftgame.files.saved.export import check_target, write_pool
from draftgame.model.text import counted


def qbf(
    file: Annotated[str, Parameter(name="FILE", help="A QDIMACS file; `-` is standard input.")],
    /,
    *,
    solve: Annotated[bool, flag(None, "Decide the formula by playing the draft.", SEARCH)] = False,
    time: TimeFlag = 10,
    memory: Annotated[int, flag("MB", "The most that the table may grow to.", SEARCH)] = 1024,
    output: Annotated[str | None, flag("FILE", "Write the pool to a .csv file.", OUTPUT)] = None,
    json: JsonFlag = False,
) -> None:
    """Build the draft that decides a quantified Boolean formula.

    Any formula in prenex conjunctive normal form will do. It is true exactly if the draft on the
    pool, under the default rules, scores the threshold or more.

    Examples:

        draftgame qbf examples/formula.qdimacs --solve
        draftgame qbf examples/formula.qdimacs --output pool.csv
    """
    limit = time_limit(time)
    if output is not None:
        check_target(output, [file], suffixes=[".csv"])
    formula = theory.read_qdimacs(file)
    reduction = theory.reduce_formula(formula)
    if output is not None:
        write_pool(output, reduction.pool)

    def show(decision: theory.Decision | None) -> None:
        if json:
            print_json(_as_dict(reduction, decision))
            return
        if decision is not None:
            say(_verdict(decision), "bold")
        say(f"Threshold: {reduction.threshold}", None if decision else "bold")
        if decision is not None:
            bounds = f"between {decision.lower} and {decision.upper}"
            say(f"Score:     {decision.score if decision.proven else bounds}")
        _print_sizes(formula, reduction, output)
        if decision is None:
            say("The formula is true exactly if the draft scores the threshold or more.")
            say("Add --solve to play it" + ("." if output else ", or --output to keep it."), "dim")
        elif not decision.proven:
            say("A longer --time proves more.", "dim")

    def play(_: object) -> theory.Decision:
        with waiting("playing the draft"):
            return theory.decide(reduction, time_limit=limit, memory=memory)

    if solve:
        run_search(play, show=show)
    else:
        show(None)


def _as_dict(reduction: theory.Reduction, decision: theory.Decision | None) -> dict[str, Any]:
    return {
        "threshold": reduction.threshold,
        "agents": len(reduction.pool),
        "tasks": len(reduction.pool.slots),
        "variables": len(reduction.formula.prefix),
        "clauses": len(reduction.formula.clauses),
        **(decision.to_dict() if decision else {}),
    }


def _verdict(decision: theory.Decision) -> str:
    if decision.true is None:
        return "The formula is undecided: the search ended first."
    if decision.true:
        return "The formula is true: Alice reaches the threshold, proven."
    shortfall = f"{'' if decision.proven else 'at least '}{decision.threshold - decision.upper}"
    return f"The formula is false: Alice falls {shortfall} short of the threshold, proven."


def _print_sizes(formula: theory.Formula, reduction: theory.Reduction, output: str | None) -> None:
    def size(of: theory.Formula) -> str:
        return f"{counted(len(of.prefix), 'variable')} and {counted(len(of.clauses), 'clause')}"

    form = "already" if reduction.formula == formula else size(reduction.formula)
    say(f"Formula:   {size(formula)}; {form} in the paper's form")
    pool = f"{len(reduction.pool):,} agents on {len(reduction.pool.slots):,} tasks"
    say(f"Pool:      {pool}" + (f", written to {output}" if output else ""))
