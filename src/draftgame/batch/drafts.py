"""A draft as one line of JSON: the input of a sweep. See docs/sweeps.md."""

import json
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Any

from draftgame.model.choices import Choice
from draftgame.model.draft import Draft
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_DIGITS, MAX_FILE_BYTES
from draftgame.model.names import suggestion
from draftgame.model.pool import Pool

VERSION = 1
RULES = {"breaker": "breaker", "commit": "commit", "must-fill": "must_fill", "minimize": "minimize"}

_EXAMPLE = '{"rows": [[4, 7], [5, 5], [0, 4]]}'
_AGENT_LISTS = ("taken", "alice", "bob", "exclude")
_TEXT_OR_LIST = ((str, list), "text or a list")
_KINDS: dict[str, tuple[tuple[type, ...], str]] = {
    "rows": ((list, dict), "a list of rows"),
    "names": ((list,), "a list of names"),
    "tasks": ((list,), "a list of names"),
    "slots": _TEXT_OR_LIST,
    "order": _TEXT_OR_LIST,
    # An object here is a table of expected values, which a file of test cases may carry.
    "picks": ((int, str, dict), 'a whole number or "all"'),
    "first": ((str,), '"alice" or "bob"'),
    "rules": ((list,), 'a list such as ["commit"]'),
    **dict.fromkeys(_AGENT_LISTS, ((list,), "a list of agents")),
}
_DECODER = json.JSONDecoder(parse_float=Decimal, parse_constant=Decimal)


def parse_line(text: bytes) -> dict[str, Any]:
    """The JSON object on a line, with exact numbers."""
    if len(text) > MAX_FILE_BYTES:
        raise InputError(f"the line is over the limit of {MAX_FILE_BYTES:,} bytes; shorten it")
    try:
        fields = _DECODER.decode(text.decode())
    except UnicodeDecodeError:
        raise InputError("the line is not UTF-8 text; save the file as UTF-8") from None
    except json.JSONDecodeError as error:
        problem = f"{error.msg.removesuffix(' at')} at column {error.colno}"
        raise InputError(f"the line is not JSON ({problem}); write one like {_EXAMPLE}") from None
    except (ValueError, ArithmeticError):
        raise InputError(f"a number has more than {MAX_DIGITS:,} digits; shorten it") from None
    except RecursionError:
        raise InputError(f"the line is nested too deeply; write one like {_EXAMPLE}") from None
    if not isinstance(fields, dict):
        raise InputError(f"the line is not a JSON object; write one like {_EXAMPLE}")
    return fields


def draft_from(fields: Mapping[str, Any], defaults: Mapping[str, Any]) -> Draft:
    """The draft that a line describes. `defaults` are keywords of `Draft` that it may override.

    >>> draft_from({"rows": [[4, 7], [5, 5], [0, 4]], "taken": [0]}, {"order": "snake"}).to_move
    'bob'
    """
    if (version := fields.get("version", VERSION)) != VERSION:
        raise InputError(
            f'"version" is {quoted(version)}, but this draftgame reads {VERSION}; upgrade it'
        )
    given = _checked(fields)
    if "rows" not in given:
        raise InputError(f'the line has no "rows"; write one like {_EXAMPLE}')
    keywords = dict(defaults)
    for key in ("order", "picks", "first"):
        if key in given and not isinstance(given[key], dict):
            keywords[key] = given[key]
    for key in _AGENT_LISTS:
        if given.get(key):
            keywords[key] = [_choice(item, key) for item in given[key]]
    for rule in given.get("rules", ()):
        keywords[_rule(rule)] = True
    labels: dict[str, Any] = {key: given.get(key) for key in ("names", "tasks", "slots")}
    return Draft(Pool(given["rows"], **labels), **keywords)


def _checked(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The keys that describe the draft. Any other is ignored, unless it looks like a slip."""
    given = {}
    for key, value in fields.items():
        if key not in _KINDS:
            if key != "id" and key != "version" and (fix := _slip(key)):
                raise InputError(f"the key {quoted(key)} would be ignored; {fix}")
        elif value is not None:
            kinds, wanted = _KINDS[key]
            if type(value) not in kinds:
                raise InputError(f'"{key}" is {wanted}, not {quoted(value)}')
            given[key] = value
    return given


@lru_cache(maxsize=256)
def _slip(key: str) -> str | None:
    import difflib

    word = key[:40].casefold().replace("_", "-")
    if word in RULES:
        return f'write "rules": ["{word}"]'
    close = difflib.get_close_matches(word, ["order", "rules", "slots", *_AGENT_LISTS], cutoff=0.8)
    return f"did you mean {close[0]!r}? If not, rename it" if close else None


def _rule(name: object) -> str:
    word = str(name).casefold().replace("_", "-")
    if word not in RULES:
        raise InputError(f"unknown rule {quoted(name)}; {suggestion(word, list(RULES))}")
    return RULES[word]


def _choice(item: Any, key: str) -> Choice:
    if type(item) in (int, str):
        return item  # type: ignore[no-any-return]
    if type(item) is list and len(item) == 2 and key != "exclude":
        agent, slot = item[0], "bench" if item[1] is None else item[1]
        if {type(agent), type(slot)} <= {int, str}:
            return agent, slot
    raise InputError(f'{quoted(item)} in "{key}" is no agent; give a name, or a row from 0 up')
