"""Searches small pools for a draft whose only optimal first pick tops no task.

With two tasks there is none: some agent that tops a task is always an optimal pick. With three,
a sweep finds them in seconds. Run it again with a larger --count, and it solves only the new pools.
"""

import argparse
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import draftgame as dg

Rows = list[list[int]]


def run(*arguments: object) -> None:
    command = [sys.executable, "-m", "draftgame", *map(str, arguments)]
    if status := subprocess.run(command, check=False).returncode:
        sys.exit(status)


def only_optimal_picks(results: Path) -> dict[int, str]:
    """For each input line whose optimal first pick is unique, that pick."""
    found = {}
    with results.open(encoding="utf-8") as file:
        for record in map(json.loads, file):
            picks = record.get("picks", [])  # The best comes first.
            proven = len(picks) > 1 and all(pick["proven"] for pick in picks)
            if proven and picks[0]["score"] > picks[1]["score"]:
                found[record["input_line"]] = picks[0]["agent"]
    return found


def tops_a_task(rows: Rows, agent: str) -> bool:
    """Whether nobody is better than the agent at some task. A tie for the top counts."""
    row = rows[dg.Pool(rows).index(agent)]
    return any(cell == max(other[task] for other in rows) for task, cell in enumerate(row))


def counterexamples(drafts: Path, results: Path) -> Iterator[Rows]:
    picks = only_optimal_picks(results)
    with drafts.open(encoding="utf-8") as file:
        for number, draft in enumerate(map(json.loads, file), 1):
            if number in picks and not tops_a_task(draft["rows"], picks[number]):
                yield draft["rows"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=5000, help="pools to search")
    parser.add_argument("--agents", type=int, default=7)
    parser.add_argument("--tasks", type=int, default=3)
    parser.add_argument("--folder", type=Path, default=Path(), help="for the drafts and results")
    parser.add_argument("--scheduler", help="the address of a Dask scheduler")
    options = parser.parse_args()

    options.folder.mkdir(parents=True, exist_ok=True)
    shape = f"{options.agents}x{options.tasks}"
    drafts, results = (options.folder / f"{kind}-{shape}.jsonl" for kind in ("drafts", "results"))
    size = ["--agents", options.agents, "--tasks", options.tasks, "--count", options.count]
    run("generate", "dense", *size, "--output", drafts)
    cluster = ["--scheduler", options.scheduler] if options.scheduler else []
    run("batch", drafts, "--values", "--output", results, *cluster)

    found = list(counterexamples(drafts, results))
    print(f"In {len(found):,} of {options.count:,} pools the only optimal pick tops no task.")
    if found:
        print(f"The first: {found[0]}\n\n{dg.analyze(dg.Draft(found[0]))}")


if __name__ == "__main__":
    main()
