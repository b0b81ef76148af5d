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
    jogador naam speler namn navn runner rider driver golfer participant attendee member
    username gamertag ign handle summoner alias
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
    min max diff dollar own ownership yds yards td tds minutes rec att vor vorp vols vbd par paa
    above replacement baseline dropoff lower upper variance var risk uncertainty error delta pct
    lo hi percent percentile share z zscore cost price opp opponent
"""))  # fmt: skip
_WORTH = frozenset(_words("""
    score value rating ovr overall avg average total tot war vor vorp skill strength efficiency
    worth elo mmr winrate time result results level ability stars dupr ntrp utr
"""))  # fmt: skip
_RANKS = frozenset(_words("""
    rank ranks ranking rk rnk adp ecr tier tiers classement rang platz seed
"""))  # fmt: skip
_LABEL_WORDS = _RANKS | frozenset(_words("""
    id ids uid uuid playerid salary salaries sal wage wages age bye jersey dob born birth
    birthyear phone zip generation unnamed shirt bib tel telephone telefon telefono whatsapp
    postcode zipcode postal timestamp dorsal maillot trikot trikotnummer ruckennummer rugnummer
    drafted
"""))  # fmt: skip
_LABELS = frozenset(_words("""
    no nr num number index idx row season year yr place date alter edad numero nummer sno srno
    slno serial kit uniform lane room gender sex week round pick starttime completiontime gametime
    teetime kickoff submitted submittedat createdat updatedat lastmodifiedtime team tm club pos
    position finish seasonyear gradyear classof
"""))  # fmt: skip
_ATTENDANCE = frozenset(_words("""
    coming playing active attending attend attendance available availability present here in rsvp
    paid confirmed going absent out injured captain relay
"""))  # fmt: skip
_STATISTICS = frozenset(_words("""
    att attempts cmp comp yds yards td tds int ints rec receptions tgt targets car carries fl fum
    fumbles fg fga fgm ft fta ftm xpt sack sacks goals assists g a gp gs games minutes min mp mpg
    toi wins losses w l draws ab h r hr rbi sb bb so ip sv saves era whip obp slg ops shots hits
    cards sheets conceded tackles kills deaths matches appearances
"""))  # fmt: skip
_BOX_SCORE = frozenset(_words("""
    reb rebs trb treb oreb dreb rebounds ast asts assists stl steals blk tov rpg apg spg bpg pim sog
"""))  # fmt: skip
_NEVER_POINTS = frozenset(_words("""
    cost price height weight games gp played minutes owned ownership own rostered selected version
    code sd stdev stddev dev variance risk uncertainty error against allowed agn conceded worst
    diff delta dropoff years lo hi lower upper
"""))  # fmt: skip
_FANTASY = frozenset(_words("""
    fpts fpt fp fps fantpt fantpts fanpts fantasy fan ppr fppg fpg dkpt fdpt fantasypoints
"""))  # fmt: skip
_TIMES = frozenset(_words("""
    time times sec secs seconds zeit temps tiempo mile marathon dash hurdles freestyle backstroke
    breaststroke butterfly medley
"""))  # fmt: skip
_STROKES = frozenset(_words("free back breast fly im"))
_DISTANCE = re.compile(
    r"(?<![\w.$])(?:[0-9]+0 ?(?:m|y|yd|free|back|breast|fly|im)|[0-9]+ ?km|5k|10k)\b"
)
_OTHERS_NAMES = frozenset(_words("""
    team club school parent guardian emergency contact coach file league event nation country
    nationality opponent position slot owner manager partner friend set id
"""))  # fmt: skip
_DOUBTFUL = frozenset(_words("""
    total sum overall average avg mean cost price value height weight games gp played minutes
    owned ownership rostered percent pct count version year code years grade class group
    division
"""))  # fmt: skip
_TEXT = frozenset(_words("""
    note notes comment comments status injury news opponent opp url link email description address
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
    "status": re.compile(
        r"(?:player|game|roster|lineup|health)?status|availability|health|notes?|news"
    ),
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


def asks_for_name(heading: str) -> bool:
    """Whether a longer heading, such as a form's question, is about the agent's own name."""
    found = set(words(heading))
    is_about_name = not found.isdisjoint(("name", "nickname", "username", "call", "who"))
    return is_about_name and found.isdisjoint(_OTHERS_NAMES)


def position_rank(heading: str) -> int | None:
    rank = _rank(heading, _POSITIONS)
    is_kind_of = words(heading)[-1:] in (("pos",), ("position",), ("positions",))
    is_question = "?" in heading and not {"position", "positions"}.isdisjoint(words(heading))
    is_pick = not {"draft", "adp"}.isdisjoint(words(heading))
    return len(_POSITIONS) if rank is None and (is_kind_of or is_question) and not is_pick else rank


