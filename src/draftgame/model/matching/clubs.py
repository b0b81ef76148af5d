"""The clubs of the North American leagues, under the names that sites give them."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from draftgame.model.names import fold

# For each club: its codes, the usual one first; its places; its nicknames.
_LEAGUES = {
    "NFL": """
        ARI ARZ: Arizona: Cardinals; ATL: Atlanta: Falcons; BAL BLT: Baltimore: Ravens
        BUF: Buffalo: Bills; CAR: Carolina: Panthers; CHI: Chicago: Bears
        CIN: Cincinnati: Bengals; CLE CLV: Cleveland: Browns; DAL: Dallas: Cowboys
        DEN: Denver: Broncos; DET: Detroit: Lions; GB GBP GNB: Green Bay: Packers
        HOU HST: Houston: Texans; IND: Indianapolis: Colts; JAX JAC: Jacksonville: Jaguars, Jags
        KC KCC KAN: Kansas City: Chiefs; LV LVR OAK: Las Vegas, Oakland: Raiders
        LAC SD SDG: Los Angeles, LA, San Diego: Chargers; LAR LA STL: Los Angeles, St. Louis: Rams
        MIA: Miami: Dolphins; MIN: Minnesota: Vikings; NE NEP NWE: New England: Patriots, Pats
        NO NOS NOR: New Orleans: Saints; NYG: New York, NY: Giants; NYJ: New York, NY: Jets
        PHI: Philadelphia: Eagles; PIT: Pittsburgh: Steelers; SEA: Seattle: Seahawks
        SF SFO: San Francisco: 49ers, Niners; TB TBB TAM: Tampa Bay, Tampa: Buccaneers, Bucs
        TEN: Tennessee: Titans
        WAS WSH WFT: Washington: Commanders, Football Team, Team, Redskins
    """,
    "NBA": """
        ATL: Atlanta: Hawks; BOS: Boston: Celtics; BKN BRK BRO: Brooklyn: Nets
        CHA CHO: Charlotte: Hornets; CHI: Chicago: Bulls; CLE: Cleveland: Cavaliers
        DAL: Dallas: Mavericks; DEN: Denver: Nuggets; DET: Detroit: Pistons
        GSW GS: Golden State: Warriors; HOU: Houston: Rockets; IND: Indiana: Pacers
        LAC: Los Angeles, LA: Clippers; LAL: Los Angeles, LA: Lakers; MEM: Memphis: Grizzlies
        MIA: Miami: Heat; MIL: Milwaukee: Bucks; MIN: Minnesota: Timberwolves
        NOP NO NOR: New Orleans: Pelicans; NYK NY: New York: Knicks; OKC: Oklahoma City: Thunder
        ORL: Orlando: Magic; PHI: Philadelphia: 76ers; PHX PHO: Phoenix: Suns
        POR: Portland: Trail Blazers; SAC: Sacramento: Kings; SAS SA: San Antonio: Spurs
        TOR: Toronto: Raptors; UTA UTAH UTH: Utah: Jazz; WAS WSH: Washington: Wizards
    """,
    "MLB": """
        ARI AZ: Arizona: Diamondbacks; ATH OAK: Oakland: Athletics; ATL: Atlanta: Braves
        BAL: Baltimore: Orioles; BOS: Boston: Red Sox; CHC CHN: Chicago: Cubs
        CWS CHW: Chicago: White Sox; CIN: Cincinnati: Reds; CLE: Cleveland: Guardians
        COL: Colorado: Rockies; DET: Detroit: Tigers; HOU: Houston: Astros
        KC KCR: Kansas City: Royals; LAA ANA: Los Angeles, LA: Angels
        LAD: Los Angeles, LA: Dodgers; MIA FLA: Miami: Marlins; MIL: Milwaukee: Brewers
        MIN: Minnesota: Twins; NYM: New York, NY: Mets; NYY: New York, NY: Yankees
        PHI: Philadelphia: Phillies; PIT: Pittsburgh: Pirates; SD SDP: San Diego: Padres
        SEA: Seattle: Mariners; SF SFG: San Francisco: Giants; STL: St. Louis: Cardinals
        TB TBR: Tampa Bay: Rays; TEX: Texas: Rangers; TOR: Toronto: Blue Jays
        WSH WAS WSN: Washington: Nationals
    """,
    "NHL": """
        ANA ANH: Anaheim: Ducks; BOS: Boston: Bruins; BUF: Buffalo: Sabres; CGY: Calgary: Flames
        CAR: Carolina: Hurricanes; CHI: Chicago: Blackhawks; COL: Colorado: Avalanche
        CBJ CLB CLS: Columbus: Blue Jackets; DAL: Dallas: Stars; DET: Detroit: Red Wings
        EDM: Edmonton: Oilers; FLA: Florida: Panthers; LAK LA: Los Angeles: Kings
        MIN: Minnesota: Wild; MTL MON: Montreal: Canadiens; NSH NAS: Nashville: Predators
        NJD NJ: New Jersey: Devils; NYI: New York, NY: Islanders; NYR: New York, NY: Rangers
        OTT: Ottawa: Senators; PHI: Philadelphia: Flyers; PIT: Pittsburgh: Penguins
        SJS SJ: San Jose: Sharks; SEA: Seattle: Kraken; STL: St. Louis: Blues
        TBL TB: Tampa Bay: Lightning; TOR: Toronto: Maple Leafs; UTA UTAH: Utah: Mammoth
        VAN: Vancouver: Canucks; VGK VEG: Vegas: Golden Knights; WSH WAS: Washington: Capitals
        WPG WIN: Winnipeg: Jets
    """,
}
_NO_CLUB = frozenset(["", "fa", "ufa", "freeagent", "freeagents", "na", "none", "null", "dst"])
_DEFENCE_WORDS = re.compile(
    r"\b(?:d ?/? ?st|def|(?:team )?defen[cs]e|special teams|st$|d$)\b", re.IGNORECASE
)

Club = tuple[str, str]  # A league and a code.


@cache
def _spellings() -> tuple[dict[str, set[Club]], set[str]]:
    """The clubs that each folded text may mean, and which of those texts are codes."""
    meant, every_code = defaultdict(set), set[str]()
    for league, table in _LEAGUES.items():
        for entry in re.split(r"[;\n]", table.strip()):
            codes, places, nicknames = (part.strip() for part in entry.split(":"))
            firsts, lasts = codes.split() + places.split(","), nicknames.split(",")
            for text in [*firsts, *lasts, *(first + last for first in firsts for last in lasts)]:
                meant[fold(text)].add((league, codes.split()[0]))
            every_code.update(codes.casefold().split())
    return dict(meant), every_code


def is_code(word: str) -> bool:
    """Whether a word is short for a club, or for having none."""
    return word.casefold() in _spellings()[1] or word.casefold() == "fa"


def is_club(text: str) -> bool:
    """Whether a text names a club that is known here, or says that there is none."""
    return fold(text) in _spellings()[0] or fold(text) in _NO_CLUB


@lru_cache(maxsize=4096)
def same_club(one: str, other: str) -> bool | None:
    """Whether two texts can mean one club, or `None` if either names none.

    >>> same_club("JAC", "Jacksonville Jaguars"), same_club("NYJ", "NYG"), same_club("FA", "KC")
    (True, False, None)
    """
    one, other = fold(one), fold(other)
    if one in _NO_CLUB or other in _NO_CLUB:
        return None
    meant = _spellings()[0]
    return one == other or not meant.get(one, set()).isdisjoint(meant.get(other, ()))


def says_defence(name: str) -> bool:
    return _DEFENCE_WORDS.search(name) is not None


def defences(name: str, club: str = "") -> set[str]:
    """The codes of the football clubs whose defence may go by this name.

    >>> defences("NY Jets Defense"), defences("Los Angeles", "LAC"), defences("Ada Example", "KC")
    ({'NYJ'}, {'LAC'}, set())
    """
    bare = fold(_DEFENCE_WORDS.sub("", name))
    named, stated = _football(bare), _football(fold(club))
    return (named & stated or named) if bare else stated


def _football(folded: str) -> set[str]:
    return {code for league, code in _spellings()[0].get(folded, ()) if league == "NFL"}
