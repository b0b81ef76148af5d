"""A saved draft: one versioned JSON file that holds its pool. See docs/saved-drafts.md."""

import itertools
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from draftgame.files.saved.atomic import write_atomically
from draftgame.files.saved.fields import field, find, items, read_document
from draftgame.files.saved.pools import has_details, read_pool, write_document
from draftgame.model.draft import Draft, position_of, with_steps
from draftgame.model.errors import InputError
from draftgame.model.limits import MAX_FILE_BYTES
from draftgame.model.order import ALICE, BOB, SIDE_NAMES, SIDES, TEAM_NAMES, TURN_OF, Ply
from draftgame.model.pool import name_index, name_of
from draftgame.model.position import NO_SLOT, UNLISTED, Step

FORMAT = "draftgame-draft"
VERSION = 2

_MARK = re.compile(rb'"format"\s*:\s*"%s"' % FORMAT.encode())
_RULES = ("breaker", "commit", "must_fill", "minimize")
# Turns past the end of the pool, which later unlisted picks would bring into play.
_SPARE_TURNS = 20


class ChangedOnDiskError(InputError):
    """A save was refused because it would overwrite what another program wrote."""


@dataclass(frozen=True)
class SavedDraft:
    """A live draft: the position, the turns that can be redone, and who plays each side.

    `undone` is in the order of play, so its first step is the next to be redone.

    >>> live = SavedDraft(Draft([[4, 7], [5, 5], [0, 4]]))
    >>> live = live.advanced(live.draft.pick("a1")).at(0)
    >>> live.side, live.at(1).side
    (0, 1)
    """

    draft: Draft
    undone: tuple[Step, ...] = ()
    names: tuple[str, ...] = TEAM_NAMES
    engine_sides: frozenset[int] = frozenset()

    @property
    def played(self) -> tuple[Step, ...]:
        return position_of(self.draft).steps

    @property
    def steps(self) -> tuple[Step, ...]:
        """The turns played, then the turns undone."""
        return self.played + self.undone

    @property
    def side(self) -> int | None:
        """The side to move, or `None` when the draft is over."""
        return position_of(self.draft).side

    def side_at(self, turn: int) -> int:
        return self._turns[turn].side

    @cached_property
    def _turns(self) -> tuple[Ply, ...]:
        """An unlisted pick adds a turn even while it is undone."""
        return position_of(self.draft).at(self.steps).turns

    def same_game(self, other: "SavedDraft") -> bool:
        return position_of(self.draft).same_game(position_of(other.draft))

    def after(self, step: Step) -> "SavedDraft":
        """Plays one more turn, if it is legal."""
        return self.advanced(self.draft.pick(None) if step == UNLISTED else self.draft.pick(*step))

    def at(self, turn: int) -> "SavedDraft":
        """Undoes or redoes turns until `turn` of them are played."""
        steps = self.steps
        if not 0 <= turn <= len(steps):
            raise InputError(f"there is nothing to {'undo' if turn < 0 else 'redo'}")
        return replace(self, draft=with_steps(self.draft, steps[:turn]), undone=steps[turn:])

    def advanced(self, draft: Draft) -> "SavedDraft":
        """Moves on to a later position. Undone turns stay only while it repeats them."""
        played = position_of(draft).steps
        repeats = self.steps[: len(played)] == played
        return replace(self, draft=draft, undone=self.steps[len(played) :] if repeats else ())


class DraftFile:
    """A saved draft's file. `save` replaces only what this object last read or wrote there."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        self._seen: bytes | None = None

    @classmethod
    def create_in(cls, folder: Path, title: str, saved: SavedDraft) -> "DraftFile":
        """Saves a new draft in a folder, under a name like `title` that is not yet used."""
        stem = "-".join(re.findall(r"[^\W_]+", title))[:40].lower() or "draft"
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make {folder}: {error.strerror}; use another") from None
        numbers = itertools.count(1)
        while True:
            file = cls(folder / f"{stem}-{next(numbers)}.json")
            with suppress(ChangedOnDiskError):
                if not os.path.lexists(file.path):
                    file.save(saved)
                    return file

    def load(self) -> SavedDraft:
        """The draft as it is on disk now."""
        content = self._read()
        if content is None:
            raise InputError(f"{self.path}: there is no such file; check the path")
        saved = parse(content, str(self.path))
        self._seen = content
        return saved

    def save(self, saved: SavedDraft) -> None:
        """Writes the draft atomically, or raises `ChangedOnDiskError` and writes nothing."""
        text = serialize(saved)
        if len(text) > MAX_FILE_BYTES:
            raise InputError(_too_large(str(self.path)))
        with _locked(self.path.resolve().parent):
            if self.has_changed():
                raise ChangedOnDiskError(
                    f"{self.path} already exists; open it to resume, or save under another name"
                    if self._seen is None
                    else f"another program has changed {self.path}, so it was not overwritten; "
                    "open it again, or save under another name"
                )
            write_atomically(self.path, text.encode())
        self._seen = text.encode()

    def has_changed(self) -> bool:
        """Whether the file holds something that this object has not seen."""
        return self._read() not in (None, self._seen)

    def _read(self) -> bytes | None:
        try:
            if self.path.stat().st_size > MAX_FILE_BYTES:
                raise InputError(_too_large(str(self.path)))
            return self.path.read_bytes()
        except FileNotFoundError:
            return None
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}; check the path") from None


def load(path: str | os.PathLike[str]) -> SavedDraft:
    """The draft in a file. To save it again, use a `DraftFile`."""
    return DraftFile(path).load()


def is_saved_draft(path: str | os.PathLike[str]) -> bool:
    """Whether a path is a file that calls itself a saved draft, even a damaged one."""
    try:
        if not Path(path).is_file():  # A look into a pipe would use up its first bytes.
            return False
        with Path(path).open("rb") as file:
            return looks_saved(file.read(1 << 16))
    except (OSError, ValueError):
        return False


def looks_saved(content: bytes) -> bool:
    """Whether a file's first bytes are those of a saved draft."""
    head = content[: 1 << 16].removeprefix(b"\xef\xbb\xbf").lstrip()
    return head.startswith(b"{") and _MARK.search(head) is not None


