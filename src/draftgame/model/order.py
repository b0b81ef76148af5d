"""Whose turn it is: named orders, and the grammar of written ones."""

import re
from collections.abc import Iterable
from itertools import chain, cycle, islice
from typing import Literal, NamedTuple

from draftgame.model.errors import InputError, quoted
from draftgame.model.names import nearest

# Inside the package a side is a number. It has a name only in what users write and read.
ALICE, BOB = SIDES = 0, 1
SideName = Literal["alice", "bob"]
Action = Literal["pick", "ban"]
SIDE_NAMES: tuple[SideName, SideName] = ("alice", "bob")
TEAM_NAMES = ("Alice", "Bob")

# Each named order is an opening, then a part that repeats.
NAMED_ORDERS = {"alternate": ("", "AB"), "snake": ("", "ABBA"), "3rr": ("ABBA", "BAAB")}


class Turn(NamedTuple):
    """One turn of a draft: a side, and whether it picks or bans."""

    side: SideName
    action: Action = "pick"

    def __str__(self) -> str:
        return ("x" if self.action == "ban" else "") + self.side[0].upper()


class Ply(NamedTuple):
    """A `Turn` as the package holds it."""

    side: int
    bans: bool = False


TURN_OF = {
    Ply(side, bans): Turn(SIDE_NAMES[side], "ban" if bans else "pick")
    for side in SIDES
    for bans in (False, True)
}
_TURNS = {str(turn).lower(): ply for ply, turn in TURN_OF.items()}


def parse_order(
    order: str | Iterable[str | Turn] | None,
    *,
    agents: int,
    picks: int | str | None = None,
    default_picks: int | str = "all",
    first: str = "alice",
) -> tuple[Ply, ...]:
    """The turns of an order, cut off where the free `agents` run out.

    >>> [turn.side for turn in parse_order("3rr", agents=20, picks=4)]
    [0, 1, 1, 0, 1, 0, 0, 1]
    """
    if str(first).casefold() not in SIDE_NAMES:
        raise InputError(f"the first side is 'alice' or 'bob', not {quoted(first)}")
    swapped = first.casefold() == "bob"
    if order is None:
        order = "alternate"
    if not isinstance(order, Iterable):
        raise InputError(_not_an_order(str(order)))
    written = order if isinstance(order, str) else " ".join(map(str, order))
    text = re.sub(r"[\s,\-\u2010-\u2015]", "", written).casefold()
    if text in NAMED_ORDERS:
        count = _turn_count(default_picks if picks is None else picks, agents)
        letters = str.maketrans("AB", "ba" if swapped else "ab")
        opening, repeated = (
            [_TURNS[letter] for letter in part.translate(letters)] for part in NAMED_ORDERS[text]
        )
        return tuple(islice(chain(opening, cycle(repeated)), count))
    turns = re.findall("x?[ab]", text)
    if sum(map(len, turns)) != len(text) or (isinstance(order, str) and not text):
        raise InputError(_not_an_order(written))
    if picks is not None or swapped:
        raise InputError(
            f"the order {quoted(written)} lists every turn, so it takes no "
            f"{'first side' if swapped else 'number of picks'}; drop that, or use a named order"
        )
    return tuple(_TURNS[turn] for turn in turns[:agents])


def _turn_count(picks: int | str, agents: int) -> int:
    text = str(picks).strip().casefold()
    if text == "all":
        return agents
    if not re.fullmatch("[0-9]{1,18}", text):
        raise InputError(f"picks per side is a whole number or 'all', not {quoted(picks)}")
    return min(2 * int(text), agents)


def _not_an_order(written: str) -> str:
    close = nearest(written, NAMED_ORDERS)
    fix = (
        f"did you mean {close[0]!r}?"
        if close
        else "use alternate, snake, 3rr, or turns such as ABBA or 'xA xB A B', where x marks a ban"
    )
    return f"{quoted(written)} is not an order; {fix}"
