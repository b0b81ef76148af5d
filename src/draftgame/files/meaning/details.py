"""What the tables say of each agent besides its cells. A row is looked up only when asked for."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import overload

from draftgame.files.injuries import injury_marks, is_ruled_out
from draftgame.files.meaning.agents import Agent
from draftgame.files.meaning.roles import Roles
from draftgame.files.meaning.table import Column
from draftgame.model.details import Details, bye_week, figure
from draftgame.model.written import headings


class _TableDetails:
    """The columns of one table that describe its agents."""

    def __init__(self, roles: Roles) -> None:
        used = [*roles.name_columns, roles.points, *roles.tasks.values()]
        others = [c for c in roles.table.columns if c not in used or c.is_described or c.is_scaled]
        self._texts = {column.label: column.words or column.cells for column in others}
        self._has_clubs = not roles.team_column or not headings.is_form(roles.team_column.heading)
        self._market = _market_columns(roles)
        self.injuries = _injuries(others, roles.names or ())

    def of(self, row: int, club: str, positions: tuple[str, ...]) -> Details:
        adp, spread, bye = (cells[row] if cells else "" for cells in self._market)
        return Details(
            club=" ".join(club.split()) if self._has_clubs else "",
            positions=positions,
            injury=self.injuries[row] if self.injuries else "",
            adp=figure(adp) or None,
            adp_sd=figure(spread) if figure(adp) else None,
            bye=bye_week(bye),
            columns={label: cells[row] for label, cells in self._texts.items()},
        )


class FileDetails(Sequence[Details]):
    """The details of a pool's agents. One that several rows list has those of all of them."""

    def __init__(self, agents: Sequence[Agent], tables: Sequence[Roles]) -> None:
        described = {roles: _TableDetails(roles) for roles in tables}
        self.has_injuries = any(table.injuries for table in described.values())
        self._tables = [described[agent.roles] for agent in agents]
        self._rows = [agent.index for agent in agents]
        self._clubs = [agent.team for agent in agents]
        self._positions = [agent.positions for agent in agents]
        self._other_rows = {
            place: [(described[other.roles], other.index) for other in agent.others]
            for place, agent in enumerate(agents)
            if agent.others
        }

    def __len__(self) -> int:
        return len(self._rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __hash__(self) -> int:
        return len(self)

    def __repr__(self) -> str:
        return f"<Details of {len(self):,} agents>"

    @overload
    def __getitem__(self, agent: int) -> Details: ...
    @overload
    def __getitem__(self, agent: slice) -> tuple[Details, ...]: ...
    def __getitem__(self, agent: int | slice) -> Details | tuple[Details, ...]:
        if isinstance(agent, slice):
            return tuple(map(self.__getitem__, range(len(self))[agent]))
        club, positions = self._clubs[agent], self._positions[agent]
        found = self._tables[agent].of(self._rows[agent], club, positions)
        for table, row in self._other_rows.get(agent % len(self), ()):
            found = _completed(found, table.of(row, club, positions))
        return found


def _completed(first: Details, later: Details) -> Details:
    market = first if first.adp else later
    columns: Mapping[str, str] = {
        label: first.columns.get(label) or later.columns.get(label, "")
        for label in chain(first.columns, later.columns)
    }
    return first._replace(
        injury=first.injury or later.injury,
        adp=market.adp,
        adp_sd=market.adp_sd,
        bye=first.bye or later.bye,
        columns=columns,
    )


def _market_columns(roles: Roles) -> list[Sequence[str] | None]:
    """The cells of the average draft position, its spread and the bye week."""
    columns = roles.table.columns

    def headed(detail: str) -> Iterator[Column]:
        return (column for column in columns if headings.detail_of(column.heading) == detail)

    adp = min(headed("adp"), key=lambda column: len(column.heading), default=None)
    spread = next(headed("adp_sd"), None)
    if adp and not spread:
        # A bare "Std Dev" is the spread of whatever stands before it.
        points = roles.points.number if roles.points else 0
        after = (column for column in headed("sd") if column.number > adp.number)
        spread = next((c for c in after if not adp.number < points < c.number), None)
    return [column.cells if column else None for column in (adp, spread, next(headed("bye"), None))]


def _injuries(columns: Sequence[Column], names: Sequence[str]) -> list[str] | None:
    """Each row's mark. One that is known, such as `Out`, comes before a word such as `Knee`."""
    found = [(headings.detail_of(column.heading), column) for column in columns]
    marked = [c for kind, c in found if kind == "injury" or (kind == "status" and c.is_text)]
    choices = [injury_marks(column.cells, only_known=True) for column in marked]
    choices += [injury_marks(c.cells, only_known=False) for kind, c in found if kind == "injury"]
    if any(name.endswith(")") for name in names):
        tags = [name.rpartition(" (")[2][:-1] if name.endswith(")") else "" for name in names]
        choices.append([tag if len(tag) > 1 and is_ruled_out(tag) else "" for tag in tags])
    if not (choices := list(filter(any, choices))):
        return None
    return [next(filter(None, marks), "") for marks in zip(*choices, strict=True)]
