"""A request's JSON, capped in size and checked field by field."""

import json
from typing import Any, TypeVar

from starlette.requests import Request

from draftgame.model.errors import InputError
from draftgame.model.order import SIDES, TEAM_NAMES
from draftgame.model.position import NO_SLOT, Step

MOST_UPLOAD_BYTES = 30_000_000
_MOST_BODY_BYTES = MOST_UPLOAD_BYTES * 4 // 3 + 1_000_000  # Files travel in base 64.
_LONGEST_TEAM_NAME = 40
_T = TypeVar("_T")


class TooLargeError(InputError):
    """A request is past the cap."""

    def __init__(self) -> None:
        super().__init__(
            f"the page takes files of up to {MOST_UPLOAD_BYTES // 10**6} MB in all; "
            "name larger ones on the command line: draftgame serve FILE"
        )


class Body:
    """A JSON object from the page."""

    def __init__(self, fields: Any) -> None:
        if not isinstance(fields, dict):
            raise InputError("the request is not a JSON object; reload the page")
        self._fields = fields

    @classmethod
    async def of(cls, request: Request) -> "Body":
        content = bytearray()
        async for chunk in request.stream():
            content += chunk
            if len(content) > _MOST_BODY_BYTES:
                raise TooLargeError
        try:
            return cls(json.loads(content))
        except (ValueError, RecursionError):
            return cls(None)

    def get(self, key: str, kind: type[_T], default: _T | None = None) -> _T:
        """A field of this kind. Without a default, it is required."""
        value = self._fields.get(key)
        value = default if value is None else value
        if kind is float and type(value) is int and abs(value) < 2**53:
            value = float(value)
        if type(value) is not kind:
            raise InputError(f"the request's {key!r} is missing or malformed; reload the page")
        return value

    def each(self, key: str, kind: type[_T]) -> list[_T]:
        """The items of a list, which may be left out."""
        return [Body({key: item}).get(key, kind) for item in self.get(key, list, [])]

    def text(self, key: str) -> str | None:
        """What was typed in a field, or `None` for nothing."""
        return self.get(key, str, "").strip() or None

    def lines(self, key: str) -> list[str]:
        return list(filter(None, map(str.strip, self.get(key, str, "").splitlines())))

    def step(self) -> Step:
        return self.get("agent", int), self.get("slot", int, NO_SLOT)

    def teams(self) -> list["Body"]:
        """What was filled in for each side."""
        given = self.each("teams", dict)
        return [Body(given[side] if side < len(given) else {}) for side in SIDES]

    def seats(self) -> tuple[tuple[str, ...], frozenset[int]]:
        """The teams' names, and the sides that the engine plays."""
        teams = self.teams()
        names = tuple(teams[side].text("name") or TEAM_NAMES[side] for side in SIDES)
        if max(map(len, names)) > _LONGEST_TEAM_NAME:
            raise InputError(f"a team's name has at most {_LONGEST_TEAM_NAME} letters; shorten it")
        if len(set(names)) < len(names):
            raise InputError("both teams have the same name; change one")
        return names, frozenset(side for side in SIDES if teams[side].get("engine", bool, False))
