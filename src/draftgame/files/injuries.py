"""Injury marks as the sites write them, and which of them mean that a player will not play."""

import re
from collections.abc import Sequence
from functools import lru_cache

from draftgame.model.names import fold
from draftgame.model.written.cells import is_blank

_RULED_OUT = re.compile(
    r"o|ofs|(?:ruled)?out(?:for.*|indef.*|until.*|[0-9].*)?|inactive|unavailable|retired|holdout"
    r"|(?:reserve)?(?:(?:lt)?ir(?:r|nr|lt|dfr|return|designated.*)?|pup[rp]?|nfi[ra]?|injured.*)"
    r"|inj|sus|susp|sspd|(?:reserve)?suspen(?:ded|sion).*|physicallyunable.*|seasonending.*"
    r"|(?:[0-9]+day)?[id]l(?:[0-9]+(?:day)?)?|doneforthe(?:year|season)|seasonover"
)
_IN_DOUBT = re.compile(r"[qdp]|questionable|doubtful|probable|dtd|daytoday|gtd|gametimedecision")
_FIT = frozenset(["a", "act", "active", "available", "healthy", "fit", "ok", "no", "false", "0"])
_YES = frozenset(["yes", "y", "true", "1", "x"])
# Fantasy soccer gives every player one of these letters.
_LETTERS = {
    "a": "",
    "d": "doubtful",
    "i": "injured",
    "s": "suspended",
    "u": "unavailable",
    "n": "unavailable",
}


@lru_cache(maxsize=1024)
def is_ruled_out(mark: str) -> bool:
    """Whether an injury mark says that the player will not play.

    >>> [is_ruled_out(mark) for mark in ("IR", "Out (knee)", "60-Day IL", "Q", "DTD", "")]
    [True, True, True, False, False, False]
    """
    return _says(_RULED_OUT, mark)


def injury_marks(cells: Sequence[str], *, only_known: bool) -> list[str]:
    """A column's marks, with none for the fit. A column of any status has `only_known` ones."""
    distinct = set(cells)
    if only_known and "a" in distinct and distinct <= _LETTERS.keys():
        return list(map(_LETTERS.__getitem__, cells))
    marks = {cell: _mark(cell, only_known) for cell in distinct}
    return list(map(marks.__getitem__, cells))


def _mark(cell: str, only_known: bool) -> str:
    if only_known:
        return cell if is_ruled_out(cell) or _says(_IN_DOUBT, cell) else ""
    if fold(cell) in _YES:
        return "injured"
    return "" if is_blank(cell) or fold(cell) in _FIT else " ".join(cell.split())


def _says(meaning: re.Pattern[str], mark: str) -> bool:
    """A mark may stand beside its cause, as in `Knee - Out`."""
    parts = re.split(r"[(),;:/]| - ", mark[:100])
    return any(meaning.fullmatch(fold(part)) for part in parts)
