"""Proof time against agents and tasks: a plot, and the sizes proven in a second and in a minute.

Each series grows until its median draft is not proven within the limit.
"""

import math
import statistics
from collections.abc import Iterable
from pathlib import Path

from contests import parser, print_table, prove_within

import draftgame as dg
from draftgame.batch.families import generate_rows

SEEDS = 3
PLOTTED_AGENTS = (10, 14, 18, 25, 40, 60, 100, 250, 1000)
PLOTTED_TASKS = (3, 4, 5, 6)
PLOT_SECONDS = 5
# A family, its agents for each task, and its order. A snake has one pick for each task.
SERIES = (
    ("dense", 2, "alternate"),
    ("dense", 10, "alternate"),
    ("dense", 10, "snake"),
    ("two-trick", 4, "alternate"),
)


def median_seconds(family: str, agents: int, tasks: int, order: str, limit: float) -> float:
    times: list[float] = []
    for seed in range(SEEDS):
        rows = generate_rows(family, agents, tasks, seed)
        draft = dg.Draft(rows, order, picks=tasks if order == "snake" else "all")
        result = prove_within(dg.Solver(), draft, limit)
        times.append(result.seconds if result.proven else math.inf)
        if times.count(math.inf) > SEEDS // 2:
            return math.inf
    return statistics.median(times)


def largest_proven(family: str, per_task: int, order: str, limit: float) -> list[str]:
    """The last size before one takes over a second, and the last before one is over the limit."""
    within = {1.0: "none", limit: "none"}
    slowest, tasks = 0.0, 3
    while slowest <= limit:
        slowest = max(slowest, median_seconds(family, per_task * tasks, tasks, order, limit))
        within |= {bound: f"{per_task * tasks} x {tasks}" for bound in within if slowest <= bound}
        tasks += 1 + tasks // 12
    return [within[1.0], within[limit]]


def plot(path: Path, agents: Iterable[int], limit: float) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.6), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    for panel, order in zip(panels, ("alternate", "snake"), strict=True):
        for tasks in PLOTTED_TASKS:
            times = {count: median_seconds("dense", count, tasks, order, limit) for count in agents}
            panel.plot(list(times), list(times.values()), marker="o", label=f"{tasks} tasks")
        title = "snake, one pick for each task" if order == "snake" else "alternate, whole pool"
        panel.set(xscale="log", yscale="log", xlabel="agents", title=title)
        panel.grid(alpha=0.3)
    panels[0].set(ylabel="seconds to prove a dense pool")
    panels[0].legend()
    figure.savefig(path, dpi=110)


def main() -> None:
    flags = parser(__doc__, pools=False)
    flags.add_argument("--plot", type=Path, help="draw the plot into this file, and no table")
    options = flags.parse_args()
    if options.plot:
        plot(options.plot, PLOTTED_AGENTS[:3] if options.quick else PLOTTED_AGENTS, PLOT_SECONDS)
        return
    limit = 1.0 if options.quick else 60.0
    rows = (
        [family, order, *largest_proven(family, n, order, limit)] for family, n, order in SERIES
    )
    print_table(["family", "order", "in a second", f"in {limit:.0f} s"], rows)


if __name__ == "__main__":
    main()
