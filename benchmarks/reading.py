"""How reading grows with the size of a file, and how soon a file past a limit is refused.

python benchmarks/reading.py [--quick]
"""

import argparse
import csv
import io
import json
import random
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import draftgame as dg
from draftgame.model.limits import MAX_AGENTS, MAX_CELLS, MAX_FILE_BYTES, MAX_SLOTS

Rows = list[list[object]]

POSITIONS = ["QB", "RB", "WR", "TE", "K", "DST", "RB/WR"]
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


def as_xlsx(rows: Rows) -> bytes:
    def cell(place: str, value: object) -> str:
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'
        return f'<c r="{place}"><v>{value}</v></c>'

    def line(number: int, row: list[object]) -> str:
        cells = (cell(f"{chr(ord('A') + place)}{number}", value) for place, value in enumerate(row))
        return f'<row r="{number}">{"".join(cells)}</row>'

    return workbook(line(number, row) for number, row in enumerate(rows, 1))


def workbook(sheet_rows: Iterable[str]) -> bytes:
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
            '<sheet name="Pool" sheetId="1" r:id="r1"/></sheets></workbook>',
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
}


def over_the_limits(*, quick: bool) -> Iterator[tuple[str, bytes]]:
    full_row = b"1," * (MAX_SLOTS - 1) + b"1\n"
    yield "a cell of `1e999999999`", b"name,A\nX,1e999999999\n"
    yield "a cell of 4,001 digits", b"name,A\nX," + b"9" * 4001
    yield "1,001 slots", b"1," + full_row
    yield "1,000,001 agents", b"name,A\n" + b"X,1\n" * (MAX_AGENTS + 1)
    yield "1,000,001 agents, no header", b"1,1\n" * (MAX_AGENTS + 1)
    far_corner = '<row><c r="A1"><v>1</v></c></row><row><c r="XFD1048576"><v>1</v></c></row>'
    yield "xlsx with a cell in the far corner", workbook([far_corner])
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="use small sizes")
    quick = parser.parse_args().quick
    small, large = (500, 5_000) if quick else (10_000, 100_000)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "pool")
        print(f"| file | {small:,} rows | {large:,} rows | ratio |\n|---|--:|--:|--:|")
        for kind, make in KINDS.items():
            best = []
            for count in (small, large):
                path.write_bytes(make(count))
                seconds, agents = min(timed_read(path) for _ in range(3))
                if agents != count:
                    raise SystemExit(f"{kind}: read {agents} agents from {count} rows")
                best.append(seconds)
            print(f"| {kind} | {best[0]:.3f} s | {best[1]:.3f} s | x{best[1] / best[0]:.1f} |")
        print("\n| past a limit | size | refused in |\n|---|--:|--:|")
        for kind, content in over_the_limits(quick=quick):
            path.write_bytes(content)
            seconds, agents = timed_read(path)
            if agents is not None:
                raise SystemExit(f"{kind}: was not refused")
            print(f"| {kind} | {len(content):,} bytes | {seconds:.3f} s |")


if __name__ == "__main__":
    main()
