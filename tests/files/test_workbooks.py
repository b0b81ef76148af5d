import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

FIXTURES = Path(__file__).parent / "fixtures"


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def edited(content, member, old, new):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        assert old in source.read(member)
        for name in source.namelist():
            data = source.read(name)
            target.writestr(name, data.replace(old, new, 1) if name == member else data)
    return file.getvalue()


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_older_and_open_formats(agents, suffix):
    assert agents((FIXTURES / f"relay.{suffix}").read_bytes()) == {
        "Zoë": {"Back": "1:05.17", "Free": "51.96"},
        "Ben": {"Free": "52"},
    }


def test_stored_numbers_and_times(agents, warnings):
    cells = [0.1 + 0.2, 1.234, 39.63888888888889, "1,5"]
    times = [datetime.time(0, 1, 5, 170000), datetime.timedelta(hours=25, seconds=0.5)]
    content = xlsx(S=[["name", *"ABCDEF"], ["X", *cells, *times]])
    expected = ["0.3", "1.234", "39.63888888888889", "1.5", "1:05.17", "25:00:00.5"]
    assert list(agents(content)["X"].values()) == expected
    assert not warnings(content)


@pytest.mark.parametrize("cell", ["#DIV/0!", "=C4+1", "abc", datetime.date(2031, 1, 2), True])
def test_bad_cells_have_the_sheets_row_numbers(refusal, cell):
    rows = [[], [], [None, "name", "A"], [None, "X", 1], [None, "Y", cell]]
    assert "row 5 ('Y'), column 'A'" in refusal(xlsx(S=rows))


def test_choosing_a_sheet(read, refusal):
    content = xlsx(
        About=[["Read me"]],
        Spring=[["name", "A"], ["X", 1]],
        Autumn=[["name", "A"], ["Y", 2], ["Z", 3]],
    )
    reading = read(content)
    assert reading.pool.names == ("X",)
    assert reading.tables[0].sheets == ("About", "Spring", "Autumn")
    assert "--sheet" in reading.warnings[0]
    assert read(content, sheet="autumn").pool == read(content, sheet=3).pool != reading.pool
    assert "did you mean 'Autumn'" in refusal(content, sheet="Autum")


def test_a_sheet_for_each_position(agents):
    content = xlsx(
        QB=[["Player", "FPTS"], ["Ada", 3]],
        RBs=[["Player", "FPTS"], ["Ben", 2]],
        FLEX=[["Player", "Pos", "FPTS"], ["Cy", "WR", 1]],
    )
    assert agents(content) == {"Ada": {"QB": "3"}, "Ben": {"RB": "2"}, "Cy": {"WR": "1"}}


def test_damaged_workbooks(refusal):
    content = xlsx(S=[["name", "A"], ["X", 1]])
    assert "damaged" in refusal(content[:-40])
    assert "damaged" in refusal((FIXTURES / "relay.xls").read_bytes()[:700])
    assert "empty sheets" in refusal(xlsx(S=[]))


def test_a_small_workbook_that_would_be_huge(refusal, monkeypatch):
    content, sheet = xlsx(S=[["name", "A"], ["X", 1]]), "xl/worksheets/sheet1.xml"
    assert "the limit" in refusal(edited(content, sheet, b'r="B2"', b'r="ZZ900000"'))
    ods = (FIXTURES / "relay.ods").read_bytes()
    repeated = b'<table:table-row table:number-rows-repeated="999999999">'
    assert "the limit" in refusal(edited(ods, "content.xml", b"<table:table-row>", repeated))
    spaces = b'<text:p><text:s text:c="9999999999"/>'
    assert "unpacks to" in refusal(edited(ods, "content.xml", b"<text:p>", spaces))
    monkeypatch.setattr("draftgame.files.formats.workbook_limits.MAX_FILE_BYTES", 100_000)
    assert "unpacks to" in refusal(edited(content, sheet, b"<row", b" " * 100_000 + b"<row"))
