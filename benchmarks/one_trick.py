"""Time and peak memory of the one-trick algorithms, each case in a process of its own.

    python benchmarks/one_trick.py [--quick]

Memory is the whole process's peak, with the input. It needs Linux or macOS.
"""

import argparse
import multiprocessing
import random
import resource
import statistics
import sys
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple, TypeVar

import draftgame as dg
from draftgame.engines.one_trick.task import Task
from draftgame.engines.one_trick.two_tasks import best_play
from draftgame.model.order import ALICE
from draftgame.theory import solve_one_trick

TIME_LIMIT = 60
WIDE = 10**9
Answer = TypeVar("Answer")


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    nodes: int
    proven: bool


def one_trick_rows(agents: int, tasks: int, seed: int, top: int) -> list[list[int]]:
    """Each agent has one random task, and a cell there from 1 to `top`."""
    rng = random.Random(seed)
    rows = [[0] * tasks for _ in range(agents)]
    for row in rows:
        (task,) = rng.sample(range(tasks), 1)
        row[task] = rng.randint(1, top)
    return rows


def two_columns(agents: int, family: str) -> list[list[int]]:
    """Unsorted cells of two tasks. Evenly spaced ones make the scan run to the last agent."""
    rng = random.Random(0)
    if family == "random":
        return [[rng.randint(1, WIDE) for _ in range(agents // 2)] for _ in range(2)]
    return [rng.sample(range(1, agents // 2 + 1), agents // 2) for _ in range(2)]


def two_tasks_in_library(agents: int, family: str) -> Cost:
    first, second = two_columns(agents, family)
    rows = [[cell, 0] for cell in first] + [[0, cell] for cell in second]
    return measure(lambda: effort(dg.solve(dg.Draft(rows))))


def two_tasks_on_lists(agents: int, family: str) -> Cost:
    columns = two_columns(agents, family)

    def work() -> tuple[int, bool]:
        _, line = best_play([Task(sorted(column, reverse=True)) for column in columns], ALICE)
        return len(line), True

    return measure(work)


def programme(agents: int, tasks: int, seed: int, top: int) -> Cost:
    rows = one_trick_rows(agents, tasks, seed, top)
    return measure(lambda: effort(solve_one_trick(dg.Draft(rows), time_limit=TIME_LIMIT)))


def effort(result: dg.Result) -> tuple[int, bool]:
    return result.nodes, result.proven


def measure(work: Callable[[], tuple[int, bool]]) -> Cost:
    started = time.perf_counter()
    nodes, proven = work()
    return Cost(time.perf_counter() - started, peak_megabytes(), nodes, proven)


def peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 2**20


def alone(case: Callable[..., Answer], *arguments: object) -> Answer:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(case, *arguments).result()


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_header(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    print_row(*columns)
    print_row(*["---"] * len(columns))


def two_task_table(size: int) -> None:
    print_header("Two tasks", "through", "cells", "agents", "seconds", "growth", "MB")
    for name, case, sizes in (
        ("`solve(Draft(rows))`", two_tasks_in_library, (size // 10, size)),
        ("sorting and the scan alone", two_tasks_on_lists, (size, size * 10)),
    ):
        for family in ("random", "evenly spaced"):
            costs = [alone(case, agents, family) for agents in sizes]
            growths = "", f"x{costs[1].seconds / costs[0].seconds:.1f}"
            for agents, cost, growth in zip(sizes, costs, growths, strict=True):
                seconds, megabytes = f"{cost.seconds:.2f}", f"{cost.megabytes:.0f}"
                print_row(name, family, f"{agents:,}", seconds, growth, megabytes)


def programme_table(shapes: Iterable[tuple[int, int, int]], seeds: int) -> None:
    print_header(
        f"The dynamic programme, on {seeds} seeds with {TIME_LIMIT} s for each",
        *("agents", "tasks", "cells up to", "proven", "median nodes"),
        *("median seconds", "most seconds", "most MB"),
    )
    for agents, tasks, top in shapes:
        costs = [alone(programme, agents, tasks, seed, top) for seed in range(seeds)]
        seconds, megabytes, nodes, proven = zip(*costs, strict=True)
        print_row(
            *(f"{agents:,}", tasks, f"{top:,}", f"{sum(proven)} of {seeds}"),
            f"{statistics.median(nodes):,.0f}",
            *(f"{statistics.median(seconds):.3f}", f"{max(seconds):.3f}", f"{max(megabytes):.0f}"),
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small sizes, to check that it runs")
    if parser.parse_args().quick:
        two_task_table(10_000)
        programme_table([(1_000, 4, WIDE), (10_000, 4, WIDE), (60, 12, 100)], seeds=2)
        return
    two_task_table(1_000_000)
    tenfold = [(10_000, 4, WIDE), (100_000, 4, WIDE), (60, 12, WIDE), (600, 12, WIDE)]
    many_tasks = [(5 * tasks, tasks, 100) for tasks in (12, 16, 20, 24)]
    programme_table([*tenfold, *many_tasks], seeds=5)


if __name__ == "__main__":
    main()
