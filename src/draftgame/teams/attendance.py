"""Who is playing, by a yes/no column such as Coming."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from draftgame.model.details import Details
from draftgame.model.limits import MAX_SPLIT_PLAYERS
from draftgame.model.names import fold


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_PRESENT = _words("""
    coming playing plays active attending attend attends attendance here present available
    availability going confirmed rsvp checkedin signedup
""")
_ABSENT = _words("absent inactive unavailable")
# These say so only as the whole heading: "Born in" and "Away goals" do not.
_WHOLE_HEADINGS = {"in": True, "inout": True, "play": True, "out": False, "away": False}
_YES = _words("""
    yes y yep yeah true t 1 ok in going coming playing here present active available confirmed
    attending oui ja si sim ✓ ✔ ✅ ☑ 👍 +
""")
_NO = _words("""
    no n nope false f 0 out away absent inactive unavailable declined injured notgoing notcoming
    notplaying notattending non nein nee nao ✗ ✘ ❌ ✖ ☐ 👎 -
""")
_UNSURE = {"maybe", "tbd", "tbc", "tentative", "unsure", "?"}


class Attendance(NamedTuple):
    """A column's heading, and the rows that it does not say are playing."""

    heading: str
    absent: list[int]


def sample(details: Sequence[Details]) -> Sequence[Details]:
    """Enough rows to see what columns there are: all, unless they are past the limit on players."""
    return details[:: 1 + len(details) // (MAX_SPLIT_PLAYERS + 1)]


def attendance(details: Sequence[Details]) -> Iterator[Attendance]:
    """Each column that says who plays. A row from a file without that column plays."""
    for heading in dict.fromkeys(heading for each in sample(details) for heading in each.columns):
        if (asks_presence := _asks_presence(heading)) is None:
            continue
        cells = {
            row: _word(each.columns[heading])
            for row, each in enumerate(details)
            if heading in each.columns
        }
        words = [word for word in cells.values() if word]
        known = sum(word in _YES or word in _NO or word in _UNSURE or word == "x" for word in words)
        if 2 * known <= len(words):
            continue
        # A cross is a tick unless real ones stand beside it, and a blank is the answer not written.
        yes: Collection[str] = _YES if _YES.intersection(words) else {"x"}
        if not any(word in yes for word in words):
            yes = {""} if asks_presence else set()
        absent = [row for row, word in cells.items() if (word in yes) != asks_presence]
        yield Attendance(heading, absent)


def _asks_presence(heading: str) -> bool | None:
    """True if a yes under this heading plays, False if it does not, and otherwise `None`."""
    if fold(heading) in _WHOLE_HEADINGS:
        return _WHOLE_HEADINGS[fold(heading)]
    words = {fold(heading), *map(fold, re.split(r"[\W_]+", heading))}
    if words & _PRESENT:
        return "not" not in words
    return False if words & _ABSENT else None


def _word(cell: str) -> str:
    """A cell's answer. `Yes, but late` is a yes."""
    if (whole := fold(cell)) in _YES or whole in _NO:
        return whole
    words = re.findall(r"\w+", cell)
    return fold(words[0]) if words else cell.strip()[:1]
