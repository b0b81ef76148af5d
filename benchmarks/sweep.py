"""The rate and peak memory of `draftgame batch` as a whole process, at two sizes."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil  # type: ignore[import-untyped]
from contests import print_table

COMMAND = [sys.executable, "-m", "draftgame"]


def measured(*arguments: object) -> tuple[dict[str, Any], float, float, float]:
    """A batch's summary, its seconds, and the peak MB of its parent and of all its processes."""
    started = time.monotonic()
    command = [*COMMAND, "batch", *map(str, arguments), "--json"]
    parent_peak = peak = 0
    with psutil.Popen(command, stdout=subprocess.PIPE) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                sizes = [each.memory_info().rss for each in (process, *process.children())]
                parent_peak, peak = max(parent_peak, sizes[0]), max(peak, sum(sizes))
            time.sleep(0.05)
        seconds = time.monotonic() - started
        return json.load(process.stdout), seconds, parent_peak / 1e6, peak / 1e6


def measure(count: int, shape: list[str], folder: Path) -> list[list[object]]:
    """One row for solving every draft, and one for a rerun that finds them all done."""
    drafts, results = folder / f"drafts-{count}.jsonl", folder / f"results-{count}.jsonl"
    generate = ["generate", *shape, "--count", str(count), "--output", str(drafts)]
    subprocess.run([*COMMAND, *generate], check=True)
    rows: list[list[object]] = []
    for job, resumed in (("solve", 0), ("resume", count)):
        summary, seconds, parent, whole = measured(drafts, "--output", results)
        if (summary["proven"], summary["resumed"]) != (count, resumed):
            sys.exit(f"Expected {count} proven records, but the summary is {summary}.")
        rate = f"{count / seconds:,.0f}"
        rows.append([f"{count:,}", job, f"{seconds:.1f}", rate, f"{parent:.0f}", f"{whole:.0f}"])
    return rows


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("--counts", type=int, nargs="+", default=[100_000, 1_000_000])
    flags.add_argument("--family", default="dense")
    flags.add_argument("--agents", default="8")
    flags.add_argument("--tasks", default="3")
    flags.add_argument("--quick", action="store_true", help="a smoke test, not a measurement")
    options = flags.parse_args()
    shape = [options.family, "--agents", options.agents, "--tasks", options.tasks]
    counts = [200, 2000] if options.quick else sorted(set(options.counts))
    with tempfile.TemporaryDirectory() as folder:
        rows = [row for count in counts for row in measure(count, shape, Path(folder))]
    print_table(["drafts", "job", "seconds", "a second", "parent's MB", "MB with workers"], rows)


if __name__ == "__main__":
    main()
