"""Finds picks in text that has nothing but its layout to show which names are players.

The text is cut into records, one for each pick, and those into cells. The players are in the cell
that holds the most different ones, since a fantasy team's name comes round again.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from draftgame.live.feeds.tagged import MOST_WORDS_IN_A_NAME, Found
from draftgame.model import sports
from draftgame.model.matching.index import Rule
from draftgame.model.matching.spelling import Mention
from draftgame.model.names import fold
from draftgame.model.pool import Pool, name_index

_NUMBER = re.compile(
    r"[ \t]*(?:(?:round|rd\.?|r) ?[0-9]+,? ?(?=p))?(?:(?:pick|pk\.?|p) ?)?"
    r"[#(]?[0-9]+(?:\.[0-9]+)?\b[.):]?(?: ?\([0-9]+\))?(?:[ \t,;:|\-\u2013]+|$)|[ \t]*[-*•] ",
    re.IGNORECASE,
)
_BETWEEN_CELLS = re.compile(
    r"\t|[|;()]|: | [-\u2013\u2014] | {2,}|,(?! )| (?:select(?:s|ed)|pick(?:s|ed)|draft(?:s|ed)"
    r"|takes|took|by|to)\b"
)
_HEADING = re.compile(
    r"\b(?:rounds?|draft|picks?|results?|recap|teams?|players?|league|names?|order|board)\b|[0-9:]",
    re.IGNORECASE,
)
_ROUND = re.compile(r"\W*(?:round|rd\.?) ?[0-9]+\W*", re.IGNORECASE)
_MOST_LINES_A_PICK = 3


class _Cell(NamedTuple):
    whole: Found
    players: list[Found]


class _Record(NamedTuple):
    is_numbered: bool
    cells: list[_Cell]


def plain_picks(text: str, pool: Pool) -> list[Found]:
    """The pool's players in a text, and the names that stand where a player would."""
    records = _grouped(list(_Scanner(text, pool).lines()))
    columns = Counter(
        place
        for place, _ in {
            (place, found.who.name)
            for record in records
            for place, cell in enumerate(record.cells)
            for found in cell.players
        }
    )
    if not columns:
        return []
    column = min(columns, key=lambda place: (-columns[place], place))
    # Where no cell holds a good share of the players, a line is a run of picks.
    if (2 if len(records) == 1 else 3) * columns[column] <= columns.total():
        return _with_strangers([cell for record in records for cell in record.cells])
    return _with_strangers(_column(records, column))


def _column(records: Sequence[_Record], column: int) -> list[_Cell]:
    """The cells at one place, in the records that are laid out as the picks are."""
    held = [record for record in records if len(record.cells) > column]
    sure = [record for record in held if record.cells[column].players]
    is_numbered = 2 * sum(record.is_numbered for record in sure) > len(sure)
    width = min(len(record.cells) for record in sure)
    return [
        record.cells[column]
        for record in held
        if record.cells[column].players
        or (record.is_numbered if is_numbered else len(record.cells) >= width)
    ]


def _with_strangers(cells: Sequence[_Cell]) -> list[Found]:
    """The cells' players. In a list that is mostly players, the other names are picks too."""
    strangers = {cell.whole for cell in cells if not cell.players and _is_name(cell.whole.who.name)}
    if len(strangers) > sum(bool(cell.players) for cell in cells) + 1:
        strangers = set()
    return [found for cell in cells for found in cell.players or {cell.whole} & strangers]


def _is_name(text: str) -> bool:
    words = text.split()
    is_title = all(word[0].isupper() for word in words[:1] + words[-1:]) or len(words) <= 2
    return 0 < len(words) <= 4 and is_title and bool(fold(text)) and not _HEADING.search(text)


