"""Fits a lineup to the positions that the files hold."""

from collections import Counter
from collections.abc import Iterable, Sequence

from draftgame.files.meaning.options import Options
from draftgame.model import sports
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_SLOTS
from draftgame.model.slots import UnknownSlotError, expand_preset, parse_slots

# Wider positions that a file may list beside the narrower ones which they include.
_INCLUSIVE = ("OF", "P")


def unified(listings: Iterable[tuple[str, ...]]) -> dict[tuple[str, ...], tuple[str, ...]]:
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
    wider = {
        narrow: wide
        for wide in _INCLUSIVE
        if sport == "baseball" and wide in codes.values()
        for narrow in sports.covered(wide, sport)
    }

    def spelt(listing: tuple[str, ...]) -> tuple[str, ...]:
        found = [codes[word] for word in listing]
        return tuple(dict.fromkeys(found + [wider[code] for code in found if code in wider]))

    return {listing: spelt(listing) for listing in distinct}


def with_lacking_positions(
    tasks: Sequence[str], options: Options, *, only_presets: bool = False
) -> list[str]:
    """The tasks, and then the real positions of the same sport that only the slots have.

    Those become slots that nobody can fill. Any other unknown slot is taken for a mistake.
    """
    found = list(tasks)
    sport = sports.sport_of(tasks)
    while options.slots is not None:
        try:
            lineup = parse_slots(options.slots, found)
        except UnknownSlotError as error:
            word = error.word.upper()
            is_real = any(sports.code(w, sport) for w in [word, *sports.covered(word, sport)])
            if not (options.has_preset or (is_real and not only_presets)) or word in found:
                raise
            found.append(word)
            continue
        filled = {place for slot in lineup if not slot.wildcard for place in slot.sources}
        if len(found) > len(tasks) and not filled & set(range(len(tasks))):
            parse_slots(options.slots, tasks)  # Not one slot fits, so this is the wrong lineup.
        break
    return found


def counted(listings: Iterable[Sequence[str]]) -> dict[str, int]:
    """The number of agents at each position."""
    return dict(Counter(position for listing in listings for position in listing))


def preset_note(options: Options) -> str | None:
    if not options.has_preset:
        return None
    return f"the preset {quoted(options.slots)} is {expand_preset(str(options.slots))}"
