"""How reading grows with the size of a file, and how soon a file past a limit is refused.

python benchmarks/reading.py [--quick] [--beside PYTHON]

`--beside` names the Python of another build, such as the last release, to time on the same files.
"""

import argparse
import csv
import io
import json
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import draftgame as dg
from draftgame.model.limits import MAX_AGENTS, MAX_CELLS, MAX_FILE_BYTES, MAX_SLOTS

Rows = list[list[object]]

POSITIONS = ["QB", "RB", "WR", "TE", "K", "DST", "RB/WR"]
# Run by each build's own Python. The first reading also pays for the imports.
TIMER = """
import io, sys, time, draftgame
draftgame.read_pool(io.StringIO("name,A\\nX,1"))
start = time.process_time()
agents = len(draftgame.read_pool(sys.argv[1]))
print(time.process_time() - start, agents)
"""
SCHEMAS = "http://schemas.openxmlformats.org"


def players(count: int) -> Rows:
    draw = random.Random(1)
    rows: Rows = [
        [f"Player {row}", f"T{row % 32}", draw.choice(POSITIONS), draw.randrange(40_000) / 100]
        for row in range(count)
    ]
    return [["Player", "Team", "Pos", "FPTS"], *rows]


def matrix(count: int) -> Rows:
    draw = random.Random(1)
    rows: Rows = [[f"p{row}", *(draw.randrange(1000) for _ in range(10))] for row in range(count)]
    return [["name", *(f"t{task}" for task in range(10))], *rows]


def namesakes(count: int) -> Rows:
    """Their points differ, since rows that agree in every way are one agent."""
    header, *rows = players(count)
    return [header, *(["Player", *row[1:3], place / 100] for place, row in enumerate(rows))]


def as_csv(rows: Rows) -> bytes:
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue().encode()


def as_json(rows: Rows) -> bytes:
    return json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]]).encode()


def as_lined_up(rows: Rows) -> bytes:
    return "\n".join("".join(f"{cell!s:16}" for cell in row) for row in rows).encode()


def as_list(rows: Rows) -> bytes:
    lines = (
        f"{n}. {name} ({position}) - {points}"
        for n, (name, _, position, points) in enumerate(rows[1:], 1)
    )
    return "\n".join(lines).encode()


def as_xlsx(rows: Rows) -> bytes:
    def cell(place: str, value: object) -> str:
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'
        return f'<c r="{place}"><v>{value}</v></c>'

    def line(number: int, row: list[object]) -> str:
        cells = (cell(f"{chr(ord('A') + place)}{number}", value) for place, value in enumerate(row))
        return f'<row r="{number}">{"".join(cells)}</row>'

    return workbook(line(number, row) for number, row in enumerate(rows, 1))


def workbook(sheet_rows: Iterable[str], copies: int = 1) -> bytes:
    """The least that makes an xlsx file, around the XML of its rows."""

    def link(kind: str, target: str) -> str:
        return (
            f'<Relationships><Relationship Id="r1" Target="{target}" '
            f'Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}"/></Relationships>'
        )

    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
        archive.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"))
        archive.writestr(
            "xl/workbook.xml",
            f'<workbook xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><sheets>'
            + "".join(f'<sheet name="S{n}" sheetId="{n + 1}" r:id="r1"/>' for n in range(copies))
            + "</sheets></workbook>",
        )
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            for text in ("<worksheet><sheetData>", *sheet_rows, "</sheetData></worksheet>"):
                sheet.write(text.encode())
    return file.getvalue()


KINDS: dict[str, Callable[[int], bytes]] = {
    "CSV, positions and points": lambda count: as_csv(players(count)),
    "CSV, 10 tasks": lambda count: as_csv(matrix(count)),
    "CSV, everyone with one name": lambda count: as_csv(namesakes(count)),
    "lined-up text": lambda count: as_lined_up(players(count)),
    "JSON": lambda count: as_json(players(count)),
    "xlsx": lambda count: as_xlsx(players(count)),
    "a list from a chat": lambda count: as_list(players(count)),
}
# Earlier builds read these as something else, so their times say nothing.
NOT_COMPARED = {"a list from a chat"}


