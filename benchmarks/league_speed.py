"""How soon a league gets advice: 12 teams, 15 rounds and 600 invented football players."""

import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import httpx
from contests import print_table

COMMAND = [sys.executable, "-m", "draftgame"]
LEAGUE = ["--slots", "football", "--teams", "12", "--picks", "15", "--seat", "6"]
# Each position's players, and the points of its best.
POSITIONS = {"QB": (70, 380), "RB": (170, 300), "WR": (210, 280), "TE": (86, 200)}
POSITIONS |= {"K": (32, 150), "DST": (32, 130)}


def write_pool(path: Path) -> None:
    rng, rows = random.Random(0), ["name,position,points,bye"]
    for position, (count, best) in POSITIONS.items():
        for rank in range(count):
            points = best * 0.25 ** (2 * rank / count) * rng.uniform(0.95, 1.05)
            rows.append(f"{position}-{rank + 1},{position},{points:.1f},{rng.randint(5, 14)}")
    path.write_text("\n".join(rows))


def whole_process(pool: Path) -> float:
    started = time.perf_counter()
    subprocess.run([*COMMAND, "advise", pool, *LEAGUE], capture_output=True, check=True)
    return time.perf_counter() - started


def waits_on_the_board(pool: Path) -> list[float]:
    """For each pick, the time from sending it until the server's reply holds advice."""
    flags = ["--no-browser", "--port", "0", "--folder", pool.parent]
    command, waits = [*COMMAND, "serve", pool, *LEAGUE, *flags], []
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            found = (re.search(r"(http://[\d.:]+)/league#(\w+)", x.decode()) for x in server.stdout)
            address, key = next(filter(None, found)).groups()
            with httpx.Client(base_url=address, trust_env=False) as client:
                path = f"/api/leagues/{key}"

                def advised(state: dict) -> dict:
                    while not state["advice"]:
                        state = client.get(path, params={"since": state["stamp"]}).json()
                    return state

                state = advised(client.get(path).json())
                for _ in range(160):
                    pick = {"action": "pick", "agent": state["advice"]["options"][0]["agent"]}
                    pick |= {"revision": state["revision"], "since": state["stamp"]}
                    started = time.perf_counter()
                    state = advised(client.post(path, json=pick).json())
                    waits.append(time.perf_counter() - started)
        finally:
            server.terminate()
    return waits


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_pool(pool := Path(folder, "players.csv"))
        times = {"`advise`, as a whole process": [whole_process(pool) for _ in range(5)]}
        times["from a pick to advice, over HTTP"] = waits_on_the_board(pool)
    rows = ([job, f"{statistics.median(s):.3f} s", f"{max(s):.3f} s"] for job, s in times.items())
    print_table(["job", "median", "slowest"], rows)
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit / 2**20
    print(f"\nPeak memory of either: {peak:.0f} MB.")


if __name__ == "__main__":
    main()
