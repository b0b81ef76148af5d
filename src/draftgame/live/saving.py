"""The two ways in which a live draft is kept on disk."""

import hashlib
import secrets
from collections.abc import Callable
from contextlib import suppress

from draftgame.files.saved.history import AnyHistory
from draftgame.files.saved.store import ChangedOnDiskError, SavedFile, drafts_folder, real_path
from draftgame.live.draft import AnyAdviser, LiveDraft
from draftgame.model.errors import InputError

_CLOSED = "this draft has been renamed or deleted; choose one from the list"


class StaleError(InputError):
    """Somebody acted on a position that is no longer the draft's."""


class SharedDraft(LiveDraft[AnyHistory, AnyAdviser]):
    """Several may use it at once, so its file is the truth: what cannot be saved is refused."""

    def __init__(
        self,
        file: SavedFile[AnyHistory],
        advise: Callable[[AnyHistory], AnyAdviser],
        seconds: float,
    ) -> None:
        saved = file.load()
        super().__init__(saved, advise(saved), seconds)
        self.file, self._advise = file, advise
        self.game = secrets.token_hex(4)  # Changes whenever the pool or the rules do.
        self._is_closed = False

    @property
    def engine_to_move(self) -> bool:
        """The engine waits at an earlier turn, where a pick would drop others' later ones."""
        return super().engine_to_move and not self.saved.undone

    @property
    def stamp(self) -> str:
        """Changes whenever there is something new to show."""
        return f"{self.game}.{self.news}"

    @property
    def revision(self) -> str:
        """Names the picks and the turn, alike in every run of the program."""
        saved = self.saved
        return hashlib.sha256(repr((saved.played, saved.undone)).encode()).hexdigest()[:16]

    def refresh(self) -> bool:
        with self.lock:
            if not self.file.has_changed():
                return False
            saved = self.file.load()
            if not saved.same_game(self.saved):
                self.adviser, self.game = self._advise(saved), secrets.token_hex(4)
            self._show(saved)
            return True

    def expect(self, revision: str) -> None:
        """Refuses to go on unless the caller has seen the draft as it is now."""
        if self.refresh() or revision != self.revision:
            raise StaleError(
                "the draft had already moved on, so nothing was changed; "
                "check the board and try again"
            )

    def close(self) -> None:
        """Lets go of the file, which a late pick would otherwise bring back once it is gone."""
        with self.lock:
            self._is_closed, self.failure = True, _CLOSED
            self.touch()

    def _save(self, saved: AnyHistory) -> None:
        if self._is_closed:
            raise StaleError(_CLOSED)
        try:
            self.file.save(saved)
        except ChangedOnDiskError:
            with suppress(InputError):
                self.refresh()
            raise


class SoloDraft(LiveDraft[AnyHistory, AnyAdviser]):
    """One person's, which no file stops: if `file` fails or is unset, a new one takes its place."""

    def __init__(
        self,
        saved: AnyHistory,
        file: SavedFile[AnyHistory] | None,
        new_file: type[SavedFile[AnyHistory]],
        adviser: AnyAdviser,
        seconds: float,
        title: str,
        warn: Callable[[str], None],
    ) -> None:
        super().__init__(saved, adviser, seconds)
        self.file, self._new_file, self._title, self._warn = file, new_file, title, warn

    def save_as(self, path: str) -> None:
        """Saves to a new file, which later turns then go to."""
        file = self._new_file(path)
        if self.file is not None and real_path(file.path) == real_path(self.file.path):
            file = self.file
        file.save(self.saved)
        self.file = file

    def _save(self, saved: AnyHistory) -> None:
        try:
            if self.file is not None:
                self.file.save(saved)
                return
        except InputError as error:
            self.file = None
            self._warn(str(error))
        try:
            self.file = self._new_file.create_in(drafts_folder(), self._title, saved)
        except InputError as error:
            self._warn(f"the draft is not saved, until you type 'save FILE': {error}")
        else:
            self._warn(f"every turn is saved in {self.file.path}")