def over_the_limits(*, quick: bool) -> Iterator[tuple[str, bytes]]:
    full_row = b"1," * (MAX_SLOTS - 1) + b"1\n"
    yield "a cell of `1e999999999`", b"name,A\nX,1e999999999\n"
    yield "a cell of 4,001 digits", b"name,A\nX," + b"9" * 4001
    yield "1,001 slots", b"1," + full_row
    yield "1,000,001 agents", b"name,A\n" + b"X,1\n" * (MAX_AGENTS + 1)
    yield "1,000,001 agents, no header", b"1,1\n" * (MAX_AGENTS + 1)
    far_corner = '<row><c r="A1"><v>1</v></c></row><row><c r="XFD1048576"><v>1</v></c></row>'
    yield "xlsx with a cell in the far corner", workbook([far_corner])
    yield (
        "xlsx of 20 sheets, each with a far cell",
        workbook([far_corner.replace("XFD1048576", "CV50000")], 20),
    )
    if not quick:
        yield "1,001 slots, 15,000 agents", (b"1," + full_row) * 15_000
        yield "20,001,000 cells", full_row * (MAX_CELLS // MAX_SLOTS + 1)
        yield "a file of 201 MB", b"1" * (MAX_FILE_BYTES + 10**6)
        yield "xlsx that unpacks to 2 GB", workbook([" " * 10**6] * 2000)


def timed_read(path: Path) -> tuple[float, int | None]:
    """The seconds taken, and the number of agents or `None` for a refusal."""
    start = time.perf_counter()
    try:
        agents = len(dg.read_pool(path))
    except dg.InputError:
        agents = None
    return time.perf_counter() - start, agents


def cpu_seconds(python: str, path: Path, count: int) -> float:
    """The processor time of one reading, in a new process of that Python."""
    # Another build must import its own package, wherever this one comes from.
    names = os.environ.keys() - ({"PYTHONPATH"} if python != sys.executable else set())
    environment = {name: os.environ[name] for name in names}
    command = [python, "-c", TIMER, str(path)]
    seconds, agents = subprocess.check_output(command, env=environment, text=True).split()
    if int(agents) != count:
        raise SystemExit(f"{python} read {agents} agents from {count} rows")
    return float(seconds)


def print_growth(path: Path, small: int, large: int, beside: str | None, repeats: int) -> None:
    """The best of some runs. The builds take turns, so that both meet the same noise."""
    titles = ["file", f"{small:,} rows", f"{large:,} rows", "growth"]
    titles += [f"other build, {large:,} rows", "this over other"] if beside else []
    print(f"| {' | '.join(titles)} |\n|---|{'--:|' * (len(titles) - 1)}")
    for kind, make in KINDS.items():
        path.write_bytes(make(small))
        few = min(cpu_seconds(sys.executable, path, small) for _ in range(repeats))
        path.write_bytes(make(large))
        builds = [sys.executable, *([beside] if beside and kind not in NOT_COMPARED else [])]
        runs = [[cpu_seconds(python, path, large) for python in builds] for _ in range(repeats)]
        many, *others = map(min, zip(*runs, strict=True))
        cells = [kind, f"{few:.3f} s", f"{many:.3f} s", f"x{many / few:.1f}"]
        cells += [text for other in others for text in (f"{other:.3f} s", f"x{many / other:.2f}")]
        print(f"| {' | '.join(cells + [''] * (len(titles) - len(cells)))} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="use small sizes, and one run")
    parser.add_argument("--beside", metavar="PYTHON", help="the Python of a build to compare with")
    arguments = parser.parse_args()
    quick = arguments.quick
    small, large = (2_000, 20_000) if quick else (10_000, 100_000)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pool")
        print_growth(path, small, large, arguments.beside, repeats=1 if quick else 3)
        print("\n| past a limit | size | refused in |\n|---|--:|--:|")
        for kind, content in over_the_limits(quick=quick):
            path.write_bytes(content)
            seconds, agents = timed_read(path)
            if agents is not None:
                raise SystemExit(f"{kind}: was not refused")
            print(f"| {kind} | {len(content):,} bytes | {seconds:.3f} s |")


if __name__ == "__main__":
    main()
