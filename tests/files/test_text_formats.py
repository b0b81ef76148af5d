import io
import json
import sys

import pytest

import draftgame as dg

CSV = "name,Attack,Defence\nZoë Ash,4.5,7\nBen de Roy,5,1500\nCy,0,2\n"
EXPECTED = {
    "Zoë Ash": {"Attack": "4.5", "Defence": "7"},
    "Ben de Roy": {"Attack": "5", "Defence": "1500"},
    "Cy": {"Attack": "0", "Defence": "2"},
}
ROWS = [["Zoë Ash", 4.5, 7], ["Ben de Roy", 5, 1500], ["Cy", 0, 2]]
HEADER = ["name", "Attack", "Defence"]
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]

TEXTS = {
    "tabs": CSV.replace(",", "\t"),
    "bars": CSV.replace(",", "|"),
    "semicolons and decimal commas": CSV.replace(",", ";").replace(".", ","),
    "a comma and a space": CSV.replace(",", ", "),
    "a comma and a tab": CSV.replace(",", ",\t"),
    "single spaces": CSV.replace(",", " "),
    "two spaces": CSV.replace(",", "  "),
    "sep line": "sep=:\r\n" + CSV.replace(",", ":"),
    "old Mac line ends": CSV.replace("\n", "\r"),
    "code fence": f"```csv\n{CSV}```\n",
    "separator at each end": CSV.replace("\n", ",\n"),
    "no-break spaces": CSV.replace(" ", "\u00a0").replace(",", "\u00a0,"),
    "separate accents": CSV.replace("ë", "e\u0308"),
    "markdown": """
        | name | Attack | Defence |
        |:-----|-------:|--------:|
        | **Zoë Ash** | 4.5 | 7 |
        | Ben de Roy | 5 | 1,500 |
        | Cy | 0 | 2 |
    """,
    "boxes": """
        ┏━━━━━━━━━━━━┳━━━━━━━━┳━━━━━━━━━┓
        ┃ name       ┃ Attack ┃ Defence ┃
        ┡━━━━━━━━━━━━╇━━━━━━━━╇━━━━━━━━━┩
        │ Zoë Ash    │ 4.5    │ 7       │
        │ Ben de Roy │ 5      │ 1500    │
        │ Cy         │ 0      │ 2       │
        └────────────┴────────┴─────────┘
    """,
    "lined up": """My two tasks

name        Attack  Defence
----------  ------  -------
Zoë Ash        4.5        7
Ben de Roy       5  1,500.0
Cy               0        2
""",
    "printed by pandas": """
         name  Attack  Defence
0     Zoë Ash     4.5        7
1  Ben de Roy     5.0     1500
2          Cy     0.0        2
""",
    "written by R": '"Attack" "Defence"\n"Zoë Ash" 4.5 7\n"Ben de Roy" 5 1500\n"Cy" 0 2\n',
    "web page": "<html><table>"
    + "".join(f"<tr>{''.join(f'<td><b>{c}</b></td>' for c in row)}" for row in [HEADER, *ROWS])
    + "</table>",
    "json records": json.dumps(RECORDS),
    "json rows": json.dumps([HEADER, *ROWS]),
    "json lines": "\n".join(map(json.dumps, RECORDS)),
    "json in a reply": json.dumps({"ok": True, "data": {"players": RECORDS}}),
    "json columns": json.dumps({key: [record[key] for record in RECORDS] for key in HEADER}),
    "json columns by index": json.dumps(
        {key: {i: record[key] for i, record in enumerate(RECORDS)} for key in HEADER}
    ),
    "json by name": json.dumps({name: {"Attack": a, "Defence": d} for name, a, d in ROWS}),
    "json by id": json.dumps({f"x{i}": record for i, record in enumerate(RECORDS)}),
    "json header apart": json.dumps({"resultSets": [{"headers": HEADER, "rowSet": ROWS}]}),
    "json from inspect": json.dumps(
        {"slots": HEADER[1:], "agents": [{"name": n, "values": v} for n, *v in ROWS], "notes": []}
    ),
}


