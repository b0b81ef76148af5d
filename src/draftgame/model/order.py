"""Whose turn it is: named orders, and the grammar of written ones."""

import re
from collections.abc import Iterable
from itertools import chain, cycle, islice
from typing import Literal, NamedTuple

from draftgame.model.errors import InputError, quoted
from draftgame.model.names import nearest

Side = Literal["alice", "bob"]
Action = Literal["pick", "ban"]
SIDES: tuple[Side, Side] = ("alice", "bob")

# Each named order is an opening, then a part that repeats.
NAMED_ORDERS = {"alternate": ("", "AB"), "snake": ("", "ABBA"), "3rr": ("ABBA", "BAAB")}


class Turn(NamedTuple):
    """One turn of a draft: a side, and whether it picks or bans."""

    side: Side
    action: Action = "pick"

    def __str__(self) -> str:
        return ("x" if self.action == "ban" else "") + self.side[0].upper()


_TURNS = {
    str(turn).lower(): turn for side in SIDES for turn in (Turn(side), Turn(side, "ban"))
}  # fmt: skip


def other(side: Side) -> Side:
    return "bob" if side == "alice" else "alice"


def parse_order(
    order: str | Iterable[str | Turn] | None,
    *,
    agents: int,
    picks: int | str | None = None,
    default_picks: int | str = "all",
    first: str = "alice",
) -> tuple[Turn, ...]:
    """The turns of an order, cut off where the free `agents` run out.

    >>> " ".join(map(str, parse_order("3rr", agents=20, picks=4)))
    'A B B A B A A B'
    """
    if str(first).casefold() not in SIDES:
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
