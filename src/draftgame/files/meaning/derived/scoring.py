"""`--scoring`: points worked out from columns, by weights or by a preset."""

import operator
from collections.abc import Mapping, Sequence
from itertools import compress, count, repeat
from typing import Any

from draftgame.files.findings import ChoiceError, Notes
from draftgame.files.meaning.derived.statistics import (
    NEVER_SCORED,
    OFFENCE,
    PRESET_NAMES,
    PRESETS,
    find_statistics,
    statistic_named,
)
from draftgame.files.meaning.derived.weights import parse_weights
from draftgame.files.meaning.options import Options
from draftgame.files.meaning.points_columns import has_points, points_column
from draftgame.files.meaning.roles import Roles
from draftgame.files.meaning.table import Column
from draftgame.model import sports
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import fold, suggestion
from draftgame.model.numbers import Cell, Number, ratio, spell
from draftgame.model.rules import scaled_cells
from draftgame.model.text import counted
from draftgame.model.written.cells import Numbers

Terms = dict[Column, Number]

_EXAMPLE = '"Rush Yds=0.1,Rush TD=6" or "ppr,Pass TD=6"'


def score(
    tables: Sequence[Roles], spec: str | Mapping[str, Any], options: Options, notes: Notes
) -> None:
    """Gives each table a column of points."""
    rules = _Rules(spec, tables)
    terms = [rules.terms(roles) for roles in tables]
    rules.check_all_were_found(tables, terms)
    for roles, (usual, own) in zip(tables, terms, strict=True):
        if rules.preset and usual:
            _note_preset(roles, rules.preset, usual | own, notes)
        elif usual or own:
            notes.add(f"{roles.table.where}: the points are {_formula(usual | own)}")
        roles.points = _points(roles, usual, own, options, notes)
        roles.scored = [*usual, *own]


def _summed(name: str, tables: Sequence[Roles]) -> list[str]:
    """`Serve+Attack` is two columns, unless one is headed so."""

    def is_column(text: str) -> bool:
        return any(roles.table.find(text) for roles in tables)

    parts = [part.strip() for part in name.split("+")]
    return parts if not is_column(name) and all(parts) and all(map(is_column, parts)) else [name]


class _Rules:
    def __init__(self, spec: str | Mapping[str, Any], tables: Sequence[Roles]) -> None:
        weights = parse_weights(spec, "--scoring", _EXAMPLE)
        presets = [PRESET_NAMES.get(fold(name)) if w is None else None for name, w in weights]
        self.preset = presets[0]
        for (name, _), preset in zip(weights[1:], presets[1:], strict=True):
            if preset and not any(roles.table.find(name) for roles in tables):
                raise InputError(f"--scoring takes one preset, and first; move {quoted(name)}")
        rest = weights[bool(self.preset) :]
        self._weights = [
            (part, 1 if weight is None else weight)
            for name, weight in rest
            for part in _summed(name, tables)
        ]
        self._found: set[str] = set()
        stats = (statistic_named(name) or "" for name, _ in rest)
        self._is_football = bool(self.preset) or any("yards" in stat for stat in stats)

    def terms(self, roles: Roles) -> tuple[Terms, Terms]:
        """The weights of a table's columns: those of football's offence, and any others."""
        statistics, unclear = find_statistics([c for c in roles.free if not c.is_text])
        has_yards = unclear or any("yards" in stat or "touchdowns" in stat for stat in statistics)
        if self._is_football and (not has_yards or all(_rows_at(roles, NEVER_SCORED))):
            statistics, unclear = {}, []
        preset = PRESETS[self.preset] if self.preset else {}
        usual = {column: preset[stat] for stat in preset for column in statistics.get(stat, ())}
        own: Terms = {}
        for name, weight in self._weights:
            stat, named = statistic_named(name), roles.table.find(name)
            if self._is_football and stat:
                columns = [named] if named and statistics else statistics.get(stat, [])
                usual |= dict.fromkeys(columns, weight)
            else:
                columns = [named] if named and (named.label == name or not name.isdigit()) else []
                columns = columns or statistics.get(stat or "", [])
                for column in columns:
                    (usual if column in usual else own)[column] = weight
            if columns or (self.preset and stat):
                self._found.add(name)
        if preset and (unclear := [column for column in unclear if column not in own]):
            raise InputError(
                f"{roles.table.where}: {listed(c.label for c in unclear)} could be of passing, "
                "rushing or receiving; give each its weight, as in "
                f'--scoring "{self.preset},{unclear[0].label}=0.1"'
            )
        return usual, own

    def check_all_were_found(
        self, tables: Sequence[Roles], terms: Sequence[tuple[Terms, Terms]]
    ) -> None:
        where = tables[0].table.where if len(tables) == 1 else "the pool"
        labels = list(dict.fromkeys(c.label for r in tables for c in r.numeric if not c.is_label))
        if self.preset and not any(usual or own for usual, own in terms):
            instead = [label for label in labels if self.preset[:3] in fold(label)]
            raise ChoiceError(
                f"{where} has none of the football statistics that --scoring {self.preset} needs, "
                "such as Pass Yds or Rec; give weights to its own columns, or drop --scoring"
                + (f" and choose {listed(instead)} with --points-column" if instead else ""),
                "scoring",
            )
        for name, _ in self._weights:
            if name not in self._found:
                known = labels if self.preset else [*labels, *PRESETS]
                raise ChoiceError(
                    f"{where} has no column {quoted(name)} for --scoring; "
                    + suggestion(name, known),
                    "scoring",
                )


