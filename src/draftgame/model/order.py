"""Whose turn it is: named orders, and the grammar of written ones."""

import re
import sys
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
# These list every turn. A is the side with the first pick.
TOURNAMENT_ORDERS = {
    "lol": "xA xB xA xB xA xB  A B B A A B  xB xA xB xA  B A A B",
    "dota2": "xA xA xB xB xA xB xB  A B  xA xA xB  B A A B B A  xA xB xA xB  A B",
}
_TOURNAMENT_PICKS = 5
_OTHER_NAMES = {"leagueoflegends": "lol", "dota": "dota2", "captainsmode": "dota2"}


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
    text = _plain(written)
    name = order_name(written)
    if name in NAMED_ORDERS:
        count = _turn_count(default_picks if picks is None else picks, agents)
        opening, repeated = (_turns(part, swapped) for part in NAMED_ORDERS[name])
        return tuple(islice(chain(opening, cycle(repeated)), count))
    if name in TOURNAMENT_ORDERS:
        if picks is not None and _turn_count(picks, sys.maxsize) != _TOURNAMENT_PICKS * 2:
            raise InputError(
                f"the order {quoted(written)} gives each side {_TOURNAMENT_PICKS} picks; drop the "
                "number of picks, or write the turns out"
            )
        return _turns(TOURNAMENT_ORDERS[name], swapped)[:agents]
    if not re.fullmatch("(?:x?[ab])*+", text) or (isinstance(order, str) and not text):
        raise InputError(_not_an_order(written))
    if picks is not None or swapped:
        raise InputError(
            f"the order {quoted(written)} lists every turn, so it takes no "
            f"{'first side' if swapped else 'number of picks'}; drop that, or use a named order"
        )
    return _turns(text)[:agents]


def order_name(written: str) -> str | None:
    """The usual name of a named or tournament order, or `None` for anything else.

    >>> order_name("Dota 2"), order_name("League of Legends"), order_name("ABBA")
    ('dota2', 'lol', None)
    """
    text = _plain(written)
    return text if text in NAMED_ORDERS | TOURNAMENT_ORDERS else _OTHER_NAMES.get(text)


def _plain(written: str) -> str:
    return re.sub(r"[\s,\-\u2010-\u2015]", "", written).casefold()


def _turns(letters: str, swapped: bool = False) -> tuple[Ply, ...]:
    sides = str.maketrans("AB", "ba" if swapped else "ab")
    return tuple(map(_TURNS.__getitem__, re.findall("x?[ab]", letters.translate(sides))))


def _turn_count(picks: int | str, agents: int) -> int:
    text = str(picks).strip().casefold()
    if text == "all":
        return agents
    if not re.fullmatch("[0-9]{1,18}", text):
        raise InputError(f"picks per side is a whole number or 'all', not {quoted(picks)}")
    return min(2 * int(text), agents)


def _not_an_order(written: str) -> str:
    close = nearest(written, NAMED_ORDERS | TOURNAMENT_ORDERS)
    fix = (
        f"did you mean {close[0]!r}?"
        if close
        else "use alternate, snake, 3rr, lol, dota2, or turns such as ABBA or 'xA xB A B', where x "
        "marks a ban"
    )
    return f"{quoted(written)} is not an order; {fix}"
