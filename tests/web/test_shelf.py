import math
import os
import shutil
import tempfile
from pathlib import Path

import pytest

import draftgame as dg
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.exact import ExactAdviser
from draftgame.live.league.adviser import LeagueAdviser
from draftgame.web.boards import Boards
from draftgame.web.league.boards import Leagues
from draftgame.web.shelf import Shelf
from draftgame.web.teams.shelving import Squads

FIXTURES = Path(__file__).parent / "fixtures"
SMALL = SavedDraft(dg.Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))


def shelf_at(folder):
    boards = Boards(lambda saved: ExactAdviser(saved, dg.Solver), math.inf)
    return Shelf(folder, boards, Leagues(LeagueAdviser, 1, None), Squads())


@pytest.mark.parametrize("kind", ["draft", "league", "squad"])
def test_every_kind_is_renamed_and_deleted(tmp_path, kind):
    shutil.copy(FIXTURES / f"{kind}-version-1.json", tmp_path)
    shelf = shelf_at(tmp_path)
    address = shelf.rename(shelf.listing()[0]["key"], " Équipe  du jeudi ")
    [entry] = shelf.listing()
    assert (entry["title"], entry["address"]) == ("Équipe du jeudi", address)
    assert "problem" not in entry
    shelf.delete(entry["key"])
    assert not list(tmp_path.glob("*.json"))


@pytest.mark.parametrize("title", ["", "a/b", "..", "a\0", "NUL", "x" * 61, "other-1"])
def test_a_bad_or_used_name_changes_nothing(tmp_path, title):
    shelf = shelf_at(tmp_path)
    key, _ = shelf.create("draft", SMALL), shelf.create("other", SMALL)
    with pytest.raises(dg.InputError):
        shelf.rename(key, title)
    assert sorted(path.stem for path in tmp_path.glob("*.json")) == ["draft-1", "other-1"]


def test_a_late_pick_does_not_bring_a_deleted_draft_back(tmp_path):
    shelf = shelf_at(tmp_path)
    key = shelf.create("draft", SMALL)
    board = shelf.open(key, Boards)
    shelf.delete(key)
    assert board.next_task() is None
    with pytest.raises(dg.InputError, match="renamed or deleted"):
        board.play((0, -1))
    assert not list(tmp_path.glob("*.json"))


@pytest.mark.parametrize(("locked", "spare"), [(["old"], "data"), (["old", "data"], "temporary")])
def test_a_read_only_folder_is_listed_and_copied_from(tmp_path, monkeypatch, locked, spare):
    for name in ("old", "data", "temporary"):
        (tmp_path / name).mkdir()
    key = shelf_at(tmp_path / "old").create("draft", SMALL)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    monkeypatch.setattr(os, "access", lambda path, mode: Path(path).name not in locked)
    shelf = shelf_at(tmp_path / "old")
    shelf.open(shelf.copy(key).partition("#")[2], Boards).play((0, -1))
    assert shelf.folder.is_relative_to(tmp_path / spare)
    found = {entry["title"]: (entry["isReadOnly"], entry["played"]) for entry in shelf.listing()}
    assert found == {"draft-1": (True, 0), "draft-1-1": (False, 1)}
