"""Rows from a saved web page, which is also what some sites call an Excel download."""

from html.parser import HTMLParser

from draftgame.files.findings import Notes
from draftgame.files.grid import MAX_COLUMNS, Grid, check_extent, tidy
from draftgame.model.errors import InputError


def html_grid(text: str, source: str, notes: Notes) -> Grid:
    """The page's longest table."""
    parser = _TableParser(source)
    try:
        parser.feed(text)
    except AssertionError:  # How the standard parser rejects a broken declaration.
        parser.tables.clear()
    tables = [table for table in parser.tables if len(table) > 1]
    if not tables:
        raise InputError(f"{source} is a web page or XML with no table; download the data as CSV")
    if len(tables) > 1:
        notes.warn(f"{source} has {len(tables)} tables, and only the longest was read")
    longest = max(tables, key=len)
    rows = [[" ".join(tidy("".join(cell)).split()) for cell in row] for row in longest]
    return Grid(source=source, format="HTML", rows=rows)


class _TableParser(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self.tables: list[list[list[list[str]]]] = []
        self._source = source
        self._cell: list[str] | None = None
        self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append([])
        elif tag == "tr" and self.tables:
            self.tables[-1].append([])
        elif tag in ("td", "th") and self.tables and self.tables[-1]:
            span = dict(attrs).get("colspan") or ""
            extra = min(int(span), MAX_COLUMNS) - 1 if span.isdecimal() and len(span) < 9 else 0
            self._cell = []
            self.tables[-1][-1] += [self._cell, *[[]] * extra]
            self._cells += 1 + extra
            check_extent(self._source, cells=self._cells)
        elif tag in ("br", "div", "p"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._cell = None

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self._cell.append(data)
