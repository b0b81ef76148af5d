"""The link to a Dask scheduler, and its workers as the workers of a sweep."""

import logging
import pkgutil
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, Generic, TypeVar

from draftgame import __version__
from draftgame.batch.records import Line, Settings, Solved, solve_chunk
from draftgame.model.errors import InputError, quoted

CONNECT_SECONDS = 10
_CENSUS_SECONDS = 1

_Job = TypeVar("_Job")


class Cluster(Generic[_Job]):
    """Runs functions on a scheduler's workers. Dask reruns whatever a lost worker held."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "--scheduler needs Dask; install it with: pip install 'dask[distributed]'"
            ) from None
        if not address.strip():
            raise InputError("the scheduler's address is empty; write one like tcp://host:8786")
        # Each failure gets one message from here, in place of Dask's tracebacks.
        for name in ("distributed", "distributed.client"):
            logging.getLogger(name).setLevel(logging.CRITICAL + 1)
        self._dask: Any = distributed
        self._address = address
        self.jobs: dict[Any, _Job] = {}
        self._ended: SimpleQueue[Any] = SimpleQueue()
        self._checked: set[str] = set()
        self._threads, self._counted = 0, -float("inf")
        try:
            self.client = self._dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(
                f"cannot reach a Dask scheduler at {quoted(address)} ({_reason(error)}); start "
                "one with 'dask scheduler', and give the address that it prints"
            ) from None

    @property
    def threads(self) -> int:
        """How many tasks can run at once. Workers come and go."""
        if time.monotonic() - self._counted > (_CENSUS_SECONDS if self._threads else 0.1):
            self.check_workers()
        return self._threads

    def check_workers(self) -> None:
        """Counts the workers, and refuses a new one that lacks this version of draftgame."""
        workers = self._ask(self.client.nthreads)
        self._check_versions([worker for worker in workers if worker not in self._checked])
        self._threads, self._counted = sum(workers.values()), time.monotonic()

    def submit(self, job: _Job, function: Callable[..., object], *args: Any, **where: Any) -> None:
        """Starts `function(*args)`. `collect` gives `job` back with its result."""
        call = (_run_if_same_version, __version__, function, *args)
        future = self._ask(lambda: self.client.submit(*call, pure=False, **where))
        self.jobs[future] = job
        future.add_done_callback(self._ended.put)

    def collect(self, patience: float) -> list[tuple[_Job, Any]]:
        """The jobs that have ended, each with its result, or `None` if it killed its workers."""
        futures = []
        with suppress(Empty):
            futures.append(self._ended.get(timeout=patience))
            while True:
                futures.append(self._ended.get_nowait())
        if self.client.status != "running":
            raise self._lost()
        ended = []
        for future in futures:
            try:
                # The wait is for a result that died with its worker, and is being made again.
                result = future.result(timeout=_CENSUS_SECONDS)
            except TimeoutError:
                self._ended.put(future)
                continue
            except self._dask.KilledWorker:
                result = None
            except InputError:
                raise
            except (self._dask.CancelledError, OSError):
                raise self._lost() from None
            except Exception as error:
                raise InputError(f"the cluster failed ({_reason(error)}); {_install()}") from None
            ended.append((self.jobs.pop(future), result))
            future.release()
        return ended

    def close(self) -> None:
        """Leaves the cluster running, and has it forget our tasks."""
        with suppress(OSError):
            self.client.close(timeout=2)

    def _check_versions(self, workers: list[str]) -> None:
        """Asks through the standard library, as a worker that cannot load a task never ends it."""
        if not workers:
            return
        question = pkgutil.resolve_name, "draftgame:__version__"
        answers = self._ask(lambda: self.client.run(*question, workers=workers, on_error="return"))
        for worker, version in answers.items():
            if isinstance(version, OSError):  # It has just left.
                continue
            if version != __version__:
                found = f"draftgame {version}" if isinstance(version, str) else "no draftgame"
                raise InputError(f"the worker at {quoted(worker)} has {found}; {_install()}")
            self._checked.add(worker)

    def _ask(self, request: Callable[[], Any]) -> Any:
        if self.client.status != "running":
            raise self._lost()
        try:
            return request()
        except (OSError, RuntimeError, self._dask.CancelledError):
            raise self._lost() from None

    def _lost(self) -> InputError:
        return InputError(f"lost the scheduler at {quoted(self._address)}; rerun when it is back")


class ClusterWorkers:
    """Two chunks for each thread, so that one is at hand when the other ends."""

    def __init__(self, address: str, settings: Settings) -> None:
        self.cluster: Cluster[list[Line]] = Cluster(address)
        self._settings = settings

    @property
    def room(self) -> int:
        return 2 * self.cluster.threads - len(self.cluster.jobs)

    def submit(self, lines: list[Line]) -> None:
        self.cluster.submit(lines, solve_chunk, Opaque(lines), self._settings)

    def collect(self, patience: float) -> list[tuple[list[Line], Solved | None]]:
        return self.cluster.collect(patience)

    def close(self) -> None:
        self.cluster.close()


class Opaque:
    """An argument that Dask will not search, item by item, for other tasks' results."""

    def __init__(self, value: object) -> None:
        self.value = value


def _run_if_same_version(version: str, function: Callable[..., object], *args: object) -> object:
    if version != __version__:
        raise InputError(f"a worker has draftgame {__version__}; install {version} for every one")
    return function(*(arg.value if isinstance(arg, Opaque) else arg for arg in args))


def _install() -> str:
    return f"install {__version__} of draftgame for the scheduler and every worker"


def _reason(error: BaseException) -> str:
    return (str(error).strip() or type(error).__name__).splitlines()[0][:200]
