"""What the positions of the common sports are called, and which of them a wider one covers."""

import re
from collections.abc import Iterable
from functools import lru_cache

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
        DL defensiveline defensivelineman
        DE defensiveend
        DT defensivetackle
        NT nosetackle
        EDGE EDR
        LB linebacker
        OLB
        ILB
        MLB
        DB defensiveback
        CB cornerback
        S SAF safety
        FS
        SS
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
        IF INF infield infielder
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
# What people and a few sites write for positions. Too loose to tell a sport by, or to name a slot.
_INFORMAL = {
    "football": _aliases("""
        DT IDL DI
        EDGE ED
        LB WLB SLB LOLB ROLB LILB RILB
        CB LCB RCB NB
    """),
    "soccer": _aliases("""
        GK goal goals ingoal net
        CB centreback centerback centrehalf
        LB leftback
        RB rightback
        DEF fullback wingback
        CDM DM defensivemidfield defensivemidfielder
        CM centralmidfield centralmidfielder centremid centermid
        CAM AM attackingmidfield attackingmidfielder
        LW leftwing leftwinger
        RW rightwing rightwinger
        FWD ATT attack offense offence upfront winger centreforward centerforward
        DEF/MID/FWD outfield notgk nogk notingoal anybutgk anywherebutgk anywherebutgoal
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
    "DL": "DE DT NT EDGE",
    "IDP": "DL DE DT NT EDGE LB OLB ILB MLB DB CB S FS SS",
    "WRRB_FLEX": "RB WR",
    "REC_FLEX": "WR TE",
}
_COVERS_IN = {
    "football": {"DB": "CB S FS SS", "S": "FS SS", "LB": "OLB ILB MLB", "DT": "NT", "DE": "EDGE"},
    "hockey": {"F": "C LW RW W", "SKATER": "C LW RW W F D"},
    "soccer": {
        "DEF": "CB LB RB LWB RWB",
        "MID": "CDM CM CAM LM RM",
        "FWD": "ST CF LF RF LW RW ATT ATTACK",
    },
}
# Wider positions that a file may list beside the narrower ones which they include.
_INCLUSIVE = {"baseball": ("OF", "P"), "football": ("DL", "LB", "DB", "S")}
_FLEX_NAMES = _aliases("FLEX FLX WRT\nSUPERFLEX SFLEX SFLX QWRT\nUTIL UT utility\nANY")
# Sites' names for slots. In a cell, or in another sport, they mean something else.
_SLOT_NAMES = {
    "football": _aliases("""
        FLEX RWT WRTFLEX
        SUPERFLEX SF WRTQ OP QBFLEX offensiveplayer
        REC_FLEX WRTE WRTEFLEX receiverflex
        WRRB_FLEX RBWRFLEX WRRB RBWR
        IDP IDPFLEX DP DFLEX defensiveplayer
    """)
}
_INITIALS = {"Q": "QB", "W": "WR", "R": "RB", "T": "TE"}
# Sites disagree on positions within one of these groups, and hardly ever across two.
_UNITS = {
    "football": ("QB RB WR TE FB", _COVERS["IDP"], "K P", "DST"),
    "baseball": ("P SP RP",),
    "hockey": ("G",),
    "soccer": ("GK",),
}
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


def informal(word: str, sport: str | None) -> list[str]:
    """The codes that a word stands for, if it is no usual name of a position in this sport.

    >>> informal("Centre Back", "soccer"), informal("S12", "football"), informal("QB", "football")
    (['CB'], ['S'], [])
    """
    if re.fullmatch("[A-Z][0-9]{1,3}", word) and code(word[0], sport):
        return [word[0]]  # A position and a rank.
    meant = _INFORMAL.get(sport or "", {}).get(fold(word))
    return meant.split("/") if meant and not code(word, sport) else []


def covered(word: str, sport: str | None) -> list[str]:
    """The codes of the narrower positions that a wider one, such as `OF` or `FLEX`, accepts."""
    name = slot_name(word, sport) or code(word, sport) or word.upper()
    return (_COVERS | _COVERS_IN.get(sport or "", {})).get(name, "").split()


def barred_from_utility(sport: str | None) -> tuple[str, ...]:
    """Pitchers and goalies do not play in a `UTIL` slot."""
    return ("G",) if sport == "hockey" else ("P", "SP", "RP")


def slot_name(word: str, sport: str | None) -> str | None:
    """As `flex_name`, with the names that one sport's sites use.

    >>> slot_name("Rec Flex", "football"), slot_name("SF", "basketball")
    ('REC_FLEX', None)
    """
    return flex_name(word) or _SLOT_NAMES.get(sport or "", {}).get(fold(word))


def spelt_out(word: str, sport: str | None) -> list[str]:
    """The positions of a football slot that is written in initials, such as `W/R`."""
    letters = [letter.strip() for letter in word.upper().split("/")]
    is_initials = sport == "football" and len(letters) > 1 and set(letters) <= _INITIALS.keys()
    return [_INITIALS[letter] for letter in letters] if is_initials else []


def inclusive(sport: str | None) -> tuple[str, ...]:
    """The wider positions whose slots also take the narrower ones when a file lists both."""
    return _INCLUSIVE.get(sport or "", ())


@lru_cache(maxsize=4096)
def is_defence(positions: tuple[str, ...]) -> bool:
    """Whether these are the positions of a football club's defence."""
    return any(code(position, "football") == "DST" for position in positions)


@lru_cache(maxsize=4096)
def same_position(ones: tuple[str, ...], others: tuple[str, ...]) -> bool | None:
    """Whether two listings share a position, or `None` if either says nothing.

    >>> same_position(("DE",), ("DL",)), same_position(("PK",), ("K",)), same_position(("QB",), ())
    (True, True, None)
    """
    sport = sport_of(ones + others)
    first, second = _codes(ones, sport), _codes(others, sport)
    if not first or not second:
        return None
    wide = [
        {*codes, *(c for each in codes for c in covered(each, sport))} for codes in (first, second)
    ]
    return bool(wide[0] & second or wide[1] & first)


def same_unit(ones: tuple[str, ...], others: tuple[str, ...]) -> bool:
    """Whether two sites might list one player in these two ways, as they do `RB` and `WR`."""
    sport = sport_of(ones + others)
    units = [unit.split() for unit in _UNITS.get(sport or "", ())]
    first, second = (
        {tuple(each in unit for unit in units) for each in _codes(listing, sport)}
        for listing in (ones, others)
    )
    return bool(first & second)


def _codes(positions: Iterable[str], sport: str | None) -> set[str]:
    return {code(each, sport) or each.upper() for each in positions if not flex_name(each)}
