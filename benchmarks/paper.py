"""The special rules, the reduction and the fair split, at the sizes that real use needs.

Each row is one family of drafts, over several seeds or slices. Run it as

    python benchmarks/paper.py [--soccer POOL.csv] [--quick]
"""

import argparse
import random
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import draftgame as dg
from draftgame import theory

SOCCER_SLOTS = "GK,LB,CB:2,RB,CDM,CM:2,LW,RW,ST"
ONE_BAN_FIVE_PICKS = "xA xB A B B A A B B A A B"
TIME_LIMIT = 60

Rows = list[list[int]]
# Builds the case for a seed, and returns the work to time, which says whether it was proven.
Family = Callable[[int], Callable[[], bool]]


def dense(seed: int, agents: int, tasks: int, top: int = 100) -> Rows:
    rng = random.Random(seed)
    return [[rng.randrange(top) for _ in range(tasks)] for _ in range(agents)]


def heroes(seed: int, count: int) -> Rows:
    """Agents that can each play two of five roles."""
    rng = random.Random(seed)
    pairs = [rng.sample(range(5), 2) for _ in range(count)]
    return [[rng.randint(40, 99) if role in pair else 0 for role in range(5)] for pair in pairs]


def odd_sum(seed: int, slots: int) -> Rows:
    """A pool with no gap of 0: everyone plays, and only the first agent's cells are odd."""
    rows = dense(seed, 2 * slots, slots)
    return [[2 * cell + 2 + (agent == 0) for cell in row] for agent, row in enumerate(rows)]


def one_star(seed: int, slots: int) -> Rows:
    """A pool with no gap near 0: one agent outweighs a whole team."""
    return [[200 * slots] * slots, *dense(seed, 2 * slots - 1, slots)]


def solving(rows: Callable[[int], Rows], **rules: Any) -> Family:
    def case(seed: int) -> Callable[[], bool]:
        draft = dg.Draft(rows(seed), **rules)
        return lambda: dg.solve(draft, time_limit=TIME_LIMIT, engine="native").proven

    return case


def deciding(clauses: int) -> Family:
    def case(seed: int) -> Callable[[], bool]:
        rng, variables = random.Random(seed), range(1, 7)
        formula = theory.Formula(
            [(rng.choice(["exists", "exists", "forall"]), variable) for variable in variables],
            [[rng.choice([v, -v]) for v in rng.sample(variables, 3)] for _ in range(clauses)],
        )
        return lambda: theory.decide(theory.reduce_formula(formula), time_limit=TIME_LIMIT).proven

    return case


def splitting(rows: Callable[[int], Any], *, any_lineup: bool = False) -> Family:
    def case(seed: int) -> Callable[[], bool]:
        pool = dg.Pool(rows(seed))
        return lambda: theory.fair_split(pool, any_lineup=any_lineup, time_limit=TIME_LIMIT).proven

    return case


def families(soccer: str | None, quick: bool) -> Iterator[tuple[str, Family]]:
    agents, count, slots = (20, 12, 5) if quick else (200, 30, 11)
    three_tasks, pool = partial(dense, agents=agents, tasks=3), partial(heroes, count=count)
    yield f"breaker, {agents} agents on 3 tasks", solving(three_tasks, breaker=True)
    yield f"{count} heroes, a ban and five picks a side", solving(pool, order=ONE_BAN_FIVE_PICKS)
    yield f"{count} heroes, commit, five picks a side", solving(pool, picks=5, commit=True)
    yield f"{count} heroes, commit, all picked", solving(pool, commit=True)
    for clauses in (6,) if quick else (6, 12, 24):
        yield f"qbf, 6 variables and {clauses} clauses", deciding(clauses)
    size = f"{2 * slots} on {slots} slots"
    squads: dict[str, Callable[[int], Any]] = {
        f"{size}, cells below 100": partial(dense, agents=2 * slots, tasks=slots),
        f"{size}, odd sum": partial(odd_sum, slots=slots),
        f"{size}, one star": partial(one_star, slots=slots),
    }
    if soccer is not None:
        players = dg.read_pool(soccer, slots=SOCCER_SLOTS).rows
        squads["soccer, 22 at a time from the top"] = lambda seed: players[22 * seed :][:22]
    for name, rows in squads.items():
        yield f"split, {name}", splitting(rows)
        yield f"split --any-lineup, {name}", splitting(rows, any_lineup=True)
    for digits in (12, 24):
        wide = partial(dense, agents=2 * slots, tasks=slots, top=10**digits)
        yield f"split, {size}, {digits}-digit cells", splitting(wide)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--soccer", metavar="POOL", help=f"a pool for the slots {SOCCER_SLOTS}")
    parser.add_argument("--seeds", type=int, default=5, help="cases in each family")
    parser.add_argument("--quick", action="store_true", help="small sizes, to check that it runs")
    options = parser.parse_args()
    seeds = range(2 if options.quick else options.seeds)
    print("| case | proven | median s | slowest s |\n|---|---:|---:|---:|")
    for name, family in families(options.soccer, options.quick):
        proven, seconds = 0, []
        for work in map(family, seeds):
            started = time.perf_counter()
            proven += work()
            seconds.append(time.perf_counter() - started)
        times = f"{statistics.median(seconds):.3f} | {max(seconds):.3f}"
        print(f"| {name} | {proven} of {len(seeds)} | {times} |", flush=True)


if __name__ == "__main__":
    main()
