"""Our solve against OpenSpiel's alpha_beta_search on the same drafts, with one thread each.

OpenSpiel searches a Python game whose lineups come from SciPy and are cached, and which offers the
strongest agents first. The script fails if any two scores differ.
"""

import statistics
import sys
import time
from fractions import Fraction

from contests import (
    Source,
    generated_sources,
    parser,
    print_table,
    real_sources,
    run_jobs,
    strongest,
)
from open_spiel.python.algorithms.minimax import alpha_beta_search  # type: ignore[import-untyped]
from spiel_game import DraftGame, Lineups

import draftgame as dg

OUR_REPEATS = 5


def small_draft(source: Source, agents: int, tasks: int) -> dg.Draft:
    """A real pool is cut down to its strongest agents."""
    pool = source.pool(tasks, agents=agents)
    if not source.is_real:
        return dg.Draft(pool)
    return dg.Draft(
        {name: pool.rows[pool.index(name)] for name in strongest(dg.Draft(pool), agents)}
    )


def race(case: tuple[Source, int, int]) -> tuple[Fraction, Fraction, float, float]:
    """Our score and OpenSpiel's, then our seconds and OpenSpiel's."""
    draft, ours = small_draft(*case), []
    for _ in range(OUR_REPEATS):
        started = time.perf_counter()
        result = dg.solve(draft, threads=1)
        ours.append(time.perf_counter() - started)
    game = DraftGame(draft, Lineups(draft.pool))
    started = time.perf_counter()
    value, _ = alpha_beta_search(game, maximum_depth=len(draft.turns), maximizing_player_id=0)
    theirs = time.perf_counter() - started
    their_score = Fraction(value, game.lineups.scale)
    return Fraction(result.score), their_score, statistics.median(ours), theirs


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("--agents", type=int, nargs="+", default=[12], help="pool sizes")
    flags.add_argument("--tasks", type=int, default=5)
    options = flags.parse_args()
    sources = generated_sources(options.tasks) + real_sources(options.pools)
    sizes = [7] if options.quick else options.agents
    cases = [(source, agents, options.tasks) for agents in sizes for source in sources]
    results = run_jobs(race, cases, options.jobs)
    print_table(
        ["pool", "agents x tasks", "our score", "OpenSpiel's", "our time", "OpenSpiel's", "ratio"],
        (
            [
                source.title,
                f"{agents} x {len(source.slots[:tasks])}",
                f"{float(score):g}",
                f"{float(their_score):g}",
                f"{ours * 1000:.2f} ms",
                f"{theirs:.2f} s",
                f"x{theirs / ours:,.0f}",
            ]
            for (source, agents, tasks), (score, their_score, ours, theirs) in zip(
                cases, results, strict=True
            )
        ),
    )
    ratio = statistics.geometric_mean(theirs / ours for *_, ours, theirs in results)
    print(f"\nGeometric mean: x{ratio:,.0f}. Our time is the median of {OUR_REPEATS} fresh solves.")
    if any(score != their_score for score, their_score, *_ in results):
        sys.exit("The scores differ.")


if __name__ == "__main__":
    main()
