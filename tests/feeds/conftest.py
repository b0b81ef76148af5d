import pytest

import draftgame as dg

FIRSTS = ["Ada", "Ben", "Cy", "Dee", "Eli", "Fay", "Gus", "Hal"]
LASTS = ["Example", "Sample", "Trial", "O'Mock", "St. Stub"]
POSITIONS = ["RB", "WR", "QB", "TE"]


@pytest.fixture(scope="session")
def pool():
    names = [f"{first} {last}" for last in LASTS for first in FIRSTS]
    players = [(name, POSITIONS[row % 4], 300 - row) for row, name in enumerate(names)]
    players += [("Jets", "DST", 90), ("Giants", "DST", 80), ("Team", "DST", 70)]
    return dg.Pool.from_positions(players, slots="QB,RB,WR,FLEX,DST")


@pytest.fixture(scope="session")
def season(shared):
    def read(year):
        return dg.read_pool(shared / f"league/seasons/{year}.csv", slots="football")

    return read


@pytest.fixture(autouse=True)
def never_the_real_sleeper(monkeypatch):
    monkeypatch.setenv("DRAFTGAME_SLEEPER_URL", "unset")
