import csv
import json
import os
from decimal import Decimal
from fractions import Fraction

import pytest

import draftgame as dg
from draftgame.files.saved.atomic import write_atomically
from draftgame.files.saved.export import check_target, write_answer, write_pool

DRAFT = dg.Draft({"=1+1": [4, 7], "Zoë": [5, 5], "@cmd": [0, 4]})


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_lineups_as_csv_keep_names_as_text(tmp_path):
    write_answer(tmp_path / "out.csv", dg.solve(DRAFT).to_dict())
    header, *rows = rows_of(tmp_path / "out.csv")
    assert header == ["side", "slot", "agent", "value"]
    assert sorted(row[2] for row in rows) == ["'=1+1", "'@cmd", "Zoë"]


def test_negative_scores_stay_numbers(tmp_path):
    write_answer(tmp_path / "out.CSV", {"picks": [{"agent": "-x", "score": -2, "lower": None}]})
    assert rows_of(tmp_path / "out.CSV") == [["agent", "score", "lower"], ["'-x", "-2", ""]]


def test_json_is_the_whole_answer(tmp_path):
    answer = dg.analyze(DRAFT).to_dict()
    write_answer(tmp_path / "out.json", answer)
    assert json.loads((tmp_path / "out.json").read_text()) == answer


@pytest.mark.parametrize(
    "pool",
    [
        DRAFT.pool,
        dg.Pool({"'=x": [10**3999, None], 'a,"b"': [Decimal("-1.234"), Fraction(1, 3)]}),
        dg.Pool([[Decimal("57.47")], [Decimal("59.1")]], timed=True),
        dg.Pool([[1, 2]], tasks=["=A", "-B"]),
    ],
)
def test_a_written_pool_reads_back(tmp_path, pool):
    write_pool(tmp_path / "pool.csv", pool)
    assert dg.read_pool(tmp_path / "pool.csv") == pool


def test_bad_targets(tmp_path):
    source = tmp_path / "pool.csv"
    source.write_text("1")
    (tmp_path / "link.csv").symlink_to(source)
    (tmp_path / "folder.csv").mkdir()
    for name, words in [
        ("out.txt", "end its name"),
        ("missing/out.csv", "no folder"),
        ("folder.csv", "is a folder"),
        ("link.csv", "one of the input files"),
    ]:
        with pytest.raises(dg.InputError, match=words):
            check_target(tmp_path / name, ["-", str(source)])


def test_links_and_permissions_survive(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.write_text("old")
    real.chmod(0o600)
    link.symlink_to(real)
    write_atomically(link, "new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "out.csv"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(dg.InputError, match="No space left"):
        write_atomically(path, "new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


SIGNS = "=+-@\uff1d\uff0b\uff0d\uff20"


@pytest.mark.parametrize(
    "before", ["", " ", '"', "'", "x;", "x; ", "x;'", 'x;"', "x,y;", "x\t", "x\n"]
)
def test_no_separator_makes_a_formula_of_a_name(tmp_path, before):
    names = [f"{before}{sign}1+{number}" for number, sign in enumerate(SIGNS)]
    path = tmp_path / "pool.csv"
    write_pool(path, dg.Pool([[n] for n in range(len(names))], names=names, tasks=["A;=B1"]))
    for separator in ",;\t":
        with path.open(encoding="utf-8-sig", newline="") as file:
            cells = [cell for row in csv.reader(file, delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple(SIGNS))]
    pool = dg.read_pool(path)
    assert (pool.names, pool.slots) == (tuple(" ".join(n.split()) for n in names), ("A;=B1",))
