"""The paper's lemmas about one position. Each refuses rules under which it is not known to hold.

All of them read the engines' weights, under which must-fill and minimize are the default game.
"""

import heapq
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from operator import ge

from draftgame.engines.clock import Clock
from draftgame.engines.general.priced_lineup import PricedLineup
from draftgame.engines.starting_bounds import TO_THE_END, starting_bounds, why_unbounded
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError
from draftgame.model.numbers import Number
from draftgame.model.order import SIDES
from draftgame.model.pool import name_of
from draftgame.model.position import Position

Lineups = Sequence[PricedLineup]


def score_bounds(draft: Draft) -> tuple[Number, Number]:
    """The least and the most that a starting position can score, found without a search.

    The first side never trails, and leads by at most the largest cell. This needs the default
    rules, no keepers, and alternating picks until the pool is empty.

    >>> score_bounds(Draft([[4, 7], [5, 5], [0, 4]]))
    (0, 7)
    """
    position = position_of(draft)
    need = "the default rules" if position.rules.must_fill else why_unbounded(position)
    _require(not need, "the bound on the score", str(need))
    largest = max((max(position.rows[agent]) for agent in position.free), default=0)
    lower, upper = map(position.weights.outcome, starting_bounds(position, largest))
    return lower.score, upper.score


def dominated_agents(draft: Draft) -> dict[str, str]:
    """The free agents that need not be picked now, each with an undominated one that is as good.

    An agent dominates another if it is at least as good in every slot; of equal agents the first
    is kept. This holds for a pick under any order, but not for a ban, nor under commit.

    >>> dominated_agents(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))
    {'Z': 'X'}
    """
    position = _in_progress(draft)
    _require(not position.turns_left[0].bans, "dominance", "a pick, and this turn is a ban")
    _require(dominance_holds(position), "dominance", _NO_COMMIT)
    beaten = dominators(position.rows, position.free, Clock())
    return {draft.pool.names[agent]: draft.pool.names[beaten[agent]] for agent in sorted(beaten)}


def dominating_agent(draft: Draft) -> str | None:
    """A free agent that outweighs all the others together, and so is an optimal pick, or `None`.

    An agent's weight is what it would add to Alice's lineup plus what it would add to Bob's. The
    paper's test implies this one. The next two turns must be one pick by each side.

    >>> dominating_agent(Draft({"X": [20, 0], "Y": [5, 5], "Z": [0, 4]}))
    'X'
    """
    position = _in_progress(draft)
    _require(position.alternates(2), "the dominating-agent lemma", "two alternating picks to come")
    swings = _swings(position, _lineups(position), position.free)
    agent = max(swings, key=swings.__getitem__)
    return name_of(draft.pool, agent) if _outweighs(agent, swings) else None


def dominating_pair(draft: Draft) -> tuple[str, str] | None:
    """Two free agents such that taking either makes the other dominating, or `None`.

    One of them is an optimal pick, and the other is then an optimal reply. The next four turns
    must be alternating picks, and not under commit.

    >>> dominating_pair(Draft({"X": [25, 0], "Y": [0, 25], "Z": [5, 5]}))
    ('X', 'Y')
    """
    lemma = "the dominating-pair lemma"
    position = _in_progress(draft)
    _require(not draft.rules.commit, lemma, _NO_COMMIT)
    _require(position.alternates(4), lemma, "four alternating picks to come")
    lineups = _lineups(position)
    swings = _swings(position, lineups, position.free)

    # The paper's proof also needs the reply to stay forced after a third agent is taken first. It
    # does: that agent lowers the reply's swing by no more than its own, which leaves the sum.
    def forces(taken: int, reply: int, side: int) -> bool:
        after = list(lineups)
        after[side] = lineups[side].add(position.rows[taken])
        rest = (agent for agent in position.free if agent != taken)
        return _outweighs(reply, _swings(position, after, rest))

    # Each of a pair swings at least half as much as all the others, so it is among the top four.
    for pair in combinations(heapq.nlargest(4, swings, key=swings.__getitem__), 2):
        if all(forces(*order, side) for order in (pair, pair[::-1]) for side in SIDES):
            return name_of(draft.pool, min(pair)), name_of(draft.pool, max(pair))
    return None


def two_task_candidates(draft: Draft) -> tuple[str, ...]:
    """The free agents that top each of two slots. At least one of them is an optimal pick.

    A tie goes to the agent that is better in the other slot. The picks must alternate until the
    pool is empty, and not under commit.

    >>> two_task_candidates(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))
    ('Y', 'X')
    """
    lemma = "the two-task lemma"
    position = _in_progress(draft)
    _require(len(draft.pool.slots) == 2, lemma, "exactly two slots")
    _require(not draft.rules.commit, lemma, _NO_COMMIT)
    _require(position.alternates(len(position.free)), lemma, TO_THE_END)
    rows = position.rows
    first = max(position.free, key=lambda agent: (rows[agent][0], rows[agent][1]))
    second = max(position.free, key=lambda agent: (rows[agent][1], rows[agent][0]))
    return tuple(name_of(draft.pool, agent) for agent in dict.fromkeys((first, second)))


def dominance_holds(position: Position) -> bool:
    """Whether the side to move loses nothing by passing over dominated agents.

    It takes the better agent and plays on as if the two had changed places. Under commit it
    might end with both, each in the other's slot.
    """
    turn = position.turn
    return turn is not None and not turn.bans and not position.places(turn)


def dominators(
    rows: Sequence[Sequence[int]], agents: Iterable[int], clock: Clock
) -> dict[int, int]:
    """For each dominated agent, an undominated one that dominates it."""
    kept: list[int] = []
    beaten = {}
    for agent in sorted(agents, key=lambda agent: -sum(rows[agent])):
        clock.check()
        row = rows[agent]
        better = next((rival for rival in kept if all(map(ge, rows[rival], row))), None)
        if better is None:
            kept.append(agent)
        else:
            beaten[agent] = better
    return beaten


def _lineups(position: Position) -> Lineups:
    return [PricedLineup.of(position, side) for side in SIDES]


def _swings(position: Position, lineups: Lineups, agents: Iterable[int]) -> dict[int, int]:
    """What each agent would add to one lineup plus what it would add to the other."""
    return {agent: sum(side.gain(position.rows[agent]) for side in lineups) for agent in agents}


def _outweighs(agent: int, swings: Mapping[int, int]) -> bool:
    """The dominating-agent test.

    Gains only shrink as a team grows. So by taking the agent the mover is sure of its own gain
    less the opponent's gains from all the rest. By leaving it to the opponent, the mover gets at
    most its own gains from all the rest, less the opponent's gain from the agent.
    """
    return 2 * swings[agent] >= sum(swings.values())


_NO_COMMIT = "lineups that are chosen at the end, and not commit"


def _in_progress(draft: Draft) -> Position:
    position = position_of(draft)
    if position.turn is None:
        raise InputError("the draft is over, so there is no pick to reason about")
    return position


def _require(condition: bool, lemma: str, need: str) -> None:
    if not condition:
        raise InputError(f"{lemma} needs {need}; use solve or analyze on this draft")
