"""Fits a lineup to the positions that a table holds."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from draftgame.model import sports
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_SLOTS
from draftgame.model.names import fold
from draftgame.model.slots import UnknownSlotError, expand_preset, parse_slots, slot_words

Listing = tuple[str, ...]

ANYWHERE = "ANY"
NO_POSITION = "(none)"
_ANYWHERE = """
    any anywhere anything anyposition anyrole all allpositions allroles everywhere either both
    fill autofill wherever whatever flexible versatile nopreference nopref dontmind idontmind
"""
# In these sports, or in none, FLEX and UTIL are not the names of particular slots.
_WITHOUT_FLEX = (None, "soccer")


@dataclass(frozen=True, kw_only=True)
class WantedSlots:
    """The lineup as the user gave it, if at all, before the pool's tasks are known."""

    slots: str | Sequence[str] | None = None

    @property
    def has_preset(self) -> bool:
        return isinstance(self.slots, str) and expand_preset(self.slots) != self.slots

    @cached_property
    def slot_words(self) -> frozenset[str]:
        """The folded words that the slots are made of."""
        return slot_words(self.slots or "")


class Eligibility:
    """Where the agents of a table of positions can play.

    `spelt` gives each listing of positions in one spelling for all files. Somebody listed as `Any`
    plays them all. Somebody with no position has a task of his own, which only a slot such as
    `ANY` takes; with no lineup he has none, unless `keep_blank` is set.
    """

    def __init__(
        self, listings: Iterable[Listing], wanted: WantedSlots, keep_blank: bool = False
    ) -> None:
        distinct = list(dict.fromkeys(listings))
        words = list(dict.fromkeys(word for listing in distinct for word in listing))
        anywhere = _meaning_anywhere(words, wanted)
        meant = _informal(words, wanted) | {word: list[str]() for word in anywhere}
        own = {
            listing: tuple(each for word in listing for each in meant.get(word, [word]))
            for listing in distinct
        }
        spelling = _unified(own.values())
        named = list(counted(spelling.values())) or [ANYWHERE] * bool(anywhere)
        self._positions = tuple(with_lacking_positions(named, wanted))
        keeps_blank = () in distinct and (keep_blank or wanted.slots is not None)
        self._blank = (NO_POSITION,) * keeps_blank
        self.tasks = [*self._positions, *self._blank]
        self.spelt = {
            listing: spelling[own[listing]] + (ANYWHERE,) * (not anywhere.isdisjoint(listing))
            for listing in distinct
        }

    def plays(self, spelt: Listing) -> Listing:
        """The tasks of somebody with these positions."""
        return self._positions if ANYWHERE in spelt else spelt or self._blank


def means_anywhere(word: str) -> bool:
    return fold(re.sub(r" ?\(pref.*\)$", "", word)) in _ANYWHERE.split() or word == "*"


def _meaning_anywhere(words: Sequence[str], wanted: WantedSlots) -> set[str]:
    """The words that stand for every position. One that has a slot of its own is a position."""
    found = {word for word in words if means_anywhere(word)}
    if wanted.slots is not None and sports.sport_of(set(words) - found) in _WITHOUT_FLEX:
        found |= {word for word in words if sports.flex_name(word) in ("FLEX", "UTIL")}
    return {word for word in found if word == ANYWHERE or fold(word) not in wanted.slot_words}


def _informal(words: Sequence[str], wanted: WantedSlots) -> dict[str, list[str]]:
    """The positions behind words such as `Att` or `S2`, unless slots have such names."""
    if wanted.slots is None:
        return {}
    sport = sports.sport_of(filter(sports.is_position, [*words, *wanted.slot_words]))
    meant = {word: codes for word in words if (codes := sports.informal(word, sport))}
    if not meant or not wanted.slot_words.isdisjoint(map(fold, meant)):
        return {}
    # Once `Att` is a FWD, that slot takes only those listed so; a striker must stay among them.
    wides = dict.fromkeys(chain.from_iterable(meant.values()))
    for word in words:
        own = meant.get(word) or [sports.code(word, sport) or word]
        if wider := [wide for wide in wides if set(own) & set(sports.covered(wide, sport))]:
            meant[word] = own + wider
    return meant


def _unified(listings: Iterable[Listing]) -> dict[Listing, Listing]:
    """For each way that a row lists its positions, the same in one spelling for all files."""
    distinct = list(dict.fromkeys(listings))
    words = list(dict.fromkeys(word for listing in distinct for word in listing))
    if len(words) > MAX_SLOTS:
        raise InputError(
            f"there are {len(words):,} positions, such as {quoted(words[-1])}, and the limit is "
            f"{MAX_SLOTS:,}; choose another column with --position-column"
        )
    sport = sports.sport_of(words)
    first: dict[str, str] = {}
    codes = {w: sports.code(w, sport) or first.setdefault(w.casefold(), w) for w in words}
    wides = [wide for wide in sports.inclusive(sport) if wide in codes.values()]

    def spelt(listing: Listing) -> Listing:
        found = [codes[word] for word in listing]
        wider = [wide for wide in wides if not set(found).isdisjoint(sports.covered(wide, sport))]
        return tuple(dict.fromkeys(found + wider))

    return {listing: spelt(listing) for listing in distinct}


def with_lacking_positions(
    tasks: Sequence[str], wanted: WantedSlots, *, only_presets: bool = False
) -> list[str]:
    """The tasks, and then the real positions of the same sport that only the slots have.

    Those become slots that nobody can fill. Any other unknown slot is taken for a mistake.
    """
    found = list(tasks)
    sport = sports.sport_of(tasks)
    while wanted.slots is not None:
        try:
            lineup = parse_slots(wanted.slots, found)
        except UnknownSlotError as error:
            word = error.word.upper()
            is_real = any(sports.code(w, sport) for w in [word, *sports.covered(word, sport)])
            if not (wanted.has_preset or (is_real and not only_presets)) or word in found:
                raise
            found.append(word)
            continue
        filled = {place for slot in lineup if not slot.wildcard for place in slot.sources}
        if len(found) > len(tasks) and not filled & set(range(len(tasks))):
            parse_slots(wanted.slots, tasks)  # Not one slot fits, so this is the wrong lineup.
        break
    return found


def counted(listings: Iterable[Sequence[str]]) -> dict[str, int]:
    """The number of agents at each position."""
    return dict(Counter(position for listing in listings for position in listing))