@pytest.mark.parametrize("form", TEXTS)
def test_every_form_gives_the_same_pool(agents, form):
    assert agents(TEXTS[form]) == EXPECTED


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(agents, encoding):
    assert agents(CSV.encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Søren Æble", "José Muñoz", "Françoise O\u2019Dea"]),
        ("cp1250", ["Łukasz Wiśnia", "Luka Primjerić", "Jiří Černý"]),
        ("cp1251", ["Пример Первый", "Образец Второй"]),
        ("cp932", ["山田 たろう", "サンプル 花子"]),
        ("mac_roman", ["José Müller", "Zoë Muñoz"]),
    ],
)
def test_code_pages_are_guessed_aloud(read, encoding, names):
    reading = read(("name,x\n" + "".join(f"{name},1\n" for name in names)).encode(encoding))
    assert list(reading.pool.names) == names
    assert encoding in reading.warnings[0]


def test_one_stray_byte_does_not_spoil_the_other_names(read):
    assert read("name,x\nZoë,1\n".encode() + b"Ren\xe9,2\n").pool.names == ("Zoë", "René")


@pytest.mark.parametrize(
    "text",
    [
        "4,7\n5,5\n0,4\n",
        "4 7\n5 5\n0 4",
        " 4  7\n 5  5\n 0  4",
        "4;7\n5;5\n0;4",
        "[[4,7],[5,5],[0,4]]",
        "3 2\n4 7 5\n5 0 4\n",
        "# a matrix\n4\t7\n5\t5\n0\t4\n",
    ],
)
def test_bare_matrix(read, text):
    reading = read(text)
    assert reading.pool == dg.Pool([[4, 7], [5, 5], [0, 4]])
    assert not reading.warnings


def test_square_matrix_after_its_size(read):
    assert read("2\n1 2 3\n4\n").pool.rows == ((1, 2), (3, 4))


def test_names_without_a_header(agents):
    assert agents("X,4,7\nY,5,\n") == {"X": {"t1": "4", "t2": "7"}, "Y": {"t1": "5"}}
    assert agents("Ada,PG,41\nBen,C,38\n") == {"Ada": {"PG": "41"}, "Ben": {"C": "38"}}


def test_lined_up_blanks_keep_their_columns(agents):
    text = "name     Back stroke  Fly\nAda Ash               59.1\nBen      58.2\n"
    assert agents(text) == {"Ada Ash": {"Fly": "59.1"}, "Ben": {"Back stroke": "58.2"}}


def test_json_codes_are_explained_by_their_lists(agents):
    reply = {
        "element_types": [
            {"id": 1, "singular_name": "Goalkeeper", "singular_name_short": "GKP"},
            {"id": 2, "singular_name": "Defender", "singular_name_short": "DEF"},
        ],
        "teams": [{"id": 1, "name": "Northtown", "short_name": "NOR"}, {"id": 2, "name": "SOU"}],
        "elements": [
            {"first_name": "Al", "second_name": last, "web_name": last, "team": team}
            | {"element_type": kind, "total_points": points, "event_points": 1}
            for last, team, kind, points in [("Ash", 1, 1, 9), ("Ash", 2, 2, 8), ("Oak", 1, 2, 7)]
        ],
    }
    assert agents(json.dumps(reply)) == {
        "Al Ash (NOR)": {"GK": "9"},
        "Al Ash (SOU)": {"DEF": "8"},
        "Al Oak": {"DEF": "7"},
    }


