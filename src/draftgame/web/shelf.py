"""The drafts that the page may open: those in one folder, and one named on the command line.

A request names a draft by a key that is looked up here, and never by a path.
"""

import hashlib
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from draftgame.files.saved.drafts import DraftFile, SavedDraft, is_saved_draft, load
from draftgame.live.exact import ExactAdviser
from draftgame.live.saving import SharedDraft
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError

Board = SharedDraft[ExactAdviser]
MOST_AGENTS = 50_000
MOST_CELLS = 1_000_000
_MOST_LISTED = 100


class UnknownDraftError(InputError):
    """No draft has this key."""


class Shelf:
    """Lists, opens and creates drafts. `seconds` is the time that a new board's searches get."""

    def __init__(
        self, folder: Path, advise: Callable[[SavedDraft], ExactAdviser], seconds: float
    ) -> None:
        self.folder = folder.resolve()
        self._advise, self._seconds = advise, seconds
        self._named: list[Path] = []
        self._boards: dict[str, Board] = {}
        self._lock = threading.Lock()

    def admit(self, path: Path) -> str:
        """Opens a file that the user named on the command line, and returns its key."""
        self._named.append(path.resolve())
        self.open(key := _key(path))
        return key

    def create(self, title: str, saved: SavedDraft) -> str:
        """Saves a new draft under a name of its own, and returns its key."""
        check_fits(saved.draft)
        return _key(DraftFile.create_in(self.folder, title, saved).path)

    def open(self, key: str) -> Board:
        with self._lock:
            if key not in self._boards:
                path = next((path for path in self._paths() if _key(path) == key), None)
                if path is None:
                    raise UnknownDraftError("there is no such draft here; choose one from the list")
                board = Board(DraftFile(path), self._advise, self._seconds)
                check_fits(board.saved.draft)
                self._boards[key] = board
            return self._boards[key]

    def listing(self) -> list[dict[str, Any]]:
        """A line about each draft, the latest first."""
        found = []
        for path in self._paths():
            with suppress(OSError):
                found.append((path.stat().st_mtime_ns, path))
        return [_summary(path, time) for time, path in sorted(found, reverse=True)[:_MOST_LISTED]]

    def _paths(self) -> set[Path]:
        inside = filter(is_saved_draft, self.folder.glob("*.json"))
        return {path.resolve() for path in (*self._named, *inside)}


def check_fits(draft: Draft) -> None:
    """Refuses a pool that is too large to send to a page."""
    agents, cells = len(draft.pool), len(draft.pool) * len(draft.pool.slots)
    if agents > MOST_AGENTS or cells > MOST_CELLS:
        raise InputError(
            f"the pool has {agents:,} agents and {cells:,} cells, and the board shows at most "
            f"{MOST_AGENTS:,} and {MOST_CELLS:,}; keep only the first rows, or use solve"
        )


def _key(path: Path) -> str:
    return hashlib.sha256(os.fsencode(path.resolve())).hexdigest()[:12]


@lru_cache(maxsize=2 * _MOST_LISTED)
def _summary(path: Path, modified: int) -> dict[str, Any]:
    entry = {"key": _key(path), "title": path.stem, "modified": modified // 10**6}
    try:
        saved = load(path)
    except InputError as error:
        return entry | {"problem": str(error)}
    return entry | {
        "names": saved.names,
        "played": len(saved.steps),
        "turns": len(saved.draft.turns),
    }
