"""A league's keepers and position limits, from what users write."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from draftgame.model import sports
from draftgame.model.choices import UNLISTED_WORD, is_unlisted
from draftgame.model.errors import InputError, quoted
from draftgame.model.league.order import MAX_PICKS, round_of, turns_in_round, whole
from draftgame.model.names import fold, suggestion
from draftgame.model.pool import Pool, name_index


@dataclass(frozen=True)
class Unlisted:
    """Somebody who is not in the pool, as his name was written."""

    text: str = UNLISTED_WORD

    def __str__(self) -> str:
        return self.text


# A name or a row. `None` and the word `unlisted` are short for `Unlisted()`.
Choice = str | int | Unlisted | None


class Keeper(NamedTuple):
    """An agent whom a seat owns from the start.

    With a `round`, he uses up the seat's pick in it. `turn` names that pick by its overall number.
    """

    seat: int
    agent: Choice
    round: int | None = None
    turn: int | None = None


def identify(pool: Pool, choice: Choice) -> int | Unlisted:
    """The row of the agent who is meant, unless he is unlisted."""
    if choice is None or isinstance(choice, Unlisted):
        return choice or Unlisted()
    if isinstance(choice, str) and is_unlisted(pool, choice):
        return Unlisted(choice)
    return pool.index(choice)


def placed_keepers(
    pool: Pool, keepers: Iterable[Keeper | str], order: Sequence[int], teams: int
) -> tuple[Keeper, ...]:
    """The keepers by their names in the pool, with the round and the turn that each one costs."""
    placed: list[Keeper] = []
    for given in [keepers] if isinstance(keepers, str | Keeper) else keepers:
        keeper = _parsed(pool, given)
        seat = whole(keeper.seat, "a keeper's seat", 1, teams)
        found = identify(pool, keeper.agent)
        agent = found if isinstance(found, Unlisted) else pool.names[found]
        if keeper.round is None and keeper.turn is None:
            placed.append(Keeper(seat, agent))
            continue
        if keeper.turn is None:
            number = whole(keeper.round, "a keeper's round", 1, round_of(len(order), teams))
            turns, where = turns_in_round(number, len(order), teams), f"in round {number}"
        else:
            turn = whole(keeper.turn, "a keeper's turn", 1, len(order))
            turns, where = range(turn, turn + 1), f"at turn {turn}"
        used = {earlier.turn for earlier in placed}
        held = [turn for turn in turns if order[turn - 1] == seat and turn not in used]
        if not held:
            raise InputError(
                f"seat {seat} has no pick left {where} to keep {quoted(agent)} with; choose "
                "another round"
            )
        placed.append(Keeper(seat, agent, round_of(held[-1], teams), held[-1]))
    return tuple(placed)


def _parsed(pool: Pool, given: Keeper | str) -> Keeper:
    if isinstance(given, tuple | list) and 2 <= len(given) <= len(Keeper._fields):
        return Keeper(*given)
    seat, colon, name = str(given).partition(":")
    if not colon or not seat.strip().isdigit():
        raise InputError(
            f"{quoted(given)} is not a keeper; write SEAT:NAME, or SEAT:NAME@ROUND to use a pick"
        )
    number = None
    if "@" in name and name not in name_index(pool).as_written:
        name, _, text = name.rpartition("@")
        number = whole(text, "a keeper's round", 1, MAX_PICKS)
    return Keeper(whole(seat, "a keeper's seat", 1, 10**9), name.strip(), number)


def main_position(pool: Pool, agent: int) -> str:
    """The position under which limits count an agent: his first, or nothing."""
    return next(iter(pool.details[agent].positions or ()), "")


def parse_limits(pool: Pool, limits: Mapping[str, int] | str | None) -> dict[str, int]:
    """The most that a team may hold of each position, as the pool spells it."""
    if not limits:
        return {}
    if isinstance(limits, Mapping):
        items: list[tuple[str, object]] = list(limits.items())
    else:
        parts = [item.strip().rpartition(":") for item in str(limits).split(",") if item.strip()]
        items = [(name, count) for name, _, count in parts]
    if not all(name for name, _ in items):
        raise InputError(f"{quoted(limits)} is not a list of limits; write it like QB:2,K:1")
    known = list(dict.fromkeys(name for one in pool.details for name in one.positions or ()))
    if not known:
        raise InputError("the pool has no positions to limit; drop the limits")
    sport = sports.sport_of(known)
    spelt = {sports.code(name, sport) or fold(name): name for name in known}
    found = {}
    for name, count in items:
        position = spelt.get(sports.code(str(name), sport) or fold(str(name)))
        if position is None:
            raise InputError(
                f"there is no position {quoted(name)} to limit; {suggestion(str(name), known)}"
            )
        found[position] = whole(count, f"the limit for {quoted(position)}", 0, 10**6)
    return found
