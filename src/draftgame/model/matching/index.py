"""Finds who is meant by a name. A match needs a rule; a likeness only makes a suggestion."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple, Protocol

from draftgame.model import sports
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.matching import clubs
from draftgame.model.matching.spelling import (
    Mention,
    first_and_rest,
    name_words,
    plain_parts,
    readings,
    same_first_name,
)
from draftgame.model.names import alike, fold, suggestion

_MOST_NAMESAKES = 200
_NEAR_MISS = 85  # Percent.


class Rule(IntEnum):
    """Why two names are one, from the surest to the least sure."""

    AS_WRITTEN = 0
    FOLDED = 1  # Case, accents, punctuation, or a closing remark in brackets.
    REARRANGED = 2  # `Last, First`, or `II` for `Jr.`
    SUFFIX = 3  # A suffix on one side only.
    DEFENCE = 4  # A football club by its city, nickname or code.
    SHORTENED = 5  # An initial, a short first name, or a middle initial on one side only.


Doubt = tuple[bool, int, Rule]


class Match(NamedTuple):
    """An agent who may be meant. The club and the positions agree, differ, or are not known."""

    agent: int
    rule: Rule
    same_club: bool | None
    same_position: bool | None

    @property
    def doubt(self) -> Doubt:
        """Lower is surer. Club and position outweigh a suffix, which many sites leave out."""
        facts = (self.same_club, self.same_position)
        return self.rule is Rule.SHORTENED, facts.count(False) - facts.count(True), self.rule

    @property
    def is_disputed(self) -> bool:
        return False in (self.same_club, self.same_position)


class Described(Protocol):
    @property
    def club(self) -> str: ...
    @property
    def positions(self) -> tuple[str, ...]: ...


class NameIndex:
    """Looks up agents by their names, and tells namesakes apart by their `details`.

    >>> index = NameIndex(["Sol Brandt II", "Otis Vane", "Bills D/ST"])
    >>> [index.find(name) for name in ("Brandt, Sol", "O. Vane", "Buffalo")]
    [0, 1, 2]
    """

    def __init__(self, names: Sequence[str], details: Sequence[Described] | None = None) -> None:
        """Both may grow at their ends while the index is in use, as they do in a merge."""
        self._names, self._details = names, details
        self._by_key = _Shelves(names, lambda agent: _keys(names[agent]))
        self._by_surname = _Shelves(names, lambda agent: _surnames(names[agent]))
        self._by_defence = _Shelves(names, self._defence_codes)

    def __reduce__(self) -> tuple[object, ...]:
        return NameIndex, (self._names, self._details)

    @cached_property
    def as_written(self) -> dict[str, int]:
        return {name: agent for agent, name in enumerate(self._names)}

    def find(self, text: str) -> int:
        """The one agent whom a person means by this text."""
        found = self.meant_by(text)
        if len(found) == 1:
            return found[0]
        if found:
            candidates = listed(self._names[agent] for agent in found)
            raise InputError(f"{quoted(text)} could be {candidates}; write the one you mean")
        raise InputError(f"nobody is named {quoted(text)}; {suggestion(text, self._names)}")

    def knows(self, text: str) -> bool:
        return bool(self.meant_by(text))

    def meant_by(self, text: str) -> list[int]:
        """The agents who fit a typed name best. It may end in a club and a position."""
        if text in self.as_written:
            return [self.as_written[text]]
        for mention in readings(text):
            if found := [match for match in self.matches(mention) if not match.is_disputed]:
                return _surest(found)
        return []

    def mention(self, text: str) -> Mention:
        """A source's text, with any club and positions at its end taken off the name."""
        found = readings(text)
        return next(filter(self.matches, found[:-1]), found[-1])

    def best(self, mention: Mention) -> list[int]:
        """The agents who fit a source's mention best: one, unless it is unknown or ambiguous."""
        return _surest(self.matches(mention))

    def pair_up(
        self,
        mentions: Sequence[Mention],
        narrowed: Callable[[int, list[Match]], list[Match]] = lambda place, matches: matches,
    ) -> dict[int, Match]:
        """By its place, each mention's agent, where the mentions are of different people.

        The surest matches are made first, so that a son does not take his father's row. A mention
        is left out if several agents who are still unclaimed fit it equally well, after the caller
        has `narrowed` them down by what else it knows.
        """
        by_doubt: dict[Doubt, dict[int, list[Match]]] = defaultdict(lambda: defaultdict(list))
        for place, mention in enumerate(mentions):
            for match in self.matches(mention):
                by_doubt[match.doubt][place].append(match)
        paired: dict[int, Match] = {}
        claimed, settled = set(), set()
        for _, level in sorted(by_doubt.items()):
            for place, matches in level.items():
                free = [match for match in matches if match.agent not in claimed]
                if place not in settled and (free := narrowed(place, free)):
                    settled.add(place)
                    if len(free) == 1:
                        paired[place] = free[0]
                        claimed.add(free[0].agent)
        return dict(sorted(paired.items()))

    def matches(self, mention: Mention) -> list[Match]:
        """Every agent whom some rule joins to a mention, unless the facts rule him out."""
        rules = self._defences(mention)
        parts = None if rules else plain_parts(mention.name)
        if parts and not self._by_key["".join(parts)] and not self._by_surname[parts[1]]:
            return []
        rules |= self._namesakes(mention.name)
        found = [self._weighed(mention, agent, rule) for agent, rule in rules.items()]
        found = [match for match in found if self._is_credible(mention, match)]
        if all(match.is_disputed for match in found):
            found += (match for match in self._shortened(mention) if match.agent not in rules)
        return found

    def near(self, mention: Mention) -> list[int]:
        """Agents to suggest for a mention that has no match: a like name, and no fact against."""
        key = _key(mention.name)[0]
        if not key.isalpha():  # Numbered names are all alike.
            return []
        found = self._short_forms(*first_and_rest(mention.name))
        for other in alike(key, self._by_key.keys(), _NEAR_MISS):
            found += self._by_key[other] if other[0] == key[0] else ()
        weighed = (self._weighed(mention, agent, Rule.SHORTENED) for agent in dict.fromkeys(found))
        return [match.agent for match in weighed if not match.is_disputed]

    def _namesakes(self, name: str) -> dict[int, Rule]:
        (key, generation), folded = _key(name), fold(name)
        found = {}
        for agent in self._by_key[key or name]:
            theirs = self._names[agent]
            if theirs == name:
                found[agent] = Rule.AS_WRITTEN
            elif folded in (fold(theirs), fold(_bare(theirs))):
                found[agent] = Rule.FOLDED
            elif generation == _key(_bare(theirs))[1]:
                found[agent] = Rule.REARRANGED
            elif _one_generation(generation, theirs):
                found[agent] = Rule.SUFFIX
        for agent in self._by_key[folded] if folded != key else ():
            found.setdefault(agent, Rule.FOLDED)
        return found

    def _defences(self, mention: Mention) -> dict[int, Rule]:
        if mention.positions and not sports.is_defence(mention.positions):
            return {}
        codes = clubs.defences(mention.name, mention.club)
        return {agent: Rule.DEFENCE for code in sorted(codes) for agent in self._by_defence[code]}

    def _shortened(self, mention: Mention) -> Iterable[Match]:
        """A shortened name fits more people, so a fact must agree and none may differ.

        Only an initial in the mention needs no fact, since it claims no more than it says.
        """
        first, rest = first_and_rest(mention.name)
        for agent in self._short_forms(first, rest):
            match = self._weighed(mention, agent, Rule.SHORTENED)
            is_backed = match.same_club or match.same_position or len(first) == 1
            fits = _one_generation(_key(mention.name)[1], self._names[agent])
            if is_backed and fits and not match.is_disputed:
                yield match

    def _short_forms(self, first: str, rest: str) -> list[int]:
        return [
            agent
            for agent in self._by_surname[rest]
            if same_first_name(first, first_and_rest(_bare(self._names[agent]))[0])
        ]

    def _weighed(self, mention: Mention, agent: int, rule: Rule) -> Match:
        club, positions = self._facts(agent)
        return Match(
            agent,
            rule,
            clubs.same_club(mention.club, club),
            sports.same_position(mention.positions, positions),
        )

    def _is_credible(self, mention: Mention, match: Match) -> bool:
        """Players change clubs, and sites differ on positions, but seldom both or by much."""
        if match.same_position is not False or match.same_club:
            return True
        theirs = self._facts(match.agent)[1]
        return match.same_club is None and sports.same_unit(mention.positions, theirs)

    def _facts(self, agent: int) -> tuple[str, tuple[str, ...]]:
        """An agent's club and positions. Namesakes carry one or the other in their names."""
        club, positions = "", tuple[str, ...]()
        if self._details:
            club, positions = self._details[agent].club, self._details[agent].positions
        if self._names[agent].endswith(")"):
            told = readings(self._names[agent])[-1]
            return club or told.club, positions or told.positions
        return club, positions

    def _defence_codes(self, agent: int) -> Iterable[str]:
        name, (club, positions) = self._names[agent], self._facts(agent)
        if sports.is_defence(positions) if positions else clubs.says_defence(name):
            return clubs.defences(_bare(name), club) or clubs.defences("", club)
        return ()


