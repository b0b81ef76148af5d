"""A live league as the page draws it. Players are rows of the pool, and seats count from 1."""

import math
import re
from functools import lru_cache

from draftgame.engines.league.advice import Advice
from draftgame.engines.league.scouting import Scouting, scouted
from draftgame.files.injuries import is_ruled_out
from draftgame.files.saved.leagues import SavedLeague
from draftgame.live.feeds.following import near_misses
from draftgame.model import sports
from draftgame.model.league.league import League, Pick
from draftgame.model.league.rules import Unlisted
from draftgame.model.pool import Pool, name_index
from draftgame.report.league_reasons import reason
from draftgame.report.league_tables import decimals, standings
from draftgame.report.league_wording import assumptions
from draftgame.web.any_board import Json, common_view, has_seen_pool
from draftgame.web.league.boards import LeagueBoard

_HUES = 9
_MOST_PLACES = 20
# The colours that draft rooms have taught people to expect, as numbers of the page's hues.
_USUAL_HUES = {"football": {"QB": 0, "RB": 1, "WR": 2, "TE": 3, "K": 4, "DST": 5}}


def league_view(board: LeagueBoard, since: str = "") -> Json:
    """Everything on the board; the pool only if the page that last saw `since` lacks it."""
    with board.lock:
        saved, advice = board.saved, board.adviser.advice
        state = common_view(board) | {"isThinking": board.is_thinking}
        has_pool = has_seen_pool(board, since)
    league, wishes = saved.league, saved.wishes
    rows = name_index(league.pool).as_written
    return {
        **state,
        **({} if has_pool else {"pool": _pool(scouted(league.pool, league.seats))}),
        "order": league.order,
        "turns": saved.turns[: len(saved.played) + len(league.turns_left)],
        "played": len(saved.played),
        "undone": len(saved.undone),
        "picks": [_pick(league.pool, pick) for pick in league.history],
        "excluded": [rows[name] for name in league.excluded],
        "teams": _teams(saved),
        "seat": wishes.seat,
        "avoid": [rows[name] for name in wishes.avoid],
        "prefer": [rows[name] for name in wishes.prefer],
        "market": wishes.market,
        "isMock": bool(saved.engine_sides),
        "isFollowing": saved.feed is not None,
        "doubts": _doubts(league),
        "advice": advice and _advice(advice),
        "standings": _standings(league) if league.is_over else None,
    }


@lru_cache(maxsize=2)
def _pool(scouting: Scouting) -> Json:
    pool, sport = scouting.pool, sports.sport_of(scouting.groups)
    usual = _USUAL_HUES.get(sport or "", {})
    # Positions come in the order of the lineup.
    groups = sorted(scouting.groups, key=lambda group: _first_slot(pool, scouting.groups[group][0]))
    others = [group for group in groups if sports.code(group, sport) not in usual]
    hues = {group: usual.get(sports.code(group, sport) or "") for group in groups}
    hues |= {group: (len(usual) + n) % _HUES for n, group in enumerate(others)}
    players = [
        {
            "name": name,
            "club": details.club,
            "group": scouting.position[agent],
            "positions": details.positions or [scouting.position[agent]],
            "points": scouting.points[agent] * scouting.unit,
            "adp": details.adp and round(details.adp, 1),
            "bye": details.bye,
            "injury": details.injury,
            "isOut": is_ruled_out(details.injury),
        }
        for agent, (name, details) in enumerate(zip(pool.names, pool.details, strict=True))
    ]
    return {
        "players": players,
        "due": scouting.by_adp,
        "hues": list(hues.items()),
        "slots": pool.slots,
        # Enough decimals for three digits of the best player's points.
        "places": min(max(0, 2 - math.floor(math.log10(scouting.unit))), _MOST_PLACES),
        "hasAdp": scouting.has_adp,
    }


def _first_slot(pool: Pool, agent: int) -> int:
    cells = pool.rows[agent]
    return next((slot for slot, cell in enumerate(cells) if cell is not None), len(cells))


def _pick(pool: Pool, pick: Pick) -> Json:
    agent = pick.agent
    who = {"text": agent.text} if isinstance(agent, Unlisted) else {"agent": pool.index(agent)}
    return {"turn": pick.turn, "seat": pick.seat, "isKeeper": pick.keeper, **who}


def _teams(saved: SavedLeague) -> list[Json]:
    index, teams = saved.pool.index, []
    for name, team in zip(saved.names, saved.league.teams.values(), strict=True):
        placed = {place.slot: index(place.agent) for place in team.lineup}
        teams.append(
            {
                "name": name,
                "total": float(team.total),
                "lineup": list(map(placed.get, saved.pool.slots)),
                "bench": list(map(index, team.bench)),
            }
        )
    return teams


def _standings(league: League) -> list[Json]:
    return [
        {"rank": row.rank, "seat": row.seat, "empty": row.empty_slots} for row in standings(league)
    ]


def _doubts(league: League) -> list[str]:
    """The last round's unlisted picks who may be players that are still being advised."""
    fix = "if that is who was taken, choose the pick on the board and correct it"
    misses = near_misses(league, league.taken[-league.seats :])
    return [f"{miss.rpartition('; ')[0]}; {fix}" for miss in misses]


def _advice(advice: Advice) -> Json:
    pool = advice.league.pool
    rows = name_index(pool).as_written
    is_now = advice.seat == advice.league.to_move
    chances = advice.lasts if is_now else advice.reaches
    return {
        "market": advice.market,
        "places": decimals(advice),
        "options": [
            {
                "agent": rows[option.agent],
                "cost": option.cost,
                "error": option.error,
                "reason": reason(advice, option),
            }
            for option in advice.options
        ],
        "plan": [
            target._asdict() | {"agents": [rows[name] for name in target.agents]}
            for target in advice.plan
        ],
        # For each player, the chance of being there when the seat next waits for a turn to come.
        "chances": list(map(chances.get, pool.names)) if advice.options else None,
        "assumed": list(map(_without_flags, assumptions(advice))),
    }


def _without_flags(note: str) -> str:
    return re.sub(r" \(--[^)]*\)", "", note).replace("--adp FILE", "an ADP file at set-up")
