"""Answers print as sentences that the code which computes them knows nothing of."""

from collections.abc import Callable
from typing import ClassVar


class Printable:
    """An answer. The top of the package hands it its `_wording`, from `report`."""

    _wording: ClassVar[Callable[[object], str]] = repr

    def __str__(self) -> str:
        return Printable._wording(self)


def word_answers_with(wording: Callable[[object], str]) -> None:
    Printable._wording = wording
