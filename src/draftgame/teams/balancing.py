"""Splits a squad as requested, or judges teams that somebody made."""

import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from draftgame.engines.clock import Clock
from draftgame.engines.result import Interrupted
from draftgame.model.errors import InputError
from draftgame.model.names import fold
from draftgame.model.numbers import plain
from draftgame.model.pool import name_index
from draftgame.model.text import counted
from draftgame.teams.aims import Aims, best_lineup, rows_of
from draftgame.teams.answer import Split, names_in, split_of
from draftgame.teams.conflict import refusal
from draftgame.teams.hunt import Hunt, with_grace
from draftgame.teams.problem import NOBODY, members_of, pairs
from draftgame.teams.request import Request, head_counts
from draftgame.teams.reserves import Reserves
from draftgame.teams.squad import Squad
from draftgame.teams.wishes import numbered, rules_of, wishes_of

NO_TEAMS_IN_TIME = "the search ended before it found teams that meet every wish; give it more time"


def split_squad(squad: Squad, request: Request, clock: Clock) -> Split:
    """The fairest teams that the clock allows. Ctrl-C raises `Interrupted`, as in `fair_split`."""
    balancing = _Balancing(squad, request, clock)
    try:
        balancing.run()
    except KeyboardInterrupt:
        if not balancing.has_answer:
            raise
        raise Interrupted(balancing.answer()) from None
    return balancing.answer()


def judge(squad: Squad, teams: Sequence[Sequence[int]], balance: str = "total") -> Split:
    """The totals, lineups and gap of teams of any sizes, given as rows of the pool. Unproven."""
    lineups = [] if squad.counts_everyone else [best_lineup(squad, team) for team in teams]
    return split_of(squad, teams, lineups, balance)


class _Balancing:
    def __init__(self, squad: Squad, request: Request, clock: Clock) -> None:
        self._squad, self._request, self._clock = squad, request, clock
        self._warnings = list(squad.warnings)
        players = len(squad.agents)
        self._teams = teams = request.team_count(players)
        if request.size is not None and players != request.size * teams:
            self._warnings.append(
                f"{players:,} players do not make teams of exactly {request.size:,}, so there are "
                f"{head_counts(players, teams)}; --teams sets their number"
            )
        self._wishes = wishes_of(squad, request, teams, self._warnings)
        self._reserves = Reserves(squad, request, teams, self._wishes)
        self._agents = agents = self._reserves.shortlist
        self._aims = Aims(squad, agents, rules_of(self._wishes, agents, teams), request.balance)
        self._earlier = self._earlier_teams()
        self._hunts: list[Hunt] = []

    @property
    def has_answer(self) -> bool:
        return any(hunt.deal for hunt in self._hunts)

    def run(self) -> None:
        clock, wanted = self._clock, self._request.alternatives
        # The same start as last time would lead straight back to the same teams.
        seed = self._request.seed + (
            zlib.crc32(repr(self._earlier).encode()) if self._earlier else 0
        )
        deals: list[list[int]] = []
        while len(deals) < wanted and (not deals or clock.left):
            problem = self._aims.problem(self._earlier, self._request.seed, deals.copy())
            self._hunts.append(hunt := Hunt(problem, seed=seed + len(deals) * 2**32))
            shares = wanted - len(deals) if deals else min(2, wanted)
            hunt.run(clock.at_most(clock.left / shares))
            if hunt.deal is None:
                break
            deals.append(hunt.deal)
        if not deals and hunt.proven:
            raise refusal(self._wishes, self._agents, self._teams, with_grace(clock))
        if not deals:
            raise InputError(NO_TEAMS_IN_TIME)
        if len(deals) < wanted:
            how = "can be made" if hunt.proven and hunt.deal is None else "could be found in time"
            self._warnings.append(f"only {counted(len(deals), 'different split')} {how}")

    def answer(self) -> Split:
        found = [(hunt.search.shape, self._split(hunt)) for hunt in self._hunts if hunt.deal]
        splits = [split for _, split in sorted(found, key=lambda each: (each[0], each[1].gap))]
        return replace(
            splits[0],
            alternatives=tuple(splits) if self._request.alternatives > 1 else (),
            warnings=(*self._warnings, *self._repeats(splits[0])),
            seconds=self._clock.elapsed,
        )

    def _split(self, hunt: Hunt) -> Split:
        squad, agents = self._squad, self._agents
        team_of = numbered(hunt.deal or (), agents, self._wishes, self._teams)
        players = members_of([team_of[agent] for agent in agents], self._teams)
        members = [rows_of(team, agents) for team in players]
        if self._reserves:
            # The search has not seen everyone, so only a perfect split is proven.
            members = self._reserves.joined(members)
            lineups = list(map(self._reserves.lineup, members))
            split = split_of(squad, members, lineups, self._request.balance)
            is_full = not any(NOBODY in lineup for lineup in lineups)
            return replace(split, proven=is_full and not split.gap and not squad.unrated)
        lineups = []
        if not squad.counts_everyone:
            lineups = [rows_of(hunt.search.lineup(team), agents) for team in players]
        split = split_of(squad, members, lineups, self._request.balance)
        lower = split.gap if hunt.proven else plain(hunt.search.lower * self._aims.unit)
        return replace(split, proven=hunt.proven, lower=lower)

    def _earlier_teams(self) -> list[list[int]]:
        """The players of the earlier teams who are here again."""
        if not self._request.unlike:
            return []
        player = {agent: number for number, agent in enumerate(self._agents)}
        teams = []
        for names in self._request.unlike:
            rows = dict.fromkeys(map(self._row, names))
            teams.append([player[row] for row in rows if row in player])
        if not any(len(team) > 1 for team in teams):
            self._warnings.append(
                "no two teammates of the earlier teams are here, so --unlike did nothing"
            )
            return []
        return teams

    @cached_property
    def _folded(self) -> dict[str, int]:
        return {fold(name) or name: row for row, name in enumerate(self._squad.pool.names)}

    def _row(self, name: str) -> int:
        index = name_index(self._squad.pool)
        return index.as_written.get(name, self._folded.get(fold(name), NOBODY))

    def _repeats(self, split: Split) -> list[str]:
        if not self._earlier:
            return []
        earlier = [{self._agents[player] for player in team} for team in self._earlier]
        now = {self._row(name): key for key, team in split.teams.items() for name in names_in(team)}
        again = sum(
            pairs(count) for team in earlier for count in Counter(map(now.get, team)).values()
        )
        before = sum(pairs(len(team)) for team in earlier)
        if again == before:
            return [
                "the earlier teammates are together again, as no other teams found are as fair; "
                "--alternatives shows the next fairest"
            ]
        return [f"of the {before:,} pairs of earlier teammates, {again:,} are together again"]
