"""What a column's heading says about it. This is vocabulary only: no site is known by name."""

import re
from enum import IntEnum
from functools import lru_cache

from draftgame.model.names import fold


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


# Each in order of preference.
_NAMES = _words("""
    name playername player fullname playerfullname displayname agent athlete names players
    shortname longname webname nickname cardname card hero champion character pokemon swimmer
    person candidate worker employee student item nom joueur spieler nombre jugador nome giocatore
    jogador naam speler namn navn
""")
_POSITIONS = _words("""
    position pos positions playerposition playerpositions fantpos fantasyposition fantasypositions
    eligiblepositions eligibility elig primaryposition defaultposition role roles elementtype
    rosterposition posrank positionrank lane task poste posicion posizione ruolo posicao positie
""")
_TEAMS = _words("""
    team tm teamabbrev teamabbr teamname club clubname squad proteam nflteam franchise school
    equipe equipo verein mannschaft squadra form variant nation country nationality
""")
_FIRST_NAMES = _words("firstname first givenname forename fname namefirst prenom vorname")
_LAST_NAMES = _words("""
    lastname last secondname surname familyname lname namelast nachname apellido cognome nom
""")
_POINTS = frozenset(_words("""
    points point pts fpts fpt fp fps fantpt fantpts fanpts ppr proj projected projection
    projections fantasypoints totalpoints projpts projpoints projectedpoints dkpt fdpt xp xpts
    punkte puntos punti pontos punten
"""))  # fmt: skip
_PER_GAME = frozenset(_words("fppg ppg avgpointspergame pointspergame fpg"))
_RATES = frozenset(_words("g gm game avg average per week wk 90"))
_NOT_POINTS = frozenset(_words("""
    against allowed agn two three 2 3 extra bonus event floor ceiling sd std stdev dev high low
    min max diff dollar own ownership yds yards td tds minutes rec att
"""))  # fmt: skip
_WORTH = frozenset(_words("""
    score value rating ovr overall avg average total tot war vor vorp skill strength efficiency
    worth elo mmr winrate time result results
"""))  # fmt: skip
_RANKS = frozenset(_words("""
    rank ranks ranking rk rnk adp ecr tier tiers classement rang platz seed
"""))  # fmt: skip
_LABEL_WORDS = _RANKS | frozenset(_words("""
    id ids uid uuid playerid salary salaries sal wage wages age bye jersey dob born birth
    birthyear phone zip generation unnamed
"""))  # fmt: skip
_LABELS = frozenset(_words("no nr num number index idx row season year yr place date alter edad"))
_DOUBTFUL = frozenset(_words("""
    total sum overall average avg mean cost price value height weight games gp played minutes
    owned ownership rostered percent pct count version year code
"""))  # fmt: skip
_TEXT = frozenset(_words("""
    note notes comment comments status injury news opponent opp url link email description
"""))  # fmt: skip
_DETAILS = {
    "adp_sd": re.compile(r"adp(?:sd|std|stdev|stddev|dev|spread|sigma)|(?:sd|std|stdev|stddev)adp"),
    "adp": re.compile(
        r"(?:overall|ovr|consensus|avg|half|halfppr|ppr|std|espn|yahoo|sleeper|20[0-9]{2})?adp"
        r"(?:overall|ovr|avg|half|halfppr|ppr|espn|yahoo|sleeper|20[0-9]{2})?"
        r"|(?:avg|average)(?:pick|draftpos|draftposition|draftpick)"
    ),
    "sd": re.compile(r"sd|stdev|stddev|standarddeviation"),
    "bye": re.compile(r"bye(?:week|wk)?"),
    "injury": re.compile(r"(?:is)?inj(?:ury|uries|ured)?(?:status|indicator|designation|report)?"),
    "status": re.compile(r"(?:player|game|roster|lineup|health)?status|availability|health"),
}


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


def _rank(heading: str, known: tuple[str, ...]) -> int | None:
    return known.index(_key(heading)) if _key(heading) in known else None


