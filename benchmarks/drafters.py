"""The opponents in matches. Each takes a position, and names its pick."""

import random
import statistics
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from open_spiel.python.algorithms import mcts  # type: ignore[import-untyped]
from scipy.optimize import linear_sum_assignment  # type: ignore[import-untyped]
from spiel_game import DraftGame, DraftState, Lineups, teams_of

import draftgame as dg

Drafter = Callable[[dg.Draft], str]


class Heuristics:
    """The rules of thumb that drafters use. None wastes a pick on an agent who cannot help."""

    def __init__(self, lineups: Lineups) -> None:
        self._cells = lineups.cells

    def best_available(self, draft: dg.Draft) -> str:
        """The agent with the most points, of those who can fill an empty slot.

        An agent's points are its best cell. Where each agent can play anywhere, only the cells of
        the empty slots count, so that no striker is taken to keep goal.
        """
        free, team = self._free(draft), self._cells[self._team(draft)]
        points = self._cells[free][:, self._openings(team)].max(axis=1, initial=0)
        return self._best(draft, points, self._gains(team, free))

    def best_gain(self, draft: dg.Draft) -> str:
        """The agent who adds most to the best lineup."""
        free, team = self._free(draft), self._cells[self._team(draft)]
        return self._best(draft, self._gains(team, free), self._cells[free].max(axis=1))

    def over_replacement(self, draft: dg.Draft) -> str:
        """The agent who adds most to a lineup whose gaps are filled at replacement level.

        A slot's replacement is the best agent left for it once both sides have their starters.
        The levels are worked out afresh at each turn.
        """
        free, team = self._free(draft), self._cells[self._team(draft)]
        wanted = [slot for rows in teams_of(draft) for slot in _empty(self._cells[list(rows)])]
        starters, _ = linear_sum_assignment(self._cells[free][:, wanted], maximize=True)
        levels = np.delete(self._cells[free], starters, axis=0).max(axis=0, initial=0)
        padded = np.vstack([team, np.diag(levels)])
        return self._best(draft, self._gains(padded, free), self._gains(team, free))

    def _free(self, draft: dg.Draft) -> list[int]:
        return list(map(draft.pool.index, draft.free))

    def _team(self, draft: dg.Draft) -> list[int]:
        return list(teams_of(draft)[draft.to_move == "bob"])

    def _best(self, draft: dg.Draft, merit: Any, tie_break: Any) -> str:
        return draft.free[int(np.lexsort((-tie_break, -merit))[0])]

    def _gains(self, team: Any, agents: Sequence[int]) -> Any:
        """A newcomer takes a slot, at the price of what the team loses by giving it up."""
        return (self._cells[agents] - self._prices(team)).max(axis=1).clip(min=0)

    def _prices(self, team: Any) -> Any:
        slots = range(team.shape[1])
        return _total(team) - np.array([_total(np.delete(team, slot, axis=1)) for slot in slots])

    def _openings(self, team: Any) -> Any:
        """The slots that are empty, or that can be emptied at no cost by moving someone."""
        return self._prices(team) == 0


def _empty(team: Any) -> list[int]:
    rows, slots = linear_sum_assignment(team, maximize=True)
    return sorted(set(range(team.shape[1])) - set(slots[team[rows, slots] > 0].tolist()))


def _total(cells: Any) -> int:
    return int(cells[linear_sum_assignment(cells, maximize=True)].sum())


class Mcts:
    """OpenSpiel's MCTSBot, stopped by the clock, with the help that it needs to draft well.

    Over hundreds of agents it would try each pick about once, so its tree has a shortlist: those
    who would start for either side. Uniform rollouts would leave slots empty, so in ours each pick
    fills a random empty slot with the best agent for it. Scores have no fixed scale, so the
    exploration constant is the spread of rollouts from the position.
    """

    def __init__(self, lineups: Lineups, seconds: float, seed: int) -> None:
        self._lineups, self._seconds = lineups, seconds
        self._random = random.Random(seed)
        self._numpy_random = np.random.RandomState(seed)
        self._best_for_slot = np.argsort(-lineups.cells, axis=0).T.tolist()
        self._queues: list[list[int]] = []
        self.simulations: list[int] = []

    def __call__(self, draft: dg.Draft) -> str:
        free = set(map(draft.pool.index, draft.free))
        self._queues = [[a for a in agents if a in free] for agents in self._best_for_slot]
        game = DraftGame(draft, self._lineups, self._shortlist(draft))
        state = game.new_initial_state()
        spread = statistics.pstdev(self.evaluate(state)[0] for _ in range(30))
        # Its clock starts here, so the shortlist and the constant are free.
        bot = _TimedBot(game, max(spread, 1), 10**9, self, random_state=self._numpy_random)
        root = bot.search(state, self._seconds)
        self.simulations.append(root.explore_count)
        return draft.pool.names[int(root.best_child().action)]

    def evaluate(self, state: DraftState) -> list[int]:
        """The returns of one rollout."""
        picks, slots = list(state.picks), len(self._queues)
        empty = [_empty(self._lineups.cells[team]) for team in state.teams()]
        for gaps in empty:
            self._random.shuffle(gaps)
        for player in state.game.players[len(picks) :]:
            slot = empty[player].pop() if empty[player] else self._random.randrange(slots)
            picks.append(next(agent for agent in self._queues[slot] if agent not in picks))
        return DraftState(state.game, tuple(picks)).returns()

    def prior(self, state: DraftState) -> list[tuple[int, float]]:
        actions = state.legal_actions()
        return [(action, 1 / len(actions)) for action in actions]

    def _shortlist(self, draft: dg.Draft) -> list[int]:
        free = np.array(list(map(draft.pool.index, draft.free)))
        turns, cells = len(draft.turns) - len(draft.history), self._lineups.cells[free]
        copies = max(2, -(-turns // cells.shape[1]))
        chosen, _ = linear_sum_assignment(np.tile(cells, copies), maximize=True)
        return [int(agent) for agent in free[chosen]]


class _OutOfTimeError(Exception):
    pass


class _TimedBot(mcts.MCTSBot):  # type: ignore[misc]
    """The Python bot counts simulations but has no clock, so one is put before each of them."""

    def search(self, state: DraftState, seconds: float) -> Any:
        self._deadline = time.monotonic() + seconds
        try:
            return self.mcts_search(state)
        except _OutOfTimeError as stopped:
            return stopped.args[0]

    def _apply_tree_policy(self, root: Any, state: DraftState) -> Any:
        if root.children and time.monotonic() > self._deadline:
            raise _OutOfTimeError(root)
        return super()._apply_tree_policy(root, state)
