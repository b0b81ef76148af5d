"""Does each of the three jobs with an installed draftgame. A missing native module fails."""

import warnings
from importlib import resources

import draftgame as dg

warnings.simplefilter("error", RuntimeWarning)
with resources.as_file(resources.files("draftgame") / "examples" / "baseball.csv") as file:
    pool = dg.read_pool(file, slots="C,1B,SS,OF:2")
result = dg.solve(dg.Draft(pool, "snake"))
assert result.proven
assert result.engine == "native"
assert dg.advise(dg.League(pool, teams=8), time_limit=1).pick in pool.names
assert dg.fair_split([[rating] for rating in range(1, 13)], teams=3).gap == 0
print("A two-sided draft, a league and fair teams all work.")
