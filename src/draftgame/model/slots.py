"""The grammar of a lineup, such as `QB,RB:2,OP=QB/RB,CPT=ANY@1.5`."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from draftgame.model import sports
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.limits import MAX_SLOTS
from draftgame.model.names import fold, numbered_apart, suggestion
from draftgame.model.numbers import Cell, Number, exact, product
from draftgame.model.written.typed_slots import typed_slots

PRESETS = {
    "football": "QB,RB:2,WR:3,TE,FLEX,K,DST",
    "basketball": "PG,SG,SF,PF,C,G,F,UTIL",
    "baseball": "C,1B,2B,3B,SS,OF:3,UTIL",
    "soccer": "GK,LB,CB:2,RB,CDM,CM:2,LW,RW,ST",
}
# The same lineups for pools that list only wide positions.
_COARSER = {
    "basketball": "G:3,F:3,C,UTIL",
    "baseball": "C,IF:4,OF:3,UTIL",
    "soccer": "GK,DEF:4,MID:3,FWD:3",
}
_BENCH = frozenset(["bn", "be", "bench", "bnch", "sub", "subs", "substitute", "substitutes"])
_RESERVES = _BENCH | {"ir", "il", "injuredreserve", "res", "taxi"}
_WILDCARDS = ("ANY", "UTIL")
_SLASHED_NAMES = ("dst", "wrt", "qwrt")  # D/ST is one position, not a choice of two.
_EXAMPLE = "write slots like QB,RB:2,OP=QB/RB,CPT=ANY@1.5"
_SUFFIX = re.compile(r"(.*)([:@])([^:@]*)", re.DOTALL)


class UnknownSlotError(InputError):
    """A slot names `word`, which is no column or position of the pool."""

    def __init__(self, message: str, word: str = "") -> None:
        super().__init__(message)
        self.word = word


@dataclass(frozen=True)
class Slot:
    """One place in a lineup: it takes the largest cell among its sources, multiplied.

    A `wildcard`, such as `ANY`, accepts its sources without naming them.
    """

    name: str
    sources: tuple[int, ...]
    multiplier: Number = 1
    wildcard: bool = False

    def cell(self, row: Sequence[Cell], *, costs: bool = False) -> Cell:
        """An agent's cell here. Where cells are `costs`, the smallest source is the best."""
        best = None
        for source in self.sources:
            cell = row[source]
            if cell is not None and (best is None or (cell < best if costs else cell > best)):
                best = cell
        return best if best is None or self.multiplier == 1 else product(best, self.multiplier)


class Lineup(NamedTuple):
    """The slots, and how many places on the bench were asked for."""

    slots: tuple[Slot, ...]
    bench: int


def expand_preset(spec: str, sources: Sequence[str] = ()) -> str:
    """The slots that a preset stands for, over these positions. Other text comes back unchanged.

    >>> expand_preset("soccer BN:4", ["GK", "DEF", "MID", "FWD"])
    'GK,DEF:4,MID:3,FWD:3,BN:4'
    """
    name, more = (*re.split(r"[\s,+]+", spec.strip(), maxsplit=1), "")[:2]
    name = name.casefold()
    # Beside other words, `football` is more likely a column than a preset.
    if name not in PRESETS or not all(map(_is_usual, re.findall(r"[^\W\d]{3,}", more))):
        return spec
    lineup = _COARSER[name] if _is_coarser(name, sources) else PRESETS[name]
    return f"{lineup},{more}" if more else lineup


def slot_words(spec: str | Sequence[str]) -> frozenset[str]:
    """The folded words that a lineup is made of."""
    text = expand_preset(spec) if isinstance(spec, str) else ",".join(map(str, spec))
    typed = [name for item in text.split(",") for name, _ in typed_slots(item, _is_usual)]
    return frozenset(map(fold, re.split(r"[,/:=@]", ",".join([text, *typed]))))


