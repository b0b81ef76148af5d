"""`draftgame solve`."""

from draftgame.cli.options import (
    DEFAULT_POOL,
    DEFAULT_RULES,
    DEFAULT_SEARCH,
    JsonFlag,
    PoolFile,
    PoolOptions,
    RuleOptions,
    SearchOptions,
    load_draft,
)
from draftgame.cli.output import print_json, say
from draftgame.cli.progress import run_search
from draftgame.engines import solver


def solve(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    rules: RuleOptions = DEFAULT_RULES,
    search: SearchOptions = DEFAULT_SEARCH,
    json: JsonFlag = False,
) -> None:
    """Find the best pick, the score under best play and both final lineups.

    Examples:

        draftgame solve examples/pools/two-tasks.csv
    """
    draft = load_draft(files, pool, rules)
    run_search(
        lambda progress: solver.solve(draft, progress=progress, **search.keywords()),
        show=lambda result: print_json(result.to_dict()) if json else say(str(result)),
    )
