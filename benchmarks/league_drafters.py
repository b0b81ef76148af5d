"""Seats each drafter in the same league drafts, and compares the teams that they end with.

    python benchmarks/league_drafters.py   # the bundled hitters, and invented basketball
    python benchmarks/league_drafters.py POOL --slots PG,SG,SF,PF,C,G,F,UTIL:2,BN:3

Each room has a market of its own, which misjudges every player by about a tenth, and ranks them by
value over replacement. That is the ADP. Rivals follow a noisy copy of it and leave no slot empty;
in every other room, a third of them draft by value over the next available instead. A team is
scored by its starters, and by its depth: its lineup in weeks when each player is absent one time
in five and the undrafted stand in. Both judges believe the projections, so `--market` can only
cost here. The planner does a fixed amount of work, so the leads are the same on any machine.
"""

import argparse
import random
import statistics
from collections.abc import Callable, Sequence
from functools import partial
from importlib.resources import files

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment  # type: ignore[import-untyped]

import draftgame as dg
from draftgame.model.pool import default_picks, with_details

Numbers = NDArray[np.float64]
ABSENT, WEEKS = 0.2, 200


def lineup(cells: Numbers) -> tuple[float, int]:
    """The best lineup's total, and the slots that it fills."""
    placed = cells[linear_sum_assignment(cells, maximize=True)]
    return float(placed.sum()), int(np.count_nonzero(placed))


def over_replacement(cells: Numbers, teams: int) -> Numbers:
    """Each player's best lead, in a slot, over those left once every team has its starters."""
    starters, _ = linear_sum_assignment(np.tile(cells, teams), maximize=True)
    levels = np.delete(cells, starters, axis=0).max(axis=0, initial=0)
    return np.asarray(np.where(cells > 0, cells - levels, -1e9).max(axis=1))


