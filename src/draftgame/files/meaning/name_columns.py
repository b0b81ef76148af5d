"""Finds who each row is: its name and team, and the rows that are nobody."""

import re
from collections.abc import Sequence

from draftgame.files.findings import Notes
from draftgame.files.grid import label_text
from draftgame.files.meaning import shapes
from draftgame.files.meaning.table import Column, Table
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import fold
from draftgame.model.written import headings
from draftgame.model.written.cells import is_numeric
from draftgame.model.written.position_cells import are_positions

_SUMMARY = re.compile(
    r"(?:(?:grand|league|team|sub) ?)?(?:totals?|sum|summe|average|avg|mean|median)[:.]?",
    re.IGNORECASE,
)
_UNIT = re.compile(r"|[(\[].*[)\]]|units?|text|string|-", re.IGNORECASE)


def name_columns(table: Table, wanted: str | int | None) -> list[Column]:
    """The column of names, or those of first and last names. A bare matrix has none."""
    if wanted is not None:
        return table.all_named(wanted, "name_column")
    filled = [column for column in table.columns if any(column.cells) and not column.names_tasks]
    likely = list(filter(_holds_names, filled))
    if not any(map(_is_headed_as_names, likely)):
        likely += filter(_is_meant_as_names, filled)
    return _name_columns(table, likely) or _last_resort(filled)


def _is_headed_as_names(column: Column) -> bool:
    heading = column.heading
    is_usual = headings.name_rank(heading) is not None or headings.is_last_name(heading)
    return is_usual or headings.asks_for_name(heading)


def _is_meant_as_names(column: Column) -> bool:
    """Under `Name` or `Item`, addresses are the names. A form's `Username` is only a sign-in."""
    is_headed = headings.name_rank(column.heading) is not None and column.variety > 0.9
    return is_headed and not column.is_scaled and fold(column.heading) != "username"


def _holds_names(column: Column) -> bool:
    """A form that is filled in without signing in has a column `Name` that names nobody."""
    is_anonymous = {cell.lower() for cell in column.sample} == {"anonymous"}
    is_other = column.is_text and (is_anonymous or shapes.are_no_names(column.sample))
    return not is_other and not column.is_scaled


def _last_resort(filled: Sequence[Column]) -> list[Column]:
    """Addresses or file names do tell agents apart, where nothing else does."""
    apart = [c for c in filled if c.is_text and c.variety > 0.9 and not _holds_names(c)]
    return sorted(apart, key=lambda column: "@" not in column.sample[0])[:1]


def _name_columns(table: Table, filled: Sequence[Column]) -> list[Column]:
    ranked = [(headings.name_rank(column.heading), column) for column in filled]
    named = [
        column
        for *_, column in sorted(
            (not column.is_text, rank, column.number, column)
            for rank, column in ranked
            if rank is not None
        )
    ]
    texts = [column for column in filled if column.is_text]
    if split := _first_and_last(texts, named):
        return split
    if named and (named[0].is_text or named[0] is filled[0] or fold(named[0].heading) == "name"):
        return [_readable_twin(named[0], texts)]
    texts = [column for column in texts if _could_be_names(column)] or [
        column for column in texts if column.variety == 1 and _is_team(column)
    ]
    if texts:
        most = max(column.variety for column in texts)
        varied = [column for column in texts if column.variety >= 0.8 * most]
        asked = (column for column in varied if headings.asks_for_name(column.heading))
        return [next(asked, None) or _readable_twin(varied[0], texts)]
    if filled and table.header_row is not None and len(table.columns) > 1:
        first = filled[0]
        if first is table.columns[0] and (not first.heading or headings.is_id(first.heading)):
            return [first]
    return []


def names_of(columns: Sequence[Column]) -> list[str]:
    """Each row's name, on one line."""
    cells = columns[0].cells
    if len(columns) > 1:
        cells = list(map(" ".join, zip(*(column.cells for column in columns), strict=True)))
    return list(map(label_text, cells))


