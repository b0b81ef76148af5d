"""From an example or dropped files, and the settings on the start screen, to a draft."""

from dataclasses import asdict
from pathlib import PurePath
from typing import Any

from draftgame.files.examples import EXAMPLES
from draftgame.files.reading import Upload
from draftgame.files.saved.drafts import SavedDraft, looks_saved, parse
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError, quoted
from draftgame.model.order import NAMED_ORDERS, SIDE_NAMES, TEAM_NAMES
from draftgame.model.pool import Pool
from draftgame.model.slots import PRESETS
from draftgame.web.body import Body
from draftgame.web.pool_view import pool_view, turns_view
from draftgame.web.shelf import check_fits
from draftgame.web.uploads import problem_view, read, reading_view, uploads_of

_AGENTS_SHOWN = 6
_TURNS_SHOWN = 40
_RULES = ("breaker", "commit", "must_fill", "minimize")


def choices() -> dict[str, Any]:
    """What the start screen offers."""
    teams = [{"usualName": name} for name in TEAM_NAMES]
    return {"examples": list(map(asdict, EXAMPLES)), "presets": PRESETS, "teams": teams}


def preview(body: Body) -> dict[str, Any]:
    """How the files are read and the draft that they make, up to the first problem."""
    found: dict[str, Any] = {}
    try:
        uploads = uploads_of(body)
        if _saved(uploads):
            return {"isSavedDraft": True}
        reading = read(uploads, body)
        found["reading"] = reading_view(reading)
        draft = _draft(reading.pool, body)
        body.seats()
        found["pool"] = pool_view(draft, _AGENTS_SHOWN)
        found["turns"] = turns_view(draft, _TURNS_SHOWN)
        found["turnCount"] = len(draft.turns)
    except InputError as error:
        found |= problem_view(error)
    return found


def new_draft(body: Body) -> tuple[str, SavedDraft]:
    """A title, and the draft to save under it. A dropped saved draft comes back as it is."""
    uploads = uploads_of(body)
    title = PurePath(uploads[0].name).stem
    if saved := _saved(uploads):
        return title, saved
    draft = _draft(read(uploads, body).pool, body)
    return title, SavedDraft(draft, (), *body.seats())


def _saved(uploads: list[Upload]) -> SavedDraft | None:
    for name, content in uploads:
        if looks_saved(content):
            if len(uploads) > 1:
                raise InputError(f"{quoted(name)} is a saved draft; choose it alone")
            return parse(content, quoted(name))
    return None


def _draft(pool: Pool, body: Body) -> Draft:
    order = body.text("order") or "alternate"
    keywords: dict[str, Any] = {rule: body.get(rule, bool, False) for rule in _RULES}
    for side, team in zip(SIDE_NAMES, body.teams(), strict=True):
        keywords[side] = team.lines("keepers")
    if order in NAMED_ORDERS:
        keywords["picks"] = body.text("picks") or len(pool.slots)
        keywords["first"] = dict(enumerate(SIDE_NAMES)).get(body.get("first", int, 0), "")
    draft = Draft(pool, order, exclude=body.lines("exclude"), **keywords)
    check_fits(pool)
    return draft
