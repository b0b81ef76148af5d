"""Whole-process times of the commands that users run, from start-up to the last line printed."""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

from contests import BASEBALL, parser, print_table

COMMAND = Path(sys.executable).with_name("draftgame")
EXAMPLES = (
    ("solve", BASEBALL.with_name("two-tasks.csv"), ""),
    ("solve", BASEBALL, "--slots C,1B,2B,3B,SS,OF:3,DH,UTIL --order snake"),
)
THIRD_PARTY = (
    ("solve", "nfl.csv", "--slots football --order snake"),
    ("analyze", "nfl.csv", "--slots football --order snake"),
    ("solve", "nfl.csv", "--slots football --order snake --picks 15"),
    ("solve", "nba.csv", "--slots basketball --order snake"),
    ("solve", "mlb.csv", "--slots baseball --order snake"),
    ("solve", "pokemon.csv", ""),
    ("solve", "soccer.csv", "--slots soccer --rows 22"),
    ("solve", "soccer.csv", "--slots soccer --time 1"),
)


def row(command: str, pool: Path, flags: str, runs: int) -> list[str]:
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        call = [str(COMMAND), command, str(pool), *flags.split(), "--json"]
        done = subprocess.run(call, capture_output=True, check=True)
        times.append(time.perf_counter() - started)
    answer = json.loads(done.stdout)
    if command == "analyze":
        found = f"{sum(pick['proven'] for pick in answer['picks'])} picks proven"
    elif answer["proven"]:
        found = f"{answer['score']}, proven"
    else:
        found = f"between {answer['lower']} and {answer['upper']}"
    shown = f"{command} {pool.name} {flags}".strip()
    return [f"`{shown}`", found, f"{statistics.median(times):.2f} s"]


def main() -> None:
    options = parser(__doc__).parse_args()
    cases = list(EXAMPLES)
    if options.pools:
        cases += [(command, options.pools / name, flags) for command, name, flags in THIRD_PARTY]
    runs = 1 if options.quick else 5
    print_table(["command", "answer", "time"], [row(*case, runs) for case in cases])


if __name__ == "__main__":
    main()
