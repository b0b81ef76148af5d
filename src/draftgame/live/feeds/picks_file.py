"""Adds the picks in a file to a league."""

import re

from draftgame.files.findings import Notes
from draftgame.files.formats.decoding import decode
from draftgame.files.formats.detection import grids_of, is_workbook
from draftgame.files.sources import Source, Upload, load
from draftgame.live.feeds.paste import Pasted, with_listing, with_pasted
from draftgame.live.feeds.pick_tables import table_picks
from draftgame.model.league.league import League


def with_picks_from(league: League, source: Source) -> Pasted:
    """A league with the picks in a table, a list of names or a pasted page. It may be empty."""
    notes = Notes()
    pasted = _read(league, load(source), notes)
    return pasted._replace(warnings=notes.warnings + pasted.warnings)


def _read(league: League, file: Upload, notes: Notes) -> Pasted:
    if not is_workbook(file):
        text = decode(file.content, file.name, notes)[0] if file.content else ""
        if not text.strip().strip("[]"):
            return Pasted(league, (), ())
        if not re.match(r'\s*(?:\[\s*)?\{\s*"', text):
            return with_pasted(league, text, file.name)
    grids = grids_of(file, None, notes)
    if listing := next(filter(None, (table_picks(grid, league) for grid in grids)), None):
        return with_listing(league, listing, file.name)
    text = "\n".join("\t".join(row) for grid in grids for row in grid.rows)
    return with_pasted(league, text, file.name)
