"""What this machine offers the engines: its cores, and the native kernels that it can load."""

import importlib
import math
import os
import warnings
from contextlib import suppress
from functools import cache
from numbers import Integral
from pathlib import Path
from typing import Any

from draftgame.model.errors import InputError, quoted

MAX_THREADS = 1024
_FIX = "reinstall draftgame for this Python"


class MissingKernelError(InputError):
    """A native module cannot be imported."""


def kernel(name: str) -> Any:
    """A native module, such as `_core`, for a job that has no search in Python."""
    try:
        return importlib.import_module(f"draftgame.{name}")
    except ImportError as error:
        raise MissingKernelError(
            f"the native module {name} cannot be loaded ({quoted(error, 200)}); {_FIX}"
        ) from None


@cache
def optional_kernel(name: str) -> Any:
    """A native module, or else `None` and one warning that Python's slower search stands in."""
    try:
        return kernel(name)
    except MissingKernelError as error:
        warnings.warn(f"{error}. Until then the search is much slower.", RuntimeWarning, 2)
        return None


def checked_threads(threads: int | None) -> int:
    """The threads that a user asked for: by default, one for each core."""
    if threads is None:
        return core_count()
    if not isinstance(threads, int | Integral) or not 1 <= threads <= MAX_THREADS:
        raise InputError(
            f"threads is a whole number from 1 to {MAX_THREADS}, not {quoted(threads)}"
        )
    return int(threads)


def core_count() -> int:
    """The cores that this process may use, within a container's quota."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(allowed or 1, cpu_quota())


@cache
def cpu_quota(root: Path = Path("/")) -> int:
    """The fewest cores that the process's control group or one above it allows, rounded up."""
    quotas = [MAX_THREADS]
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                group = Path(path.lstrip("/"))
                mount = root / "sys/fs/cgroup" / controllers
                quotas += (_quota(mount / folder) for folder in (group, *group.parents))
    return min(quotas)


def _quota(group: Path) -> int:
    for files in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):  # Versions 2 and 1.
        with suppress(OSError, ValueError):  # No limit is `max`, or -1.
            quota, period = map(int, " ".join((group / f).read_text() for f in files).split())
            if quota > 0 and period > 0:
                return math.ceil(quota / period)
    return MAX_THREADS
