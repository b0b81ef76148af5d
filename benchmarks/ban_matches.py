"""Matches with ten bans, under a clock, against a drafter that bans and picks the best available.

That drafter bans the agent that would add most to our lineup, and picks the one that adds most to
its own. Each pool is played from both seats. A seat's own advantage is shown by the same drafter
playing in our place. We think only on our own turns, on one thread.
"""

import statistics
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from contests import heroes, parser, print_table, real_sources, run_jobs, sliced

import draftgame as dg

SEATS = ("alice", "bob")


class Match(NamedTuple):
    title: str
    start: dg.Draft
    seat: str
    seconds: float


def best_available(draft: dg.Draft) -> str:
    side, action = draft.turns[len(draft.history)]
    side = side if action == "pick" else SEATS[side == "alice"]
    pool, slots = draft.pool, range(len(draft.pool.slots))
    owned = [pool.index(m.agent) for m in draft.history if (m.side, m.action) == (side, "pick")]

    def cell(name: str, slot: int) -> float:
        return float(pool.rows[pool.index(name)][slot] or 0)

    def total(name: str) -> float:
        return float(dg.Draft(pool, "A", alice=owned).pick(name).teams["alice"].total)

    # The agent that adds most is the best one left for some slot.
    return max([max(draft.free, key=lambda name: cell(name, slot)) for slot in slots], key=total)


def margin(match: Match, choose: Callable[[dg.Draft], str]) -> float:
    """The seat's lead, as a percentage of a lineup's total."""
    draft = match.start
    while not draft.is_over:
        draft = draft.pick((choose if draft.to_move == match.seat else best_available)(draft))
    lineup = statistics.fmean(float(team.total) for team in draft.teams.values())
    return (100 if match.seat == "alice" else -100) * float(draft.score) / lineup


def play(match: Match) -> tuple[float, float]:
    """Our margin, and that of the plain drafter in the same seat."""
    solver = dg.Solver(threads=1)
    ours = margin(match, lambda draft: str(solver.solve(draft, time_limit=match.seconds).pick))
    return ours, margin(match, best_available)


def openings(folder: Path | None, count: int) -> Iterator[tuple[str, dg.Draft]]:
    for seed in range(count):
        yield "heroes", dg.Draft(heroes(seed), "lol")
        for source in real_sources(folder):
            yield source.title, dg.Draft(sliced(source.pool(5), seed), "lol")


def row(title: str, seat: str, margins: Sequence[tuple[float, float]]) -> list[object]:
    ours, plain = zip(*margins, strict=True)
    tally = [sum(m > 0 for m in ours), ours.count(0), sum(m < 0 for m in ours)]
    means = (f"{statistics.fmean(each):+.2f}%" for each in (ours, plain))
    return [title, seat, ", ".join(map(str, tally)), *means]


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("--slices", type=int, default=15, help="of each pool")
    flags.add_argument("--seconds", type=float, default=0.2, help="for each turn")
    options = flags.parse_args()
    count, seconds = (1, 0.01) if options.quick else (options.slices, options.seconds)
    starts = list(openings(options.pools, count))
    matches = [Match(title, start, seat, seconds) for title, start in starts for seat in SEATS]
    played = list(zip(matches, run_jobs(play, matches, options.jobs), strict=True))
    rows = [
        row(title, seat, [m for x, m in played if x.seat == seat and title in (x.title, "all")])
        for title in (*dict(starts), "all")
        for seat in SEATS
    ]
    header = ["pool", "our seat", "won, drawn, lost", "our mean lead", "the drafter's in that seat"]
    print_table(header, rows)


if __name__ == "__main__":
    main()