def parse_slots(spec: str | Sequence[str], sources: Sequence[str]) -> tuple[Slot, ...]:
    """The slots of a lineup over `sources`, which are task columns or positions.

    >>> [slot.name for slot in parse_slots("qb,RB:2,FLEX", ["QB", "RB", "WR"])]
    ['QB', 'RB1', 'RB2', 'FLEX']
    """
    return parse_lineup(spec, sources).slots


def parse_lineup(spec: str | Sequence[str], sources: Sequence[str]) -> Lineup:
    """As `parse_slots`, with the size of the bench."""
    if not isinstance(spec, str):
        items = list(map(str, spec))
    elif _is_source(spec, sources):
        items = [spec]
    else:
        items = expand_preset(spec, sources).split(",")
    slots: list[Slot] = []
    bench = 0
    for item in filter(None, map(str.strip, items)):
        for slot, count in _entries(item, sources, " ".join(items)):
            if len(slots) + bench + count > MAX_SLOTS:
                raise InputError(
                    f"the lineup has more than {MAX_SLOTS:,} slots, the limit; use fewer"
                )
            if isinstance(slot, Slot):
                slots += [slot] * count
            elif fold(slot) in _BENCH:
                bench += count
    if not slots:
        raise InputError(f"the lineup has no slots; {_EXAMPLE}")
    names = number_repeats([slot.name for slot in slots])
    named = (replace(slot, name=name) for slot, name in zip(slots, names, strict=True))
    return Lineup(tuple(named), bench)


def number_repeats(names: Sequence[str]) -> tuple[str, ...]:
    """Unique slot names: `RB, RB` become `RB1, RB2`, and `t1, t1` become `t1.1, t1.2`."""
    if len(set(names)) == len(names):
        return tuple(names)
    counts = Counter(names)
    seen: Counter[str] = Counter()
    numbered = []
    for name in names:
        seen[name] += 1
        mark = "." if name[-1:].isdigit() else ""
        numbered.append(f"{name}{mark}{seen[name]}" if counts[name] > 1 else name)
    return numbered_apart(numbered)


def slots_called(name: str, slots: Sequence[str]) -> list[int]:
    """The slot of this name, or every slot that repeats it: `RB` finds `RB1` and `RB2`."""
    index = _named(name, slots)
    if index is not None:
        return [index]
    repeat = re.compile(re.escape(name.strip()) + r"\.?\d+", re.IGNORECASE)
    return [index for index, slot in enumerate(slots) if repeat.fullmatch(slot)]


def _is_coarser(preset: str, sources: Sequence[str]) -> bool:
    """Whether the pool has more of the wide positions than of the preset's own within them."""
    if preset not in _COARSER:
        return False
    codes = {sports.code(source, preset) for source in sources}
    fine, coarse = (set(re.split("[,:]", table[preset])) for table in (PRESETS, _COARSER))
    within = {wide: fine.intersection(sports.covered(wide, preset)) for wide in coarse}
    wides = {wide for wide in coarse if within[wide]}
    return len(codes & wides) > len(codes & set().union(*within.values()))


def _is_usual(word: str) -> bool:
    """Whether a word is a position or a slot in some sport."""
    is_slot = sports.slot_name(word, "football") or sports.covered(word, None)
    return bool(sports.is_position(word) or is_slot or fold(word) in _RESERVES)


def _entries(item: str, sources: Sequence[str], spec: str) -> list[tuple[Slot | str, int]]:
    """The slots and reserves between two commas, each with its count."""

    def is_name(word: str) -> bool:
        return _is_usual(word) or _named(word, sources) is not None

    try:
        return [_parse_item(item, sources)]
    except InputError:
        typed = typed_slots(item, is_name, spec)
        words = [word for name, _ in typed for word in re.split("[/=@]", name)]
        is_zero = item.endswith(":0") and len(typed) == 1 and fold(words[0]) not in _RESERVES
        if is_zero or not any(map(is_name, words)):
            raise
    return [
        (name, count)
        if fold(name) in _RESERVES and _named(name, sources) is None
        else (_parse_item(name, sources)[0], count)
        for name, count in typed
        if count
    ]


