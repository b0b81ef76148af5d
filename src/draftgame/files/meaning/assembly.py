"""Makes one pool of tables whose columns have their roles."""

from collections.abc import Sequence
from itertools import compress, repeat

from draftgame.files.cautions import pool_cautions
from draftgame.files.findings import ChoiceError, Notes, Reading
from draftgame.files.meaning import review
from draftgame.files.meaning.agents import (
    Agent,
    merged_across_tables,
    merged_in_table,
    unique_names,
)
from draftgame.files.meaning.details import FileDetails
from draftgame.files.meaning.direction import note_direction
from draftgame.files.meaning.lineups import note_unplaced, preset_note
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.proposal import proposal
from draftgame.files.meaning.roles import Roles
from draftgame.files.meaning.table import Column
from draftgame.files.meaning.task_columns import choose_tasks
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import check_fractions, check_size
from draftgame.model.numbers import Cell
from draftgame.model.pool import Pool, with_notes
from draftgame.model.tables.eligibility import Eligibility, Listing, counted
from draftgame.model.written.cells import is_blank, rounded


class Assembly:
    def __init__(self, tables: Sequence[Roles], options: Options, notes: Notes) -> None:
        self._tables, self._options, self._notes = tables, options, notes
        self._by_position = _common_shape(tables)
        self._timed = False
        listings = (listing for roles in tables for listing in roles.positions or ())
        self._eligibility = Eligibility(
            listings, options if self._by_position else Options(), keep_blank=options.roster
        )
        if self._by_position:
            self._tasks = self._eligibility.tasks
        else:
            self._tasks = choose_tasks(tables, options, notes)
        check_size(sum(len(roles.table.row_numbers) for roles in tables), len(self._tasks))

    def reading(self) -> Reading:
        options, notes, tasks = self._options, self._notes, self._tasks
        listed = [self._agents(roles) for roles in self._tables]
        agents = merged_across_tables(listed, notes)
        names = unique_names(agents, notes)
        if options.rows is not None and options.rows < len(agents):
            notes.add(f"kept the first {options.rows:,} of {len(agents):,} agents")
            agents, names = agents[: options.rows], names[: options.rows]
        if options.decimals is not None:
            notes.add(f"cells are rounded to {options.decimals} decimals")
        if preset := preset_note(options, tasks):
            notes.add(preset)
        cells = [agent.cells for agent in agents]
        pool = Pool(
            cells,
            names=names,
            tasks=tasks,
            slots=options.slots,
            timed=self._timed,
            details=FileDetails(agents, self._tables),
        )
        overview = Notes()
        facts = tuple(review.describe_table(roles, overview) for roles in self._tables)
        unused: tuple[str, ...] = ()
        if self._by_position:
            plays = [self._eligibility.plays(agent.positions) for agent in agents]
            unused = review.unused_positions(plays, tasks, pool, notes)
            if not options.roster:
                review.note_blank_points(agents, names, notes)
                note_unplaced(names, agents, notes)
        unfillable = review.unfillable_slots(pool, Notes() if options.roster else notes)
        for roles in self._tables:
            note_direction(roles, notes, minimize=options.minimize, timed=self._timed)
        review.note_outliers(agents, tasks, pool, notes)
        if options.adp is not None:
            from draftgame.files.meaning.adp import join_adp

            pool = join_adp(pool, options.adp, notes)
        proposed, lineup = None, ""
        if options.slots is None and not options.roster:
            proposed, lineup = proposal(pool, by_position=self._by_position)
        cautions = [lineup, *pool_cautions(pool, minimize=options.minimize)]
        pool = with_notes(pool, [*overview.texts, *notes.texts, *filter(None, cautions)])
        return Reading(
            pool=pool,
            notes=overview.texts + notes.texts,
            warnings=overview.warnings + notes.warnings,
            tables=facts,
            positions=counted(agent.positions for agent in agents) if self._by_position else {},
            tasks=tuple(tasks),
            unused_positions=unused,
            unfillable_slots=unfillable,
            proposed_slots=proposed,
        )

    def _agents(self, roles: Roles) -> list[Agent]:
        count = len(roles.table.row_numbers)
        listings = [self._eligibility.spelt[each] for each in roles.positions or ()] or [()] * count
        rows = self._position_rows(roles, listings) if self._by_position else self._task_rows(roles)
        teams = ["" if is_blank(team) else team for team in roles.teams or ()] or repeat("")
        names = roles.names or repeat("")
        agents = list(map(Agent, names, teams, listings, rows, repeat(roles), range(count)))
        if self._by_position and not all(listings) and not self._options.roster:
            is_kept = [bool(a.positions) or any(c is not None for c in a.cells) for a in agents]
            for number, kept in zip(roles.table.row_numbers, is_kept, strict=True):
                if not kept:
                    roles.table.skip(number, "no position", doubtful=True)
            agents = list(compress(agents, is_kept))
            if not agents:
                raise InputError(f"{roles.table.where}: nobody has a position; fill that column")
        return merged_in_table(agents, self._notes) if roles.names else agents

    def _position_rows(self, roles: Roles, listings: Sequence[Listing]) -> list[list[Cell]]:
        assert roles.points
        places = {task: place for place, task in enumerate(self._tasks)}
        plays = {each: [places[t] for t in self._eligibility.plays(each)] for each in set(listings)}
        rows: list[list[Cell]] = [[None] * len(places) for _ in listings]
        for row, listing, points in zip(
            rows, listings, self._cells(roles, roles.points), strict=True
        ):
            for place in plays[listing]:
                row[place] = points
        return rows

    def _task_rows(self, roles: Roles) -> list[tuple[Cell, ...]]:
        blank = [None] * len(roles.table.row_numbers)
        columns = [
            self._cells(roles, roles.tasks[task]) if task in roles.tasks else blank
            for task in self._tasks
        ]
        return list(zip(*columns, strict=True))

    def _cells(self, roles: Roles, column: Column) -> Sequence[Cell]:
        numbers = roles.table.numbers(
            column, roles.names, self._options.mark, self._options.minimize
        )
        where = f"{roles.table.where}, column {quoted(column.label)}"
        if numbers.remarks:
            self._notes.add(f"{where}: {'; '.join(numbers.remarks)}")
        for doubt in numbers.doubts:
            self._notes.warn(f"{where}: {doubt}")
        self._timed |= numbers.timed
        if (decimals := self._options.decimals) is None:
            check_fractions([numbers.cells], f"{where}: ")
            return numbers.cells
        short = {cell: rounded(cell, int(decimals)) for cell in set(numbers.cells)}
        return list(map(short.__getitem__, numbers.cells))


def _common_shape(tables: Sequence[Roles]) -> bool:
    """Whether the tables give positions and points. They must all have one shape."""
    having = [roles for roles in tables if roles.is_by_position]
    lacking = [roles for roles in tables if not roles.is_by_position]
    if having and lacking:
        raise ChoiceError(
            f"{having[0].table.where} has positions and points, but {lacking[0].table.where} does "
            "not; name its columns with --position-column and --points-column, or put its position "
            "in the file's name",
            "position_column",
            [column.label for column in lacking[0].free if column.is_text],
        )
    return bool(having)
