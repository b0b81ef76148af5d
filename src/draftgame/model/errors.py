"""The one error that bad input raises."""

from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. The message names the place and the fix, and is fit to show to a user."""


def quoted(value: object, limit: int = 60) -> str:
    """A user's text for a message: quoted, cut short, with control characters escaped."""
    try:
        text = str(value)
    except ValueError:  # Python refuses to print very long integers.
        return "a very long number"
    return repr(text if len(text) <= limit else text[: limit - 3] + "...")


def listed(values: Iterable[object], limit: int = 12) -> str:
    """The first few values, quoted, for a message."""
    items = list(values)
    shown = ", ".join(quoted(item) for item in items[:limit])
    return shown if len(items) <= limit else f"{shown} and {len(items) - limit:,} more"
