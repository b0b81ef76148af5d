"""Teams as the page shows them: how fair they are, what was assumed, and the text for a chat."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from draftgame.model.errors import InputError
from draftgame.model.names import fold
from draftgame.model.numbers import Number, difference, spell
from draftgame.model.text import counted
from draftgame.report.splits import rounded
from draftgame.teams.answer import Split
from draftgame.teams.problem import pairs
from draftgame.teams.request import head_counts
from draftgame.web.teams.arranging import Arrangement, rosters
from draftgame.web.teams.words import names_text, wishes_text

Note = dict[str, Any]


def teams_view(found: Arrangement) -> dict[str, Any]:
    squad, split = found.squad, found.split
    is_rated = squad.has_ratings

    def shown(number: Number) -> str | None:
        return spell(number) if is_rated else None

    averages = {key: rounded(split.pool, mean) for key, mean in split.averages.items() if is_rated}
    teams = [
        {
            "name": f"Team {number}",
            "total": shown(team.total),
            "average": averages.get(key),
            "players": [
                {"name": place.agent, "counts": shown(place.value)} for place in team.lineup
            ],
        }
        for number, (key, team) in enumerate(split.teams.items(), 1)
    ]
    return {
        "teams": teams,
        "verdict": _verdict(found),
        "notes": [*_assumptions(found), *_since_last_time(found)],
        "text": {
            "plain": _chat_text(found, with_ratings=False),
            "rated": _chat_text(found, with_ratings=is_rated),
        },
    }


def _verdict(found: Arrangement) -> dict[str, str]:
    split, headline = found.split, "Shared out by head count"
    if found.squad.has_ratings:
        headline = f"{split.balance.capitalize()}s are {_apart(split, split.gap)}"
    standing, detail = _standing(found)
    return {"headline": headline, "standing": standing, "detail": detail}


def _standing(found: Arrangement) -> tuple[str, str]:
    """A word for how these teams compare with the fairest, and a sentence."""
    split, fairest = found.split, found.fairest
    if isinstance(fairest, InputError):
        return "flawed", wishes_text(str(fairest))
    if flaws := list(_flaws(found, fairest)):
        return "flawed", "; ".join(flaws)
    if not found.squad.has_ratings:
        return "unrated", "Nobody has a rating. Give some, and strength is evened out too."
    if split.gap > fairest.gap:
        which = "The fairest teams" if fairest.proven else "The fairest teams found"
        return "improvable", f"{which} are {_apart(split, fairest.gap)}. Rebalance to get them."
    if fairest.proven or not split.gap:
        return "proven", f"Proven: no teams are closer{_terms(found)}."
    floor = (
        f", but none under {_figure(split, fairest.lower, split.balance)}" if fairest.lower else ""
    )
    return "estimated", f"The closest found. Not proven: there may be closer teams{floor}."


def _figure(split: Split, number: Number, balance: str) -> str:
    return rounded(split.pool, number) if balance == "average" else spell(number)


def _apart(split: Split, gap: Number, balance: str = "") -> str:
    return f"{_figure(split, gap, balance or split.balance)} apart" if gap else "dead level"


def _terms(found: Arrangement) -> str:
    """What the search held to, besides head counts."""
    saved, squad = found.saved, found.squad
    shared = ["positions"] * any(map(squad.position, squad.agents))
    shared += ["unrated players"] * (len(squad.unrated) > 1)
    terms = ["your wishes"] * bool(saved.together or saved.apart or saved.spread)
    terms += ["your pins"] * any(saved.players[row].pinned for row in saved.here)
    terms += [f"an even share of {names_text(shared)}"] * bool(shared)
    return f", given {names_text(terms)}" if terms else ""


def _flaws(found: Arrangement, fairest: Split) -> Iterator[str]:
    """Where these teams fall short of the fairest in what comes before the ratings."""
    squad, names = found.squad, found.squad.pool.names
    for wish in found.broken:
        yield f"a wish is not met: {wishes_text(wish.text)}"
    sizes = list(map(len, rosters(found.split)))
    if max(sizes) - min(sizes) > 1:
        yield f"one team has {counted(max(sizes), 'player')} and another has {min(sizes):,}"
        return
    unrated = {names[row]: "unrated" for row in squad.unrated}
    positions = {names[row]: squad.position(row) for row in squad.agents}
    for labels in (unrated, positions):
        now, best = _crowding(found.split, labels), _crowding(fairest, labels)
        if now.total() > best.total():
            yield f"the {names_text(list(now - best))} players are not shared evenly"


def _crowding(split: Split, labels: Mapping[str, str]) -> Counter[str]:
    """For each label, the pairs of teammates who have it. An even share makes the fewest."""
    crowding = Counter[str]()
    for team in rosters(split):
        for label, count in Counter(filter(None, map(labels.get, team))).items():
            crowding[label] += pairs(count)
    return crowding


def _assumptions(found: Arrangement) -> Iterator[Note]:
    squad, split = found.squad, found.split
    if not squad.has_ratings:
        return
    if unrated := sorted(squad.unrated):
        who = names_text([squad.pool.names[row] for row in unrated])
        verb = "they count" if len(unrated) == 1 else "each counts"
        middle = spell(squad.cells[unrated[0]][0] or 0)
        yield {"text": f"No rating for {who}, so {verb} as a middling player: {middle}"}
    sizes = list(map(len, rosters(split)))
    if max(sizes) == min(sizes) and split.balance == "total":
        return
    lead = ""
    if max(sizes) - min(sizes) == 1:
        lead = f"The numbers are uneven: {head_counts(sum(sizes), len(sizes))}. "
    if split.balance == "average":
        other, numbers = "total", [team.total for team in split.teams.values()]
    else:
        other, numbers = "average", list(split.averages.values())
    if numbers:
        apart = _apart(split, difference(max(numbers), min(numbers)), other)
        yield {"text": f"{lead}The {other}s are {apart}", "offers": other}


def _since_last_time(found: Arrangement) -> Iterator[Note]:
    here = {name for team in rosters(found.split) for name in team}
    last = found.saved.last
    if before := sum(pairs(len(here.intersection(team))) for team in last):
        labels = {name: str(number) for number, team in enumerate(last) for name in team}
        again = _crowding(found.split, labels).total()
        yield {"text": f"Pairs of teammates kept from the last game: {again:,} of {before:,}"}


def _chat_text(found: Arrangement, *, with_ratings: bool) -> str:
    """Without ratings the names are in the alphabet's order, so that none can be guessed."""
    players = {player.name: player for player in found.saved.players}
    blocks = []
    for number, team in enumerate(found.split.teams.values(), 1):
        names = [place.agent for place in team.lineup]
        lines = [f"Team {number}" + f" (total {spell(team.total)})" * with_ratings]
        for player in map(players.__getitem__, names if with_ratings else sorted(names, key=fold)):
            line = player.name + f" ({player.position})" * bool(player.position)
            if with_ratings and player.rating is not None:
                line += f" {spell(player.rating)}"
            lines.append(line)
        blocks.append("\n".join(lines))
    return "\n\n".join(blocks)