class _Shelves:
    """Agents filed under keys. They are filed only when somebody is looked up."""

    def __init__(self, names: Sequence[str], keys_of: Callable[[int], Iterable[str]]) -> None:
        self._names, self._keys_of = names, keys_of
        self._filed, self._agents = 0, dict[str, list[int]]()

    def __getitem__(self, key: str) -> Sequence[int]:
        if self._filed < len(self._names):
            self._file()
        return self._agents.get(key, ())

    def keys(self) -> list[str]:
        self._file()
        return list(self._agents)

    def _file(self) -> None:
        # Another thread may be looking somebody up, so it must see all of this or none.
        start, end, agents = self._filed, len(self._names), self._agents if self._filed else {}
        for agent in range(start, end):
            for key in self._keys_of(agent):
                if len(shelf := agents.setdefault(key, [])) < _MOST_NAMESAKES:
                    shelf.append(agent)
        self._agents, self._filed = agents, end


def _keys(name: str) -> Iterable[str]:
    if parts := plain_parts(name):
        return ["".join(parts)]
    key, generation = _key(name)
    if generation or "," in name or name.endswith(")"):
        return {key, fold(name), fold(_bare(name)), _key(_bare(name))[0]} - {""} or [name]
    return [key or name]


def _surnames(name: str) -> Iterable[str]:
    rest = (plain_parts(name) or first_and_rest(_bare(name)))[1]
    return [rest] if rest.isalpha() and len(rest) > 1 else []


def _key(name: str) -> tuple[str, int]:
    """What every spelling of a name has in common, and its generation."""
    words, generation = name_words(name)
    return fold("".join(words)), generation


def _one_generation(generation: int, name: str) -> bool:
    """`Jr.` is never `Sr.`, but either may be left out."""
    return not generation or _key(_bare(name))[1] in (0, generation)


def _bare(name: str) -> str:
    """A name without the `(team)` that tells it from another."""
    return (name.rpartition(" (")[0] or name) if name.endswith(")") else name


def _surest(matches: Sequence[Match]) -> list[int]:
    least = min((match.doubt for match in matches), default=None)
    return [match.agent for match in matches if match.doubt == least]
