"""A pool as the page lists it. Numbers are exact text, with ranks to sort by."""

import heapq
import re
from fractions import Fraction
from functools import lru_cache
from itertools import chain
from typing import Any

from draftgame.files.injuries import is_ruled_out
from draftgame.model.details import known_facts
from draftgame.model.draft import Draft, position_of
from draftgame.model.numbers import Cell
from draftgame.model.pool import speller

_MOST_TAGS = 4


def pool_view(draft: Draft, most: int | None = None) -> dict[str, Any]:
    """The slots, and the first `most` agents. Slots that repeat one another form one role."""
    pool, cells = draft.pool, position_of(draft).cells
    roles = _roles(draft)
    columns = [[row[slots[0]] for row in cells[:most]] for _, slots in roles]
    values = {cell for cell in chain.from_iterable(columns) if cell is not None}
    best_first = sorted(values, reverse=not draft.rules.minimize)
    shown = {value: (speller(pool)(value), rank) for rank, value in enumerate(best_first)}
    flexible = _flexible(columns)

    agents = []
    for name, details, row in zip(
        pool.names, pool.details, zip(*columns, strict=True), strict=False
    ):
        ranks = {role: shown[cell][1] for role, cell in enumerate(row) if cell is not None}
        own = {role: rank for role, rank in ranks.items() if role not in flexible} or ranks
        top = min(own.values(), default=None)
        agents.append(
            {
                "name": name,
                "cells": [None if cell is None else shown[cell] for cell in row],
                "roles": [role for role, rank in own.items() if rank == top][:_MOST_TAGS],
                **known_facts(details),
                **({"isOut": True} if is_ruled_out(details.injury) else {}),
            }
        )
    return {
        "slots": pool.slots,
        "roles": [{"name": name, "slots": slots} for name, slots in roles],
        "agents": agents,
        "count": len(pool),
        "places": max((len(text.partition(".")[2]) for text, _ in shown.values()), default=0),
    }


def turns_view(draft: Draft, most: int | None = None) -> list[dict[str, Any]]:
    turns = position_of(draft).turns[:most]
    return [{"side": side, "action": "ban" if bans else "pick"} for side, bans in turns]


@lru_cache(maxsize=4)
def scale(start: Draft) -> Fraction:
    """A score that counts as a clear lead, or under breaker as a full one, for drawing."""
    sign = -1 if start.rules.minimize else 1
    tops = [
        heapq.nlargest(max(2, len(start.turns)), (sign * Fraction(c) for c in column if c))
        for column in zip(*position_of(start).cells, strict=True)
    ]
    if start.rules.breaker:
        return sum(abs(top[0]) for top in tops if top) or Fraction(1)
    return max((top[0] - top[-1] for top in tops if top), default=None) or Fraction(1)


def _roles(draft: Draft) -> list[tuple[str, list[int]]]:
    slots = draft.pool.slots
    groups: dict[tuple[str, tuple[Cell, ...]], list[int]] = {}
    for index, column in enumerate(zip(*position_of(draft).cells, strict=True)):
        stem = re.sub(r"(?<=.)\.?\d+$", "", slots[index])
        groups.setdefault((stem, column), []).append(index)
    return [
        (stem if len(group) > 1 else slots[group[0]], group) for (stem, _), group in groups.items()
    ]


def _flexible(columns: list[list[Cell]]) -> set[int]:
    """The roles, such as FLEX, that take everyone of two narrower roles: they describe nobody."""
    able = [int("".join("0" if cell is None else "1" for cell in column), 2) for column in columns]
    return {
        role
        for role, wide in enumerate(able)
        if sum(0 < narrow < wide and narrow | wide == wide for narrow in able) >= 2
    }