def team_column(table: Table, used: Sequence[Column]) -> Column | None:
    """The column that best tells two agents of one name apart."""
    ranked = [
        (not column.is_text, rank, column.number, column)
        for column in table.columns
        if (rank := headings.team_rank(column.heading)) is not None
        and column not in used
        and (column.is_text or headings.is_label(column.heading))
    ]
    return min(ranked)[-1] if ranked else None


def drop_other_rows(table: Table, wanted: str | int | None) -> None:
    """Leaves out a row of units under the header, closing totals, and rows with no name."""
    if not (columns := name_columns(table, wanted)):
        return
    names = names_of(columns)
    others = [column for column in table.columns if column not in columns]
    reasons = {index: "no name" for index, name in enumerate(names) if not name}
    for index in range(len(names) - 1, 0, -1):
        row = [names[index], *(column.cells[index] for column in table.columns[:1])]
        if any(map(_SUMMARY.fullmatch, row)):
            reasons[index] = "a total or an average"
        elif names[index]:
            break
    firsts = [column.cells[0] for column in others]
    has_numbers = any(map(is_numeric, firsts))
    is_units = len(names) > 1 and _UNIT.fullmatch(names[0]) and any(firsts) and not has_numbers
    if is_units:
        reasons.pop(0, None)
    table.drop(reasons, doubtful=True)
    table.drop({0: "units"} if is_units else {}, doubtful=False)
    if not table.row_numbers:
        raise InputError(f"{table.where} has no row with a name; choose them with --name-column")


def note_guessed_names(table: Table, chosen: Sequence[Column], notes: Notes) -> None:
    """Says so where no heading marked the names and another column could have held them."""
    if len(chosen) != 1 or headings.asks_for_name(chosen[0].heading):
        return
    if headings.name_rank(chosen[0].heading) is not None:
        return
    if not _holds_names(chosen[0]) or (_is_team(chosen[0]) and table.columns[0] is not chosen[0]):
        notes.warn(
            f"{table.where} has no column of names, so {quoted(chosen[0].label)} was taken; "
            "choose another with --name-column"
        )
    rivals = [
        column.label
        for column in table.columns
        if column not in chosen and column.is_text and column.variety > 0.9
        if _holds_names(column) and _could_be_names(column)
    ]
    if rivals:
        notes.add(
            f"{table.where}: the names could also be in {listed(rivals, 5)}; "
            f"{quoted(chosen[0].label)} was taken, and --name-column chooses another"
        )


def _first_and_last(texts: Sequence[Column], named: Sequence[Column]) -> list[Column]:
    """First and last names, unless another column already has them together."""
    last = next((column for column in texts if headings.is_last_name(column.heading)), None)
    first = next((column for column in texts if headings.is_first_name(column.heading)), None)
    first = first or next((c for c in named if fold(c.heading) in ("name", "nombre", "nome")), None)
    if not first or not last:
        return []
    for column in named:
        rows = list(zip(column.cells[:50], last.cells, strict=False))
        whole = sum(surname in name and surname != name for name, surname in rows)
        if column.is_text and column is not first and 5 * whole >= 4 * len(rows):
            return [column] if all(column.cells) else [first, last]
    return [first, last]


def _readable_twin(names: Column, texts: Sequence[Column]) -> Column:
    """A column that spells out names which are squashed into keys, such as `ADAEXAMPLE`."""
    if any(" " in cell for cell in names.sample):
        return names
    for column in texts:
        rows = list(zip(names.cells[:20], column.cells, strict=False))
        if 2 * sum(" " in full and fold(full) == fold(key) for key, full in rows) > len(rows):
            return column
    return names


def _could_be_names(column: Column) -> bool:
    is_other = headings.is_text(column.heading) or headings.is_label(column.heading)
    is_other = is_other and not (headings.asks_for_name(column.heading) and "?" in column.heading)
    # Agents called C and D are not centres and defenders.
    is_positions = column.variety < 1 or column.number > 1
    return not is_other and not (is_positions and are_positions(column.sample))


def _is_team(column: Column) -> bool:
    return headings.team_rank(column.heading) is not None
