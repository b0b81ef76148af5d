"""From a pasted list or a file to a squad, or to this week's changes in one."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import PurePath

from draftgame.files.reading import ChoiceError, Upload
from draftgame.files.saved.squads import Player, SavedSquad, SquadFile, check_players
from draftgame.files.saved.store import SQUAD_FORMAT, format_of
from draftgame.model.errors import InputError
from draftgame.model.names import fold
from draftgame.model.numbers import Cell, plain
from draftgame.model.pool import Pool, task_table
from draftgame.model.text import counted
from draftgame.teams.attendance import attendance
from draftgame.teams.squad import one_number_each
from draftgame.web.body import Body
from draftgame.web.teams.words import names_text, reader_text
from draftgame.web.uploads import read

ALL_COLUMNS = "The average of them all"
_MOST_GROUPS = 6
_PLACES_OF_A_MEAN = 2


def saved_among(uploads: Sequence[Upload]) -> SavedSquad | None:
    """The saved squad that was dropped, if one was."""
    for name, content in uploads:
        if format_of(content) == SQUAD_FORMAT:
            if len(uploads) > 1:
                raise InputError(f"{name} is a saved squad; drop it alone")
            return SquadFile.parse(content, name)
    return None


def squad_in(uploads: list[Upload], body: Body) -> tuple[SavedSquad, list[str]]:
    """The squad of some lists, and what was assumed in reading them."""
    wants_mean = body.text("points_column") == ALL_COLUMNS
    keywords = {"points_column": None} if wants_mean else {}
    reading = read(uploads, body, roster=True, **keywords)
    pool, notes = reading.pool, list(map(reader_text, reading.warnings))
    if (ratings := one_number_each(pool)) is None:
        columns, rows = task_table(pool)
        if not wants_mean:
            question = "there are several columns of numbers; choose the one with the ratings"
            raise ChoiceError(question, "points_column", (ALL_COLUMNS, *columns))
        ratings = list(map(_mean, rows))
        notes.append(f"each rating is the average of {names_text(columns)}")
    if pool.timed:
        notes.append("the times are shown in seconds")
    absent, used = set[int](), {table.position_column for table in reading.tables}
    for heading, out in attendance(pool.details):
        absent.update(out)
        used.add(heading)
        notes.append(f"the column “{heading}” was used to tick who is here")
    headings = [heading for heading in _group_headings(pool) if heading not in used]
    players = [
        Player(
            name=name,
            rating=_mean([rating]) if isinstance(rating, Fraction) else rating,
            position=next(iter(details.positions), ""),
            groups={key: details.columns[key] for key in headings if details.columns.get(key)},
            here=row not in absent,
        )
        for row, (name, rating, details) in enumerate(
            zip(pool.names, ratings, pool.details, strict=True)
        )
    ]
    check_players(players)
    title = body.text("title") or PurePath(uploads[0].name).stem
    return SavedSquad(title=title, players=players), notes


def updated(saved: SavedSquad, listed: Sequence[Player]) -> tuple[SavedSquad, list[str]]:
    """The squad with only the listed players here. What the list leaves blank stays as it was."""
    players = [replace(player, here=False) for player in saved.players]
    as_written = {player.name: row for row, player in enumerate(players)}
    alike = defaultdict(list)
    for name in as_written.keys() - {player.name for player in listed}:
        alike[fold(name) or name].append(as_written[name])
    new = []
    for player in listed:
        rows = [as_written[player.name]] if player.name in as_written else []
        if len(rows := rows or alike.pop(fold(player.name), [])) != 1:
            new.append(player)
            continue
        known = players[rows[0]]
        players[rows[0]] = replace(
            known,
            here=player.here,
            rating=known.rating if player.rating is None else player.rating,
            position=player.position or known.position,
            groups={**known.groups, **player.groups},
        )
    check_players(players := players + new)
    notes = [f"the list has {counted(len(listed), 'player')}, and anyone else is unticked"]
    if new:
        notes.append(f"new to the squad: {names_text([player.name for player in new])}")
    return replace(saved, players=players), notes


def _mean(cells: Sequence[Cell]) -> Cell:
    numbers = [Fraction(cell) for cell in cells if cell is not None]
    total = sum(numbers, Fraction())
    return plain(round(total / len(numbers), _PLACES_OF_A_MEAN)) if numbers else None


def _group_headings(pool: Pool) -> list[str]:
    """The columns that sort players into a few groups. Addresses and the like are not kept."""
    values = defaultdict[str, Counter[str]](Counter)
    for details in pool.details:
        for heading, cell in details.columns.items():
            if cell:
                values[heading][cell.casefold()] += 1
    return [
        heading
        for heading, counts in values.items()
        if len(counts) <= min(_MOST_GROUPS, counts.total() // 2)
        and max(counts.values()) < len(pool)
    ]
