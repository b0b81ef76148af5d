"""Finding an agent by a name as a person types it."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property

from draftgame.model.errors import InputError, listed, quoted

# Letters whose stroke or ligature Unicode does not treat as an accent.
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "\u0131": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_MOST_NAMES_TO_COMPARE = 20_000


def fold(name: str) -> str:
    """A name without case, accents, spaces or punctuation.

    >>> fold("D.K. Metcalf"), fold("Ødegaard")
    ('dkmetcalf', 'odegaard')
    """
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_PLAIN_LETTERS)
    return "".join(filter(str.isalnum, letters))


def nearest(name: str, known: Iterable[str]) -> list[str]:
    """Up to three known names that a typed one may have meant."""
    import difflib  # Only a mistake needs it.

    typed = fold(name)
    folded = {fold(candidate): candidate for candidate in known}
    close = difflib.get_close_matches(typed, list(folded)[:_MOST_NAMES_TO_COMPARE], cutoff=0.7)
    containing = [key for key in folded if len(typed) > 2 and typed in key]
    return [folded[key] for key in dict.fromkeys(containing + close)][:3]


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


class NameIndex:
    """Looks names up: as written first, then folded, then without a closing `(team)`."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self.as_written = {name: index for index, name in enumerate(names)}

    @cached_property
    def folded(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for index, name in enumerate(self._names):
            bare = name.rpartition(" (")[0] if name.endswith(")") else name
            for key in {fold(name), fold(bare)} - {""}:
                found[key].append(index)
        return found

    def find(self, name: str) -> int:
        if name in self.as_written:
            return self.as_written[name]
        matches = self.folded.get(fold(name), [])
        if len(matches) == 1:
            return matches[0]
        if matches:
            candidates = listed(self._names[index] for index in matches)
            raise InputError(f"{quoted(name)} could be {candidates}; write the one you mean")
        raise InputError(f"nobody is named {quoted(name)}; {suggestion(name, self._names)}")
