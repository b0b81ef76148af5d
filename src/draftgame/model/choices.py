"""From what users write for a turn to a legal step."""

from collections.abc import Iterable
from typing import Any

from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import suggestion
from draftgame.model.order import TEAM_NAMES, Ply
from draftgame.model.pool import Pool, name_index, name_of
from draftgame.model.position import NO_SLOT, UNLISTED, Position, Step
from draftgame.model.slots import slots_called

# A name or a row; under commit, with its slot: `"X@QB"`, `"X@bench"` or `(agent, slot)`.
Choice = str | int | tuple[str | int, str | int | None]
UNLISTED_WORD = "unlisted"


class Choices:
    """Checks one choice after another, from a position on."""

    def __init__(self, position: Position) -> None:
        self._position, self._pool = position, position.pool
        self._fates = dict.fromkeys(position.gone, "already banned")
        self._fates |= dict.fromkeys(position.excluded, "excluded")
        self._filled: list[set[int]] = [set() for _ in position.owned]
        for side, steps in enumerate(position.owned):
            for step in steps:
                self._record(step, Ply(side))

    def free_agent(self, name: str | int) -> int:
        agent = self._pool.index(name)
        if agent in self._fates:
            raise InputError(f"{self._shown(agent)} is {self._fates[agent]}; choose a free agent")
        return agent

    def next_steps(self, choices: Iterable[Choice | None]) -> tuple[Step, ...]:
        """The steps that play the position's next turns."""
        position, choices = self._position, list(each(choices))
        outside = [is_unlisted(self._pool, choice) for choice in choices]
        turns, steps = position.turns, []
        if any(outside):
            turns = position.turns_with(position.steps.count(UNLISTED) + sum(outside))
        for number, (choice, unlisted) in enumerate(
            zip(choices, outside, strict=True), position.played
        ):
            if number == len(turns) or len(self._fates) == len(self._pool):
                raise InputError(
                    f"the draft is over after {number:,} turns, so {quoted(choice)} cannot "
                    "be taken; drop it, or give the order more turns"
                )
            steps.append(
                UNLISTED if unlisted or choice is None else self.step(choice, turns[number])
            )
        return tuple(steps)

    def step(self, choice: Choice, turn: Ply) -> Step:
        name, slot = choice if isinstance(choice, tuple) else split_slot(self._position, choice)
        agent, place = self.free_agent(name), NO_SLOT
        places, shown = self._position.places(turn), self._shown(agent)
        if places and slot is None:
            raise InputError(f"under commit, say where {shown} goes: NAME@SLOT or NAME@bench")
        if slot is not None and slot != NO_SLOT and str(slot).strip().casefold() != "bench":
            if not places:
                commit = self._position.rules.commit
                why = "this turn places nobody" if commit else "only commit takes one"
                raise InputError(f"{shown} was given the slot {quoted(slot)}, but {why}; drop it")
            place = self._open_slot(agent, slot, turn.side)
        self._record((agent, place), turn)
        return agent, place

    def _record(self, step: Step, turn: Ply) -> None:
        fate = "already banned" if turn.bans else f"already taken by {TEAM_NAMES[turn.side]}"
        self._fates[step[0]] = fate
        self._filled[turn.side].add(step[1])

    def _open_slot(self, agent: int, slot: str | int, side: int) -> int:
        slots, row = self._pool.slots, self._position.rows[agent]
        if isinstance(slot, str):
            matches = slots_called(slot, slots)
        else:
            matches = [index for index in range(len(slots)) if index == slot]
        if not matches:
            raise InputError(f"unknown slot {quoted(slot)}; {suggestion(str(slot), slots)}")
        empty = [index for index in range(len(slots)) if index not in self._filled[side]]
        usable = [index for index in empty if not self._position.rules.must_fill or row[index]]
        for index in matches:
            if index in usable:
                return index
        problem = (
            f"{self._shown(agent)} cannot play {quoted(slot)}"
            if set(matches) & set(empty)
            else f"{TEAM_NAMES[side]} has already filled {quoted(slot)}"
        )
        raise InputError(f"{problem}; choose from {listed([*(slots[i] for i in usable), 'bench'])}")

    def _shown(self, agent: int) -> str:
        return quoted(name_of(self._pool, agent))


def is_unlisted(pool: Pool, choice: object) -> bool:
    """Whether a choice stands for somebody outside the pool. An agent of that name comes first."""
    if not isinstance(choice, str) or choice.strip().casefold() != UNLISTED_WORD:
        return choice is None
    return UNLISTED_WORD not in map(str.casefold, pool.names)


def taken_name(pool: Pool, agent: int) -> str:
    """The name of a step's agent, who may be unlisted."""
    return UNLISTED_WORD if agent == UNLISTED[0] else name_of(pool, agent)


def split_slot(position: Position, choice: str | int) -> tuple[str | int, str | None]:
    """The agent and the slot in `NAME@SLOT`. A name may hold an `@` of its own."""
    if position.rules.commit and isinstance(choice, str) and "@" in choice:
        name, _, slot = choice.rpartition("@")
        if choice not in name_index(position.pool).as_written:
            return name, slot
    return choice, None


def each(choices: Iterable[Any]) -> Iterable[Any]:
    """One name or row alone stands for a list of one."""
    return [choices] if isinstance(choices, str | int) else choices