def test_json_nested_records_keep_every_digit(agents):
    text = """[
        {"player": {"first_name": "Al", "last_name": "Ash", "fantasy_positions": ["RB", "WR"]},
                "team": {"name": "North"}, "stats": {"pts_ppr": 1.2345678901234567890123}}]"""
    digits = "1.2345678901234567890123"
    assert agents(text) == {"Al Ash": {"RB": digits, "WR": digits}}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (b",,\n,,\n", "is empty"),
        (b"name,Attack\n", "no rows of agents"),
        (b"%PDF-1.7", "PDF"),
        (bytes(range(256)), "not text"),
        (b"\xff\xfea", "UTF-16"),
        (b'[{"name": "X",', "line 1, column 15"),
        (b'// players\n[{"name": "X"}]', "not valid JSON"),
        (b"[" * 100_000, "nested too deeply"),
        (b'{"error": "not found"}', "holds no table"),
        (b"<html><body>Please log in</body></html>", "no table"),
        (b'name,x\n"Ada,1\nBen,2\nCy,3\n', "row 2: a quote"),
        (b"Dear all\nsee you on Friday\n", "no table"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_the_file_and_the_cause(refusal, content, words):
    message = refusal(content)
    assert "pool.csv" in message
    assert words in message


def test_paths_open_files_and_standard_input(tmp_path, monkeypatch):
    path = tmp_path / "pool.csv"
    path.write_text(CSV, encoding="utf-8")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CSV.encode("utf-16"))))
    sources = [path, str(path), [path], "-", io.StringIO(CSV), io.BytesIO(CSV.encode())]
    assert {dg.read_pool(source) for source in sources} == {
        dg.Pool({name: cells for name, *cells in ROWS}, tasks=HEADER[1:])
    }


def test_bad_sources(tmp_path):
    (tmp_path / "players.csv").write_text(CSV, encoding="utf-8")
    for source, words in [
        (tmp_path / "player.csv", r"did you mean .*players\.csv"),
        (tmp_path, "is a folder"),
        ([], "no pool"),
        (["-", "-"], "only once"),
        (7, "not a file"),
        ("a\0b", "cannot read"),
    ]:
        with pytest.raises(dg.InputError, match=words):
            dg.read_pool(source)


def test_a_saved_draft_gives_its_pool(read, refusal):
    from draftgame.files.saved.drafts import SavedDraft, serialize

    pool = read(CSV).pool
    text = serialize(SavedDraft(dg.Draft(pool).pick("Cy")))
    assert read(text).pool == pool
    assert "saved draft" in refusal(text, rows=1)


@pytest.mark.parametrize(
    ("text", "names", "rows"),
    [
        ("Week 3 of 9\nname,A\nAgent 1,3\nAgent 2,4\n", ("Agent 1", "Agent 2"), [[3], [4]]),
        ("1,5 2\n3,5 4\n", ("a1", "a2"), [[1.5, 2], [3.5, 4]]),
        ("X;1,5\nY;2,5\n", ("X", "Y"), [[1.5], [2.5]]),
        ("Player Name A\nAl Ash 3\nBo De Oak 2\n", ("Al Ash", "Bo De Oak"), [[3], [2]]),
        ('{"name": "X", "A": 1}', ("X",), [[1]]),
    ],
)
def test_spaces_and_commas_inside_cells(read, text, names, rows):
    pool = read(text).pool
    assert (pool.names, list(map(list, pool.rows))) == (names, rows)


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("inner", [",", ";", "\t", "|", "  ", "\n", '"",'])
def test_separators_inside_quotes_do_not_count(agents, separator, inner):
    rows = [["name", '"a?b?c?d"', "rating"], ["Ada", '"4?5?6?7"', "9"], ["Ben", '"2?9?1?8"', "7"]]
    text = "\n".join(map(separator.join, rows)).replace("?", inner)
    assert agents(text, points_column="rating") == {"Ada": {"rating": "9"}, "Ben": {"rating": "7"}}


@pytest.mark.parametrize(
    "text",
    [
        "name,A\n'O'Dea, Al',1\n'Ash, Bo',2\n",
        "name,A\n\u201cO'Dea, Al\u201d,1\n\u201cAsh, Bo\u201d,2\n",
        '"name,A"\n"""O\'Dea, Al"",1"\n"""Ash, Bo"",2"\n',
        "1. O'Dea, Al - 1\n2. Ash, Bo - 2\n",
    ],
)
def test_other_ways_to_keep_a_comma_in_a_name(read, text):
    pool = read(text).pool
    assert (pool.names, pool.rows) == (("O'Dea, Al", "Ash, Bo"), ((1,), (2,)))
