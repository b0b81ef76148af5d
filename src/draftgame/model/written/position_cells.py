"""Positions as files write them: in a cell, after a name, or in the name of the file."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from draftgame.model.names import fold
from draftgame.model.sports import flex_name, is_position
from draftgame.model.written.cells import is_blank

CAPTAINS = frozenset(["CPT", "CAPT", "CAPTAIN", "MVP"])
_RESERVES = frozenset(["BN", "BE", "IR", "IL"])
_OTHER_WORDS_IN_TITLES = frozenset(["mlb", "edge", "edr", "nt", "fs", "if", "inf", "saf"])
_CODES = r"(?P<positions>(?:D/ST|[A-Z123]{1,3})(?:(?:[/,]|, )[A-Z123]{1,4}){0,6})"
_TEAM = r"(?P<team>[A-Z][A-Za-z]{1,2})"
_GAP = r"(?: ?[-|•,] ?| )"
_TAILS = tuple(
    rf"(?P<name>.+?)(?:,? \(?| - ){tail}\)?"
    for tail in (_TEAM + _GAP + _CODES, _CODES + _GAP + _TEAM, _CODES)
)


@lru_cache(maxsize=4096)
def split_positions(cell: str) -> tuple[str, ...]:
    """The positions in a cell, without ranks.

    >>> [split_positions(cell) for cell in ("WR12", "pg/sg", "CF, ST", "D/ST", "1B", "Mid lane")]
    [('WR',), ('PG', 'SG'), ('CF', 'ST'), ('DST',), ('1B',), ('Mid lane',)]
    """
    if is_blank(cell):
        return ()
    if not cell.isascii():
        cell = re.sub("[\uff01-\uff5e]", lambda wide: chr(ord(wide[0]) - 0xFEE0), cell)
    cell = re.sub(r"\bD ?/ ?ST(?![a-z])", "DST", cell, flags=re.IGNORECASE)
    found: list[str] = []
    for part in re.split(r"[/,;|+&]| or ", cell):
        part = " ".join(part.split()).strip(".[]'\" ")
        pieces = [_known(piece) for piece in re.split(r"[- ]+", part)]
        if whole := _known(part):
            found.append(whole)
        elif all(pieces):
            found += filter(None, pieces)
        elif part:
            found.append(part)
    return tuple(dict.fromkeys([each for each in found if each not in _RESERVES] or found))


def are_positions(cells: Sequence[str]) -> bool:
    """Whether nearly all of these cells hold the positions of some sport."""
    known = [all(map(is_position, split_positions(cell) or ["?"])) for cell in cells]
    return bool(cells) and 10 * sum(known) >= 9 * len(cells)


def split_names(names: Sequence[str]) -> list[tuple[str, str, str]] | None:
    """Each name, team and positions, if nearly all names end as in `Ada Example (BOS - PG,SG)`."""

    def split(tail: str, name: str) -> tuple[str, str, str]:
        match = re.fullmatch(tail, name) if len(name) < 200 else None
        if not match or not are_positions([match["positions"]]):
            return name, "", ""
        return match["name"], match.groupdict().get("team", ""), match["positions"]

    sample = names[:50]
    for tail in _TAILS:
        if 5 * sum(bool(split(tail, name)[2]) for name in sample) >= 4 * len(sample):
            return [split(tail, name) for name in names]
    return None


def position_in_title(title: str, slot_words: Collection[str] = ()) -> str | None:
    """The one position that a file's or a sheet's name holds. `slot_words` are folded.

    >>> [position_in_title(title) for title in ("2023_QB", "tight-ends", "list of players")]
    ['QB', 'TIGHTEND', None]
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", title)
    spaced = re.sub(r"(?i)\bd[-_ ]st\b", "DST", spaced.replace("_", " "))
    words = re.findall(r"(?<![0-9])[123][Bb](?![a-z])|[^\W\d_]+", spaced)
    found, place = set(), 0
    while place < len(words):
        word, pair = words[place], "".join(words[place : place + 2])
        if pair != word and len(pair) > 6 and (position := _singular(pair, ())):
            found.add(position)
            place += 1
        elif position := _singular(word, slot_words):
            # A lone letter or "of" is more often just that, unless it stands out.
            is_common = len(word) == 1 or word.lower() in ("of", "de", "st")
            is_expected = len(word) > 1 or word == "k" or word in slot_words
            if not is_common or word.isupper() or (is_expected and word == words[-1]):
                found.add(position)
        place += 1
    return found.pop() if len(found) == 1 else None


def _singular(word: str, slot_words: Collection[str]) -> str | None:
    for form in (word, word[:-1] if len(word) > 2 and word[-1] in "sS" else word):
        is_usual = is_position(form) and fold(form) not in _OTHER_WORDS_IN_TITLES
        if is_usual or (fold(form) in slot_words and not flex_name(form)):
            return form.upper()
    return None


def _known(word: str) -> str | None:
    """A usual position in capitals, without the rank that may follow it."""
    bare = re.sub(r"(?<=[A-Za-z])[- #]?[0-9]{1,4}$", "", word)
    if bare != word and len(bare) == 1 and bare.upper() not in "KCPG":
        return None  # D1 and D2 are more likely two roles than two ranks.
    if is_position(bare) or flex_name(bare) or bare.upper() in CAPTAINS | _RESERVES:
        return flex_name(bare) or (bare.upper() if len(bare) <= 4 else bare)
    return None
