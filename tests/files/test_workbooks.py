import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
import xlwt
from openpyxl.worksheet.formula import ArrayFormula

FIXTURES = Path(__file__).parent / "fixtures"


def xlsx(change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if change:
            change(sheet)
    return saved(book)


def xls(change=None, **sheets):
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title, cell_overwrite_ok=True)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
        if change:
            change(sheet)
    return saved(book)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def ods(old, new):
    return edited((FIXTURES / "relay.ods").read_bytes(), "content.xml", old, new)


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
    repeated = b'<table:table-row table:number-rows-repeated="999999999">'
    assert "the limit" in refusal(ods(b"<table:table-row>", repeated))
    spaces = b'<text:p><text:s text:c="9999999999"/>'
    assert "unpacks to" in refusal(ods(b"<text:p>", spaces))
    monkeypatch.setattr("draftgame.files.formats.workbooks.archive.MAX_FILE_BYTES", 100_000)
    assert "unpacks to" in refusal(edited(content, sheet, b"<row", b" " * 100_000 + b"<row"))


TABLE = [["name", "A", "B"], ["X", 1, 2], ["Y", 3, 4], ["Z", 5, 6]]
SHEET = "xl/worksheets/sheet1.xml"
ODS_BLANK = b"<table:table-cell/>"


@pytest.mark.parametrize(("row", "column"), [(60_000, 250), (60_000, 40), (65_000, 1)])
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_the_limits_hold_for_all_sheets_together(refusal, monkeypatch, kind, row, column):
    monkeypatch.setattr("draftgame.files.formats.workbooks.reading.CalamineWorkbook", None)
    sheets = {f"S{number}": TABLE for number in range(20)}
    if kind == "xlsx":
        content = xlsx(lambda sheet: sheet.cell(row, column + 1, 1), **sheets)
    elif kind == "xls":
        content = xls(lambda sheet: sheet.write(row, column, 1), **sheets)
    else:
        far = (
            f'<table:table table:name="S"><table:table-row table:number-rows-repeated="{row}"/>'
            f'<table:table-row><table:table-cell table:number-columns-repeated="{column}"/>'
            '<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
            "</table:table>"
        )
        content = ods(b"</office:spreadsheet>", far.encode() * 20 + b"</office:spreadsheet>")
    assert "the limit" in refusal(content)


def test_other_ways_to_a_large_rectangle(refusal):
    content = xlsx(S=TABLE)
    wide, row = b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>", b"<row><c><v>1</v></c></row>"
    end = b"</sheetData>"
    assert "the limit" in refusal(edited(content, SHEET, end, wide + row * 21_000 + end))
    twins = b"".join(b'<sheet name="T%d" sheetId="9" r:id="rId1"/>' % n for n in range(9))
    far = edited(content, SHEET, b'r="C4"', b'r="C900000"')
    assert "the limit" in refusal(
        edited(far, "xl/workbook.xml", b"</sheets>", twins + b"</sheets>")
    )


@pytest.mark.parametrize(
    "cell",
    [
        b'<c r="B3"><f t="shared" si="0"/><v/></c>',
        b'<c r="B3"><f t="shared" ref="B3:B4" si="0">C3*2</f></c>',
        b'<c r="B3" t="n"><f ca="1">C3*2</f><v></v></c>',
        b'<c t="str" r="B3"><f>C3*2</f></c>',
        b'<c r="B3"><f t="array" ref="B3">C3*2</f><v>0</v></c>',
    ],
)
def test_xlsx_formulas_with_no_saved_value(refusal, cell):
    message = refusal(edited(xlsx(S=TABLE), SHEET, b'<c r="B3" t="n"><v>3</v></c>', cell))
    assert "row 3 ('Y'), column 'A'" in message
    assert "is a formula" in message


def test_an_array_formula_covers_its_range(refusal):
    rows = [["name", "Rank", "A"], ["X", ArrayFormula("B2:C3", "=E2:F3")], ["Y"]]
    assert "column 'A': '=E2:F3' is a formula" in refusal(xlsx(S=rows), slots="A")


