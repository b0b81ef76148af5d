"""The grammar that `--scoring` and `--scale` share: `Name=1.5,Other=-2`, or `@FILE`."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from draftgame.files import sources
from draftgame.files.findings import Notes
from draftgame.files.formats.decoding import decode
from draftgame.model.errors import InputError, quoted
from draftgame.model.numbers import Number, exact, plain

Weights = list[tuple[str, Number | None]]

_ITEM = re.compile(r'(?:"[^"]*"|[^,;\t\n])+')
_PER = re.compile(r"([^/]+?) ?(?:/| per ) ?([^/]+)")
_BARE_NUMBER = re.compile(r"[-+]?[0-9.]+(?:/[0-9]+)?")


def parse_weights(spec: str | Mapping[str, Any], flag: str, example: str) -> Weights:
    """Each name, with its number if it has one.

    >>> parse_weights("ppr, Pass Yds=1/25, INT: -1", "--scoring", "")
    [('ppr', None), ('Pass Yds', Decimal('0.04')), ('INT', -1)]
    """
    pairs: list[tuple[str, Any]]
    if isinstance(spec, Mapping):
        pairs = [(str(name).strip(), value) for name, value in spec.items()]
    else:
        pairs = list(map(_pair, _items(_from_file(spec[1:]) if spec.startswith("@") else spec)))
    if not pairs:
        raise InputError(f"{flag} is empty; write it like {example}")
    for name, value in pairs:
        if not name or (value is None and _BARE_NUMBER.fullmatch(name)):
            raise InputError(
                f"{flag} has the number {quoted(name or value)} with no name before it; write it "
                f"like {example}, with a decimal point"
            )
    return [(name, None if value is None else _number(name, value, flag)) for name, value in pairs]


def _from_file(path: str) -> str:
    """A file has a rule on each line, and may also be a table of two columns."""
    if not path:
        raise InputError("@ needs the name of a file after it, as in @rules.txt")
    name, content = sources.load(path)
    lines = (line.strip() for line in decode(content, name, Notes())[0].splitlines())
    rules = [re.sub(r"\s+# .*", "", line) for line in lines if line and not line.startswith("#")]
    row = re.compile(r'("[^"]*"|[^=,;\t]+)[,;\t]\s*"?([-+]?[0-9]*[.,/]?[0-9]+)"?')
    rows = list(map(row.fullmatch, rules))
    if len(rows) > 1 and all(rows[1:]) and re.fullmatch(r"[^=0-9]+[,;\t][^=0-9]+", rules[0]):
        rules, rows = rules[1:], rows[1:]  # The table's header.
    return "\n".join(
        f"{found[1]}={found[2].replace(',', '.')}" if found else rule
        for rule, found in zip(rules, rows, strict=True)
    )


def _items(text: str) -> list[str]:
    return list(filter(None, map(str.strip, _ITEM.findall(text))))


def _pair(item: str) -> tuple[str, str | None]:
    name, sign, value = item.rpartition("=")
    if not sign:
        name, sign, value = item.rpartition(":")
        if not (sign and _BARE_NUMBER.fullmatch(value.strip())):
            return item.strip('"'), None
    return name.strip().strip('"'), value.strip()


def _number(name: str, value: Any, flag: str) -> Number:
    try:
        if isinstance(value, str) and (per := _PER.fullmatch(value)):
            return plain(Fraction(exact(per[1])) / Fraction(exact(per[2])))
        return exact(value.replace("\u2212", "-") if isinstance(value, str) else value)
    except (InputError, ZeroDivisionError):
        raise InputError(
            f"{flag} gives {quoted(name)} the value {quoted(value)}, which is not a number; write "
            "one such as 0.1, -2 or 1/25, and put a comma before the next name"
        ) from None
