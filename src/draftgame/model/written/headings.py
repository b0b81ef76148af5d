"""What a column's heading says about it. No site is known by name."""

import re
from enum import IntEnum
from functools import lru_cache

from draftgame.model.names import fold
from draftgame.model.written import vocabulary as known


class Worth(IntEnum):
    """How surely a heading means an agent's points."""

    NO = 0
    PERHAPS = 1
    PER_GAME = 2
    POINTS = 3


@lru_cache(maxsize=4096)
def words(heading: str) -> tuple[str, ...]:
    """The words of a heading, however they are joined.

    >>> words("AvgPointsPerGame"), words("pts_yahoo"), words("FPTS/G")
    (('avg', 'points', 'per', 'game'), ('pts', 'yahoo'), ('fpts', 'g'))
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[0-9])(?=[A-Za-z])", " ", heading[:200])
    return tuple(map(fold, re.findall(r"[^\W_]+", spaced)))


@lru_cache(maxsize=4096)
def _key(heading: str) -> str:
    """A heading without case, punctuation, a closing remark, or the record that it is nested in."""
    return fold(re.sub(r"^(?:player|athlete|stats)\.|(?<=\w) ?\(.*\)$", "", heading[:200]))


def _rank(heading: str, usual: tuple[str, ...]) -> int | None:
    return usual.index(_key(heading)) if _key(heading) in usual else None


def name_rank(heading: str) -> int | None:
    """A name column's place in the order of preference, or `None` for another heading."""
    return _rank(heading, known.NAMES)


def asks_for_name(heading: str) -> bool:
    """Whether a longer heading, such as a form's question, is about the agent's own name."""
    found = set(words(heading))
    is_about_name = not found.isdisjoint(("name", "nickname", "username", "call", "who"))
    return is_about_name and found.isdisjoint(known.OTHERS_NAMES)


def position_rank(heading: str) -> int | None:
    rank = _rank(heading, known.POSITIONS)
    is_kind_of = words(heading)[-1:] in (("pos",), ("position",), ("positions",))
    is_question = "?" in heading and not {"position", "positions"}.isdisjoint(words(heading))
    is_pick = not {"draft", "adp"}.isdisjoint(words(heading))
    return (
        len(known.POSITIONS)
        if rank is None and (is_kind_of or is_question) and not is_pick
        else rank
    )


def is_eligibility(heading: str) -> bool:
    """Whether a column may list more positions than a player's main one."""
    return _key(heading).startswith(("rosterpos", "elig", "positionelig", "fantasypositions"))


def team_rank(heading: str) -> int | None:
    rank = _rank(heading, known.TEAMS)
    return len(known.TEAMS) if rank is None and words(heading)[:1] == ("team",) else rank


def is_form(heading: str) -> bool:
    """Whether a column that tells namesakes apart holds something other than a club."""
    return _key(heading) in ("form", "variant")


def detail_of(heading: str) -> str | None:
    """What a column says of a player: `adp`, `adp_sd`, `sd`, `bye`, `injury` or `status`.

    >>> [detail_of(heading) for heading in ("Avg. Pick", "ADP StDev", "byeWeek", "ECR vs. ADP")]
    ['adp', 'adp_sd', 'bye', None]
    """
    return next(
        (kind for kind, form in known.DETAILS.items() if form.fullmatch(_key(heading))), None
    )


def is_first_name(heading: str) -> bool:
    return _key(heading) in known.FIRST_NAMES


def is_last_name(heading: str) -> bool:
    return _key(heading) in known.LAST_NAMES


def worth(heading: str) -> Worth:
    """How surely a column holds points.

    >>> [worth(heading).name for heading in ("Proj. Pts", "FPTS/G", "Rating", "Pts Allowed")]
    ['POINTS', 'PER_GAME', 'PERHAPS', 'NO']
    """
    found, key = set(words(heading)), _key(heading)
    is_standard = found & known.NOT_POINTS == {"std"} and "pts" in found  # A scoring system.
    if is_label(heading) or "$" in heading:
        return Worth.NO
    if found & known.NOT_POINTS and not is_standard:
        return Worth.NO
    if _projects_a_statistic(found):
        return Worth.NO
    if key in known.PER_GAME or found & known.PER_GAME:
        return Worth.PER_GAME
    if key in known.POINTS or found & known.POINTS:
        return Worth.PER_GAME if found & known.RATES else Worth.POINTS
    return Worth.PERHAPS if key in known.WORTH or is_rating(heading) else Worth.NO


def _projects_a_statistic(found: set[str]) -> bool:
    """`Proj` alone means points, and `Proj Goals` does not."""
    said = found & (known.POINTS | known.PER_GAME | known.FANTASY)
    counted = found & (known.STATISTICS | known.BOX_SCORE) - known.RATES
    return bool(said and counted) and said <= known.PROJECTED


def is_rating(heading: str) -> bool:
    """Whether a heading is that of an organiser's rating, or a form's question for one.

    >>> [is_rating(text) for text in ("Skill level", "How good are you (1-10)?", "Pass Rating")]
    [True, True, False]
    """
    found = set(words(heading))
    kinds = {"rating", "skill", "level", "ability", "stars"}
    if "?" in heading or found & {"your", "yourself"}:
        return bool(found & (kinds | {"good", "rate", "skilled", "strong"}))
    rest = {word for word in found - kinds if not word.isdigit()}
    return bool(found & kinds) and rest <= {"player", "overall", "self", "to", "out", "of"}


def is_fantasy_points(heading: str) -> bool:
    return worth(heading) >= Worth.PER_GAME and not known.FANTASY.isdisjoint(words(heading))


