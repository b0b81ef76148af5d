"""The sizes past which input is refused at once."""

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
