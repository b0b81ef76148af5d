"""How good a pick is with a tenth of the time that its proof needs.

A position is kept if one thread proves it within a window of time, and the next one grows or
shrinks to hit that window. Nothing else decides what is kept. A fresh solver then gets a tenth of
the proof's time, and its pick is valued exactly, so any pick that ties with the best is optimal.
"""

import math
import random
import statistics
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple

from contests import (
    Source,
    generated_sources,
    parser,
    print_table,
    prove_within,
    real_sources,
    run_jobs,
    strongest,
)
from scipy import stats  # type: ignore[import-untyped]

import draftgame as dg

GENERATED_TASKS = 14
FIRST_SIZE = 4
MOST_MISSES_IN_A_ROW = 25


class Series(NamedTuple):
    """Positions from one source, at one stage of the draft."""

    source: Source
    stage: str
    positions: int
    window: tuple[float, float]
    seed: int


class Trial(NamedTuple):
    """`share` is the loss as a percentage of a lineup's total."""

    loss: float
    share: float
    proof_seconds: float
    hurried_seconds: float


def position(series: Series, size: int, chance: random.Random) -> dg.Draft:
    """A draft with about `size` picks a side to come. Past the lineup's end they fill a bench."""
    source = series.source
    played = 0 if series.stage == "opening" else chance.randint(2, 5)
    picks = size + played // 2
    pool = source.pool(picks, agents=3 * picks, seed=chance.randrange(10**9))
    left_out = chance.sample(range(len(pool)), len(pool) // 5) if source.is_real else []
    order = chance.choice(["snake", "alternate"])
    draft = dg.Draft(pool, order, picks=picks, exclude=left_out)
    for _ in range(played):
        draft = draft.pick(chance.choice(strongest(draft, 5)))
    return draft


def attempt_proof(draft: dg.Draft, longest: float) -> tuple[dg.Result, float]:
    started = time.monotonic()
    result = prove_within(dg.Solver(threads=1), draft, longest)
    return result, time.monotonic() - started


def trial(proof: dg.Result, proof_seconds: float) -> Trial:
    draft = proof.draft
    started = time.monotonic()
    hurried = dg.solve(draft, threads=1, time_limit=proof_seconds / 10)
    seconds = time.monotonic() - started
    loss = 0.0
    if hurried.pick != proof.pick:
        after = dg.solve(draft.pick(str(hurried.pick)), threads=1)
        loss = abs(float(after.score) - float(proof.score))
    total = statistics.fmean(float(team.total) for team in proof.teams.values())
    return Trial(loss, 100 * loss / total, proof_seconds, seconds)


def run_series(series: Series) -> list[Trial]:
    chance = random.Random(f"{series.source.title} {series.stage} {series.seed}")
    (shortest, longest), size, misses = series.window, FIRST_SIZE, 0
    trials: list[Trial] = []
    while len(trials) < series.positions and misses < MOST_MISSES_IN_A_ROW:
        proof, seconds = attempt_proof(position(series, size, chance), longest)
        kept = proof.proven and seconds >= shortest
        trials += [trial(proof, seconds)] if kept else []
        misses = 0 if kept else misses + 1
        # It aims low in the window, because a proof that is too quick wastes the least time.
        if seconds < shortest:
            size += 1
        elif seconds > math.sqrt(shortest * longest):
            size = max(2, size - 1)
    return trials


def row(title: str, trials: Sequence[Trial], *, one_pool: bool = False) -> list[object]:
    optimal = sum(not each.loss for each in trials)
    interval = stats.binomtest(optimal, len(trials)).proportion_ci(method="wilson")
    return [
        title,
        len(trials),
        f"{optimal / len(trials):.1%} ({interval.low:.0%} to {interval.high:.0%})",
        f"{statistics.fmean(each.loss for each in trials):.2f}" if one_pool else "",
        f"{statistics.fmean(each.share for each in trials):.3f}%",
        f"{statistics.median(each.proof_seconds for each in trials):.2f} s",
        f"{statistics.fmean(each.hurried_seconds / each.proof_seconds for each in trials):.1%}",
    ]


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("--positions", type=int, default=200, help="at least this many")
    flags.add_argument("--shortest", type=float, default=0.1, help="seconds for a proof")
    flags.add_argument("--longest", type=float, default=2.0, help="seconds for a proof")
    flags.add_argument("--seed", type=int, default=0)
    flags.add_argument("--only", nargs="+", metavar="TITLE", help="keep these pools alone")
    options = flags.parse_args()
    sources = real_sources(options.pools) + generated_sources(GENERATED_TASKS)
    sources = [each for each in sources if not options.only or each.title in options.only]
    stages = ("opening", "mid-draft")
    wanted = 1 if options.quick else options.positions
    # Some to spare, since a pool can be too easy at every size to give its share.
    count = math.ceil(1.15 * wanted / (len(sources) * len(stages)))
    window = (0.01, 0.2) if options.quick else (options.shortest, options.longest)
    plan = [Series(s, stage, count, window, options.seed) for s in sources for stage in stages]
    done = list(zip(plan, run_jobs(run_series, plan, options.jobs), strict=True))

    def trials(title: str) -> list[Trial]:
        return [t for s, found in done for t in found if title in (s.source.title, s.stage, "all")]

    rows = [row(s.title, trials(s.title), one_pool=True) for s in sources if trials(s.title)]
    rows += [row(title, trials(title)) for title in (*stages, "all") if trials(title)]
    header = ["positions", "count", "optimal (95% interval)", "mean loss", "as a share of a lineup"]
    print_table([*header, "median proof", "time really used"], rows)
    if len(trials("all")) < wanted:
        sys.exit(f"Fewer than {wanted} positions fell in the window; widen it.")


if __name__ == "__main__":
    main()
