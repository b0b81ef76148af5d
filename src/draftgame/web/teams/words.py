"""The solver's and the reader's messages, for a page that has no flags and numbers its teams."""

import re
from collections.abc import Sequence

from draftgame.model.order import TEAM_NAMES

_MOST_NAMED = 6


def names_text(names: Sequence[str]) -> str:
    """`Ash, Bay and Cove`, with a long list cut short."""
    shown = list(names)
    if len(names) > _MOST_NAMED:
        shown[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1:,} others"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def reader_text(message: str) -> str:
    """A message about players and ratings, less the advice that only a command line can follow."""
    first, *advice = re.split(r"(?=; |\. [A-Z])", message)
    kept = first + "".join(part for part in advice if not re.search(r"--[a-z]|see its", part))
    return kept.replace("each agent", "each player").replace("not a task", "not a rating")


def wishes_text(message: str) -> str:
    """A message about wishes, with its teams and columns as the page has them."""
    for number, name in enumerate(TEAM_NAMES, 1):
        message = message.replace(f" on {name}'s team", f" on team {number}")
    message = re.sub(r"--spread ('[^']*')", r"\1 shared evenly", message)
    message = re.sub(r"', ('[^']*' (together|apart))", r"' and \1", message)
    return re.sub(r" on team (\d+)", r" pinned to Team \1", message)
