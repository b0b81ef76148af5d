"""Rows from a data frame that is given to `read_pool`, for the options that `Pool` lacks."""

from draftgame.files.grid import Grid
from draftgame.model.tables.frame_columns import frame_of


def frame_grid(data: object, source: str) -> Grid:
    """The frame's index and columns, with its rows numbered from 1."""
    frame = frame_of(data)
    columns = [[column.heading, *column.texts] for column in (*frame.levels, *frame.columns)]
    rows = list(map(list, zip(*columns, strict=True)))
    return Grid(source=source, format="data frame", rows=rows, first_row=0, has_header=True)
