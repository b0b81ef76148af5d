"""What a split must respect: who is together, apart or pinned, and the columns to spread."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import fold, suggestion
from draftgame.model.order import TEAM_NAMES
from draftgame.model.pool import name_of, task_table
from draftgame.model.written.headings import position_rank, team_rank
from draftgame.teams.problem import Group, Problem
from draftgame.teams.request import Names, Request
from draftgame.teams.squad import Squad


class Wish(NamedTuple):
    """`groups` of the pool's rows are each kept together or shared evenly, or are on `team`."""

    kind: Literal["together", "shared", "pin"]
    groups: Sequence[Sequence[int]]
    text: str
    team: int = 0


def wishes_of(squad: Squad, request: Request, teams: int, warnings: list[str]) -> list[Wish]:
    """The wishes of a request. Those who are not playing drop out of them, with a warning."""
    wishes, dropped = [], list[int]()
    playing = set(squad.agents) if len(squad.agents) < len(squad.pool) else squad.agents

    def present(agents: Iterable[int]) -> Iterator[int]:
        for agent in agents:
            if agent in squad.absent:
                dropped.append(agent)
            elif agent in playing:
                yield agent
            else:
                name = quoted(name_of(squad.pool, agent))
                raise InputError(f"{name} is out of the pool; drop it here")

    for word, groups in (("together", request.together), ("apart", request.apart)):
        for named in _named_groups(squad, groups, word):
            if len(members := list(present(named))) > 1:
                text = f"{listed(name_of(squad.pool, agent) for agent in members)} {word}"
                wishes.append(Wish("together" if word == "together" else "shared", [members], text))
    pins = {**squad.keepers, **request.pins}
    for agent in present(pins):
        name, team = quoted(name_of(squad.pool, agent)), pins[agent]
        if not 0 <= team < teams:
            raise InputError(f"{name} is pinned to team {team + 1} of {teams}; drop that pin")
        where = f"{TEAM_NAMES[team]}'s team" if teams == 2 else f"team {team + 1}"
        wishes.append(Wish("pin", [[agent]], f"{name} on {where}", team))
    for column in request.spread:
        shared = _by_value(squad, _column(squad, column))
        wishes.append(Wish("shared", shared, f"--spread {quoted(column)}"))
    if dropped:
        names = listed(name_of(squad.pool, agent) for agent in dict.fromkeys(dropped))
        warnings.append(f"wishes are kept without those who are not playing: {names}")
    return wishes


def rules_of(wishes: Iterable[Wish], agents: Sequence[int], teams: int) -> Problem:
    """The problem of meeting these wishes, with these rows for its players and no ratings.

    Those pinned to one team stay together, and apart from those pinned to another. That leaves the
    teams alike, to be numbered afterwards.
    """
    player = {agent: number for number, agent in enumerate(agents)}
    units = [[number] for number in range(len(agents))]
    groups, pinned = [], defaultdict[int, list[int]](list)

    def unite(members: Sequence[int]) -> None:
        for one, another in pairwise(members):
            small, large = sorted((units[one], units[another]), key=len)
            if small is not large:
                large += small
                for member in small:
                    units[member] = large

    for wish in wishes:
        for members in ([player[agent] for agent in group] for group in wish.groups):
            if wish.kind == "together":
                unite(members)
            elif wish.kind == "pin":
                pinned[wish.team] += members
            else:
                groups.append(Group(members))
    for members in pinned.values():
        unite(members)
    if len(pinned) > 1:
        groups.append(Group([members[0] for members in pinned.values()]))
    groups.sort(key=lambda group: len(group.members) < teams)
    distinct = [unit for number, unit in enumerate(units) if unit[0] == number]
    return Problem(teams, distinct, [0] * len(agents), groups)


def broken(wishes: Sequence[Wish], team_of: Mapping[int, int], teams: int) -> list[Wish]:
    """The wishes that numbered teams do not meet."""

    def holds(wish: Wish, group: Sequence[int]) -> bool:
        counts = Counter(team_of[agent] for agent in group)
        if wish.kind == "shared":
            least = min(counts.values()) if len(counts) == teams else 0
            return max(counts.values()) - least <= 1
        return len(counts) == 1 and (wish.kind == "together" or wish.team in counts)

    return [wish for wish in wishes if not all(holds(wish, group) for group in wish.groups)]


def numbered(
    deal: Sequence[int], agents: Sequence[int], wishes: Iterable[Wish], teams: int
) -> dict[int, int]:
    """Each row's team. Pins number the teams that they can, and the rest go by their first rows."""
    dealt = dict(zip(agents, deal, strict=True))
    number: dict[int, int] = {}
    for wish in wishes:
        if wish.kind == "pin" and wish.team not in number.values():
            number.setdefault(dealt[wish.groups[0][0]], wish.team)
    unused = iter(sorted(set(range(teams)).difference(number.values())))
    number |= {team: next(unused) for team in dict.fromkeys(deal) if team not in number}
    return {agent: number[team] for agent, team in dealt.items()}


def _named_groups(squad: Squad, groups: Names, word: str) -> Iterator[list[int]]:
    what = f"{word} takes two or more agents at a time"
    for group in groups:
        if isinstance(group, str) or not isinstance(group, Iterable):
            raise InputError(f"{what}, as in [('A', 'B')], not {quoted(group)}")
        members = list(dict.fromkeys(map(squad.pool.index, group)))
        if len(members) < 2:
            names = listed(name_of(squad.pool, agent) for agent in members)
            raise InputError(f"{what}, not {names or 'none'}")
        yield members


def _column(squad: Squad, name: str) -> list[str]:
    """The text of a column, for each who plays."""
    details = [squad.pool.details[agent] for agent in squad.agents]
    headings = list(dict.fromkeys(heading for row in details for heading in row.columns))
    matching = [heading for heading in headings if heading == name] or [
        heading for heading in headings if (fold(heading) or heading) == fold(name)
    ]
    has_positions = any(row.positions for row in details)
    if has_positions and position_rank(name) is not None:
        return list(map(squad.position, squad.agents))
    if matching:
        return [next(filter(None, map(row.columns.get, matching)), "") for row in details]
    if any(row.club for row in details) and team_rank(name) is not None:
        return [row.club for row in details]
    tasks, rows = task_table(squad.pool)
    for place, task in enumerate(tasks):
        if fold(task) == fold(name):
            return ["" if rows[a][place] is None else str(rows[a][place]) for a in squad.agents]
    known = [*headings, *(() if has_positions else tasks)] or ["position"]
    raise InputError(f"--spread: there is no column {quoted(name)}; {suggestion(name, known)}")


def _by_value(squad: Squad, cells: Sequence[str]) -> list[list[int]]:
    """The rows that share each value, whatever its letter case. A blank is no value."""
    rows = defaultdict(list)
    for agent, cell in zip(squad.agents, cells, strict=True):
        rows[" ".join(cell.casefold().split())].append(agent)
    return [members for value, members in rows.items() if value and len(members) > 1]
