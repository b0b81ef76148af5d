"""Surveys an xlsx workbook (ECMA-376, part 1, section 18.3)."""

import html
import posixpath
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from xml.etree import ElementTree

from draftgame.files.formats.workbooks.survey import Area, Survey, check_limits, count_in
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_FILE_BYTES


def _tag(name: str, rest: str) -> re.Pattern[bytes]:
    return re.compile(rf"<(?:\w+:)?{name}{rest}".encode())


# A cell that is not empty; an empty one closes its own tag.
_CELL_PLACE = _tag("c", r"""\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]+)([0-9]+)["'][^<>]*(?<!/)>""")
_PLACELESS_CELL = _tag("c", r"(?:>|\s(?!r=)(?![^<>]*\br\s*=)[^<>]*>)")
_ROW_OR_CELL = _tag("(row|c)", r"([\s/][^<>]*)?>")
_VALUE = r"(?:\s*<(?:\w+:)?v\b[^<>]*>([^<]*))?"
_FORMULA = _tag("c", rf"(\s[^<>]*)>\s*<(?:\w+:)?f\b([^<>]*)>(?:([^<]*)</(?:\w+:)?f>)?{_VALUE}")
_ERROR = _tag("c", rf"""(\s[^<>]*\bt=["']e["'][^<>]*)(?<!/)>{_VALUE}""")
_NEGATIVE = _tag(
    "c", r"(\s[^<>]*)>(?:<f\b[^<>]*>(?:[^<]*</f>)?)?<v>(-[0-9][0-9.]{0,30}(?:[eE]-[0-9]+)?)<"
)
_HIDDEN = _tag("(row|col)", r"""(\s[^<>]*\bhidden=["'](?:1|true)["'][^<>]*)>""")
_SHARED_TEXT = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>([0-9]{1,9})<""")
_ATTRIBUTE = re.compile(rb"""\b(r|t|ref|min|max)\s*=\s*["']([^"']*)""")
_PLACE = re.compile(rb"([A-Za-z]+)\$?([0-9]+)")
_AWAITS_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


class _Formula(NamedTuple):
    area: Area
    text: str
    value: bytes | None
    kind: bytes


def survey_xlsx(parts: Mapping[str, bytes], source: str) -> dict[str, Survey]:
    """Each sheet by its name, if the workbook is within the limits."""
    book = next((name for name in parts if name.endswith("workbook.xml")), None)
    if book is None:
        raise InputError(f"{source} is a zip file but not xlsx or ods; unpack it, or save as xlsx")
    shared = b"".join(part for name, part in parts.items() if "sharedstrings" in name)
    lengths = list(map(len, re.split(rb"</(?:\w+:)?si>|<si/>", shared)))
    sheets = dict(_sheets(parts, book))
    surveys: dict[str, Survey] = {}
    check_limits(
        (surveys.setdefault(n, _measured(xml, lengths)) for n, xml in sheets.items()), source
    )
    formulas = {name: list(_formulas(xml)) for name, xml in sheets.items()}
    # Libraries that cannot calculate save 0, and ask the spreadsheet to calculate on opening.
    are_zeros_doubtful = _AWAITS_CALCULATION.search(parts[book]) is not None
    has_results = any(f.value not in (None, b"", b"0") for each in formulas.values() for f in each)
    for name, survey in surveys.items():
        for area, text, value, kind in formulas[name]:
            is_doubtful = are_zeros_doubtful and value == b"0"
            if value is None or (not value and kind != b"str") or (is_doubtful and not has_results):
                survey.texts.append((area, f"={text}"))
            elif is_doubtful:
                survey.doubtful_zeros.append(area)
            elif kind == b"e":
                survey.texts.append((Area.at(area.rows[0], area.columns[0]), _text(value)))
        _add_marks(survey, sheets[name])
    return surveys


def _sheets(parts: Mapping[str, bytes], book: str) -> Iterator[tuple[str, bytes]]:
    folder, file = posixpath.split(book)
    links = ElementTree.fromstring(parts[posixpath.join(folder, "_rels", f"{file}.rels")])
    targets = {link.get("Id"): link.get("Target", "").lower() for link in links}
    for sheet in ElementTree.fromstring(parts[book]).iterfind(".//{*}sheet"):
        target = targets.get(next(v for key, v in sheet.items() if key.endswith("}id")), "")
        paths = (posixpath.normpath(posixpath.join(folder, target)).lstrip("/"), target)
        yield sheet.get("name", ""), next((parts[path] for path in paths if path in parts), b"")


def _measured(xml: bytes, text_lengths: list[int]) -> Survey:
    survey = Survey(size=len(xml))
    if _PLACELESS_CELL.search(xml):
        _count_places(survey, xml)
    elif places := _CELL_PLACE.findall(xml):
        width = max(map(_column_number, {letters for letters, _ in places}))
        survey.reach(max(map(count_in, {digits for _, digits in places})), width, len(places))
    if max(text_lengths) * xml.count(b"v>") > MAX_FILE_BYTES // 1000:
        used = map(int, _SHARED_TEXT.findall(xml))
        survey.size = max(len(xml), sum(text_lengths[i] for i in used if i < len(text_lengths)))
    return survey


def _count_places(survey: Survey, xml: bytes) -> None:
    """A row or a cell that does not say where it is follows the one before."""
    row = column = 0
    for tag in _ROW_OR_CELL.finditer(xml):
        place = _attributes(tag[2] or b"").get(b"r", b"")
        if tag[1] == b"row":
            row, column = count_in(place) if place else row + 1, 0
            continue
        cell = _area(place) if place else Area.at(row - 1, column)
        column = cell.columns.stop
        if not tag[0].endswith(b"/>"):
            survey.reach(cell.rows.stop, column)


def _formulas(xml: bytes) -> Iterator[_Formula]:
    """An array formula stands for its whole range. A shared one has its text in the first cell."""
    if not re.search(rb"f(?:>| t=| ref=| si=)", xml):
        return
    for found in _FORMULA.finditer(xml):
        cell, formula = _attributes(found[1]), _attributes(found[2])
        place = formula.get(b"ref") if formula.get(b"t") in (b"array", b"dataTable") else None
        if (place := place or cell.get(b"r")) and cell.get(b"t") != b"inlineStr":
            value = found[4] and found[4].strip()
            yield _Formula(_area(place), _text(found[3] or b"..."), value, cell.get(b"t", b""))


def _add_marks(survey: Survey, xml: bytes) -> None:
    if b't="e"' in xml or b"t='e'" in xml:
        for attributes, value in _ERROR.findall(xml):
            if value and (place := _attributes(attributes).get(b"r")):
                survey.texts.append((_area(place), _text(value)))
    if b"<v>-" in xml:
        for attributes, value in _NEGATIVE.findall(xml):
            if b" s=" in attributes and (place := _attributes(attributes).get(b"r")):
                area = _area(place)
                survey.negatives[area.rows[0], area.columns[0]] = float(value)
    for tag, attributes in _HIDDEN.findall(xml) if b"hidden=" in xml else ():
        found = _attributes(attributes)
        first = count_in(found.get(b"r") or found.get(b"min", b""))
        hidden = survey.hidden_rows if tag == b"row" else survey.hidden_columns
        hidden.append(range(first - 1, count_in(found.get(b"max", b"")) or first))


def _attributes(written: bytes) -> dict[bytes, bytes]:
    return dict(_ATTRIBUTE.findall(written))


def _text(xml: bytes) -> str:
    return html.unescape(xml[:200].decode(errors="replace"))


def _area(reference: bytes) -> Area:
    """The cells of `B2` or `B2:C9`."""
    corners = [
        (count_in(row), _column_number(letters)) for letters, row in _PLACE.findall(reference)
    ]
    (top, left), (bottom, right) = corners[0], corners[-1]
    return Area(range(top - 1, bottom), range(left - 1, right))


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = 26 * number + letter - ord("A") + 1
    return number
