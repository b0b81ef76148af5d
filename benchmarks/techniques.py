"""What each of the core's techniques is worth, and what a second thread and a small table do."""

import multiprocessing
import resource
import statistics
import sys
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from contests import parser, print_table, prove_within, real_sources

import draftgame as dg
from draftgame.batch.graded import DRAFTS, Graded, drafts_up_to
from draftgame.engines.general.native import Technique

# A search with a technique switched off is stopped at this many times its usual time.
PATIENCE = 20


def solver(threads: int = 1, memory: int = 1024) -> dg.Solver:
    return dg.Solver(threads=threads, memory=memory, engine="native")


def slowdown(results: Sequence[dg.Result], usual: Sequence[dg.Result], measure: str) -> float:
    pairs = zip(results, usual, strict=True)
    return statistics.geometric_mean(getattr(a, measure) / getattr(b, measure) for a, b in pairs)


def cost_without(technique: Technique, drafts: Sequence[dg.Draft]) -> str:
    """Nodes and time, as multiples of the usual. A `+` means that some search was stopped."""
    usual, results = [], []
    for draft in drafts:
        usual.append(before := solver().solve(draft))
        hampered = solver()
        hampered._engines.switched_off = technique
        results.append(after := prove_within(hampered, draft, PATIENCE * before.seconds))
        if after.proven and after.score != before.score:
            raise SystemExit(f"switching off {technique.name} changed a score")
    more = "" if all(result.proven for result in results) else "+"
    return " | ".join(f"x{slowdown(results, usual, of):.2f}{more}" for of in ("nodes", "seconds"))


def switched_off(generated: Sequence[dg.Draft], real: Sequence[dg.Draft]) -> None:
    print_table(
        ["switched off", "generated: nodes", "time", "real: nodes", "time"],
        (
            [
                str(each.name).replace("_", " ").lower(),
                *(cost_without(each, drafts) for drafts in (generated, real)),
            ]
            for each in Technique
        ),
    )


def real_drafts(folder: Path | None) -> list[dg.Draft]:
    """Snake drafts of the pools with positions, with no bench and with a bench of one."""
    pools = [source.pool() for source in real_sources(folder)[:3]]
    return [
        dg.Draft(pool, "snake", picks=len(pool.slots) + bench) for pool in pools for bench in (0, 1)
    ]


def measured(graded: Graded, threads: int, memory: int) -> tuple[dg.Result, float]:
    """The result, and the peak memory of the process in MB."""
    result = solver(threads, memory).solve(graded.draft())
    if result.score != graded.score:
        raise SystemExit(f"wrong score for {graded.title}")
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
    options = parser(__doc__).parse_args()
    quick = options.quick
    # First, because a new process inherits the peak memory of this one.
    threads_and_memory([g for g in DRAFTS if g.grade == ("easy" if quick else "hard")])
    print()
    generated = [graded.draft() for graded in drafts_up_to("easy" if quick else "medium")]
    switched_off(generated, real_drafts(options.pools)[: 1 if quick else None])


if __name__ == "__main__":
    main()
