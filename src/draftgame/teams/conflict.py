"""The fewest wishes that cannot all hold."""

from collections.abc import Sequence
from contextlib import suppress

from draftgame.engines.clock import Clock, OutOfTime
from draftgame.model.errors import InputError
from draftgame.teams.hunt import Hunt
from draftgame.teams.request import head_counts
from draftgame.teams.wishes import Wish, broken, numbered, rules_of

_WORK_FOR_EACH_SET = 20_000_000
_MOST_SECONDS = 5
_MOST_SHOWN = 30


def refusal(wishes: Sequence[Wish], agents: Sequence[int], teams: int, clock: Clock) -> InputError:
    """The error for wishes that are known to conflict."""
    fewest = smallest_conflict(wishes, agents, teams, clock.at_most(_MOST_SECONDS))
    sizes = head_counts(len(agents), teams)
    if len(fewest) == 1:
        return InputError(f"no split into {sizes} has {fewest[0].text}; drop that wish")
    lines = [wish.text for wish in fewest[:_MOST_SHOWN]]
    lines += [f"and {len(fewest) - _MOST_SHOWN:,} more"] * (len(fewest) > _MOST_SHOWN)
    rules = rules_of(fewest, agents, teams)
    is_direct = any(
        len(group.members) <= teams and len(set(group.members).intersection(unit)) > 1
        for unit in rules.units
        if len(unit) > 1
        for group in rules.groups
    )
    why = (
        "these wishes conflict, as some players would have to be both together and apart"
        if is_direct
        else f"these wishes conflict, as no split into {sizes} meets them all"
    )
    return InputError(f"{why}: {'; '.join(lines)}. Drop one of them.")


def smallest_conflict(
    wishes: Sequence[Wish], agents: Sequence[int], teams: int, clock: Clock
) -> list[Wish]:
    """A smallest set of the wishes that conflicts, or if time runs out the smallest so far."""
    conflict = _Conflict(wishes, agents, teams, clock)
    with suppress(OutOfTime):
        conflict.drop_what_is_needless()
        for size in range(1, len(conflict.fewest)):
            if conflict.find_one_of(size, frozenset(), frozenset()):
                break
    return [wishes[number] for number in sorted(conflict.fewest)]


class _Conflict:
    """Sets of wishes, by their numbers. `fewest` is the smallest that is proven to conflict."""

    def __init__(
        self, wishes: Sequence[Wish], agents: Sequence[int], teams: int, clock: Clock
    ) -> None:
        self._wishes, self._agents, self._teams, self._clock = wishes, agents, teams, clock
        self.fewest = frozenset(range(len(wishes)))
        # What each deal found so far breaks. A set that conflicts has some of each.
        self._breaches: list[frozenset[int]] = []

    def drop_what_is_needless(self) -> None:
        """Tries to do without runs of the wishes: long runs first, and at last each alone."""
        length = len(self.fewest)
        while length > 1:
            length = (length + 1) // 2
            order = sorted(self.fewest)
            for start in range(0, len(order), length):
                self._conflicts(self.fewest.difference(order[start : start + length]))

    def find_one_of(self, size: int, chosen: frozenset[int], passed: frozenset[int]) -> bool:
        """Whether at most `size` wishes conflict: the `chosen`, and others not `passed` over."""
        self._clock.check()
        if all(breach & chosen for breach in self._breaches) and self._conflicts(chosen):
            return True
        if len(chosen) == size:
            return False
        choices = min(
            (breach - passed for breach in self._breaches if not breach & chosen),
            key=len,
            default=frozenset(range(len(self._wishes))) - passed - chosen,
        )
        for wish in sorted(choices):
            if self.find_one_of(size, chosen | {wish}, passed):
                return True
            passed |= {wish}
        return False

    def _conflicts(self, chosen: frozenset[int]) -> bool:
        self._clock.check()
        wishes = [self._wishes[number] for number in sorted(chosen)]
        hunt = Hunt(rules_of(wishes, self._agents, self._teams), seed=len(self._breaches))
        hunt.find_any(self._clock, _WORK_FOR_EACH_SET)
        if (deal := hunt.deal) is not None:
            team_of = numbered(deal, self._agents, wishes, self._teams)
            unmet = set(map(id, broken(self._wishes, team_of, self._teams)))
            self._breaches.append(
                frozenset(number for number, wish in enumerate(self._wishes) if id(wish) in unmet)
            )
        elif hunt.proven:
            self.fewest = chosen
            return True
        return False
