"""A deal in the making, for the Python search: its costs and scores, and bounds on them."""

from collections.abc import Sequence

from draftgame.engines.general.priced_lineup import PricedLineup
from draftgame.model.position import NO_SLOT
from draftgame.teams.problem import NOBODY, RULE_TIER, Problem, even_pairs, pairs

# What breaks the rules, and then the three aims.
Rank = tuple[int, int, int, int]


class Tally:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._table = problem, problem.table
        players, teams = len(problem.ratings), range(problem.teams)
        self._small, self._large_teams = divmod(players, problem.teams)
        self.deal = [NOBODY] * players
        self._members: list[list[int]] = [[] for _ in teams]
        self._totals = [0 for _ in teams]
        self._lineups: dict[tuple[int, ...], PricedLineup] = {}
        self._groups_of: list[list[int]] = [[] for _ in range(players)]
        for number, group in enumerate(problem.groups):
            for player in group.members:
                self._groups_of[player].append(number)
        self._counts = [[0 for _ in teams] for _ in problem.groups]
        self._group_costs = [0] * len(problem.groups)
        self._costs = [0, 0, 0]
        self._changed: set[int] = set()

    def rules_on(self, unit: Sequence[int]) -> int:
        """How many rules bind a unit."""
        groups = self._problem.groups
        return sum(groups[g].tier == RULE_TIER for p in unit for g in self._groups_of[p])

    def seat(self, unit: Sequence[int], team: int) -> None:
        self.unseat(unit)
        self._members[team] += unit
        self._count(unit, team, 1)

    def unseat(self, unit: Sequence[int]) -> None:
        if (team := self.deal[unit[0]]) != NOBODY:
            self._members[team] = [player for player in self._members[team] if player not in unit]
            self._count(unit, team, -1)

    def likeliest_team(self, unit: Sequence[int]) -> int:
        """Where a unit fits and crowds least, and then the weakest."""
        crowding = [[0] * len(self._totals) for _ in range(2)]
        for number in (number for player in unit for number in self._groups_of[player]):
            if (tier := self._problem.groups[number].tier) < len(crowding):
                crowding[tier] = list(map(int.__add__, crowding[tier], self._counts[number]))
        overflows = [room < len(unit) for room in self._rooms()]
        merits = list(zip(overflows, *crowding, self._totals, strict=True))
        return merits.index(min(merits))

    def teams_for(self, unit: Sequence[int]) -> list[int]:
        """The teams with room, weakest first. Empty teams are alike, so one of them will do."""
        fitting = [team for team, room in enumerate(self._rooms()) if room >= len(unit)]
        empty = [team for team in fitting if not self._members[team]]
        return empty[:1] + sorted(set(fitting) - set(empty), key=self._totals.__getitem__)

    def score(self, team: int) -> int:
        total = self._totals[team]
        if self._table:
            lineup = self._lineup(team)
            total = self._points(lineup.total, _filled(lineup))
        return total * self._scale(len(self._members[team]))

    def rank(self) -> Rank:
        """Of a whole deal."""
        return self.least_rank([0], [])

    def least_rank(self, sums: Sequence[int], tops: Sequence[int]) -> Rank:
        """A bound on every part of the rank of any deal that completes this one.

        `sums` are the running sums of the ratings still to come, from the lowest, and `tops` the
        largest cell that they have in each slot.
        """
        rules, shape, taste = self._least_costs()
        rooms = [min(room, len(sums) - 1) for room in self._rooms()]
        sizes = list(map(len, self._members))
        rules += max(sizes) > self._small + 1 or sizes.count(self._small + 1) > self._large_teams
        floors, ceilings = [], []
        for team, (size, room) in enumerate(zip(sizes, rooms, strict=True)):
            if self._table:
                low, high, empty = self._lineup_range(team, room, tops)
                shape += empty * self._table.empty_cost + pairs(empty) * self._table.uneven_cost
            else:
                more = {min(room, max(0, self._small - size)), room}
                low = self._totals[team] + min(sums[count] for count in more)
                high = self._totals[team] + max(sums[-1] - sums[-1 - count] for count in more)
            scales = self._scale(size), self._scale(size + room)
            floors.append(min(low * scale for scale in scales))
            ceilings.append(max(high * scale for scale in scales))
        if not self._table and self._problem.scales == (1, 1):
            # Some team is at or below the mean, and some team at or above it.
            mean, extra = divmod(sum(self._totals) + sums[-1], len(sizes))
            floors.append(mean + (extra > 0))
            ceilings.append(mean)
        return rules, shape, max(0, max(floors) - min(ceilings)), taste

    def _lineup_range(self, team: int, room: int, tops: Sequence[int]) -> tuple[int, int, int]:
        """The least and the most that a team's total can be, and its fewest empty slots.

        A newcomer gains the team at most its cell less that slot's price, and prices only rise.
        """
        lineup = self._lineup(team)
        gains = sorted(top - price for top, price in zip(tops, lineup.prices, strict=False))
        gain = min(sum(g for g in gains if g > 0), room * max([0, *gains]))
        filled = _filled(lineup)
        most = min(len(lineup.prices), filled + room) if gain else filled
        low, high = self._points(lineup.total, most), self._points(lineup.total + gain, filled)
        return low, high, len(lineup.prices) - most

    def _least_costs(self) -> list[int]:
        """The rest of a group adds the fewest pairs if it goes where the group is fewest."""
        while self._changed:
            number = self._changed.pop()
            members, tier, weight = self._problem.groups[number]
            counts, shared = sorted(self._counts[number]), len(members)
            cost = -even_pairs(shared, len(counts))
            while counts[-1] * len(counts) > shared:
                cost += pairs(counts[-1])
                shared -= counts.pop()
            cost = weight * (cost + even_pairs(shared, len(counts)))
            self._costs[tier] += cost - self._group_costs[number]
            self._group_costs[number] = cost
        return self._costs

    def _count(self, unit: Sequence[int], team: int, sign: int) -> None:
        for player in unit:
            self.deal[player] = team if sign > 0 else NOBODY
            self._totals[team] += sign * self._problem.ratings[player]
            self._changed.update(self._groups_of[player])
            for number in self._groups_of[player]:
                self._counts[number][team] += sign

    def _rooms(self) -> list[int]:
        sizes = list(map(len, self._members))
        most = self._small + (sizes.count(self._small + 1) < self._large_teams)
        return [most - size if size < most else 0 for size in sizes]

    def _scale(self, heads: int) -> int:
        return self._problem.scales[heads > self._small]

    def _points(self, weight: int, filled: int) -> int:
        assert self._table
        return weight - self._table.bonus * filled >> self._table.shift

    def _lineup(self, team: int) -> PricedLineup:
        """Built on the longest beginning of the team whose lineup is remembered."""
        assert self._table
        members, known = tuple(self._members[team]), self._lineups
        if not known or len(known) > 8 * len(self.deal) + 1000:
            width = len(self._table.rows[0])
            known.clear()
            known[()] = PricedLineup(0, (0,) * width, (None,) * width, (NO_SLOT,) * width, 0)
        start = next(size for size in range(len(members), -1, -1) if members[:size] in known)
        for size in range(start, len(members)):
            known[members[: size + 1]] = known[members[:size]].add(self._table.rows[members[size]])
        return known[members]


def _filled(lineup: PricedLineup) -> int:
    return len(lineup.holders) - lineup.holders.count(None)
