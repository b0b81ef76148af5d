"""Matches under a clock against the usual ways to draft.

Each pairing is one snake draft played twice, with the seats swapped, so the seat's own advantage
cancels. Its margin is our mean lead over the two games. Pairings differ by seed: a real pool loses
a random fifth of its agents, and a generated one is drawn anew. We think only on our own turns,
with one thread and one Solver for the game.
"""

import math
import random
import statistics
import time
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from contests import Source, generated_sources, parser, print_table, real_sources, run_jobs
from drafters import Drafter, Heuristics, Mcts
from scipy import stats  # type: ignore[import-untyped]
from spiel_game import Lineups

import draftgame as dg

OPPONENTS = ("best available", "best gain", "over replacement", "MCTS")
LEFT_OUT = 0.2
GENERATED_AGENTS, GENERATED_TASKS = 200, 10


class Pairing(NamedTuple):
    source: Source
    opponent: str
    seed: int
    seconds: float


class Played(NamedTuple):
    """`share` is the margin as a percentage of a lineup's total."""

    margin: float
    share: float
    our_seconds: list[float]
    proven_picks: int
    simulations: list[int]


def opening(source: Source, seed: int) -> dg.Draft:
    """Seed 0 keeps the whole pool."""
    pool = source.pool(agents=GENERATED_AGENTS, seed=seed)
    count = int(LEFT_OUT * len(pool)) if source.is_real and seed else 0
    left_out = random.Random(seed).sample(range(len(pool)), count)
    return dg.Draft(pool, "snake", picks=len(pool.slots), exclude=left_out)


def play(pairing: Pairing) -> Played:
    start = opening(pairing.source, pairing.seed)
    lineups = Lineups(start.pool)
    rules, mcts = Heuristics(lineups), Mcts(lineups, pairing.seconds, pairing.seed)
    drafters: list[Drafter] = [rules.best_available, rules.best_gain, rules.over_replacement, mcts]
    opponent = drafters[OPPONENTS.index(pairing.opponent)]
    margin = total = 0.0
    our_seconds, proven = [], 0
    for seat, sign in (("alice", 1), ("bob", -1)):
        draft, solver = start, dg.Solver(threads=1)
        while not draft.is_over:
            if draft.to_move == seat:
                started = time.monotonic()
                result = solver.solve(draft, time_limit=pairing.seconds)
                our_seconds.append(time.monotonic() - started)
                proven += result.proven
                draft = draft.pick(str(result.pick))
            else:
                draft = draft.pick(opponent(draft))
        margin += sign * float(draft.score) / 2
        total += sum(float(team.total) for team in draft.teams.values()) / 4
    return Played(margin, 100 * margin / total, our_seconds, proven, mcts.simulations)


def with_interval(samples: Sequence[float], unit: str = "") -> str:
    """The mean, and Student's 95% interval."""
    mean, count = statistics.fmean(samples), len(samples)
    half = stats.t.ppf(0.975, count - 1) * statistics.stdev(samples) / math.sqrt(count)
    return f"{mean:+.2f}{unit} ({mean - half:+.2f} to {mean + half:+.2f})"


def report(pairings: Sequence[Pairing], results: Sequence[Played]) -> None:
    cells: dict[str, dict[str, list[Played]]] = defaultdict(lambda: defaultdict(list))
    by_opponent: dict[str, list[Played]] = defaultdict(list)
    for pairing, played in zip(pairings, results, strict=True):
        cells[pairing.source.title][pairing.opponent].append(played)
        by_opponent[pairing.opponent].append(played)
    rows = []
    for title, row in cells.items():
        games = [played for cell in row.values() for played in cell]
        proven = sum(p.proven_picks for p in games) / sum(len(p.our_seconds) for p in games)
        margins = [with_interval([played.margin for played in cell]) for cell in row.values()]
        rows.append([title, *margins, f"{proven:.0%}"])
    shares = [with_interval([p.share for p in cell], "%") for cell in by_opponent.values()]
    rows.append(["all, as a share of a lineup", *shares, ""])
    tallies = (
        [
            sum(p.margin > 0 for p in cell),
            sum(p.margin == 0 for p in cell),
            sum(p.margin < 0 for p in cell),
        ]
        for cell in by_opponent.values()
    )
    rows.append(["pairings won, drawn, lost", *(", ".join(map(str, t)) for t in tallies), ""])
    print_table(["pool", *by_opponent, "our picks proven"], rows)
    ours = [seconds for played in results for seconds in played.our_seconds]
    print(f"\nOur picks took {statistics.fmean(ours):.3f} s on average, {max(ours):.3f} s at most.")
    if simulations := [count for played in results for count in played.simulations]:
        print(f"MCTS ran a median of {statistics.median(simulations):,.0f} simulations a pick.")


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("--pairings", type=int, default=10, help="for each pool and opponent")
    flags.add_argument("--seconds", type=float, default=0.2, help="for each pick")
    flags.add_argument("--opponents", nargs="+", choices=OPPONENTS, default=OPPONENTS)
    flags.add_argument("--only", nargs="+", metavar="TITLE", help="keep these pools alone")
    options = flags.parse_args()
    count, seconds = (2, 0.01) if options.quick else (options.pairings, options.seconds)
    dense, _, two_trick, _ = generated_sources(GENERATED_TASKS)
    sources = real_sources(options.pools) + ([] if options.pools else [dense, two_trick])
    sources = [source for source in sources if source.title in (options.only or [source.title])]
    if count < 2 or not sources:
        flags.error("an interval needs a pool, and 2 or more pairings")
    pairings = [
        Pairing(source, opponent, seed, seconds)
        for source in sources
        for opponent in options.opponents
        for seed in range(count)
    ]
    print(f"Mean margin and 95% interval over {count} pairings, at {seconds} s a pick.\n")
    report(pairings, run_jobs(play, pairings, options.jobs))


if __name__ == "__main__":
    main()
