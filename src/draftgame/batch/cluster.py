"""One hard position's picks, spread over the workers of a Dask cluster."""

import math
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from typing import Any, NamedTuple

from draftgame.batch.scheduler import Cluster, Opaque
from draftgame.engines.result import Interrupted, PickValue, Ranking, best_first
from draftgame.engines.solver import Solver, analyze
from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError

_FIRST_SPELL_SECONDS = 0.5
_GRACE_SECONDS = 0.5
_POLL_SECONDS = 0.05
_SECONDS_BETWEEN_REPORTS = 0.2


def analyze_on_cluster(
    draft: Draft,
    address: str,
    *,
    time_limit: float | None = None,
    memory: int = 1024,
    engine: str = "auto",
    progress: Callable[[Ranking], object] | None = None,
    stop: threading.Event | None = None,
) -> Ranking:
    """As `analyze`, with one search on each worker thread. Time counts from the connection."""
    unsearched = analyze(draft, time_limit=0, threads=1, memory=memory, engine=engine)
    with closing(Cluster[_Group](address)) as cluster:
        spread = _Spread(unsearched, cluster, math.inf if time_limit is None else time_limit)
        # A task's result, unlike scattered data, is made again if its worker is lost.
        cluster.check_workers()
        position = cluster.client.submit(_Position, draft, memory, engine, pure=False)
        reported = time.monotonic()
        try:
            while spread.step(position) and not (stop and stop.is_set()):
                if progress and time.monotonic() - reported > _SECONDS_BETWEEN_REPORTS:
                    progress(spread.ranking())
                    reported = time.monotonic()
        except KeyboardInterrupt:
            raise Interrupted(spread.ranking()) from None
        return spread.ranking()


class _Group(NamedTuple):
    """Picks that one search values together, and the worker whose table knows them."""

    agents: list[str]
    worker: str | None = None


class _Spread:
    """Each thread works on a group of picks for a spell, and then reports.

    A group that is not proven goes back to the same worker, less a half for each idle thread.
    Spells grow with the time spent, so a proof ends even if no table survives between them.
    """

    def __init__(self, unsearched: Ranking, cluster: Cluster[_Group], limit: float) -> None:
        self._so_far, self._cluster, self._limit = unsearched, cluster, limit
        self._picks = {pick.agent: pick for pick in unsearched}
        draft = unsearched.draft
        self._waiting: deque[_Group] = deque()
        rows = position_of(draft).rows
        strength = {name: max(rows[draft.pool.index(name)]) for name in self._picks}
        self._queue(sorted(self._picks, key=strength.__getitem__, reverse=True), None)
        self._started = time.monotonic()
        self._spell = _FIRST_SPELL_SECONDS
        self._ever_submitted = False

    @property
    def _elapsed(self) -> float:
        return time.monotonic() - self._started

    def ranking(self) -> Ranking:
        draft = self._so_far.draft
        in_pool_order = sorted(self._picks.values(), key=lambda pick: draft.pool.index(pick.agent))
        return replace(self._so_far, picks=best_first(draft, in_pool_order), seconds=self._elapsed)

    def step(self, position: Any) -> bool:
        """Deals out what is waiting and takes in what is done. False when it is time to end."""
        cluster, left = self._cluster, self._limit - self._elapsed
        # A last sliver of time would only replace good estimates with hasty ones.
        if self._waiting and (left > self._spell / 4 or not self._ever_submitted):
            self._deal(position, max(0.0, left))
        if not cluster.jobs and (left <= 0 or not self._waiting):
            if self._waiting and not self._ever_submitted:
                raise InputError("the scheduler has no workers; start some with 'dask worker'")
            return False
        for group, report in cluster.collect(_POLL_SECONDS):
            if report is None:
                raise InputError("the search keeps killing its workers; lower --memory")
            worker, ranking = report
            self._merge(*ranking)
            self._queue(group.agents, worker)
        return left > -_GRACE_SECONDS

    def _queue(self, agents: list[str], worker: str | None) -> None:
        if unproven := [agent for agent in agents if not self._picks[agent].proven]:
            self._waiting.append(_Group(unproven, worker))

    def _deal(self, position: Any, left: float) -> None:
        idle, waiting = self._cluster.threads - len(self._cluster.jobs), self._waiting
        while len(waiting) < idle:
            largest = max(waiting, key=lambda group: len(group.agents))
            if len(largest.agents) == 1:
                break
            waiting.remove(largest)
            waiting += _Group(largest.agents[::2], largest.worker), _Group(largest.agents[1::2])
        for _ in range(min(idle, len(waiting))):
            self._spell = max(_FIRST_SPELL_SECONDS, self._elapsed / 2)
            seconds = left if left < 2 * self._spell else self._spell
            group = waiting.popleft()
            where = {"workers": [group.worker], "allow_other_workers": True} if group.worker else {}
            self._cluster.submit(group, _value, position, Opaque(group.agents), seconds, **where)
            self._ever_submitted = True

    def _merge(self, picks: tuple[PickValue, ...], engine: str, nodes: int) -> None:
        for pick in picks:
            self._picks[pick.agent] = _combined(self._picks[pick.agent], pick)
        self._so_far = replace(self._so_far, engine=engine, nodes=self._so_far.nodes + nodes)


def _combined(old: PickValue, new: PickValue) -> PickValue:
    """The newer estimate, within both pairs of bounds: each pair is guaranteed."""
    if new.proven or old.lower is None or old.upper is None:
        return new
    if new.lower is None or new.upper is None:
        return old
    lower, upper = max(old.lower, new.lower), min(old.upper, new.upper)
    return replace(new, lower=lower, upper=upper, score=min(max(new.score, lower), upper))


class _Position:
    """A draft on a worker, with solvers whose tables last as long as the analysis does."""

    def __init__(self, draft: Draft, memory: int, engine: str) -> None:
        self.draft, self.memory, self.engine = draft, memory, engine
        self.idle_solvers: deque[Solver] = deque()

    def __reduce__(self) -> tuple[Any, ...]:
        return _Position, (self.draft, self.memory, self.engine)


def _value(
    position: _Position, agents: list[str], seconds: float
) -> tuple[str, tuple[tuple[PickValue, ...], str, int]]:
    """Runs on a worker. Dask cannot end a running task, so this one watches for being dropped."""
    from distributed import get_worker

    worker: Any = get_worker()
    task, stop = worker.state.tasks.get(worker.get_current_task()), threading.Event()

    def stop_if_dropped(_: Ranking) -> None:
        if task is None or task.state in ("cancelled", "released", "forgotten"):
            stop.set()

    try:
        solver = position.idle_solvers.pop()
    except IndexError:
        solver = Solver(threads=1, memory=position.memory, engine=position.engine)
    ranking = solver.analyze(
        position.draft, time_limit=seconds, agents=agents, progress=stop_if_dropped, stop=stop
    )
    position.idle_solvers.append(solver)
    return worker.address, (ranking.picks, ranking.engine, ranking.nodes)
