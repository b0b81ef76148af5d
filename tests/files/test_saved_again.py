"""A pool reads the same however it is saved again."""

import csv
import io
from pathlib import Path

import pytest

POOLS = sorted((Path(__file__).parents[2] / "examples" / "pools").glob("*.csv"))
TABLES = {path.name: "\n".join(path.read_text("utf-8-sig").splitlines()[:25]) for path in POOLS} | {
    "projections": 'Rk,Player,Team,Pos,FPTS\n1,"Ash, Zoë",NTH,QB,301.5\n2,Ben Oak,STH,RB/WR,88\n',
    "times": "Swimmer,Back,Fly\nZoë Ash,1:05.10,58.2\nBen Oak,,1:02.50\n",
    "side by side": "QB,Pts,,RB,Pts\nZoë,300.5,,Cy,250\nBen,280,,Dee,210\n,,,Eli,190\n",
}
LISTS = [
    "Thursday 7pm\n1. Zoë - 8\n2. Ben Oak - 6.5\n3. Cy\n4. Dee - 4\n",
    "Goalkeepers:\n- Zoë (8/10)\nDefenders:\n- Ben Oak (6/10)\n- Cy (7/10)\n",
    "Zoë GK: 8\nBen Oak DEF: 6\nCy FWD: 7\n",
]
ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]


def folded(pool):
    names, slots = ([text.casefold() for text in texts] for texts in (pool.names, pool.slots))
    return names, slots, pool.rows


def separated(text, separator, quoting=csv.QUOTE_MINIMAL):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, quoting=quoting).writerows(csv.reader(text.splitlines()))
    return file.getvalue()


@pytest.mark.parametrize("text", [*TABLES.values(), *LISTS], ids=lambda text: text[:12])
def test_encodings_line_ends_and_letter_cases(read, text):
    expected = folded(read(text).pool)
    for encoding in ENCODINGS:
        assert folded(read(text.encode(encoding)).pool) == expected, encoding
    for form in (text.upper(), text.lower(), text.replace("\n", "\r"), text.replace("\n", " \r\n")):
        assert folded(read(form).pool) == expected, form


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("separator", ";\t|")
def test_separators_and_quotes(read, name, separator):
    expected = read(TABLES[name]).pool
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL):
        assert read(separated(TABLES[name], separator, quoting)).pool == expected
