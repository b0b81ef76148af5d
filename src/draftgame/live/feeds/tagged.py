"""Finds picks in a page that writes a position or a club after each name.

The tag sets a player apart from a fantasy team that is named after one, and marks a pick even if
the pool lacks the player.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from draftgame.model import sports
from draftgame.model.matching import clubs
from draftgame.model.matching.index import NameIndex
from draftgame.model.matching.spelling import Mention
from draftgame.model.pool import Pool, name_index

MOST_WORDS_IN_A_NAME = 6
_GAP = r"[\s,/|•·(\-\u2013]{1,6}"
_CODE = re.compile(
    r"(?<![\w'\u2019.])(D/ST|[123]B|[A-Z][A-Za-z]{0,3})([0-9]{1,3})?(?![\w'\u2019.])"
)
_MARKS = re.compile(r"(?:\s+(?:[QODP]|IR|NA|PUP|DTD|SSPD|SUS|Out|Questionable|Doubtful))+$")
_BEFORE_A_NAME = re.compile(r".*(?:[\n\t|;:)#]| [-\u2013] |  |\b[0-9]+\.?\s|,(?! ))", re.DOTALL)
_LONGEST_LEAD = 200


class Found(NamedTuple):
    """A pick, and where it stands in the text."""

    who: Mention
    start: int
    end: int


class _Tag(NamedTuple):
    start: int
    end: int
    club: str
    positions: tuple[str, ...]


def tagged_picks(text: str, pool: Pool) -> list[Found]:
    """The names that are followed by a tag, whether or not the pool has them."""
    index, tags = name_index(pool), list(_tags(text, pool))
    full = sum(bool(tag.club and tag.positions) for tag in tags)
    placed = sum(bool(tag.positions) for tag in tags)
    found, done = [], 0
    for tag in tags:
        # A lesser tag than most of the page has may be a word of a team's name.
        if 3 * full >= placed > 0:
            is_usual = bool(tag.club and tag.positions)
        else:
            is_usual = bool(tag.positions) or not placed
        is_closed = re.match(r"\)|[ ]*(?:[\n\t]|$)", text[tag.end : tag.end + 9]) is not None
        pick = _named(text, max(done, tag.start - _LONGEST_LEAD), tag, index)
        if pick and index.matches(pick.who):
            is_pick = is_usual or (is_closed and bool(tag.positions))
        else:
            is_pick = is_usual and (is_closed or bool(tag.positions))
        if pick and is_pick:
            found.append(pick)
            done = tag.end
    return found


def _tags(text: str, pool: Pool) -> Iterator[_Tag]:
    """Runs of codes that hold one club at most, before or after the positions."""
    own = {position for details in pool.details for position in details.positions}
    sport = sports.sport_of(own or pool.slots)
    tag = None
    for code in _CODE.finditer(text):
        word, rank = code[1].replace("/", ""), code[2]
        is_known = word in own or (sports.code(word, sport) if sport else sports.is_position(word))
        # In football a lone D means doubtful, and P1 is a pick.
        is_letter = (word, sport) == ("D", "football") or (rank and len(word) == 1 and word != "K")
        is_position = bool(is_known) and word.isupper() and not is_letter
        if not is_position and (rank or not clubs.is_code(word)):
            continue
        gap = text[tag.end : code.start()] if tag else ""
        if tag and re.fullmatch(_GAP, gap) and (is_position or not tag.club):
            positions = (*tag.positions, word) if is_position else tag.positions
            tag = _Tag(tag.start, code.end(), tag.club if is_position else word, positions)
            continue
        if tag:
            yield tag
        tag = _Tag(code.start(), code.end(), *(("", (word,)) if is_position else (word, ())))
    if tag:
        yield tag


def _named(text: str, start: int, tag: _Tag, index: NameIndex) -> Found | None:
    """The longest known name that ends at a tag, or else the words there."""
    lead = text[start : tag.start].rstrip(" \t\n,/|•·(-\u2013")
    words = [word.start() for word in re.finditer(r"[^\s,;:|()#]+", lead)][-MOST_WORDS_IN_A_NAME:]
    for place in words:
        for name in (lead[place:], _MARKS.sub("", lead[place:])):
            who = Mention(" ".join(name.split()), tag.club, tag.positions)
            if name[0].isalnum() and not re.match(r"[0-9]+\b", name) and index.matches(who):
                return Found(who, start + place, tag.end)
    lead = _MARKS.sub("", lead)
    place = before.end() if (before := _BEFORE_A_NAME.match(lead)) else 0
    name = " ".join(lead[place:].lstrip("-*• ").split())
    if tag.club and sports.is_defence(tag.positions) and not clubs.defences(name):
        name, place = f"{tag.club} D/ST", len(lead)
    if any(map(str.isalpha, name)):
        return Found(Mention(name, tag.club, tag.positions), start + place, tag.end)
    return None
