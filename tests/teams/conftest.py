import pytest

from draftgame.teams import hunt
from draftgame.teams.plain_search import PlainSearch


@pytest.fixture
def use_search(monkeypatch):
    """Chooses the search: `native`, `exact` for that without its guesses, or `python`."""
    fastest = hunt.fastest_search

    def without_guesses(problem, seed):
        search = fastest(problem, seed)
        search.stop_guessing()
        return search

    searches = {"native": fastest, "exact": without_guesses, "python": PlainSearch}
    return lambda name: monkeypatch.setattr(hunt, "fastest_search", searches[name])
