"""Gives a frame's columns their roles: names, positions, points or tasks, and details."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from draftgame.model.details import Details, bye_week, figure
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.limits import check_size
from draftgame.model.names import fold
from draftgame.model.tables.eligibility import Eligibility, WantedSlots
from draftgame.model.tables.frame_columns import Frame, FrameColumn, frame_of
from draftgame.model.tabular import Table
from draftgame.model.written import headings
from draftgame.model.written.cells import is_blank, read_numbers
from draftgame.model.written.headings import Worth
from draftgame.model.written.position_cells import are_positions, split_positions

_SAVED_INDEX = re.compile(r"|Unnamed: 0(?:\.[0-9]+)?|index|level_0|__index_level_0__|\.\.\.1")


def frame_table(data: Any, slots: str | Sequence[str] | None, *, keeps_all: bool) -> Table:
    """The rows of a frame. With `keeps_all`, every column of numbers is a task."""
    return _FrameReader(frame_of(data), WantedSlots(slots=slots), keeps_all).table()


class _FrameReader:
    def __init__(self, frame: Frame, wanted: WantedSlots, keeps_all: bool) -> None:
        self._wanted, self._keeps_all = wanted, keeps_all
        self._notes: list[str] = []
        self._timed = False
        columns = [*frame.columns, *(level for level in frame.levels if level.heading)]
        self._name_columns = _name_columns(frame)
        self._names = _names(self._name_columns)
        self._others = [each for each in columns if each not in self._name_columns]
        self._numbers = [c for c in frame.columns if c in self._others and not c.is_text]

    def table(self) -> Table:
        column = _position_column(self._others)
        known = {cell: self._positions_in(cell) for cell in set(column.texts if column else ())}
        listings = [known[cell] for cell in column.texts] if column else None
        usual = self._usual_tasks()
        points = self._points(usual, listings)
        if points and listings:
            tasks, rows, listings = self._by_position(listings, self._cells(points))
            used = [points]
        else:
            used = [points] if points else usual
            tasks = [each.heading for each in used]
            rows = list(zip(*map(self._cells, used), strict=True))
        unused = [each for each in self._others if each not in used]
        if not used and (texts := [each for each in unused if each.is_text]):
            self._cells(texts[-1])  # Names the first cell that is no number.
        if left_out := [each.heading for each in unused if each is not column]:
            self._notes.append(f"columns not used: {listed(left_out)}")
        details = _details(unused, listings) if unused else None
        return Table(rows, self._names, tasks, details, self._timed, self._notes)

    def _is_slot(self, word: str) -> bool:
        return self._wanted.slots is not None and fold(word) in self._wanted.slot_words - {""}

    def _usual_tasks(self) -> list[FrameColumn]:
        """The columns of numbers, less those such as an id or a salary that no slot names."""
        usual = [
            column
            for column in self._numbers
            if self._keeps_all or self._is_slot(column.heading) or not _describes(column)
        ]
        return usual or [each for each in self._numbers if not _is_saved_index(each)]

    def _points(
        self, usual: Sequence[FrameColumn], listings: Sequence[Sequence[str]] | None
    ) -> FrameColumn | None:
        """The column that is each agent's whole worth, if the frame has one."""
        if listings and (plain := _headed(self._others, lambda text: fold(text) == "points")):
            return plain
        found = {fold(word) for listing in set(listings or ()) for word in listing}
        named = [each for each in usual if self._is_slot(each.heading)]
        if self._keeps_all or any(fold(each.heading) not in found for each in named):
            return None
        if not listings:
            usual = [each for each in usual if headings.is_fantasy_points(each.heading)]
            return usual[0] if len(usual) == 1 else None
        if sum(fold(each.heading) in found for each in usual) > len(found) / 2:
            return None  # Everyone is rated at each position.
        worths = {each: headings.worth(each.heading) for each in self._others}
        spoilt = [each for each in self._others if each.is_text and worths[each] == Worth.POINTS]
        most = max((worths[each] for each in [*usual, *spoilt]), default=Worth.NO)
        best = [each for each in usual if worths[each] == most] or spoilt
        best = [each for each in best if headings.is_fantasy_points(each.heading)] or best
        if len(best) > 1 and most > Worth.NO:
            raise InputError(
                f"the points could be in {listed(each.heading for each in best)}; keep one, or "
                "choose it with read_pool(frame, points_column=...)"
            )
        return best[0] if len(best) == 1 else None

    def _positions_in(self, cell: str) -> tuple[str, ...]:
        """`WR12` is a position and a rank, unless it is the name of a slot."""
        parts = cell.split("/")
        found = parts if all(map(self._is_slot, parts)) else split_positions(cell)
        return tuple(position.strip().upper() for position in found)

    def _by_position(
        self, listings: Sequence[tuple[str, ...]], points: Sequence[Any]
    ) -> tuple[list[str], list[Any], list[tuple[str, ...]]]:
        eligibility = Eligibility(listings, self._wanted)
        check_size(len(listings), len(eligibility.tasks))
        spelt = [eligibility.spelt[listing] for listing in listings]
        plays = {listing: set(eligibility.plays(listing)) for listing in set(spelt)}
        rows = [
            [value if task in plays[listing] else None for task in eligibility.tasks]
            for listing, value in zip(spelt, points, strict=True)
        ]
        if unplaced := [row for row, listing in enumerate(spelt) if not listing]:
            self._notes.append(f"{len(unplaced):,} with no position, from {self._row(unplaced[0])}")
        return eligibility.tasks, rows, spelt

    def _row(self, row: int) -> str:
        return f"row {row + 1}" + (f" ({quoted(self._names[row])})" if self._names else "")

    def _cells(self, column: FrameColumn) -> Sequence[Any]:
        """The values, with any text among them read as a file's would be."""
        if not any(isinstance(value, str) for value in column.values):
            return column.values
        where = f"column {quoted(column.heading)}"
        numbers = read_numbers(
            column.texts,
            lambda row: f"{self._row(row)}, {where}",
            lambda: (".", not any("," in text for text in column.texts)),
            lambda: False,
        )
        self._timed |= numbers.timed
        self._notes += (f"{where}: {remark}" for remark in (*numbers.remarks, *numbers.doubts))
        return numbers.cells


