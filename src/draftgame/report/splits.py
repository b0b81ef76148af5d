"""Fair teams in plain words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import chain, zip_longest

from draftgame.model.numbers import Number, plain
from draftgame.model.order import TEAM_NAMES
from draftgame.model.pool import Pool, given_slots, speller
from draftgame.model.team import Placement, Team
from draftgame.model.text import counted
from draftgame.report.layout import table, width
from draftgame.report.tables import BENCH_SHOWN, number_column, teams_table
from draftgame.teams.answer import Split, squad_behind
from draftgame.teams.request import head_counts
from draftgame.teams.squad import Squad

_LINE_WIDTH = 100
_AVERAGE_PLACES, _MOST_PLACES = 2, 20


def describe_split(split: Split) -> str:
    parts = []
    for place, each in enumerate(split.alternatives or [split]):
        parts += [headline(each, place), *tables(each)]
    notes = [f"Note: {warning}." for warning in split.warnings]
    return "\n\n".join([*parts, *remarks(split), *notes])


def team_names(split: Split) -> Sequence[str]:
    return TEAM_NAMES if len(split.teams) == 2 else [f"Team {key}" for key in split.teams]


def headline(split: Split, place: int = 0) -> str:
    """How close the teams are, and how sure that is. `place` counts alternatives from 0."""
    lead = f"Alternative {place + 1}: the next fairest teams" if place else "The fairest teams"
    squad = squad_behind(split)
    if squad and not squad.has_ratings:
        sizes = head_counts(len(squad.agents), len(split.teams))
        if place:
            return f"Alternative {place + 1}:"
        return f"Nobody has a rating, so only head counts are evened out: {sizes}."
    spell = partial(rounded, split.pool) if split.balance == "average" else speller(split.pool)
    gap = spell(split.gap)
    what = f"{split.balance}s"
    apart = f"are {gap} apart" if split.balance == "total" else f"have averages {gap} apart"
    apart = apart if split.gap else f"have equal {what}"
    if split.fill_gap and not (squad and squad.counts_everyone):
        apart = f"differ by {counted(split.fill_gap, 'filled slot')} and {apart}"
    if split.proven:
        return f"{lead} {apart}, proven."
    if split.lower == split.gap:
        return f"{lead} found {apart}. Not proven: the players may be shared out more evenly."
    floor = f", but none closer than {spell(split.lower)}" if split.lower else ""
    return f"{lead} found {apart}. Not proven: a closer split may exist{floor}."


def remarks(split: Split) -> list[str]:
    """What else a reader of these teams should know, with the flag that changes it."""
    if (squad := squad_behind(split)) is None:
        return []
    found, teams = [], split.teams.values()
    if split.averages and split.balance == "total":
        spread = Fraction(max(split.averages.values())) - Fraction(min(split.averages.values()))
        found.append(
            f"Head counts are uneven, with {head_counts(len(squad.agents), len(teams))}, and the "
            f"averages are {rounded(split.pool, plain(spread))} apart. --balance average evens out "
            "those instead of the totals."
        )
    if benched := sum(len(team.bench) for team in teams):
        who = f"{counted(benched, 'player')} on the bench {'is' if benched == 1 else 'are'}"
        if given_slots(split.pool):
            found.append(f"{who} not counted. Give more --slots to count more.")
        else:
            found.append(
                f"{who} not counted, as each column of ratings is one slot. To count everyone, add "
                "the columns up with --scoring; or give the lineup with --slots."
            )
    return found


def tables(split: Split) -> list[str]:
    """The teams side by side, in as many tables as it takes to fit a line."""
    squad, keys, names = squad_behind(split), list(split.teams), team_names(split)

    def band(start: int, count: int) -> str:
        some = slice(start, start + count)
        teams = [split.teams[key] for key in keys[some]]
        averages = [split.averages[key] for key in keys[some] if key in split.averages]
        if squad and squad.counts_everyone:
            return _everyone_table(squad, teams, names[some], averages)
        text = teams_table(split.pool, teams, names[some])
        shown = (
            f"{n} {rounded(split.pool, a)}" for n, a in zip(names[some], averages, strict=False)
        )
        return f"{text}\nAverages: {', '.join(shown)}" if averages else text

    shown = ((*(p.agent for p in t.lineup), *t.bench[:BENCH_SHOWN]) for t in split.teams.values())
    widest = max(map(width, chain(*shown)), default=0)
    most = max(2, (_LINE_WIDTH - 10) // (max(widest, 8) + 10))
    bands = -(-len(keys) // most)
    count = -(-len(keys) // bands)
    return [band(start, count) for start in range(0, len(keys), count)]


def long_benches(split: Split) -> Iterator[str]:
    """The benches that the tables cut short."""
    for name, team in zip(team_names(split), split.teams.values(), strict=True):
        if len(team.bench) > BENCH_SHOWN:
            yield f"{name}'s whole bench: {', '.join(team.bench)}"


def rounded(pool: Pool, number: Number) -> str:
    """An average to two places, or more if it is small."""
    places, exact = _AVERAGE_PLACES, Fraction(number)
    while exact and not round(exact, places - 1) and places < _MOST_PLACES:
        places += 1
    return speller(pool)(plain(round(exact, places) or exact))


def _everyone_table(
    squad: Squad, teams: Sequence[Team], names: Sequence[str], averages: Sequence[Number]
) -> str:
    """A row for each player of a team, with each position's players level with the others'."""
    pool, rated = squad.pool, squad.has_ratings
    by_position: dict[str, list[list[Placement]]] = defaultdict(lambda: [[] for _ in teams])
    for number, team in enumerate(teams):
        for place in team.lineup:
            by_position[place.slot][number].append(place)
    order = {slot: number for number, slot in enumerate(pool.slots)}
    rows = [
        (position, places)
        for position in sorted(
            by_position, key=lambda slot: order.get(slot, len(order) + (not slot))
        )
        for places in zip_longest(*by_position[position])
    ]
    sums = ["Total", *(["Average"] if averages else [])] if rated else []
    columns = [["", *(position if squad.positions else "" for position, _ in rows), *sums]]
    for number, (name, team) in enumerate(zip(names, teams, strict=True)):
        places = [places[number] for _, places in rows]
        columns.append([name, *(place.agent if place else "" for place in places)])
        values = [*(place.value if place else None for place in places), team.total]
        average = [rounded(pool, averages[number])] if averages else []
        columns.append(["", *number_column(pool, values), *average] if rated else [])
    return table(zip_longest(*columns, fillvalue=""), "<" + "<>" * len(teams))
