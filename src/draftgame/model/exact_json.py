"""JSON whose numbers keep every digit."""

import json
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from draftgame.model.numbers import spell


def dumps(value: object) -> str:
    """One line of JSON. A fraction whose digits never end becomes text such as `"1/3"`."""
    if isinstance(value, Mapping):
        pairs = (f"{json.dumps(str(key))}: {dumps(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        if set(map(type, value)) == {str}:  # A bench may have a million names.
            return json.dumps(value)
        return "[" + ", ".join(map(dumps, value)) + "]"
    if isinstance(value, int | Decimal | Fraction) and not isinstance(value, bool):
        text = spell(value)
        return f'"{text}"' if "/" in text else text
    return json.dumps(value, allow_nan=False)


def loads(text: str | bytes) -> Any:
    """Parses JSON, with a Decimal for every number that is not written as an integer."""
    return json.loads(text, parse_float=Decimal, parse_constant=Decimal)
