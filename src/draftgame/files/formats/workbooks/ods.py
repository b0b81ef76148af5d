"""Surveys an ods workbook (OpenDocument 1.3, part 3, section 9.1)."""

import html
import re
from collections.abc import Iterator

from draftgame.files.formats.workbooks.survey import Area, Survey, check_limits, count_in

_TAG = re.compile(rb"<table:(table|table-(?:row|column|cell)|covered-table-cell)(\s[^<>]*|/)?>")
_ATTRIBUTE = re.compile(rb"""([\w:-]{1,60}+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_REPEAT = re.compile(rb"""-repeated\s*=\s*["']\+?([0-9]+)""")
_SPACES = re.compile(rb"""text:c\s*=\s*["']\+?([0-9]+)""")
_HIDDEN = re.compile(rb"""visibility\s*=\s*["'](?:collapse|filter)""")
_UNUSUAL = re.compile(rb"""formula|spanned|["']error["']""")
_PARAGRAPH = re.compile(rb"<text:p\b[^<>]*>([^<]{0,200})")


def survey_ods(content: bytes, source: str) -> dict[str, Survey]:
    """Each sheet by its name, if the workbook is within the limits."""
    sheets = list(_sheets(content))
    spaces = Survey(size=sum(map(count_in, _SPACES.findall(content))))
    check_limits([*(survey for _, survey in sheets), spaces], source)
    return dict(sheets)


def _sheets(content: bytes) -> Iterator[tuple[str, Survey]]:
    survey, row, column, height = Survey(), 0, 0, 0
    for tag in _TAG.finditer(content):
        kind, attributes = tag[1], tag[2] or b""
        repeat = _REPEAT.search(attributes)
        repeats = count_in(repeat[1]) if repeat else 1
        if kind == b"table":
            survey, row, column, height = Survey(), 0, 0, 0
            yield _attributes(attributes).get("table:name", ""), survey
        elif kind == b"table-row":
            row, column, height = row + height, 0, repeats
            if _HIDDEN.search(attributes):
                survey.hidden_rows.append(range(row, row + height))
        else:
            left, column = column, column + repeats
            if kind == b"table-column":
                if _HIDDEN.search(attributes):
                    survey.hidden_columns.append(range(left, column))
            elif b"value" in attributes or b"formula" in attributes:
                survey.reach(row + height, column, repeats * height)
                if repeats * height > 1:
                    survey.size += repeats * height * len(_inside(content, tag))
                if _UNUSUAL.search(attributes):
                    area = Area.at(row, left, height, repeats)
                    _add_marks(survey, area, _attributes(attributes), _inside(content, tag))


def _inside(content: bytes, tag: re.Match[bytes]) -> bytes:
    end = content.find(b"<table:", tag.end())
    return content[tag.end() : end if end >= 0 else None]


def _add_marks(survey: Survey, area: Area, cell: dict[str, str], inside: bytes) -> None:
    def spanned(kind: str) -> Area:
        counts = (cell.get(f"table:number-{kind}{way}-spanned", "1") for way in ("rows", "columns"))
        return Area.at(area.rows.start, area.columns.start, *(count_in(c.encode()) for c in counts))

    if "table:number-rows-spanned" in cell or "table:number-columns-spanned" in cell:
        survey.merged.append(spanned(""))
    paragraph = _PARAGRAPH.search(inside)
    shown = html.unescape(paragraph[1].decode(errors="replace")).strip() if paragraph else ""
    has_value = any(key.startswith("office:") and key.endswith("value") for key in cell)
    if cell.get("calcext:value-type") == "error":
        survey.texts.append((area, shown or "#VALUE!"))
    elif formula := cell.get("table:formula"):
        # A formula that gives an empty text has no value either, but it has a paragraph.
        if not paragraph and (not has_value or cell.get("office:value") == "0"):
            is_array = "table:number-matrix-rows-spanned" in cell
            text = "=" + formula[:200].split("=", 1)[-1]
            if has_value:
                survey.doubtful_zeros.append(area)
            else:
                survey.texts.append((spanned("matrix-") if is_array else area, text))
        elif shown and not has_value:
            survey.texts.append((area, shown))


def _attributes(written: bytes) -> dict[str, str]:
    return {
        key.decode(): html.unescape((double or single).decode(errors="replace"))
        for key, double, single in _ATTRIBUTE.findall(written)
    }
