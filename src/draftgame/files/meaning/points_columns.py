"""Finds the columns of positions and of points."""

from collections.abc import Sequence
from itertools import pairwise

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import listed, quoted
from draftgame.model.sports import is_position, sport_of
from draftgame.model.written import headings
from draftgame.model.written.headings import Worth
from draftgame.model.written.position_cells import are_positions, split_positions

# Fantasy soccer gives positions as numbers under the heading `element_type`.
_NUMBERED_POSITIONS = {"1": "GK", "2": "DEF", "3": "MID", "4": "FWD", "5": "AM"}


def position_column(table: Table, used: Sequence[Column]) -> Column | None:
    """The column with a usual heading, or else one that holds the positions of some sport."""
    free = [column for column in table.columns if column not in used]
    texts = [column for column in free if column.is_text or _is_numbered(column)]
    ranked = [
        (rank, column.number, column)
        for column in texts
        if (rank := headings.position_rank(column.heading)) is not None
    ]
    if ranked:
        return min(ranked)[-1]
    for column in texts:
        # Hands (L, R), results (W, D) and grades are letters too, so a letter proves nothing.
        found = {position for cell in column.sample for position in split_positions(cell)}
        is_plain = any(len(position) > 1 for position in found)
        if is_plain and not headings.is_text(column.heading) and are_positions(column.sample):
            return column
    return None


def positions_of(column: Column) -> list[tuple[str, ...]]:
    """Each row's positions."""
    if _is_numbered(column):
        return [split_positions(_NUMBERED_POSITIONS.get(cell, "")) for cell in column.cells]
    return list(map(split_positions, column.cells))


def has_points(columns: Sequence[Column]) -> bool:
    return any(headings.worth(column.heading) >= Worth.PER_GAME for column in columns)


def points_column(table: Table, used: Sequence[Column], notes: Notes) -> Column:
    """The one column that holds the points. Where that is not plain, the user must choose."""
    free = [column for column in table.columns if column not in used]
    numeric = [column for column in free if column.is_numeric]
    places = [column for column in numeric if _is_overall_place(column)]
    # A column headed as points stays in the running with bad cells, so that they are reported.
    usable = [c for c in free if c in numeric or (c.is_text and has_points([c]))]
    has_box_score = any(headings.is_box_score(column.heading) for column in numeric)

    def strength(column: Column) -> float:
        if has_box_score and headings.is_plain_points(column.heading):
            return Worth.PERHAPS + 0.5
        worth = headings.worth(column.heading)
        if column in places or (not column.is_numeric and has_points(numeric)):
            return Worth.NO
        return Worth.NO if worth == Worth.PERHAPS and _follows_rank(column, numeric) else worth

    strengths = {column: strength(column) for column in usable}
    most = max(strengths.values(), default=Worth.NO)
    best = _distinct([column for column in usable if strengths[column] == most])
    if most == Worth.NO:
        unknown = [c for c in numeric if not headings.is_label(c.heading) and c not in places]
        if len(unknown) != 1 or len(numeric) - len(unknown) > sum(map(_is_id, numeric)):
            raise _no_points(table, numeric)
        best = unknown
    if len(best) > 1:
        labels = [column.label for column in best]
        raise ChoiceError(
            f"{table.where}: the points could be in {listed(labels)}; "
            "choose one with --points-column",
            "points_column",
            labels,
        )
    floor = min(most, Worth.PERHAPS + 0.5)
    rivals = [c for c in _distinct([*best, *usable])[1:] if strengths[c] >= floor]
    if most < Worth.PER_GAME:
        rivals = [c for c in numeric if c not in best and not headings.is_label(c.heading)]
    # Among many statistics, an average or a rating is just one more.
    if most == Worth.PERHAPS and len(rivals) > (0 if headings.is_average(best[0].heading) else 2):
        raise _no_points(table, numeric)
    if rivals or most == Worth.NO:
        others = f", not {listed((column.label for column in rivals), 6)}" if rivals else ""
        notes.warn(
            f"{table.where}: took {quoted(best[0].label)} as the points{others}; "
            "choose another with --points-column"
        )
    return best[0]


def rating_columns(positions: Column, numeric: Sequence[Column]) -> list[Column]:
    """The columns that rate every agent at each position, where the table has such a set."""
    found = {position.upper() for cell in positions.sample for position in split_positions(cell)}
    labels = {column.label.upper() for column in numeric}
    if len(found & labels) < 2 or 4 * len(found & labels) < 3 * len(found):
        return []
    if has_points(numeric) and sport_of(found) == "baseball":  # 2B and 3B count hits.
        return []
    return [c for c in numeric if c.label.upper() in found or is_position(c.label)]


def _is_numbered(column: Column) -> bool:
    is_type = headings.words(column.heading) == ("element", "type")
    return is_type and set(column.sample) <= _NUMBERED_POSITIONS.keys()


def _is_overall_place(column: Column) -> bool:
    """`Overall` is a rating in some files, and in others a rank that counts from 1."""
    is_overall = headings.words(column.heading) in (("overall",), ("ovr",))
    return is_overall and list(column.cells[:3]) == ["1", "2", "3"]


def _is_id(column: Column) -> bool:
    return headings.is_id(column.heading)


def _distinct(columns: Sequence[Column]) -> list[Column]:
    """Without those that only copy an earlier one."""
    first: dict[tuple[str, ...], Column] = {}
    for column in columns:
        first.setdefault(tuple(column.cells), column)
    return list(first.values())


def _follows_rank(column: Column, numeric: Sequence[Column]) -> bool:
    """Whether a column grows with a rank, as an average rank does and points do not."""
    for ranks in (other for other in numeric if headings.is_rank(other.heading)):
        pairs = []
        for rank, cell in zip(ranks.cells[:100], column.cells, strict=False):
            try:
                pairs.append((float(rank), float(cell.replace(",", "."))))
            except ValueError:
                continue
        steps = [later > earlier for (_, earlier), (_, later) in pairwise(sorted(pairs))]
        if steps and 3 * sum(steps) >= 2 * len(steps):
            return True
    return False


def _no_points(table: Table, numeric: Sequence[Column]) -> ChoiceError:
    labels = [column.label for column in numeric]
    if not labels:
        problem = "and no numbers at all; use a file of projections or scores"
    elif any(headings.is_rank(column.heading) for column in numeric) and len(numeric) < 10:
        problem = (
            "and ranks cannot be added up. Use a file of projections, or choose one of "
            f"{listed(labels)} with --points-column"
        )
    else:
        problem = (
            f"by any usual name; choose one of {listed(labels, 30)} with --points-column, "
            "or name those that are tasks in --slots"
        )
    return ChoiceError(f"{table.where} has no column of points {problem}", "points_column", labels)