def test_formulas_that_a_library_saved_as_zero(agents, refusal, warnings):
    def written(*values):
        file = io.BytesIO()
        with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
            sheet = book.add_worksheet()
            for row, cells in enumerate(TABLE):
                sheet.write_row(row, 0, cells)
            for row, value in enumerate(values, 1):
                sheet.write_formula(row, 1, "=1+1", None, value)
        return file.getvalue()

    assert "row 2 ('X'), column 'A': '=1+1' is a formula" in refusal(written(0, 0))
    assert "row 3 is saved with a formula that gives 0" in warnings(written(2, 0))
    calculated = edited(written(0, 0), "xl/workbook.xml", b' fullCalcOnLoad="1"', b"")
    assert agents(calculated)["X"] == {"A": "0", "B": "2"}
    assert not warnings(calculated)


def test_xls_and_ods_formulas_with_no_saved_value(refusal):
    content = xls(lambda sheet: sheet.write(2, 1, xlwt.Formula("C3*2")), S=TABLE)
    assert "row 3 ('Y'), column 'A': '=...' is a formula" in refusal(content)
    for kind in (b"", b' office:value-type="float"'):
        content = ods(ODS_BLANK, b'<table:table-cell table:formula="of:=[.C3]"%s/>' % kind)
        assert "row 3 ('Ben'), column 'Back': '=[.C3]' is a formula" in refusal(content)


def test_a_formula_that_gives_an_empty_text_is_a_blank(agents):
    empty = b'<c r="B3" t="str"><f>""</f><v></v></c>'
    for content in (
        edited(xlsx(S=TABLE), SHEET, b'<c r="B3" t="n"><v>3</v></c>', empty),
        xls(lambda sheet: sheet.write(2, 1, xlwt.Formula('IF(C3>1;"";2)')), S=TABLE),
    ):
        assert agents(content)["Y"] == {"B": "4"}
    empty = b'<table:table-cell table:formula="of:=T(1)"><text:p/></table:table-cell>'
    assert agents(ods(ODS_BLANK, empty))["Ben"] == {"Free": "52"}


def test_error_cells_in_every_format(agents, refusal):
    def books(error, code):
        cell = (
            '<table:table-cell table:formula="of:=1/0" office:value-type="string" '
            f'office:string-value="" calcext:value-type="error"><text:p>{error}</text:p>'
            "</table:table-cell>"
        )
        yield ods(ODS_BLANK, cell.encode())
        yield xls(lambda sheet: sheet.row(2).set_cell_error(1, code), S=TABLE)
        cell = f'<c t="e" r="B3"><f>1/0</f><v>{error}</v></c>'
        yield edited(xlsx(S=TABLE), SHEET, b'<c r="B3" t="n"><v>3</v></c>', cell.encode())

    for content in books("#DIV/0!", 7):
        assert "row 3" in refusal(content)
        assert "'#DIV/0!' is a spreadsheet error" in refusal(content)
    for content in books("#N/A", 42):
        assert len(list(agents(content).values())[1]) == 1


@pytest.mark.parametrize("form", ["mm:ss.00", "[h]:mm:ss"])
@pytest.mark.parametrize(("seconds", "spelt"), [(-65.17, "-1:05.17"), (-129_600, "-36:00:00")])
def test_negative_durations(agents, form, seconds, spelt):
    def in_xlsx(sheet):
        sheet.cell(2, 2, seconds / 86_400).number_format = form

    def in_xls(sheet):
        sheet.write(1, 1, seconds / 86_400, xlwt.easyxf(num_format_str=form))

    rows = [["name", "A"], ["X"]]
    for content in (xlsx(in_xlsx, S=rows), xls(in_xls, S=rows)):
        assert agents(content) == {"X": {"A": spelt}}