def _rows_at(roles: Roles, positions: frozenset[str]) -> list[bool]:
    """For each row, whether it has one of these football positions. Unknown ones count as none."""
    if roles.positions is None:
        return [False] * len(roles.table.row_numbers)
    found = {
        listing: any(sports.code(position, "football") in positions for position in listing)
        for listing in set(roles.positions)
    }
    return list(map(found.__getitem__, roles.positions))


def _points(roles: Roles, usual: Terms, own: Terms, options: Options, notes: Notes) -> Column:
    table = roles.table
    read = {c: table.numbers(c, roles.names, options.mark, options.minimize) for c in usual | own}
    for column, numbers in read.items():
        for doubt in numbers.doubts:
            notes.warn(f"{table.where}, column {quoted(column.label)}: {doubt}")
    cells = {column: numbers.cells for column, numbers in read.items()}
    if usual and (roles.positions or roles.points or has_points(roles.free)):
        _blank_other_players(roles, cells, usual, own)
    blank: list[Cell] = [None] * len(table.row_numbers)
    totals = _totals(cells, usual | own) if cells else blank
    if options.minimize and cells:  # Half a result would beat every whole one.
        rows = zip(totals, zip(*cells.values(), strict=True), strict=True)
        totals = [None if None in row else total for total, row in rows]
    elif None in totals:
        totals = _with_own_points(roles, totals, list(cells), options, notes)
    texts = {total: "" if total is None else str(total) for total in set(totals)}
    known = Numbers(totals, any(numbers.timed for numbers in read.values()), [], [])
    return Column("points", "points", 0, list(map(texts.__getitem__, totals)), known=known)


def _blank_other_players(
    roles: Roles, cells: dict[Column, list[Cell]], usual: Terms, own: Terms
) -> None:
    """A kicker's row has none of a preset's statistics, even where the site wrote zeros.

    Nor has a defender's, unless he gains yards: an interception is no fault of his.
    """
    gains = zip(
        *(cells[column] for column in usual if usual[column] > 0 or not roles.positions),
        strict=True,
    )
    gaining = set(compress(count(), map(any, gains)))
    rows = zip(_rows_at(roles, OFFENCE), _rows_at(roles, NEVER_SCORED), strict=True)
    for row, (is_offence, is_never) in enumerate(rows):
        if not is_offence and (is_never or row not in gaining):
            for column in usual if any(cells[c][row] for c in own) else cells:
                cells[column][row] = None


def _totals(cells: Mapping[Column, Sequence[Cell]], terms: Terms) -> list[Cell]:
    """Each row's exact weighted sum, in integers. It is blank where all its cells are."""
    scale, columns = scaled_cells(tuple(tuple(cells[column]) for column in terms))
    weight_scale, (weights,) = scaled_cells((tuple(terms.values()),))
    sums = [0] * len(columns[0])
    for column, weight in zip(columns, weights, strict=True):
        products = map(operator.mul, [cell or 0 for cell in column], repeat(weight))
        sums = list(map(operator.add, sums, products))
    exact = {total: ratio(total, scale * weight_scale) for total in set(sums)}
    rows = zip(sums, zip(*columns, strict=True), strict=True)
    return [None if row.count(None) == len(row) else exact[total] for total, row in rows]


def _with_own_points(
    roles: Roles, totals: list[Cell], used: Sequence[Column], options: Options, notes: Notes
) -> list[Cell]:
    """A row with none of the columns keeps the points that the file gives it."""
    table, free = roles.table, [column for column in roles.free if column not in used]
    if not roles.points and not has_points(free):
        if not used:
            notes.warn(
                f"{table.where} has no column that --scoring names, and no points of its own"
            )
        return totals
    # Columns for several scoring systems often agree on just these rows, which settles the choice.
    rows = [row for row, total in enumerate(totals) if total is None]
    scores = {tuple(c.cells[row] for row in rows): c for c in free if has_points([c])}
    agreed = next(iter(scores.values())) if len(scores) == 1 else None
    column = roles.points or agreed or points_column(table, free, notes)
    own = table.numbers(column, roles.names, options.mark).cells
    kept = [row for row in rows if own[row] is not None]
    if kept:
        who = f": {listed((roles.names[row] for row in kept), 3)}" if roles.names else ""
        notes.warn(
            f"{table.where}: --scoring has nothing to count for {counted(len(kept), 'agent')}, so "
            f"{quoted(column.label)} is kept{who}"
        )
    return [mine if total is None else total for total, mine in zip(totals, own, strict=True)]


def _note_preset(roles: Roles, preset: str, terms: Terms, notes: Notes) -> None:
    statistics, _ = find_statistics([c for c in roles.free if not c.is_text])
    filled = {stat for stat, columns in statistics.items() if any(c.sample for c in columns)}
    meanings = {column: stat for stat, columns in statistics.items() for column in columns}
    text = f"{roles.table.where}: --scoring {preset} counts {_formula(terms, meanings)}"
    if PRESETS[preset]["catches"] and "receiving yards" in filled and "catches" not in filled:
        text += "; the file gives no catches, so they count for nothing"
    notes.warn(text)


def _formula(terms: Terms, meanings: Mapping[Column, str] | None = None) -> str:
    def term(column: Column, weight: Number) -> str:
        meaning = (meanings or {}).get(column)
        is_plain = not meaning or statistic_named(column.label)
        return f"{quoted(column.label)}{'' if is_plain else f' ({meaning})'} x {spell(weight)}"

    return ", ".join(term(column, weight) for column, weight in terms.items())
