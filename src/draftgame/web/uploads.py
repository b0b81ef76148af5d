"""From an example or dropped files to a pool, and how it was read. Every job starts here."""

import base64
from dataclasses import asdict
from typing import Any

from draftgame.files.examples import EXAMPLES, SQUAD
from draftgame.files.reading import ChoiceError, Reading, Upload, read_tables
from draftgame.model.errors import InputError, quoted
from draftgame.web.body import Body

_TEXT_OPTIONS = (
    "slots",
    "name_column",
    "position_column",
    "points_column",
    "task_column",
    "scoring",
    "scale",
    "sheet",
    "decimal_mark",
)


def uploads_of(body: Body) -> list[Upload]:
    """The example that was chosen, or else the files."""
    if name := body.text("example"):
        for example in (*EXAMPLES, SQUAD):
            if example.name == name:
                return [Upload(example.path.name, example.path.read_bytes())]
        raise InputError(f"there is no example called {quoted(name)}; reload the page")
    if files := files_of(body, "files"):
        return files
    raise InputError("no pool was given; choose an example or a file")


def files_of(body: Body, key: str) -> list[Upload]:
    files = [
        (file.get("name", str), file.get("content", str))
        for file in map(Body, body.each(key, dict))
    ]
    try:
        return [Upload(name, base64.b64decode(text, validate=True)) for name, text in files]
    except ValueError:
        raise InputError("a file was damaged on its way; choose it again") from None


def read(uploads: list[Upload], body: Body, **keywords: Any) -> Reading:
    """Reads under the reading screen's settings. `keywords` add to those, or replace them."""
    options: dict[str, Any] = {option: body.text(option) for option in _TEXT_OPTIONS}
    for option in ("rows", "decimals"):
        text = body.text(option)
        if text and not (text.isdecimal() and len(text) < 10):
            raise InputError(f"the number of {option} is a whole number, not {quoted(text)}")
        options[option] = int(text) if text else None
    options["minimize"] = body.get("minimize", bool, False)
    options["adp"] = next(iter(files_of(body, "adp")), None)
    options |= keywords
    for option in ("scoring", "scale"):
        # The reader would take this for a path, and no request may name one.
        if (options[option] or "").startswith("@"):
            raise InputError(f"the page takes no @FILE in --{option}; paste the file's text there")
    return read_tables(uploads, **options)


def reading_view(reading: Reading) -> dict[str, Any]:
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


def problem_view(error: InputError) -> dict[str, Any]:
    """What stopped a preview, and the choices if there are any."""
    found: dict[str, Any] = {"problem": str(error)}
    if isinstance(error, ChoiceError):
        found["choice"] = {"option": error.option, "candidates": error.candidates}
    return found
