"""The columns of any data frame that Narwhals knows, as plain Python values."""

import datetime
import struct
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from numbers import Number
from typing import Any, NamedTuple

from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_AGENTS, check_size
from draftgame.model.written.cells import Stored, is_blank, is_numeric, stored_time

_SAMPLE = 60
_TIMES = (datetime.timedelta, datetime.time)
_OTHER_COLUMNS = 24  # Names, teams and the like may stand beside a full set of tasks.
_NARROW_FLOATS = {"Float32": "f", "Float16": "e"}


@dataclass(eq=False)
class FrameColumn:
    """A missing value or a NaN is `None`, and a duration is text such as `1:05.17`."""

    heading: str
    values: Sequence[Any]

    @cached_property
    def sample(self) -> list[Any]:
        """Some values that are not blank, from all along the column."""
        filled = [
            value
            for value in self.values
            if value is not None and not (isinstance(value, str) and is_blank(value.strip()))
        ]
        return filled[:: max(1, len(filled) // _SAMPLE)]

    @cached_property
    def is_text(self) -> bool:
        return 2 * sum(map(_is_number, self.sample)) < len(self.sample)

    @property
    def is_truth(self) -> bool:
        return bool(self.sample) and all(isinstance(value, bool) for value in self.sample)

    @cached_property
    def texts(self) -> list[str]:
        """The values as a file would hold them."""
        return list(map(_text, self.values))


class Frame(NamedTuple):
    """`levels` are the columns of a pandas index, unless that only counts the rows."""

    columns: list[FrameColumn]
    levels: list[FrameColumn]


def frame_of(data: Any) -> Frame:
    """The frame's columns. A lazy frame is collected."""
    import narwhals as nw

    headings, index = None, []
    if hasattr(data, "set_axis") and hasattr(data, "iloc"):
        # Narwhals has no index, and wants headings that differ.
        headings, index = list(map(_heading, data.columns)), _index(data.index)
        data = data.set_axis([str(place) for place in range(len(headings))], axis=1)
    elif hasattr(data, "rename_columns") and hasattr(data, "column_names"):
        headings = data.column_names
        data = data.rename_columns([str(place) for place in range(len(headings))])
    frame = nw.from_native(data, pass_through=True)
    if not isinstance(frame, nw.DataFrame | nw.LazyFrame) and hasattr(data, "__arrow_c_stream__"):
        frame = nw.from_arrow(data, backend="pyarrow")
    if isinstance(frame, nw.LazyFrame):
        is_polars = frame.implementation.is_polars()
        frame = (frame.head(MAX_AGENTS + 1) if is_polars else frame).collect()
    if not isinstance(frame, nw.DataFrame):
        raise InputError(f"a {type(data).__name__} is not a known kind of data frame; convert it")
    check_size(len(frame), max(len(frame.columns) - _OTHER_COLUMNS, 0))
    columns = [
        FrameColumn(heading, _values(series.to_list(), series.is_null().to_list(), _kind(series)))
        for heading, series in zip(headings or frame.columns, frame.iter_columns(), strict=True)
    ]
    return Frame(columns, index)


def _kind(series: Any) -> str:
    native = str(getattr(series.to_native(), "dtype", "")).capitalize()
    return native if native in _NARROW_FLOATS else str(series.dtype)


def _heading(label: object) -> str:
    """A heading of several levels is read as a file's two header rows are."""
    levels = label if isinstance(label, tuple) and len(label) > 1 else None
    if levels is None:
        return str(label)
    return " ".join(text for text in map(str, levels) if text and not text.startswith("Unnamed: "))


def _index(index: Any) -> list[FrameColumn]:
    if type(index).__name__ == "RangeIndex":
        return []
    levels = map(index.get_level_values, range(index.nlevels))
    return [
        FrameColumn(str(level.name or ""), _values(level.tolist(), level.isna(), ""))
        for level in levels
    ]


def _values(values: Sequence[Any], missing: Sequence[bool], kind: str) -> list[Any]:
    # Polars and Arrow tell a NaN from a missing value, and pandas does not.
    values = [
        None if is_missing or (isinstance(value, float) and value != value) else value
        for value, is_missing in zip(values, missing, strict=True)
    ]
    if code := _NARROW_FLOATS.get(kind):
        return [value and _shortest(float(value), code) for value in values]
    return [stored_time(each, decimals=6) if isinstance(each, _TIMES) else each for each in values]


def _shortest(value: float, code: str) -> float:
    """The float with the fewest digits that a narrow one stands for: 7.1, not 7.099999904."""
    for digits in range(1, 10):
        short = float(f"{value:.{digits}g}")
        try:
            if struct.pack(code, short) == struct.pack(code, value):
                return short
        except OverflowError:
            continue
    return value


def _is_number(value: object) -> bool:
    return is_numeric(value.strip()) if isinstance(value, str) else isinstance(value, Number)


def _text(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value if isinstance(value, Stored) else (value or "").strip()
    if isinstance(value, float | Decimal):
        return Stored(str(value).removesuffix(".0"))
    return "/".join(map(str, value)) if hasattr(value, "__iter__") else str(value)
