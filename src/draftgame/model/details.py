"""What is known of an agent besides its cells."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

_LAST_WEEK = 60


class Details(NamedTuple):
    """Facts about one agent. They never change a two-sided score.

    `injury` is the file's own mark, such as `Q` or `IR`. `adp` is the average draft position,
    `adp_sd` its spread, and `bye` the week without a game. `columns` holds the other cells of the
    agent's row as text, by heading.
    """

    club: str = ""
    positions: tuple[str, ...] = ()
    injury: str = ""
    adp: float | None = None
    adp_sd: float | None = None
    bye: int | None = None
    columns: Mapping[str, str] = {}


NO_DETAILS = Details()


def known_facts(details: Details) -> dict[str, object]:
    """What is known, for JSON. A row's other columns stay out, as they may hold addresses."""
    facts = zip(details._fields, details, strict=True)
    return {key: fact for key, fact in facts if key != "columns" and fact not in (None, "", ())}


def bye_week(text: str) -> int | None:
    week = figure(text)
    return int(week) if week and week.is_integer() and week <= _LAST_WEEK else None


def figure(text: str) -> float | None:
    """A detail never stops a reading, so a cell that is no number is unknown."""
    try:
        value = float(text.replace(",", ".").strip("()"))
    except ValueError:
        return None
    return value if math.isfinite(value) and value >= 0 else None


def say_more(details: Iterable[Details]) -> bool:
    """Whether they tell of anything but one position each, which an agent's cells show already."""
    return any(
        len(each.positions) > 1 or known_facts(each).keys() - {"positions"} for each in details
    )
