"""Surveys an xls workbook, by the records of Microsoft's [MS-XLS], section 2.4."""

import io
import struct
from collections.abc import Iterator
from enum import IntEnum

import olefile

from draftgame.files.formats.workbooks.survey import Area, Survey, check_limits


class _Record(IntEnum):
    FORMULA = 0x006
    END = 0x00A
    COLUMNS = 0x07D
    SHEET = 0x085
    SHORT_NUMBERS = 0x0BD
    RICH_TEXT = 0x0D6
    SHARED_TEXT = 0x0FD
    NUMBER = 0x203
    TEXT = 0x204
    TRUTH_OR_ERROR = 0x205
    ROW = 0x208
    SHORT_NUMBER = 0x27E


_CELLS = frozenset(_Record) - {_Record.END, _Record.COLUMNS, _Record.SHEET, _Record.ROW}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_ERRORS[42] = "#N/A"
_NO_NUMBER, _ERROR_RESULT, _EMPTY_RESULT = b"\xff\xff", 2, 3
_EMPTY_TEXT_TOKEN, _SHARED_TOKEN = b"\x17\x00\x00", b"\x01"
_CALCULATE_ON_LOAD, _ROW_HIDDEN, _COLUMN_HIDDEN = 0x03, 0x20, 0x01


def survey_xls(content: bytes, source: str) -> list[Survey]:
    """The sheets in the workbook's order, if it is within the limits."""
    with olefile.OleFileIO(io.BytesIO(content)) as file:
        stream = file.openstream("Workbook" if file.exists("Workbook") else "Book").read()
    starts = [_unpack("I", data)[0] for kind, data in _records(stream, 0) if kind == _Record.SHEET]
    sheets = [_Sheet() for _ in starts]
    check_limits((sheet.read(stream, at) for sheet, at in zip(sheets, starts, strict=True)), source)
    # A library that cannot calculate saves an empty text or 0 for every formula.
    if not any(sheet.has_results for sheet in sheets):
        for sheet in sheets:
            sheet.survey.texts += [(area, "=...") for area in sheet.without_results]
    return [sheet.survey for sheet in sheets]


class _Sheet:
    def __init__(self) -> None:
        self.survey = Survey()
        self.has_results = False
        self.without_results: list[Area] = []

    def read(self, stream: bytes, start: int) -> Survey:
        survey = self.survey
        for kind, data in _records(stream, start):
            survey.size += 4 + len(data)
            if kind in _CELLS:
                self._cell(kind, data)
            elif kind == _Record.ROW and data[12] & _ROW_HIDDEN:
                (row,) = _unpack("H", data)
                survey.hidden_rows.append(range(row, row + 1))
            elif kind == _Record.COLUMNS and data[8] & _COLUMN_HIDDEN:
                first, last = _unpack("HH", data)
                survey.hidden_columns.append(range(first, last + 1))
        return survey

    def _cell(self, kind: int, data: bytes) -> None:
        row, first = _unpack("HH", data)
        value, numbers = data[6:14], []
        if kind in (_Record.SHORT_NUMBER, _Record.SHORT_NUMBERS):
            numbers = [_short_number(data[at : at + 4]) for at in range(6, len(data) - 3, 6)]
        elif kind in (_Record.NUMBER, _Record.FORMULA) and not value.endswith(_NO_NUMBER):
            numbers = [struct.unpack("<d", value)[0]]
        elif kind == _Record.TRUTH_OR_ERROR and value[1]:
            self._error(row, first, value[0])
        if kind == _Record.FORMULA:
            self._formula(row, first, data)
        self.survey.reach(row + 1, first + (len(numbers) or 1), len(numbers) or 1)
        for column, number in enumerate(numbers, first):
            if number < 0:
                self.survey.negatives[row, column] = number

    def _formula(self, row: int, column: int, data: bytes) -> None:
        value, flags, tokens = data[6:14], data[14], data[22:]
        kind = value[0] if value.endswith(_NO_NUMBER) else None
        if kind == _ERROR_RESULT:
            self._error(row, column, value[2])
        if kind == _EMPTY_RESULT:
            if _EMPTY_TEXT_TOKEN not in tokens and not tokens.startswith(_SHARED_TOKEN):
                self.without_results.append(Area.at(row, column))
        elif not any(value) and flags & _CALCULATE_ON_LOAD:
            self.without_results.append(Area.at(row, column))
        else:
            self.has_results = True

    def _error(self, row: int, column: int, code: int) -> None:
        self.survey.texts.append((Area.at(row, column), _ERRORS.get(code, "#VALUE!")))


def _records(stream: bytes, place: int) -> Iterator[tuple[int, bytes]]:
    """Each record's kind and data, up to the end of the part that starts at `place`."""
    while place + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, place)
        if kind == _Record.END:
            return
        yield kind, stream[place + 4 : place + 4 + size]
        place += 4 + size


def _short_number(data: bytes) -> float:
    """An RkNumber: 30 bits of an integer or of a float's top, perhaps in hundredths."""
    (bits,) = _unpack("i", data)
    number = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<ii", 0, bits & ~3))[0]
    return float(number / 100 if bits & 1 else number)


def _unpack(form: str, data: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{form}", data)
