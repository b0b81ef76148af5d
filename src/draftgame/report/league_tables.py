"""A league's options, plan, rosters and standings as plain-text tables."""

import math
from typing import NamedTuple

from draftgame.engines.league.advice import Advice
from draftgame.engines.league.scouting import scouted
from draftgame.model.league.league import League
from draftgame.model.league.order import round_of
from draftgame.model.league.rules import Unlisted
from draftgame.model.numbers import Cell, Number
from draftgame.report.layout import titled_columns
from draftgame.report.league_reasons import reason
from draftgame.report.tables import number_column


class Standing(NamedTuple):
    """A seat's place by the projected total of its best lineup. Equal totals share a rank."""

    rank: int
    seat: int
    total: Number
    empty_slots: int


def standings(league: League) -> list[Standing]:
    """Every seat, the strongest first."""
    teams, slots = league.teams, len(league.pool.slots)
    totals = sorted((team.total for team in teams.values()), reverse=True)
    return sorted(
        Standing(totals.index(team.total) + 1, seat, team.total, slots - len(team.lineup))
        for seat, team in teams.items()
    )


def pick_label(league: League, turn: int) -> str:
    """A turn as drafters write it: `3.04` is the fourth pick of the third round."""
    return f"{round_of(turn, league.seats)}.{(turn - 1) % league.seats + 1:02}"


def position_label(league: League, name: str) -> str:
    """An agent's positions or, if he has none, the slot where he is worth most."""
    agent = league.pool.index(name)
    written = "/".join(league.pool.details[agent].positions)
    return written or scouted(league.pool, league.seats).position[agent]


def projection(league: League, name: str) -> Cell:
    """An agent's cell, as given, in the slot where he is worth most over replacement."""
    agent, scouting = league.pool.index(name), scouted(league.pool, league.seats)
    return league.pool.rows[agent][scouting.kinds[scouting.home[agent]].first]


def decimals(advice: Advice) -> int:
    """How many decimals of the advice's figures mean something."""
    best = advice.options[0].value if advice.options else 0
    return max(1, 3 - math.floor(math.log10(best))) if best > 0 else 1


def options_table(advice: Advice) -> str:
    league, options, places = advice.league, advice.options, decimals(advice)
    if not options:
        return ""
    points = [projection(league, option.agent) for option in options]
    costs = [f"{option.cost:.{places}f} ±{option.error:.{places}f}" for option in options[1:]]
    return titled_columns(
        [
            ("Pick", "<", [option.agent for option in options]),
            ("", "<", [position_label(league, option.agent) for option in options]),
            ("Points", ">", number_column(league.pool, points)),
            ("Worth", ">", [f"{option.value:.{places}f}" for option in options]),
            ("Cost", ">", ["-", *costs]),
            ("Why", "<", [reason(advice, option) for option in options]),
        ]
    )


def plan_table(advice: Advice) -> str:
    plan = advice.plan
    if not plan:
        return ""
    return titled_columns(
        [
            ("Then", ">", [pick_label(advice.league, target.turn) for target in plan]),
            ("Take", "<", [target.position for target in plan]),
            ("Likely", "<", [", ".join(target.agents) for target in plan]),
        ]
    )


def roster_table(league: League, seat: int) -> str:
    """A seat's lineup with its holes, then its bench. Empty until it has somebody."""
    pool, team = league.pool, league.teams[seat]
    strangers = [
        pick.agent.text
        for pick in league.history
        if pick.seat == seat and isinstance(pick.agent, Unlisted)
    ]
    if not (team.lineup or team.bench or strangers):
        return ""
    placed = {place.slot: place for place in team.lineup}
    places = [placed.get(slot) for slot in pool.slots]
    names = [*(place and place.agent for place in places), None, *team.bench]
    byes = [str(pool.details[pool.index(name)].bye or "") if name else "" for name in names]
    values = number_column(pool, [*(place and place.value for place in places), team.total])
    slots = [*pool.slots, "Total", *["Bench"] * len(team.bench), *["Unlisted"] * len(strangers)]
    agents = [*(place.agent if place else "-" for place in places), "", *team.bench, *strangers]
    columns = [("Slot", "<", slots), (f"Seat {seat}", "<", agents), ("", ">", values)]
    columns += [("Bye", ">", byes)] if any(byes) else []
    return titled_columns(
        [(title, side, cells + [""] * (len(slots) - len(cells))) for title, side, cells in columns]
    )


def standings_table(league: League) -> str:
    rows = standings(league)
    columns = [
        ("Rank", ">", [str(row.rank) for row in rows]),
        ("Seat", ">", [str(row.seat) for row in rows]),
        ("Projected", ">", number_column(league.pool, [row.total for row in rows])),
    ]
    if any(row.empty_slots for row in rows):
        columns.append(("Empty slots", ">", [str(row.empty_slots or "") for row in rows]))
    return titled_columns(columns)
