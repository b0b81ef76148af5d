"""Quoted cells in separated text, before its separator is known."""

import re

from draftgame.model.written.cells import is_numeric

_HEAD = 1 << 17
_OPENS, _CLOSES = r"(?:^|(?<=[,;|\t\r]))( *)", r"(?= *(?:[,;|\t\r]|$))"
_QUOTED = re.compile(rf'{_OPENS}"((?:[^"]|""){{0,5000}}+)"{_CLOSES}', re.MULTILINE)
_OTHER_QUOTES = (
    re.compile(
        rf"{_OPENS}[\u201c\u201e]([^\"\u201c\u201d\r\n]{{0,500}})[\u201c\u201d]{_CLOSES}", re.M
    ),
    re.compile(rf"{_OPENS}'(?=\w)((?:[^\"'\r\n]|'(?=\w)){{0,500}}+)'{_CLOSES}", re.M),
)


def masked(text: str) -> str:
    """The text with a plain word or number in the quotes at its start, to judge separators by.

    >>> print(masked('Ada,"4;5;6","1,5"'))
    Ada,"x","0"
    """
    head = _QUOTED.sub(lambda cell: f'{cell[1]}"{0 if is_numeric(cell[2]) else "x"}"', text[:_HEAD])
    return head + text[_HEAD : 1 << 22]


def with_plain_quotes(text: str) -> str:
    """The text with double quotes where a word processor curled them, or a program wrote `'`."""
    head = text[:_HEAD]
    if '"' not in head:
        for form, marks in zip(_OTHER_QUOTES, ("\u201c\u201d", "'"), strict=True):
            if any(mark in head for mark in marks) and form.search(head):
                return form.sub(r'\1"\2"', text)
    return text
