"""Playing a steep pool by the paper's forcing lemmas, to leave only the choices that matter.

In a *steep* pool each agent has a main cell, and perhaps a 1 in a *spare* task that is nobody's
main task. No two agents have the same main cell in the same task. So a best lineup puts a team's
top agent in each main task, where benching it would lose at least the 1 that it could win, and
every other agent in its spare task.

Play goes from the largest main cell down. A reduced position is how many agents are gone, who is
to move, and who holds the main tasks that free agents still have. Spare tasks are left out of it,
because the lemmas are checked in a way that holds whichever of them are filled.
"""

from collections.abc import Iterable
from itertools import accumulate, product
from typing import NamedTuple

from draftgame.model.errors import InputError, quoted
from draftgame.model.order import ALICE, SIDES
from draftgame.model.pool import Pool


class Haul(NamedTuple):
    """What some turns bring: a lead in main tasks, and each side's spare tasks as bit sets."""

    lead: int = 0
    alice: int = 0
    bob: int = 0

    @property
    def gain(self) -> int:
        return self.lead + self.alice.bit_count() - self.bob.bit_count()

    def plus(self, more: "Haul") -> "Haul":
        return Haul(self.lead + more.lead, self.alice | more.alice, self.bob | more.bob)

    def at_least(self, rival: "Haul") -> bool:
        """Whether Alice likes this as much, whatever happens on other turns."""
        return self.lead >= rival.lead and not (rival.alice & ~self.alice or self.bob & ~rival.bob)


# A run of turns between two positions that all play passes through. Alice chooses a plan for it,
# and then Bob chooses one of the hauls that the plan allows.
Plan = frozenset[Haul]
Stage = frozenset[Plan]


class ForcedGame(NamedTuple):
    """The haul of the turns that offer no real choice, and the stages that do, in order."""

    certain: Haul
    stages: list[Stage]


class _Agent(NamedTuple):
    cell: int
    task: int
    spare: int  # One bit, or 0.
    name: str


class _Position(NamedTuple):
    gone: int
    mover: int
    held: frozenset[tuple[int, int]]


_Move = tuple[Haul, _Position]


def forced_game(pool: Pool, *, spent_go_to: int) -> ForcedGame:
    """What is left of the default draft on a steep pool once every forced pick is played.

    An agent is *spent* once both sides hold its main task. No lemma says when to take it, so it is
    handed to one side for free. An extra agent never hurts, so the game's score is an upper bound
    on the draft's if that side is Alice, and a lower bound if it is Bob.
    """
    board = _Board(_steep_agents(pool), spent_go_to)
    position = _Position(0, ALICE, frozenset())
    certain, stages = Haul(), []
    while position.gone < len(board.agents):
        stage, position = board.stage(position, certain)
        hauls = frozenset[Haul]().union(*stage)
        if len(hauls) == 1:
            certain = certain.plus(*hauls)
        else:
            stages.append(stage)
    return ForcedGame(certain, stages)


class _Board:
    def __init__(self, agents: list[_Agent], spent_go_to: int) -> None:
        self.agents, self._spent_go_to = agents, spent_go_to
        self._cells_from = [*accumulate((a.cell for a in reversed(agents)), initial=0)][::-1]
        self._last_use = {agent.task: index for index, agent in enumerate(agents)}

    def stage(self, start: _Position, certain: Haul) -> tuple[Stage, _Position]:
        """Plays every line from `start` until all meet again. `certain` is already won."""
        moves: dict[_Position, list[_Move]] = {}
        ahead = {start}
        while not moves or len(ahead) > 1:
            position = min(ahead, key=lambda position: position.gone)
            ahead.remove(position)
            moves[position] = self._moves(position)
            ahead.update(after for _, after in moves[position])
        (end,) = ahead
        plans = {end: frozenset({frozenset({Haul()})})}
        for position in reversed(moves):
            choices = []
            for haul, after in moves[position]:
                new = Haul(haul.lead, haul.alice & ~certain.alice, haul.bob & ~certain.bob)
                choices.append([frozenset(map(new.plus, plan)) for plan in plans[after]])
            if position.mover == ALICE:
                plans[position] = undominated(plan for choice in choices for plan in choice)
            else:
                plans[position] = undominated(Plan().union(*reply) for reply in product(*choices))
        return plans[start], end

    def _moves(self, position: _Position) -> list[_Move]:
        """The ways to go on from a position, among which the lemmas promise an optimal one."""
        gone, mover, held = position
        top, *second = self.agents[gone : gone + 2]

        def is_open(agent: _Agent) -> bool:
            return any((side, agent.task) not in held for side in SIDES)

        def dominates(agent: _Agent, rest: int) -> bool:
            """The paper's test: a side lacks its task, and its cell is twice all of the rest."""
            return is_open(agent) and agent.cell >= 2 * self._cells_from[rest]

        if not is_open(top):
            return [self._deal(position, [(self._spent_go_to, top)], mover)]
        if dominates(top, gone + 1):
            return [self._deal(position, [(mover, top)], 1 - mover)]
        # In different tasks, each of a pair is still dominating when the other has been taken.
        pair = [top, *second]
        if top.task != pair[-1].task and all(dominates(agent, gone + 2) for agent in pair):
            return [
                self._deal(position, [(mover, pick), (1 - mover, reply)], mover)
                for pick, reply in (pair, pair[::-1])
            ]
        raise InputError(f"no lemma forces the play at {quoted(top.name)}; use solve on this pool")

    def _deal(self, position: _Position, picks: list[tuple[int, _Agent]], mover: int) -> _Move:
        haul, gone = Haul(), position.gone + len(picks)
        for side, agent in picks:
            if (side, agent.task) in position.held:
                haul = haul.plus(
                    Haul(alice=agent.spare) if side == ALICE else Haul(bob=agent.spare)
                )
            else:
                haul = haul.plus(Haul(agent.cell if side == ALICE else -agent.cell))
        held = position.held | {(side, agent.task) for side, agent in picks}
        live = frozenset(hold for hold in held if self._last_use[hold[1]] >= gone)
        return haul, _Position(gone, mover if gone < len(self.agents) else ALICE, live)


def undominated(plans: Iterable[Plan]) -> Stage:
    """Drops each haul that Bob would not choose, and then each plan that Alice would not."""
    trimmed = {
        frozenset(haul for haul in plan if not any(map(haul.at_least, plan - {haul})))
        for plan in plans
    }

    def as_good(plan: Plan, rival: Plan) -> bool:
        return all(any(map(haul.at_least, rival)) for haul in plan)

    return frozenset(
        plan for plan in trimmed if not any(as_good(rival, plan) for rival in trimmed - {plan})
    )


def _steep_agents(pool: Pool) -> list[_Agent]:
    """The pool's agents, largest first, checked to be steep."""
    agents = []
    for name, row in zip(pool.names, pool.rows, strict=True):
        *spares, (cell, task) = sorted((c, task) for task, c in enumerate(row) if c) or [(0, 0)]
        if not isinstance(cell, int) or cell < 2 or [spare for spare, _ in spares] not in ([], [1]):
            raise InputError(f"{quoted(name)} is no agent of a reduction; use solve on this pool")
        agents.append(_Agent(cell, task, sum(1 << spare for _, spare in spares), name))
    mains = sum({1 << agent.task for agent in agents})
    if any(a.spare & mains for a in agents) or len({a[:2] for a in agents}) < len(agents):
        raise InputError("this is not the pool of a reduction; use solve on it")
    return sorted(agents, key=lambda agent: -agent.cell)
