"""Tells the players of a list from its titles, headings and remarks."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Sequence

from draftgame.files.formats.lists.lines import ABSENT, LONGEST_LINE, Line, is_position_tag
from draftgame.files.grid import LeftOut
from draftgame.files.header_row import position_heading
from draftgame.model.written.position_cells import position_in_title

WEEKDAY = "(?:mon|tues|wednes|thurs|fri|satur|sun)day"
# Words for the occasion, which a name seldom holds.
OCCASION = re.compile(
    rf"\b(?:{WEEKDAY}s?|tues?|weds?|thurs?|fri|today|tonight"
    r"|tomorrow|week(?:end|ly)?|night|[0-9]+(?:[:.h][0-9]+)? ?(?:[ap]m|uhr)|[0-9]+th"
    r"|[0-9]+ ?vs? ?[0-9]+|a.side|players|names?|list|ratings?|rankings|teams?|squad|roster"
    r"|line.?up|sign.?ups?|game|match|league|practice|training|session|tournament|pick.?up"
    r"|kick.?(?:off|about)|footy|futsal|(?:foot|basket|volley|soft|dodge|hand|net|pickle)ball"
    r"|soccer|hockey|confirmed|coming|playing|who(?:.s| is)|hi|hey|hello|thanks|cheers|please"
    r"|see you|let me|need(?:ed)?|spots?|bring|everyone|guys|total|average)\b"
    r"|^(?:time|date|when|where|venue|location|place|cost|price|fee|in|player|subs?)(?: *:|$)"
    r"|(?<![a-z] )\b(?:pitch|court|round|gym|rink) [0-9]|^field [0-9]"
    r"|\b(?:mon|sat|sun|thu) [0-9]+[/a-z]"
    r"|[$\u00a3\u20ac]|https?:|[0-9]/[0-9]+/[0-9]",
    re.IGNORECASE,
)
_MONTH = re.compile(
    r"(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)(?:[ur]+ary|ch|il|[ey]|ust|[teo]+m?ber)?",
    re.IGNORECASE,
)


def is_name(text: str) -> bool:
    words = text.split()
    return 0 < len(words) <= 5 and any(map(str.isalpha, words[0])) and text[0] not in '#<{"'


def usual_marker(lines: Iterable[Line]) -> str:
    """What the players' lines start with, if enough of them start alike."""
    named = [line for line in lines if line.name]
    counts = Counter(line.marker for line in named if is_name(line.name))
    for marker, one_in in (("number", 4), ("bullet", 3), ("emoji", 1.5)):
        if counts[marker] > 1 and one_in * counts[marker] >= len(named):
            return marker
    return ""


def other_lines(lines: Sequence[Line]) -> dict[int, LeftOut]:
    """The titles and remarks, by their numbers from 1."""
    marker = usual_marker(lines)
    filled = [row for row, line in enumerate(lines) if _says_something(line)]
    likely = {row for row in filled if _is_player(lines[row], marker)}
    first, last = min(likely, default=0), max(likely, default=0)
    others = {}
    for row in filled:
        line = lines[row]
        if row not in likely and not (first < row < last and _is_amid_players(lines, row, marker)):
            is_title = row < first or bool(section(line))
            doubtful = _could_be_player(line) or (not is_title and bool(line.ratings))
            others[row + 1] = LeftOut("a title" if is_title else "a remark", doubtful)
    players = [lines[row] for row in sorted(likely)]
    if len(players) > 2 and _is_set_apart(players, lines[first + 1 : first + 4], marker):
        others[first + 1] = LeftOut("a title", doubtful=True)
    if len(players) > 3 and not marker and _is_afterword(players, lines[last - 3 : last]):
        others[last + 1] = LeftOut("a remark", doubtful=True)
    return others