def is_derived(heading: str, source: str) -> bool:
    """Whether a heading is another with words added that do not themselves mean points."""
    found, bare = set(words(heading)), set(words(source))
    added = found - bare
    is_rival = added & (
        known.POINTS | known.FANTASY | {"std", "standard", "half", "total", "custom"}
    )
    return bare < found and not is_rival and not any(word[0].isdigit() for word in added)


def is_past(heading: str, other: str) -> bool:
    """Whether a heading is of an earlier season: it says so, or has a year beside a projection."""
    found = words(heading)
    is_dated = any(re.fullmatch("20[0-9]{2}", word) for word in found)
    is_outdated = is_dated and known.PROJECTED.isdisjoint(found)
    return not known.PAST.isdisjoint(found) or (
        is_outdated and not known.PROJECTED.isdisjoint(words(other))
    )


def is_summary(heading: str) -> bool:
    """Whether a column may sum up the others. An average or a time is just one more."""
    return not (is_average(heading) or is_time(heading) or is_result(heading))


def is_total(heading: str) -> bool:
    return _key(heading) in ("total", "tot", "sum", "score", "totalscore")


def is_result(heading: str) -> bool:
    return _key(heading) in ("result", "results", "mark", "performance")


def is_statistic(heading: str) -> bool:
    """Whether a heading counts something that happens in a game."""
    found = {word.rstrip("0123456789") for word in words(heading)}
    is_count = bool(found & (known.STATISTICS | known.BOX_SCORE))
    return not worth(heading) and (is_count or _key(heading) in known.STATISTIC_CODES)


def is_never_points(heading: str) -> bool:
    """Whether a column is a price, a size, a spread or the like, which nobody drafts for."""
    return "$" in heading or not known.NEVER_POINTS.isdisjoint(words(heading))


def is_time(heading: str) -> bool:
    """Whether a heading is that of a race.

    >>> [is_time(heading) for heading in ("Best time", "110m H", "50 Free", "Back", "Pace")]
    [True, True, True, False, False]
    """
    is_worded = not known.TIMES.isdisjoint(words(heading)) or heading.endswith((" (s)", " [s]"))
    is_race = is_worded or known.DISTANCE.search(heading[:200].lower())
    return bool(is_race) and worth(heading) < Worth.PER_GAME and not is_label(heading)


def is_event(heading: str) -> bool:
    """Whether a column says what each result is a result at."""
    kinds = {"event", "stroke", "discipline", "distance", "course", "apparatus", "race", "task"}
    return not kinds.isdisjoint(words(heading)) and not is_label(heading) and not worth(heading)


def is_stroke(heading: str) -> bool:
    return _key(heading) in known.STROKES


def is_cost(heading: str) -> bool:
    return _key(heading) in ("cost", "costs", "handicap", "hcp", "strokes", "era", "whip", "errors")


def is_contact(heading: str) -> bool:
    """Whether a heading may be that of a telephone or an account, though it may also be a skill."""
    return not known.CONTACTS.isdisjoint(words(heading))


def is_attendance(heading: str) -> bool:
    """Whether ones and zeros under this heading are a yes and a no."""
    return heading.endswith("?") or not known.ATTENDANCE.isdisjoint(words(heading))


def is_plain_points(heading: str) -> bool:
    """Whether a heading could as well be the points of a box score."""
    return _key(heading) in ("pts", "points", "ppg")


def is_average(heading: str) -> bool:
    return _key(heading) in ("avg", "average")


def is_box_score(heading: str) -> bool:
    return heading == "+/-" or _key(heading) in known.BOX_SCORE


def is_rank(heading: str) -> bool:
    is_place = _key(heading) in ("place", "finish", "pick") or detail_of(heading) == "adp"
    is_ranked = not known.RANKS.isdisjoint(words(heading)) and not _is_seed_time(heading)
    return heading == "#" or is_place or is_ranked


def may_be_task(heading: str) -> bool:
    """Whether a word for a rank is also one for a job, as in `Pick, Pack, Finish`."""
    return _key(heading) in ("finish", "pick")


def _is_seed_time(heading: str) -> bool:
    return _key(heading) in ("seedtime", "seedmark")


def is_id(heading: str) -> bool:
    return _key(heading) in ("id", "playerid", "uid", "playeradditional")


def is_label(heading: str) -> bool:
    """Whether numbers under this heading describe an agent, as an id, rank, salary or age does."""
    found = words(heading)
    is_number = heading.endswith("#") or found[-1:] in (("number",), ("no",), ("nr",), ("num",))
    is_worded = not known.LABEL_WORDS.isdisjoint(found)
    return is_number or is_worded or is_rank(heading) or _key(heading) in known.LABELS


def is_doubtful_task(heading: str) -> bool:
    """Whether numbers under this heading are often something other than a task."""
    has_sign = any(sign in heading for sign in "#%$?")
    return has_sign or not (known.DOUBTFUL | known.POINTS | known.PER_GAME).isdisjoint(
        words(heading)
    )


def is_text(heading: str) -> bool:
    """Whether a column with this heading is for text, even where it is empty."""
    ranks = (name_rank(heading), position_rank(heading), _rank(heading, known.TEAMS))
    return ranks != (None, None, None) or not known.TEXT.isdisjoint(words(heading))


def is_known(heading: str) -> bool:
    """Whether a cell is surely a heading, and not an agent's data."""
    key = _key(heading)
    return any(
        key in usual
        for usual in (known.NAMES, known.POSITIONS, known.TEAMS, known.POINTS, known.LAST_NAMES)
    )
