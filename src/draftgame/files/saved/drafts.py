"""A saved draft: one versioned JSON file that holds its pool. See docs/saved-drafts.md."""

import itertools
import json
import os
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from draftgame.files.saved.atomic import write_atomically
from draftgame.model import exact_json
from draftgame.model.draft import Draft, position_of, with_steps
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_FILE_BYTES
from draftgame.model.numbers import Cell
from draftgame.model.order import SIDE_NAMES, SIDES, TEAM_NAMES
from draftgame.model.pool import Pool, name_index, name_of
from draftgame.model.position import NO_SLOT, Step

FORMAT = "draftgame-draft"
VERSION = 1

_MARK = re.compile(rb'"format"\s*:\s*"%s"' % FORMAT.encode())
_RULES = ("breaker", "commit", "must_fill", "minimize")
_KINDS = {dict: "an object", list: "a list", str: "text", bool: "true or false", int: "a number"}
_T = TypeVar("_T")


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
        return position_of(self.draft).turns[turn].side

    def same_game(self, other: "SavedDraft") -> bool:
        return position_of(self.draft).same_game(position_of(other.draft))

    def after(self, step: Step) -> "SavedDraft":
        """Plays one more turn, if it is legal."""
        return self.advanced(self.draft.pick(*step))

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
    draft, pool = saved.draft, saved.draft.pool

    def written(steps: tuple[Step, ...]) -> list[dict[str, str]]:
        return [
            {
                "agent": name_of(pool, agent),
                **({} if slot == NO_SLOT else {"slot": pool.slots[slot]}),
            }
            for agent, slot in steps
        ]

    fields = {
        "format": FORMAT,
        "version": VERSION,
        "sides": {
            key: {
                "name": saved.names[side],
                "engine": side in saved.engine_sides,
                "keepers": written(position_of(draft).keepers[side]),
            }
            for side, key in enumerate(SIDE_NAMES)
        },
        "rules": {rule: bool(getattr(draft.rules, rule)) for rule in _RULES},
        "turns": list(map(str, draft.turns)),
        "excluded": [name_of(pool, agent) for agent in sorted(position_of(draft).excluded)],
        "played": written(saved.played),
        "undone": written(saved.undone),
        "slots": pool.slots,
        "timed": bool(pool.timed),
        "notes": pool.notes,
    }
    lines = "".join(f' "{key}": {json.dumps(value)},\n' for key, value in fields.items())
    return f'{{\n{lines} "agents": [\n{_agent_lines(with_steps(draft, ()))}\n ]\n}}\n'


@lru_cache(maxsize=2)
def _agent_lines(start: Draft) -> str:
    """The bulk of the file, which no pick changes."""
    agents = zip(start.pool.names, position_of(start).cells, strict=True)
    return ",\n".join("  " + exact_json.dumps({"name": n, "values": row}) for n, row in agents)


def parse(content: bytes, source: str) -> SavedDraft:
    """The draft in a file's bytes. `source` names the file in messages."""
    try:
        document = exact_json.loads(content)
    except (ValueError, RecursionError, ArithmeticError) as error:
        place = f" at line {error.lineno:,}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(_damaged(source, f"its JSON breaks off{place}")) from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"{source} is not a saved draft; give a file that play or serve wrote")
    version = document.get("version")
    if type(version) is int and version > VERSION:
        raise InputError(
            f"{source} was saved in format version {quoted(version)}, and this draftgame reads "
            f"up to version {VERSION}; upgrade draftgame to open it"
        )
    try:
        if _field(document, "version", int) != VERSION:
            raise InputError(f"there is no version {quoted(version)}")
        return _from_version_1(document)
    except InputError as error:
        raise InputError(_damaged(source, str(error).partition("; ")[0])) from None


def _from_version_1(document: dict[str, Any]) -> SavedDraft:
    agents = _items(document, "agents", dict)
    names = tuple(_field(agent, "name", str) for agent in agents)
    slots = tuple(_items(document, "slots", str))
    pool = Pool(
        [list(map(_cell, _field(agent, "values", list))) for agent in agents],
        names=names,
        tasks=slots,
        timed=_field(document, "timed", bool),
        notes=_items(document, "notes", str),
    )
    if (pool.names, pool.slots) != (names, slots):
        raise InputError("two agents or two slots have one name")
    rows = name_index(pool).as_written
    places = {slot: index for index, slot in enumerate(slots)}

    # Names must match exactly: a looser look-up could change in a later release.
    def find(name: str, among: Mapping[str, int]) -> int:
        if name not in among:
            raise InputError(f"{quoted(name)} is not in its pool")
        return among[name]

    def steps(holder: dict[str, Any], key: str) -> list[Step]:
        return [
            (
                find(_field(step, "agent", str), rows),
                find(_field(step, "slot", str), places) if "slot" in step else NO_SLOT,
            )
            for step in _items(holder, key, dict)
        ]

    sides = [_field(_field(document, "sides", dict), key, dict) for key in SIDE_NAMES]
    rules = {rule: _field(_field(document, "rules", dict), rule, bool) for rule in _RULES}
    turns = _items(document, "turns", str)
    if not set(turns) <= {"A", "B", "xA", "xB"}:
        raise InputError("a turn is not one of A, B, xA and xB")
    played = steps(document, "played")
    draft = Draft(
        pool,
        turns,
        breaker=rules["breaker"],
        commit=rules["commit"],
        must_fill=rules["must_fill"],
        minimize=rules["minimize"],
        alice=steps(sides[0], "keepers"),
        bob=steps(sides[1], "keepers"),
        exclude=[find(name, rows) for name in _items(document, "excluded", str)],
        taken=played + steps(document, "undone"),
    )
    return SavedDraft(
        draft,
        names=tuple(_field(side, "name", str) for side in sides),
        engine_sides=frozenset(side for side in SIDES if _field(sides[side], "engine", bool)),
    ).at(len(played))


def _field(holder: dict[str, Any], key: str, kind: type[_T]) -> _T:
    value = holder.get(key)
    if type(value) is not kind:
        raise InputError(f"{key!r} should be {_KINDS[kind]}")
    return value


def _items(holder: dict[str, Any], key: str, kind: type[_T]) -> list[_T]:
    items = _field(holder, key, list)
    if any(type(item) is not kind for item in items):
        raise InputError(f"each item of {key!r} should be {_KINDS[kind]}")
    return items


def _cell(value: Any) -> Cell:
    if value is None or type(value) in (int, Decimal):
        return value  # type: ignore[no-any-return]
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,4000}/[1-9][0-9]{0,3999}", value):
        return Fraction(value)
    raise InputError(f"the cell {quoted(value)} is not a number")


def _damaged(source: str, problem: str) -> str:
    return f"{source} is a damaged saved draft: {problem}; repair it, or open another copy"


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
