"""From an example or dropped files, and the settings on the start screen, to a draft."""

from contextlib import suppress
from dataclasses import asdict
from pathlib import PurePath
from typing import Any

from draftgame.files.cautions import cautions
from draftgame.files.examples import EXAMPLES
from draftgame.files.reading import Reading, Upload
from draftgame.files.saved.drafts import SavedDraft, parse
from draftgame.files.saved.store import format_of
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError, quoted
from draftgame.model.order import NAMED_ORDERS, SIDE_NAMES, TEAM_NAMES, order_name
from draftgame.model.pool import Pool, default_picks
from draftgame.model.slots import PRESETS, expand_preset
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
        if saved := _saved(uploads):
            return {"savedFormat": format_of(saved.content)}
        reading, found["proposedSlots"] = _reading(uploads, body)
        found["reading"] = reading_view(reading)
        draft = _draft(reading.pool, body)
        body.seats()
        warnings = found["reading"]["warnings"]
        found["reading"]["warnings"] = list(dict.fromkeys([*cautions(draft), *warnings]))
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
        return title, parse(saved.content, quoted(saved.name))
    draft = _draft(_reading(uploads, body)[0].pool, body)
    return title, SavedDraft(draft, (), *body.seats())


def _saved(uploads: list[Upload]) -> Upload | None:
    for upload in uploads:
        if format_of(upload.content):
            if len(uploads) > 1:
                raise InputError(f"{quoted(upload.name)} was saved by draftgame; choose it alone")
            return upload
    return None


def _reading(uploads: list[Upload], body: Body) -> tuple[Reading, str | None]:
    """Until the user chooses the slots, they are those that were probably meant, if any."""
    reading = read(uploads, body)
    if reading.proposed_slots and body.get("propose", bool, False):
        with suppress(InputError):
            slots = expand_preset(reading.proposed_slots, reading.tasks)
            return read(uploads, body, slots=slots), slots
    return reading, None


def _draft(pool: Pool, body: Body) -> Draft:
    order = body.text("order") or "alternate"
    keywords: dict[str, Any] = {rule: body.get(rule, bool, False) for rule in _RULES}
    for side, team in zip(SIDE_NAMES, body.teams(), strict=True):
        keywords[side] = team.lines("keepers")
    if order_name(order) in NAMED_ORDERS:
        keywords["picks"] = body.text("picks") or default_picks(pool)
    if order_name(order):
        keywords["first"] = dict(enumerate(SIDE_NAMES)).get(body.get("first", int, 0), "")
    draft = Draft(pool, order, exclude=body.lines("exclude"), **keywords)
    check_fits(pool)
    return draft