def _parse_item(item: str, sources: Sequence[str]) -> tuple[Slot, int]:
    body, suffixes = item, dict[str, str]()
    while _named(body, sources, loosely=False) is None and (match := _SUFFIX.fullmatch(body)):
        if match[2] in suffixes:
            raise InputError(f"slot {quoted(item)} has {match[2]!r} twice; {_EXAMPLE}")
        body, suffixes[match[2]] = match[1].strip(), match[3].strip()
    label = ""
    if _named(body, sources, loosely=False) is None and "=" in body:
        label, _, body = (part.strip() for part in body.partition("="))
    whole = _is_source(body, sources) or fold(body) in _SLASHED_NAMES
    initials = [] if whole else sports.spelt_out(body, sports.sport_of(sources))
    parts = [body] if whole else initials or body.split("/")
    found = [_accepted(part.strip(), item, sources) for part in parts]
    accepted = tuple(dict.fromkeys(index for _, indices in found for index in indices))
    name = label or (body.upper() if initials else "/".join(name for name, _ in found))
    multiplier = _multiplier(suffixes.get("@", "1"), item)
    wildcard = any(name in _WILDCARDS and name not in sources for name, _ in found)
    return Slot(name, accepted, multiplier, wildcard), _count(suffixes.get(":", "1"), item)


def _count(text: str, item: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text) or not int(text):
        raise InputError(f"slot {quoted(item)} needs a count of 1 or more after ':', as in RB:2")
    return int(text)


def _multiplier(text: str, item: str) -> Number:
    try:
        if (multiplier := exact(text)) > 0:
            return multiplier
    except InputError:
        pass
    raise InputError(f"slot {quoted(item)} needs a positive number after '@', as in CPT=ANY@1.5")


def _accepted(part: str, item: str, sources: Sequence[str]) -> tuple[str, list[int]]:
    """The usual spelling of one alternative, and the sources that it accepts."""
    if not part:
        raise InputError(f"slot {quoted(item)} lacks a position or column; {_EXAMPLE}")
    if (index := _named(part, sources)) is not None:
        return sources[index], [index]
    sport = sports.sport_of(sources)
    name = sports.flex_name(part) or part.upper()
    codes = [
        sports.code(source, sport) or sports.flex_name(source) or source.upper()
        for source in sources
    ]
    usual = sports.code(part, sport) or name
    if name in _WILDCARDS and usual not in codes:
        barred = sports.barred_from_utility(sport) if name == "UTIL" else ()
        indices = [index for index, code in enumerate(codes) if code not in barred]
    elif sports.is_position(part) or sports.flex_name(part) or sports.covered(part, sport):
        wanted = {usual, *sports.covered(part, sport)}
        indices = [index for index, code in enumerate(codes) if code in wanted]
    else:
        indices = []
    if indices:
        return name, indices
    is_group = sports.covered(part, sport)
    hint = f"choose from {listed(sources)}" if is_group else suggestion(part, sources)
    raise UnknownSlotError(
        f"unknown slot {quoted(part)}: no position or column has that name; {hint}", part
    )


def _is_source(text: str, sources: Sequence[str]) -> bool:
    """Whether a text names one source. `W/R` is a choice of two, though it folds to `WR`."""
    is_choice = "/" in text and sports.spelt_out(text, sports.sport_of(sources))
    return _named(text, sources, loosely=not is_choice) is not None


def _named(name: str, sources: Sequence[str], *, loosely: bool = True) -> int | None:
    """The source of this name: as written, in any case, or `loosely` without punctuation."""
    name = name.strip()
    spellings: list[Callable[[str], str]] = [str, str.casefold]
    if loosely and fold(name) and not set(name) & set(",:@="):
        spellings.append(fold)
    for spelling in spellings:
        wanted = spelling(name)
        matches = [index for index, source in enumerate(sources) if spelling(source) == wanted]
        if len(matches) == 1:
            return matches[0]
    return None