def drafts_folder() -> Path:
    """Where this user's drafts are kept unless another place is named."""
    if data_home := os.environ.get("XDG_DATA_HOME") or os.environ.get("LOCALAPPDATA"):
        return Path(data_home, "draftgame")
    usual = "Library/Application Support" if sys.platform == "darwin" else ".local/share"
    return Path.home() / usual / "draftgame"


def serialize(saved: SavedDraft) -> str:
    """The text of a saved draft's file, in ASCII: a line for each key and for each agent."""
    draft, pool, position = saved.draft, saved.draft.pool, position_of(saved.draft)
    unlisted = saved.steps.count(UNLISTED)

    def written(steps: tuple[Step, ...]) -> list[dict[str, str | None]]:
        return [
            {
                "agent": None if (agent, slot) == UNLISTED else name_of(pool, agent),
                **({} if slot == NO_SLOT else {"slot": pool.slots[slot]}),
            }
            for agent, slot in steps
        ]

    # What version 1 can hold is written in it, so that earlier releases open it too.
    version = VERSION if unlisted or has_details(pool) else 1
    turns = position.turns_with(unlisted + _SPARE_TURNS) if version > 1 else position.turns
    fields = {
        "format": FORMAT,
        "version": version,
        "sides": {
            key: {
                "name": saved.names[side],
                "engine": side in saved.engine_sides,
                "keepers": written(position.keepers[side]),
            }
            for side, key in enumerate(SIDE_NAMES)
        },
        "rules": {rule: bool(getattr(draft.rules, rule)) for rule in _RULES},
        "turns": [str(TURN_OF[turn]) for turn in turns],
        "excluded": [name_of(pool, agent) for agent in sorted(position.excluded)],
        "played": written(saved.played),
        "undone": written(saved.undone),
    }
    return write_document(fields, draft.pool, position.cells)


def parse(content: bytes, source: str) -> SavedDraft:
    """The draft in a file's bytes. `source` names the file in messages."""
    return read_document(content, source, FORMAT, VERSION, "draft", _from_document)


def _from_document(document: dict[str, Any]) -> SavedDraft:
    """Version 2 only adds to version 1, so one reader takes both."""
    pool = read_pool(document)
    rows = name_index(pool).as_written
    places = {slot: index for index, slot in enumerate(pool.slots)}

    def step(item: dict[str, Any]) -> Step:
        slot = find(field(item, "slot", str), places) if "slot" in item else NO_SLOT
        return find(field(item, "agent", str), rows), slot

    def turns_taken(key: str) -> list[Step | None]:
        unlisted = {"agent": None}
        return [None if item == unlisted else step(item) for item in items(document, key, dict)]

    sides = [field(field(document, "sides", dict), key, dict) for key in SIDE_NAMES]
    rules = {rule: field(field(document, "rules", dict), rule, bool) for rule in _RULES}
    turns = items(document, "turns", str)
    if not set(turns) <= {"A", "B", "xA", "xB"}:
        raise InputError("a turn is not one of A, B, xA and xB")
    played = turns_taken("played")
    draft = Draft(
        pool,
        turns,
        breaker=rules["breaker"],
        commit=rules["commit"],
        must_fill=rules["must_fill"],
        minimize=rules["minimize"],
        alice=map(step, items(sides[ALICE], "keepers", dict)),
        bob=map(step, items(sides[BOB], "keepers", dict)),
        exclude=[find(name, rows) for name in items(document, "excluded", str)],
        taken=played + turns_taken("undone"),
    )
    return SavedDraft(
        draft,
        names=tuple(field(side, "name", str) for side in sides),
        engine_sides=frozenset(side for side in SIDES if field(sides[side], "engine", bool)),
    ).at(len(played))


def _too_large(source: str) -> str:
    return f"{source}: a saved draft is limited to {MAX_FILE_BYTES // 10**6} MB; use fewer agents"


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Makes checking and replacing a file one step, where the system can lock its folder.

    The file cannot hold the lock, as each save replaces it. A killed process lets go at once.
    """
    handle = None
    with suppress(ImportError, OSError):
        import fcntl

        handle = os.open(folder, os.O_RDONLY)
        fcntl.flock(handle, fcntl.LOCK_EX)
    try:
        yield
    finally:
        if handle is not None:
            os.close(handle)
