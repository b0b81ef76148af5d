"""Finds the column of points: the strongest heading, and then a few rules that settle a tie."""

from collections.abc import Sequence
from enum import IntEnum, auto

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.meaning import shapes
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import listed, quoted
from draftgame.model.written import headings
from draftgame.model.written.headings import Worth

Columns = Sequence[Column]

_FEW_STATISTICS = 2


class _Strength(IntEnum):
    NONE = auto()
    RATING = auto()
    BOX_SCORE = auto()
    BOX_SCORE_TOTAL = auto()
    SCALED = auto()
    PER_GAME = auto()
    POINTS = auto()


_STRENGTH_OF = {
    Worth.NO: _Strength.NONE,
    Worth.PERHAPS: _Strength.RATING,
    Worth.PER_GAME: _Strength.PER_GAME,
    Worth.POINTS: _Strength.POINTS,
}


def has_points(columns: Columns) -> bool:
    return any(headings.worth(column.heading) >= Worth.PER_GAME for column in columns)


def points_column(table: Table, free: Columns, notes: Notes) -> Column:
    """The one of the `free` columns that holds the points. Where that is not plain, it asks."""
    numeric = [column for column in free if column.is_numeric]
    strengths = _strengths(free)
    most = max(strengths.values(), default=_Strength.NONE)
    if most == _Strength.NONE:
        best = _only_numbers(numeric)
    else:
        best = _distinct([column for column in strengths if strengths[column] == most])
    for rule in _TIE_BREAKS:
        best = (len(best) > 1 and rule(best)) or best
    if not best or (len(best) > 1 and not _not_ranks(best)):
        raise no_points(table, numeric)
    if len(best) > 1:
        labels = [column.label for column in best]
        raise ChoiceError(
            f"{table.where}: the points could be in {listed(labels)}; "
            "choose one with --points-column",
            "points_column",
            labels,
        )
    others = [c for c in numeric if c not in best and not c.is_label]
    # Among many statistics, an average or a rating is just one more.
    allowed = 0 if headings.is_average(best[0].heading) else _FEW_STATISTICS
    if most == _Strength.RATING and len(others) > allowed:
        raise no_points(table, numeric)
    rivals = [c for c in _distinct([*best, *strengths])[1:] if strengths[c] >= _Strength.BOX_SCORE]
    is_sure = most >= _Strength.SCALED or (most > _Strength.NONE and not others)
    if rivals or not is_sure:
        notes.warn(f"{table.where}: {_took(best[0], rivals if is_sure else others, numeric)}")
    return best[0]


def summary_column(free: Columns) -> Column | None:
    """In a table with no positions, a column of points whose neighbours are only its statistics."""
    numeric = [column for column in free if column.is_numeric and not column.is_label]
    strengths = _strengths(numeric)
    best = max(strengths, key=strengths.__getitem__, default=None)
    if best is None or len(numeric) < 2 or not headings.is_summary(best.heading):
        return None
    if strengths[best] in (_Strength.NONE, _Strength.BOX_SCORE):
        return None
    others = [column for column in numeric if strengths[column] < strengths[best]]
    described = sum(
        headings.is_statistic(column.heading) or headings.is_doubtful_task(column.heading)
        for column in others
    )
    is_fantasy = headings.is_fantasy_points(best.heading)
    has_many = strengths[best] == _Strength.POINTS and described > _FEW_STATISTICS
    is_summary = is_fantasy or has_many or 3 * described >= 2 * len(others)
    return best if others and is_summary else None


def worth_offering(numeric: Columns) -> list[Column]:
    """The columns that a message may suggest: no label, rank, price, spread or measure of size."""
    ranks = [column for column in numeric if column.is_rank]
    ranks += [column for column in numeric if column not in ranks and _is_ranks(column)]
    return [
        column
        for column in numeric
        if not (column.is_label or column in ranks or headings.is_never_points(column.heading))
        and not _follows(column, ranks[:3])
    ]


def no_points(table: Table, numeric: Columns) -> ChoiceError:
    """The refusal of a table with no column that is surely the points."""
    offered = worth_offering(numeric)
    statistics = [column.label for column in offered if headings.is_statistic(column.heading)]
    labels = [column.label for column in offered if column.label not in statistics]
    fixes = [f"choose one of {listed(labels, 30)} with --points-column"] if labels else []
    if statistics:
        fixes.append(f"work them out from {listed(statistics)} with --scoring")
    if statistics and not labels:
        fixes.append("name a column that holds them with --points-column")
    if fixes:
        problem = f" by any usual name; {', or '.join(fixes)}, or name the tasks in --slots"
    elif any(column.is_rank or _is_ranks(column) for column in numeric):
        problem = (
            ", only ranks, which cannot be added up; use a file of projections, and give this "
            "one with --adp"
        )
    elif numeric:
        problem = (
            ": its numbers only describe the agents; add a column of projections or ratings, or "
            "name the one that you mean with --points-column"
        )
    else:
        problem = (
            " and no numbers at all; give each agent a rating, or rate words with --scale. "
            "Names alone are enough only for split"
        )
    return ChoiceError(f"{table.where} has no column of points{problem}", "points_column", labels)


