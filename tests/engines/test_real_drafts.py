from decimal import Decimal

import pytest

import draftgame as dg


@pytest.mark.parametrize(
    ("file", "slots", "order", "score"),
    [
        ("nfl.csv", "QB,RB:2,WR:3,TE,FLEX,K,DST", "snake", "24.9"),
        ("nfl.csv", "football", "alternate", "44.9"),
        ("nba.csv", "basketball", "snake", "4.31"),
    ],
)
def test_known_scores(shared, file, slots, order, score):
    pool = dg.read_pool(shared / "pools" / "clean" / file, slots=slots)
    result = dg.solve(dg.Draft(pool, order))
    assert (result.score, result.proven, result.engine) == (Decimal(score), True, "native")
    assert result.final.score == result.score
