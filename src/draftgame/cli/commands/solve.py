"""`draftgame solve`: the best pick, and the rest of the draft under best play."""

from typing import Annotated

from draftgame.cli.answers import check_output, deliver, print_effort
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
from draftgame.cli.output import print_block, print_teams, say
from draftgame.cli.progress import run_search, waiting
from draftgame.engines import solver
from draftgame.engines.result import Result
from draftgame.model.order import SIDE_NAMES
from draftgame.report.tables import line_table
from draftgame.report.wording import headline


def solve(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    search: SearchOptions = DEFAULT_SEARCH,
    explain: Annotated[
        bool, flag(None, "Say why the pick is best. This may take as long again.", OUTPUT)
    ] = False,
    output: Annotated[
        str | None, flag("FILE", "Also write the lineups to a .csv or .json file.", OUTPUT)
    ] = None,
    json: JsonFlag = False,
) -> None:
    """Find the best pick, the score under best play and both final lineups.

    The score is Alice's total less Bob's, whoever is to move. If time runs out first, you get
    the best pick found and guaranteed bounds on the score.

    Examples:

        draftgame solve examples/pools/two-tasks.csv
        draftgame solve examples/pools/three-tasks.csv --explain
        draftgame solve players.csv --slots football --order snake
        draftgame solve players.csv --slots QB,RB:2,FLEX --taken "Player One"
        draftgame solve swimmers.csv --minimize --time 60 --json
    """
    check_output(output, pool.inputs(files))
    draft, names = load_named_draft(files, pool, rules)

    def print_result(result: Result, reasons: list[str]) -> None:
        say(headline(result, names), "bold")
        for reason in reasons:
            say(f"- {reason}")
        say()
        print_teams(draft.pool, result.teams, names)
        if not draft.is_over:
            say()
            print_block(line_table(result, names))
            print_effort(result)

    def show(result: Result) -> None:
        deliver(result.to_dict, lambda: print_result(result, []), json=json, output=output)

    def show_explained(result: Result) -> None:
        from draftgame import theory

        sides = dict(zip(SIDE_NAMES, names, strict=True))
        try:
            with waiting("working out why"):
                why = theory.explain(result, names=sides, **search.keywords())
        except KeyboardInterrupt:
            show(result)
            raise
        deliver(
            lambda: {**result.to_dict(), "explanation": why.to_dict()},
            lambda: print_result(result, list(why.sentences)),
            json=json,
            output=output,
        )

    run_search(
        lambda progress: solver.solve(draft, progress=progress, **search.keywords()),
        show=show_explained if explain else show,
        show_interrupted=show,
    )
