"""`draftgame analyze`: the value of every legal pick."""

import sys
from collections.abc import Callable
from typing import Annotated

from draftgame.cli.answers import check_output, deliver, print_effort
from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    DEFAULT_SEARCH,
    OUTPUT,
    SEARCH,
    JsonFlag,
    PoolFile,
    PoolOptions,
    RuleOptions,
    SearchOptions,
    flag,
    load_named_draft,
    row_count,
)
from draftgame.cli.output import print_block, say
from draftgame.cli.progress import run_search
from draftgame.engines import solver
from draftgame.engines.result import Ranking
from draftgame.model.errors import InputError
from draftgame.report.tables import ranking_table
from draftgame.report.wording import ranking_headline

_TOP_ON_A_TERMINAL = 20


def analyze(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    search: SearchOptions = DEFAULT_SEARCH,
    scheduler: Annotated[
        str | None, flag("ADDRESS", "Spread the picks over this Dask scheduler's workers.", SEARCH)
    ] = None,
    top: Annotated[
        str | None,
        flag(
            "N|all",
            f"The picks to list. By default {_TOP_ON_A_TERMINAL} on a terminal, and otherwise "
            "all. JSON and files always hold all.",
            OUTPUT,
        ),
    ] = None,
    output: Annotated[
        str | None, flag("FILE", "Also write the ranking to a .csv or .json file.", OUTPUT)
    ] = None,
    json: JsonFlag = False,
) -> None:
    """Value every legal pick, best first.

    A pick's score is Alice's total less Bob's if both sides play their best after it. Its cost
    is what the side to move gives up against the best pick.

    Examples:

        draftgame analyze examples/pools/three-tasks.csv
        draftgame analyze players.csv --slots football --order snake --top 5
        draftgame analyze heroes.csv --order "xA xB A B B A" --output bans.csv
    """
    usual = _TOP_ON_A_TERMINAL if sys.stdout.isatty() else None
    shown = usual if top is None else row_count(top)
    if scheduler is not None and search.threads is not None:
        raise InputError("with --scheduler the workers set their own threads; drop --threads")
    check_output(output, pool.inputs(files))
    draft, names = load_named_draft(files, pool, rules)

    def rank(progress: Callable[[Ranking], None] | None) -> Ranking:
        if scheduler is None:
            return solver.analyze(draft, progress=progress, **search.keywords())
        from draftgame.batch.cluster import analyze_on_cluster

        return analyze_on_cluster(
            draft,
            scheduler,
            time_limit=search.time_limit,
            memory=search.memory,
            engine=search.engine,
            progress=progress,
            stop=None,
        )

    def print_ranking(ranking: Ranking) -> None:
        say(ranking_headline(ranking, names), "bold")
        if ranking:
            say()
            print_block(ranking_table(ranking, shown))
            if shown is not None and shown < len(ranking):
                say(f"... and {len(ranking) - shown:,} more; --top all lists them", "dim")
            print_effort(ranking)

    def show(ranking: Ranking) -> None:
        deliver(ranking.to_dict, lambda: print_ranking(ranking), json=json, output=output)

    run_search(rank, show=show)
