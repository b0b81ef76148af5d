"""The planner's kernel, or one clear message if it cannot be loaded."""

from typing import TYPE_CHECKING

from draftgame.engines.machine import kernel

if TYPE_CHECKING:
    from draftgame import _league as native
else:
    native = kernel("_league")

__all__ = ["native"]
