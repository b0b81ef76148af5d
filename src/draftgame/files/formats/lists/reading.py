"""Rows from a list as people write one in a chat: names, with or without ratings and positions."""

import re
from collections.abc import Sequence
from itertools import islice, pairwise

from draftgame.files.findings import Notes
from draftgame.files.formats.lists.columns import are_last_names_first, list_rows
from draftgame.files.formats.lists.lines import (
    LONGEST_LINE,
    Line,
    is_position_tag,
    leading_number,
    parse_line,
    plain_line,
)
from draftgame.files.formats.lists.titles import (
    OCCASION,
    WEEKDAY,
    apply_sections,
    is_name,
    other_lines,
    section,
    usual_marker,
)
from draftgame.files.formats.text_tables import check_line_count
from draftgame.files.grid import Grid, check_extent
from draftgame.model.errors import quoted
from draftgame.model.limits import MAX_AGENTS
from draftgame.model.written import headings
from draftgame.model.written.cells import is_numeric

_SAMPLE = 60
_LINE = re.compile(r"[^\r\n]+")
_SEPARATOR = re.compile(r"[,;|\t\u2502\u2503]|  +")
_BETWEEN_NAMES = re.compile(r"(?:(?<![0-9]),|,(?![0-9])|;)(?![^()]{0,40}\))(?: *(?:and|&) )?")
_TWO_NUMBERS = re.compile(r" -?[0-9][0-9.]* +-?[0-9][0-9.]*$")
_TITLED = re.compile(r"([^,;]{1,80}?:) +([^\W\d].*)")
_COMMA_CELLS = re.compile(r"[^,]*[^\W\d](?:,-?[0-9.]+){2,}")
_WORD_AND_NUMBER = re.compile(r"([^\W\d]\w*) +-?[0-9][0-9.]*")
_NEXT_PLACE = re.compile(r" (?=[0-9]{1,3}[.)] ?[^\W\d])")


def list_grid(text: str, source: str, encoding: str, notes: Notes) -> Grid | None:
    """The players of a list, or `None` for a text that is a table or that lists nobody."""
    written = [line[0] for line in islice(_LINE.finditer(text), _SAMPLE)]
    sample = list(map(plain_line, written))
    is_headed = any(map(_is_header, sample[:30])) or _heads_even_rows(sample)
    if "sep=" in text[:6].lower() or is_headed or _has_empty_cells(written):
        return None
    if all(map(_COMMA_CELLS.fullmatch, sample)) or _has_player_named_for_day(sample, source, notes):
        return None
    lines = _parsed([line[:20_000] for line in sample], source)
    if not _is_list(lines, share_lines=2 * len(lines) >= 3 * len(sample)):
        return None
    check_line_count(text, source, has_header=False)
    lines = _parsed(list(map(plain_line, re.split(r"\r\n|\r|\n", text.rstrip()))), source)
    left_out = other_lines(lines)
    players = [None if row in left_out else line for row, line in enumerate(lines, 1)]
    if not any(line and line.name for line in players):
        return None
    apply_sections(lines, left_out)
    header, *rows = list_rows(players, source, notes)
    for row in left_out:
        rows[row - 1] = [lines[row - 1].text]
    return Grid(
        source=source,
        format=f"{encoding} list",
        rows=[header, *rows],
        first_row=0,
        has_header=True,
        left_out=left_out,
    )


def _is_header(text: str) -> bool:
    cells = [cell.strip(' "') for cell in _SEPARATOR.split(text[:2000])]
    return len(cells) > 1 and any(map(_is_heading, cells)) and not parse_line(text).marker


def _heads_even_rows(lines: Sequence[str]) -> bool:
    """Whether the first line is words with separators as a program writes them, as in every row."""
    if len(lines) < 2 or re.search(r"[,;] |[:(]", lines[0]) or parse_line(lines[0]).marker:
        return False
    return any(
        mark in lines[0] and len({line.count(mark) for line in lines}) == 1 for mark in ",;\t"
    ) and not re.search(r"[0-9],[0-9]+$", lines[0])


def _has_empty_cells(lines: Sequence[str]) -> bool:
    """Whether white space at the ends of lines is a table's: an empty corner, or blank cells."""
    has_corner = re.match(r"(?:\t|  )\D*$", lines[0]) and not any(x[0].isspace() for x in lines[1:])
    is_tabbed = all("\t" in line.lstrip() for line in lines[1:]) and len(lines) > 1
    return bool(has_corner and len(lines) > 1) or (is_tabbed and lines[-1][0].isalpha())


def _has_player_named_for_day(lines: Sequence[str], source: str, notes: Notes) -> bool:
    """`Friday 7` is a row, and no title, at the top of a plain table of a word and a number."""
    words = lines[0].split() if lines else []
    is_headed = len(words) == 2 and _is_heading(words[0])
    rows = list(map(_WORD_AND_NUMBER.fullmatch, lines[is_headed:]))
    if not (rows and rows[0] and all(rows) and re.fullmatch(WEEKDAY, rows[0][1].lower())):
        return False
    if not is_headed:
        notes.warn(f"{source}: took {quoted(lines[0])} for a player; if it is a title, remove it")
    return True


def _is_heading(cell: str) -> bool:
    return headings.is_known(cell) and not re.search(r"[0-9:]", cell)


