"""Quantified Boolean formulas, and the QDIMACS format that holds them."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from os import PathLike
from pathlib import Path

from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_FILE_BYTES

EXISTS, FORALL = "exists", "forall"
_QUANTIFIERS = {"e": EXISTS, "a": FORALL}
_HEADER = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})")
_INTEGER = re.compile(r"-?[0-9]{1,18}")


@dataclass(frozen=True, init=False)
class Formula:
    """A quantified Boolean formula in prenex conjunctive normal form.

    `prefix` lists `("exists" or "forall", variable)`, outermost first. A variable is a positive
    integer, and its negative is its negation. As in QDIMACS, a variable that the prefix leaves
    out is existential and outermost.

    >>> Formula([("forall", 2)], [[1, 2], [1, -2]]).prefix
    (('exists', 1), ('forall', 2))
    """

    prefix: tuple[tuple[str, int], ...]
    clauses: tuple[tuple[int, ...], ...]

    def __init__(self, prefix: Iterable[tuple[str, int]], clauses: Iterable[Iterable[int]]) -> None:
        try:
            bound = tuple((quantifier, variable) for quantifier, variable in prefix)
            matrix = tuple(map(tuple, clauses))
        except (TypeError, ValueError):
            example = "Formula([('exists', 1), ('forall', 2)], [[1, -2]])"
            raise InputError(f"that is not a prefix and clauses; write {example}") from None
        seen = set()
        for quantifier, variable in bound:
            if quantifier not in (EXISTS, FORALL):
                raise InputError(f"{quoted(quantifier)} is no quantifier; use exists or forall")
            if type(variable) is not int or variable < 1:
                raise InputError(f"{quoted(variable)} is no variable; number them from 1")
            if variable in seen:
                raise InputError(f"variable {variable} is quantified twice; keep one")
            seen.add(variable)
        for literal in chain.from_iterable(matrix):
            if type(literal) is not int or literal == 0:
                raise InputError(f"{quoted(literal)} is no literal; use an integer other than 0")
        free = sorted(set(map(abs, chain.from_iterable(matrix))) - seen)
        object.__setattr__(self, "prefix", (*((EXISTS, variable) for variable in free), *bound))
        object.__setattr__(self, "clauses", matrix)


def read_qdimacs(path: str | PathLike[str]) -> Formula:
    """The formula in a QDIMACS or DIMACS file; `-` is standard input.

    >>> read_qdimacs("examples/formula.qdimacs").clauses[0]
    (1, 3, -4)
    """
    source = "standard input" if str(path) == "-" else quoted(path, 200)
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            with Path(path).open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {source}: {error.strerror}; check the path") from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{source} is past the limit of {MAX_FILE_BYTES // 10**6} MB")
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return parse_qdimacs(data.decode(encoding, errors="replace"), source)


def parse_qdimacs(text: str, source: str = "the formula") -> Formula:
    """The formula in QDIMACS text. `source` is what a message calls the text."""
    reader = _Reader()
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        line = line.strip()
        if line == "%":  # Some collections end their files so, with a stray 0 after it.
            break
        try:
            if line and not line.startswith("c"):
                reader.read(line)
        except InputError as error:
            raise InputError(f"{source}, line {number}: {error}") from None
    if reader.declared is None:
        raise InputError(f"{source} holds no formula; QDIMACS starts with 'p cnf 4 2'")
    if reader.open_clause:
        raise InputError(f"{source} ends inside a clause; end it with 0")
    if len(reader.clauses) != reader.declared[1]:
        raise InputError(
            f"{source} declares {reader.declared[1]:,} clauses but has {len(reader.clauses):,}; "
            "correct the 'p cnf' line, or check that the file is whole"
        )
    prefix = ((quantifier, variable) for variable, quantifier in reader.quantifiers.items())
    return Formula(prefix, reader.clauses)


class _Reader:
    def __init__(self) -> None:
        self.declared: tuple[int, int] | None = None
        self.quantifiers: dict[int, str] = {}
        self.clauses: list[list[int]] = []
        self.open_clause: list[int] = []

    def read(self, line: str) -> None:
        if self.declared is None:
            if not (header := _HEADER.fullmatch(line)):
                raise InputError(f"expected 'p cnf VARIABLES CLAUSES', not {quoted(line)}")
            self.declared = int(header[1]), int(header[2])
        elif line[0] in _QUANTIFIERS:
            self._quantify(_QUANTIFIERS[line[0]], _literals(line[1:], self.declared[0]))
        else:
            for literal in _literals(line, self.declared[0]):
                if literal:
                    self.open_clause.append(literal)
                else:
                    self.clauses.append(self.open_clause)
                    self.open_clause = []

    def _quantify(self, quantifier: str, numbers: list[int]) -> None:
        if self.clauses or self.open_clause:
            raise InputError("a quantifier follows a clause; move it above the clauses")
        if numbers[-1:] != [0] or min(numbers[:-1], default=1) < 1:
            raise InputError("a quantifier lists positive variables and then 0, as in 'e 1 2 0'")
        for variable in numbers[:-1]:
            if variable in self.quantifiers:
                raise InputError(f"variable {variable} is quantified twice; keep one")
            self.quantifiers[variable] = quantifier


def _literals(text: str, variables: int) -> list[int]:
    literals = []
    for word in text.split():
        if not _INTEGER.fullmatch(word):
            raise InputError(f"{quoted(word)} is not a literal; write an integer such as -3")
        literals.append(int(word))
        if abs(literals[-1]) > variables:
            raise InputError(
                f"variable {abs(literals[-1])} is past the {variables:,} declared; correct it or "
                "the 'p cnf' line"
            )
    return literals
