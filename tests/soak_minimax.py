"""Plain minimax on bit masks, fast enough for the soak. It remembers values and prunes nothing.

It shares no code with the package, and the tests compare it with the plainer `minimax.py`.
"""

from functools import cache

# An outcome is one integer: the fill lead times FILL, plus the score.
FILL = 1 << 200
_WIDTH = 16
_MASK = (1 << _WIDTH) - 1
_BEST = {"A": max, "xA": max, "B": min, "xB": min}


class _Memo(dict):
    def __init__(self, function):
        self.function = function

    def __missing__(self, key):
        value = self[key] = self.function(key)
        return value


class FastMinimax:
    """The game of a `Case` with whole cells. A position is a state, and the total banked so far.

    A state is one integer of three masks: the free agents, and what Alice and Bob hold. A side
    holds agents, who are scored at the end. Under commit it holds slots, and each cell is banked
    as it is placed.
    """

    def __init__(self, case):
        rules, count = case.rules, len(case.rows)
        self.commit, self.must_fill = (
            rules.get("commit"),
            rules.get("must_fill") or rules.get("minimize"),
        )
        sign, bonus = -1 if rules.get("minimize") else 1, FILL if self.must_fill else 0
        self.rows = [[c if c is None else bonus + sign * c for c in row] for row in case.rows]
        self.slots = range(len(case.rows[0]))
        # Where a side's mask starts. A turn that is not listed only removes an agent.
        self.shifts = {"A": _WIDTH} if rules.get("breaker") else {"A": _WIDTH, "B": 2 * _WIDTH}
        order = ["AB"[turn % 2] for turn in range(count)] if case.order is None else case.order
        free = count - len(case.alice) - len(case.bob)
        self.turn_with = {free - played: who for played, who in enumerate(order[:free])}
        self.total, self.future = cache(self._total), _Memo(self._future)
        position = (1 << count) - 1, 0
        for who, keepers in (("A", case.alice), ("B", case.bob)):
            for step in keepers:
                position = self._after(position, who, *step)
        for step in case.taken:
            position = self.play(position, *step)
        self.start = position

    def steps(self, position):
        """Every legal (agent, slot). The slot is None for the bench, or if there is no choice."""
        state, who = position[0], self._turn(position[0])
        free = _members(state & _MASK) if who else []
        steps = [(agent, None) for agent in free]
        if self.commit and who in self.shifts:
            steps += [
                (agent, slot)
                for slot in self.slots
                if not state >> self.shifts[who] + slot & 1
                for agent in free
                if self.rows[agent][slot] is not None or not self.must_fill
            ]
        return steps

    def play(self, position, agent, slot):
        assert (agent, slot) in self.steps(position), f"{agent, slot} is not legal"
        return self._after(position, self._turn(position[0]), agent, slot)

    def outcome(self, position):
        """(fill lead, score) under best play."""
        value = self.future[position[0]] + position[1]
        lead = (value + FILL // 2) // FILL
        return lead, value - lead * FILL

    def picks(self, position):
        """Each legal pick's outcome under best play."""
        options = {}
        for agent, slot in self.steps(position):
            options.setdefault(agent, []).append(self.outcome(self.play(position, agent, slot)))
        return {agent: _BEST[self._turn(position[0])](found) for agent, found in options.items()}

    def _turn(self, state):
        return self.turn_with.get((state & _MASK).bit_count())

    def _after(self, position, who, agent, slot):
        state, banked = position[0] - (1 << agent), position[1]
        if who not in self.shifts or (self.commit and slot is None):
            return state, banked
        if not self.commit:
            return state + (1 << self.shifts[who] + agent), banked
        cell = max(0, self.rows[agent][slot] or 0)
        return state + (1 << self.shifts[who] + slot), banked + (cell if who == "A" else -cell)

    def _future(self, state):
        """What is still to be added to the bank."""
        who, future = self._turn(state), self.future
        if self.commit:
            afters = [self._after((state, 0), who, *step) for step in self.steps((state, 0))]
            return _BEST[who]([future[after] + banked for after, banked in afters]) if who else 0
        if not who:
            return self.total(state >> _WIDTH & _MASK, 0) - self.total(state >> 2 * _WIDTH, 0)
        changes = _changes(state & _MASK, self.shifts.get(who))
        return _BEST[who]([future[state + change] for change in changes])

    def _total(self, team, slot):
        """The best lineup from this slot on, by trying every one."""
        if slot == len(self.slots) or not team:
            return 0
        best = self.total(team, slot + 1)
        for agent in _members(team):
            if (cell := self.rows[agent][slot]) is not None:
                best = max(best, cell + self.total(team ^ 1 << agent, slot + 1))
        return best


@cache
def _members(mask):
    return [agent for agent in range(mask.bit_length()) if mask >> agent & 1]


@cache
def _changes(free, shift):
    """What each pick adds to a state, as `_after` has it."""
    return [(1 << shift + agent if shift else 0) - (1 << agent) for agent in _members(free)]
