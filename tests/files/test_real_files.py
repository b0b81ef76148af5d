"""The project's examples saved in other ways, and third-party downloads where they are at hand."""

import csv
import io
import json
import runpy
import subprocess
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

import draftgame as dg

EXAMPLES = sorted((Path(dg.__file__).parent / "examples").glob("*.csv"))


def as_text(rows, **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue()


def typed(rows):
    def cell(text):
        return float(text) if text.lstrip("-").replace(".", "", 1).isdigit() else text

    return [rows[0], *([row[0], *map(cell, row[1:])] for row in rows[1:])]


def as_workbook(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [["My pool"], [], *([None, *row] for row in typed(rows))]:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def with_decimal_commas(rows):
    return [
        [f"{cell:.4f}".replace(".", ",") if isinstance(cell, float) else cell for cell in row]
        for row in typed(rows)
    ]


WAYS = {
    "unicode text": lambda rows: as_text(rows, delimiter="\t").encode("utf-16"),
    "continental": lambda rows: "sep=;\r\n" + as_text(with_decimal_commas(rows), delimiter=";"),
    "code page": lambda rows: as_text(rows, quoting=csv.QUOTE_ALL).encode("cp1252"),
    "titled": lambda rows: as_text([["My pool"], [], *(["", "", *row] for row in rows), [], [""]]),
    "markdown": lambda rows: "\n".join(
        f"| {' | '.join(row)} |" for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    ),
    "lined up": lambda rows: "\n".join("".join(f"{cell:32}" for cell in row) for row in rows),
    "json": lambda rows: json.dumps([dict(zip(rows[0], r, strict=True)) for r in typed(rows)[1:]]),
    "workbook": as_workbook,
}


def test_there_are_examples():
    assert len(EXAMPLES) >= 3


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples_saved_again(read, path, way):
    rows = list(csv.reader(io.StringIO(path.read_text(encoding="utf-8"))))
    assert read(WAYS[way](rows)).pool == dg.read_pool(path)


def test_cases_with_known_answers(shared, capsys):
    from draftgame.cli.main import main

    for case in json.loads((shared / "cases" / "files.json").read_text(), parse_float=Decimal):
        files = [str(shared / name) for name in case["files"]]
        status = main(["solve", *files, *case["args"], "--time", "inf", "--json"])
        output = capsys.readouterr()
        if "refused" in case:
            assert (status, case["refused"] in output.err) == (2, True)
        else:
            assert json.loads(output.out, parse_float=Decimal)["score"] == case["score"], case


@pytest.mark.parametrize(
    ("raw", "clean"),
    [
        ("draftkings_nba.csv", "nba.csv"),
        ("draftkings_nba_template.csv", "nba.csv"),
        ("orlib_assign100.txt", "orlib_assign100.csv"),
        ("fantasypros_2023_[QFKD]*.csv", "nfl.csv"),
    ],
)
def test_downloads_match_their_cleaned_tables(shared, agents, raw, clean):
    files = {path.name: path.read_bytes() for path in (shared / "pools" / "raw").glob(raw)}
    assert agents(files) == agents((shared / "pools" / "clean" / clean).read_bytes())


def test_what_is_said_about_real_files(shared, refusal, warnings):
    raw = shared / "pools" / "raw"
    assert "777" in warnings((raw / "fanduel_mlb.csv").read_bytes())
    assert "a row for each result" in refusal((raw / "olympic_swimming.csv").read_bytes())
    for name in ("mlb", "nba", "nfl", "pokemon", "soccer", "swim_nations"):
        assert not warnings((shared / "pools" / "clean" / f"{name}.csv").read_bytes())


def test_the_kinds_of_file_that_people_bring(shared, capsys, monkeypatch, tmp_path):
    from draftgame.cli.main import main

    check = runpy.run_path(str(shared / "cases" / "check.py"))
    monkeypatch.chdir(tmp_path)
    failed = []
    for case in json.loads((shared / "cases" / "field.json").read_text()):
        for name, content in case["files"].items():
            check["write"](tmp_path / name, content)
        done = subprocess.CompletedProcess([], main([*case["run"], "--json"]), *capsys.readouterr())
        if not any(check["holds"](outcome, done) for outcome in case["expect"]):
            failed.append(case["name"])
    assert failed == []


def test_a_log_of_races_can_be_drafted(shared, agents):
    log = (shared / "pools" / "raw" / "olympic_swimming.csv").read_bytes()
    found = agents(log, task_column="Distance (in meters)+Stroke", minimize=True)
    assert found["Ryan Murphy"]["100m Backstroke"] == "51.97"
    assert not any(task.startswith("4x") for results in found.values() for task in results)