def section(line: Line) -> str:
    """The words of a line that heads the players below it, such as `Defenders (4):`."""
    if line.marker == "number" or not line.name:
        return ""
    if line.text.rstrip("*_ ").endswith(":"):
        is_group = line.name.casefold() in ("in", "men", "women", "subs", "others")
        if is_group or OCCASION.search(line.name) or position_in_title(line.name):
            return line.name
    if line.ratings and not line.text.endswith(")"):
        return ""
    is_position = len(line.name) > 1 and position_heading(line.name)
    return line.name if is_position or ABSENT.fullmatch(line.name) else ""


def apply_sections(lines: Sequence[Line], others: Container[int]) -> None:
    """Gives the players what the heading above them says: a position, or that they are out."""
    position, is_absent = None, False
    for row, line in enumerate(lines, 1):
        if row not in others:
            line.is_absent |= is_absent
            if position and not any(map(is_position_tag, line.tags)):
                line.tags.append(position)
        elif heading := section(line):
            position, is_absent = position_in_title(heading), bool(ABSENT.fullmatch(heading))


def _says_something(line: Line) -> bool:
    return bool(line.name or line.ratings) or len(line.text) > LONGEST_LINE


def _is_player(line: Line, marker: str) -> bool:
    if marker == line.marker == "number":
        return bool(line.name)
    if not is_name(line.name) or section(line):
        return False
    if marker and line.marker != marker and not line.ratings:
        return False
    if line.is_joined and len(line.ratings) < 2 and (line.ratings or line.marker == marker):
        # Written as a player is, so one word for the occasion may be part of a name.
        is_occasion = bool(OCCASION.fullmatch(line.whole_name)) or _is_all_occasion(line.name)
        is_occasion |= bool(line.tags) and not _could_be_player(line)
        return not (is_occasion or (not line.ratings and OCCASION.search(line.name)))
    words = (line.whole_name or line.name) if len(line.ratings) == 1 else line.text
    return not (OCCASION.search(words) or OCCASION.match(line.text) or line.name.endswith("!"))


def _is_all_occasion(name: str) -> bool:
    rest, count = OCCASION.subn("", name)
    return count > 0 and (not any(map(str.isalpha, rest)) or len(name.split()) > 2)


def _could_be_player(line: Line) -> bool:
    if re.fullmatch(WEEKDAY, line.name.lower()) and line.is_joined and not line.tags:
        return any(rating.number.isdigit() for rating in line.ratings)
    if not is_name(line.name) or section(line) or _is_all_occasion(line.name):
        return False
    return not OCCASION.search(line.name) or line.name.istitle()


def _is_set_apart(players: Sequence[Line], below: Sequence[Line], marker: str) -> bool:
    """Whether the first line that could be a player is unlike the others, as a title is."""
    line, *others = players
    if marker:
        return line.marker != marker
    if line.ratings:
        is_day = bool(line.whole_name and _MONTH.fullmatch(line.name))
        is_hour = ":" in line.ratings[0].number and not any(map(_has_time, others))
        return is_hour or (is_day and not any(other.whole_name for other in others))
    stands_alone = not below[0].text and all(each.text for each in below[1:])
    return not line.tags and (stands_alone or all(other.ratings for other in others))


def _has_time(line: Line) -> bool:
    """A clock's time, or seconds to the hundredth."""
    return any(re.search(r":|[.,][0-9]{2}", rating.number) for rating in line.ratings)


def _is_afterword(players: Sequence[Line], above: Sequence[Line]) -> bool:
    """Whether the last such line is the only one unrated, and follows a gap."""
    *others, line = players
    stands_alone = not above[-1].text and all(each.text for each in above[:-1])
    return stands_alone and not line.ratings and all(other.ratings for other in others)


def _is_amid_players(lines: Sequence[Line], row: int, marker: str) -> bool:
    """Whether a line that was doubted stands in the thick of the list, as `Sunday Ash` may."""
    above, line, below = lines[row - 1 : row + 2]
    is_unnumbered = marker == "number" and not line.ratings and OCCASION.search(line.name)
    is_like = line.marker == marker or (above.marker == below.marker and not is_unnumbered)
    return is_like and bool(above.name and below.name) and is_name(line.name) and not section(line)
