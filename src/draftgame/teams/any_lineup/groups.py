"""Wishes for two teams as ties between sides, which the fair 2-assignment problem works with.

Agents are numbered from 0, and the two sides are 0 and 1.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from draftgame.teams.problem import Problem


class Groups:
    """`tied` lists the agents whose sides decide each other, as dicts to their relative sides.

    The `rules` have only pairs for groups, and `sides` is a deal that meets them.
    """

    def __init__(self, rules: Problem, sides: Sequence[int]) -> None:
        self._rules, self._count = rules, len(sides)
        neighbours = defaultdict(list)
        for members in (*rules.units, *(group.members for group in rules.groups)):
            for one, another in pairwise(members):
                neighbours[one].append(another)
                neighbours[another].append(one)
        self.tied: list[dict[int, int]] = []
        self.group_of: dict[int, dict[int, int]] = {}
        for start in neighbours:
            if start in self.group_of:
                continue
            group, reached = {start: 0}, [start]
            for agent in reached:
                for neighbour in neighbours[agent]:
                    if neighbour not in group:
                        group[neighbour] = sides[neighbour] ^ sides[start]
                        reached.append(neighbour)
            self.tied.append(group)
            self.group_of |= dict.fromkeys(group, group)

    def problem(self, ratings: Sequence[int]) -> Problem:
        """The same wishes, for agents with these ratings."""
        return replace(self._rules, ratings=ratings)

    def deal(self, fixed: Mapping[int, int]) -> list[int] | None:
        """A side for every agent that keeps the `fixed` ones, or `None` if no even split does."""
        sides = dict(fixed)
        loose = []
        for group in self.tied:
            flips = {fixed[agent] ^ side for agent, side in group.items() if agent in fixed}
            if len(flips) > 1:
                return None
            if flips:
                sides |= _turned(group, *flips)
            else:
                loose.append(group)
        # Bit k of counts[i] is set if side 1 can have k agents after the first i loose groups.
        counts = [1 << sum(sides.values())]
        for group in loose:
            ones = sum(group.values())
            counts.append(counts[-1] << ones | counts[-1] << len(group) - ones)
        most, placed = (self._count + 1) // 2, len(sides) + sum(map(len, loose))
        size = left = (counts[-1] & (2 << most) - 1).bit_length() - 1
        if size < max(0, placed - most):
            return None
        for group, before in zip(reversed(loose), reversed(counts[:-1]), strict=True):
            ones = sum(group.values())
            flip = not (left >= ones and before >> left - ones & 1)
            sides |= _turned(group, flip)
            left -= len(group) - ones if flip else ones
        lead = placed - 2 * size
        for agent in range(self._count):
            if agent not in sides:
                sides[agent] = int(lead > 0)
                lead += -1 if lead > 0 else 1
        return [sides[agent] for agent in range(self._count)]


def _turned(group: dict[int, int], flip: int) -> dict[int, int]:
    return {agent: side ^ flip for agent, side in group.items()}
