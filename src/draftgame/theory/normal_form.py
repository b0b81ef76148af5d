"""Bringing any prenex CNF formula into the form that the paper's reduction starts from."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator
from itertools import chain, count

from draftgame.files.formats.qdimacs import EXISTS, FORALL, Formula

Clauses = list[list[int]]


def normal_form(formula: Formula) -> Formula:
    """A formula of the same truth in the paper's form. One that is in that form stays as it is.

    The quantifiers alternate from `exists` to `forall`, and each variable is twice positive and
    once negative. Long clauses stay whole, since the reduction does not depend on their length.
    """
    if is_normal(formula):
        return formula
    clauses = _simplified(formula)
    places = _places(clauses)
    prefix = [(quantifier, variable) for quantifier, variable in formula.prefix if places[variable]]
    fresh = count(max((variable for _, variable in formula.prefix), default=0) + 1)
    copies = {variable: _fan_out(variable, clauses, places, fresh) for _, variable in prefix}
    return Formula(_alternating(prefix, copies, clauses, fresh), clauses)


def is_normal(formula: Formula) -> bool:
    uses = Counter(chain.from_iterable(formula.clauses))
    return len(formula.prefix) % 2 == 0 and all(
        (quantifier, uses[variable], uses[-variable]) == ((EXISTS, FORALL)[place % 2], 2, 1)
        for place, (quantifier, variable) in enumerate(formula.prefix)
    )


def _places(clauses: Clauses) -> defaultdict[int, list[int]]:
    """The clauses that hold each literal."""
    places = defaultdict(list)
    for index, clause in enumerate(clauses):
        for literal in clause:
            places[literal].append(index)
    return places


def _simplified(formula: Formula) -> Clauses:
    """The clauses without repeats, tautologies, or variables of one sign only.

    Satisfier makes such a variable's literal true, which drops its clauses. Falsifier makes it
    false, which drops the literal.
    """
    distinct = {frozenset(clause): list(dict.fromkeys(clause)) for clause in formula.clauses}
    clauses = [clause for held, clause in distinct.items() if not any(-x in held for x in held)]
    universal = {variable for quantifier, variable in formula.prefix if quantifier == FORALL}
    places = _places(clauses)
    uses = Counter(chain.from_iterable(clauses))
    pure = [literal for literal in uses if not uses[-literal]]
    satisfied = set()
    while pure:
        literal = pure.pop()
        for index in () if abs(literal) in universal else places[literal]:
            if index not in satisfied:
                satisfied.add(index)
                uses.subtract(clauses[index])
                pure += [-gone for gone in clauses[index] if not uses[gone]]
    return [
        [literal for literal in clause if uses[-literal]]
        for index, clause in enumerate(clauses)
        if index not in satisfied
    ]


def _fan_out(
    variable: int, clauses: Clauses, places: dict[int, list[int]], fresh: Iterator[int]
) -> list[int]:
    """Leaves a variable twice positive and once negative, and returns the copies that it took.

    Two uses of a literal go to a new existential variable that implies it. Satisfier sets that
    copy after the variable, and does best to make it equal to the literal. Each copy saves one
    use, so a variable of k uses needs k - 3.
    """
    major = variable if len(places[variable]) >= len(places[-variable]) else -variable
    copies = []

    def replace(index: int, old: int, new: int) -> None:
        clauses[index][clauses[index].index(old)] = new

    kept = {}
    for literal, allowed in ((major, 2), (-major, 1)):
        kept[literal] = uses = deque(places[literal])
        while len(uses) > allowed:
            copies.append(next(fresh))
            replace(uses.popleft(), literal, copies[-1])
            replace(uses.popleft(), literal, copies[-1])
            uses.append(len(clauses))
            clauses.append([-copies[-1], literal])
    if major < 0:  # Exchanging a variable with its negation changes no one's options.
        for literal, uses in kept.items():
            for index in uses:
                replace(index, literal, -literal)
    if len(kept[major]) == 1:
        clauses[kept[major][0]].append(variable)
    # A later copy is nearer to the variable, so each comes after the one that it implies.
    return copies[::-1]


def _alternating(
    prefix: list[tuple[str, int]],
    copies: dict[int, list[int]],
    clauses: Clauses,
    fresh: Iterator[int],
) -> list[tuple[str, int]]:
    """A prefix that alternates. Copies fill Satisfier's gaps, and idle variables the rest."""
    result: list[tuple[str, int]] = []
    waiting: deque[int] = deque()

    def pad() -> None:
        if len(result) % 2 == 0 and waiting:
            result.append((EXISTS, waiting.popleft()))
        else:
            idle = next(fresh)
            clauses.append([idle, idle, -idle])
            result.append(((EXISTS, FORALL)[len(result) % 2], idle))

    for quantifier, variable in prefix:
        if quantifier != (EXISTS, FORALL)[len(result) % 2]:
            pad()
        result.append((quantifier, variable))
        waiting += copies[variable]
    while waiting or len(result) % 2:
        pad()
    return result
