"""The time limit of a search, checked."""

from decimal import Decimal
from numbers import Real

from draftgame.engines.clock import Clock
from draftgame.model.errors import InputError, quoted


def checked_clock(seconds: float | None) -> Clock:
    """A clock that starts now."""
    if seconds is None:
        return Clock()
    if not isinstance(seconds, Real | Decimal) or not float(seconds) >= 0:
        raise InputError(f"the time limit is 0 or more seconds, or inf, not {quoted(seconds)}")
    return Clock(float(seconds))
