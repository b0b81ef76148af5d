"""Reads back the teams that `split --output` wrote, or those of a saved squad."""

import json
from collections import defaultdict
from typing import Any

from draftgame.files.findings import Notes
from draftgame.files.formats.decoding import decode
from draftgame.files.formats.detection import grids_of, is_workbook
from draftgame.files.grid import Grid, label_text
from draftgame.files.saved.squads import SquadFile
from draftgame.files.saved.store import SQUAD_FORMAT, format_of
from draftgame.files.sources import Source, load
from draftgame.model.errors import InputError
from draftgame.model.names import fold

_TEAM_HEADINGS = ("side", "team")
_NAME_HEADINGS = ("agent", "name", "player")


def read_teams(source: Source) -> list[list[str]]:
    """The names in each team of a JSON answer, or of a table with columns for team and name."""
    file = load(source)
    text = "" if is_workbook(file) else decode(file.content, file.name, Notes())[0]
    if format_of(file.content) == SQUAD_FORMAT:
        saved = SquadFile.parse(file.content, file.name)
        here = [player for player in saved.players if player.here]
        teams = [[each.name for each in here if each.team == n + 1] for n in range(saved.teams)]
    elif text.lstrip("\ufeff \t\r\n").startswith("{"):
        teams = _from_json(text.lstrip("\ufeff"))
    else:
        teams = _from_table(grids_of(file, None, Notes())[0])
    if not any(teams):
        raise InputError(
            f"{file.name} has no teams; give a file that split --output wrote, or a table with the "
            "columns team and name"
        )
    return teams


def _from_json(text: str) -> list[list[str]]:
    try:
        answer: Any = json.loads(text, parse_int=str, parse_float=str)
        return [
            [*(str(place["agent"]) for place in team["lineup"]), *map(str, team["bench"])]
            for team in answer["teams"].values()
        ]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return []


def _from_table(grid: Grid) -> list[list[str]]:
    rows = iter(grid.rows)
    for row in rows:
        headings = list(map(fold, row))
        columns = [
            next((headings.index(heading) for heading in wanted if heading in headings), None)
            for wanted in (_TEAM_HEADINGS, _NAME_HEADINGS)
        ]
        team, name = columns
        if team is None or name is None:
            continue
        teams = defaultdict(list)
        for cells in rows:
            if len(cells) > max(team, name) and cells[team] and cells[name]:
                teams[cells[team].casefold()].append(label_text(cells[name]))
        return list(teams.values())
    return []
