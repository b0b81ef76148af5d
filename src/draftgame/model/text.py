"""Users' text and counts, fit to print."""

import unicodedata

# Controls, line separators and lone surrogates, and the marks that reorder the text after them.
_UNSAFE_KINDS = {"Cc", "Cs", "Zl", "Zp"}
_REORDERING = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


def safe(text: str) -> str:
    r"""A user's text on one line, with whatever a terminal would obey spelt out.

    >>> print(safe("\x1b[31m[red]Zoë\n"))
    \x1b[31m[red]Zoë\n
    """
    if text.isprintable():
        return text
    return "".join(
        ascii(letter)[1:-1]
        if unicodedata.category(letter) in _UNSAFE_KINDS
        or unicodedata.bidirectional(letter) in _REORDERING
        else letter
        for letter in text
    )


def counted(count: int, noun: str) -> str:
    """A count with its noun: `1 slot`, `2,000 slots`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
