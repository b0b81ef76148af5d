"""A board as the page draws it. Agents and slots are indices, and numbers are exact text."""

import math
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from draftgame.model.draft import Draft, with_steps
from draftgame.model.numbers import Number
from draftgame.model.order import SIDE_NAMES
from draftgame.model.pool import speller
from draftgame.model.position import NO_SLOT, Step
from draftgame.web.board import Board
from draftgame.web.pool_view import pool_view, scale
from draftgame.web.study import Cost, Studies, Value, cost, step_of

Json = dict[str, Any]
_FURTHEST_LEVEL = Fraction(10**6)


def board_view(board: Board, since: str = "") -> Json:
    """Everything on the board; the pool only if the page that last saw `since` lacks it."""
    with board.lock:
        stamp, saved, studies = board.stamp, board.saved, board.studies
        state = {
            "stamp": stamp,
            "revision": board.revision,
            "engineToMove": board.engine_to_move,
            "activity": board.activity,
            "failure": board.failure,
        }
        has_pool = since.partition(".")[0] == board.game
    draft, steps = saved.draft, saved.steps
    line = studies.line(draft._steps)
    complete = line and len(draft._steps) + len(line) == len(draft.turns)
    best = studies[draft._steps].best
    return {
        **state,
        **({} if has_pool else {"pool": pool_view(draft)}),
        "title": board.file.path.stem,
        "path": str(board.file.path),
        "seconds": None if math.isinf(board.seconds) else board.seconds,
        "names": dict(saved.names),
        "engineSides": sorted(saved.engine_sides),
        "rules": asdict(draft.rules),
        "keepers": {side: [agent for agent, _ in draft._keepers[side]] for side in SIDE_NAMES},
        "excluded": sorted(draft._excluded),
        "turns": [turn._asdict() for turn in draft.turns],
        "played": len(draft._steps),
        "record": [_review(draft, studies, steps[: turn + 1]) for turn in range(len(steps))],
        "chart": [_point(draft, studies.value(steps[:turn])) for turn in range(len(steps) + 1)],
        "verdict": best and _bounded(draft, best[0]),
        "line": list(map(_step, line)),
        "picks": _picks(draft, studies),
        "teams": _teams(draft),
        "expected": _teams(with_steps(draft, (*draft._steps, *line))) if complete else None,
    }


def _step(step: Step) -> Json:
    return {"agent": step[0], "slot": None if step[1] == NO_SLOT else step[1]}


def _spelt(draft: Draft, number: Number | None) -> str | None:
    return None if number is None else speller(draft.pool)(number)


def _value(draft: Draft, value: Value) -> Json:
    score = _spelt(draft, value.score)
    return {"score": score, "fills": value.fill_lead or 0, "proven": value.proven}


def _bounded(draft: Draft, value: Value) -> Json:
    bounds = {"lower": _spelt(draft, value.lower), "upper": _spelt(draft, value.upper)}
    return _value(draft, value) | ({} if value.proven else bounds)


def _point(draft: Draft, value: Value | None) -> Json | None:
    """`level` is the one inexact number: it says only where to draw."""
    if value is None:
        return None
    level = Fraction(value.score) / scale(with_steps(draft, ()))
    if value.fill_lead and not draft.rules.breaker:
        level = Fraction(3 * value.fill_lead)
    level = max(-_FURTHEST_LEVEL, min(level, _FURTHEST_LEVEL))
    return _value(draft, value) | {"level": float(level)}


def _cost(draft: Draft, loss: Cost | None) -> Json | None:
    if loss is None:
        return None
    return {"score": _spelt(draft, loss.score), "fills": loss.fills, "proven": loss.proven}


def _review(draft: Draft, studies: Studies, position: tuple[Step, ...]) -> Json:
    """A recorded turn, what it cost, and what was best if it cost anything."""
    loss = studies.cost(position, draft.turns[len(position) - 1].side)
    best = studies[position[:-1]].best
    better = _step(best[1]) if loss and loss.is_loss and best and best[1] else None
    return _step(position[-1]) | {"cost": _cost(draft, loss), "better": better}


def _picks(draft: Draft, studies: Studies) -> list[Json]:
    """The best pick, then the rest of the ranking so far, each with its cost against the best."""
    study, side = studies[draft._steps], draft.to_move
    best = study.best
    if side is None or best is None or best[1] is None:
        return []
    top, top_step = best[0], best[1]
    valued: list[tuple[Step, Value]] = [(top_step, top)]
    ranked = ((step_of(draft, pick), pick) for pick in study.ranking or ())
    valued += [(step, pick) for step, pick in ranked if step[0] != top_step[0]]
    rows = []
    for step, value in valued:
        loss = cost(side, top, value)
        row = _step(step) | _bounded(draft, value) | {"cost": _cost(draft, loss)}
        if not value.proven and not loss.is_loss:
            # An estimate above the best pick's value is known to be, or less well founded.
            row |= _value(draft, top) | {"proven": False}
        rows.append(row)
    return rows


def _teams(draft: Draft) -> Json:
    index = draft.pool.index
    teams: Json = {}
    for side, team in draft.teams.items():
        filled = {
            slot: {"agent": index(agent), "value": _spelt(draft, value)}
            for slot, agent, value in team.lineup
        }
        teams[side] = {
            "total": _spelt(draft, team.total),
            "lineup": [filled.get(slot) for slot in draft.pool.slots],
            "bench": list(map(index, team.bench)),
        }
    return teams
