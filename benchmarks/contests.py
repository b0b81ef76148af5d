"""What the measurement scripts share: their pools, their flags, and jobs on every core."""

import argparse
import os
import random
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import draftgame as dg
from draftgame.batch.families import FAMILIES, generate_rows

BASEBALL = Path(__file__).resolve().parents[1] / "examples" / "pools" / "baseball.csv"

_Job = TypeVar("_Job")
_Answer = TypeVar("_Answer")


class Source(NamedTuple):
    """A file of real players, or a generated family, and the largest lineup drafted from it."""

    title: str
    origin: Path | str
    slots: tuple[str, ...]

    @property
    def is_real(self) -> bool:
        return isinstance(self.origin, Path)

    def pool(self, slots: int | None = None, *, agents: int = 0, seed: int = 0) -> dg.Pool:
        """The pool on the first few slots. `agents` and `seed` are for a generated one."""
        if isinstance(self.origin, Path):
            return _read(self.origin, self.slots[:slots])
        return dg.Pool(generate_rows(self.origin, agents, len(self.slots[:slots]), seed))


# In each lineup the first few slots make a sensible smaller one.
_HITTERS = "C,1B,2B,SS,OF,3B,OF,OF,UTIL"
_THIRD_PARTY = {
    "football": ("nfl.csv", "QB,RB,WR,TE,FLEX,RB,WR,WR,K,DST"),
    "basketball": ("nba.csv", "PG,SG,SF,PF,C,G,F,UTIL"),
    "baseball 2024": ("mlb.csv", _HITTERS),
    "soccer": ("soccer.csv", "GK,CB,CM,ST,LB,LW,RB,CDM,RW,CB,CM"),
    "pokemon": ("pokemon.csv", "HP,Attack,Defense,Speed,Sp. Atk,Sp. Def"),
}


def real_sources(folder: Path | None) -> list[Source]:
    """The third-party pools in a folder, or without one the example that ships."""
    if folder is None:
        return [Source("baseball 2023", BASEBALL, tuple(_HITTERS.split(",")))]
    return [
        Source(title, folder / name, tuple(slots.split(",")))
        for title, (name, slots) in _THIRD_PARTY.items()
    ]


def generated_sources(tasks: int) -> list[Source]:
    slots = tuple(f"t{number + 1}" for number in range(tasks))
    return [Source(family, family, slots) for family in FAMILIES]


def sliced(pool: dg.Pool, seed: int, keep: int | None = None) -> list[Sequence[Any]]:
    """The first `keep` rows that are left without a random tenth. Seed 0 leaves none out."""
    left_out = set(random.Random(seed).sample(range(len(pool)), len(pool) // 10 if seed else 0))
    return [row for place, row in enumerate(pool.rows) if place not in left_out][:keep]


def heroes(seed: int) -> list[Sequence[Any]]:
    """A hero game's roster: 160 heroes, each of use in two roles of five."""
    return list(generate_rows("two-trick", 160, 5, seed, largest=1000))


def strongest(draft: dg.Draft, count: int) -> list[str]:
    """The free agents with the largest best cells."""
    pool = draft.pool
    best = {name: max(cell or 0 for cell in pool.rows[pool.index(name)]) for name in draft.free}
    return sorted(best, key=best.__getitem__, reverse=True)[:count]


def prove_within(solver: dg.Solver, draft: dg.Draft, seconds: float | None) -> dg.Result:
    """Stops it from outside: told of a time limit, the solver would spend some on guessing."""
    stop = threading.Event()
    timer = threading.Timer(seconds or threading.TIMEOUT_MAX, stop.set)
    timer.start()
    try:
        return solver.solve(draft, stop=stop)
    finally:
        timer.cancel()


def parser(description: str | None, *, pools: bool = True) -> argparse.ArgumentParser:
    """The flags that every script takes."""
    flags = argparse.ArgumentParser(description=description)
    if pools:
        names = ", ".join(name for name, _ in _THIRD_PARTY.values())
        flags.add_argument("pools", nargs="?", type=_pool_folder, help=f"a folder with {names}")
    flags.add_argument("--jobs", type=int, default=os.cpu_count(), help="one-thread jobs at once")
    flags.add_argument("--quick", action="store_true", help="a smoke test, not a measurement")
    return flags


def run_jobs(work: Callable[[_Job], _Answer], jobs: Iterable[_Job], count: int) -> list[_Answer]:
    with ProcessPoolExecutor(count) as processes:
        return list(processes.map(work, jobs))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in chain([header, ["---"] * len(header)], rows):
        print("|", " | ".join(map(str, row)), "|", flush=True)


@cache
def _read(path: Path, slots: tuple[str, ...]) -> dg.Pool:
    return dg.read_pool(path, slots=",".join(slots))


def _pool_folder(text: str) -> Path:
    for name, _ in _THIRD_PARTY.values():
        if not Path(text, name).is_file():
            raise argparse.ArgumentTypeError(f"there is no {name} in {text}")
    return Path(text)