def _strengths(free: Columns) -> dict[Column, _Strength]:
    numeric = [column for column in free if column.is_numeric]
    ranks = [column for column in numeric if column.is_rank]
    box_score = [column for column in numeric if headings.is_box_score(column.heading)]
    has_baskets = any(headings.is_plain_points(column.heading) for column in numeric)
    if any(headings.is_total(column.heading) for column in numeric):
        box_score += [c for c in numeric if headings.words(c.heading) in (("a",), ("goals",))]

    def strength(column: Column) -> _Strength:
        usual = _STRENGTH_OF[headings.worth(column.heading)]
        if column.is_scaled:
            return max(usual, _Strength.SCALED)
        if box_score and headings.is_plain_points(column.heading):
            return _Strength.BOX_SCORE
        if box_score and has_baskets and headings.is_total(column.heading):
            return _Strength.BOX_SCORE_TOTAL
        if usual == _Strength.RATING and (_is_overall_place(column) or _follows(column, ranks)):
            return _Strength.NONE
        return usual

    # A column headed as points stays in the running with bad cells, so that they are reported.
    spoilt = [] if has_points(numeric) else [c for c in free if c.is_text and has_points([c])]
    return {column: strength(column) for column in free if column in numeric or column in spoilt}


def _only_numbers(numeric: Columns) -> list[Column]:
    """The one column that is left beside ids, shirts and the like. A ranking has none."""
    unknown = [column for column in numeric if not column.is_label]
    is_ranking = any(column.is_rank for column in numeric)
    if len(unknown) != 1 or is_ranking or _is_overall_place(unknown[0]):
        return []
    return [] if len(numeric) > 1 and headings.is_never_points(unknown[0].heading) else unknown


def _not_ranks(tied: Columns) -> list[Column]:
    return [column for column in tied if not _is_ranks(column)]


def _not_plain(tied: Columns) -> list[Column]:
    """Beside `FPTS`, plain `PTS` are those of the real game."""
    if not any(headings.is_fantasy_points(column.heading) for column in tied):
        return []
    return [column for column in tied if not headings.is_plain_points(column.heading)]


def _not_derived(tied: Columns) -> list[Column]:
    """Beside `points`, a column such as `points_adj` was worked out from them."""
    return [a for a in tied if not any(headings.is_derived(a.heading, b.heading) for b in tied)]


def _not_past(tied: Columns) -> list[Column]:
    return [a for a in tied if not any(headings.is_past(a.heading, b.heading) for b in tied)]


def _not_values(tied: Columns) -> list[Column]:
    """Beside `Projected Points`, `Projected Value` is what they are worth for the price."""
    return [column for column in tied if "value" not in headings.words(column.heading)]


_TIE_BREAKS = (_not_ranks, _not_past, _not_values, _not_plain, _not_derived)


def _took(points: Column, rivals: Columns, numeric: Columns) -> str:
    took = f"took {quoted(points.label)} as the points"
    is_box_score = any(headings.is_box_score(column.heading) for column in numeric)
    offered = [
        column.label
        for column in worth_offering(numeric)
        if column in rivals and not headings.is_statistic(column.heading)
        if not (is_box_score and headings.is_plain_points(column.heading))
    ]
    if offered:
        return f"{took}, not {listed(offered, 6)}; choose another with --points-column"
    return f"{took}; if that is wrong, say what counts with --points-column or --scoring"


def _is_ranks(column: Column) -> bool:
    return not column.is_scaled and shapes.are_ranks(column.cells)


def _is_overall_place(column: Column) -> bool:
    """`Overall` is a rating in some files, and in others a rank that counts from 1."""
    is_overall = headings.words(column.heading) in (("overall",), ("ovr",))
    return is_overall and list(column.cells[:3]) == ["1", "2", "3"]


def _follows(column: Column, ranks: Columns) -> bool:
    """Whether a column is one more rank. A time grows with the rank too, and is none."""
    is_time = headings.is_time(column.heading) or headings.is_result(column.heading)
    return not is_time and any(shapes.grows_with(column.cells, rank.cells) for rank in ranks)


def _distinct(columns: Columns) -> list[Column]:
    """Without those that only copy an earlier one."""
    first: dict[tuple[str, ...], Column] = {}
    for column in columns:
        first.setdefault(tuple(column.cells), column)
    return list(first.values())
