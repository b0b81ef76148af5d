"""The numbers that a pasted page gives its picks, which need not be listed in order."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from draftgame.live.feeds.tagged import Found
from draftgame.model.errors import InputError
from draftgame.model.matching.spelling import Mention

_N = "([0-9]{1,4})"
_ROUND_AND_PICK = (
    re.compile(rf"(?i)\b(?:round|rd\.?|r) ?{_N}[ ,]{{0,2}}(?:pick|pk\.?|p) ?{_N}\b"),
    re.compile(r"(?<![\w.$])([0-9]{1,2})\.([0-9]{1,2})(?![\w.%])"),
)
_OVERALL = re.compile(rf"(?m)^[ \t]*(?:[0-9]+\.\s*)?\({_N}\)")
_LEADING = re.compile(rf"(?mi)^[ \t]*(?:pick |#)?{_N}(?:[.):,;]|\s)")
_ROUND = re.compile(rf"(?mi)^\W{{0,9}}(?:round|rd\.?) ?{_N}\b")


class Listing(NamedTuple):
    """Picks with their numbers, if they have any. The numbers may be known to be the `turns`."""

    mentions: Sequence[Mention]
    numbers: Sequence[int] = ()
    are_turns: bool = False


def numbered(text: str, picks: Sequence[Found], teams: int) -> Listing:
    """The picks, under the first kind of number that every one of them has."""
    mentions = [pick.who for pick in picks]
    ends, starts = [0, *(pick.end for pick in picks)], [*(pick.start for pick in picks), len(text)]
    gaps = list(zip(ends, starts, strict=True))

    def nearest(pattern: re.Pattern[str], is_before: bool = True) -> list[re.Match[str]]:
        found = [
            list(pattern.finditer(text, *gap)) for gap in (gaps[:-1] if is_before else gaps[1:])
        ]
        return [each[-1 if is_before else 0] for each in found] if all(found) else []

    for pattern in _ROUND_AND_PICK:
        for is_before in (True, False):
            pairs = [(int(label[1]), int(label[2])) for label in nearest(pattern, is_before)]
            is_plain = pattern is _ROUND_AND_PICK[0] or _fill_their_rounds(pairs)
            if is_plain and (turns := turns_of(pairs, teams)):
                return Listing(mentions, turns, are_turns=True)
    if are_distinct(overall := [int(label[1]) for label in nearest(_OVERALL)]):
        return Listing(mentions, overall, are_turns=True)
    labels = nearest(_LEADING)
    rounds = [(heading.start(), int(heading[1])) for heading in _ROUND.finditer(text)]
    if labels and rounds and rounds[0][0] < labels[0].start():
        under = [max(each for each in rounds if each[0] < label.start())[1] for label in labels]
        pairs = [(number, int(label[1])) for number, label in zip(under, labels, strict=True)]
        if turns := turns_of(pairs, teams):
            return Listing(mentions, turns, are_turns=True)
    return loosely_numbered(mentions, [int(label[1]) for label in labels])


def loosely_numbered(mentions: Sequence[Mention], numbers: Sequence[int]) -> Listing:
    """Bare numbers give the order only if they nearly count up, as a rank or a bye would not."""
    counts_up = are_distinct(numbers) and max(numbers) - min(numbers) < 1.5 * len(numbers)
    return Listing(mentions, numbers if counts_up else ())


def are_distinct(numbers: Sequence[int]) -> bool:
    return bool(numbers) and len(set(numbers)) == len(numbers) and min(numbers) > 0


def turns_of(pairs: Sequence[tuple[int, int]], teams: int) -> list[int]:
    """The turns of rounds and picks, where a pick counts within its round or from the start."""
    if not pairs or len(set(pairs)) < len(pairs) or min(map(min, pairs)) < 1:
        return []
    if all((number - 1) * teams < pick <= number * teams for number, pick in pairs):
        return [pick for _, pick in pairs]
    width, last = max(pick for _, pick in pairs), max(pairs)[0]
    passes_a_whole_round = {(last - 1, 1), (last - 1, width), (last, 1)} <= set(pairs)
    if width > teams or (width < teams and passes_a_whole_round and _fill_their_rounds(pairs)):
        first_round = max((pick for number, pick in pairs if number == 1), default=width)
        raise InputError(
            f"the rounds there seem to have {first_round} picks, but the league has {teams} teams; "
            "correct the number of teams"
        )
    return [(number - 1) * teams + pick for number, pick in pairs]


def _fill_their_rounds(pairs: Sequence[tuple[int, int]]) -> bool:
    """Whether most of these follow one another, as 2.03 and 2.04 do and points would not."""
    known = set(pairs)
    following = sum((number, pick - 1) in known or pick == 1 for number, pick in pairs)
    return len(pairs) > 1 and 2 * following >= len(pairs)
