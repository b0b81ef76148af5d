"""Teams, lines of play and rankings as plain-text tables. Long ones are cut short."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import zip_longest

from draftgame.engines.result import PickValue, Ranking, Result, outcome_of
from draftgame.model.details import say_more
from draftgame.model.draft import Draft, position_of
from draftgame.model.numbers import Cell
from draftgame.model.pool import Pool, name_of, speller
from draftgame.model.rules import Outcome, loss
from draftgame.model.team import Team
from draftgame.model.text import counted
from draftgame.report.layout import table, titled_columns

BENCH_SHOWN = 6
_TURNS_ALWAYS_SHOWN = 24
_TURNS_SHOWN = 60
_MOST_DECIMALS_TO_PAD = 4


def teams_table(pool: Pool, teams: Collection[Team], names: Sequence[str]) -> str:
    """The lineups side by side, then their totals and benches."""
    benches = [_shortened(team.bench) for team in teams]
    columns = [["Slot", *pool.slots, "Total", *(["Bench"] if any(benches) else [])]]
    for name, team, bench in zip(names, teams, benches, strict=True):
        placed = {place.slot: place for place in team.lineup}
        places = [placed.get(slot) for slot in pool.slots]
        values = [place.value if place else None for place in places]
        columns.append([name, *(_marked(pool, p.agent) if p else "-" for p in places), "", *bench])
        columns.append(["", *number_column(pool, [*values, team.total])])
    return table(zip_longest(*columns, fillvalue=""), "<" + "<>" * len(teams))


def line_table(result: Result, names: Sequence[str]) -> str:
    """The turns from here on, and the slot that each pick ends in. Empty if the draft is over."""
    draft, final = result.draft, position_of(result.final)
    start, end = position_of(draft).played, final.played
    if start == end:
        return ""
    slots = {agent: slot for lineup in final.lineups for slot, agent in lineup.items()}
    last_starter = next((t for t in range(end, start, -1) if final.steps[t - 1][0] in slots), 0)
    stop = min(end, start + _TURNS_SHOWN)
    if end - start > _TURNS_ALWAYS_SHOWN:
        stop = min(stop, max(last_starter, start + 1))
    rows = [["Turn", "Side", "Best play" if result.proven else "Expected play", "Slot"]]
    for number in range(start, stop):
        turn, (agent, _) = final.turns[number], final.steps[number]
        fate = "banned" if turn.bans else "bench"
        slot = draft.pool.slots[slots[agent]] if agent in slots else fate
        rows.append([str(number + 1), names[turn.side], name_of(draft.pool, agent), slot])
    about = _about(draft.pool, [agent for agent, _ in final.steps[start:stop]])
    text = table([[*row, cell] for row, cell in zip(rows, about, strict=True)], ">")
    if stop < end:
        idle = ", adding nobody to a lineup" if stop >= last_starter else ""
        text += f"\n... and {counted(end - stop, 'more turn')}{idle}"
    return text


def ranking_table(ranking: Ranking, top: int | None) -> str:
    """The first `top` picks with their scores and costs."""
    draft, picks = ranking.draft, ranking.picks[:top]
    if not picks:
        return ""
    pool, position = draft.pool, position_of(draft)
    turn = position.turns[position.played]
    columns = [("Ban" if turn.bans else "Pick", "<", [pick.agent for pick in picks])]
    if position.places(turn):
        columns.append(("Slot", "<", [pick.slot or "bench" for pick in picks]))
    else:
        roles, cells = best_cells(draft, [pool.index(pick.agent) for pick in picks])
        columns += [("Best at", "<", roles), ("Value", ">", number_column(pool, cells))]
    if draft.rules.must_fill:
        columns.append(("Fill lead", ">", [str(pick.fill_lead) for pick in picks]))
    losses = [loss(turn.side, outcome_of(picks[0]), outcome_of(pick)) for pick in picks]
    columns.append(("Score", ">", number_column(pool, [pick.score for pick in picks])))
    columns.append(("Cost", ">", cost_column(pool, losses)))
    if not all(pick.proven for pick in picks):
        columns.append(("Bounds", "<", [bounds_cell(pool, pick) for pick in picks]))
    title, *about = _about(pool, [pool.index(pick.agent) for pick in picks])
    return titled_columns([*columns, (title, "<", about)])


def cost_column(pool: Pool, losses: Sequence[Outcome]) -> list[str]:
    """Losses in words. A lost slot outweighs any score, so it is named alone."""
    scores = number_column(pool, [0 if lead else score for lead, score in losses])
    return [
        counted(lead, "slot") if lead else text if score else "-"
        for (lead, score), text in zip(losses, scores, strict=True)
    ]


def number_column(pool: Pool, values: Sequence[Cell]) -> list[str]:
    """Exact numbers, padded with zeros so that their points line up. A blank is empty."""
    texts = ["" if value is None else speller(pool)(value) for value in values]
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
    position, kinds = position_of(draft), slot_kinds(draft.pool)
    roles: list[str] = []
    cells: list[Cell] = []
    for agent in agents:
        weights = position.rows[agent]
        slot = weights.index(max(weights))
        roles.append(kinds[slot] if weights[slot] else "-")
        cells.append(position.cells[agent][slot] if weights[slot] else None)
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


def bounds_cell(pool: Pool, value: Result | PickValue) -> str:
    if value.lower is None or value.upper is None:
        return "none yet"
    spell = speller(pool)
    return (
        "proven" if value.lower == value.upper else f"{spell(value.lower)} to {spell(value.upper)}"
    )


def _about(pool: Pool, agents: Sequence[int]) -> list[str]:
    """A column of clubs, positions and injury marks. It is blank if it would only repeat slots."""
    known = [pool.details[agent] for agent in agents]
    if not say_more(known):
        return [""] * (len(agents) + 1)
    facts = (("/".join(each.positions), each.club, each.injury) for each in known)
    return ["About", *(", ".join(filter(None, parts)) for parts in facts)]


def _marked(pool: Pool, name: str) -> str:
    injury = pool.details[pool.index(name)].injury
    return f"{name} ({injury})" if injury else name


def _shortened(bench: Sequence[str]) -> Sequence[str]:
    if len(bench) <= BENCH_SHOWN:
        return bench
    return [*bench[: BENCH_SHOWN - 1], f"... and {len(bench) - BENCH_SHOWN + 1:,} more"]
