"""The saved files that the page may open: those in one folder, and any named on the command line.

A request names a file by a key that is looked up here, and never by a path.
"""

import hashlib
import itertools
import os
import threading
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

from draftgame.files.saved.atomic import write_atomically
from draftgame.files.saved.drafts import DraftFile
from draftgame.files.saved.history import History
from draftgame.files.saved.store import SavedFile, real_path
from draftgame.live.saving import SharedDraft
from draftgame.model.errors import InputError
from draftgame.model.pool import Pool
from draftgame.web.places import LONGEST_TITLE, can_replace, renamed, writable_folder

MOST_AGENTS = 50_000
MOST_CELLS = 1_000_000
_MOST_LISTED = 100
_Opened = TypeVar("_Opened")


class UnknownDraftError(InputError):
    """No file of the wanted kind has this key."""


class Kind(ABC, Generic[_Opened]):
    """A kind of saved file, which is shown at `page`. It keeps what it has `opened`, by key."""

    page: ClassVar[str]

    def __init__(self) -> None:
        self.opened: dict[str, _Opened] = {}

    @abstractmethod
    def holds(self, path: Path) -> bool:
        """Whether a file calls itself one of this kind."""

    @abstractmethod
    def summary(self, path: Path) -> dict[str, Any]:
        """What the list says: `played` of `turns`, and the two sides' `names` or else `about`."""

    @abstractmethod
    def open(self, path: Path) -> _Opened:
        """What the page works on."""

    def rename(self, path: Path, title: str) -> Path:
        """Gives a file the title that the list shows, and returns where it is now."""
        return renamed(path, title)


class Shelf:
    """Lists, opens, creates, renames and deletes the files of some kinds.

    New files go in `folder`, which is the `wanted` one unless that cannot be written.
    """

    def __init__(self, folder: Path, *kinds: Kind[Any]) -> None:
        self.wanted = real_path(folder)
        self.folder = writable_folder(self.wanted)
        self._kinds = {type(kind): kind for kind in kinds}
        self._named: list[Path] = []
        self._lock = threading.Lock()

    def admit(self, path: Path) -> str:
        """Opens a file that the user named on the command line, and returns its address."""
        self._named.append(real_path(path))
        kind = self._paths()[real_path(path)]
        self.open(_key(path), type(kind))
        return _address(kind, path)

    def create(
        self, title: str, saved: History[Any], new_file: type[SavedFile[Any]] = DraftFile
    ) -> str:
        """Saves a new draft under a name of its own, and returns its key."""
        check_fits(saved.pool)
        self.folder = writable_folder(self.folder)
        return _key(new_file.create_in(self.folder, title, saved).path)

    def open(self, key: str, kind: type[Kind[_Opened]]) -> _Opened:
        opener: Kind[_Opened] = self._kinds[kind]
        with self._lock:
            if key not in opener.opened:
                opener.opened[key] = opener.open(self._find(key, opener)[0])
            return opener.opened[key]

    def rename(self, key: str, title: str) -> str:
        """Returns the file's new address."""
        title = " ".join(title.split())
        if not (0 < len(title) <= LONGEST_TITLE and title.isprintable()):
            raise InputError(f"a name is 1 to {LONGEST_TITLE} letters of plain text; type another")
        with self._changing(key, "rename") as (path, kind):
            self._named.append(new := kind.rename(path, title))
        return _address(kind, new)

    def delete(self, key: str) -> None:
        with self._changing(key, "delete") as (path, _):
            path.unlink()

    def copy(self, key: str) -> str:
        """Copies a file to the folder that can be written, and returns the copy's address."""
        with self._changing(key, "copy") as (path, kind):
            names = (self.folder / f"{path.stem}-{number}.json" for number in itertools.count(1))
            new = next(itertools.filterfalse(os.path.lexists, names))
            self.folder.mkdir(parents=True, exist_ok=True)
            write_atomically(new, path.read_bytes())
        return _address(kind, new)

    def listing(self) -> list[dict[str, Any]]:
        """A line about each file, the latest first."""
        kinds, found = self._paths(), []
        for path in kinds:
            with suppress(OSError):
                found.append((path.stat().st_mtime_ns, path))
        latest = sorted(found, reverse=True)[:_MOST_LISTED]
        return [
            _summary(kinds[path], path, time) | {"isReadOnly": not can_replace(path)}
            for time, path in latest
        ]

    @contextmanager
    def _changing(self, key: str, verb: str) -> Iterator[tuple[Path, Kind[Any]]]:
        """Closes a file for the block. A page that still has it opens it again, if it is there."""
        with self._lock:
            path, kind = self._find(key)
            if isinstance(opened := kind.opened.pop(key, None), SharedDraft):
                opened.close()
            try:
                yield path, kind
            except OSError as error:
                problem = f"cannot {verb} {path}: {error.strerror}"
                raise InputError(f"{problem}; check the file and its folder") from None

    def _find(self, key: str, wanted: Kind[Any] | None = None) -> tuple[Path, Kind[Any]]:
        for path, kind in self._paths().items():
            if _key(path) == key and wanted in (None, kind):
                return path, kind
        raise UnknownDraftError("there is no such draft here; choose one from the list")

    def _paths(self) -> dict[Path, Kind[Any]]:
        listed = (path for folder in {self.wanted, self.folder} for path in folder.glob("*.json"))
        paths = {real_path(path) for path in (*self._named, *listed)}
        return {path: kind for path in paths for kind in self._kinds.values() if kind.holds(path)}


def check_fits(pool: Pool) -> None:
    """Refuses a pool that is too large to send to a page."""
    agents, cells = len(pool), len(pool) * len(pool.slots)
    if agents > MOST_AGENTS or cells > MOST_CELLS:
        raise InputError(
            f"the pool has {agents:,} agents and {cells:,} cells, and the board shows at most "
            f"{MOST_AGENTS:,} and {MOST_CELLS:,}; keep only the first rows, or use solve"
        )


def _key(path: Path) -> str:
    return hashlib.sha256(os.fsencode(real_path(path))).hexdigest()[:12]


def _address(kind: Kind[Any], path: Path) -> str:
    return f"{kind.page}#{_key(path)}"


@lru_cache(maxsize=2 * _MOST_LISTED)
def _summary(kind: Kind[Any], path: Path, modified: int) -> dict[str, Any]:
    entry = {
        "key": _key(path),
        "address": _address(kind, path),
        "title": path.stem,
        "path": str(path),
    }
    try:
        facts = kind.summary(path)
    except InputError as error:
        facts = {"problem": str(error)}
    return entry | {"modified": modified // 10**6} | facts
