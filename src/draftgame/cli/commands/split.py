"""`draftgame split`: the fairest two teams."""

from collections.abc import Sequence
from typing import Annotated

from cyclopts import Group

from draftgame.cli.answers import check_output, deliver
from draftgame.cli.options import (
    DEFAULT_POOL,
    OUTPUT,
    RULES,
    JsonFlag,
    PoolFile,
    PoolOptions,
    TimeFlag,
    flag,
    load_pool,
    time_limit,
)
from draftgame.cli.output import print_teams, say, warn
from draftgame.cli.progress import run_search, waiting
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError
from draftgame.model.order import TEAM_NAMES
from draftgame.model.pool import Pool, name_of
from draftgame.report.splits import headline
from draftgame.report.tables import BENCH_SHOWN
from draftgame.teams.split import Split, fair_split

_TEAMS = Group("Teams", sort_key=3)
_Several = tuple[str, ...]


def _repeatable(value: str, text: str) -> object:
    return flag(value, f"{text}; repeatable.", _TEAMS, show_default=False)


def split(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    any_lineup: Annotated[
        bool,
        flag(None, "Choose the two full lineups too, as in the fair 2-assignment problem.", RULES),
    ] = False,
    must_fill: Annotated[
        bool, flag(None, "A blank cannot play, and filled slots are evened out first.", RULES)
    ] = False,
    minimize: Annotated[
        bool, flag(None, "Cells are costs or times. Implies `--must-fill`.", RULES)
    ] = False,
    together: Annotated[_Several, _repeatable("A,B", "Agents who share a team")] = (),
    apart: Annotated[_Several, _repeatable("A,B", "Two agents who do not")] = (),
    alice: Annotated[_Several, _repeatable("NAME", "An agent on Alice's team")] = (),
    bob: Annotated[_Several, _repeatable("NAME", "An agent on Bob's team")] = (),
    exclude: Annotated[_Several, _repeatable("NAME", "An agent to leave out")] = (),
    time: TimeFlag = 10,
    output: Annotated[
        str | None, flag("FILE", "Also write the teams to a .csv or .json file.", OUTPUT)
    ] = None,
    json: JsonFlag = False,
) -> None:
    """Share the pool evenly so that the two best lineups are as close as possible.

    The teams' sizes differ by at most one. If time runs out before the proof, you get the closest
    teams found.

    Examples:

        draftgame split examples/pools/three-tasks.csv
        draftgame split players.csv --slots soccer --rows 22
        draftgame split players.csv --together "Player One,Player Two" --apart A,B
        draftgame split swimmers.csv --minimize --any-lineup
    """
    limit = time_limit(time)
    check_output(output, files)
    agents = load_pool(files, pool)
    draft = Draft(
        agents, must_fill=must_fill, minimize=minimize, alice=alice, bob=bob, exclude=exclude
    )

    def search(_: object) -> Split:
        with waiting("looking for fairer teams"):
            return fair_split(
                draft,
                together=[_members(agents, text) for text in together],
                apart=[_members(agents, text) for text in apart],
                any_lineup=any_lineup,
                time_limit=limit,
            )

    def show(found: Split) -> None:
        if any_lineup and _uses_a_blank(found):
            warn("a lineup has an agent in a slot where its cell is blank; --must-fill forbids it")
        deliver(found.to_dict, lambda: _print_split(found), json=json, output=output)

    run_search(search, show=show)


def _print_split(found: Split) -> None:
    say(headline(found), "bold")
    say()
    print_teams(found.pool, found.teams)
    for name, team in zip(TEAM_NAMES, found.teams.values(), strict=True):
        if len(team.bench) > BENCH_SHOWN:
            say(f"\n{name}'s whole bench: {', '.join(team.bench)}")
    if not found.proven:
        say("\nA longer --time proves more.", "dim")


def _uses_a_blank(found: Split) -> bool:
    pool = found.pool
    return any(
        pool.rows[pool.index(place.agent)][pool.slots.index(place.slot)] is None
        for team in found.teams.values()
        for place in team.lineup
    )


def _members(pool: Pool, text: str) -> list[int]:
    """The agents in `A,B`. A name may hold commas of its own, as in `Doe, Jane`."""
    pieces: Sequence[str] = text.split(",")
    members = []
    while pieces:
        agent, used = _leading_name(pool, pieces)
        members.append(agent)
        pieces = pieces[used:]
    return members


def _leading_name(pool: Pool, pieces: Sequence[str]) -> tuple[int, int]:
    """The agent that the first pieces name, and how many of them that takes."""
    for used in range(len(pieces), 1, -1):
        try:
            agent = pool.index(",".join(pieces[:used]).strip())
        except InputError:
            continue
        if name_of(pool, agent).count(",") >= used - 1:
            return agent, used
    return pool.index(pieces[0].strip()), 1
