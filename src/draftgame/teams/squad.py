"""Who is to be shared out, and what each of them is worth."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any

from draftgame.model.draft import Draft, position_of
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.numbers import Cell, Number, exact, plain
from draftgame.model.pool import Pool, given_slots, name_of, speller, task_table
from draftgame.model.rules import Rules
from draftgame.model.tables.eligibility import ANYWHERE, NO_POSITION
from draftgame.teams.attendance import attendance, sample

Row = Sequence[Cell]


@dataclass(frozen=True, kw_only=True)
class Squad:
    """`agents` are the rows of the pool that play. Everything else here goes by those rows too.

    Where everyone counts, `cells` has one number for each agent, and otherwise its cell in each
    slot. The `unrated` have been given a number, unless nobody has one.
    """

    pool: Pool
    rules: Rules
    agents: Sequence[int]
    cells: Sequence[Row]
    counts_everyone: bool
    keepers: Mapping[int, int]
    absent: Collection[int] = ()
    unrated: Collection[int] = ()
    warnings: tuple[str, ...] = ()

    @property
    def has_ratings(self) -> bool:
        return len(self.unrated) < len(self.agents)

    @cached_property
    def positions(self) -> dict[int, str]:
        """The position that each agent counts under, for those who have one."""
        details = self.pool.details
        return {agent: own[0] for agent in self.agents if (own := details[agent].positions)}

    def position(self, agent: int) -> str:
        return self.positions.get(agent, "")


def squad_of(
    pool: Any,
    *,
    unrated: object = None,
    everyone: bool = False,
    by_lineups: bool = False,
    here: Collection[int] | None = None,
    ratings: Mapping[int, Cell] | None = None,
) -> Squad:
    """The squad of a pool or a draft. `unrated` and `everyone` are as in `fair_split`.

    `by_lineups` keeps to slots and blank cells as they are. `here` gives the rows that play, in
    place of any column, and `ratings` replaces the numbers of some rows.
    """
    if isinstance(pool, Draft):
        position = position_of(pool)
        if position.rules.breaker or position.rules.commit:
            raise InputError("a split has no turns and two lineups; drop breaker and commit")
        pool, rules, cells = position.pool, position.rules, position.cells
        keepers = {agent: side for side, steps in enumerate(position.owned) for agent, _ in steps}
        agents: Sequence[int] = range(len(pool))
        if position.gone:
            agents = sorted(chain(position.free, keepers))
    else:
        pool = pool if isinstance(pool, Pool) else Pool(pool)
        rules, cells, keepers, agents = Rules(), pool.rows, {}, range(len(pool))
    if not agents:
        raise InputError("every agent is excluded, so there is nothing to split")
    warnings: list[str] = []
    if here is not None:
        absent = set(agents).difference(here)
    else:
        absent = set() if everyone else _absent(pool, agents, warnings)
    if absent and not (agents := [agent for agent in agents if agent not in absent]):
        raise InputError("nobody is playing, so there is nothing to split")
    numbers = None if by_lineups else one_number_each(pool)
    blank: list[int] = []
    if numbers is not None:
        for agent, rating in (ratings or {}).items():
            numbers[agent] = rating
        blank = [agent for agent in agents if numbers[agent] is None]
        stand_in = _stand_in(pool, [numbers[agent] for agent in agents], blank, unrated, warnings)
        filled = [stand_in if number is None else number for number in numbers]
        if given_slots(pool) is None:
            cells = tuple(zip(filled, strict=True))
        elif blank or ratings:
            cells = _with_ratings(pool, cells, {a: filled[a] for a in (*blank, *(ratings or ()))})
    elif ratings or unrated is not None:
        raise InputError(
            "a rating can be set only where each player has one number; make one with --scoring"
        )
    return Squad(
        pool=pool,
        rules=rules,
        agents=agents,
        cells=cells,
        counts_everyone=numbers is not None and given_slots(pool) is None,
        keepers=keepers,
        absent=absent,
        unrated=set(blank),
        warnings=tuple(warnings),
    )


def one_number_each(pool: Pool) -> list[Cell] | None:
    """Each agent's one number, or `None` if the pool has several columns of them."""
    tasks, rows = task_table(pool)
    if len(tasks) == 1:
        return [row[0] for row in rows]
    if not any(position in tasks for each in sample(pool.details) for position in each.positions):
        return None
    numbers = {row: set(row) - {None} or {None} for row in set(rows)}
    if max(map(len, numbers.values())) > 1:
        return None
    return list(chain.from_iterable(map(numbers.__getitem__, rows)))


def _absent(pool: Pool, agents: Sequence[int], warnings: list[str]) -> set[int]:
    absent: set[int] = set()
    for heading, rows in attendance(pool.details):
        out = sorted(set(rows).intersection(agents))
        if len(out) == len(agents):
            raise InputError(
                f"the column {quoted(heading)} says that nobody is playing; fill it in, or ignore "
                "it with --everyone"
            )
        names = listed(name_of(pool, agent) for agent in out)
        effect = f"leaves out {names}" if out else "leaves nobody out"
        warnings.append(
            f"the column {quoted(heading)} says who plays, and {effect}; --everyone ignores it"
        )
        absent.update(out)
    return absent


def _stand_in(
    pool: Pool, numbers: Sequence[Cell], blank: Sequence[int], given: object, warnings: list[str]
) -> Number:
    """What a blank rating counts."""
    if given is not None:
        try:
            return exact(given)
        except InputError as error:
            raise InputError(f"--unrated: {error}") from None
    if not blank or len(blank) == len(numbers):
        return 0
    rated = sorted(number for number in numbers if number is not None)
    median = plain((Fraction(rated[len(rated) // 2]) + Fraction(rated[(len(rated) - 1) // 2])) / 2)
    who = listed(name_of(pool, agent) for agent in blank)
    warnings.append(
        f"{who} {'has no rating and counts' if len(blank) == 1 else 'have no rating and count'} "
        f"as the median, {speller(pool)(median)}; --unrated sets another"
    )
    return median


def _with_ratings(
    pool: Pool, cells: Sequence[Row], ratings: Mapping[int, Number]
) -> tuple[tuple[Cell, ...], ...]:
    """The cells in slots, with some agents worth another number in each of their positions."""
    (tasks, task_rows), changed = task_table(pool), list(map(tuple, cells))
    for agent, rating in ratings.items():
        own = pool.details[agent].positions or (NO_POSITION,)
        if ANYWHERE in own or len(tasks) == 1:
            own = tuple(task for task in tasks if task != NO_POSITION) or tasks
        row = [
            rating if task in own or cell is not None else None
            for task, cell in zip(tasks, task_rows[agent], strict=True)
        ]
        changed[agent] = tuple(slot.cell(row) for slot in given_slots(pool) or ())
    return tuple(changed)
