"""The even split whose two best lineups are closest, by branch and bound.

cpp/teams/split.cpp is the same search for numbers that fit 128 bits.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate, chain, pairwise

from draftgame.engines.clock import Clock
from draftgame.engines.general.priced_lineup import PricedLineup
from draftgame.model.assignment import lineup_weight
from draftgame.model.position import NO_SLOT
from draftgame.teams.groups import Groups

Rows = Sequence[Sequence[int]]

# How an agent's side is tied to that of the agent before it.
_FREE, _SAME, _OPPOSITE, _THIRD_TWIN = range(4)
_EITHER_SIDE = -1


class EvenSplit:
    """`sides` is the best split so far, and the best of all once `run` returns.

    `rows` are weights, in which each filled slot counts `bonus` under must-fill.
    """

    def __init__(self, rows: Rows, bonus: int, groups: Groups, sides: list[int]) -> None:
        self._rows, self._bonus, self._groups = rows, bonus, groups
        self.sides = sides

    def run(self, clock: Clock, *, native: bool = True) -> None:
        rows, groups = self._rows, self._groups
        clock.check()
        order, links = self._dealing_order()
        teams = ([a for a, side in enumerate(self.sides) if side == team] for team in (0, 1))
        first, second = (lineup_weight(rows, team) for team in teams)

        def offer(dealt: list[int]) -> None:
            pairs = zip(order, dealt, strict=False)
            fixed = {agent: side for agent, side in pairs if side != _EITHER_SIDE}
            self.sides = groups.deal(fixed) or self.sides

        most = len(rows[0]) * max(map(max, rows)) + self._bonus
        search = _fastest_search(most.bit_length()) if native else _search
        if best := _cost(first - second, self._bonus):
            ordered = [rows[agent] for agent in order]
            search(ordered, links, len(groups.group_of), self._bonus, best, offer, clock.check)

    def _dealing_order(self) -> tuple[list[int], list[int]]:
        """Tied agents first, then the others from the strongest down, and each one's link."""
        rows, groups = self._rows, self._groups
        order = list(chain.from_iterable(groups.tied))
        links = []
        for group in groups.tied:
            sides = list(group.values())
            links += [_FREE, *(_OPPOSITE if a != b else _SAME for a, b in pairwise(sides))]
        singles = [agent for agent in range(len(rows)) if agent not in groups.group_of]
        singles.sort(key=lambda agent: (max(rows[agent]), rows[agent]), reverse=True)
        for place, agent in enumerate(singles):
            third_twin = place > 1 and rows[singles[place - 2]] == rows[agent]
            links.append(_THIRD_TWIN if third_twin else _FREE)
        return order + singles, links


def _fastest_search(bits: int) -> Callable[..., None]:
    """The narrowest search that cannot overflow on totals of this many bits."""
    from draftgame import _split

    if bits <= _split.NARROW_BITS:
        return _split.search_narrow
    return _split.search_wide if bits <= _split.WIDE_BITS else _search


def _search(
    rows: Rows,
    links: Sequence[int],
    tied: int,
    bonus: int,
    best: int,
    offer: Callable[[list[int]], object],
    poll: Callable[[], object],
) -> None:
    """Deals the agents in order, and offers each split that costs less than the `best` so far.

    The first `tied` agents are in groups. An agent that an offer leaves out may go to either side.
    """
    width, most = len(rows[0]), (len(rows) + 1) // 2
    nothing = (0,) * width
    tops = [*accumulate(reversed(rows), lambda a, b: tuple(map(max, a, b)), initial=nothing)][::-1]
    empty = PricedLineup(0, nothing, (None,) * width, (NO_SLOT,) * width, 0)
    sides: list[int] = []
    # An agent, its side, and the lineups and room before it is dealt. The sides are alike, so the
    # first agent needs only one.
    stack = [(0, 0, [empty, empty], [most, most])]
    while stack and best:
        poll()
        agent, side, teams, room = stack.pop()
        sides[agent:] = [side]
        if side != _EITHER_SIDE:
            teams, room = teams.copy(), room.copy()
            teams[side] = teams[side].add(rows[agent])
            room[side] -= 1
        agent += 1
        lead = teams[0].total - teams[1].total
        up, down = (_headroom(teams[team], tops[agent], room[team]) for team in (0, 1))
        if lead - down >= best or lead + up <= -best:
            continue
        if up == down == 0 and agent >= tied:
            if _cost(lead, bonus) < best:
                best = _cost(lead, bonus)
                offer(sides)
        elif agent >= tied and not any(team.gain(rows[agent]) for team in teams):
            # Prices only rise, so this agent will never play, and can fill whatever room is left.
            stack.append((agent, _EITHER_SIDE, teams, room))
        else:
            choices = _choices(links[agent], sides, trailing=int(lead > 0))
            stack += [(agent, choice, teams, room) for choice in choices[::-1] if room[choice]]


def _choices(link: int, sides: list[int], trailing: int) -> list[int]:
    """The sides that the next agent may go to, the more promising first."""
    if link == _OPPOSITE:
        return [1 - sides[-1]]
    # Equal agents can be shared in any numbers by alternating, and then keeping to one side.
    if link == _SAME or (link == _THIRD_TWIN and sides[-1] == sides[-2]):
        return [sides[-1]]
    return [trailing, 1 - trailing]


def _headroom(team: PricedLineup, tops: Sequence[int], room: int) -> int:
    """The most that `room` newcomers can add: each slot that one takes, its cell less the price."""
    excess = [top - price for top, price in zip(tops, team.prices, strict=True) if top > price]
    return min(sum(excess), room * max(excess, default=0))


def _cost(lead: int, bonus: int) -> int:
    """Orders leads by the gap in filled slots, then by the gap in totals. Never below `|lead|`."""
    filled = (abs(lead) + bonus // 2) // bonus * bonus if bonus else 0
    return filled + abs(abs(lead) - filled)
