"""`solve`, `analyze`, and the `Solver` that keeps its work between them."""

import threading
from collections.abc import Callable

from draftgame.engines.clock import Clock
from draftgame.engines.result import PickValue, Ranking, Result, valuation
from draftgame.model.draft import NO_SLOT, Draft, Step


class Solver:
    def __init__(
        self, *, threads: int | None = None, memory: int = 1024, engine: str = "auto"
    ) -> None:
        self._memo: dict[object, tuple[int, tuple[Step, ...]]] = {}

    def _options(self, draft: Draft, agent: int) -> list[Step]:
        turn = draft.turn
        assert turn
        steps = [(agent, NO_SLOT)]
        if draft.rules.commit and turn.action == "pick" and draft._fields(turn.side):
            row = draft._weights.rows[agent]
            steps[:0] = [
                (agent, s) for s, w in enumerate(row) if w and s not in draft._lineups[turn.side]
            ]
        return steps

    def _best(self, draft: Draft, clock: Clock) -> tuple[int, tuple[Step, ...]]:
        if draft.is_over:
            return draft._value, ()
        key = (id(draft.pool), draft.rules, draft._gone, *map(frozenset, draft._owned.values()))
        if key not in self._memo:
            sign, found = (1 if draft.to_move == "alice" else -1), []
            for agent in sorted(draft._free, key=lambda a: -max(draft._weights.rows[a])):
                for step in self._options(draft, agent):
                    if not found or clock.left:
                        value, line = self._best(draft._after([step]), clock)
                        found.append((value, (step, *line)))
            self._memo[key] = max(found, key=lambda item: sign * item[0])
        return self._memo[key]

    def solve(
        self,
        draft: Draft,
        *,
        time_limit: float | None = None,
        progress: Callable[[Result], None] | None = None,
        stop: threading.Event | None = None,
    ) -> Result:
        self._memo = {}
        clock = Clock(time_limit, stop)
        value, line = self._best(draft, clock)
        slack = 0 if clock.left else 2 * sum(map(max, zip(*draft._weights.rows, strict=True)))
        result = Result(
            draft=draft,
            proven=not slack,
            engine="python",
            nodes=len(self._memo),
            seconds=clock.elapsed,
            _steps=line,
            **valuation(draft, value, value - slack, value + slack)._asdict(),
        )
        if progress:
            progress(result)
        return result

    def analyze(
        self,
        draft: Draft,
        *,
        time_limit: float | None = None,
        progress: Callable[[Ranking], None] | None = None,
        stop: threading.Event | None = None,
        agents: object = None,
    ) -> Ranking:
        self._memo = {}
        clock = Clock(time_limit, stop)
        sign, picks = (1 if draft.to_move == "alice" else -1), []
        wanted = draft._free if agents is None else list(map(draft.pool.index, agents))
        for agent in [] if draft.is_over else wanted:
            value, step = max(
                (
                    (
                        self._best(draft._after([s]), clock)[0]
                        if clock.left
                        else draft._after([s])._value,
                        s,
                    )
                    for s in self._options(draft, agent)
                ),
                key=lambda item: sign * item[0],
            )
            slack = 0 if clock.left else 10**6
            move = draft._move(draft.turn, step)
            picks.append(
                PickValue(
                    agent=move.agent,
                    slot=move.slot,
                    proven=not slack,
                    **valuation(draft, value, value - slack, value + slack)._asdict(),
                )
            )
        picks.sort(key=lambda pick: pick._outcome, reverse=sign > 0)
        ranking = Ranking(
            draft=draft,
            picks=tuple(picks),
            engine="python",
            nodes=len(self._memo),
            seconds=clock.elapsed,
        )
        if progress:
            progress(ranking)
        return ranking


def solve(
    draft, *, time_limit=None, threads=None, memory=1024, engine="auto", progress=None, stop=None
) -> Result:
    return Solver(threads=threads, memory=memory, engine=engine).solve(
        draft, time_limit=time_limit, progress=progress, stop=stop
    )


def analyze(
    draft,
    *,
    time_limit=None,
    threads=None,
    memory=1024,
    engine="auto",
    progress=None,
    stop=None,
    agents=None,
) -> Ranking:
    return Solver(threads=threads, memory=memory, engine=engine).analyze(
        draft, time_limit=time_limit, progress=progress, stop=stop, agents=agents
    )
