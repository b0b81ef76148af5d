"""Results in plain words, shared by the library, the command line and the page.

Every function returns text that is safe to print. `names` are what the two sides are called.
"""

from collections.abc import Mapping
from types import MappingProxyType

from draftgame.engines.result import PickValue, Ranking, Result
from draftgame.model.draft import Draft
from draftgame.model.numbers import Number, difference
from draftgame.model.order import Side
from draftgame.report.layout import counted, safe
from draftgame.report.tables import line_table, ranking_table, teams_table

NAMES: Mapping[Side, str] = MappingProxyType({"alice": "Alice", "bob": "Bob"})
_PRONOUNS = {"Alice": "she", "Bob": "he"}
_PICKS_SHOWN = 25


def describe(result: Result) -> str:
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
    parts = [headline(result), teams_table(result.draft.pool, result.teams, NAMES)]
    return "\n\n".join(filter(None, [*parts, line_table(result, NAMES)]))


def describe_ranking(ranking: Ranking) -> str:
    """The answer, and a table of the best picks."""
    parts = [ranking_headline(ranking), ranking_table(ranking, _PICKS_SHOWN)]
    rest = len(ranking) - _PICKS_SHOWN
    return "\n\n".join(filter(None, parts)) + (f"\n... and {rest:,} more" if rest > 0 else "")


def headline(result: Result, names: Mapping[Side, str] = NAMES) -> str:
    """What to do now, who leads after it, and how sure that is."""
    if result.move is None:
        return ending(result.draft, names)
    choice = action(result.draft, result.move.agent, result.move.slot)
    return _advice(result.draft, choice, result, result.proven, names)


def ranking_headline(ranking: Ranking, names: Mapping[Side, str] = NAMES) -> str:
    """As `headline`, for the best pick of a ranking."""
    draft = ranking.draft
    if draft.is_over:
        return ending(draft, names)
    if not ranking:
        return "No pick was valued."
    best = ranking[0]
    proven = best.proven and all(_no_better(draft, pick, best) for pick in ranking)
    text = _advice(draft, action(draft, best.agent, best.slot), best, proven, names, of_pick=True)
    equals = [pick.agent for pick in ranking[1:] if pick.proven and pick._outcome == best._outcome]
    if proven and len(equals) == 1:
        text += f" {safe(equals[0])} is just as good."
    elif proven and equals:
        text += f" {len(equals):,} others are just as good."
    if len(ranking) < len(draft._free):
        return f"Among the {counted(len(ranking), 'pick')} valued, {text}"
    return text


def ending(draft: Draft, names: Mapping[Side, str] = NAMES) -> str:
    """How a finished draft came out."""
    lead, score = draft._outcome
    return safe(f"The draft is over: {_standing(draft, score, lead, names, verb='wins')}.")


def action(draft: Draft, agent: str, slot: str | None, *, done: bool = False) -> str:
    """The turn to be played: `take X`, `ban X` or `take X for QB`; when `done`, `takes X`."""
    turn, s = draft.turn, "s" if done else ""
    if turn and turn.action == "ban":
        return safe(f"ban{s} {agent}")
    placed = turn and draft.rules.commit and draft._fields(turn.side)
    return safe(f"take{s} {agent}" + (f" for {slot or 'the bench'}" if placed else ""))


def progress_line(answer: Result | Ranking) -> str:
    """One short line about a search that is still running."""
    spell, clock = answer.draft.pool._spell, f"{answer.seconds:.0f} s"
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
    names: Mapping[Side, str],
    *,
    of_pick: bool = False,
) -> str:
    side = draft.to_move or "alice"
    subject = {**names, side: _PRONOUNS.get(names[side], names[side])}
    exact = value.lower is not None and value.lower == value.upper
    standing = _standing(draft, value.score, value.fill_lead or 0, subject, exact=exact)
    if proven:
        return safe(f"{names[side]} should {choice}; {standing} with best play, proven.")
    if exact:
        open_part = "another pick may be better" if of_pick else "the line of play is not"
        doubt = f"That score is proven, but {open_part}."
    elif value.lower is None or value.upper is None:
        doubt = "Not proven: until the fill lead is, the score has no bounds."
    else:
        lower, upper = map(draft.pool._spell, (value.lower, value.upper))
        doubt = f"Not proven: {'its' if of_pick else 'the'} score is between {lower} and {upper}."
    return safe(f"{names[side]} should probably {choice}; {standing}. {doubt}")


def _standing(
    draft: Draft,
    score: Number,
    fill_lead: int,
    names: Mapping[Side, str],
    *,
    exact: bool = True,
    verb: str = "leads",
) -> str:
    spell, about = draft.pool._spell, "" if exact else "about "
    if draft.rules.breaker:
        total = about + spell(difference(0, score) if draft.rules.minimize else score)
        filled = f"fills {counted(fill_lead, 'slot')} and " if draft.rules.must_fill else ""
        return f"{names['alice']} {filled}totals {total}"
    if fill_lead:
        leader = names["alice" if fill_lead > 0 else "bob"]
        slots = counted(abs(fill_lead), "more slot")
        return f"{leader} {verb} by filling {slots} (score {about}{spell(score)})"
    if not score:
        return "it is a tie" if exact else "it looks like a tie"
    margin = spell(score if score > 0 else difference(0, score))
    return f"{names['alice' if score > 0 else 'bob']} {verb} by {about}{margin}"


def _no_better(draft: Draft, pick: PickValue, best: PickValue) -> bool:
    """Whether a pick's bounds show that it cannot beat a proven one."""
    if pick.lower is None or pick.upper is None:
        return False
    if draft.to_move == "alice":
        return (pick.fill_lead or 0, pick.upper) <= best._outcome
    return (pick.fill_lead or 0, pick.lower) >= best._outcome
