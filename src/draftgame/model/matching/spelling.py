"""The parts of a person's name, however a site writes them."""

import re
from functools import cache
from typing import NamedTuple

from draftgame.model import sports
from draftgame.model.matching import clubs
from draftgame.model.names import fold

# Sites differ on whether a son is `Jr.` or `II`.
_SUFFIXES = {"jr": 2, "jnr": 2, "sr": 1, "snr": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5}
# First names that go together though neither begins the other.
_FAMILIAR = """
    andrew andy drew, anthony tony, benjamin benny, charles charlie chuck, daniel danny,
    david dave, edward eddie, enrique kike, gabriel gabe, gregory gregg, jacob jake,
    james jim jimmy jamie, jeffrey jeffery, john johnny, jonathan jonny johnathan,
    joseph joe joey, kenneth kenny, lawrence larry, marquise hollywood, matthew matty,
    michael mike mikey, nathan nate, nathaniel nate, nicholas nick, nicolas nick, patrick paddy,
    richard rick ricky, robert bob bobby robbie robby, ronald ronnie, samuel sammy,
    scott scotty, stephen steve, steven stevie, thomas tom tommy, timothy timmy,
    william bill billy willie, zachary zach zack zac
"""
_SHORTEST_SHORT_FORM = 3
_LAST_WORD = re.compile(r"(.*?[^\s,/|•(\-])[\s,/|•(\-]+(D/ST|\w+)[\s)]*")
_LONGEST_MENTION = 200


class Mention(NamedTuple):
    """Somebody as one source writes him, with whatever it says of his club and positions."""

    name: str
    club: str = ""
    positions: tuple[str, ...] = ()


def plain_parts(name: str) -> tuple[str, str] | None:
    """The folded first and last name, if that is all there is: the quick way for most names."""
    first, _, last = name.lower().partition(" ")
    is_plain = name.isascii() and first.isalnum() and (last.isalnum() or not last)
    return (first, last) if is_plain and last not in _SUFFIXES else None


def is_suffix(word: str) -> bool:
    return fold(word) in _SUFFIXES


def name_words(name: str) -> tuple[list[str], int]:
    """The words of a name, first name first, and the generation that its suffix gives, or 0.

    >>> name_words("Brandt II, Sol"), name_words("Sol Brandt, Jr."), name_words("Henry V")
    ((['Sol', 'Brandt'], 2), (['Sol', 'Brandt'], 2), (['Henry', 'V'], 0))
    """
    if "," not in name:
        words = name.split()
        suffix = fold(words[-1]) if len(words) > 1 else ""
        # After a single word, a numeral is more often part of a title.
        if suffix in _SUFFIXES and (len(words) > 2 or suffix.endswith("r")):
            return words[:-1], _SUFFIXES[suffix]
        return words, 0
    last, _, first = name.partition(",")
    lasts, firsts = last.split(), first.replace(",", " ").split()
    if firsts and is_suffix(firsts[-1]) and len(firsts + lasts) > 2:
        lasts.append(firsts.pop())
    return name_words(" ".join(firsts + lasts))


def first_and_rest(name: str) -> tuple[str, str]:
    """The folded first name, and what follows it without a middle initial or a suffix.

    >>> first_and_rest("J.Allen"), first_and_rest("Michael A. St. John Jr.")
    (('j', 'allen'), ('michael', 'stjohn'))
    """
    if parts := plain_parts(name):
        return parts
    words = name_words(re.sub(r"^(\w\.)(?=\w{2})", r"\1 ", name) if "." in name else name)[0]
    if len(words) > 2 and len(words[1].rstrip(".")) == 1:
        del words[1]
    return (fold(words[0]), fold("".join(words[1:]))) if words else ("", "")


def same_first_name(one: str, other: str) -> bool:
    """Whether one folded first name is the other, or its initial or short form."""
    short, long = sorted((one, other), key=len)
    if short and long.startswith(short):
        return len(short) == 1 or len(short) >= _SHORTEST_SHORT_FORM or short == long
    return any(one in names and other in names for names in _familiar())


@cache
def _familiar() -> list[list[str]]:
    return [names.split() for names in _FAMILIAR.split(",")]


def readings(text: str) -> list[Mention]:
    """A text as a whole name, and then with more and more of its end as a club and positions.

    >>> readings("Ada Example (Buf - QB)")[-1]
    Mention(name='Ada Example', club='Buf', positions=('QB',))
    """
    found = [Mention(text)]
    while len(text) < _LONGEST_MENTION and (match := _LAST_WORD.fullmatch(found[-1].name)):
        (_, club, positions), word = found[-1], match[2]
        if not club and clubs.is_code(word):
            found.append(Mention(match[1], word, positions))
        elif len(word) <= 4 and sports.is_position(word):
            found.append(Mention(match[1], club, (word.upper().replace("/", ""), *positions)))
        else:
            break
    return found
