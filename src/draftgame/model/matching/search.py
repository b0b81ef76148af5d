"""Searching a pool as somebody types."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Protocol

from draftgame.model.matching import clubs
from draftgame.model.matching.index import Described, NameIndex
from draftgame.model.names import fold

_MOST_TYPED = 100
_MOST_TO_COMPARE = 20_000


class Listed(Protocol):
    """What a search needs of a pool."""

    @property
    def names(self) -> Sequence[str]: ...
    @property
    def details(self) -> Sequence[Described]: ...


class NameSearch:
    """Lists the agents whom a few typed letters may mean. It only suggests.

    >>> from draftgame import Pool
    >>> search = NameSearch(Pool({"J.J. Example": [1], "Jo Sample": [2]}))
    >>> [search.find(text) for text in ("jj", "exa", "j sam", "j", "smaple")]
    [[0], [0], [1], [0, 1], [1]]
    """

    def __init__(self, pool: Listed) -> None:
        self._pool, self._index = pool, NameIndex(pool.names, pool.details)

    def find(self, text: str, among: Iterable[int] | None = None, slips: bool = True) -> list[int]:
        """The rows that fit, the best fit first and otherwise in the order of `among`.

        A whole name comes first, and then the names whose words begin as typed. With `slips`,
        initials, clubs, positions and parts of words follow; or, if nothing fits, typing slips.
        """
        agents = list(range(len(self._names)) if among is None else among)
        typed = _words(text[:_MOST_TYPED])
        whole = set(self._index.meant_by(text))
        found = [agent for agent in agents if agent in whole]
        found += (agent for agent in agents if _begins(typed, self._names[agent]))
        if slips and typed:
            found += (agent for agent in agents if self._fits_loosely(typed, agent))
            found = found or self._with_slips("".join(typed), agents[:_MOST_TO_COMPARE])
        return list(dict.fromkeys(found))

    def _fits_loosely(self, typed: Sequence[str], agent: int) -> bool:
        words, joined = self._names[agent], "".join(typed)
        if len(joined) > 2 and joined in "".join(words):
            return True
        if len(joined) > 1 and joined == "".join(word[0] for word in words):
            return True
        details = self._pool.details[agent]
        return all(
            any(word.startswith(part) for word in words)
            or part.upper() in details.positions
            or clubs.same_club(part, details.club)
            for part in typed
        )

    def _with_slips(self, typed: str, agents: Sequence[int]) -> list[int]:
        """The names that begin, at one of their words, within a slip or two of what was typed."""
        from rapidfuzz.distance import OSA

        allowed = (len(typed) > 3) + (len(typed) > 7) + (len(typed) > 12)

        def slips(agent: int) -> int:
            words = self._names[agent]
            ends = ("".join(words[start:]) for start in range(len(words)))
            lengths = range(len(typed) - 1, len(typed) + 2)
            return min(
                (OSA.distance(typed, end[:length]) for end in ends for length in lengths),
                default=allowed + 1,
            )

        counts = {agent: slips(agent) for agent in agents} if allowed else {}
        return sorted(
            (agent for agent in counts if counts[agent] <= allowed), key=counts.__getitem__
        )

    @cached_property
    def _names(self) -> list[list[str]]:
        return [_words(name) for name in self._pool.names]


def _words(text: str) -> list[str]:
    return [word for word in map(fold, re.split(r"[\s\-_/,]+", text)) if word]


def _begins(typed: Sequence[str], words: Sequence[str]) -> bool:
    """Whether the typed words begin words of the name in order, or run on from one of them."""
    remaining = iter(words)
    if all(any(word.startswith(part) for word in remaining) for part in typed):
        return True
    joined = "".join(typed)
    return any("".join(words[start:]).startswith(joined) for start in range(len(words)))
