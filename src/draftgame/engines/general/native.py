"""The C++ core behind the `Search` interface."""

import enum
import importlib
import os
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.engines.general.search import Probe, Widths
from draftgame.model.order import ALICE
from draftgame.model.position import NO_SLOT, Position, Step

if TYPE_CHECKING:
    from draftgame._core import Core


class Technique(enum.Flag):
    """The core's ways of skipping work, in the order of `Technique` in cpp/search/basics.hpp."""

    TABLE = enum.auto()
    DEAD_AGENTS = enum.auto()
    DOMINANCE = enum.auto()
    SHORTLIST = enum.auto()
    ZONES = enum.auto()
    CEILINGS = enum.auto()
    PAIRING = enum.auto()
    REDUCED_KEYS = enum.auto()
    ORDERING = enum.auto()
    FLOORS = enum.auto()
    BEST_CASES = enum.auto()
    DENIAL = enum.auto()
    OPTIONAL_BANS = enum.auto()
    RELAXED_BANS = enum.auto()
    FEWER_BANS = enum.auto()


@cache
def core_class() -> "type[Core]":
    """The fastest build that this processor runs. DRAFTGAME_PORTABLE=1 asks for the plain one."""
    from draftgame import _core

    if _core.has_avx2() and os.environ.get("DRAFTGAME_PORTABLE") != "1":
        with suppress(ImportError):
            wider: type[Core] = importlib.import_module("draftgame._core_avx2").Core
            return wider
    return _core.Core


class NativeSearch:
    """Implements `Search`. Raises `OverflowError` for a draft past the core's limits."""

    name = "native"

    def __init__(
        self,
        position: Position,
        threads: int,
        table_bytes: int,
        switched_off: Technique | None = None,
    ) -> None:
        rows, rules = position.rows, position.rules
        self._start = position
        self._path: list[Step] = []
        # Bob gains nothing under breaker, so his bans are picks, which the core prunes better.
        turns = [side + 2 * (bans and position.fields(side)) for side, bans in position.turns_left]
        numbers: dict[tuple[int, ...], int] = {}
        columns = zip(*rows, strict=True)
        self._column_of = [numbers.setdefault(column, len(numbers)) for column in columns]
        sums = list(map(sum, rows))
        self._core = core = core_class()(
            rows=rows,
            free=sorted(position.free, key=sums.__getitem__, reverse=True),
            turns=turns,
            column_of=self._column_of,
            largest=position.weights.largest,
            breaker=rules.breaker,
            commit=rules.commit,
            threads=threads,
            table_bytes=table_bytes,
            switched_off=switched_off.value if switched_off else 0,
        )
        for side, lineup in enumerate(position.lineups if position.gone else ()):
            for slot, agent in lineup.items():
                core.own(side, agent, slot)

    @property
    def nodes(self) -> int:
        return self._core.nodes

    def push(self, step: Step) -> None:
        self._core.push(step)
        self._path.append(step)

    def pop(self) -> None:
        self._core.pop()
        self._path.pop()

    def bounds(self) -> tuple[int, int]:
        return self._core.bounds()

    def first_choice(self, clock: Clock) -> Step | None:
        clock.check()
        return self._in_empty_slot(self._core.first_choice())

    def can_matter(self, agent: int) -> bool:
        return self._core.can_matter(agent)

    def probe(self, target: int, clock: Clock, widths: Widths = None) -> Probe:
        return self._probe(target, clock, widths, fixed_order=False)

    def step_keeping(self, value: int, clock: Clock, widths: Widths = None) -> Step | None:
        turns, played = self._start.turns, self._start.played + len(self._path)
        if played == len(turns):
            return None
        target = value if turns[played].side == ALICE else value + 1
        return self._probe(target, clock, widths, fixed_order=True).step

    def _probe(self, target: int, clock: Clock, widths: Widths, *, fixed_order: bool) -> Probe:
        clock.check()
        core, before = self._core, self._core.nodes
        ahead = None if widths is None else widths[self._start.played :]
        try:
            found = core.probe(
                target, ahead, fixed_order, clock.left, clock.nodes_left, clock.running
            )
        except RecursionError:  # With that many turns that matter, no proof is within reach.
            clock.give_up()
            found = None
        clock.spend(core.nodes - before)
        if found is None:
            raise OutOfTime
        return Probe(found[0], self._in_empty_slot(found[1]))

    def _in_empty_slot(self, step: Step | None) -> Step | None:
        """The core does not tell identical slots apart, so it may name one that is filled."""
        if step is None or step[1] == NO_SLOT:
            return step
        position = self._start.after(self._path)
        filled = position.lineups[position.turns[position.played].side]
        column = self._column_of[step[1]]
        twins = (slot for slot, number in enumerate(self._column_of) if number == column)
        return step[0], next(slot for slot in twins if slot not in filled)
