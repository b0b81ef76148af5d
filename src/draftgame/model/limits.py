"""The sizes past which input is refused at once."""

import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import chain

from draftgame.model.errors import InputError

MAX_AGENTS = 1_000_000
MAX_SLOTS = 1_000
MAX_CELLS = 20_000_000
MAX_DIGITS = 4_000
MAX_FILE_BYTES = 200_000_000
MAX_SPLIT_PLAYERS = 2_000
MAX_SPLIT_TEAMS = 200
MAX_ALTERNATIVES = 100


def check_size(agents: int, slots: int) -> None:
    """Refuses a pool of this shape if it is past a limit."""
    for what, count, limit in (
        ("agents", agents, MAX_AGENTS),
        ("slots", slots, MAX_SLOTS),
        ("cells", agents * slots, MAX_CELLS),
    ):
        if count > limit:
            raise InputError(f"the pool has {count:,} {what}; the limit is {limit:,}. Use fewer.")


def common_denominator(denominators: Iterable[int], place: str = "") -> int:
    """Their least common multiple. Every cell would grow to its length, so that has a limit."""
    common, most = 1, 10**MAX_DIGITS
    for denominator in denominators:
        if (common := math.lcm(common, denominator)) > most:
            raise InputError(
                f"{place}the fractions have a common denominator of more than {MAX_DIGITS:,} "
                "digits, the limit; round them, as --decimals 6 does"
            )
    return common


def check_fractions(rows: Iterable[Iterable[object]], place: str = "") -> None:
    """Refuses cells whose fractions are past the limit on the common denominator."""
    cells = chain.from_iterable(rows)
    common_denominator({cell.denominator for cell in cells if type(cell) is Fraction}, place)
