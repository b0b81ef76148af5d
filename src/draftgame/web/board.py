"""One live draft: its file, its picks, and what is known about them."""

import hashlib
import itertools
import secrets
import threading
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from draftgame.files.saved.drafts import ChangedOnDiskError, DraftFile, SavedDraft
from draftgame.model.draft import position_of
from draftgame.model.errors import InputError
from draftgame.model.order import SideName
from draftgame.model.position import Step
from draftgame.web.study import Studies


class StaleError(InputError):
    """A page acted on a position that is no longer the draft's."""


class Board:
    """A draft that is open in the page. No change takes effect until it is on disk.

    Hold `lock` from reading `saved` to changing it.
    """

    def __init__(self, file: DraftFile, seconds: float) -> None:
        self.file = file
        self.seconds = seconds
        self.lock = threading.RLock()
        self.saved = file.load()
        self.studies = Studies()
        self.game = secrets.token_hex(4)  # Changes whenever a page must fetch the pool again.
        self.activity: str | None = None
        self.failure: str | None = None
        self._changes = itertools.count(1)
        self._change = 0

    @property
    def stamp(self) -> str:
        """Changes whenever there is something new to show."""
        return f"{self.game}.{self._change}"

    @property
    def revision(self) -> str:
        """Names the picks and the turn, alike in every run of the server."""
        saved = self.saved
        return hashlib.sha256(repr((saved.draft._steps, saved.undone)).encode()).hexdigest()[:16]

    @property
    def engine_to_move(self) -> bool:
        """The engine waits at an earlier turn, where a pick would drop the later ones."""
        saved = self.saved
        return saved.draft.to_move in saved.engine_sides and not saved.undone

    def touch(self) -> None:
        self._change = next(self._changes)

    def refresh(self) -> bool:
        """Takes in what another program has saved in the file, and says whether there was any."""
        with self.lock:
            if not self.file.has_changed():
                return False
            old, self.saved = self.saved, self.file.load()
            if not position_of(old.draft).same_game(position_of(self.saved.draft)):
                self.studies, self.game = Studies(), secrets.token_hex(4)
            self._changed()
            return True

    def expect(self, revision: str) -> None:
        """Refuses to go on unless the page has seen the draft as it is now."""
        if self.refresh() or revision != self.revision:
            raise StaleError(
                "the draft had already moved on, so nothing was changed; "
                "check the board and try again"
            )

    def after(self, step: Step) -> SavedDraft:
        """The draft with one more turn played. It is checked, but not yet kept."""
        return self.saved.advanced(self.saved.draft.pick(*step))

    def corrected(self, step: Step) -> SavedDraft:
        """The draft at its last turn, with another step in place of the next one."""
        draft = self.saved.draft.pick(*step)
        try:
            for later in self.saved.undone[1:]:
                draft = draft.pick(*later)
        except InputError as error:
            problem = str(error).partition("; ")[0]
            raise InputError(
                f"the later picks cannot stay: at turn {len(draft._steps) + 1}, {problem}; "
                "choose another, or drop them"
            ) from None
        return replace(self.saved, draft=draft, undone=())

    def seat(self, names: Mapping[SideName, str], engine_sides: frozenset[SideName]) -> None:
        self.keep(replace(self.saved, names=names, engine_sides=engine_sides))

    def keep(self, saved: SavedDraft) -> None:
        """Saves a new state of the draft, and only then shows it."""
        with self.lock:
            try:
                self.file.save(saved)
            except ChangedOnDiskError:
                with suppress(InputError):
                    self.refresh()
                raise
            self.saved = saved
            self._changed()

    def _changed(self) -> None:
        self.studies.keep_along(self.saved.steps)
        self.failure = None
        self.touch()
