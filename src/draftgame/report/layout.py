"""Plain text that is safe to print, in columns."""

import unicodedata
from collections.abc import Iterable, Sequence

_GAP = "  "
# One enormous cell pushes its own row out of line, and not every row off the screen.
_WIDEST_PADDING = 60

# Controls, line separators and lone surrogates, and the marks that reorder the text after them.
_UNSAFE_KINDS = {"Cc", "Cs", "Zl", "Zp"}
_REORDERING = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


def safe(text: str) -> str:
    r"""A user's text on one line, with whatever a terminal would obey spelt out.

    >>> print(safe("\x1b[31m[red]Zoë\n"))
    \x1b[31m[red]Zoë\n
    """
    if text.isprintable():
        return text
    return "".join(
        ascii(letter)[1:-1]
        if unicodedata.category(letter) in _UNSAFE_KINDS
        or unicodedata.bidirectional(letter) in _REORDERING
        else letter
        for letter in text
    )


def counted(count: int, noun: str) -> str:
    """A count with its noun: `1 slot`, `2,000 slots`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def width(text: str) -> int:
    """The columns that safe text takes in a terminal."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def table(rows: Iterable[Sequence[str]], align: str = "") -> str:
    """Rows in columns, made safe. `align` has `<` or `>` for each column; the default is `<`.

    >>> print(table([["Agent", "Score"], ["Longer name", "3"]], "<>"))
    Agent        Score
    Longer name      3
    """
    cells = [[safe(cell) for cell in row] for row in rows]
    widths: dict[int, int] = {}
    for row in cells:
        for column, cell in enumerate(row):
            widths[column] = max(widths.get(column, 0), min(width(cell), _WIDEST_PADDING))

    def padded(column: int, cell: str) -> str:
        padding = " " * (widths[column] - width(cell))
        return padding + cell if align[column : column + 1] == ">" else cell + padding

    lines = (
        _GAP.join(padded(*item) for item in enumerate(row) if widths[item[0]]) for row in cells
    )
    return "\n".join(line.rstrip() for line in lines)
