"""The words that headings are made of, folded. `headings` has the rules that use them."""

import re


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


# Each in order of preference.
NAMES = _words("""
    name playername player fullname playerfullname displayname agent athlete names players
    shortname longname webname nickname cardname card hero champion character pokemon swimmer
    person candidate worker employee student item nom joueur spieler nombre jugador nome giocatore
    jogador naam speler namn navn runner rider driver golfer participant attendee member
    username gamertag ign handle summoner alias
""")
POSITIONS = _words("""
    position pos positions playerposition playerpositions fantpos fantasyposition fantasypositions
    eligiblepositions eligibility elig primaryposition defaultposition role roles elementtype
    rosterposition posrank positionrank lane task poste posicion posizione ruolo posicao positie
    primaryrole mainrole preferredrole
""")
TEAMS = _words("""
    team tm teamabbrev teamabbr teamname club clubname squad proteam nflteam franchise school
    equipe equipo verein mannschaft squadra form variant nation country nationality
""")
FIRST_NAMES = _words("firstname first givenname forename fname namefirst prenom vorname")
LAST_NAMES = _words("""
    lastname last secondname surname familyname lname namelast nachname apellido cognome nom
""")
POINTS = frozenset(_words("""
    points point pts fpts fpt fp fps fantpt fantpts fanpts ppr proj projected projection
    projections fantasypoints totalpoints projpts projpoints projectedpoints dkpt fdpt xp xpts
    fantasytotal fantasyscore punkte puntos punti pontos punten
"""))  # fmt: skip
PER_GAME = frozenset(_words("fppg ppg avgpointspergame pointspergame fpg"))
RATES = frozenset(_words("g gm game avg average per week wk 90"))
NOT_POINTS = frozenset(_words("""
    against allowed agn two three 2 3 extra bonus event floor ceiling sd std stdev dev high low
    min max diff dollar own ownership yds yards td tds minutes rec att vor vorp vols vbd par paa
    above replacement baseline dropoff lower upper variance var risk uncertainty error delta pct
    lo hi percent percentile share z zscore cost price opp opponent
"""))  # fmt: skip
WORTH = frozenset(_words("""
    score value rating ovr overall avg average total tot war vor vorp skill strength efficiency
    worth elo mmr winrate time result results level ability stars dupr ntrp utr
"""))  # fmt: skip
RANKS = frozenset(_words("""
    rank ranks ranking rk rnk adp ecr tier tiers classement rang platz seed
"""))  # fmt: skip
LABEL_WORDS = frozenset(_words("""
    id ids uid uuid playerid salary salaries sal wage wages age bye jersey dob born birth
    birthyear phone zip generation unnamed shirt bib tel telephone telefon telefono whatsapp
    postcode zipcode postal timestamp dorsal maillot trikot trikotnummer ruckennummer rugnummer
    drafted
"""))  # fmt: skip
LABELS = frozenset(_words("""
    no nr num number index idx row season year yr place date alter edad numero nummer sno srno
    slno serial kit uniform lane room gender sex week round pick starttime completiontime gametime
    teetime kickoff submitted submittedat createdat updatedat lastmodifiedtime team tm club pos
    position finish seasonyear gradyear classof locker ext shoesize kitsize ph mob
    postcode backnumber
"""))  # fmt: skip
CONTACTS = frozenset(_words("mobile cell contact handy account member ticket licence license pin"))
PAST = frozenset(_words("last prev previous prior ly"))
PROJECTED = frozenset(_words("proj projected projection projections"))
ATTENDANCE = frozenset(_words("""
    coming playing active attending attend attendance available availability present here in rsvp
    paid confirmed going absent out injured captain relay
"""))  # fmt: skip
STATISTICS = frozenset(_words("""
    att attempts cmp comp yds yards td tds int ints rec receptions tgt targets car carries fl fum
    fumbles fg fga fgm ft fta ftm xpt sack sacks goals assists g a gp gs games minutes min mp mpg
    toi wins losses w l draws ab h r hr rbi sb bb so ip sv saves era whip obp slg ops shots hits
    cards sheets conceded tackles kills deaths matches appearances
"""))  # fmt: skip
STATISTIC_CODES = frozenset(_words("to tos 3p 3pm 3pa 3ptm ppp shp gwg"))
BOX_SCORE = frozenset(_words("""
    reb rebs trb treb oreb dreb rebounds ast asts assists stl steals blk tov rpg apg spg bpg pim sog
"""))  # fmt: skip
NEVER_POINTS = frozenset(_words("""
    cost price height weight games gp played minutes owned ownership own rostered selected version
    code sd stdev stddev dev variance risk uncertainty error against allowed agn conceded worst
    diff delta dropoff years lo hi lower upper
"""))  # fmt: skip
FANTASY = frozenset(_words("""
    fpts fpt fp fps fantpt fantpts fanpts fantasy fan ppr fppg fpg dkpt fdpt fantasypoints
"""))  # fmt: skip
TIMES = frozenset(_words("""
    time times sec secs seconds zeit temps tiempo mile marathon dash hurdles freestyle backstroke
    breaststroke butterfly medley
"""))  # fmt: skip
STROKES = frozenset(_words("free back breast fly im"))
DISTANCE = re.compile(
    r"(?<![\w.$])(?:[0-9]+0 ?(?:m|y|yd|free|back|breast|fly|im|fr|bk|br|fl)|[0-9]+ ?km|5k|10k)\b"
)
OTHERS_NAMES = frozenset(_words("""
    team club school parent guardian emergency contact coach file league event nation country
    nationality opponent position slot owner manager partner friend set id
"""))  # fmt: skip
DOUBTFUL = frozenset(_words("""
    total sum overall average avg mean cost price value height weight games gp played minutes
    owned ownership rostered percent pct count version year code years grade class group
    division cap
"""))  # fmt: skip
TEXT = frozenset(_words("""
    note notes comment comments status injury news opponent opp url link email description address
"""))  # fmt: skip
DETAILS = {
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
