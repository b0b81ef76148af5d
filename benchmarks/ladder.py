"""This build's proofs against another build's, side by side on fresh seeds and slices.

The builds take turns on each draft, so that a slow spell falls on both. Times are those of
`solve`, with its line. A real pool is sliced by leaving out a random tenth of its agents.
"""

import statistics
from collections.abc import Iterator, Sequence
from pathlib import Path

from builds import Solved, build, check_agreement
from contests import BASEBALL, parser, print_table, sliced

import draftgame as dg
from draftgame.batch.families import generate_rows

GENERATED = (
    ("dense", 40, 6),
    ("dense", 100, 6),
    ("dense", 19, 8),
    ("dense", 20, 8),
    ("dense", 18, 9),
    ("two-trick", 30, 8),
)
_INFIELD, _HITTERS = "C,1B,2B,3B,SS,OF,UTIL", "C,1B,2B,3B,SS,OF:3,UTIL"
# A title, a file, slots, how many agents to keep, and each side's picks in a snake. With no picks
# the sides alternate until the pool is empty.
_Real = tuple[str, str, str, int | None, int | None]
BUNDLED: Sequence[_Real] = (
    ("baseball 2023, infield", BASEBALL.name, _INFIELD, None, 7),
    ("baseball 2023, hitters", BASEBALL.name, _HITTERS, None, 9),
)
THIRD_PARTY: Sequence[_Real] = (
    ("football with a bench", "nfl.csv", "football", None, 15),
    ("basketball, ten slots", "nba.csv", "PG,SG,SF,PF,C:2,G,F,UTIL:2", None, 13),
    ("baseball 2024, infield", "mlb.csv", _INFIELD, None, 7),
    ("baseball 2024, hitters", "mlb.csv", _HITTERS, None, 9),
    ("soccer, 22 players", "soccer.csv", "soccer", 22, None),
    ("soccer, seven a side", "soccer.csv", "GK,LB,CB,RB,CM,LW,ST", 40, 7),
    ("pokemon", "pokemon.csv", "HP,Attack,Defense,Sp. Atk,Sp. Def,Speed", 251, 6),
)


def families(folder: Path | None, seeds: range) -> Iterator[tuple[str, list[dg.Draft]]]:
    for family, agents, tasks in GENERATED:
        drafts = [dg.Draft(generate_rows(family, agents, tasks, seed)) for seed in seeds]
        yield f"{family} {agents} x {tasks}", drafts
    real = [(BASEBALL.parent, case) for case in BUNDLED]
    real += [(folder, case) for case in THIRD_PARTY] if folder else []
    for home, (title, name, slots, keep, picks) in real:
        pool = dg.read_pool(home / name, slots=slots)
        slices = [sliced(pool, seed, keep) for seed in seeds]
        order = "snake" if picks else "alternate"
        yield title, [dg.Draft(rows, order, picks=picks or len(rows)) for rows in slices]


def row(title: str, pairs: Sequence[tuple[Solved, Solved]]) -> list[object]:
    mean = statistics.geometric_mean
    speeds = [theirs.seconds / ours.seconds for ours, theirs in pairs]
    return [
        title,
        len(pairs),
        f"{mean(theirs.seconds for _, theirs in pairs):.3f} s",
        f"{mean(ours.seconds for ours, _ in pairs):.3f} s",
        f"x{mean(speeds):.1f}",
        f"x{min(speeds):.1f}",
        f"x{mean(theirs.nodes / ours.nodes for ours, theirs in pairs):.1f}",
    ]


def main() -> None:
    flags = parser(__doc__)
    flags.add_argument("--against", required=True, metavar="PYTHON", help="of the other build")
    flags.add_argument("--seeds", type=int, default=8, help="drafts in each family")
    flags.add_argument("--seed", type=int, default=1, help="the first seed")
    flags.add_argument("--threads", type=int, help="for each build; the default is every core")
    options = flags.parse_args()
    seeds = range(options.seed, options.seed + (1 if options.quick else options.seeds))

    def rows() -> Iterator[list[object]]:
        everything = []
        for title, drafts in families(options.pools, seeds):
            pairs = []
            for draft in drafts:
                mine, other = (each.solve(draft, None, options.threads) for each in (ours, theirs))
                check_agreement(title, mine, other)
                pairs.append((mine, other))
            everything += pairs
            yield row(title, pairs)
        yield row("all", everything)

    with build() as ours, build(options.against) as theirs:
        header = ["family", "drafts", "other build", "this build", "speed", "lowest", "fewer nodes"]
        print_table(header, rows())


if __name__ == "__main__":
    main()
