import io
from fractions import Fraction

import pytest

import draftgame as dg
from draftgame.model.limits import MAX_FILE_BYTES


def test_a_large_file_is_refused_unread(tmp_path):
    path = tmp_path / "large.csv"
    with path.open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(dg.InputError, match="200 MB"):
        dg.read_pool(path)


def test_an_endless_stream_is_refused(monkeypatch):
    class Endless(io.RawIOBase):
        def read(self, size):
            return b"1,2\n" * 100

    monkeypatch.setattr("draftgame.files.sources.MAX_FILE_BYTES", 10_000)
    with pytest.raises(dg.InputError, match="the limit for a file"):
        dg.read_pool(Endless())


def test_rows_columns_and_cells(read, refusal):
    assert "1,000,000 agents" in refusal("name,A\n" + "X,1\n" * 1_000_001)
    assert "1,000,000 agents" in refusal("[" + "[1]," * 1_000_001 + "[1]]")
    assert len(read("1," * 999 + "1").pool.slots) == 1000
    assert "1,000" in refusal("1," * 1000 + "1")
    assert "1,000 slots" in refusal("1," * 50_000 + "1")
    assert "20,000,000 cells" in refusal(("1," * 999 + "1\n") * 20_001)


@pytest.mark.parametrize(
    "cell",
    [
        "1e999999999",
        "1e-999999999",
        "1e" + "9" * 30,
        "9" * 4001,
        "9" * 200_000,
        "1:00." + "1" * 5000,
    ],
    ids=lambda cell: f"{cell[:12]}x{len(cell)}",
)
def test_digits(refusal, cell):
    message = refusal(f"name,A\nX,1\nY,{cell}\n")
    assert "row 3" in message
    assert "4,000 digits" in message
    assert len(message) < 300


def test_the_widest_cell_is_exact(read):
    assert read("name,A\nX," + "9" * 4000).pool.rows == ((10**4000 - 1,),)


def test_fractions_are_limited_by_their_common_denominator(read, refusal):
    bottoms = range(10**6, 10**6 + 3_000)
    text = "name,A\n" + "".join(f"P{bottom},1/{bottom}\n" for bottom in bottoms)
    assert "--decimals" in refusal(text)
    assert len(read(text, decimals=9).pool) == len(bottoms)
    with pytest.raises(dg.InputError, match="common denominator"):
        dg.Pool([[Fraction(1, bottom)] for bottom in bottoms])
