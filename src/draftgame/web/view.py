"""A live draft as the page draws it. Agents and slots are indices, and numbers are exact text."""

import math
from dataclasses import asdict
from fractions import Fraction
from functools import lru_cache

from draftgame.files.cautions import cautions
from draftgame.files.saved.drafts import SavedDraft
from draftgame.live.study import Studies, Study, Value, cost, step_of
from draftgame.model.draft import Draft, position_of, with_steps
from draftgame.model.numbers import Number
from draftgame.model.order import TEAM_NAMES
from draftgame.model.pool import speller
from draftgame.model.position import NO_SLOT, Step
from draftgame.model.rules import Outcome
from draftgame.theory.explanation import reasons
from draftgame.web.any_board import Json, common_view, has_seen_pool
from draftgame.web.boards import Board
from draftgame.web.places import can_replace
from draftgame.web.pool_view import pool_view, scale, turns_view

_FURTHEST_LEVEL = Fraction(10**6)
# These look at the whole pool, and a position is drawn many times while its values come in.
_cautions = lru_cache(maxsize=4)(cautions)
_reasons = lru_cache(maxsize=8)(reasons)


def board_view(board: Board, since: str = "") -> Json:
    """Everything on the board; the pool only if the page that last saw `since` lacks it."""
    with board.lock:
        saved, studies = board.saved, board.adviser.studies
        state = common_view(board) | {"activity": board.activity}
        has_pool = has_seen_pool(board, since)
    draft, steps, study = saved.draft, saved.steps, studies[saved.played]
    line, value = study.line, study.value
    finish = with_steps(draft, saved.played + line)
    return {
        **state,
        **({} if has_pool else {"pool": pool_view(draft)}),
        "isReadOnly": not can_replace(board.file.path),
        "cautions": _cautions(draft),
        "reasons": _reasons(draft, line[0], saved.names) if line else [],
        "seconds": None if math.isinf(board.seconds) else board.seconds,
        "rules": asdict(draft.rules),
        "excluded": sorted(position_of(draft).excluded),
        "turns": turns_view(with_steps(draft, steps)),
        "played": len(saved.played),
        "record": [_review(saved, studies, turn) for turn in range(len(steps))],
        "chart": [_point(draft, studies.value(steps[:turn])) for turn in range(len(steps) + 1)],
        "verdict": value and _bounded(draft, value),
        "line": list(map(_step, line)),
        "picks": _picks(saved, study),
        "teams": _teams(saved, draft),
        "expected": _teams(saved, finish) if line and finish.is_over else None,
    }


def _step(step: Step) -> Json:
    return {"agent": step[0], "slot": None if step[1] == NO_SLOT else step[1]}


def _spelt(draft: Draft, number: Number | None) -> str | None:
    return None if number is None else speller(draft.pool)(number)


def _amount(draft: Draft, amount: Value | Outcome, proven: bool) -> Json:
    return {"score": _spelt(draft, amount.score), "fills": amount.fill_lead or 0, "proven": proven}


def _bounded(draft: Draft, value: Value) -> Json:
    bounds = {"lower": _spelt(draft, value.lower), "upper": _spelt(draft, value.upper)}
    return _amount(draft, value, value.proven) | ({} if value.proven else bounds)


def _point(draft: Draft, value: Value | None) -> Json | None:
    """`level` is the one inexact number: it says only where to draw."""
    if value is None:
        return None
    level = Fraction(value.score) / scale(with_steps(draft, ()))
    if value.fill_lead and not draft.rules.breaker:
        level = Fraction(3 * value.fill_lead)
    level = max(-_FURTHEST_LEVEL, min(level, _FURTHEST_LEVEL))
    return _amount(draft, value, value.proven) | {"level": float(level)}


def _review(saved: SavedDraft, studies: Studies, turn: int) -> Json:
    """A recorded turn, what it cost, and what was best if it cost anything."""
    verdict = studies.verdict(saved, turn)
    return _step(saved.steps[turn]) | {
        "cost": verdict and _amount(saved.draft, verdict.cost, verdict.proven),
        "better": verdict and verdict.better and _step(verdict.better),
    }


def _picks(saved: SavedDraft, study: Study) -> list[Json]:
    """The best pick, then the rest of the ranking so far, each with its cost against the best."""
    draft, picks, rows = saved.draft, list(study.picks or ()), []
    for pick in picks:
        best = picks[0]
        lost = _amount(draft, cost(saved.side or 0, best, pick), best.proven and pick.proven)
        rows.append(_step(step_of(draft, pick)) | _bounded(draft, pick) | {"cost": lost})
    return rows


def _teams(saved: SavedDraft, draft: Draft) -> list[Json]:
    position, index, teams = position_of(draft), draft.pool.index, []
    for side, team in enumerate(draft.teams.values()):
        filled = {
            slot: {"agent": index(agent), "value": _spelt(draft, value)}
            for slot, agent, value in team.lineup
        }
        teams.append(
            {
                "name": saved.names[side],
                "usualName": TEAM_NAMES[side],
                "engine": side in saved.engine_sides,
                "fields": position.fields(side),
                "keepers": [agent for agent, _ in position.keepers[side]],
                "total": _spelt(draft, team.total),
                "lineup": [filled.get(slot) for slot in draft.pool.slots],
                "bench": list(map(index, team.bench)),
            }
        )
    return teams
