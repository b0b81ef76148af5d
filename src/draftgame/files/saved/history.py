"""The turns of a live draft, played and undone, whatever the game."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, ClassVar, Generic, Self, TypeVar

from draftgame.model.errors import InputError
from draftgame.model.pool import Pool

AnyStep = TypeVar("AnyStep")


class History(ABC, Generic[AnyStep]):
    """A position, the turns that can be redone, and who plays each side.

    A subclass is a frozen dataclass. Sides and turns count from 0. `undone` is in the order of
    play, so its first step is the next to be redone.
    """

    __dataclass_fields__: ClassVar[dict[str, Any]]
    undone: tuple[AnyStep, ...]
    names: tuple[str, ...]
    engine_sides: frozenset[int]

    @property
    @abstractmethod
    def pool(self) -> Pool: ...

    @property
    @abstractmethod
    def played(self) -> tuple[AnyStep, ...]: ...

    @property
    @abstractmethod
    def side(self) -> int | None:
        """The side to move, or `None` when the draft is over."""

    @abstractmethod
    def side_at(self, turn: int) -> int: ...

    @abstractmethod
    def same_game(self, other: Self) -> bool:
        """Whether what is known of this one's pool and rules holds for the other's."""

    @property
    def steps(self) -> tuple[AnyStep, ...]:
        """The turns played, then the turns undone."""
        return self.played + self.undone

    def after(self, step: AnyStep) -> Self:
        """Plays one more turn, if it is legal."""
        return self._leading_to(self._playing(step))

    def at(self, turn: int) -> Self:
        """Undoes or redoes turns until `turn` of them are played."""
        steps = self.steps
        if not 0 <= turn <= len(steps):
            raise InputError(f"there is nothing to {'undo' if turn < 0 else 'redo'}")
        return replace(self._showing(turn), undone=steps[turn:])

    def replaying(self, later: Iterable[AnyStep]) -> Self:
        """Plays again the turns that followed one that was corrected."""
        saved = self
        try:
            for step in later:
                saved = saved.after(step)
        except InputError as error:
            problem = str(error).partition("; ")[0]
            raise InputError(
                f"the later picks cannot stay: at turn {len(saved.played) + 1}, {problem}; "
                "choose another, or drop them"
            ) from None
        return saved

    def _leading_to(self, later: Self) -> Self:
        """Moves on to a later position. Undone turns stay only while it repeats them."""
        played = later.played
        repeats = self.steps[: len(played)] == played
        return replace(later, undone=self.steps[len(played) :] if repeats else ())

    @abstractmethod
    def _playing(self, step: AnyStep) -> Self:
        """With the position one legal turn on, and all else the same."""

    @abstractmethod
    def _showing(self, turn: int) -> Self:
        """With the position after so many of the `steps`, and all else the same."""


AnyHistory = TypeVar("AnyHistory", bound=History[Any])