def _parsed(texts: Sequence[str], source: str) -> list[Line]:
    """A line for each player, also where several share one."""
    is_alone = _is_run_of_names(texts)
    texts = [part for text in texts for part in _one_each(text, is_alone=is_alone)]
    check_extent(source, rows=sum(map(bool, texts)) + 1)
    numbers = [number for text in texts if (number := leading_number(text))]
    steps = sum(b == str(int(a) + 1) for a, b in pairwise(numbers) if a.isdigit() and len(a) < 9)
    counts_up = "1" in numbers[:2] and steps > 0 and 3 * steps >= 2 * (len(numbers) - 2)
    return [parse_line(text, counts_up=counts_up) for text in texts]


def _is_run_of_names(texts: Sequence[str]) -> bool:
    """Whether commas may part names: on one line, or on several that no table would fill so."""
    with_commas = [text for text in texts if "," in text or ";" in text]
    if len(with_commas) == 1:
        return sum(map(bool, texts)) < 6
    if any(re.search(r"[0-9]|,\S", text) for text in with_commas):
        return False
    rows = [text.rstrip(",").split(", ") for text in with_commas]
    names = [name for row in rows for name in row]
    return max(map(len, rows), default=0) > 2 and 10 * len(set(names)) > 9 * len(names)


def _one_each(text: str, *, is_alone: bool) -> list[str]:
    """`Ada 8, Ben 6 and Cy 7` as three lines, below any title that they follow."""
    if len(parts := _NEXT_PLACE.split(text, MAX_AGENTS + 1)) > 2:
        return parts
    if "," not in text and ";" not in text:
        return [text]
    titled = _TITLED.match(text)
    title, names = titled.groups() if titled else ("", text)
    *parts, last = _BETWEEN_NAMES.split(names.rstrip(",; "), MAX_AGENTS + 1)
    parts = [part.strip(' "') for part in (*parts, *re.split(r" (?:and|&) ", last, maxsplit=1))]
    lines = [parse_line(part) for part in parts[:_SAMPLE]]
    if len(lines) < 2 or not all(is_name(x.name) and not _is_word(x.name) for x in lines):
        return [text]
    if title:
        is_many = is_alone or bool(section(parse_line(title)))
    elif all(line.ratings and not line.ratings[0].label for line in lines):
        is_many = True
    else:
        is_many = is_alone and not OCCASION.search(names[:LONGEST_LINE])
    return [*filter(None, [title]), *parts] if is_many else [text]


def _is_word(name: str) -> bool:
    return headings.is_known(name) or (len(name) > 1 and is_position_tag(name))


def _is_list(lines: Sequence[Line], *, share_lines: bool) -> bool:
    """Whether these lines have something that no table has. Plain rows are left to be a table."""
    if usual_marker(lines):
        return True
    others = other_lines(lines)
    players = [line for row, line in enumerate(lines, 1) if row not in others and line.name]
    if len(players) < 2 or any(_is_row_of_numbers(lines[row - 1]) for row in others):
        return False
    rated = [line for line in players if line.ratings]
    if share_lines:
        return bool(rated) or len(players) > 2
    if not rated:
        split = sum(_has_cells(line) and bool(line.tags) for line in players)
        return len(players) > 2 and (2 * split < len(players) or are_last_names_first(players))
    if any(_TWO_NUMBERS.search(line.text[-40:]) for line in players):
        return False
    if 2 * sum(line.is_joined for line in rated) > len(rated):
        return not any(len(x.ratings) > 1 and "(" in x.text and _has_cells(x) for x in rated)
    if any(len(line.ratings) > 1 or re.search(r" [-0-9.,]+$", line.name) for line in rated):
        return False
    titles = [line for line in lines[: lines.index(rated[0])] if line.text]
    has_cells = any(map(_has_cells, rated))
    if has_cells and any(_has_cells(line) and not OCCASION.search(line.text) for line in titles):
        return False
    # A table has a dash where a number is missing, and may have one line of words at its top.
    bare = [line for line in players if not _has_cells(line) and not line.text.endswith(" -")]
    return (
        any(line.has_emoji or (not line.ratings and line is not players[0]) for line in bare)
        or any(section(lines[row - 1]) for row in others)
        or (not has_cells and _is_irregular(rated, [line.text for line in titles]))
    )


def _has_cells(line: Line) -> bool:
    """Whether a line is split as a table's row is."""
    text = re.sub(r"\([^()]*\)", "", line.text)
    is_labelled = bool(line.ratings) and all(rating.label for rating in line.ratings)
    return not is_labelled and _SEPARATOR.search(text) is not None


def _is_row_of_numbers(line: Line) -> bool:
    cells = re.split(r"[,;|\s]+", line.text[:LONGEST_LINE])
    is_remark = line.text.startswith("#") or OCCASION.search(line.text[:LONGEST_LINE])
    return not is_remark and 2 * sum(map(is_numeric, cells)) >= len(cells) + is_name(line.name)


def _is_irregular(rated: Sequence[Line], titles: Sequence[str]) -> bool:
    """Whether lines of words, each with a number, would be misread as columns."""
    words = titles[-1].split() if titles else []
    if words and (headings.is_known(words[0]) or headings.worth(words[-1])):
        return False
    placed = sum(is_position_tag(line.name.split()[-1]) for line in rated)
    return (
        any(map(OCCASION.search, titles))
        or {line.ratings[0].scale for line in rated} - {""} in ({"5"}, {"10"}, {"100"})
        or any(line.tags or line.is_joined for line in rated)
        or (0 < placed < len(rated) and not titles)
    )
