"""A draft as an OpenSpiel game, for picks under the default rules. It uses none of our engines."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import pyspiel  # type: ignore[import-not-found]
from scipy.optimize import linear_sum_assignment  # type: ignore[import-untyped]

import draftgame as dg

_GAME_TYPE = pyspiel.GameType(
    short_name="draft",
    long_name="Two-sided draft",
    dynamics=pyspiel.GameType.Dynamics.SEQUENTIAL,
    chance_mode=pyspiel.GameType.ChanceMode.DETERMINISTIC,
    information=pyspiel.GameType.Information.PERFECT_INFORMATION,
    utility=pyspiel.GameType.Utility.ZERO_SUM,
    reward_model=pyspiel.GameType.RewardModel.TERMINAL,
    max_num_players=2,
    min_num_players=2,
    provides_information_state_string=False,
    provides_information_state_tensor=False,
    provides_observation_string=False,
    provides_observation_tensor=False,
)


class Lineups:
    """Best lineups by SciPy, remembered for each team. Cells are multiplied by `scale`."""

    def __init__(self, pool: dg.Pool) -> None:
        cells = [[Fraction(max(cell or 0, 0)) for cell in row] for row in pool.rows]
        self.scale = math.lcm(*{cell.denominator for row in cells for cell in row})
        self.cells = np.array([[int(cell * self.scale) for cell in row] for row in cells])
        self._totals: dict[frozenset[int], int] = {}

    def total(self, team: Sequence[int]) -> int:
        key = frozenset(team)
        if key not in self._totals:
            cells = self.cells[list(team)]
            self._totals[key] = int(cells[linear_sum_assignment(cells, maximize=True)].sum())
        return self._totals[key]


def teams_of(draft: dg.Draft) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The rows that Alice and Bob have picked."""
    alice, bob = (
        tuple(draft.pool.index(move.agent) for move in draft.history if move.side == side)
        for side in ("alice", "bob")
    )
    return alice, bob


class DraftGame(pyspiel.Game):  # type: ignore[misc]
    """The rest of a draft. An action is an agent's row, and player 0 is Alice.

    The actions are `agents`, by default every free one, the strongest first: that order is what
    suits alpha-beta best.
    """

    def __init__(self, draft: dg.Draft, lineups: Lineups, agents: Sequence[int] = ()) -> None:
        self.lineups = lineups
        self.players = [int(turn.side == "bob") for turn in draft.turns[len(draft.history) :]]
        self.teams = teams_of(draft)
        best = lineups.cells.max(axis=1)
        free = agents or map(draft.pool.index, draft.free)
        self.agents = sorted(free, key=lambda agent: -best[agent])
        reach = float(lineups.cells.max(axis=0).sum())
        info = pyspiel.GameInfo(
            num_distinct_actions=len(draft.pool),
            max_chance_outcomes=0,
            num_players=2,
            min_utility=-reach,
            max_utility=reach,
            utility_sum=0.0,
            max_game_length=len(self.players),
        )
        super().__init__(_GAME_TYPE, info, {})

    def new_initial_state(self) -> "DraftState":
        return DraftState(self, ())


class DraftState(pyspiel.State):  # type: ignore[misc]
    """It overrides the methods that go through C++ and back, which would slow the searches."""

    def __init__(self, game: DraftGame, picks: tuple[int, ...]) -> None:
        super().__init__(game)
        self.game, self.picks = game, picks

    def clone(self) -> "DraftState":
        return DraftState(self.game, self.picks)

    def current_player(self) -> Any:
        return (
            pyspiel.PlayerId.TERMINAL if self.is_terminal() else self.game.players[len(self.picks)]
        )

    def legal_actions(self, player: int | None = None) -> list[int]:
        return [agent for agent in self.game.agents if agent not in self.picks]

    def apply_action(self, action: int) -> None:
        self.picks += (int(action),)

    def is_terminal(self) -> bool:
        return len(self.picks) == len(self.game.players)

    def is_chance_node(self) -> bool:
        return False

    def teams(self) -> list[list[int]]:
        teams = [list(team) for team in self.game.teams]
        for player, agent in zip(self.game.players, self.picks, strict=False):
            teams[player].append(agent)
        return teams

    def returns(self) -> list[int]:
        alice, bob = map(self.game.lineups.total, self.teams())
        return [alice - bob, bob - alice]

    def player_return(self, player: int) -> int:
        return self.returns()[player]