def is_eligibility(heading: str) -> bool:
    """Whether a column may list more positions than a player's main one."""
    return _key(heading).startswith(("rosterpos", "elig", "positionelig", "fantasypositions"))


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
    return Worth.PERHAPS if key in _WORTH or is_rating(heading) else Worth.NO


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
    return worth(heading) >= Worth.PER_GAME and not _FANTASY.isdisjoint(words(heading))


def is_derived(heading: str, source: str) -> bool:
    """Whether a heading is another with words added that do not themselves mean points."""
    found, bare = set(words(heading)), set(words(source))
    added = found - bare
    is_rival = added & (_POINTS | _FANTASY | {"std", "standard", "half", "total", "custom"})
    return bare < found and not is_rival and not any(word[0].isdigit() for word in added)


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
    return not worth(heading) and bool(found & (_STATISTICS | _BOX_SCORE))


def is_never_points(heading: str) -> bool:
    """Whether a column is a price, a size, a spread or the like, which nobody drafts for."""
    return "$" in heading or not _NEVER_POINTS.isdisjoint(words(heading))


def is_time(heading: str) -> bool:
    """Whether a heading is that of a race.

    >>> [is_time(heading) for heading in ("Best time", "110m H", "50 Free", "Back", "Pace")]
    [True, True, True, False, False]
    """
    is_race = not _TIMES.isdisjoint(words(heading)) or _DISTANCE.search(heading[:200].lower())
    return bool(is_race) and worth(heading) < Worth.PER_GAME and not is_label(heading)


def is_event(heading: str) -> bool:
    """Whether a column says what each result is a result at."""
    kinds = {"event", "stroke", "discipline", "distance", "course", "apparatus", "race", "task"}
    return not kinds.isdisjoint(words(heading)) and not is_label(heading) and not worth(heading)


def is_stroke(heading: str) -> bool:
    return _key(heading) in _STROKES


def is_cost(heading: str) -> bool:
    return _key(heading) in ("cost", "costs", "handicap", "hcp", "strokes", "era", "whip", "errors")


def is_contact(heading: str) -> bool:
    """Whether a heading may be that of a telephone or an account, though it may also be a skill."""
    return not {
        "mobile",
        "cell",
        "contact",
        "handy",
        "account",
        "member",
        "ticket",
        "licence",
        "license",
    }.isdisjoint(words(heading))


def is_attendance(heading: str) -> bool:
    """Whether ones and zeros under this heading are a yes and a no."""
    return heading.endswith("?") or not _ATTENDANCE.isdisjoint(words(heading))


def is_plain_points(heading: str) -> bool:
    """Whether a heading could as well be the points of a box score."""
    return _key(heading) in ("pts", "points", "ppg")


def is_average(heading: str) -> bool:
    return _key(heading) in ("avg", "average")


def is_box_score(heading: str) -> bool:
    return heading == "+/-" or _key(heading) in _BOX_SCORE


def is_rank(heading: str) -> bool:
    is_place = _key(heading) in ("place", "finish", "pick") or detail_of(heading) == "adp"
    return heading == "#" or is_place or not _RANKS.isdisjoint(words(heading))


def is_id(heading: str) -> bool:
    return _key(heading) in ("id", "playerid", "uid", "playeradditional")


def is_label(heading: str) -> bool:
    """Whether numbers under this heading describe an agent, as an id, rank, salary or age does."""
    found = words(heading)
    is_number = heading.endswith("#") or found[-1:] in (("number",), ("no",), ("nr",), ("num",))
    is_pick = detail_of(heading) == "adp"
    return is_number or is_pick or _key(heading) in _LABELS or not _LABEL_WORDS.isdisjoint(found)


def is_doubtful_task(heading: str) -> bool:
    """Whether numbers under this heading are often something other than a task."""
    has_sign = any(sign in heading for sign in "#%$?")
    return has_sign or not (_DOUBTFUL | _POINTS | _PER_GAME).isdisjoint(words(heading))


def is_text(heading: str) -> bool:
    """Whether a column with this heading is for text, even where it is empty."""
    ranks = (name_rank(heading), position_rank(heading), _rank(heading, _TEAMS))
    return ranks != (None, None, None) or not _TEXT.isdisjoint(words(heading))


def is_known(heading: str) -> bool:
    """Whether a cell is surely a heading, and not an agent's data."""
    key = _key(heading)
    return any(key in known for known in (_NAMES, _POSITIONS, _TEAMS, _POINTS, _LAST_NAMES))
