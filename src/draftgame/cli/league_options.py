"""The flags of a league, which `advise`, `serve` and `play` share, and the league they describe."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

from cyclopts import Group, Parameter

from draftgame.cli.options import flag, given_flags
from draftgame.model.errors import InputError
from draftgame.model.pool import Pool

if TYPE_CHECKING:
    from draftgame.model.league.league import League

LEAGUE = Group("League", sort_key=2.1)
ADVICE = Group("Advice", sort_key=3.1)
_SHARED_RULES = ("order", "picks", "taken", "exclude")


def _repeatable(value: str, text: str, group: Group = LEAGUE) -> Parameter:
    return flag(value, f"{text}; repeatable.", group, show_default=False)


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class TurnOptions:
    """What a league shares with `RuleOptions`, for a command that takes leagues alone."""

    picks: Annotated[
        str | None,
        flag("N", "For each team. By default, one for each slot and bench place.", LEAGUE),
    ] = None
    order: Annotated[
        str | None,
        flag(
            "ORDER",
            "snake (the default), linear, 3rr, or every turn's seat: `'1 2 3 3 2 1'`.",
            LEAGUE,
        ),
    ] = None
    taken: Annotated[
        tuple[str, ...],
        _repeatable("NAME", "A pick already made, in order, or `unlisted` if not in the pool"),
    ] = ()
    exclude: Annotated[tuple[str, ...], _repeatable("NAME", "Leave one out of the draft")] = ()

    def keywords(self) -> dict[str, Any]:
        """The flags that were given."""
        return given_flags(self)


@Parameter(name="*")
@dataclass(frozen=True, kw_only=True)
class LeagueOptions:
    """The flags that only a league has."""

    teams: Annotated[int | None, flag("N", "How many teams draft.", LEAGUE)] = None
    seat: Annotated[
        int | None,
        flag("N", "Your place in the first round, from 1. By default, the seat to move.", LEAGUE),
    ] = None
    rounds: Annotated[int | None, flag("N", "The same as `--picks`.", LEAGUE)] = None
    keeper: Annotated[
        tuple[str, ...],
        _repeatable("SEAT:NAME[@ROUND]", "Owned from the start, for that round's pick if given"),
    ] = ()
    trade: Annotated[
        tuple[str, ...],
        _repeatable("ROUND:FROM:TO", "That round's pick of one seat belongs to another"),
    ] = ()
    limit: Annotated[tuple[str, ...], _repeatable("QB:2,K:1", "The most that a team may hold")] = ()
    picks_from: Annotated[
        str | None,
        flag(
            "FILE",
            "The picks so far: a table, a list of names or a site's pasted results. `-` is "
            "standard input.",
            LEAGUE,
            allow_leading_hyphen=True,
        ),
    ] = None
    sleeper: Annotated[
        str | None,
        flag("ID", "Take the settings and picks from this Sleeper draft, or its address.", LEAGUE),
    ] = None
    market: Annotated[
        float | None,
        flag(
            "SHARE",
            "From 0 to 1: how far projections are drawn toward what ADP implies. 0 takes them "
            "as given. The answer states the default.",
            ADVICE,
        ),
    ] = None
    avoid: Annotated[tuple[str, ...], _repeatable("NAME", "Never advise this one", ADVICE)] = ()
    prefer: Annotated[
        tuple[str, ...], _repeatable("NAME", "Count this one a tenth higher", ADVICE)
    ] = ()
    seed: Annotated[int | None, flag("N", "For the sampled drafts.", ADVICE)] = None

    def keywords(self) -> dict[str, Any]:
        """The flags that were given."""
        return given_flags(self)


DEFAULT_TURNS = TurnOptions()
DEFAULT_LEAGUE = LeagueOptions()


def shared_rules(rules: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of Turn- or RuleOptions, if a league can take them all."""
    for name in rules:
        if name not in _SHARED_RULES:
            raise InputError(
                f"--{name.replace('_', '-')} does not go with a league's flags; drop it"
            )
    return dict(rules)


def league_of(pool: Pool, options: LeagueOptions, rules: Mapping[str, Any]) -> "League":
    """The league that the flags describe. `rules` are the keywords of Turn- or RuleOptions."""
    from draftgame.model.league.league import League

    if options.teams is None:
        raise InputError("say how many teams draft, as in --teams 12")
    shared = shared_rules(rules)
    if options.rounds is not None and str(shared.setdefault("picks", options.rounds)) != str(
        options.rounds
    ):
        raise InputError("--picks and --rounds mean the same, but differ; drop one")
    return League(
        pool,
        options.teams,
        keepers=options.keeper,
        trades=options.trade,
        limits=",".join(options.limit),
        **shared,
    )
