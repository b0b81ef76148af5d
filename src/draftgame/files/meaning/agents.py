"""Turns rows into agents: one agent for a player listed twice, and two for two of one name."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter

from draftgame.files.findings import Notes
from draftgame.files.meaning.roles import Roles
from draftgame.model import sports
from draftgame.model.errors import listed, quoted
from draftgame.model.matching.index import Match, NameIndex, Rule
from draftgame.model.matching.spelling import Mention
from draftgame.model.names import fold, numbered_apart, unaccented
from draftgame.model.numbers import Cell
from draftgame.model.written import headings
from draftgame.model.written.position_cells import CAPTAINS

_SEVERAL_TEAMS = re.compile(r"TOT|[2-9]TM")
_MOST_TO_COMPARE = 20
_MOST_FOR_NEAR_MISSES = 5_000  # Each agent is compared with every other.


@dataclass(slots=True, eq=False)
class Agent:
    """One row, with a cell for each of the pool's tasks. `index` is its place in its table."""

    name: str
    team: str
    positions: tuple[str, ...]
    cells: Sequence[Cell]
    roles: Roles
    index: int
    others: tuple["Agent", ...] = ()

    @property
    def club(self) -> str:
        return self.team

    @property
    def mention(self) -> Mention:
        return Mention(self.name, self.team, self.positions)

    @property
    def place(self) -> str:
        return f"{self.roles.table.where}, row {self.roles.table.row_numbers[self.index]}"

    def conflicts_with(self, other: "Agent") -> bool:
        pairs = zip(self.cells, other.cells, strict=True)
        return any(a != b and a is not None and b is not None for a, b in pairs)

    def absorb(self, other: "Agent") -> None:
        """Fills this agent's blanks from another listing of it."""
        self.cells = [b if a is None else a for a, b in zip(self.cells, other.cells, strict=True)]
        self.positions = tuple(dict.fromkeys(self.positions + other.positions))
        self.team = self.team or other.team
        self.others += (other,)[: _MOST_TO_COMPARE - len(self.others)]


def merged_in_table(agents: list[Agent], notes: Notes) -> list[Agent]:
    """One table's agents, without the rows that list one of them again."""
    if len({agent.name for agent in agents}) == len(agents):
        return agents
    roles = agents[0].roles
    where, columns = roles.table.where, roles.table.columns

    def merge(key: Callable[[Agent], Hashable], why: str) -> None:
        nonlocal agents
        first: dict[Hashable, Agent] = {}
        again = []
        for agent in agents:
            if (kept := first.setdefault(key(agent), agent)) is not agent:
                kept.absorb(agent)
                again.append(agent.name)
        agents = list(first.values())
        if again:
            notes.warn(f"{where}: {_some(again)} listed more than once {why}")

    agents = _without_captain_rows(agents, notes)
    told = [c for c in columns if c not in roles.numeric or headings.is_id(c.heading)]
    merge(
        lambda agent: (tuple(agent.cells), *(column.cells[agent.index] for column in told)),
        "with the same cells, and each is one agent",
    )
    if roles.is_by_position:
        ids = next((column.cells for column in columns if headings.is_id(column.heading)), None)
        traded = {agent.name for agent in agents if _SEVERAL_TEAMS.fullmatch(agent.team)}
        merge(
            lambda agent: agent.name if agent.name in traded else agent,
            "after a change of team; each is one agent, with the points of the first row",
        )
        merge(
            lambda a: (a.name, ids[a.index]) if ids and ids[a.index] else a,
            "under one id; each is one agent, with the points of the first row",
        )
        is_long_form = _is_long_form(agents)
        merge(
            lambda a: (
                (a.name, a.team, ids and ids[a.index], is_long_form or _points(a))
                if is_long_form or (a.team and _points(a) is not None)
                else a
            ),
            "at different positions, and each is one agent",
        )
    return agents


