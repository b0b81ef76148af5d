"""Leagues, as a kind of file on the shelf."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from draftgame.files.saved.leagues import LeagueFile, SavedLeague
from draftgame.live.league.adviser import LeagueAdviser
from draftgame.live.league.follower import Follower
from draftgame.live.saving import SharedDraft
from draftgame.live.thinker import Thinker
from draftgame.web.shelf import Kind, check_fits

_Advise = Callable[[SavedLeague], LeagueAdviser]


class LeagueBoard(SharedDraft[SavedLeague, LeagueAdviser]):
    """A shared league, which follows its feed if it has one."""

    def __init__(self, path: Path, advise: _Advise, seconds: float, thinker: Thinker) -> None:
        super().__init__(LeagueFile(path), advise, seconds)
        check_fits(self.saved.pool)
        self.follower = Follower(self, thinker)

    @property
    def engine_to_move(self) -> bool:
        """A mock draft never waits at an earlier turn: its seed brings the same picks back."""
        return self.saved.side in self.saved.engine_sides

    def close(self) -> None:
        self.follower.stop()
        super().close()


class Leagues(Kind[LeagueBoard]):
    """`seconds` is the most that the advice for one turn may take."""

    page = "/league"

    def __init__(self, advise: _Advise, seconds: float, thinker: Thinker) -> None:
        super().__init__()
        self._advise, self._seconds, self._thinker = advise, seconds, thinker

    def holds(self, path: Path) -> bool:
        return LeagueFile.is_at(path)

    def summary(self, path: Path) -> dict[str, Any]:
        saved = LeagueFile(path).load()
        kind = "Sleeper league" if saved.feed else "Mock draft" if saved.engine_sides else "League"
        played, left = len(saved.played), len(saved.league.turns_left)
        about = f"{kind} of {saved.league.seats} teams"
        return {"about": about, "played": played, "turns": played + left}

    def open(self, path: Path) -> LeagueBoard:
        return LeagueBoard(path, self._advise, self._seconds, self._thinker)
