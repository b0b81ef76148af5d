"""Results in plain words."""

from collections.abc import Mapping

from draftgame.engines.layout import table
from draftgame.engines.result import Ranking, Result
from draftgame.model.order import SIDES, Side
from draftgame.model.pool import Pool
from draftgame.model.team import Team


def describe(result: Result) -> str:
    return repr(result)


def describe_ranking(ranking: Ranking) -> str:
    return repr(ranking)


def progress_line(answer: Result | Ranking) -> str:
    return repr(answer)


def teams_table(pool: Pool, teams: Mapping[Side, Team]) -> str:
    """Both lineups side by side."""
    placed = [{place.slot: place for place in teams[side].lineup} for side in SIDES]
    rows = [["Slot", "Alice", "", "Bob", ""]]
    for slot in pool.slots:
        rows.append([slot])
        for lineup in placed:
            place = lineup.get(slot)
            rows[-1] += [place.agent, pool._spell(place.value)] if place else ["-", ""]
    rows.append(
        ["Total", "", pool._spell(teams["alice"].total), "", pool._spell(teams["bob"].total)]
    )
    return table(rows, "<<><>")
