"""Whose turn it is in a league: named orders, written ones, and traded picks."""

import operator
import re
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from draftgame.model.errors import InputError, quoted
from draftgame.model.names import nearest

MAX_TEAMS = 32
MAX_PICKS = 60

# Whether a round, counted from 0, runs backward.
_RUNS_BACK: dict[str, Callable[[int], bool]] = {
    "snake": lambda round_: round_ % 2 == 1,
    "linear": lambda _: False,
    "3rr": lambda round_: round_ == 1 or (round_ > 1 and round_ % 2 == 0),
}
_RUNS_BACK["alternate"] = _RUNS_BACK["linear"]


class Trade(NamedTuple):
    """That round's pick of the seat `source` belongs to the seat `target`."""

    round: int
    source: int
    target: int


def whole(value: Any, what: str, least: int, most: int) -> int:
    """A number that a user gave, as an int or as text."""
    if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,20}\s*", value):
        value = int(value)
    is_whole = hasattr(value, "__index__") and not isinstance(value, bool)
    if not is_whole or not least <= operator.index(value) <= most:
        shown = value if is_whole and abs(value) < 10**20 else quoted(value)
        raise InputError(f"{what} is a whole number from {least} to {most}, not {shown}")
    return operator.index(value)


def round_of(turn: int, teams: int) -> int:
    """The round of a turn. Both count from 1."""
    return (turn - 1) // teams + 1


def league_order(
    order: str | Iterable[int] | None, teams: int, picks: int | str | None, default_picks: int
) -> list[int]:
    """The seat of every turn.

    >>> league_order("3rr", 3, 4, 0)
    [1, 2, 3, 3, 2, 1, 3, 2, 1, 1, 2, 3]
    """
    name = "snake" if order is None else str(order).strip().casefold()
    if name not in _RUNS_BACK:
        return _written(order, teams, picks)
    if picks is None and default_picks > MAX_PICKS:
        raise InputError(
            f"the roster has {default_picks:,} places, and a team may make {MAX_PICKS} picks at "
            "most; give the number of picks"
        )
    rounds = whole(default_picks if picks is None else picks, "the number of picks", 1, MAX_PICKS)
    seats = range(1, teams + 1)
    return [seat for k in range(rounds) for seat in seats[:: -1 if _RUNS_BACK[name](k) else 1]]


def traded(order: list[int], trades: Iterable[Trade | str], teams: int) -> tuple[int, ...]:
    """The order after the trades, each in turn, so that a pick may be traded on."""
    owners = list(order)
    for given in [trades] if isinstance(trades, str | Trade) else trades:
        parts = given.split(":") if isinstance(given, str) else given
        if not isinstance(parts, list | tuple) or len(parts) != len(Trade._fields):
            raise InputError(f"{quoted(given)} is not a trade; write ROUND:FROM:TO, as in 3:1:8")
        number = whole(parts[0], "a trade's round", 1, round_of(len(order), teams))
        source, target = (whole(seat, "a trade's seat", 1, teams) for seat in parts[1:])
        held = [
            turn for turn in turns_in_round(number, len(order), teams) if owners[turn - 1] == source
        ]
        if not held:
            raise InputError(
                f"seat {source} has no pick in round {number} to trade; check the trades"
            )
        own = [turn for turn in held if order[turn - 1] == source]
        owners[(own or held)[0] - 1] = target
    return tuple(owners)


def turns_in_round(number: int, turns: int, teams: int) -> range:
    return range((number - 1) * teams + 1, min(number * teams, turns) + 1)


def _written(order: Any, teams: int, picks: int | str | None) -> list[int]:
    words = re.findall(r"[^\s,]+", order) if isinstance(order, str) else order
    if not isinstance(words, Iterable) or (isinstance(order, str) and not re.search(r"\d", order)):
        close = nearest(str(order), _RUNS_BACK)
        fix = "use snake, linear, 3rr, or every turn's seat, as in '1 2 3 3 2 1'"
        raise InputError(
            f"{quoted(order)} is not an order; {f'did you mean {close[0]!r}?' if close else fix}"
        )
    seats = [whole(word, "a seat in the order", 1, teams) for word in words]
    if not 0 < len(seats) <= teams * MAX_PICKS:
        raise InputError(
            f"the order has {len(seats):,} turns; give from 1 to {MAX_PICKS} for each team"
        )
    if picks is not None and set(Counter(seats).values()) != {whole(picks, "picks", 1, MAX_PICKS)}:
        raise InputError(
            f"the order lists every turn, and does not give each team {picks} picks; drop the "
            "number of picks, or use a named order"
        )
    return seats
