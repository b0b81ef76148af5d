"""Reading a versioned JSON document, with one clear message for whatever is wrong in it."""

import json
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from draftgame.model import exact_json
from draftgame.model.errors import InputError, quoted

_KINDS = {dict: "an object", list: "a list", str: "text", bool: "true or false", int: "a number"}
_T = TypeVar("_T")


def read_document(
    content: bytes,
    source: str,
    format_name: str,
    latest: int,
    noun: str,
    read: Callable[[dict[str, Any]], _T],
) -> _T:
    """What `read` makes of a saved `noun`, in any version up to the `latest`."""

    def damaged(problem: str) -> InputError:
        return InputError(
            f"{source} is a damaged saved {noun}: {problem}; repair it, or open another copy"
        )

    try:
        document = exact_json.loads(content)
    except (ValueError, RecursionError, ArithmeticError) as error:
        place = f" at line {error.lineno:,}" if isinstance(error, json.JSONDecodeError) else ""
        raise damaged(f"its JSON breaks off{place}") from None
    if not isinstance(document, dict) or document.get("format") != format_name:
        raise InputError(f"{source} is not a saved {noun}; give a file that play or serve wrote")
    version = document.get("version")
    if type(version) is int and version > latest:
        raise InputError(
            f"{source} was saved in format version {quoted(version)}, and this draftgame reads "
            f"up to version {latest}; upgrade draftgame to open it"
        )
    try:
        if field(document, "version", int) < 1:
            raise InputError(f"there is no version {quoted(version)}")
        return read(document)
    except InputError as error:
        raise damaged(str(error).partition("; ")[0]) from None


def field(holder: dict[str, Any], key: str, kind: type[_T]) -> _T:
    value = holder.get(key)
    if type(value) is not kind:
        raise InputError(f"{key!r} should be {_KINDS[kind]}")
    return value


def optional(holder: dict[str, Any], key: str, kind: type[_T]) -> _T | None:
    """A field that may be `null`, or left out."""
    return None if holder.get(key) is None else field(holder, key, kind)


def items(holder: dict[str, Any], key: str, kind: type[_T]) -> list[_T]:
    found = field(holder, key, list)
    if any(type(item) is not kind for item in found):
        raise InputError(f"each item of {key!r} should be {_KINDS[kind]}")
    return found


def find(name: str, among: Mapping[str, int]) -> int:
    """Names must match exactly: a looser look-up could change in a later release."""
    if name not in among:
        raise InputError(f"{quoted(name)} is not in its pool")
    return among[name]
