"""How the two-task and breaker algorithms scale, each case in a process of its own.

    python benchmarks/linear.py [--agents N]

A time covers `solve(Draft(rows))` on one thread and reading its whole line. The last column is the
general search on a twentieth of the agents.
"""

import argparse
import random
import time

from one_trick import alone, print_header, print_row

import draftgame as dg

TOP = 10**9
GENERAL_SECONDS = 3


def one_sum(rng: random.Random, tasks: int, total: int) -> list[int]:
    cuts = sorted(rng.randint(0, total) for _ in range(tasks - 1))
    return [end - start for start, end in zip([0, *cuts], [*cuts, total], strict=True)]


def pool_rows(family: str, agents: int, tasks: int) -> list[list[int]]:
    """Agents whose cells have one sum never dominate each other. Even steps make long ladders."""
    rng = random.Random(0)
    if family == "nearly one sum":
        rows = (one_sum(rng, tasks, TOP) for _ in range(agents))
        return [[cell + rng.randint(0, 1000) for cell in row] for row in rows]
    if family == "equal sums, many ties":
        return [one_sum(rng, tasks, 100) for _ in range(agents)]
    if family == "random":
        return [[rng.randint(0, TOP) for _ in range(tasks)] for _ in range(agents)]
    rows = [[agents - place // tasks] * tasks for place in range(agents)]
    for place, row in enumerate(rows):
        row[place % tasks] = TOP + place // tasks
    return rng.sample(rows, agents)


def timed(family: str, agents: int, tasks: int, engine: str) -> tuple[float, int, bool]:
    rows = pool_rows(family, agents, tasks)
    limit = None if engine == "auto" else GENERAL_SECONDS
    started = time.perf_counter()
    result = dg.solve(dg.Draft(rows, breaker=tasks > 2), threads=1, engine=engine, time_limit=limit)
    whole = len(result.line) == agents
    return time.perf_counter() - started, result.nodes, result.proven and whole


def seconds(run: tuple[float, int, bool]) -> str:
    return f"{run[0]:.2f} s" if run[2] else f"not proven in {run[0]:.0f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--agents", type=int, default=100_000, help="and then ten times as many")
    agents = parser.parse_args().agents
    print_header(
        "Proven, with the whole line",
        *("game", "cells", f"{agents:,} agents", "nodes", f"{10 * agents:,} agents", "growth"),
        f"general search, {agents // 20:,} agents",
    )
    for tasks in (2, 3, 5):
        for family in ("nearly one sum", "equal sums, many ties", "even steps", "random"):
            small, large = (alone(timed, family, n, tasks, "auto") for n in (agents, 10 * agents))
            print_row(
                "2 tasks" if tasks == 2 else f"breaker, {tasks} tasks",
                *(family, seconds(small), f"{small[1]:,}", seconds(large)),
                f"x{large[0] / small[0]:.1f}",
                seconds(alone(timed, family, agents // 20, tasks, "native")),
            )


if __name__ == "__main__":
    main()
