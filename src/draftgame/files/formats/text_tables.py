"""Rows from text: separated by a character, drawn with bars, or lined up with spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from draftgame.files.formats.quotes import masked, with_plain_quotes
from draftgame.files.grid import MAX_COLUMNS, Grid, check_extent
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_AGENTS, MAX_DIGITS, MAX_SLOTS
from draftgame.model.written.cells import is_blank, is_numeric

# In order of preference: a comma is the likeliest to be there for another reason.
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}
_SEP_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n]|$)', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]+")
_RULE = re.compile(r"```\w*|(?=.*[-=\u2500-\u257f]{3})[-=+:| \u2500-\u257f]+|\|(?: *:?-+:? *\|)+")
_WORD = re.compile(r'"([^"]*)"|((?i:(?:player|full|first|last) name\b)|\S+)')


class _Fit(NamedTuple):
    """How well a way of splitting suits some lines: how many have one width, and the numbers."""

    rows: int
    numbers: int


def text_grid(text: str, source: str, encoding: str) -> Grid:
    """The cells of a text file."""
    if declared := _SEP_LINE.match(text):
        text = text[declared.end() :]
    if "\u2502" in text or "\u2503" in text:
        text = text.replace("\u2502", "|").replace("\u2503", "|")
    text = with_plain_quotes(text)
    sample = _sample(text)
    separator = declared[1] if declared else _separator(_sample(masked(text)))
    _check_size(text, sample, separator, source)
    if separator == " ":
        rows, kind = _spaced_rows(text, source), "spaces"
    else:
        kind = _SEPARATORS.get(separator, repr(separator))
        rows = (
            _barred_rows(text) if _is_drawn(sample, separator) else _rows(text, separator, source)
        )
    return Grid(
        source=source, format=f"{encoding} text with {kind}", rows=rows, separator=separator
    )


def check_line_count(text: str, source: str, *, has_header: bool) -> None:
    """Refuses a text with too many lines that are not empty, without splitting it."""
    if any(islice(_LINE.finditer(text), MAX_AGENTS + has_header, None)):
        check_extent(source, rows=MAX_AGENTS + 2)


def _sample(text: str) -> list[str]:
    return [line[0][:20_000] for line in islice(_LINE.finditer(text, 0, 1 << 22), 60)]


def _check_size(text: str, sample: Sequence[str], separator: str, source: str) -> None:
    """Refuses by counting characters, since splitting a file past the limits would be slow."""
    rows = [line.split(separator.strip(" ") or None) for line in sample]
    lacks_header = bool(rows) and all(map(is_numeric, rows[0][:30]))
    lines = max(text.count("\n"), text.count("\r"))
    if lines >= MAX_AGENTS:
        check_line_count(text, source, has_header=not lacks_header)
    plain = [row for row, line in zip(rows, sample, strict=True) if '"' not in line]
    widest = max(reversed(plain), key=len, default=[])
    if len(widest) > MAX_SLOTS:
        tasks = sum(map(is_numeric, widest[0 if lacks_header else 1 :][: 2 * MAX_SLOTS]))
        check_extent(source, tasks=tasks, columns=0 if separator == " " else len(widest))
    # A separator stands before each cell but a row's first, which is a cell too in a bare matrix.
    if separator != " " or not any("  " in line for line in sample):
        firsts = max(lines, 1) + MAX_COLUMNS if lacks_header else 0
        check_extent(source, cells=text.count(separator) + firsts)


def _separator(lines: Sequence[str]) -> str:
    lines = [line for line in lines if line.strip() and not _is_rule(line)]
    if '"x"' in lines and all(line == '"x"' or not re.search("[,;|\t ]", line) for line in lines):
        return ","  # One column, of quoted text.
    fits = {
        separator: _fit(csv.reader(lines, delimiter=separator, skipinitialspace=True))
        for separator in _SEPARATORS
        if any(separator in line for line in lines)
    }
    if "\t" in fits and all(line.count("\t") == line.count(",\t") for line in lines):
        del fits["\t"]
    best, most = ",", _Fit(0, 0)
    if fits:
        most = _Fit(*map(max, zip(*fits.values(), strict=True)))
        good = (s for s, fit in fits.items() if fit.rows >= 0.6 * most.rows)
        best = next(
            (separator for separator in good if 2 * fits[separator].numbers >= most.numbers),
            max(fits, key=lambda separator: fits[separator].numbers),
        )
    return best if _is_separated(lines, best, most) else " "


def _is_separated(lines: Sequence[str], separator: str, fit: _Fit) -> bool:
    """Whether a separator, and not the spaces, is what sets the cells apart."""
    words = [line.split() for line in lines]
    if all(len(row) > 1 and all(map(is_numeric, row[:30])) for row in words):
        return separator == "\t"
    # From the first line of plain words that it splits, it should split nearly all.
    cells = (line.replace(separator, " ").split()[:30] for line in lines)
    headers = (
        row
        for row, (line, parts) in enumerate(zip(lines, cells, strict=True))
        if separator in line and not any(map(is_numeric, parts))
    )
    header = next(headers, None)
    splits_most = 10 * fit.rows >= (9 if header is None else 7) * len(lines[header:])
    if fit.numbers and splits_most and (separator != "," or header is not None or "," in lines[0]):
        return True
    # Words of a title or a name make lines uneven, so spaces are judged by the numbers they free.
    freed = _fit(words).numbers
    gaps = sum("  " in line.strip() for line in lines)
    return freed < fit.numbers or (freed == fit.numbers and (gaps < fit.rows or header is not None))


def _fit(rows: Iterable[Sequence[str]]) -> _Fit:
    try:
        split = [row for row in rows if len(row) > 1]
    except csv.Error:
        split = []
    if not split:
        return _Fit(0, 0)
    count = max(Counter(map(len, split)).values())
    numbers = sum(is_numeric(cell.strip()) for row in split for cell in row[:30])
    return _Fit(count, numbers)


def _is_rule(line: str) -> bool:
    return len(line) < 2000 and _RULE.fullmatch(line.strip()) is not None


def _is_drawn(lines: Sequence[str], separator: str) -> bool:
    return separator == "|" and any(map(_is_rule, lines))


def _lines(text: str) -> list[str]:
    """The lines, with code fences and ruled lines left empty."""
    return ["" if _is_rule(line) else line for line in re.split(r"\r\n|\r|\n", text)]


def _rows(text: str, separator: str, source: str) -> list[list[str]]:
    def parse(*, strict: bool) -> tuple[list[list[str]], int]:
        lines = io.StringIO(text, newline="")
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
        rows: list[list[str]] = []
        try:
            for row in reader:
                rows.append(list(map(str.strip, row)))
        except csv.Error as error:
            problem = (
                f"a cell is far too long, as a number has at most {MAX_DIGITS:,} digits; "
                "shorten it, or close its quote"
                if "limit" in str(error)
                else 'a quote (") opens and is not closed; close it or remove it'
            )
            raise InputError(f"{source}, row {len(rows) + 1:,}: {problem}") from None
        return rows, reader.line_num

    rows, lines = parse(strict=False)
    cells = (cell for row in rows for cell in row if "\n" in cell or "\r" in cell)
    # A cell of several lines may be a stray quote that swallowed rows.
    if lines > len(rows) and any(separator in cell for cell in cells):
        parse(strict=True)
    return [[] if len(row) == 1 and row[0].startswith("```") else row for row in rows]


def _barred_rows(text: str) -> list[list[str]]:
    """A Markdown table, or one drawn in a terminal."""

    def cell(written: str) -> str:
        bare = written.strip().replace("\\|", "|")
        return bare[2:-2] if len(bare) > 4 and bare[:2] == bare[-2:] == "**" else bare

    inner = (line.strip().removeprefix("|").removesuffix("|") for line in _lines(text))
    return [list(map(cell, re.split(r"(?<!\\)\|", line))) for line in inner]


def _spaced_rows(text: str, source: str) -> list[list[str]]:
    lines, cells = _lines(text.expandtabs()), 0
    for line in lines:
        cells += max(len(line.split()) - 1, 0)
        check_extent(source, cells=cells)
    words = [[quoted or word for quoted, word in _WORD.findall(line)] for line in lines]
    if matrix := _counted_matrix([row for row in words if row], source):
        return matrix
    if len({len(row) for row in words if row}) == 1 and not _has_wide_gaps(lines, words):
        return words
    return _lined_up(lines) or _names_joined(words)


def _has_wide_gaps(lines: Sequence[str], words: Sequence[Sequence[str]]) -> bool:
    """Whether every line has columns set wide apart, and words of a name set close."""
    filled = [(line, row) for line, row in zip(lines, words, strict=True) if row][:50]
    return all(
        1 < len(cells := re.split(r"  +", line.strip())) < len(row)
        and not any(is_numeric(cell.split()[0]) for cell in cells if " " in cell)
        and '"' not in line
        for line, row in filled
    )


def _counted_matrix(rows: Sequence[Sequence[str]], source: str) -> list[list[str]] | None:
    """A matrix that follows its size, `n` or `rows columns`, wrapped at any width."""
    if not rows or len(rows[0]) > 2 or {len(row) for row in rows} == {len(rows[0])}:
        return None
    if not all(re.fullmatch(r"[0-9]{1,7}", word) for word in rows[0]):
        return None
    height, width = int(rows[0][0]), int(rows[0][-1])
    cells = [word for row in rows[1:] for word in row]
    if len(cells) != height * width:
        return None
    check_extent(source, rows=height, columns=width)
    return [[], *(cells[start : start + width] for start in range(0, len(cells), width))]


def _lined_up(lines: Sequence[str]) -> list[list[str]] | None:
    """Cuts lines at the gutters that run down the whole table, which keeps blank cells in place."""
    in_table = [
        "  " in line.strip() or bool(re.search(r"\S +[-0-9.,:]+ *$", line)) for line in lines
    ]
    titles = next((row for row, line in enumerate(lines) if "  " in line.strip()), len(lines))
    table = [line for line, kept in zip(lines[titles:], in_table[titles:], strict=True) if kept]
    width = max(map(len, table), default=0)
    if len(table) < 2 or width > 2000:
        return None
    used = 0
    for line in table:
        used |= int(re.sub(r"[^ ]", "1", line).replace(" ", "0").ljust(width, "0"), 2)
    spans = [match.span() for match in re.finditer("1+", f"{used:0{width}b}")]
    starts = [0]
    for before, (start, end) in pairwise(spans):
        gap = before[1]
        sides = [[line[a:b].strip() for line in table[1:50]] for a, b in (before, (start, end))]
        headed = table[0][start:end].strip() and table[0][starts[-1] : gap].strip()
        if start - gap > 1 or (headed and all(map(any, sides)) and any(map(_all_numbers, sides))):
            starts.append(start)
    cuts = list(zip(starts, [*starts[1:], width], strict=True))
    rows = [
        [line[start:end].strip() for start, end in cuts]
        if kept and row >= titles
        else [line.strip()]
        for row, (line, kept) in enumerate(zip(lines, in_table, strict=True))
    ]
    run_together = any("  " in cell for row in rows if len(row) > 1 for cell in row)
    if len(cuts) > 1 and not run_together:
        return rows
    split = [re.split(r"  +", line.strip()) for line in lines]
    widths = {len(row) for row, kept in zip(split, in_table, strict=True) if kept}
    return split if len(widths) == 1 and widths != {1} else None


def _all_numbers(cells: Iterable[str]) -> bool:
    return all(is_blank(cell) or is_numeric(cell) for cell in cells)


def _names_joined(rows: Sequence[list[str]]) -> list[list[str]]:
    """With single spaces, the words that a row has beyond its header's belong to the name."""
    first = next((row for row, words in enumerate(rows) if any(map(is_numeric, words))), 0)
    header = next((words for words in reversed(rows[:first]) if words), None)
    data = (len(words) for words in rows[first:] if any(map(is_numeric, words)))
    width = len(header) if header else min(data, default=1)
    joined = []
    for words in rows:
        start = next((place for place, word in enumerate(words) if not is_numeric(word)), 0)
        end = start + len(words) - width + 1
        if end > start + 1 and not any(map(is_numeric, words[start:end])):
            words = [*words[:start], " ".join(words[start:end]), *words[end:]]
        joined.append(words)
    return joined
