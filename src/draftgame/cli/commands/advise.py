"""`draftgame advise`: the best pick in a league's draft."""

from typing import Annotated

from draftgame.cli.answers import check_output, deliver
from draftgame.cli.league_opening import open_league
from draftgame.cli.league_options import (
    DEFAULT_LEAGUE,
    DEFAULT_TURNS,
    LeagueOptions,
    TurnOptions,
)
from draftgame.cli.options import (
    DEFAULT_POOL,
    OUTPUT,
    SEARCH,
    JsonFlag,
    PoolFile,
    PoolOptions,
    TimeFlag,
    flag,
    time_limit,
)
from draftgame.cli.output import print_block, say
from draftgame.cli.progress import run_search
from draftgame.engines.league import planning
from draftgame.engines.league.advice import Advice
from draftgame.report.league_wording import (
    advice_headline,
    advice_progress,
    advice_tables,
    assumptions,
)


def advise(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    league: LeagueOptions = DEFAULT_LEAGUE,
    turns: TurnOptions = DEFAULT_TURNS,
    time: TimeFlag = planning.DEFAULT_SECONDS,
    drafts: Annotated[
        int | None,
        flag("N", "The drafts to sample. By default, until the pick is settled.", SEARCH),
    ] = None,
    threads: Annotated[int | None, flag("N", "By default, one for each core.", SEARCH)] = None,
    top: Annotated[int, flag("N", "The options to list.", OUTPUT)] = planning.DEFAULT_TOP,
    output: Annotated[
        str | None, flag("FILE", "Also write the rosters to a .csv file, or all to .json.", OUTPUT)
    ] = None,
    json: JsonFlag = False,
) -> None:
    """Find the best pick in a league's draft, and a plan for the later rounds.

    The rest of the draft is sampled from a model of the other drafters, who mostly follow average
    draft position (ADP). So the answer is an estimate, given with its error.

    Examples:

        draftgame advise examples/pools/baseball.csv --slots baseball --teams 12 --picks 12
        draftgame advise players.csv --slots football --teams 12 --picks 15 --adp adp.csv
        draftgame advise players.csv --teams 10 --seat 4 --taken "Player One" --taken unlisted
        draftgame advise players.csv --teams 12 --keeper "4:Player Two@3" --limit QB:2,K:1
        draftgame advise players.csv --adp adp.csv --sleeper 1030000000000000001 --seat 4
        draftgame advise saved-league.json
    """
    check_output(output, [*pool.inputs(files), *filter(None, [league.picks_from])])
    limit = time_limit(time)
    saved, _ = open_league(files, pool, league, turns.keywords(), is_live=False)

    def print_advice(advice: Advice) -> None:
        say(advice_headline(advice), "bold")
        for table in advice_tables(advice):
            say()
            print_block(table)
        if notes := assumptions(advice):
            say("\n".join(["", *notes]), "dim")

    run_search(
        lambda progress: planning.advise(
            saved.league,
            time_limit=limit,
            threads=threads,
            drafts=drafts,
            top=top,
            progress=progress,
            **saved.wishes._asdict(),
        ),
        show=lambda advice: deliver(
            advice.to_dict, lambda: print_advice(advice), json=json, output=output
        ),
        status=advice_progress,
    )
