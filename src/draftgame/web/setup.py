"""From an example or dropped files, and the settings on the start screen, to a draft."""

import base64
from dataclasses import asdict
from pathlib import PurePath
from typing import Any

from draftgame.files.examples import EXAMPLES
from draftgame.files.reading import ChoiceError, Reading, Upload, read_tables
from draftgame.files.saved.drafts import SavedDraft, looks_saved, parse
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError, quoted
from draftgame.model.order import NAMED_ORDERS, SIDE_NAMES, TEAM_NAMES
from draftgame.model.pool import Pool
from draftgame.model.slots import PRESETS
from draftgame.web.body import Body
from draftgame.web.pool_view import pool_view, turns_view
from draftgame.web.shelf import check_fits

_AGENTS_SHOWN = 6
_TURNS_SHOWN = 40
_TEXT_OPTIONS = (
    "slots",
    "name_column",
    "position_column",
    "points_column",
    "sheet",
    "decimal_mark",
)
_RULES = ("breaker", "commit", "must_fill", "minimize")


def choices() -> dict[str, Any]:
    """What the start screen offers."""
    teams = [{"usualName": name} for name in TEAM_NAMES]
    return {"examples": list(map(asdict, EXAMPLES)), "presets": PRESETS, "teams": teams}


def preview(body: Body) -> dict[str, Any]:
    """How the files are read and the draft that they make, up to the first problem."""
    found: dict[str, Any] = {}
    try:
        uploads = _uploads(body)
        if _saved(uploads):
            return {"isSavedDraft": True}
        reading = _read(uploads, body)
        found["reading"] = _reading_view(reading)
        draft = _draft(reading.pool, body)
        body.seats()
        found["pool"] = pool_view(draft, _AGENTS_SHOWN)
        found["turns"] = turns_view(draft, _TURNS_SHOWN)
        found["turnCount"] = len(draft.turns)
    except InputError as error:
        found["problem"] = str(error)
        if isinstance(error, ChoiceError):
            found["choice"] = {"option": error.option, "candidates": error.candidates}
    return found


def new_draft(body: Body) -> tuple[str, SavedDraft]:
    """A title, and the draft to save under it. A dropped saved draft comes back as it is."""
    uploads = _uploads(body)
    title = PurePath(uploads[0].name).stem
    if saved := _saved(uploads):
        return title, saved
    draft = _draft(_read(uploads, body).pool, body)
    return title, SavedDraft(draft, (), *body.seats())


def _uploads(body: Body) -> list[Upload]:
    if name := body.text("example"):
        for example in EXAMPLES:
            if example.name == name:
                return [Upload(example.path.name, example.path.read_bytes())]
        raise InputError(f"there is no example called {quoted(name)}; reload the page")
    files = [
        (file.get("name", str), file.get("content", str))
        for file in map(Body, body.each("files", dict))
    ]
    if not files:
        raise InputError("no pool was given; choose an example or a file")
    try:
        return [Upload(name, base64.b64decode(text, validate=True)) for name, text in files]
    except ValueError:
        raise InputError("a file was damaged on its way; choose it again") from None


def _saved(uploads: list[Upload]) -> SavedDraft | None:
    for name, content in uploads:
        if looks_saved(content):
            if len(uploads) > 1:
                raise InputError(f"{quoted(name)} is a saved draft; choose it alone")
            return parse(content, quoted(name))
    return None


def _read(uploads: list[Upload], body: Body) -> Reading:
    options: dict[str, Any] = {option: body.text(option) for option in _TEXT_OPTIONS}
    for option in ("rows", "decimals"):
        text = body.text(option)
        if text and not (text.isdecimal() and len(text) < 10):
            raise InputError(f"the number of {option} is a whole number, not {quoted(text)}")
        options[option] = int(text) if text else None
    return read_tables(uploads, **options)


def _draft(pool: Pool, body: Body) -> Draft:
    order = body.text("order") or "alternate"
    keywords: dict[str, Any] = {rule: body.get(rule, bool, False) for rule in _RULES}
    for side, team in zip(SIDE_NAMES, body.teams(), strict=True):
        keywords[side] = team.lines("keepers")
    if order in NAMED_ORDERS:
        keywords["picks"] = body.text("picks") or len(pool.slots)
        keywords["first"] = dict(enumerate(SIDE_NAMES)).get(body.get("first", int, 0), "")
    draft = Draft(pool, order, exclude=body.lines("exclude"), **keywords)
    check_fits(draft)
    return draft


def _reading_view(reading: Reading) -> dict[str, Any]:
    tables = [
        asdict(table) | {"skipped": sum(len(skipped.rows) for skipped in table.skipped)}
        for table in reading.tables
    ]
    return {
        "tables": tables,
        "agents": len(reading.pool),
        "slots": reading.pool.slots,
        "tasks": reading.tasks,
        "positions": reading.positions,
        "warnings": reading.warnings,
        "notes": [note for note in reading.notes if note not in reading.warnings],
    }
