"""One line of a list from a chat, such as `3. Ada (GK) - 8/10`, taken apart."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from draftgame.model.written import headings
from draftgame.model.written.cells import is_blank
from draftgame.model.written.position_cells import are_positions

LONGEST_LINE = 300

_EMOJI = re.compile(
    "[\u2190-\u21ff\u2300-\u23ff\u25a0-\u27bf\u2900-\u297f\u2b00-\u2bff\ufe0e\ufe0f"
    "\U0001f000-\U0001faff\U000e0020-\U000e007f]\u200d?|(?<!\\S):[a-z][a-z_]+:(?!\\S)"
)
_KEYCAP = re.compile("([0-9])\ufe0f?\u20e3")
_STAR = re.compile("[\u2605\u2b50\U0001f31f]")
_CROSSED_OUT = re.compile("[\u274c\u274e\U0001f6ab]|~[^~]+~")
_PLAIN_SIGNS = str.maketrans(
    {chr(0xFF01 + offset): chr(0x21 + offset) for offset in range(32)}  # Full-width signs.
    | {"\u2013": " - ", "\u2014": " - ", "\u2192": " - ", "\u27a1": " - ", "\u2026": "..."}
    | {"\u3001": ",", "\u00bd": ".5", "\U0001f51f": "10\u20e3"}
)
_EMPHASIS = re.compile(r"(?<!\w)([*_~`]{1,2})(?=[^\s*_~`])(.*?[^\s*_~`])\1(?!\w)")
_DAY = r"[0-9]{1,4}[/.-][0-9]{1,2}(?:[/.-][0-9]{1,4})?"
_HOUR = r"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?(?: ?[ap]m)?"
_SENDER = re.compile(
    rf"(?:\[(?:{_DAY},? )?{_HOUR}(?:, {_DAY})?\]|{_DAY},? {_HOUR} -) (?:[^:]+: (?=.*[^\W\d]))?",
    re.IGNORECASE,
)
_PLACE = re.compile(
    r"(?:[#(\[]?([0-9]{1,7}) ?(?:\.(?![0-9])[-)]?|[)\]])|#([0-9]{1,7})\b)[-:\s]*|[a-z]\) +"
)
_BULLET = re.compile(r"(?:(?:[-*+>\u2022\u00b7\u2023\u2043]+(?![.,]?[0-9])|\[[ xX]?\])\s*)+")
_NUMBER = r"-?[0-9]+(?::[0-5][0-9])*(?:[.,][0-9]+)*"
_RATING = (
    rf"(?P<number>{_NUMBER})(?: ?(?:/|out of) ?(?P<scale>[0-9]+))?"
    r"(?: ?(?:pts?|points?|stars?|elo|mmr|ovr|ish|[*%+]))?[.!?]?"
)
_FIELD_RATING = re.compile(
    rf"(?:(?P<label>[^\W\d]+) )?~? ?{_RATING}(?: (?P<rest>\D+))?", re.IGNORECASE
)
_LEADING_RATING = re.compile(
    rf"{_RATING}(?:\s*[-:=]\s*|\s+)(?=[*_~@]*[^\W\d])(?!a.side)", re.IGNORECASE
)
_ENDING_RATING = re.compile(rf"(?P<name>.*?\S) ~?{_RATING}(?: (?P<rest>\D+))?", re.IGNORECASE)
# What a list puts between a name and its rating, and then what a table would.
_JOINER = re.compile(
    r"(\s*(?:[-=]+>|[()\[\]=]|\.{2,}|(?<![0-9]):|:(?![0-9]{2})|-+(?!\S)|(?<= )-+(?![-0-9])"
    r"|(?<=\w)-(?=[0-9])|(?<= )/(?= [^\W\d])|(?<=[^0-9] )/(?= ))\s*"
    r"|\s*(?:[;|\t]|(?<![0-9]),|,(?![0-9]))\s*|  +)"
)
_NO_RATING = re.compile(r"\?+(?:/[0-9]+)?|tb[acd]|unrated|no rating|not rated", re.IGNORECASE)
ABSENT = re.compile(
    r"out|maybes?|reserves?|wait(?:ing)?(?: ?list)?|stand ?by|absent|injured|dropped out"
    r"|unavailable|not (?:coming|playing|available)|can(?:no|['\u2019])?t (?:make it|come|play)",
    re.IGNORECASE,
)


class Rating(NamedTuple):
    """`label` is the word before it, as in `speed 8`, and `scale` the 10 of `8/10`."""

    number: str
    scale: str = ""
    label: str = ""


@dataclass(eq=False)
class Line:
    """A line's parts. `marker` is the kind of thing that it starts with, if it has one.

    `tags` are the words beside the name, such as a position. `is_joined` says that a dash, a colon
    or a bracket sets them or the rating apart, as no table would. `whole_name` has the number
    that was taken off the name's end.
    """

    text: str
    marker: str = ""
    name: str = ""
    whole_name: str = ""
    ratings: list[Rating] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)
    is_joined: bool = False
    has_emoji: bool = False
    is_absent: bool = False


def plain_line(text: str) -> str:
    """A line in ASCII signs, without the time and the sender that copying a message adds."""
    text = text.strip() if text.isascii() else text.translate(_PLAIN_SIGNS).strip()
    return text[sender.end() :] if (sender := _SENDER.match(text)) else text


def leading_number(text: str) -> str:
    """The number of `3 Ada` or `3 - Ada`, which could be a place or a rating."""
    return found["number"] if (found := _LEADING_RATING.match(text)) else ""


def parse_line(text: str, *, counts_up: bool = False) -> Line:
    """Takes a plain line apart. `counts_up` says that a bare number at its start is a place.

    >>> line = parse_line("3. Ada Example (GK) - 7,5/10")
    >>> line.name, line.tags, line.ratings[0].number
    ('Ada Example', ['GK'], '7,5')
    """
    line = Line(text)
    if len(text) > LONGEST_LINE:
        return line
    line.is_absent = _CROSSED_OUT.search(text) is not None
    rest = _without_marker(line, _EMPHASIS.sub(r"\2", text), counts_up)
    stars = len(_STAR.findall(rest))
    rest, emoji = _EMOJI.subn(" ", _KEYCAP.sub(r"\1", rest).replace("\u20e3", ""))
    if emoji:
        line.has_emoji, rest = True, " ".join(rest.split())
    if first := _LEADING_RATING.match(rest):
        line.ratings.append(Rating(first["number"], first["scale"] or ""))
        line.is_joined, rest = bool(re.search(r"[-:=]\s*$", first[0])), rest[first.end() :]
    _read_fields(line, rest)
    if stars and not line.ratings:
        line.ratings.append(Rating(str(stars), label="stars"))
    return line


def is_position_tag(tag: str) -> bool:
    return are_positions([tag]) and not re.search(r"[0-9]$", tag)


def _without_marker(line: Line, text: str, counts_up: bool) -> str:
    text = re.sub(f"^1?(?:{_KEYCAP.pattern})+[.)]?", "1. ", text)
    if bullet := _BULLET.match(text):
        line.marker, text = "bullet", text[bullet.end() :]
    while emoji := _EMOJI.match(text):
        line.marker, text = line.marker or "emoji", text[emoji.end() :].lstrip()
    if place := _PLACE.match(text) or (_LEADING_RATING.match(text) if counts_up else None):
        line.marker, text = "number", text[place.end() :]
    return text


def _read_fields(line: Line, text: str) -> None:
    parts = _JOINER.split(text)
    joiners = ["", *parts[1::2]]
    fields = [
        (j, part.strip()) for j, part in zip(joiners, parts[::2], strict=True) if part.strip()
    ]
    if len(fields) > 1 and _starts_with_position(fields[0][1], fields[1][1]):
        line.tags.append(fields.pop(0)[1])
        line.is_joined |= bool(fields[0][0].strip(" ,;|\t"))
    if not fields:
        return
    line.name = re.sub(r'^@|^["\u201c](.*)["\u201d]$', r"\1", fields[0][1])
    for place, (joiner, part) in enumerate(fields[1:]):
        is_joined = bool(joiner.strip(" ,;|\t"))
        if rating := _rating_in(part, line):
            line.is_joined = line.is_joined if line.ratings else is_joined or text.endswith(")")
            line.ratings.append(rating)
        elif ABSENT.fullmatch(part):
            line.is_absent = True
        elif not (is_blank(part) or _NO_RATING.fullmatch(part)):
            line.tags.append(part)
            line.is_joined |= is_joined and not place
    if not line.ratings and (ending := _ENDING_RATING.fullmatch(line.name)):
        line.whole_name, line.name = line.name, ending["name"]
        line.ratings.append(Rating(ending["number"], ending["scale"] or ""))
        line.tags += filter(None, [ending["rest"]])
    line.name = re.sub(r" ?\?+$|(?<=\w{3})(?<!\b[JjSs]r)\.$", "", line.name)


def _starts_with_position(first: str, second: str) -> bool:
    is_name = not _FIELD_RATING.fullmatch(second.split()[0]) and not is_position_tag(second)
    return is_name and is_position_tag(first) and second[0] not in "?-"


def _rating_in(part: str, line: Line) -> Rating | None:
    """The rating of a field such as `8`, `GK 8`, `8 GK` or `speed 8`; not of `10 minutes late`."""
    found = _FIELD_RATING.fullmatch(part)
    if not found or (found["rest"] and not is_position_tag(found["rest"])):
        return None
    label = found["label"] or ""
    if is_position_tag(label):
        line.tags.append(label)
        label = ""
    line.tags += filter(None, [found["rest"]])
    return Rating(found["number"], found["scale"] or "", "" if headings.worth(label) else label)