def merged_across_tables(tables: Sequence[list[Agent]], notes: Notes) -> list[Agent]:
    """All tables' agents. A player whom an earlier table lists keeps that table's cells."""
    if len(tables) == 1:
        return tables[0]
    agents, names = list(tables[0]), [agent.name for agent in tables[0]]
    index = NameIndex(names, agents)
    same, differing, respelt, alike = list[str](), list[str](), list[str](), list[str]()
    for table in tables[1:]:
        twins = _twins(index, agents, table)
        for agent, twin in twins.items():
            differs = twin.conflicts_with(agent)
            (differing if differs else same).append(twin.name)
            if differs and agent.roles.is_by_position:  # Also at a position that this file adds.
                agent.cells = [None if cell is None else _points(twin) for cell in agent.cells]
            if twin.name != agent.name:
                respelt.append(f"{quoted(agent.name)} as {quoted(twin.name)}")
            twin.absorb(agent)
        new = [agent for agent in table if agent not in twins]
        if len(agents) + len(new) <= _MOST_FOR_NEAR_MISSES:
            alike += _near_misses(index, agents, new, set(twins.values()))
        agents += new
        names += (agent.name for agent in new)
    if same:
        notes.warn(f"{_some(same)} listed in more than one file, and each is one agent")
    if differing:
        notes.warn(
            f"{_some(differing)} listed in more than one file with different numbers; "
            "each is one agent, with those of the first file"
        )
    if respelt:
        notes.warn(f"the files spell some names in two ways; took {', '.join(respelt)}")
    if alike:
        notes.warn(
            f"these are alike, but were kept as two agents each: {'; '.join(alike)}. If a pair is "
            "one player, give him one name and team in both files"
        )
    return agents


def unique_names(agents: Sequence[Agent], notes: Notes) -> tuple[str, ...]:
    """The agents' names, with a team, a position or a number after those that repeat."""
    names = [agent.name or f"a{number}" for number, agent in enumerate(agents, 1)]
    _note_same_letters(distinct := dict.fromkeys(names), notes)
    if len(distinct) == len(names):
        return tuple(names)
    groups = defaultdict(list)
    for place, name in enumerate(names):
        groups[name].append(place)
    repeated = [places for places in groups.values() if len(places) > 1]
    alike = []
    for places in repeated:
        options = _details([agents[place] for place in places])
        if details := next((each for each in options if len(set(each)) == len(each)), None):
            for place, detail in zip(places, details, strict=True):
                names[place] += f" ({detail})" if detail else ""
        else:
            alike.append(names[places[0]])
    unique = numbered_apart(names)
    renamed = [unique[place] for places in repeated for place in places]
    notes.add(f"agents that share a name all stay, told apart as {listed(renamed, 8)}")
    if alike:
        notes.warn(
            f"{_some(alike)} listed more than once with different cells and the same team and "
            "position; each row is an agent, told apart by a number"
        )
    return unique


def _note_same_letters(names: Collection[str], notes: Notes) -> None:
    letters = list(map(unaccented, names))
    if len(set(letters)) < len(letters):
        counts = Counter(letters)
        alike = sorted(
            (p for p in zip(letters, names, strict=True) if counts[p[0]] > 1), key=itemgetter(0)
        )
        notes.warn(
            f"{listed((name for _, name in alike), 6)} differ only in case or accents, but each "
            "is an agent; if two are one player, remove a row"
        )


def _details(agents: Sequence[Agent]) -> Iterator[list[str]]:
    teams = [" ".join(agent.team.split()) for agent in agents]
    positions = ["/".join(agent.positions) for agent in agents]
    yield teams
    yield positions
    yield [f"{team} {listing}".strip() for team, listing in zip(teams, positions, strict=True)]