def _grouped(lines: list[_Record]) -> list[_Record]:
    """Joins the lines of a pick that takes several: under a number, or at a regular stride."""
    if sum(line.is_numbered and not line.cells for line in lines) > 1:
        records: list[_Record] = []
        for line in lines:
            if (line.is_numbered and not line.cells) or not records:
                records.append(_Record(line.is_numbered, []))
            records[-1].cells.extend(line.cells)
        return records
    lines = [line for line in lines if line.cells]
    if 2 * sum(len(line.cells) > 1 for line in lines) > len(lines):
        return lines
    names = [{found.who.name for found in line.cells[0].players[:1]} for line in lines]
    everyone = len(set().union(*names))
    for stride in range(2, _MOST_LINES_A_PICK + 1):
        for start in range(stride):
            on, count = len(set().union(*names[start::stride])), len(names[start::stride])
            if on >= 3 and 4 * on >= 3 * count and 2 * (everyone - on) < len(lines) - count:
                return lines[start::stride]
    return lines


class _Scanner:
    def __init__(self, text: str, pool: Pool) -> None:
        self._text, self._index = text, name_index(pool)
        self._words = {fold(word) for name in pool.names for word in re.split(r"[ ,]", name)}
        self._whole = cache(self._mention)

    def lines(self) -> Iterator[_Record]:
        for line in re.finditer(r"[^\n]+", self._text):
            if _ROUND.fullmatch(line[0]):
                continue
            is_name = line[0].strip() in self._index.as_written
            number = None if is_name else _NUMBER.match(self._text, *line.span())
            start, end = number.end() if number else line.start(), line.end()
            if self._whole(self._text[start:end].strip()):
                yield _Record(bool(number), self._cells([(start, end)]))
                continue
            spans = self._cut(_BETWEEN_CELLS, start, end)
            yield _Record(bool(number), self._cells(spans))

    def _cut(self, gaps: re.Pattern[str], start: int, end: int) -> list[tuple[int, int]]:
        edges = [edge for gap in gaps.finditer(self._text, start, end) for edge in gap.span()]
        edges = [start, *edges, end]
        return list(zip(edges[::2], edges[1::2], strict=True))

    def _cells(self, spans: Sequence[tuple[int, int]]) -> list[_Cell]:
        cells = []
        for start, end in spans:
            if text := self._text[start:end].strip().strip('"'):
                who = self._whole(text)
                whole = Found(who or self._stranger(text), start, end)
                cells.append(_Cell(whole, [whole] if who else self._listed(start, end)))
        return cells

    def _listed(self, start: int, end: int) -> list[Found]:
        """The players in a cell that is no name itself: a list with commas, or a sentence."""
        spans = self._cut(re.compile(", "), start, end)
        if sum(bool(self._whole(self._text[slice(*span)].strip())) for span in spans) > 1:
            return _with_strangers(self._cells(spans))
        return list(self._scanned(start, end))

    def _mention(self, text: str) -> Mention | None:
        who = self._index.mention(text)
        return who if text and self._index.matches(who) else None

    def _stranger(self, text: str) -> Mention:
        first, _, rest = text.partition(" ")
        has_position = first.isupper() and sports.is_position(first) and " " in rest
        return self._index.mention(rest if has_position else text)

    def _scanned(self, start: int, end: int) -> Iterator[Found]:
        words = list(re.compile(r"\w[\w.'\u2019-]*").finditer(self._text, start, end))
        for place, first in enumerate(words):
            if first.start() < start or fold(first[0]) not in self._words:
                continue
            for last in reversed(words[place : place + MOST_WORDS_IN_A_NAME]):
                who = Mention(self._text[first.start() : last.end()].rstrip("."))
                # Running text has many a word that is also a one-word name.
                is_word = last is first and (
                    not first[0][0].isupper() or _HEADING.fullmatch(who.name)
                )
                matches = [] if is_word else self._index.matches(who)
                if any(match.rule <= Rule.SUFFIX or last is not first for match in matches):
                    yield Found(who, first.start(), start := last.end())
                    break
