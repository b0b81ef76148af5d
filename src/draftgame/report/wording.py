"""Results in plain words, shared by the library, the command line and the page.

Every function returns text that is safe to print. `names` are what the two sides are called.
"""

from collections.abc import Sequence

from draftgame.engines.result import PickValue, Ranking, Result, best_is_proven, outcome_of
from draftgame.model.draft import Draft, position_of
from draftgame.model.numbers import Number, difference
from draftgame.model.order import ALICE, BOB, TEAM_NAMES
from draftgame.model.pool import speller
from draftgame.model.text import counted, safe
from draftgame.report.tables import line_table, ranking_table, teams_table

_PRONOUNS = {"Alice": "she", "Bob": "he"}
_PICKS_SHOWN = 25


def describe_result(result: Result) -> str:
    """The answer, both final lineups and the line of play.

    >>> from draftgame import solve
    >>> print(solve(Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]})))
    Alice should take X; she leads by 3 with best play, proven.
    <BLANKLINE>
    Slot   Alice     Bob
    t1     X      4  Y    5
    t2     Z      4  -
    Total         8       5
    <BLANKLINE>
    Turn  Side   Best play  Slot
       1  Alice  X          t1
       2  Bob    Y          t1
       3  Alice  Z          t2
    """
    parts = [headline(result), teams_table(result.draft.pool, result.teams.values(), TEAM_NAMES)]
    return "\n\n".join(filter(None, [*parts, line_table(result, TEAM_NAMES)]))


def describe_ranking(ranking: Ranking) -> str:
    """The answer, and a table of the best picks."""
    parts = [ranking_headline(ranking), ranking_table(ranking, _PICKS_SHOWN)]
    rest = len(ranking) - _PICKS_SHOWN
    return "\n\n".join(filter(None, parts)) + (f"\n... and {rest:,} more" if rest > 0 else "")


def headline(result: Result, names: Sequence[str] = TEAM_NAMES) -> str:
    """What to do now, who leads after it, and how sure that is."""
    if result.move is None:
        return ending(result.draft, names)
    choice = action(result.draft, result.move.agent, result.move.slot)
    return _advice(result.draft, choice, result, result.proven, names)


def ranking_headline(ranking: Ranking, names: Sequence[str] = TEAM_NAMES) -> str:
    """As `headline`, for the best pick of a ranking."""
    draft = ranking.draft
    if draft.is_over:
        return ending(draft, names)
    if not ranking:
        return "No pick was valued."
    best = ranking[0]
    proven = best_is_proven(ranking)
    text = _advice(draft, action(draft, best.agent, best.slot), best, proven, names, of_pick=True)
    equals = [
        pick.agent for pick in ranking[1:] if pick.proven and outcome_of(pick) == outcome_of(best)
    ]
    if proven and len(equals) == 1:
        text += f" {safe(equals[0])} is just as good."
    elif proven and equals:
        text += f" {len(equals):,} others are just as good."
    if len(ranking) < len(position_of(draft).free):
        return f"Among the {counted(len(ranking), 'pick')} valued, {text}"
    return text


def ending(draft: Draft, names: Sequence[str] = TEAM_NAMES) -> str:
    """How a finished draft came out."""
    lead, score = position_of(draft).outcome
    return safe(f"The draft is over: {standing(draft, score, lead, names, verb='wins')}.")


def action(draft: Draft, agent: str, slot: str | None, *, done: bool = False) -> str:
    """The turn to be played: `take X`, `ban X` or `take X for QB`; when `done`, `takes X`."""
    position, s = position_of(draft), "s" if done else ""
    if position.turn and position.turn.bans:
        return safe(f"ban{s} {agent}")
    placed = position.places(position.turn)
    return safe(f"take{s} {agent}" + (f" for {slot or 'the bench'}" if placed else ""))


def progress_line(answer: Result | Ranking) -> str:
    """One short line about a search that is still running."""
    spell, clock = speller(answer.draft.pool), f"{answer.seconds:.0f} s"
    if isinstance(answer, Result):
        bounds = "no bounds yet"
        if answer.lower is not None and answer.upper is not None:
            bounds = f"bounds {spell(answer.lower)} to {spell(answer.upper)}"
        return safe(f"{clock}: {bounds}, estimate {spell(answer.score)}, best so far {answer.pick}")
    done = f"{clock}: {sum(pick.proven for pick in answer):,} of {len(answer):,} picks proven"
    if not answer:
        return done
    return safe(f"{done}, estimate {spell(answer[0].score)}, best so far {answer[0].agent}")


def _advice(
    draft: Draft,
    choice: str,
    value: Result | PickValue,
    proven: bool,
    names: Sequence[str],
    *,
    of_pick: bool = False,
) -> str:
    side = position_of(draft).side or ALICE
    subject = [_PRONOUNS.get(name, name) if s == side else name for s, name in enumerate(names)]
    exact = value.lower is not None and value.lower == value.upper
    lead = standing(draft, value.score, value.fill_lead or 0, subject, exact=exact)
    if proven:
        return safe(f"{names[side]} should {choice}; {lead} with best play, proven.")
    if exact:
        open_part = "another pick may be better" if of_pick else "the line of play is not"
        doubt = f"That score is proven, but {open_part}."
    elif value.lower is None or value.upper is None:
        doubt = "Not proven: until the fill lead is, the score has no bounds."
    else:
        lower, upper = map(speller(draft.pool), (value.lower, value.upper))
        doubt = f"Not proven: {'its' if of_pick else 'the'} score is between {lower} and {upper}."
    return safe(f"{names[side]} should probably {choice}; {lead}. {doubt}")


def standing(
    draft: Draft,
    score: Number,
    fill_lead: int,
    names: Sequence[str],
    *,
    exact: bool = True,
    verb: str = "leads",
) -> str:
    spell, about = speller(draft.pool), "" if exact else "about "
    if draft.rules.breaker:
        total = about + spell(difference(0, score) if draft.rules.minimize else score)
        filled = f"fills {counted(fill_lead, 'slot')} and " if draft.rules.must_fill else ""
        return f"{names[ALICE]} {filled}totals {total}"
    if fill_lead:
        leader = names[ALICE if fill_lead > 0 else BOB]
        slots = counted(abs(fill_lead), "more slot")
        return f"{leader} {verb} by filling {slots} (score {about}{spell(score)})"
    if not score:
        return "it is a tie" if exact else "it looks like a tie"
    margin = spell(score if score > 0 else difference(0, score))
    return f"{names[ALICE if score > 0 else BOB]} {verb} by {about}{margin}"
