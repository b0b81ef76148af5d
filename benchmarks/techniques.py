"""What each of the core's techniques is worth, and what a second thread and a small table do."""

import multiprocessing
import resource
import statistics
import sys
from collections import defaultdict
from collections.abc import Sequence

from contests import parser, print_table, prove_within

import draftgame as dg
from draftgame.batch.graded import DRAFTS, Graded, drafts_up_to
from draftgame.engines.native import Technique

# A search with a technique switched off is stopped at this many times its usual time.
PATIENCE = 20


def prove(graded: Graded, solver: dg.Solver, seconds: float | None = None) -> dg.Result:
    result = prove_within(solver, graded.draft(), seconds)
    if result.proven and result.score != graded.score:
        raise SystemExit(f"wrong score for {graded.title}")
    return result


def slowdown(results: Sequence[dg.Result], usual: Sequence[dg.Result], measure: str) -> float:
    pairs = zip(results, usual, strict=True)
    return statistics.geometric_mean(getattr(a, measure) / getattr(b, measure) for a, b in pairs)


def switched_off(drafts: Sequence[Graded]) -> None:
    rows = []
    for technique in Technique:
        usual, results = [], []
        for graded in drafts:
            usual.append(before := prove(graded, dg.Solver(threads=1, engine="native")))
            solver = dg.Solver(threads=1, engine="native")
            solver._switched_off = technique
            results.append(prove(graded, solver, PATIENCE * before.seconds))
        unproven = sum(not result.proven for result in results)
        ratios = [f"x{slowdown(results, usual, measure):.2f}" for measure in ("nodes", "seconds")]
        rows.append([str(technique.name).replace("_", " ").lower(), *ratios, unproven])
    print_table(["switched off", "nodes", "time", f"unproven at x{PATIENCE}"], rows)


def measured(graded: Graded, threads: int, memory: int) -> tuple[dg.Result, float]:
    """The result, and the peak memory of the process in MB."""
    result = prove(graded, dg.Solver(threads=threads, memory=memory, engine="native"))
    unit = 1 if sys.platform == "darwin" else 1024
    return result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 2**20


def threads_and_memory(drafts: Sequence[Graded]) -> None:
    """The settings take turns on each draft, so that a slow spell falls on them all."""
    runs: dict[tuple[int, int], list[tuple[dg.Result, float]]] = defaultdict(list)
    for graded in drafts:
        for setting in ((1, 1024), (2, 1024), (2, 16)):
            with multiprocessing.get_context("spawn").Pool(1) as fresh:
                runs[setting].append(fresh.apply(measured, (graded, *setting)))
    rows, alone = [], [result for result, _ in runs[1, 1024]]
    for (threads, memory), found in runs.items():
        results, peak = [result for result, _ in found], max(peak for _, peak in found)
        seconds = sum(result.seconds for result in results)
        speed = 1 / slowdown(results, alone, "seconds")
        rows.append(
            [threads, f"{memory} MB", f"{seconds:.1f} s", f"x{speed:.2f}", f"{peak:.0f} MB"]
        )
    print_table(["threads", "`--memory`", "total time", "speed", "peak memory"], rows)


def main() -> None:
    quick = parser(__doc__, pools=False).parse_args().quick
    # First, because a new process inherits the peak memory of this one.
    threads_and_memory([g for g in DRAFTS if g.grade == ("easy" if quick else "hard")])
    print()
    switched_off(drafts_up_to("easy" if quick else "medium"))


if __name__ == "__main__":
    main()
