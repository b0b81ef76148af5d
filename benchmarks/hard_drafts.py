"""Drafts with bans, and whole lineups with pitchers or a bench: the proof, or else the bounds.

Slice 0 is a whole pool. The others leave out a random tenth of a real pool, or draw a new one.
"""

from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from builds import build, check_agreement
from contests import BASEBALL, heroes, parser, print_table, sliced

import draftgame as dg
from draftgame.batch.families import generate_rows

SIX_BANS = "xA xB xA xB xA xB A B B A A B B A A B"
_FIVE_HITTERS, _FIVE_PLACES, _FIVE_PLAYERS = "C,1B,2B,SS,OF", "PG,SG,SF,PF,C", "GK,CB,CM,LW,ST"
_WITH_PITCHERS = "C,1B,2B,3B,SS,OF:3,UTIL:2,P:8"


class Case(NamedTuple):
    """`seconds` is a shorter limit than the usual, to show the bounds."""

    title: str
    pool: dg.Pool | str
    order: str
    picks: int | None = None
    keep: int | None = None
    seconds: float | None = None

    def draft(self, seed: int) -> dg.Draft:
        if isinstance(self.pool, dg.Pool):
            rows = sliced(self.pool, seed, self.keep)
        elif self.pool == "heroes":
            rows = heroes(seed)
        else:
            rows = list(generate_rows(self.pool, self.keep or 0, 11, seed))
        return dg.Draft(rows, self.order, picks=self.picks)


def with_bans(title: str, pool: dg.Pool | str, keep: int | None = None) -> Iterator[Case]:
    yield Case(f"{title}, six bans", pool, SIX_BANS, keep=keep)
    yield Case(f"{title}, ten bans, in 3 s", pool, "lol", keep=keep, seconds=3)


def cases(folder: Path | None, fanduel: Path | None) -> Iterator[Case]:
    yield from with_bans("heroes", "heroes")
    yield from with_bans("baseball 2023", dg.read_pool(BASEBALL, slots=_FIVE_HITTERS))
    hitters = dg.read_pool(BASEBALL, slots="C,1B,2B,3B,SS,OF:3,DH,UTIL")
    yield Case("baseball 2023, with a bench of four", hitters, "snake", 14)
    yield Case("correlated 200 x 11", "correlated", "snake", 11, keep=200)
    yield Case("correlated 30 x 11, all picked", "correlated", "alternate", 15, keep=30)
    if folder:
        basketball = dg.read_pool(folder / "nba.csv", slots=_FIVE_PLACES)
        yield from with_bans("basketball", basketball)
        yield Case("basketball, ten bans", basketball, "lol")
        yield from with_bans(
            "soccer", dg.read_pool(folder / "soccer.csv", slots=_FIVE_PLAYERS), 160
        )
        soccer = dg.read_pool(folder / "soccer.csv", slots="soccer")
        yield Case("soccer, snake", soccer, "snake", 11)
        yield Case("soccer, alternate", soccer, "alternate", 11)
        yield Case("soccer, 30 players, all picked", soccer, "alternate", 15, keep=30)
        yield Case("soccer, with a bench of five", soccer, "snake", 16)
    if fanduel:
        pool = dg.read_pool(fanduel, slots=_WITH_PITCHERS, decimals=2)
        yield Case("baseball with pitchers", pool, "snake", 18)


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("--fanduel", type=Path, help="a FanDuel baseball list, with pitchers")
    flags.add_argument("--against", metavar="PYTHON", help="of another build, to run beside ours")
    flags.add_argument("--slices", type=int, default=1)
    flags.add_argument("--seconds", type=float, default=60, help="for each draft")
    flags.add_argument("--threads", type=int, help="the default is every core")
    flags.add_argument("--only", default="", metavar="WORDS", help="keep the titles with these")
    options = flags.parse_args()

    def rows() -> Iterator[list[object]]:
        for case in cases(options.pools, options.fanduel):
            seconds = 0.1 if options.quick else case.seconds or options.seconds
            for seed in range(options.slices if options.only in case.title else 0):
                found = [each.solve(case.draft(seed), seconds, options.threads) for each in builds]
                check_agreement(case.title, found[0], found[-1])
                yield [case.title, seed, f"{found[0].nodes:,}", *found]

    with ExitStack() as stack:
        pythons = [None, options.against] if options.against else [None]
        builds = [stack.enter_context(build(python)) for python in pythons]
        titles = ["this build", "other build"][: len(builds)]
        print_table(["draft", "slice", "nodes", *titles], rows())


if __name__ == "__main__":
    main()
