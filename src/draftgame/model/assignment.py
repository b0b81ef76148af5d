"""The best lineup of one team: the classical assignment problem, in exact integers."""

import heapq
from collections.abc import Sequence


def best_assignment(rows: Sequence[Sequence[int]], agents: Sequence[int]) -> dict[int, int]:
    """A lineup of greatest weight, as a dict from slots to agents. It uses no cell of weight 0.

    Ties depend on the set of agents alone, not on the order in which they were picked.

    >>> best_assignment([(4, 7), (5, 5), (0, 4)], [0, 2])
    {0: 0, 1: 2}
    """
    width = len(rows[0])
    team = contenders(rows, sorted(agents), width)
    holder: list[int | None] = [None] * width
    price = [0] * width
    for agent in team:
        _seat(agent, rows, holder, price)
    return {slot: agent for slot, agent in enumerate(holder) if agent is not None}


def lineup_weight(rows: Sequence[Sequence[int]], agents: Sequence[int]) -> int:
    """The weight of a team's best lineup."""
    return sum(rows[agent][slot] for slot, agent in best_assignment(rows, agents).items())


def contenders(rows: Sequence[Sequence[int]], team: list[int], width: int) -> list[int]:
    """Of a slot's `width` best agents one is always spare, so the others never need to play."""
    if len(team) <= width * width:
        return team
    best: set[int] = set()
    for column in zip(*map(rows.__getitem__, team), strict=True):
        best.update(heapq.nlargest(width, range(len(team)), key=column.__getitem__))
    return [team[place] for place in sorted(best)]


def _seat(
    newcomer: int, rows: Sequence[Sequence[int]], holder: list[int | None], price: list[int]
) -> None:
    """One step of the Hungarian method: the cheapest chain of moves that fits the newcomer in.

    The chain ends in an empty slot or on the bench. Afterwards each holder still prefers its own
    slot at the new prices and empty slots are free, which proves the lineup optimal.
    """
    # What the chain has gained on reaching each slot, less the slot's price.
    gain = [cell - cost for cell, cost in zip(rows[newcomer], price, strict=True)]
    came_from: list[int | None] = [None] * len(price)
    unvisited = list(range(len(price)))
    visited = []
    best, end = 0, None
    while unvisited:
        slot = max(unvisited, key=gain.__getitem__)
        if gain[slot] <= best:
            break
        displaced = holder[slot]
        if displaced is None:
            best, end = gain[slot], slot
            break
        unvisited.remove(slot)
        visited.append(slot)
        row = rows[displaced]
        benched = gain[slot] + price[slot] - row[slot]
        if benched > best:
            best, end = benched, slot
        for onward in unvisited:
            if (moved := benched + row[onward] - price[onward]) > gain[onward]:
                gain[onward], came_from[onward] = moved, slot
    for slot in visited:
        price[slot] += max(0, gain[slot] - best)
    while end is not None:
        previous = came_from[end]
        holder[end] = newcomer if previous is None else holder[previous]
        end = previous
