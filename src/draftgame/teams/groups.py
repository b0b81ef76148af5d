"""Who must share a team and who must not, and even splits that respect it.

Agents are numbered from 0, and the two sides are 0 and 1.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from draftgame.model.errors import InputError, quoted

# Two agents, and whether they must be on different sides.
Tie = tuple[int, int, bool]


class Groups:
    """`tied` lists the agents whose sides decide each other, as dicts to their relative sides."""

    def __init__(self, names: Sequence[str], ties: Iterable[Tie]) -> None:
        self._count = len(names)
        neighbours = defaultdict(list)
        for one, another, apart in ties:
            neighbours[one].append((another, apart))
            neighbours[another].append((one, apart))
        self.tied: list[dict[int, int]] = []
        self.group_of: dict[int, dict[int, int]] = {}
        for start in neighbours:
            if start in self.group_of:
                continue
            group, reached = {start: 0}, [start]
            for agent in reached:
                for neighbour, apart in neighbours[agent]:
                    if neighbour not in group:
                        group[neighbour] = group[agent] ^ apart
                        reached.append(neighbour)
                    elif group[neighbour] != group[agent] ^ apart:
                        raise InputError(
                            f"{quoted(names[agent])} and {quoted(names[neighbour])} would have to "
                            "be both together and apart; drop one of the conditions"
                        )
            self.tied.append(group)
            self.group_of |= dict.fromkeys(group, group)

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
