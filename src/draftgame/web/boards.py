"""Drafts of two sides, as a kind of file on the shelf."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from draftgame.files.saved.drafts import DraftFile, SavedDraft, load
from draftgame.live.exact import ExactAdviser
from draftgame.live.saving import SharedDraft
from draftgame.model.draft import position_of
from draftgame.model.matching.search import NameSearch
from draftgame.web.shelf import Kind, check_fits

Board = SharedDraft[SavedDraft, ExactAdviser]
_MOST_MATCHES = 40
_search = lru_cache(maxsize=2)(NameSearch)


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


def matches(board: Board, text: str) -> dict[str, Any]:
    """The agents whom a text may mean, the free first, and whether that is more than a guess."""
    position = position_of(board.saved.draft)
    search, among = _search(position.pool), [*position.free, *sorted(position.gone)]
    sure = search.find(text, among, slips=False)
    return {"agents": (sure or search.find(text, among))[:_MOST_MATCHES], "isSure": bool(sure)}
