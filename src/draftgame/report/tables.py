"""Teams, lines of play and rankings as plain-text tables. Long ones are cut short."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from draftgame.engines.result import PickValue, Ranking, Result
from draftgame.model.draft import Draft
from draftgame.model.numbers import Cell, difference
from draftgame.model.order import SIDES, Side
from draftgame.model.pool import Pool
from draftgame.model.rules import Outcome
from draftgame.model.team import Team
from draftgame.report.layout import counted, table

_BENCH_SHOWN = 6
_TURNS_ALWAYS_SHOWN = 24
_TURNS_SHOWN = 60
_MOST_DECIMALS_TO_PAD = 4


def teams_table(pool: Pool, teams: Mapping[Side, Team], names: Mapping[Side, str]) -> str:
    """Both lineups side by side, then their totals and benches."""
    benches = [_shortened(teams[side].bench) for side in SIDES]
    columns = [["Slot", *pool.slots, "Total", *(["Bench"] if any(benches) else [])]]
    for side, bench in zip(SIDES, benches, strict=True):
        placed = {place.slot: place for place in teams[side].lineup}
        places = [placed.get(slot) for slot in pool.slots]
        values = [place.value if place else None for place in places]
        columns.append([names[side], *(p.agent if p else "-" for p in places), "", *bench])
        columns.append(["", *number_column(pool, [*values, teams[side].total])])
    return table(zip_longest(*columns, fillvalue=""), "<<><>")


def line_table(result: Result, names: Mapping[Side, str]) -> str:
    """The turns from here on, and the slot that each pick ends in. Empty if the draft is over."""
    draft, final = result.draft, result.final
    start, end = len(draft._steps), len(final._steps)
    if start == end:
        return ""
    slots = {agent: slot for side in SIDES for slot, agent in final._lineups[side].items()}
    last_starter = next((t for t in range(end, start, -1) if final._steps[t - 1][0] in slots), 0)
    stop = min(end, start + _TURNS_SHOWN)
    if end - start > _TURNS_ALWAYS_SHOWN:
        stop = min(stop, max(last_starter, start + 1))
    rows = [["Turn", "Side", "Best play" if result.proven else "Expected play", "Slot"]]
    for number in range(start, stop):
        turn, (agent, _) = draft.turns[number], final._steps[number]
        fate = "banned" if turn.action == "ban" else "bench"
        slot = draft.pool.slots[slots[agent]] if agent in slots else fate
        rows.append([str(number + 1), names[turn.side], draft.pool._name(agent), slot])
    text = table(rows, ">")
    if stop < end:
        idle = ", adding nobody to a lineup" if stop >= last_starter else ""
        text += f"\n... and {counted(end - stop, 'more turn')}{idle}"
    return text


def ranking_table(ranking: Ranking, top: int | None) -> str:
    """The first `top` picks with their scores and costs."""
    draft, picks = ranking.draft, ranking.picks[:top]
    if not picks:
        return ""
    pool, side = draft.pool, draft.to_move or "alice"
    is_ban = draft.turn is not None and draft.turn.action == "ban"
    columns = [("Ban" if is_ban else "Pick", "<", [pick.agent for pick in picks])]
    if draft.rules.commit and not is_ban and draft._fields(side):
        columns.append(("Slot", "<", [pick.slot or "bench" for pick in picks]))
    else:
        roles, cells = best_cells(draft, [pool.index(pick.agent) for pick in picks])
        columns += [("Best at", "<", roles), ("Value", ">", number_column(pool, cells))]
    if draft.rules.must_fill:
        columns.append(("Fill lead", ">", [str(pick.fill_lead) for pick in picks]))
    losses = [loss(side, picks[0]._outcome, pick._outcome) for pick in picks]
    columns.append(("Score", ">", number_column(pool, [pick.score for pick in picks])))
    columns.append(("Cost", ">", cost_column(pool, losses)))
    if not all(pick.proven for pick in picks):
        columns.append(("Bounds", "<", [_bounds(pool, pick) for pick in picks]))
    rows = zip(*([title, *texts] for title, _, texts in columns), strict=True)
    return table(rows, "".join(align for _, align, _ in columns))


def loss(side: Side, best: Outcome, played: Outcome) -> Outcome:
    """What a side gives up by one outcome in place of the best, in fill lead and in score."""
    better, worse = (best, played) if side == "alice" else (played, best)
    if better <= worse:  # Estimates can disagree, but no pick beats the best.
        return Outcome(0, 0)
    return Outcome(better.fill_lead - worse.fill_lead, difference(better.score, worse.score))


def cost_column(pool: Pool, losses: Sequence[Outcome]) -> list[str]:
    """Losses in words. A lost slot outweighs any score, so it is named alone."""
    scores = number_column(pool, [0 if lead else score for lead, score in losses])
    return [
        counted(lead, "slot") if lead else text if score else "-"
        for (lead, score), text in zip(losses, scores, strict=True)
    ]


def number_column(pool: Pool, values: Sequence[Cell]) -> list[str]:
    """Exact numbers, padded with zeros so that their points line up. A blank is empty."""
    texts = ["" if value is None else pool._spell(value) for value in values]
    places = max((len(text.partition(".")[2]) for text in texts), default=0)
    if not 0 < places <= _MOST_DECIMALS_TO_PAD:
        return texts
    parts = [text.partition(".") for text in texts]
    return [
        f"{whole}.{decimals:0<{places}}" if whole and "/" not in whole else whole
        for whole, _, decimals in parts
    ]


def best_cells(draft: Draft, agents: Sequence[int]) -> tuple[list[str], list[Cell]]:
    """For each agent, the first kind of slot where it is worth most, and its cell there."""
    kinds = slot_kinds(draft.pool)
    roles: list[str] = []
    cells: list[Cell] = []
    for agent in agents:
        weights = draft._weights.rows[agent]
        slot = weights.index(max(weights))
        roles.append(kinds[slot] if weights[slot] else "-")
        cells.append(draft._cells[agent][slot] if weights[slot] else None)
    return roles, cells


def slot_kinds(pool: Pool) -> list[str]:
    """The slots' names, with `RB` for `RB1` and `RB2` where their cells are the same."""
    numbered = defaultdict(list)
    for index, slot in enumerate(pool.slots):
        if match := re.fullmatch(r"(.*\d)\.\d+|(.*\D)\d+", slot):
            numbered[match[1] or match[2]].append(index)
    kinds = list(pool.slots)
    for kind, (first, *others) in numbered.items():
        if others and all(row[other] == row[first] for row in pool.rows for other in others):
            for index in (first, *others):
                kinds[index] = kind
    return kinds


def _bounds(pool: Pool, pick: PickValue) -> str:
    if pick.proven:
        return "proven"
    if pick.lower is None or pick.upper is None:
        return "none yet"
    return f"{pool._spell(pick.lower)} to {pool._spell(pick.upper)}"


def _shortened(bench: Sequence[str]) -> Sequence[str]:
    if len(bench) <= _BENCH_SHOWN:
        return bench
    return [*bench[: _BENCH_SHOWN - 1], f"... and {len(bench) - _BENCH_SHOWN + 1:,} more"]
