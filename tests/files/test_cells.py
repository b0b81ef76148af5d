import pytest


def column(*cells, separator=","):
    return f"name{separator}x\n" + "".join(f'p{i}{separator}"{c}"\n' for i, c in enumerate(cells))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["4,757.1", "1,234", "12"], ["4757.1", "1234", "12"]),
        (["1,234", "12,5", "1.000,25"], ["1.234", "12.5", "1000.25"]),
        (["1.234.567", "1.234"], ["1234567", "1234"]),
        (["0,125", "1,234"], ["0.125", "1.234"]),
        (["1 234,5", "1\u202f000"], ["1234.5", "1000"]),
        (["1'234.5", "1,23,456"], ["1234.5", "123456"]),
        (["25.194", "1.000"], ["25.194", "1"]),
        (["87+3", "92-1", "90"], ["90", "91", "90"]),
        (["45.2%", "7 %"], ["45.2", "7"]),
        (["$5,400.50", "-$3", "7 €"], ["5400.5", "-3", "7"]),
        (["\u22122", "(3.5)", "4-", "+5", ".5", "6."], ["-2", "-3.5", "-4", "5", "0.5", "6"]),
        (["\uff11\uff12", "1e3", "1.234E-2"], ["12", "1000", "0.01234"]),
        (["39.638888888888886", "1" + "0" * 45], ["39.638888888888886", "1" + "0" * 45]),
        (["1:05.17", "57.47", "00:01:53.970000"], ["1:05.17", "57.47", "1:53.97"]),
        (["1:05,17", "57,47", "2:00:01"], ["1:05.17", "57.47", "2:00:01"]),
        (["1", "", "NA", "n/a", "-", "\u2014", "null"], ["1", *[None] * 6]),
    ],
)
def test_cells(agents, warnings, cells, expected):
    assert [row.get("x") for row in agents(column(*cells)).values()] == expected
    assert "column 'x'" not in warnings(column(*cells))


def test_each_column_has_its_own_decimal_mark(agents):
    assert agents("name;A;B\nX;1,5;1,000.5\n") == {"X": {"A": "1.5", "B": "1000.5"}}


@pytest.mark.parametrize(
    ("cell", "separator", "value", "other", "other_value"),
    [
        ("1,234", ",", "1234", "comma", "1.234"),
        ("1,234", ";", "1.234", "point", "1234"),
        ("1.234", ";", "1.234", "comma", "1234"),
    ],
)
def test_a_column_that_could_be_either(
    agents, warnings, cell, separator, value, other, other_value
):
    text = column(cell, "7", separator=separator)
    assert agents(text)["p0"] == {"x": value}
    assert f"--decimal-mark {other}" in warnings(text)
    assert agents(text, decimal_mark=other)["p0"] == {"x": other_value}
    assert not warnings(text, decimal_mark=other)


def test_other_columns_lend_their_decimal_mark(agents, warnings):
    text = "name;A;B\nX;1.234;2,5\n"
    assert agents(text)["X"] == {"A": "1234", "B": "2.5"}
    assert "'1.234'" in warnings(text)
    assert not warnings("name;A;B\nX;1.234;2.5\n")


@pytest.mark.parametrize(
    "cell",
    ["NaN", "inf", "-Infinity", "#DIV/0!", "abc", "12 pts", "1_000", "1,2,3", "1:75", "12²", "2,5"],
)
@pytest.mark.parametrize("row", [1, 150])
def test_bad_cells_name_their_row_and_column(refusal, cell, row):
    cells = ["1.5"] * 200
    cells[row] = cell
    assert f"row {row + 2} ('p{row}'), column 'x': '{cell}'" in refusal(column(*cells))


def test_bad_points_are_not_mistaken_for_text(refusal):
    assert "row 2 ('Ada'), column 'points'" in refusal("name,position,points\nAda,C,many\n")
    assert "row 2 ('X'), column 'A'" in refusal("name,A\nX,many\n")
    assert "row 2 ('X'), column 'B'" in refusal("name,A,B\nX,1,many\n")
    assert "row 2 ('X'), column 't2'" in refusal("name,t1,t2\nX,1,a\nY,1,b\n")


def test_doubtful_cells_are_pointed_out(warnings):
    assert "subtraction" in warnings(column("10-6", "7"))
    assert "no % sign" in warnings(column("45%", "0.45"))
    assert "row 2, column 'B'" in warnings("name,A,B\nX,1,a\nY,2,b\nZ,3,4\n")


def test_records_and_dates_are_not_tasks(read):
    assert read("name,W-L,Seen,x\nX,10-6,2031-01-13,1\n").pool.slots == ("x",)


def test_decimals_round_halves_away_from_zero(agents):
    found = agents(column("2.675", "-0.125", "1" * 40 + ".004"), decimals=2)
    assert [row["x"] for row in found.values()] == ["2.68", "-0.13", "1" * 40]


@pytest.mark.parametrize(
    "options", [{"rows": 0}, {"rows": 1.5}, {"decimals": -1}, {"decimal_mark": "x"}, {"sheet": 1}]
)
def test_bad_options_name_their_flag(refusal, options):
    assert "--" + next(iter(options)).replace("_", "-") in refusal(column("1"), **options)


def test_outliers(warnings):
    usual = [str(20 + number) for number in range(25)]
    assert not warnings(column(*usual))
    assert not warnings(column(*(25**power for power in range(9))))
    assert "row 27: 'p25' is an outlier with 777 in 'x', 17 times" in warnings(column(*usual, 777))
    assert warnings(column(*usual, 777, -800)).count("outlier") == 2
    assert "'p5' is an outlier" in warnings(column(*["1:05.1"] * 5, "5.1"))
