"""Names as text: folded for comparing, suggested after a mistake, and made unique."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import filterfalse

from draftgame.model.errors import listed, quoted

# Letters whose stroke or ligature Unicode does not treat as an accent.
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "\u0131": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_ASCII_SIGNS = bytes(code for code in range(128) if not chr(code).isalnum())
_LONGEST_TO_COMPARE = 200


def fold(name: str) -> str:
    """A name without case, accents, spaces or punctuation.

    >>> fold("D.K. Metcalf"), fold("Ødegaard")
    ('dkmetcalf', 'odegaard')
    """
    if name.isascii():
        return name.encode().translate(None, _ASCII_SIGNS).decode().lower()
    return "".join(filter(str.isalnum, unaccented(name)))


def unaccented(name: str) -> str:
    """A name without case or accents."""
    if name.isascii():
        return name.lower()
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_PLAIN_LETTERS)
    return "".join(filterfalse(unicodedata.combining, letters))


def nearest(name: str, known: Iterable[str]) -> list[str]:
    """Up to three known names that a typed one may have meant."""
    typed = fold(name)
    folded = {fold(candidate): candidate for candidate in known}
    containing = [key for key in folded if len(typed) > 2 and typed in key]
    backward = fold("".join(reversed(name.replace(",", " ").split())))
    close = alike(typed, list(folded)) or alike(backward, list(folded))
    return [folded[key] for key in dict.fromkeys(containing + close)][:3]


def alike(folded: str, known: Sequence[str], likeness: int = 70) -> list[str]:
    """Up to three folded names that have a `likeness`, in percent, to this one; nearest first."""
    from rapidfuzz import fuzz, process  # Only a miss needs it.

    found = process.extract(
        folded[:_LONGEST_TO_COMPARE], known, scorer=fuzz.ratio, limit=3, score_cutoff=likeness
    )
    return [name for name, _, _ in found]


def suggestion(name: str, known: Sequence[str]) -> str:
    """The end of a message about an unknown name: what was meant, or what there is."""
    close = nearest(name, known)
    if close:
        return f"did you mean {' or '.join(map(quoted, close))}?"
    return f"choose from {listed(known)}"


def numbered_apart(names: Sequence[str]) -> tuple[str, ...]:
    """The names, with `(1)`, `(2)` after those that repeat."""
    used = set(names)
    if len(used) == len(names):
        return tuple(names)
    counts = Counter(names)
    last: Counter[str] = Counter()
    result = []
    for name in names:
        unique = name
        while counts[name] > 1 and unique in used:
            last[name] += 1
            unique = f"{name} ({last[name]})"
        used.add(unique)
        result.append(unique)
    return tuple(result)
