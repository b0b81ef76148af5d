"""Generated pools for leagues."""

import random

import draftgame as dg
from draftgame.model.details import Details

FOOTBALL = {"QB": (340, 7), "RB": (290, 4), "WR": (280, 3), "TE": (200, 7)}
FOOTBALL |= {"K": (130, 1), "DST": (110, 1.5)}
DEPTH = {"QB": 24, "RB": 50, "WR": 60, "TE": 20, "K": 14, "DST": 14}


def pool_of(players, slots):
    """A pool from `(name, positions, points)`, each perhaps with a dict of details after it."""
    rows = {name: dict.fromkeys(plays.split("/"), points) for name, plays, points, *_ in players}
    details = [
        Details(positions=tuple(plays.split("/")), **dict(*more)) for _, plays, _, *more in players
    ]
    return dg.Pool(rows, slots=slots, details=details)


def football(seed=0, slots="QB,RB:2,WR:2,TE,FLEX,K,DST"):
    """Players such as `RB3`, with byes, and with an ADP that roughly follows their worth."""
    generator, players = random.Random(seed), []
    for position, (top, step) in FOOTBALL.items():
        for rank in range(DEPTH[position]):
            late = {"QB": 25, "TE": 20, "K": 90, "DST": 85}.get(position, 1)
            adp = (late + rank * {"RB": 2.6, "WR": 2.3}.get(position, 5)) * generator.uniform(
                1, 1.3
            )
            details = {"adp": adp, "bye": generator.randint(5, 14)}
            players.append((f"{position}{rank + 1}", position, int(top - step * rank), details))
    return pool_of(players, slots)


def advise(league, **options):
    """Advice from a small, fixed amount of work."""
    return dg.advise(league, **{"time_limit": None, "threads": 1, "drafts": 32} | options)
