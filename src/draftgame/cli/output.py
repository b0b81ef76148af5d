"""What every command prints with. Users' text stays text: nothing here reads markup."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Literal, TextIO

from draftgame.model import exact_json
from draftgame.model.order import TEAM_NAMES, SideName
from draftgame.model.pool import Pool
from draftgame.model.team import Team
from draftgame.model.text import safe
from draftgame.report import layout
from draftgame.report.tables import teams_table

Style = Literal["bold", "dim", "red", "yellow"]
_CODES: dict[Style, int] = {"bold": 1, "dim": 2, "red": 31, "yellow": 33}


def print_json(value: Mapping[str, object]) -> None:
    """Prints one JSON object, with every digit of every number."""
    print(exact_json.dumps(value))


def say(text: str = "", style: Style | None = None) -> None:
    """Prints sentences, wrapped at a terminal's edge. Bold is for the answer, dim for asides."""
    for line in text.split("\n"):
        print(_styled(_wrapped(safe(line), sys.stdout), style, sys.stdout))


def warn(text: str, label: Literal["note", "error"] = "note") -> None:
    """Prints one message on stderr."""
    with suppress(OSError):
        sys.stdout.flush()  # Keeps the order when both streams go to one pipe.
    lead = _styled(f"{label}:", "red" if label == "error" else "yellow", sys.stderr)
    print(lead, "\n".join(map(safe, text.split("\n"))), file=sys.stderr)


def print_table(rows: Iterable[Sequence[str]], align: str = "") -> None:
    """Prints a table whose first row is its header. `align` has `<` or `>` for each column."""
    print_block(layout.table(rows, align))


def print_teams(
    pool: Pool, teams: Mapping[SideName, Team], names: Sequence[str] = TEAM_NAMES
) -> None:
    """Prints two teams side by side, with their totals and benches."""
    print_block(teams_table(pool, teams.values(), names))


def print_block(text: str) -> None:
    """Prints text that is already safe and laid out, with its first line as a heading."""
    heading, *body = text.split("\n")
    print(_styled(heading, "bold", sys.stdout), *body, sep="\n")


def is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def _styled(text: str, style: Style | None, stream: TextIO) -> str:
    if style and is_terminal(stream) and not os.environ.get("NO_COLOR"):
        return f"\x1b[{_CODES[style]}m{text}\x1b[0m"
    return text


def _wrapped(line: str, stream: TextIO) -> str:
    columns = shutil.get_terminal_size().columns
    if not stream.isatty() or len(line) <= columns:
        return line
    hanging = " " * (len(line) - len(line.lstrip(" -")))
    return textwrap.fill(
        line, columns, subsequent_indent=hanging, break_long_words=False, break_on_hyphens=False
    )
