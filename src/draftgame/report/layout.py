"""Plain text that is safe to print, in columns."""

from collections.abc import Iterable, Sequence

from draftgame.model.text import safe

_GAP = "  "
# One enormous cell pushes its own row out of line, and not every row off the screen.
_WIDEST_PADDING = 60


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


def titled_columns(columns: Sequence[tuple[str, str, Sequence[str]]]) -> str:
    """A table from each column's title, its alignment and its cells."""
    rows = zip(*([title, *texts] for title, _, texts in columns), strict=True)
    return table(rows, "".join(align for _, align, _ in columns))
