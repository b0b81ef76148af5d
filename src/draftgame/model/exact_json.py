"""JSON whose numbers keep every digit."""

import json
import os
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from draftgame.model.numbers import spell

# The fast encoder writes no decimals, so they pass through it as text that nobody can foresee.
_MARK = os.urandom(12).hex()
_MARKED = re.compile(f'"{_MARK}([^"]*)"')


def dumps(value: object) -> str:
    """One line of JSON. A fraction whose digits never end becomes text such as `"1/3"`."""
    try:
        text = _ENCODER.encode(value)
    except ValueError:  # Python refuses to print very long integers.
        text = _ENCODER.encode(_without_integers(value))
    return _MARKED.sub(r"\1", text) if _MARK in text else text


def loads(text: str | bytes) -> Any:
    """Parses JSON, with a Decimal for every number that is not written as an integer."""
    return json.loads(text, parse_float=Decimal, parse_constant=Decimal)


def _encodable(value: object) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if not isinstance(value, Decimal | Fraction):
        raise TypeError(f"a {type(value).__name__} has no form in JSON")
    text = spell(value)
    return text if "/" in text else _MARK + text


def _without_integers(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _without_integers(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_without_integers, value))
    return Decimal(value) if type(value) is int else value


_ENCODER = json.JSONEncoder(allow_nan=False, default=_encodable)
