"""Drafts of two sides, as a kind of file on the shelf."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from draftgame.files.saved.drafts import DraftFile, SavedDraft, load
from draftgame.live.exact import ExactAdviser
from draftgame.live.saving import SharedDraft
from draftgame.web.shelf import Kind, check_fits

Board = SharedDraft[SavedDraft, ExactAdviser]


class Boards(Kind[Board]):
    """`seconds` is the time that a new board's searches get."""

    page = "/"

    def __init__(self, advise: Callable[[SavedDraft], ExactAdviser], seconds: float) -> None:
        super().__init__()
        self._advise, self._seconds = advise, seconds

    def holds(self, path: Path) -> bool:
        return DraftFile.is_at(path)

    def summary(self, path: Path) -> dict[str, Any]:
        saved = load(path)
        return {"names": saved.names, "played": len(saved.steps), "turns": len(saved.draft.turns)}

    def open(self, path: Path) -> Board:
        board = Board(DraftFile(path), self._advise, self._seconds)
        check_fits(board.saved.pool)
        return board
