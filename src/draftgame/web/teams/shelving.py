"""Squads as a kind of file on the shelf."""

import hashlib
from dataclasses import replace
from pathlib import Path
from typing import Any

from draftgame.files.saved.squads import SavedSquad, SquadFile
from draftgame.model.errors import InputError
from draftgame.model.text import counted
from draftgame.web.shelf import Kind, Shelf


class Squads(Kind[Path]):
    """A squad is read from its file each time, so only the path is kept."""

    page = "/teams"

    def holds(self, path: Path) -> bool:
        return SquadFile.is_at(path)

    def summary(self, path: Path) -> dict[str, Any]:
        saved = SquadFile(path).load()
        return {
            "title": saved.title,
            "about": f"A squad of {counted(len(saved.players), 'player')}",
            "status": counted(saved.teams, "team"),
        }

    def open(self, path: Path) -> Path:
        return path

    def rename(self, path: Path, title: str) -> Path:
        """A squad's title is inside its file."""
        file = SquadFile(path)
        file.save(replace(file.load(), title=title))
        return path


def revision_of(saved: SavedSquad) -> str:
    return hashlib.sha256(SquadFile.serialize(saved).encode()).hexdigest()[:16]


def keep(shelf: Shelf, saved: SavedSquad, key: str, revision: str) -> dict[str, Any]:
    """Saves over the file that the page last saw at `revision`, or else in a new file.

    The answer has the `key` and `revision` to send next time, or says why it is `unsaved`.
    """
    try:
        if not (key and _replaced(shelf, saved, key, revision)):
            path = SquadFile.create_in(shelf.folder, saved.title, saved).path
            key = shelf.admit(path).partition("#")[2]
    except InputError as error:
        return {"unsaved": str(error).partition("; ")[0]}
    return {"key": key, "revision": revision_of(saved)}


def _replaced(shelf: Shelf, saved: SavedSquad, key: str, revision: str) -> bool:
    try:
        file = SquadFile(shelf.open(key, Squads))
        on_disk = revision_of(file.load())
        if on_disk == revision_of(saved):
            return True
        if on_disk == revision:
            file.save(saved)
    except InputError:
        return False
    return on_disk == revision
