"""Fair teams beside CP-SAT, prtpy and a snake, on the same generated squads, one thread each.

    python benchmarks/teams/fair_teams.py [--pools 32] [--time 10] [--seed 0] [--part small|large]

CP-SAT's time is its solve alone, and ours is the whole of `fair_split`. A run that ends unproven
counts as the time limit, so the ratios understate. prtpy and the snake know nothing of positions
or wishes, and prtpy nothing of head counts, so the tables say how often their teams are allowed.
"""

import argparse
import random
import time
from collections.abc import Callable, Sequence
from statistics import geometric_mean, median
from typing import NamedTuple

import prtpy
from ortools.sat.python import cp_model
from squads import RATINGS, Squad, Teams

from draftgame.teams.answer import names_in
from draftgame.theory import fair_split


class Answer(NamedTuple):
    teams: Teams | None
    proven: bool
    seconds: float


def ours(squad: Squad, seconds: float) -> Answer:
    pool, started = squad.pool(), time.perf_counter()
    split = fair_split(
        pool, teams=squad.teams, together=squad.together, apart=squad.apart, time_limit=seconds
    )
    spent = time.perf_counter() - started
    return Answer([list(map(int, names_in(t))) for t in split.teams.values()], split.proven, spent)


def cp_sat(squad: Squad, seconds: float) -> Answer:
    """One variable for each player and team, with the mean as a bound and symmetry broken."""
    model, teams, ratings = cp_model.CpModel(), range(squad.teams), squad.ratings
    players = range(len(ratings))
    on = [[model.new_bool_var("") for _ in teams] for _ in players]
    for rank, player in enumerate(sorted(players, key=ratings.__getitem__, reverse=True)):
        model.add_exactly_one(on[player][: rank + 1])
        model.add_bool_and([~var for var in on[player][rank + 1 :]])
    mean, extra = divmod(sum(ratings), squad.teams)
    low = model.new_int_var(0, mean, "low")
    high = model.new_int_var(mean + (extra > 0), sum(ratings), "high")
    for team in teams:
        for group in (players, *squad.by_position, *squad.apart):
            share, odd = divmod(len(group), squad.teams)
            count = cp_model.LinearExpr.sum([on[player][team] for player in group])
            model.add_linear_constraint(count, share, share + (odd > 0))
        for one, another in squad.together:
            model.add(on[one][team] == on[another][team])
        total = cp_model.LinearExpr.weighted_sum([row[team] for row in on], ratings)
        model.add(low <= total)
        model.add(total <= high)
    model.minimize(high - low)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = 1
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Answer(None, False, seconds)
    found = [[player for player in players if solver.value(on[player][team])] for team in teams]
    return Answer(found, status == cp_model.OPTIMAL, min(solver.wall_time, seconds))


def karmarkar_karp(squad: Squad, _: float) -> Answer:
    started = time.perf_counter()
    teams = prtpy.partition(
        prtpy.partitioning.karmarkar_karp, squad.teams, dict(enumerate(squad.ratings))
    )
    return Answer(teams, False, time.perf_counter() - started)


def snake(squad: Squad, _: float) -> Answer:
    started, count = time.perf_counter(), squad.teams
    order = sorted(range(len(squad.ratings)), key=squad.ratings.__getitem__, reverse=True)
    teams = [order[t :: 2 * count] + order[2 * count - 1 - t :: 2 * count] for t in range(count)]
    return Answer(teams, False, time.perf_counter() - started)


OURS, CP_SAT = "draftgame", "CP-SAT"
METHODS: dict[str, Callable[[Squad, float], Answer]] = {
    OURS: ours,
    CP_SAT: cp_sat,
    "prtpy (Karmarkar-Karp)": karmarkar_karp,
    "snake": snake,
}


def answers(squad: Squad, seconds: float, our_seconds: float) -> dict[str, Answer]:
    """Every method's answer. The exact ones must be allowed, and must not contradict a proof."""
    found = {
        name: run(squad, our_seconds if name == OURS else seconds) for name, run in METHODS.items()
    }
    allowed = [a.teams for a in found.values() if a.teams is not None and squad.allows(a.teams)]
    for name in (OURS, CP_SAT):
        teams, proven, _ = found[name]
        if teams is not None and teams not in allowed:
            raise SystemExit(f"{name} broke a rule of {squad}")
        if teams is not None and proven and squad.gap(teams) > min(map(squad.gap, allowed)):
            raise SystemExit(f"{name} proved a gap that another method beat, on {squad}")
    return found


def print_table(rows: Sequence[Sequence[object]]) -> None:
    for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]]:
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)


def small(pools: int, seconds: float, seed: int) -> None:
    rng, squads = random.Random(seed), []
    for number in range(pools):
        players, kind = rng.randint(10, 40), list(RATINGS)[number // 2 % len(RATINGS)]
        teams = rng.randint(2, min(12, players // 2))
        squads.append(Squad.generated(players, teams, kind, seed, wishes=number % 2 == 1))
    found = [answers(squad, seconds, seconds) for squad in squads]
    rows: list[list[object]] = [
        [
            "method",
            "allowed",
            "proven",
            "larger gap than ours",
            "smaller",
            "median gap",
            "time",
            "slowest",
            "times ours",
        ]
    ]
    for name in METHODS:
        own = [each[name] for each in found]
        gaps = [
            (squad.gap(teams), squad.gap(each[OURS].teams or ()))
            for squad, each in zip(squads, found, strict=True)
            if (teams := each[name].teams) is not None and squad.allows(teams)
        ]
        rows.append(
            [
                name,
                len(gaps),
                sum(answer.proven for answer in own),
                sum(theirs > mine for theirs, mine in gaps),
                sum(theirs < mine for theirs, mine in gaps),
                median(gap for gap, _ in gaps) if gaps else "-",
                f"{1000 * geometric_mean(answer.seconds for answer in own):.3g} ms",
                f"{max(answer.seconds for answer in own):.3f} s",
                f"{geometric_mean(each[name].seconds / each[OURS].seconds for each in found):.3g}",
            ]
        )
    print(f"{pools} pools of 10 to 40 players in 2 to 12 teams, half with positions and wishes.")
    print(f"The limit is {seconds:g} s. Times are geometric means; gaps are of allowed teams.\n")
    print_table(rows)


def large(seconds: float, seed: int) -> None:
    rows = [["players", "teams", "ratings", *METHODS]]
    for players, teams, kind in (
        (200, 20, "40 to 99"),
        (200, 20, "four digits"),
        (2000, 200, "four digits"),
    ):
        squad = Squad.generated(players, teams, kind, seed, wishes=True)
        cells = [
            "no teams"
            if found is None
            else f"{squad.gap(found):,}{', proven' * proven}"
            f"{', not allowed' * (not squad.allows(found))} ({spent:.2f} s)"
            for found, proven, spent in answers(squad, seconds, 1).values()
        ]
        rows.append([f"{players:,}", str(teams), kind, *cells])
    print(f"Gaps with positions and wishes. We have 1 s, and CP-SAT has {seconds:g} s.\n")
    print_table(rows)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--pools", type=int, default=32, help="how many small pools")
    parser.add_argument("--time", type=float, default=10, help="the limit for each, in seconds")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--part", choices=["small", "large"])
    args = parser.parse_args()
    ours(Squad.generated(4, 2, "1 to 10", 0, wishes=False), 1)  # Loads the native module.
    if args.part != "large":
        small(args.pools, args.time, args.seed)
    if args.part != "small":
        large(args.time, args.seed)


if __name__ == "__main__":
    main()
