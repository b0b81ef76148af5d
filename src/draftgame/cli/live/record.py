"""A live draft's position, kept on disk after every change."""

from dataclasses import replace

from draftgame.cli.output import warn
from draftgame.files.saved.drafts import DraftFile, SavedDraft, drafts_folder
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError
from draftgame.model.order import SideName


class Record:
    """With no `file`, the first change makes one called after `title`, in the drafts folder."""

    def __init__(self, saved: SavedDraft, file: DraftFile | None, title: str) -> None:
        self.saved, self.file, self._title = saved, file, title

    @property
    def draft(self) -> Draft:
        return self.saved.draft

    def advance(self, draft: Draft) -> None:
        self._change(self.saved.advanced(draft))

    def undo(self) -> None:
        """Goes back to the last turn that a person played, or the engine would just replay."""
        earlier = [turn for turn in range(len(self.draft._steps)) if self._is_manual(turn)]
        if not earlier:
            engine_only = "; the engine played every turn, so first type 'engine none'"
            raise InputError(f"there is nothing to undo{engine_only if self.draft._steps else ''}")
        self._change(self.saved.at(earlier[-1]))

    def redo(self) -> None:
        """Replays one undone turn, and the engine's answers to it."""
        turn = len(self.draft._steps) + 1
        while turn < len(self.saved.steps) and not self._is_manual(turn):
            turn += 1
        self._change(self.saved.at(turn))

    def hand_over(self, sides: frozenset[SideName]) -> None:
        """Lets the engine play these sides and no other."""
        self._change(replace(self.saved, engine_sides=sides))

    def save_as(self, path: str) -> None:
        """Saves to a new file, which later turns then go to."""
        file = DraftFile(path)
        if self.file is not None and file.path.resolve() == self.file.path.resolve():
            file = self.file
        file.save(self.saved)
        self.file = file

    def save(self) -> None:
        """Saves now. A file that fails never stops the draft: the turns go to a new one."""
        failed, self.file = self.file, None
        try:
            if failed is not None:
                failed.save(self.saved)
                self.file = failed
                return
        except InputError as error:
            warn(str(error))
        try:
            self.file = DraftFile.create_in(drafts_folder(), self._title, self.saved)
        except InputError as error:
            warn(f"the draft is not saved, until you type 'save FILE': {error}")
        else:
            warn(f"every turn is saved in {self.file.path}")

    def _change(self, saved: SavedDraft) -> None:
        self.saved = saved
        self.save()

    def _is_manual(self, turn: int) -> bool:
        return self.draft.turns[turn].side not in self.saved.engine_sides