def name_rank(heading: str) -> int | None:
    """A name column's place in the order of preference, or `None` for another heading."""
    return _rank(heading, _NAMES)


def position_rank(heading: str) -> int | None:
    rank = _rank(heading, _POSITIONS)
    is_kind_of = words(heading)[-1:] in (("pos",), ("position",), ("positions",))
    return len(_POSITIONS) if rank is None and is_kind_of else rank


def team_rank(heading: str) -> int | None:
    rank = _rank(heading, _TEAMS)
    return len(_TEAMS) if rank is None and words(heading)[:1] == ("team",) else rank


def is_form(heading: str) -> bool:
    """Whether a column that tells namesakes apart holds something other than a club."""
    return _key(heading) in ("form", "variant")


def detail_of(heading: str) -> str | None:
    """What a column says of a player: `adp`, `adp_sd`, `sd`, `bye`, `injury` or `status`.

    >>> [detail_of(heading) for heading in ("Avg. Pick", "ADP StDev", "byeWeek", "ECR vs. ADP")]
    ['adp', 'adp_sd', 'bye', None]
    """
    return next((kind for kind, form in _DETAILS.items() if form.fullmatch(_key(heading))), None)


def is_first_name(heading: str) -> bool:
    return _key(heading) in _FIRST_NAMES


def is_last_name(heading: str) -> bool:
    return _key(heading) in _LAST_NAMES


def worth(heading: str) -> Worth:
    """How surely a column holds points.

    >>> [worth(heading).name for heading in ("Proj. Pts", "FPTS/G", "Rating", "Pts Allowed")]
    ['POINTS', 'PER_GAME', 'PERHAPS', 'NO']
    """
    found, key = set(words(heading)), _key(heading)
    is_standard = found & _NOT_POINTS == {"std"} and "pts" in found  # A scoring system.
    if is_label(heading) or "$" in heading:
        return Worth.NO
    if found & _NOT_POINTS and not is_standard:
        return Worth.NO
    if key in _PER_GAME or found & _PER_GAME:
        return Worth.PER_GAME
    if key in _POINTS or found & _POINTS:
        return Worth.PER_GAME if found & _RATES else Worth.POINTS
    return Worth.PERHAPS if key in _WORTH else Worth.NO


def is_plain_points(heading: str) -> bool:
    """Whether a heading could as well be the points of a box score."""
    return _key(heading) in ("pts", "points", "ppg")


def is_average(heading: str) -> bool:
    return _key(heading) in ("avg", "average")


def is_box_score(heading: str) -> bool:
    return _key(heading) in ("reb", "trb", "rebounds", "ast", "assists", "rpg", "apg", "pim", "sog")


def is_rank(heading: str) -> bool:
    return heading == "#" or not _RANKS.isdisjoint(words(heading))


def is_id(heading: str) -> bool:
    return _key(heading) in ("id", "playerid", "uid", "playeradditional")


def is_label(heading: str) -> bool:
    """Whether numbers under this heading describe an agent, as an id, rank, salary or age does."""
    found = set(words(heading))
    is_team = _key(heading) in ("team", "tm", "club", "pos", "position")
    return heading == "#" or _key(heading) in _LABELS or is_team or bool(found & _LABEL_WORDS)


def is_doubtful_task(heading: str) -> bool:
    """Whether numbers under this heading are often something other than a task."""
    has_sign = any(sign in heading for sign in "#%$?")
    return has_sign or worth(heading) >= Worth.PER_GAME or not _DOUBTFUL.isdisjoint(words(heading))


def is_text(heading: str) -> bool:
    """Whether a column with this heading is for text, even where it is empty."""
    ranks = (name_rank(heading), position_rank(heading), _rank(heading, _TEAMS))
    return ranks != (None, None, None) or not _TEXT.isdisjoint(words(heading))


def is_known(heading: str) -> bool:
    """Whether a cell is surely a heading, and not an agent's data."""
    key = _key(heading)
    return any(key in known for known in (_NAMES, _POSITIONS, _TEAMS, _POINTS, _LAST_NAMES))
