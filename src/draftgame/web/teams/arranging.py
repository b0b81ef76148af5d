"""Puts a saved squad's players into teams, or measures the teams that they are in."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from draftgame.engines.clock import Clock
from draftgame.files.saved.squads import Groups, SavedSquad
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_ALTERNATIVES
from draftgame.model.text import counted
from draftgame.teams.answer import Split, names_in
from draftgame.teams.balancing import judge, split_squad
from draftgame.teams.request import Request
from draftgame.teams.squad import Squad, squad_of
from draftgame.teams.wishes import Wish, broken, wishes_of

_SECONDS_TO_BALANCE = 1.0
_SECONDS_TO_COMPARE = 0.3


@dataclass(frozen=True)
class Arrangement:
    """A squad's teams as they stand, beside the `fairest` that were found, or why none were."""

    saved: SavedSquad
    squad: Squad
    split: Split
    fairest: Split | InputError
    broken: Sequence[Wish]


def measured(saved: SavedSquad) -> Arrangement:
    """Leaves everyone where they are, unless somebody has no team yet."""
    if any(saved.players[row].team is None for row in saved.here):
        return balanced(saved)
    squad = _squad(saved)
    try:
        fairest = split_squad(squad, _request(saved), Clock(_SECONDS_TO_COMPARE))
    except InputError as error:
        return _arrangement(saved, squad, error)
    return _arrangement(saved, squad, fairest)


def balanced(saved: SavedSquad, seen: Sequence[Groups] = ()) -> Arrangement:
    """The fairest teams that are none of those `seen`, or the fairest of all if none is left."""
    squad, seen = _squad(saved), seen[1 - MAX_ALTERNATIVES :]
    request = replace(
        _request(saved), alternatives=len(seen) + 1, unlike=seen[-1] if seen else saved.last
    )
    fairest = split_squad(squad, request, Clock(_SECONDS_TO_BALANCE))
    stale = set(map(_whatever_the_order, seen))
    fresh = (s for s in fairest.alternatives if _whatever_the_order(rosters(s)) not in stale)
    team_of = _numbered_as_before(saved, rosters(next(fresh, fairest)))
    players = [
        replace(player, team=team_of.get(player.name), pinned=player.pinned and player.here)
        for player in saved.players
    ]
    return _arrangement(replace(saved, players=players), squad, fairest)


def rosters(split: Split) -> list[list[str]]:
    return list(map(names_in, split.teams.values()))


def _squad(saved: SavedSquad) -> Squad:
    if (here := len(saved.here)) < saved.teams:
        fix = "tick or add some more" + ", or ask for fewer teams" * (saved.teams > 2)
        raise InputError(f"{counted(here, 'player')} cannot make {saved.teams} teams; {fix}")
    return squad_of(saved.pool, here=saved.here)


def _request(saved: SavedSquad) -> Request:
    rows = {player.name: row for row, player in enumerate(saved.players)}
    here = {row: saved.players[row] for row in saved.here}
    headings = {heading for player in here.values() for heading in player.groups}
    return Request(
        teams=saved.teams,
        together=[[rows[name] for name in group] for group in saved.together],
        apart=[[rows[name] for name in group] for group in saved.apart],
        spread=[heading for heading in saved.spread if heading in headings],
        pins={row: each.team - 1 for row, each in here.items() if each.pinned and each.team},
        balance=saved.balance,
    )


def _arrangement(saved: SavedSquad, squad: Squad, fairest: Split | InputError) -> Arrangement:
    team_of = {row: (saved.players[row].team or 0) - 1 for row in saved.here}
    teams = [[row for row in team_of if team_of[row] == team] for team in range(saved.teams)]
    unmet = broken(wishes_of(squad, _request(saved), saved.teams, []), team_of, saved.teams)
    return Arrangement(saved, squad, judge(squad, teams, saved.balance), fairest, unmet)


def _whatever_the_order(teams: Iterable[Iterable[str]]) -> frozenset[frozenset[str]]:
    return frozenset(map(frozenset, teams))


def _numbered_as_before(saved: SavedSquad, teams: Groups) -> dict[str, int]:
    """Each name's team, numbered so that the pinned stay put and few others change places."""
    before = {player.name: player for player in saved.players}
    staying = Counter[tuple[int, int]]()
    for place, names in enumerate(teams):
        for player in map(before.__getitem__, names):
            if player.team:
                staying[place, player.team] += len(before) if player.pinned else 1
    numbers: dict[int, int] = {}
    for (place, number), _ in staying.most_common():
        if place not in numbers and number not in numbers.values():
            numbers[place] = number
    unused = iter(sorted(set(range(1, len(teams) + 1)).difference(numbers.values())))
    numbers |= {place: next(unused) for place in range(len(teams)) if place not in numbers}
    return {name: numbers[place] for place, names in enumerate(teams) for name in names}
