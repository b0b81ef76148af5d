"""What the cells of a column give away, whatever its heading says."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

_NO_NAME = re.compile(
    r"[^\s@]+@[^\s@]+\.[a-z]{2,}"  # An e-mail address.
    r"|(?:[a-z]+://|www\.|/|[a-z]:\\).*"  # A link or a path.
    r"|.*\.(?:jpe?g|png|gif|webp|svg|pdf|html?|mp4|json|docx?)"
    r"|[0-9a-f]{8}-[0-9a-f-]{27}|(?=.*[0-9])[0-9a-f]{16,}"  # A machine's id.
    r"|[+(]?[0-9][0-9 ()./-]{6,}"  # A telephone number or a date.
    r"|.*(?<![0-9])[0-9]{1,2}:[0-5][0-9](?![0-9]).*"  # A time of day.
    r"|[0-9]{1,2}[ -][a-z]{3,9}\.?[ -][0-9]{2,4}|[a-z]{3,9}\.? [0-9]{1,2}, [0-9]{4}"
    r"|[0-9]+[a-z]? .* (?:st|street|rd|road|ave|avenue|lane|ln|drive|dr|way|blvd|close)\b.*",
    re.IGNORECASE,
)
_FLAGS = frozenset(["0", "1", "true", "false", "yes", "no", "y", "n", "x"])
_ROUND_AND_PICK = re.compile(r"[0-9]{1,2}\.(?:0[1-9]|1[0-6])")
_FEWEST_RANKS = 4
_FEWEST_UNSORTED = 8
_FEWEST_TO_JUDGE = 12
_FIRST_ROUNDS = 30
_ROWS_TO_JUDGE = 2_000


def are_no_names(sample: Sequence[str]) -> bool:
    """Whether most cells are time stamps, addresses, links, file names or a machine's ids.

    >>> [are_no_names([cell]) for cell in ("3/1/2026 9:14:02", "a@example.org", "7.jpg", "Ada")]
    [True, True, True, False]
    """
    return 2 * sum(bool(_NO_NAME.fullmatch(cell[:200])) for cell in sample) > len(sample)


def are_codes(sample: Sequence[str], shortest: int = 6) -> bool:
    """Whether the digits are those of telephones or accounts: padded, or long and of one length."""
    digits = [cell.removeprefix("+") for cell in sample]
    if not digits or not all(map(str.isdigit, digits)):
        return False
    lengths = list(map(len, digits))
    if min(lengths) > 2 and any(cell.startswith("0") for cell in digits):
        return True
    is_round = 2 * sum(cell.endswith("00") for cell in digits) > len(digits)
    is_alike = min(lengths) >= shortest and max(lengths) - min(lengths) <= (min(lengths) >= 9)
    return is_alike and not is_round and 10 * len(set(digits)) >= 9 * len(digits)


def are_years(sample: Sequence[str]) -> bool:
    """Ratings on Elo's scale have four digits too, but spread more widely."""
    years = [int(cell) for cell in sample if re.fullmatch("19[4-9][0-9]|20[0-3][0-9]", cell)]
    return bool(years) and len(years) == len(sample) and max(years) - min(years) <= 60


def are_small(sample: Sequence[str]) -> bool:
    return all(len(cell.partition(".")[0]) < 5 or ":" in cell for cell in sample)


def are_flags(sample: Sequence[str]) -> bool:
    return all(cell.lower() in _FLAGS for cell in sample)


def count_rows(cells: Sequence[str]) -> bool:
    """Whether the cells are 1, 2, 3, ... down the rows."""
    top = cells[:_ROWS_TO_JUDGE]
    return len(top) > 2 and all(cell.rstrip(".") == str(row) for row, cell in enumerate(top, 1))


def are_places(cells: Sequence[str]) -> bool:
    return count_rows(cells) or are_ranks(cells) or rise_steeply(cells)


def are_ranks(cells: Sequence[str]) -> bool:
    """Whether the numbers are places in a queue: the nth smallest of them is about n.

    >>> are_ranks(["1.4", "2.2", "3.9", "4.1", "6.0"]), are_ranks(["9", "7", "8", "4", "2"])
    (True, False)
    """
    top = [cell for cell in cells[:_ROWS_TO_JUDGE] if cell]
    values = _ranked(top)
    count = len(values)
    if count < _FEWEST_RANKS or not 1 <= min(values) <= 3 or 5 * len(set(values)) < 4 * count:
        return False
    if 10 * sum(a <= b for a, b in pairwise(values)) >= 9 * (count - 1):
        is_by_round = top[0] == "1.01" and all(map(_ROUND_AND_PICK.fullmatch, top))
        return is_by_round or _near_their_places(values, 0.5)
    if count < _FEWEST_UNSORTED:
        return sorted(values) == list(range(1, count + 1))
    # Sites rank players whom the file leaves out, so the last ranks run ahead of their places.
    return _near_their_places(sorted(values)[: max(_FEWEST_TO_JUDGE, count // 2)], 0.2)


def rise_steeply(cells: Sequence[str]) -> bool:
    """Whether the numbers climb from near 1 down the rows, where points would fall."""
    values = _ranked(cells[:_ROWS_TO_JUDGE])
    rises = sum(a < b for a, b in pairwise(values))
    if len(values) <= _FEWEST_RANKS or 10 * rises < 9 * (len(values) - 1):
        return False
    return 1 <= values[0] <= _FIRST_ROUNDS and values[-1] >= 5 * values[0]


def grows_with(cells: Sequence[str], ranks: Sequence[str]) -> bool:
    """Whether the cells are larger far down a ranking, as an average rank is and points are not."""
    rows = zip(map(rough, ranks[:_ROWS_TO_JUDGE]), map(rough, cells), strict=False)
    pairs = sorted((rank, cell) for rank, cell in rows if rank is not None and cell is not None)
    later = pairs[(len(pairs) + 1) // 2 :]
    steps = [low[1] < high[1] for low, high in zip(pairs, later, strict=False)]
    return bool(steps) and 5 * sum(steps) >= 4 * len(steps)


def rough(cell: str) -> float | None:
    """A cell's size, for judging a column. No answer is ever worked out from it."""
    with suppress(ValueError):
        value = float(cell.replace(",", "" if "." in cell else "."))
        return value if abs(value) < float("inf") else None
    return None


def _ranked(cells: Sequence[str]) -> list[float]:
    """The numbers, without the 0 or the one large number that a site gives to all the unranked."""
    values = list(filter(None, map(rough, cells)))
    last = max(values, default=0)
    is_filler = last > len(values) and values.count(last) > 1
    return [value for value in values if value != last] if is_filler else values


def _near_their_places(values: Sequence[float], slack: float) -> bool:
    near = sum(abs(value - place) <= 1 + slack * place for place, value in enumerate(values, 1))
    return 10 * near >= 9 * len(values)