def _some(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return f"{listed(distinct, 5)} {'is' if len(distinct) == 1 else 'are'}"


def _points(agent: Agent) -> Cell:
    return next((cell for cell in agent.cells if cell is not None), None)


def _twins(
    index: NameIndex, earlier: Sequence[Agent], table: Sequence[Agent]
) -> dict[Agent, Agent]:
    """For the agents of a table who are listed earlier, that listing."""
    twins = _listed_alike(earlier, table)
    claimed, rest = set(twins.values()), [agent for agent in table if agent not in twins]

    def narrowed(place: int, matches: list[Match]) -> list[Match]:
        agent, free = rest[place], (m for m in matches if earlier[m.agent] not in claimed)
        same = [match for match in free if _is_same(earlier[match.agent], agent, match)]
        if len(same) < 2:
            return same
        agreeing = [match for match in same if not earlier[match.agent].conflicts_with(agent)]
        return agreeing[:1] or (same[:1] if same[0].rule <= Rule.FOLDED else same)

    paired = index.pair_up([agent.mention for agent in rest], narrowed)
    return twins | {rest[place]: earlier[match.agent] for place, match in paired.items()}


def _listed_alike(earlier: Sequence[Agent], table: Sequence[Agent]) -> dict[Agent, Agent]:
    """The twins that need no matching, since nobody else has the name and nothing differs."""
    names = {agent.name for agent in table}
    named = [agent for agent in earlier if agent.name in names]
    counts = Counter(agent.name for agent in chain(named, table) if named)
    only = {agent.name: agent for agent in named if counts[agent.name] == 2 and agent.name}
    return {
        agent: twin
        for agent in (table if only else ())
        if (twin := only.get(agent.name))
        and (twin.team, twin.positions) == (agent.team, agent.positions)
        and (agent.roles.is_by_position or not twin.conflicts_with(agent))
    }


def _is_same(earlier: Agent, agent: Agent, match: Match) -> bool:
    """Whether two files mean one player by names that match."""
    if not agent.name or (match.rule is Rule.SHORTENED and not match.same_club):
        return False
    if match.same_club is not None:
        return match.same_club or list(earlier.cells) == list(agent.cells)
    if not agent.roles.is_by_position:
        return not earlier.conflicts_with(agent)
    return match.same_position or _points(earlier) == _points(agent)


def _near_misses(
    index: NameIndex, earlier: Sequence[Agent], new: Sequence[Agent], paired: Collection[Agent]
) -> list[str]:
    """Pairs of agents from two files who may be one player, though no rule says so."""
    listings = {agent.positions for agent in earlier}
    return [
        f"{quoted(earlier[other].name)} and {quoted(agent.name)}"
        for agent in new
        if any(sports.same_position(agent.positions, each) is not False for each in listings)
        for other in index.near(agent.mention)[:1]
        if earlier[other].name != agent.name and earlier[other] not in paired
    ]


def _without_captain_rows(agents: list[Agent], notes: Notes) -> list[Agent]:
    """Single-game contests list each player again for the captain's slot."""
    table = agents[0].roles.table
    for column in table.columns:
        if headings.position_rank(column.heading) is None and "slot" not in fold(column.heading):
            continue
        captains = {agent for agent in agents if column.cells[agent.index].upper() in CAPTAINS}
        others = {(agent.name, agent.team) for agent in agents if agent not in captains}
        if again := {agent for agent in captains if (agent.name, agent.team) in others}:
            for agent in sorted(again, key=lambda agent: agent.index):
                table.skip(table.row_numbers[agent.index], "listed again as a captain")
            notes.warn(
                f"{table.where} lists {len(again):,} players twice, once for the captain's slot; "
                "each is one agent with its plain points. Slots such as CPT=ANY@1.5,ANY:5 field a "
                "captain"
            )
            return [agent for agent in agents if agent not in again]
    return agents


def _is_long_form(agents: Sequence[Agent]) -> bool:
    """Whether the table has a row for each agent and position, rather than for each agent."""
    rows = Counter((agent.name, agent.team) for agent in agents)
    repeated = sum(count > 1 for count in rows.values())
    once_each = len({(agent.name, agent.team, agent.positions) for agent in agents}) == len(agents)
    return once_each and repeated >= 2 and 2 * repeated > len(rows)
