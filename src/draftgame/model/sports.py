"""What the positions of the common sports are called, and which of them a wider one covers."""

from collections.abc import Iterable

from draftgame.model.names import fold


def _aliases(text: str) -> dict[str, str]:
    """From lines that hold a position's code and then its other names, each name's code."""
    lines = map(str.split, text.strip().splitlines())
    return {fold(name): names[0] for names in lines for name in names}


_SPORTS = {
    "football": _aliases("""
        QB quarterback
        RB HB runningback halfback
        WR widereceiver receiver
        TE tightend
        K PK kicker placekicker
        DST DEF D defense defence teamdefense defensespecialteams
        FB fullback
        P punter
        DL
        DE
        DT
        LB linebacker
        DB
        CB cornerback
        S safety
    """),
    "basketball": _aliases("""
        PG pointguard
        SG shootingguard
        SF smallforward
        PF powerforward
        C center centre
        G guard
        F forward
    """),
    "baseball": _aliases("""
        C catcher
        1B firstbase firstbaseman
        2B secondbase secondbaseman
        3B thirdbase thirdbaseman
        SS shortstop
        OF outfield outfielder
        LF leftfield leftfielder
        CF centerfield centerfielder
        RF rightfield rightfielder
        DH designatedhitter
        P pitcher
        SP startingpitcher
        RP reliefpitcher reliever
    """),
    "soccer": _aliases("""
        GK GKP G goalkeeper keeper goalie
        DEF DF D defender defence defense
        MID MF M midfielder midfield
        FWD FW F forward attacker
        ST striker
    """)
    | _aliases("\n".join(["CB", "LB", "RB", "LWB", "RWB", "CDM", "CM", "CAM", "LM", "RM"]))
    | _aliases("\n".join(["LW", "RW", "CF", "LF", "RF"])),
    "hockey": _aliases("""
        C center centre
        LW leftwing
        RW rightwing
        W wing winger
        F forward
        D defense defence defenseman defenceman
        G goalie goaltender
    """),
}
_COVERS = {
    "FLEX": "RB WR TE",
    "SUPERFLEX": "QB RB WR TE",
    "G": "PG SG",
    "F": "SF PF",
    "OF": "LF CF RF",
    "P": "SP RP",
    "CI": "1B 3B",
    "MI": "2B SS",
    "IF": "1B 2B 3B SS",
    "W": "LW RW",
    "DL": "DE DT",
    "IDP": "DL DE DT LB DB CB S",
}
_COVERS_IN = {
    "football": {"DB": "CB S"},
    "hockey": {"F": "C LW RW W"},
    "soccer": {"DEF": "CB LB RB LWB RWB", "MID": "CDM CM CAM LM RM", "FWD": "ST CF LF RF LW RW"},
}
_FLEX_NAMES = _aliases("FLEX FLX WRT\nSUPERFLEX SFLEX SFLX QWRT\nUTIL UT utility\nANY")
_EVERY_NAME = frozenset().union(*_SPORTS.values())


def is_position(word: str) -> bool:
    """Whether a word names a position in some sport."""
    return fold(word) in _EVERY_NAME


def flex_name(word: str) -> str | None:
    """The usual name of a slot that is no position of its own, such as `FLEX` for `W/R/T`."""
    return _FLEX_NAMES.get(fold(word))


def sport_of(words: Iterable[str]) -> str | None:
    """The sport that most of these words are positions of, if there is one.

    >>> sport_of(["QB", "RB", "DEF"]), sport_of(["GK", "DEF"]), sport_of(["Attack", "Speed"])
    ('football', 'soccer', None)
    """
    folded = {fold(word) for word in words if not flex_name(word)}
    best = max(_SPORTS, key=lambda sport: len(folded & _SPORTS[sport].keys()))
    known = folded & _SPORTS[best].keys()
    # A word such as "defence" is common outside sport, so it takes more to count than a code.
    is_plain = any(word == _SPORTS[best][word].casefold() for word in known)
    return best if 2 * len(known) + is_plain > len(folded) else None


def code(word: str, sport: str | None) -> str | None:
    """A position's usual code, or `None` if the sport has no such position.

    >>> code("DEF", "football"), code("Defender", "soccer"), code("QB", "soccer")
    ('DST', 'DEF', None)
    """
    return _SPORTS[sport].get(fold(word)) if sport else None


def covered(word: str, sport: str | None) -> list[str]:
    """The codes of the narrower positions that a wider one, such as `OF` or `FLEX`, accepts."""
    name = flex_name(word) or code(word, sport) or word.upper()
    return (_COVERS | _COVERS_IN.get(sport or "", {})).get(name, "").split()


def barred_from_utility(sport: str | None) -> tuple[str, ...]:
    """Pitchers and goalies do not play in a `UTIL` slot."""
    return ("G",) if sport == "hockey" else ("P", "SP", "RP")