class Room:
    """One draft's market and rivals."""

    def __init__(self, pool: dg.Pool, seed: int) -> None:
        generator, count = np.random.default_rng(seed), len(pool)
        self.seed, self.teams = seed, (10, 12)[seed // 2 % 2]
        self.seat, *rivals = generator.permutation(self.teams) + 1
        self.sharp = rivals[: seed % 2 * self.teams // 3]
        self.cells = np.array([[max(float(cell or 0), 0) for cell in row] for row in pool.rows])
        self.shapes, self.shape_of = np.unique(np.sign(self.cells), axis=0, return_inverse=True)
        self.surplus = over_replacement(self.cells, self.teams)
        believed = self.cells * generator.lognormal(0, 0.1, (count, 1))
        self.adp = np.argsort(np.argsort(-over_replacement(believed, self.teams))) + 1.0
        self.queue = self.adp + (0.1 * self.adp + 0.5) * generator.standard_normal(count)
        details = [one._replace(adp=adp) for one, adp in zip(pool.details, self.adp, strict=True)]
        self.pool = with_details(pool, details)
        self.order = dg.League(pool, self.teams).order

    def team(self, taken: list[int], seat: int) -> list[int]:
        return [agent for agent, owner in zip(taken, self.order, strict=False) if owner == seat]

    def first(self, taken: list[int], ranks: Numbers, benched: Numbers | None = None) -> int:
        """The free player of lowest rank. One who would fill no slot has his `benched` rank, and
        is passed over once every pick is needed for an empty slot."""
        seat = self.order[len(taken)]
        able = np.sign(self.cells[self.team(taken, seat)])
        _, filled = lineup(able)
        pressed = self.cells.shape[1] - filled >= self.order[len(taken) :].count(seat)
        fills = [lineup(np.vstack([able, shape]))[1] > filled for shape in self.shapes]
        sitting = (ranks if benched is None else benched) + 1e12 * pressed
        ranks = np.where(np.array(fills)[self.shape_of.ravel()], ranks, sitting)
        ranks[taken] = np.inf
        return int(ranks.argmin())

    def play(self, drafter: "Drafter") -> tuple[float, float]:
        """The seat's starters and depth."""
        taken: list[int] = []
        for seat in self.order:
            if seat == self.seat or seat in self.sharp:
                taken.append((drafter if seat == self.seat else by_vona)(self, taken))
            else:
                taken.append(self.first(taken, self.queue))
        team = self.cells[self.team(taken, self.seat)]
        # Rivals want the undrafted too, so a stand-in is the third best for his slot.
        stand_ins = np.diag(np.sort(np.delete(self.cells, taken, axis=0), axis=0)[-3])
        plays = np.random.default_rng(self.seed).random((WEEKS, len(team))) >= ABSENT
        depth = statistics.fmean(lineup(np.vstack([team[week], stand_ins]))[0] for week in plays)
        return lineup(team)[0], depth


Drafter = Callable[[Room, list[int]], int]


def by_adp(room: Room, taken: list[int]) -> int:
    return room.first(taken, room.adp)


def by_vor(room: Room, taken: list[int]) -> int:
    """Value over replacement, which counts half on the bench."""
    return room.first(taken, -room.surplus, -np.minimum(room.surplus, room.surplus / 2))


def by_vona(room: Room, taken: list[int]) -> int:
    """Value over the best for the same slot whom ADP leaves until the seat's next round."""
    seat, ahead = room.order[len(taken)], room.order[len(taken) + 2 :]
    wait = ahead.index(seat) + 2 if seat in ahead else 0
    left = np.setdiff1d(np.argsort(room.adp), taken, assume_unique=True)[wait:]
    leads = np.where(room.cells > 0, room.cells - room.cells[left].max(axis=0), -1e9)
    value = leads.max(axis=1) + room.surplus / 10
    return room.first(taken, -value, -np.minimum(value, value / 4))


def by_advice(room: Room, taken: list[int], *, drafts: int, market: float | None) -> int:
    league = dg.League(room.pool, room.teams, taken=taken)
    advice = dg.advise(league, time_limit=None, threads=1, drafts=drafts, market=market)
    return room.pool.index(advice.pick or "")


def basketball() -> dg.Pool:
    """Invented players, a third of whom have two positions. Good centres are scarce."""
    generator, positions, players = random.Random(0), ["PG", "SG", "SF", "PF", "C"], []
    for number in range(300):
        first = generator.choices(range(5), [5, 6, 6, 5, 3])[0]
        plays = positions[first : first + generator.choice([1, 1, 2])]
        players.append((f"p{number}", plays, round(generator.lognormvariate(3.1, 0.38), 1)))
    return dg.Pool.from_positions(players, slots="PG,SG,SF,PF,C:2,G,F,UTIL:2,BN:3")


def mean_and_error(values: Sequence[float]) -> str:
    error = statistics.stdev(values) / len(values) ** 0.5
    return f"{statistics.fmean(values):+.2f} ± {error:.2f}"


def compare(title: str, pool: dg.Pool, seeds: range, drafts: int) -> None:
    drafters: dict[str, Drafter] = {
        "ADP": by_adp,
        "value over replacement": by_vor,
        "value over the next available": by_vona,
        "`advise`": partial(by_advice, drafts=drafts, market=None),
        "`advise --market 0`": partial(by_advice, drafts=drafts, market=0),
    }
    rooms = [Room(pool, seed) for seed in seeds]
    scores = np.array([[room.play(drafter) for room in rooms] for drafter in drafters.values()])
    leads = 100 * (scores - scores[0]) / scores[0].mean(axis=0)
    print(f"\n{title}: {len(rooms)} rooms of {default_picks(pool)} rounds, leads in percent\n")
    print("| drafter | starters, over ADP | depth, over ADP | depth, over the next available |")
    print("|---|---|---|---|")
    for name, lead in list(zip(drafters, leads, strict=True))[1:]:
        columns = lead[:, 0], lead[:, 1], lead[:, 1] - leads[2, :, 1]
        print(f"| {name} | {' | '.join(mean_and_error(one.tolist()) for one in columns)} |")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("pool", nargs="?")
    parser.add_argument("--slots", default="C,1B,2B,3B,SS,OF:3,UTIL,BN:4")
    parser.add_argument("--rooms", type=int, default=24)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--drafts", type=int, default=64, help="sampled for each pick")
    options = parser.parse_args()
    path = options.pool or str(files("draftgame") / "examples" / "baseball.csv")
    pools = {options.pool or "Baseball": dg.read_pool(path, slots=options.slots)}
    if not options.pool:
        pools["Basketball"] = basketball()
    for title, pool in pools.items():
        compare(title, pool, range(options.seed, options.seed + options.rooms), options.drafts)


if __name__ == "__main__":
    main()
