"""Finds picks in a table: a row for each pick, or a board with a column for each team."""

from collections.abc import Sequence

from draftgame.files.grid import Grid
from draftgame.files.meaning.layout import find_table
from draftgame.files.meaning.mentions import mentions_of
from draftgame.files.meaning.table import Table
from draftgame.live.feeds.numbering import Listing, are_distinct, loosely_numbered, turns_of
from draftgame.model.errors import InputError
from draftgame.model.league.league import League
from draftgame.model.matching.index import NameIndex
from draftgame.model.matching.spelling import Mention
from draftgame.model.names import fold
from draftgame.model.pool import name_index
from draftgame.model.written import headings

_OVERALL = ("overall", "overallpick", "ovr", "pickno", "picknumber", "turn")
_PICK = ("pick", "pk", "no", "roundpick", "pickinround")
_ROUND = ("round", "rd", "rnd")


def table_picks(grid: Grid, league: League) -> Listing | None:
    """The picks, if the grid is a board, or has a header and a column of the pool's players."""
    index = name_index(league.pool)
    rows = [row for row in grid.rows if any(row)]
    if board := _board(rows, league, index):
        return board
    try:
        table = find_table(grid)
    except InputError:
        return None
    for column in table.columns:  # As in a saved reply of Sleeper's.
        column.heading = column.heading.removeprefix("metadata.")
    is_headed = any(headings.is_known(column.heading) for column in table.columns)
    if not (is_headed or grid.has_header):
        return None
    choices = [mentions_of(table, index)]
    others = (c for c in table.columns if c.is_text and headings.team_rank(c.heading) is None)
    choices += (mentions_of(table, index, [column]) for column in others)
    mentions = max(choices, key=lambda each: len(set(filter(index.matches, each))))
    named = [row for row, who in enumerate(mentions) if who.name]
    if 3 * sum(bool(index.matches(who)) for who in mentions) < max(len(named), 1):
        return None
    return _numbered(table, [mentions[row] for row in named], named, league.seats)


def _numbered(table: Table, mentions: list[Mention], rows: Sequence[int], teams: int) -> Listing:
    def cells(names: Sequence[str]) -> list[str]:
        found = (c for name in names for c in table.columns if fold(c.heading) == name)
        return next(([column.cells[row] for row in rows] for column in found), [])

    def numbers(texts: Sequence[str]) -> list[int]:
        return list(map(int, texts)) if all(t.isdecimal() and len(t) < 9 for t in texts) else []

    if are_distinct(overall := numbers(cells(_OVERALL))):
        return Listing(mentions, overall, are_turns=True)
    rounds, picks = numbers(cells(_ROUND)), numbers(cells(_PICK))
    if not picks and all(cell.count(".") == 1 for cell in cells(_PICK)):
        rounds, picks = (numbers([c.split(".")[part] for c in cells(_PICK)]) for part in (0, 1))
        # A spreadsheet shortens 1.10 to 1.1, beside 1.01.
        if any(".0" in cell for cell in cells(_PICK)):
            picks = numbers([cell.split(".")[1].ljust(2, "0") for cell in cells(_PICK)])
    if turns := turns_of(list(zip(rounds, picks, strict=False)), teams):
        return Listing(mentions, turns, are_turns=True)
    return loosely_numbered(mentions, picks)


def _board(rows: Sequence[Sequence[str]], league: League, index: NameIndex) -> Listing | None:
    """Under a row of the teams' names, each row is a round, perhaps with its number first."""
    teams = league.seats
    if len(rows) < 2 or (skipped := len(rows[0]) - teams) not in (0, 1) or teams < 3:
        return None
    header, *rounds = ([index.mention(cell) for cell in row[skipped:]] for row in rows)
    known = [sum(bool(index.matches(who)) for who in row) for row in (header, rounds[0])]
    if 2 * known[0] >= teams or 2 * known[1] <= teams or known[1] < 3:
        return None
    picks = {}
    for number, row in enumerate(rounds):
        seats = league.order[number * teams : (number + 1) * teams]
        if sorted(seats) != list(range(1, teams + 1)):  # A traded pick stays in its column.
            rises = sum(map(int.__lt__, seats, seats[1:]))
            seats = tuple(range(1, teams + 1))[:: 1 if 2 * rises >= teams else -1]
        for seat, who in enumerate(row[:teams], 1):
            if who.name:
                picks[number * teams + seats.index(seat) + 1] = who
    return Listing(list(picks.values()), list(picks), are_turns=True)
