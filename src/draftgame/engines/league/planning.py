"""`advise`, and the room model's own picks."""

import math
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from numbers import Real

from draftgame.engines.clock import checked_clock
from draftgame.engines.league.advice import Advice, Option, Target
from draftgame.engines.league.native import native
from draftgame.engines.league.question import NOBODY, Question, question
from draftgame.engines.league.scouting import Scouting, scouted
from draftgame.engines.machine import checked_threads
from draftgame.engines.result import Interrupted
from draftgame.model.choices import each
from draftgame.model.errors import InputError, quoted
from draftgame.model.league.league import League, check_seat, turns_of
from draftgame.model.league.order import whole

DEFAULT_SECONDS = 0.8
DEFAULT_TOP = 10
_MOST_DRAFTS = 4096
_MOST_OPTIONS = 200
_FIRST_SCORED, _MOST_SEARCHED = 8, 256
_NEGLIGIBLE = 5e-5
_TARGETS_NAMED = 3
_DIGITS = 6


def advise(
    league: League,
    *,
    seat: int | None = None,
    time_limit: float | None = DEFAULT_SECONDS,
    threads: int | None = None,
    market: float | None = None,
    seed: int = 0,
    drafts: int | None = None,
    top: int = DEFAULT_TOP,
    avoid: Iterable[str | int] = (),
    prefer: Iterable[str | int] = (),
    progress: Callable[[Advice], object] | None = None,
    stop: threading.Event | None = None,
) -> Advice:
    """The `top` picks for a seat, by default the one to move, and a plan for its later turns.

    A first answer comes at once, and each better one goes to `progress`. The work ends after
    `time_limit` seconds, once another thread sets `stop`, or after `drafts` sampled drafts: by
    default, when more would not change the pick. The same `seed` and number of drafts give the
    same answer on any number of `threads`. Ctrl-C raises `Interrupted`, which holds the answer so
    far. `market`, from 0 to 1, draws projections toward what ADP implies. Agents in `avoid` are
    never advised, and those in `prefer` count a tenth higher.

    >>> pool = {"X": [9, 0], "Y": [8, 0], "Z": [7, 0], "W": [6, 0], "U": [0, 5], "V": [0, 1]}
    >>> advise(League(pool, teams=3)).pick
    'U'
    """
    if not isinstance(league, League):
        raise InputError(f"a {type(league).__name__} is not a League; use League(pool, teams=12)")
    clock = checked_clock(time_limit, stop)
    seat = league.to_move if seat is None else check_seat(league, seat)
    threads = checked_threads(threads)
    share = _share(market, scouted(league.pool, league.seats))
    rounds = _rounds(
        whole(_MOST_DRAFTS if drafts is None else drafts, "the number of drafts", 1, _MOST_DRAFTS)
    )
    top = whole(top, "the number of options", 1, _MOST_OPTIONS)
    avoided, preferred = ({*map(league.pool.index, each(names))} for names in (avoid, prefer))
    nowhere = dict.fromkeys(league.free, 0.0)
    advice = Advice(
        league=league,
        seat=seat,
        lasts=nowhere,
        reaches=nowhere,
        market=share,
        preferred=tuple(league.pool.names[agent] for agent in sorted(preferred - avoided)),
    )
    if seat is None or not turns_of(league, seat):
        return advice
    asked = question(league, seat, seed=_seed(seed), market=share, avoid=avoided, prefer=preferred)
    planner = native.Planner(asked.problem, top)

    def go_on() -> bool:
        return not advice.drafts or clock.running()

    try:
        for searched, scored in rounds:
            outlook = planner.refine(searched, scored, threads, go_on)
            if outlook is None:
                break
            advice = replace(
                _read(advice, asked, outlook, turns_of(league, seat), top),
                drafts=scored,
                seconds=clock.elapsed,
            )
            if progress is not None:
                progress(advice)
            if drafts is None and _is_settled(advice):
                break
    except KeyboardInterrupt:
        if not advice.drafts:
            raise
        raise Interrupted(advice) from None
    return replace(advice, seconds=clock.elapsed)


def room_pick(league: League, seed: int = 0) -> str | None:
    """Whom the room model takes for the seat to move; `None` if limits leave it nobody.

    One seed may serve a whole mock draft, since each turn draws its own numbers from it.
    """
    if league.turn is None or league.to_move is None:
        raise InputError("the draft is over, so there is no pick to make")
    asked = question(league, league.to_move, seed=_seed(_seed(seed) * 10_007 + league.turn))
    player = native.rival_pick(asked.problem)
    return None if player == NOBODY else league.pool.names[asked.agents[player]]


def _rounds(drafts: int) -> Iterator[tuple[int, int]]:
    """Each round's drafts to improve the plans on, and drafts to score them on."""
    scored = min(_FIRST_SCORED, drafts)
    yield 0, scored
    while scored < drafts:
        searched, scored = scored, min(2 * scored, drafts)
        yield (searched if searched <= _MOST_SEARCHED else 0), scored


def _is_settled(advice: Advice) -> bool:
    """Whether the plans are final, and the best pick is clear or its lead does not matter."""
    return advice.drafts > _MOST_SEARCHED and all(
        second.cost > 4 * second.error or second.error < _NEGLIGIBLE * second.value
        for second in advice.options[1:2]
    )


def _read(
    advice: Advice, asked: Question, outlook: native.Outlook, turns: list[int], top: int
) -> Advice:
    """The planner's numbers, by name and in the user's units."""
    league = advice.league
    names = [league.pool.names[agent] for agent in asked.agents]
    position = scouted(league.pool, league.seats).position

    def chances(known: list[float], otherwise: float) -> dict[str, float]:
        found = dict(zip(names, known, strict=True))
        return {name: round(found.get(name, otherwise), 4) for name in advice.lasts}

    def target(turn: int, taken: Mapping[int, int]) -> Iterator[Target]:
        groups: Counter[str] = Counter()
        likeliest = [player for player, _ in Counter(taken).most_common() if player != NOBODY]
        for player in likeliest:
            groups[position[asked.agents[player]]] += taken[player]
        for group, _ in groups.most_common(1):
            agents = [names[one] for one in likeliest if position[asked.agents[one]] == group]
            yield Target(turn, group, tuple(agents[:_TARGETS_NAMED]))

    lasts, reaches = chances(outlook.lasts, float(len(turns) > 1)), chances(outlook.reaches, 1.0)
    found = outlook.options
    best = found[0].value * asked.unit if found else 0
    places = _DIGITS - math.ceil(math.log10(best)) if best > 0 else _DIGITS
    options = []
    for rank, one in enumerate(found):
        name, value = names[one.player], round(one.value * asked.unit, places)
        if rank < top or name in advice.preferred:
            cost, error = round(best, places) - value, one.error * asked.unit
            figures = value, round(cost, places), round(error, places)
            options.append(Option(name, *figures, lasts[name], reaches[name]))
    plan = [one for step in zip(turns[1:], outlook.targets, strict=True) for one in target(*step)]
    return replace(advice, options=tuple(options), plan=tuple(plan), lasts=lasts, reaches=reaches)


def _share(market: object, scouting: Scouting) -> float:
    if market is None:
        market = scouting.usual_market
    if not isinstance(market, Real | Decimal) or not 0 <= float(market) <= 1:
        raise InputError(f"market is a share from 0 to 1, not {quoted(market)}")
    return float(market) if scouting.has_adp else 0.0


def _seed(seed: object) -> int:
    if not isinstance(seed, int):
        raise InputError(f"the seed is a whole number, not {quoted(seed)}")
    return seed % 2**64
