"""A request's JSON, capped in size and checked field by field."""

import json
from typing import Any, TypeVar

from starlette.requests import Request

from draftgame.model.errors import InputError
from draftgame.model.order import SIDE_NAMES, SideName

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

    def names(self) -> dict[SideName, str]:
        typed = Body(self.get("names", dict, {}))
        names = {side: typed.text(side) or side.title() for side in SIDE_NAMES}
        if max(map(len, names.values())) > _LONGEST_TEAM_NAME:
            raise InputError(f"a team's name has at most {_LONGEST_TEAM_NAME} letters; shorten it")
        if names["alice"] == names["bob"]:
            raise InputError("both teams have the same name; change one")
        return names

    def engine_sides(self) -> frozenset[SideName]:
        return frozenset(side for side in SIDE_NAMES if side in self.each("engineSides", str))
