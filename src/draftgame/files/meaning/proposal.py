"""The lineup that was probably meant, where a pool of players was read with no `--slots`."""

from contextlib import suppress

from draftgame.files.cautions import NO_LINEUP
from draftgame.model import sports
from draftgame.model.errors import InputError, listed
from draftgame.model.pool import Pool
from draftgame.model.slots import PRESETS, expand_preset, parse_slots

_MOST_ON_A_SIDE = 11


def proposal(pool: Pool, *, by_position: bool) -> tuple[str | None, str]:
    """The slots to propose, and a sentence on the lineup. A table of tasks needs neither."""
    sport = sports.sport_of(pool.slots)
    has_preset = sport in PRESETS and _fits(sport, pool)
    if not (by_position or len(pool.slots) == 1 or has_preset):
        return None, ""
    if len(pool.slots) == 1:
        text = f"{NO_LINEUP} one slot, and only each side's best agent counts"
    else:
        text = f"{NO_LINEUP} one slot each of {listed(pool.slots, 16)}"
    if sport and has_preset:
        return sport, f"{text}; you may mean --slots {sport} ({expand_preset(sport, pool.slots)})"
    if len(pool) < 4:
        return None, f"{text}; --slots gives another, such as ANY:2"
    count = min(len(pool) // 2, _MOST_ON_A_SIDE)
    return f"ANY:{count}", f"{text}; to count each side's best {count}, add --slots ANY:{count}"


def _fits(preset: str, pool: Pool) -> bool:
    """Whether the pool has players for much of a preset, and not just for one position."""
    items = expand_preset(preset, pool.slots).split(",")
    filled = 0
    for item in items:
        with suppress(InputError):
            filled += not parse_slots(item, pool.slots)[0].wildcard
    return len(pool.slots) > 1 and 3 * filled > len(items)