def _headed(columns: Sequence[FrameColumn], fits: Callable[[str], bool]) -> FrameColumn | None:
    return next((column for column in columns if fits(column.heading)), None)


def _ranked(
    columns: Sequence[FrameColumn], rank: Callable[[str], int | None]
) -> FrameColumn | None:
    """The column of text whose heading is best for some role."""
    known = [column for column in columns if column.is_text and rank(column.heading) is not None]
    return min(known, key=lambda column: rank(column.heading) or 0, default=None)


def _name_columns(frame: Frame) -> list[FrameColumn]:
    """Those headed as names; or else a first column of text; or else the index, saved or not."""
    columns = [*frame.columns, *frame.levels]
    texts = [column for column in columns if column.is_text]
    if plain := _headed(columns, lambda heading: heading.strip().casefold() == "name"):
        return [plain]
    first, last = _headed(texts, headings.is_first_name), _headed(texts, headings.is_last_name)
    if named := _ranked(columns, headings.name_rank):
        return [named]
    if first and last:
        return [first, last]
    positions = _position_column(frame.columns[1:]) or _ranked(columns, headings.position_rank)
    has_text_index = any(level.is_text for level in frame.levels)
    for column in frame.columns:
        is_written = bool(column.sample) and isinstance(column.sample[0], str)
        is_key = headings.is_id(column.heading) or headings.name_rank(column.heading) is not None
        if is_written and column is not positions and (column.is_text or is_key):
            if not (has_text_index and headings.is_text(column.heading)):
                return [column]
        elif not _describes(column) and column is not positions:
            break
    unused = [column for column in frame.columns if column.is_text and column is not positions]
    spare = [c for c in unused if len(set(c.texts)) == len(c.texts) and len(c.texts) > 2]
    return frame.levels or spare[:1]


def _names(columns: Sequence[FrameColumn]) -> list[str] | None:
    parts = zip(*(column.texts for column in columns), strict=True)
    names = (" ".join(filter(None, each)) for each in parts)
    return [name or f"a{row}" for row, name in enumerate(names, 1)] or None


def _position_column(columns: Sequence[FrameColumn]) -> FrameColumn | None:
    plain = _headed(columns, lambda heading: heading.strip().casefold() == "position")
    unheaded = (
        column
        for column in columns
        if column.is_text
        and not headings.is_text(column.heading)
        and any(len(str(value)) > 1 for value in column.sample)
        and are_positions(list(map(str, column.sample)))
    )
    return _ranked(columns, headings.position_rank) or (
        plain if plain and not plain.sample else next(unheaded, None)
    )


def _is_saved_index(column: FrameColumn) -> bool:
    return _SAVED_INDEX.fullmatch(column.heading) is not None


def _describes(column: FrameColumn) -> bool:
    """Whether a column that is not of text says something of an agent other than its worth."""
    is_empty_text = not column.sample and headings.is_text(column.heading)
    is_label = headings.is_label(column.heading) and not headings.may_be_task(column.heading)
    return is_label or _is_saved_index(column) or is_empty_text or column.is_truth


def _details(
    columns: Sequence[FrameColumn], listings: Sequence[tuple[str, ...]] | None
) -> list[Details]:
    def cells(column: FrameColumn | None) -> list[str]:
        texts = column.texts if column else [""] * len(columns[0].values)
        return ["" if is_blank(text) else text for text in texts]

    def detail(kind: str) -> list[str]:
        return cells(_headed(columns, lambda heading: headings.detail_of(heading) == kind))

    clubs = cells(_ranked(columns, headings.team_rank))
    injuries, adps, spreads, byes = map(detail, ("injury", "adp", "adp_sd", "bye"))
    described = [column for column in columns if not _is_saved_index(column)]
    return [
        Details(
            club=club,
            positions=listings[row] if listings else (),
            injury=injuries[row],
            adp=figure(adps[row]) or None,
            adp_sd=figure(spreads[row]),
            bye=bye_week(byes[row]),
            columns={column.heading: column.texts[row] for column in described},
        )
        for row, club in enumerate(clubs)
    ]