@pytest.mark.parametrize(
    ("written", "spelt"),
    [("-PT00H01M05.17S", "-1:05.17"), ("PT30H00M01S", "30:00:01"), ("P1DT1H", "25:00:00")],
)
def test_ods_durations(agents, written, spelt):
    assert agents(ods(b"PT00H01M05.17S", written.encode()))["Zoë"]["Back"] == spelt


def test_merged_cells_count_in_every_row(agents):
    rows = [["Our league"], ["Player", "Pos", "Season"], [None, None, "FPTS"]]
    rows += [["Ada", "QB", 3], ["Ben", "RB", 2], ["Cy"], ["Dee", None, 1]]
    rows[5].append(None)
    areas = [(0, 0, 0, 2), (1, 2, 0, 0), (1, 2, 1, 1), (4, 6, 1, 1), (4, 5, 2, 2)]

    def in_xlsx(sheet):
        for top, bottom, left, right in areas:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)

    expected = {"Ada": {"QB": "3"}, "Ben": {"RB": "2"}, "Cy": {"RB": "2"}, "Dee": {"RB": "1"}}
    assert agents(xlsx(in_xlsx, S=rows)) == expected
    assert agents(xls(lambda sheet: [sheet.merge(*area) for area in areas], S=rows)) == expected
    merged = ods(
        b'office:value-type="time"', b'table:number-rows-spanned="2" office:value-type="time"'
    )
    assert agents(merged)["Ben"]["Back"] == "1:05.17"


def test_hidden_rows_and_columns_are_read_with_a_warning(agents, warnings):
    def in_xlsx(sheet):
        sheet.row_dimensions[3].hidden = sheet.row_dimensions[9].hidden = True
        sheet.column_dimensions["C"].hidden = True

    def in_xls(sheet):
        sheet.row(2).hidden = sheet.col(2).hidden = True

    for content in (xlsx(in_xlsx, S=TABLE), xls(in_xls, S=TABLE)):
        assert agents(content)["Y"] == {"A": "3", "B": "4"}
        assert "row 3 is hidden but read, starting 'Y'" in warnings(content)
        assert "column 3 is hidden but read, starting 'B'" in warnings(content)
    row = b'<table:table-row><table:table-cell office:value-type="string"><text:p>Ben'
    filtered = row.replace(b"-row>", b'-row table:visibility="filter">')
    assert "row 3 is hidden but read, starting 'Ben'" in warnings(ods(row, filtered))


def test_position_sheets_among_others(agents, read):
    def players(name, heading="FPTS"):
        return [["Player", heading], [name, 3]]

    rules = [["Event", "Points"], *([f"Event {letter}", 6] for letter in "abcdef")]
    everyone = [["Player", "Pos", "FPTS"], ["Ada", "QB", 3], ["Ben", "RB", 3]]
    sheets = {"QB 2031": players("Ada"), "Mine": players("Cy"), "Running backs": players("Ben")}
    for content in (
        xlsx(Rules=rules, **sheets, All=everyone),
        xlsx(Sheet1=rules, **sheets, **{"TE scoring": rules}),
        xlsx(All=everyone, QB=players("Ada"), TE=players("Cy")),
        xlsx(Scoring=rules, Players=everyone),
        xlsx(QB=players("Ada", "Rating"), RB=players("Ben", "Rating")),
    ):
        assert agents(content, slots="QB,RB") == {"Ada": {"QB": "3"}, "Ben": {"RB": "3"}}
    groups = {f"Group {letter}": players(letter * 2) for letter in "ACD"}
    assert read(xlsx(**groups)).pool.names == ("AA",)


@pytest.mark.parametrize("lines", [["name;A", "X;1,5", "Y;2"], ["1. X - 1.5", "2. Y - 2"]])
def test_text_pasted_into_one_column(read, lines):
    pool = read(xlsx(S=[[line] for line in lines])).pool
    assert (pool.names, pool.rows) == (("X", "Y"), ((1.5,), (2,)))
