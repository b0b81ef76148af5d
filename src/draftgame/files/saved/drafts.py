"""A saved draft: one versioned JSON file that holds its pool. See docs/saved-drafts.md."""

import os
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from draftgame.files.saved.fields import field, find, items, read_document
from draftgame.files.saved.history import History
from draftgame.files.saved.pools import has_details, read_pool, write_document
from draftgame.files.saved.store import DRAFT_FORMAT, LEAGUE_FORMAT, SavedFile, format_of
from draftgame.model.draft import Draft, position_of, with_steps
from draftgame.model.errors import InputError
from draftgame.model.order import ALICE, BOB, SIDE_NAMES, SIDES, TEAM_NAMES, TURN_OF, Ply
from draftgame.model.pool import Pool, name_index, name_of
from draftgame.model.position import NO_SLOT, UNLISTED, Step

VERSION = 2

_RULES = ("breaker", "commit", "must_fill", "minimize")
# Turns past the end of the pool, which later unlisted picks would bring into play.
_SPARE_TURNS = 20


@dataclass(frozen=True)
class SavedDraft(History[Step]):
    """A live draft of two sides.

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
    def pool(self) -> Pool:
        return self.draft.pool

    @property
    def played(self) -> tuple[Step, ...]:
        return position_of(self.draft).steps

    @property
    def side(self) -> int | None:
        return position_of(self.draft).side

    def side_at(self, turn: int) -> int:
        return self._turns[turn].side

    @cached_property
    def _turns(self) -> tuple[Ply, ...]:
        """An unlisted pick adds a turn even while it is undone."""
        return position_of(self.draft).at(self.steps).turns

    def same_game(self, other: "SavedDraft") -> bool:
        return position_of(self.draft).same_game(position_of(other.draft))

    def advanced(self, draft: Draft) -> "SavedDraft":
        """Moves on to a later position."""
        return self._leading_to(replace(self, draft=draft))

    def _playing(self, step: Step) -> "SavedDraft":
        draft = self.draft.pick(None) if step == UNLISTED else self.draft.pick(*step)
        return replace(self, draft=draft)

    def _showing(self, turn: int) -> "SavedDraft":
        return replace(self, draft=with_steps(self.draft, self.steps[:turn]))


def load(path: str | os.PathLike[str]) -> SavedDraft:
    """The draft in a file. To save it again, use a `DraftFile`."""
    return DraftFile(path).load()


def looks_saved(content: bytes) -> bool:
    """Whether a file's first bytes are those of a saved draft or league, and so of no table."""
    return format_of(content) in (DRAFT_FORMAT, LEAGUE_FORMAT)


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
        "format": DRAFT_FORMAT,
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
    if format_of(content) == LEAGUE_FORMAT:
        raise InputError(
            f"{source} is a saved league, not a draft of two sides or a table of agents; open it "
            "with advise, play or serve"
        )
    return read_document(content, source, DRAFT_FORMAT, VERSION, "draft", _from_document)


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


class DraftFile(SavedFile[SavedDraft]):
    FORMAT = DRAFT_FORMAT
    serialize = staticmethod(serialize)
    parse = staticmethod(parse)
