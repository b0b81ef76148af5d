"""A league's advice in plain words. Every function returns text that is safe to print."""

from draftgame.engines.league.advice import PREFERENCE, Advice
from draftgame.engines.league.scouting import scouted
from draftgame.model.errors import listed
from draftgame.model.league.league import has_bench, turns_of
from draftgame.model.text import counted, safe
from draftgame.report.league_tables import (
    options_table,
    pick_label,
    plan_table,
    position_label,
    roster_table,
    standings_table,
)


def describe_advice(advice: Advice) -> str:
    """The answer, its tables, and what it rests on."""
    parts = [advice_headline(advice), *advice_tables(advice), "\n".join(assumptions(advice))]
    return "\n\n".join(filter(None, parts))


def advice_headline(advice: Advice) -> str:
    """What to do, and whether another option is as good."""
    league, seat = advice.league, advice.seat
    if seat is None or league.is_over:
        return "The draft is over."
    turns = turns_of(league, seat)
    if not turns:
        return f"Seat {seat} has no pick left."
    when = f"at pick {pick_label(league, turns[0])}"
    if advice.pick is None:
        return f"Seat {seat} has nobody to take {when}, among those who are left and wanted."
    who = f"{advice.pick} ({position_label(league, advice.pick)})"
    if seat == league.to_move:
        text = f"Seat {seat} should take {who} {when}."
    else:
        wait = counted(league.turns_left.index(turns[0]), "pick")
        text = f"Seat {seat} should hope for {who} {when}, {wait} from now."
    if any(second.cost <= 2 * second.error for second in advice.options[1:2]):
        text += f" {advice.options[1].agent} is too close to call."
    return safe(text)


def advice_tables(advice: Advice) -> list[str]:
    league, seat = advice.league, advice.seat
    tables = [
        options_table(advice),
        plan_table(advice),
        roster_table(league, seat) if seat else "",
        standings_table(league) if league.is_over else "",
    ]
    return list(filter(None, tables))


def assumptions(advice: Advice) -> list[str]:
    """What the advice rests on and could change it, one sentence or two each."""
    league, notes = advice.league, []
    if advice.options and advice.seat:
        worth = (
            "expected lineup, with absences covered from the bench or the undrafted"
            if has_bench(league, advice.seat)
            else "lineup; with no bench (--picks), absences are left out"
        )
        notes.append(
            f"These are estimates from {counted(advice.drafts, 'sampled draft')}. Worth is the "
            f"final team's {worth}."
        )
        notes.append(_market_note(advice))
    if advice.options and advice.preferred:
        notes.append(f"Preferred, and counted {PREFERENCE:.0%} higher: {listed(advice.preferred)}.")
    if league.unlisted:
        notes.append(f"Not in the pool, and counted as nothing: {listed(league.unlisted)}.")
    return notes


def advice_progress(advice: Advice) -> str:
    """One passing line about the answer so far."""
    return safe(f"{advice.pick or 'nobody'} leads after {counted(advice.drafts, 'sampled draft')}")


def _market_note(advice: Advice) -> str:
    if not scouted(advice.league.pool, advice.league.seats).has_adp:
        return (
            "The pool has no ADP, so rivals are taken to draft by value over replacement; "
            "--adp FILE gives the market's order."
        )
    if not advice.market:
        return "Rivals follow ADP, and the projections are taken as given (--market 0)."
    return (
        f"Rivals follow ADP, and the projections are drawn {advice.market:.0%} of the way toward "
        f"what it implies (--market {advice.market:g})."
    )
