"""The paper's lemmas about one position. Each refuses rules under which it is not known to hold.

All of them read the engines' weights, under which must-fill and minimize are the default game.
"""

import heapq
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from operator import ge

from draftgame.engines.clock import Clock
from draftgame.engines.general.priced_lineup import PricedLineup
from draftgame.model.draft import Draft, check_draft
from draftgame.model.errors import InputError
from draftgame.model.numbers import Number
from draftgame.model.order import SIDES, Side, Turn
from draftgame.model.rules import Rules

Lineups = Mapping[Side, PricedLineup]


def score_bounds(draft: Draft) -> tuple[Number, Number]:
    """The least and the most that a starting position can score, found without a search.

    The first side never trails, and leads by at most the largest cell. This needs the default
    rules, no keepers, and alternating picks until the pool is empty.

    >>> score_bounds(Draft([[4, 7], [5, 5], [0, 4]]))
    (0, 7)
    """
    lemma = "the bound on the score"
    check_draft(draft)
    _require(draft.rules == Rules(), lemma, "the default rules")
    _require(not any(draft._owned.values()), lemma, "a starting position with no keepers")
    _require(_alternates(draft, len(draft._free)), lemma, _TO_THE_END)
    largest = max((max(draft._weights.rows[agent]) for agent in draft._free), default=0)
    lower, upper = (-largest, 0) if draft.to_move == "bob" else (0, largest)
    return draft._weights.outcome(lower).score, draft._weights.outcome(upper).score


def dominated_agents(draft: Draft) -> dict[str, str]:
    """The free agents that need not be picked now, each with an undominated one that is as good.

    An agent dominates another if it is at least as good in every slot; of equal agents the first
    is kept. This holds for a pick under any order, but not for a ban, nor under commit.

    >>> dominated_agents(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))
    {'Z': 'X'}
    """
    turn = _turn(draft)
    _require(turn.action == "pick", "dominance", "a pick, and this turn is a ban")
    _require(dominance_holds(draft), "dominance", _NO_COMMIT)
    name = draft.pool._name
    beaten = dominators(draft._weights.rows, draft._free, Clock())
    return {name(agent): name(beaten[agent]) for agent in sorted(beaten)}


def dominating_agent(draft: Draft) -> str | None:
    """A free agent that outweighs all the others together, and so is an optimal pick, or `None`.

    An agent's weight is what it would add to Alice's lineup plus what it would add to Bob's. The
    paper's test implies this one. The next two turns must be one pick by each side.

    >>> dominating_agent(Draft({"X": [20, 0], "Y": [5, 5], "Z": [0, 4]}))
    'X'
    """
    _turn(draft)
    _require(_alternates(draft, 2), "the dominating-agent lemma", "two alternating picks to come")
    swings = _swings(draft, _lineups(draft), draft._free)
    agent = max(swings, key=swings.__getitem__)
    return draft.pool._name(agent) if _outweighs(agent, swings) else None


def dominating_pair(draft: Draft) -> tuple[str, str] | None:
    """Two free agents such that taking either makes the other dominating, or `None`.

    One of them is an optimal pick, and the other is then an optimal reply. The next four turns
    must be alternating picks, and not under commit.

    >>> dominating_pair(Draft({"X": [25, 0], "Y": [0, 25], "Z": [5, 5]}))
    ('X', 'Y')
    """
    lemma = "the dominating-pair lemma"
    _turn(draft)
    _require(not draft.rules.commit, lemma, _NO_COMMIT)
    _require(_alternates(draft, 4), lemma, "four alternating picks to come")
    lineups = _lineups(draft)
    swings = _swings(draft, lineups, draft._free)

    # The paper's proof also needs the reply to stay forced after a third agent is taken first. It
    # does: that agent lowers the reply's swing by no more than its own, which leaves the sum.
    def forces(taken: int, reply: int, side: Side) -> bool:
        after = {**lineups, side: lineups[side].add(draft._weights.rows[taken])}
        rest = (agent for agent in draft._free if agent != taken)
        return _outweighs(reply, _swings(draft, after, rest))

    # Each of a pair swings at least half as much as all the others, so it is among the top four.
    for pair in combinations(heapq.nlargest(4, swings, key=swings.__getitem__), 2):
        if all(forces(*order, side) for order in (pair, pair[::-1]) for side in SIDES):
            return draft.pool._name(min(pair)), draft.pool._name(max(pair))
    return None


def two_task_candidates(draft: Draft) -> tuple[str, ...]:
    """The free agents that top each of two slots. At least one of them is an optimal pick.

    A tie goes to the agent that is better in the other slot. The picks must alternate until the
    pool is empty, and not under commit.

    >>> two_task_candidates(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))
    ('Y', 'X')
    """
    lemma = "the two-task lemma"
    _turn(draft)
    _require(len(draft.pool.slots) == 2, lemma, "exactly two slots")
    _require(not draft.rules.commit, lemma, _NO_COMMIT)
    _require(_alternates(draft, len(draft._free)), lemma, _TO_THE_END)
    rows = draft._weights.rows
    first = max(draft._free, key=lambda agent: (rows[agent][0], rows[agent][1]))
    second = max(draft._free, key=lambda agent: (rows[agent][1], rows[agent][0]))
    return tuple(map(draft.pool._name, dict.fromkeys((first, second))))


def dominance_holds(draft: Draft) -> bool:
    """Whether the side to move loses nothing by passing over dominated agents.

    It takes the better agent and plays on as if the two had changed places. Under commit it
    might end with both, each in the other's slot.
    """
    turn = draft.turn
    if turn is None or turn.action == "ban":
        return False
    return not (draft.rules.commit and draft._fields(turn.side))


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


def _lineups(draft: Draft) -> Lineups:
    return {side: PricedLineup.of(draft, side) for side in SIDES}


def _swings(draft: Draft, lineups: Lineups, agents: Iterable[int]) -> dict[int, int]:
    """What each agent would add to one lineup plus what it would add to the other."""
    rows, alice, bob = draft._weights.rows, lineups["alice"], lineups["bob"]
    return {agent: alice.gain(rows[agent]) + bob.gain(rows[agent]) for agent in agents}


def _outweighs(agent: int, swings: Mapping[int, int]) -> bool:
    """The dominating-agent test.

    Gains only shrink as a team grows. So by taking the agent the mover is sure of its own gain
    less the opponent's gains from all the rest. By leaving it to the opponent, the mover gets at
    most its own gains from all the rest, less the opponent's gain from the agent.
    """
    return 2 * swings[agent] >= sum(swings.values())


_TO_THE_END = "alternating picks until the pool is empty"
_NO_COMMIT = "lineups that are chosen at the end, and not commit"


def _alternates(draft: Draft, count: int) -> bool:
    """Whether the next `count` turns are alternating picks, unless the pool runs out first."""
    count = min(count, len(draft._free))
    turns = draft.turns[len(draft._steps) :][:count]
    return (
        len(turns) == count
        and all(turn.action == "pick" for turn in turns)
        and all(turn.side != after.side for turn, after in pairwise(turns))
    )


def _turn(draft: Draft) -> Turn:
    check_draft(draft)
    if draft.turn is None:
        raise InputError("the draft is over, so there is no pick to reason about")
    return draft.turn


def _require(condition: bool, lemma: str, need: str) -> None:
    if not condition:
        raise InputError(f"{lemma} needs {need}; use solve or analyze on this draft")
