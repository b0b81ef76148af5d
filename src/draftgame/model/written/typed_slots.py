"""Lineups as people type them, or copy them from a league's settings."""

import re
from collections.abc import Callable

from draftgame.model import sports

_COUNT = r"([0-9]{1,9})"
_TIMES = "[x\u00d7*]"
_COUNT_AFTER = re.compile(rf"(.*?)(?:{_TIMES}{_COUNT}|:{_COUNT}|\({_COUNT}\))", re.IGNORECASE)
_MOST_WORDS_IN_A_NAME = 3
_IN_WORDS = {"one": "1", "two": "2", "three": "3", "four": "4", "five": "5", "six": "6"}


def typed_slots(text: str, is_name: Callable[[str], bool], spec: str = "") -> list[tuple[str, int]]:
    """Each slot's name and count. `spec` is the whole lineup, of which the text may be a part.

    >>> typed_slots("1QB 2 running backs WR x3 TE: 1 FLEX (RB/WR)", sports.is_position)
    [('QB', 1), ('running back', 2), ('WR', 3), ('TE', 1), ('FLEX=RB/WR', 1)]
    """
    words = _words(text, is_name)
    # A bare number goes with the next name, unless the text ends with one: `QB 1 RB 2`.
    numbers_follow = bool(words) and _is_count(words[-1]) and not _is_count(words[0])
    found: list[tuple[str, int]] = []
    waiting = None
    for word in words:
        name, count = _counted(word, is_name, spec or text)
        if name:
            found.append((name, count if waiting is None else waiting * count))
            waiting = None
        elif found and (numbers_follow or not word[0].isdigit()):
            found[-1] = found[-1][0], count
        elif waiting is None:
            waiting = count
        else:
            return []
    return found if waiting is None else []


def _words(text: str, is_name: Callable[[str], bool]) -> list[str]:
    """The text cut at spaces and the like, but not inside a name of several words."""
    text = re.sub(r"\s*([/=@])\s*", r"\1", " ".join(text.split()))
    text = re.sub(r"(?<=[A-Za-z]) ?\(([^() ]+/[^() ]+)\)", r"=\1", text)
    # A count after a slash shows that slashes part the slots, and are no choice within one.
    if re.search(r"/[0-9]+(?: ?[A-Za-z]{2}|[CK])", text):
        text = re.sub(r"(?i)(\bd/st\b|\b[qwrt](?:/[qwrt])+\b)|/", lambda m: m[1] or " ", text)
    if text.count("-") > 1 and all(is_name(part.lstrip("123456789")) for part in text.split("-")):
        text = text.replace("-", " ")
    text = re.sub(r"=(?=[0-9]+(?: |$))", ":", text)
    text = re.sub(rf"(?i)(?<=[0-9]) ?{_TIMES}(?= |[a-z])|(?<=[0-9])-(?=[a-z])", " ", text)
    text = re.sub(rf"(?i)(:|(?<= ){_TIMES}) (?=[0-9])", r"\1", text)
    pieces = [piece for piece in re.split(r"[ ;|+&]+", text) if piece not in ("", "-", "and")]
    pieces = [piece if is_name(piece) else _IN_WORDS.get(piece.lower(), piece) for piece in pieces]
    words = []
    while pieces:
        sizes = range(min(_MOST_WORDS_IN_A_NAME, len(pieces)), 1, -1)
        size = next((size for size in sizes if _is_one_name(pieces[:size], is_name)), 1)
        words.append(" ".join(pieces[:size]))
        del pieces[:size]
    return words


def _is_one_name(pieces: list[str], is_name: Callable[[str], bool]) -> bool:
    """`Tight end` is one name, but `C F` and `WR TE` are two each."""
    names = [_counted(piece, is_name, "")[0] for piece in pieces]
    if not all(names) or all(map(is_name, names)):
        return False
    return is_name(_counted(" ".join(pieces), is_name, "")[0])


def _is_count(word: str) -> bool:
    return re.fullmatch(_COUNT, word) is not None


def _counted(word: str, is_name: Callable[[str], bool], spec: str) -> tuple[str, int]:
    """A word's name, which is empty for a count alone, and its count."""

    def known(name: str) -> str | None:
        forms = [name, re.sub(r"(?<=\w)'?[sS]$", "", name)]
        return next((form for form in forms if is_name(re.split("[/=@]", form)[0])), None)

    if _is_count(word):
        return "", int(word)
    if ":" not in word and (name := known(word)):
        return name, 1
    if (numbered := re.fullmatch(r"([A-Za-z]+)([1-9])", word)) and _is_slot(numbered[1]):
        # RB2 is the second of its kind beside RB1, and otherwise a count.
        name, number = numbered[1], int(numbered[2])
        before = rf"(?i)\b{name}{number - 1}{'?' if number == 2 else ''}\b"
        return name, 1 if re.search(before, spec) else number
    if after := _COUNT_AFTER.fullmatch(word):
        return (known(after[1]) or after[1]) if after[1] else "", int(after[after.lastindex or 0])
    digits = len(word) - len(word.lstrip("0123456789"))
    for size in range(min(digits, 9), 0, -1):  # 21B is two first basemen.
        if name := known(word[size:]):
            return name, int(word[:size])
    return word, 1


def _is_slot(word: str) -> bool:
    return sports.is_position(word) or bool(sports.flex_name(word)) or word.upper() == "BN"
