"""Finding a free agent from the first few letters of its name."""

from functools import lru_cache

from draftgame.model.choices import is_unlisted, split_slot
from draftgame.model.draft import Draft, position_of, with_steps
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.matching.search import NameSearch
from draftgame.model.names import fold
from draftgame.model.position import UNLISTED, Step

_FEWEST_LETTERS = 2


def candidates(text: str, draft: Draft) -> list[int]:
    """The free agents with words that begin as typed, the strongest first.

    >>> draft = Draft({"J.J. Example": [1], "Jo Sample": [2]})
    >>> [candidates(text, draft) for text in ("jj", "exa", "j sam")]
    [[0], [0], [1]]
    """
    (search, strongest), gone = _search(with_steps(draft, ())), position_of(draft).gone
    return search.find(text, (agent for agent in strongest if agent not in gone), slips=False)


def find_step(text: str, draft: Draft) -> Step:
    """The turn that the text describes: `NAME`, `NAME@SLOT` or `unlisted`."""
    if is_unlisted(draft.pool, text):
        return UNLISTED
    name, slot = split_slot(position_of(draft), text)
    return position_of(draft.pick(_agent(str(name).strip(), draft), slot)).steps[-1]


def _agent(text: str, draft: Draft) -> int:
    """The agent with this whole name, or else the one free agent that it could begin."""
    try:
        return draft.pool.index(text)
    except InputError:
        found = candidates(text, draft) if fold(text) else []
        if not found:
            raise
    if len(found) == 1 and len(fold(text)) >= _FEWEST_LETTERS:
        return found[0]
    names = listed(map(draft.pool.names.__getitem__, found), limit=6)
    raise InputError(f"{quoted(text)} could be {names}; type more of the name")


@lru_cache(maxsize=1)
def _search(start: Draft) -> tuple[NameSearch, list[int]]:
    rows = position_of(start).rows
    return NameSearch(start.pool), sorted(range(len(rows)), key=lambda agent: -max(rows[agent]))
