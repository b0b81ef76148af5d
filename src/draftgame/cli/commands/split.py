"""`draftgame split`: fair teams."""

from collections.abc import Sequence
from typing import Annotated, Literal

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
from draftgame.cli.output import print_block, say, warn
from draftgame.cli.progress import run_search, waiting
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError
from draftgame.model.pool import Pool, name_of
from draftgame.report import splits
from draftgame.teams.split import Split, fair_split

_TEAMS = Group("Teams", sort_key=3)
_Several = tuple[str, ...]


def _repeatable(value: str, text: str) -> object:
    return flag(value, f"{text}; repeatable.", _TEAMS, show_default=False)


def split(
    *files: PoolFile,
    pool: PoolOptions = DEFAULT_POOL,
    teams: Annotated[int | None, flag("N", "How many teams. By default, 2.", _TEAMS)] = None,
    size: Annotated[int | None, flag("N", "How many players in each team.", _TEAMS)] = None,
    together: Annotated[_Several, _repeatable("A,B", "Players who share a team")] = (),
    apart: Annotated[
        _Several, _repeatable("A,B", "Players on different teams, or if too many, shared evenly")
    ] = (),
    spread: Annotated[_Several, _repeatable("COLUMN", "Share each of its values evenly")] = (),
    balance: Annotated[
        Literal["total", "average"], flag("WHAT", "What is evened out.", _TEAMS)
    ] = "total",
    unrated: Annotated[
        str | None, flag("VALUE", "What a blank rating counts. By default, the median.", _TEAMS)
    ] = None,
    everyone: Annotated[
        bool, flag(None, "Ignore a column that says who is playing.", _TEAMS)
    ] = False,
    alice: Annotated[_Several, _repeatable("NAME", "A player on Alice's team, the first")] = (),
    bob: Annotated[_Several, _repeatable("NAME", "A player on Bob's team, the second")] = (),
    exclude: Annotated[_Several, _repeatable("NAME", "A player to leave out")] = (),
    seed: Annotated[int, flag("N", "Another number may give other teams as fair.", _TEAMS)] = 0,
    alternatives: Annotated[int, flag("N", "Show the N fairest splits.", _TEAMS)] = 1,
    unlike: Annotated[
        str | None,
        flag("FILE", "Of the fairest, take the least like this earlier `--output`.", _TEAMS),
    ] = None,
    any_lineup: Annotated[
        bool,
        flag(None, "Choose two full lineups too, as in the fair 2-assignment problem.", RULES),
    ] = False,
    must_fill: Annotated[
        bool, flag(None, "A blank cannot play, and filled slots are evened out first.", RULES)
    ] = False,
    minimize: Annotated[
        bool, flag(None, "Cells are costs or times. Implies `--must-fill`.", RULES)
    ] = False,
    time: TimeFlag = 10,
    output: Annotated[
        str | None, flag("FILE", "Also write the teams to a .csv or .json file.", OUTPUT)
    ] = None,
    json: JsonFlag = False,
) -> None:
    """Share the players between teams that are as fair as possible.

    Head counts differ by one at most. With one rating each, everyone counts and positions are
    evened out. With `--slots` or several ratings, each team counts its best lineup. If time runs
    out before the proof, you get the fairest teams found.

    Examples:

        draftgame split examples/pools/squad.csv --teams 3
        draftgame split players.csv --size 5 --spread Gender --together "Player One,Player Two"
        draftgame split players.csv --unlike last-week.csv --output this-week.csv
        draftgame split players.csv --slots soccer --rows 22
    """
    limit = time_limit(time)
    check_output(output, pool.inputs(files))
    agents = load_pool(
        files, pool, minimize=minimize, exclude=exclude, roster=not any_lineup, text_columns=spread
    )
    draft: Pool | Draft = agents
    if must_fill or minimize or alice or bob or exclude:
        draft = Draft(
            agents, must_fill=must_fill, minimize=minimize, alice=alice, bob=bob, exclude=exclude
        )

    def search(_: object) -> Split:
        with waiting("looking for fairer teams"):
            return fair_split(
                draft,
                teams=teams,
                size=size,
                together=[_members(agents, text) for text in together],
                apart=[_members(agents, text) for text in apart],
                spread=spread,
                balance=balance,
                unrated=unrated,
                everyone=everyone,
                seed=seed,
                alternatives=alternatives,
                unlike=unlike,
                any_lineup=any_lineup,
                time_limit=limit,
            )

    def show(found: Split) -> None:
        warnings = list(found.warnings)
        if any_lineup and _uses_a_blank(found):
            warnings.append(
                "a lineup has an agent in a slot where its cell is blank; --must-fill forbids it"
            )
        remarks = [] if any_lineup else splits.remarks(found)
        for warning in warnings + (remarks if json else []):
            warn(warning)
        deliver(
            lambda: {**found.to_dict(), "warnings": warnings + remarks},
            lambda: _print_split(found, remarks),
            json=json,
            output=output,
        )

    run_search(search, show=show)


def _print_split(found: Split, remarks: Sequence[str]) -> None:
    for place, split in enumerate(found.alternatives or [found]):
        say("\n" * (place > 0) + splits.headline(split, place), "bold")
        for table in splits.tables(split):
            say()
            print_block(table)
        for line in splits.long_benches(split):
            say(f"\n{line}")
    for remark in remarks:
        say(f"\n{remark}")
    if not all(split.proven for split in found.alternatives or [found]):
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
