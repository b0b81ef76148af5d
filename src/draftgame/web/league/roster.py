"""The counters with which the set-up form asks for a roster."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from draftgame.files.findings import Reading
from draftgame.model import sports
from draftgame.model.errors import InputError
from draftgame.model.slots import expand_preset
from draftgame.web.body import Body

BENCH = "BN"
_USUAL_BENCH = {"football": 5, "basketball": 3, "baseball": 3}
# The slots that take several positions, by sport.
_WIDE_SLOTS = {"football": ("FLEX", "SUPERFLEX"), "basketball": ("G", "F", "UTIL")}
_WIDE_ELSEWHERE = ("UTIL",)
_LABELS = {BENCH: "Bench", "FLEX": "Flex", "SUPERFLEX": "Superflex", "UTIL": "Utility"}
_LABELS |= {"ANY": "Anyone"}
_MOST_COUNTERS = 40


def proposed_counters(reading: Reading, usual: str | None) -> list[dict[str, Any]]:
    """A counter for each kind of slot that suits a pool, set to the `usual` lineup if any."""
    sport, counts = sports.sport_of(reading.tasks), Counter[str]()
    lineup = expand_preset(usual or reading.proposed_slots or "", reading.tasks)
    if sport and lineup.startswith("ANY"):  # A file of one position proposes a whole squad of it.
        lineup = ""
    for item in filter(None, lineup.split(",")):
        slot, _, count = item.partition(":")
        counts[slot] += int(count or 1)
    counts = counts or Counter(reading.tasks)
    wide = _WIDE_SLOTS.get(sport or "", _WIDE_ELSEWHERE) if sport else ("ANY",)
    slots = list(dict.fromkeys([*counts, *wide, *reading.tasks]))[:_MOST_COUNTERS]
    counts[BENCH] = counts[BENCH] or _USUAL_BENCH.get(sport or "", 0)
    return [
        {"slot": slot, "label": _LABELS.get(slot, slot), "count": counts[slot]}
        for slot in [*(slot for slot in slots if slot != BENCH), BENCH]
    ]


def slots_of(counters: Iterable[dict[str, Any]]) -> list[str]:
    """The lineup that some counters ask for, as the reader takes it."""
    counts = {one.get("slot", str): one.get("count", int) for one in map(Body, counters)}
    if not any(count > 0 for slot, count in counts.items() if slot != BENCH):
        raise InputError("the roster has no starter; add one")
    return [f"{slot}:{count}" for slot, count in counts.items() if count > 0]
