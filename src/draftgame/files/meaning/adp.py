"""Joins a download of average draft positions to a pool, by name."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from draftgame.files.findings import Notes
from draftgame.files.formats.detection import grids_of
from draftgame.files.meaning.layout import find_table
from draftgame.files.meaning.mentions import mentions_of, with_names_mended
from draftgame.files.meaning.table import Column, Table
from draftgame.files.sources import Source, each_source, load
from draftgame.model.details import bye_week, figure
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.matching.index import Rule
from draftgame.model.matching.spelling import Mention
from draftgame.model.pool import Pool, name_index, with_details
from draftgame.model.written import headings
from draftgame.model.written.cells import is_blank

_ROUND_AND_PICK = re.compile(r"([0-9]{1,2})\.(0[1-9]|[12][0-9]|3[0-2])")
_MOST_TO_SHOW = 12


class _Entry(NamedTuple):
    who: Mention
    adp: float
    spread: float | None
    bye: int | None


def join_adp(pool: Pool, source: Source, notes: Notes) -> Pool:
    """The pool with a file's draft positions. It keeps its own bye weeks, where it has them."""
    file, reading = load(each_source(source)[0]), Notes()
    entries = [
        entry
        for grid in grids_of(file, None, reading)
        for entry in _entries(find_table(with_names_mended(grid, notes)), pool, notes)
    ]
    for warning in reading.warnings:
        notes.warn(warning)
    entries.sort(key=lambda entry: entry.adp)
    paired = name_index(pool).pair_up([entry.who for entry in entries])
    if not paired:
        raise InputError(
            f"{file.name} has a draft position for nobody in the pool; give --adp a file of the "
            "same sport, with the players' names and their ADP"
        )
    details = list(pool.details)
    for place, match in paired.items():
        entry, known = entries[place], details[match.agent]
        details[match.agent] = known._replace(
            adp=entry.adp, adp_sd=entry.spread, bye=known.bye or entry.bye
        )
    notes.add(f"{file.name}: draft positions for {len(paired):,} of {len(pool):,} agents")
    if respelt := [
        f"{quoted(entries[place].who.name)} as {quoted(pool.names[match.agent])}"
        for place, match in paired.items()
        if match.rule > Rule.FOLDED
    ]:
        notes.add(f"{file.name}: took {', '.join(respelt)}")
    matched = {match.agent for match in paired.values()}
    strangers = [entry for place, entry in enumerate(entries) if place not in paired]
    _note_unmatched(file.name, pool, matched, strangers, notes)
    return with_details(pool, details)


def _entries(table: Table, pool: Pool, notes: Notes) -> list[_Entry]:
    """The rows that have a draft position."""
    mentions = mentions_of(table, name_index(pool))
    if not mentions:
        raise InputError(f"{table.where} has no column of names; head one with Player")
    blank = [""] * len(mentions)
    spreads = next((c.cells for kind in ("adp_sd", "sd") for c in _headed(table, kind)), blank)
    byes = next((column.cells for column in _headed(table, "bye")), blank)
    rows = zip(mentions, _draft_positions(table, notes), spreads, byes, strict=True)
    return [
        _Entry(who, adp, figure(spread), bye_week(bye))
        for who, adp, spread, bye in rows
        if adp and who.name
    ]


def _headed(table: Table, kind: str) -> list[Column]:
    return [column for column in table.columns if headings.detail_of(column.heading) == kind]


def _draft_positions(table: Table, notes: Notes) -> Sequence[float | None]:
    numeric = [column for column in table.columns if column.is_numeric]
    named = sorted(_headed(table, "adp"), key=lambda column: len(column.heading))
    named += (column for column in numeric if headings.is_average(column.heading))
    named = [column for column in named if column in numeric]
    overall = [c for c in numeric if headings.words(c.heading) in (("overall",), ("ovr",))]
    ranks = [c for c in numeric if headings.is_rank(c.heading) and c.variety > 0.9]
    if not (columns := [c for c in named if not _is_round_and_pick(c)] or overall or named + ranks):
        raise InputError(
            f"{table.where} has no column of draft positions among "
            f"{listed(column.label for column in table.columns)}; head one with ADP"
        )
    column = columns[0]
    if not named:
        notes.warn(f"{table.where} has no column headed ADP, so {quoted(column.label)} was taken")
    if not _is_round_and_pick(column):
        figures = [figure(unicodedata.normalize("NFKC", cell)) for cell in column.cells]
        pairs = zip(column.cells, figures, strict=True)
        if odd := [cell for cell, adp in pairs if adp is None and not is_blank(cell)]:
            shown = listed(dict.fromkeys(odd), 3)
            notes.warn(f"{table.where}: no draft position was read from {shown}; write a number")
        return figures
    parts = list(map(_ROUND_AND_PICK.fullmatch, column.cells))
    teams = max(int(part[2]) for part in parts if part)
    notes.warn(f"{table.where}: {quoted(column.label)} was read as round.pick for {teams} teams")
    return [(int(part[1]) - 1) * teams + int(part[2]) if part else None for part in parts]


def _is_round_and_pick(column: Column) -> bool:
    """Whether 2.03 is the third pick of round two. Averages would fill more of their hundredths."""
    parts = [_ROUND_AND_PICK.fullmatch(cell) for cell in column.sample]
    return all(parts) and 2 * len({part[1] for part in parts if part}) <= len(parts)


def _note_unmatched(
    source: str, pool: Pool, matched: set[int], strangers: Sequence[_Entry], notes: Notes
) -> None:
    """Lists both sides, the earliest picks first, since those matter most."""

    def shown(entry: _Entry) -> str:
        index = name_index(pool)
        near = [a for a in index.best(entry.who) or index.near(entry.who) if a not in matched]
        hint = f", perhaps {listed(pool.names[agent] for agent in near[:2])}" if near else ""
        return f"{quoted(entry.who.name)} (ADP {entry.adp:g}{hint})"

    if strangers:
        more = len(strangers) - _MOST_TO_SHOW
        notes.warn(
            f"{source}: not matched to anybody in the pool: "
            + ", ".join(map(shown, strangers[:_MOST_TO_SHOW]))
            + (f" and {more:,} later picks" if more > 0 else "")
        )
    if missing := [name for agent, name in enumerate(pool.names) if agent not in matched]:
        notes.add(f"{source} has no draft position for {listed(missing, _MOST_TO_SHOW)}")
