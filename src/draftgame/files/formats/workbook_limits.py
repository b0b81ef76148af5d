"""Refuses a zipped workbook that would be huge in memory, before any of it is built.

A few bytes can stand for gigabytes: by compression, by one cell in a far corner (sheets are held
as full rectangles), by a repeat count, or by one long shared text that many cells use.
"""

import io
import re
import zipfile
import zlib

from draftgame.files.grid import check_extent
from draftgame.files.sources import too_large
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_FILE_BYTES

# The place of a cell that is not empty; an empty one closes its own tag.
_XLSX_CELL = re.compile(
    rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]+)([0-9]+)["'][^<>]*(?<!/)>"""
)
_XLSX_ROW = re.compile(rb"""<(?:\w+:)?row\s(?:[^<>]*?\s)?r\s*=\s*["']([0-9]+)["'][^<>]*(?<!/)>""")
_XLSX_SHARED = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>([0-9]{1,9})<""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(\s[^<>]*)?>")
_ODS_REPEAT = re.compile(rb"""-repeated\s*=\s*["']\+?([0-9]+)""")
_ODS_SPACES = re.compile(rb"""text:c\s*=\s*["']\+?([0-9]+)""")


def unpack_workbook(content: bytes, source: str) -> dict[str, bytes]:
    """The files inside an xlsx or ods workbook, if it is within the limits."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            if sum(member.file_size for member in members) > MAX_FILE_BYTES:
                raise too_large(source, "unpacks to")
            # A member that is longer than it claims is cut at the claim, and fails its checksum.
            parts = {member.filename: _unpack(archive, member) for member in members}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError):
        raise damaged(source) from None
    if "content.xml" in parts:
        _check_ods(parts["content.xml"], source)
        return parts
    if not any(name.lower().endswith("workbook.xml") for name in parts):
        raise InputError(f"{source} is a zip file but not xlsx or ods; unpack it, or save as xlsx")
    shared = b"".join(part for name, part in parts.items() if "sharedstrings" in name.lower())
    lengths = list(map(len, re.split(rb"</(?:\w+:)?si>|<si/>", shared)))
    for part in parts.values():
        if b"sheetData" in part:
            _check_xlsx_sheet(part, lengths, source)
    return parts


def damaged(source: str) -> InputError:
    return InputError(
        f"{source} is a damaged, cut-short or password-protected spreadsheet; "
        "save it again as xlsx or CSV"
    )


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile
    with archive.open(member) as file:
        return file.read(member.file_size + 1)


def _check_xlsx_sheet(sheet: bytes, text_lengths: list[int], source: str) -> None:
    places = _XLSX_CELL.findall(sheet)
    columns = max(map(column_number, {letters for letters, _ in places}), default=1)
    numbers = {digits for _, digits in places} or set(_XLSX_ROW.findall(sheet))
    rows = max(map(_count, numbers), default=0)
    check_extent(source, rows=rows, columns=columns, cells=rows * (columns - 1))
    if max(text_lengths) * sheet.count(b"v>") > MAX_FILE_BYTES:
        used = (int(index) for index in _XLSX_SHARED.findall(sheet))
        if sum(text_lengths[i] for i in used if i < len(text_lengths)) > MAX_FILE_BYTES:
            raise too_large(source, "unpacks to")


def _check_ods(content: bytes, source: str) -> None:
    size = sum(map(_count, _ODS_SPACES.findall(content)))
    row = column = width = cells = 0
    row_repeats = 1
    for tag in _ODS_TAG.finditer(content):
        attributes = tag[2] or b""
        repeat = _ODS_REPEAT.search(attributes)
        repeats = _count(repeat[1]) if repeat else 1
        if tag[1] == b"table":
            row = width = 0
        elif tag[1] == b"table-row":
            row, column, row_repeats = row + repeats, 0, repeats
        else:
            column += repeats
            if b"value" in attributes:
                width, cells = max(width, column), cells + repeats * row_repeats
                if repeats * row_repeats > 1:
                    end = content.find(b"<table:", tag.end())
                    size += repeats * row_repeats * max(end - tag.end(), 0)
                check_extent(
                    source, rows=row, columns=width, cells=max(row * (width - 1), cells - row)
                )
    if size > MAX_FILE_BYTES:
        raise too_large(source, "unpacks to")


def column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = 26 * number + letter - ord("A") + 1
    return number


def _count(digits: bytes) -> int:
    return int(digits.lstrip(b"0")[:18] or b"0")
