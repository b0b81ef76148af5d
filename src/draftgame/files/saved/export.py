"""Answers and pools, written as CSV or JSON."""

import csv
import io
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from draftgame.files.grid import guarded
from draftgame.files.saved.atomic import write_atomically
from draftgame.model import exact_json
from draftgame.model.errors import InputError
from draftgame.model.numbers import spell
from draftgame.model.pool import Pool

FilePath = str | os.PathLike[str]


def check_target(
    path: FilePath, inputs: Iterable[object] = (), suffixes: Sequence[str] = (".csv", ".json")
) -> None:
    """Refuses a place that an answer cannot or should not be written to, before any search."""
    target = Path(path)
    if target.suffix.lower() not in suffixes:
        raise InputError(f"cannot write {path}: end its name with {' or '.join(suffixes)}")
    try:
        if target.is_dir():
            raise InputError(f"cannot write {path}: it is a folder; name a file")
        if not target.parent.is_dir():
            raise InputError(f"cannot write {path}: there is no folder {target.parent}; make it")
        if not os.access(target if target.exists() else target.parent, os.W_OK):
            raise InputError(f"cannot write {path}: permission denied; choose another place")
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another place") from None
    if any(_same_file(target, source) for source in inputs):
        raise InputError(f"{path} is one of the input files; write the answer under another name")


def write_answer(path: FilePath, answer: Mapping[str, Any]) -> None:
    """Writes the JSON form of a result, a ranking or a split: whole as JSON, or a table as CSV."""
    check_target(path)
    if Path(path).suffix.lower() == ".json":
        write_atomically(path, exact_json.dumps(answer) + "\n")
    else:
        write_atomically(path, answer_csv(answer))


def answer_csv(answer: Mapping[str, Any]) -> str:
    """The lineups or the ranking as a table."""
    return _csv(_lineups(answer["teams"]) if "teams" in answer else _ranking(answer["picks"]))


def write_pool(path: FilePath, pool: Pool) -> None:
    """Writes a pool as a clean CSV file, with one column for each slot."""
    write_atomically(path, pool_csv(pool))


def pool_csv(pool: Pool) -> str:
    """The text that `write_pool` writes."""
    rows = ([name, *row] for name, row in zip(pool.names, pool.rows, strict=True))
    return _csv([["name", *pool.slots], *rows], timed=pool.timed)


def _lineups(teams: Mapping[str, Any]) -> Iterator[Sequence[object]]:
    yield "side", "slot", "agent", "value"
    for side, team in teams.items():
        for placement in team["lineup"]:
            yield side, placement["slot"], placement["agent"], placement["value"]
        for agent in team["bench"]:
            yield side, "bench", agent, None


def _ranking(picks: Sequence[Mapping[str, Any]]) -> Iterator[Sequence[object]]:
    keys = list(picks[0]) if picks else ["agent", "score", "proven", "lower", "upper"]
    yield keys
    for pick in picks:
        yield [pick.get(key) for key in keys]


def _csv(rows: Iterable[Sequence[object]], *, timed: bool = False) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_cell(cell, timed) for cell in row] for row in rows)
    text = buffer.getvalue()
    # Without the mark, Excel reads accents in the local code page.
    return text if text.isascii() else "\ufeff" + text


def _cell(value: object, timed: bool) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | Decimal | Fraction):
        return _clock(value) if timed else spell(value)
    return guarded(str(value))


def _clock(seconds: int | Decimal | Fraction) -> str:
    """Always with minutes, so that the cell reads back as a time."""
    minutes, rest = divmod(abs(Fraction(seconds)), 60)
    if "/" in spell(rest):
        return spell(seconds)
    return f"{'-' if seconds < 0 else ''}{minutes}:{'0' if rest < 10 else ''}{spell(rest)}"


def _same_file(target: Path, source: object) -> bool:
    try:
        return isinstance(source, str | os.PathLike) and target.samefile(source)
    except (OSError, ValueError):
        return False
