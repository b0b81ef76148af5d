"""Turns rows into agents: one agent for a player listed twice, and two for two of one name."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass

from draftgame.files.findings import Notes
from draftgame.files.meaning.roles import Roles
from draftgame.model.errors import listed
from draftgame.model.names import fold, numbered_apart
from draftgame.model.numbers import Cell
from draftgame.model.written import headings
from draftgame.model.written.position_cells import CAPTAINS

_SEVERAL_TEAMS = re.compile(r"TOT|[2-9]TM")
_MOST_TO_COMPARE = 20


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
    agents: list[Agent] = []
    known: dict[str, list[Agent]] = defaultdict(list)
    same, differing = list[str](), list[str]()
    for table in tables:
        new, matched = [], set()
        for agent in table:
            earlier = known[fold(agent.name) or agent.name][:_MOST_TO_COMPARE]
            twins = [each for each in earlier if each not in matched and _is_same(each, agent)]
            if not twins or not agent.name:
                new.append(agent)
                continue
            twin = min(twins, key=agent.conflicts_with)
            (differing if twin.conflicts_with(agent) else same).append(twin.name)
            twin.absorb(agent)
            matched.add(twin)
        for agent in new:
            known[fold(agent.name) or agent.name].append(agent)
        agents += new
    if same:
        notes.warn(f"{_some(same)} listed in more than one file, and each is one agent")
    if differing:
        notes.warn(
            f"{_some(differing)} listed in more than one file with different numbers; "
            "each is one agent, with those of the first file"
        )
    return agents


def unique_names(agents: Sequence[Agent], notes: Notes) -> tuple[str, ...]:
    """The agents' names, with a team, a position or a number after those that repeat."""
    names = [agent.name or f"a{number}" for number, agent in enumerate(agents, 1)]
    if len(set(names)) == len(names):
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


def _is_same(earlier: Agent, agent: Agent) -> bool:
    """Whether two files mean one player by one name."""
    if earlier.team and agent.team:
        return fold(earlier.team) == fold(agent.team) or list(earlier.cells) == list(agent.cells)
    if not agent.roles.is_by_position:
        return not earlier.conflicts_with(agent)
    overlaps = not set(earlier.positions).isdisjoint(agent.positions)
    return overlaps or _points(earlier) == _points(agent)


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
