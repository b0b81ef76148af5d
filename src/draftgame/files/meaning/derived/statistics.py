"""The presets of `--scoring`, and the headings under which sites list football's statistics."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal

from draftgame.files.meaning.table import Column
from draftgame.model.numbers import Number
from draftgame.model.written import headings

_STANDARD: dict[str, Number] = {
    "passing yards": Decimal("0.04"),
    "passing touchdowns": 4,
    "interceptions": -2,
    "rushing yards": Decimal("0.1"),
    "rushing touchdowns": 6,
    "catches": 0,
    "receiving yards": Decimal("0.1"),
    "receiving touchdowns": 6,
    "lost fumbles": -2,
    "two-point conversions": 2,
}
PRESETS = {
    "standard": _STANDARD,
    "half-ppr": _STANDARD | {"catches": Decimal("0.5")},
    "ppr": _STANDARD | {"catches": 1},
}
PRESET_NAMES = {
    "standard": "standard",
    "std": "standard",
    "nonppr": "standard",
    "halfppr": "half-ppr",
    "half": "half-ppr",
    "05ppr": "half-ppr",
    "ppr": "ppr",
    "fullppr": "ppr",
}
OFFENCE = frozenset(["QB", "RB", "WR", "TE", "FB"])
NEVER_SCORED = frozenset(["K", "DST", "P"])

_PLAYS = {
    "passing": "pass(?:ing)?|pa|p",
    "rushing": "rush(?:ing)?|run|ru|rsh",
    "receiving": "rec(?:eiving|eptions?|v)?|re|rcv",
}
_UNITS = {"yards": "y(?:ar)?ds?|y", "touchdowns": "tds?|touchdowns?"}
_ANY_PLAY = f"(?:{'|'.join(_PLAYS.values())}|sack)?"
_HEADINGS = {
    f"{play} {unit}": f"(?:{plays})(?:{units})|(?:{units})(?:{plays})"
    for play, plays in _PLAYS.items()
    for unit, units in _UNITS.items()
} | {
    "interceptions": "(?:pass(?:ing)?|pa)?(?:ints?|interceptions?)(?:thrown)?",
    "catches": "(?:receiving|rec)?(?:recs?|recpt|receptions?|catch(?:es)?)",
    "lost fumbles": f"(?:misc|fumbles|{_ANY_PLAY})(?:fl|fuml|lost|(?:fum|fumbles?|fmb)lost)"
    "|lostfumbles?",
    "fumbles": "(?:misc|fumbles)?(?:fum|fumbles?|fmb)",
    "two-point conversions": f"(?:misc|scoring|{_ANY_PLAY})(?:2|two)(?:pts?|points?|pc|pm|pp|p)"
    "(?:conv(?:ersions?)?|made)?",
}
# A bare YDS or TD belongs to the play of the nearest of these on its left.
_OPENERS = {
    "passing": "(?:pass(?:ing)?)?(?:cmp|comp|completions|ca|cmpatt|compatt)|pass(?:ing)?att",
    "rushing": "(?:rush(?:ing)?)?(?:att|atts|attempts|car|carries)|rush(?:es)?",
    "receiving": "(?:rec(?:eiving)?)?(?:recs?|receptions|tgts?|tar|targets)",
    "": "fl|fum|fumbles|fmb|sacks|fr|ff|fg|fga|ret|kr|pr",
}
_FILLERS = frozenset(["proj", "projected", "total", "stats", "stat", "season"])
_MAY_BE_SEVERAL = ("lost fumbles", "two-point conversions")


def statistic_named(name: str) -> str | None:
    """The statistic that a heading or a rule names in full.

    >>> [statistic_named(name) for name in ("Pass TD", "rushing_yds", "Rec", "Yds")]
    ['passing touchdowns', 'rushing yards', 'catches', None]
    """
    key = _key(name, "")
    found = next((stat for stat, form in _HEADINGS.items() if re.fullmatch(form, key)), None)
    return "lost fumbles" if found == "fumbles" else found


def find_statistics(columns: Sequence[Column]) -> tuple[dict[str, list[Column]], list[Column]]:
    """The columns of each statistic, and the yards or touchdowns that could be of any play."""
    site = _site(columns)
    found: dict[str, list[Column]] = defaultdict(list)
    unclear, play = [], None
    keys = [_key(column.heading, site) for column in columns]
    for place, (column, key) in enumerate(zip(columns, keys, strict=True)):
        play = _play_after(key, keys[place - 1] if place else "", play)
        named = (_key(column.label, site), key)
        stat = next((s for k in named for s, f in _HEADINGS.items() if re.fullmatch(f, k)), None)
        if not stat and (unit := _unit(key)):
            if _is_before_interceptions(keys[place:]) and play != "":
                play = "passing"
            if play is None:
                unclear.append(column)
            stat = f"{play} {unit}" if play else None
        if stat and (stat not in found or _adds_up(stat, column, found[stat], site)):
            found[stat].append(column)
    if fumbles := found.pop("fumbles", None):
        found.setdefault("lost fumbles", fumbles)
    return dict(found), unclear


def _key(heading: str, site: str) -> str:
    """A heading without filler words, the site's name, or the `.1` that marks a repeat."""
    words = headings.words(re.sub(r"(?<=[A-Za-z])[._][0-9]$", "", heading))
    return "".join(word for word in words if word not in _FILLERS and word != site)


def _site(columns: Sequence[Column]) -> str:
    """A word that ends most headings, as in `passYds_site`."""
    ends = Counter(words[-1] for c in columns if len(words := headings.words(c.heading)) > 1)
    word, count = (ends.most_common(1) or [("", 0)])[0]
    return word if count > 2 and 2 * count > len(columns) and not _unit(word) else ""


def _unit(key: str) -> str | None:
    return next((unit for unit, form in _UNITS.items() if re.fullmatch(form, key)), None)


def _play_after(key: str, before: str, play: str | None) -> str | None:
    opened = next((each for each, form in _OPENERS.items() if re.fullmatch(form, key)), play)
    is_pass_attempts = key.startswith("att") and re.fullmatch(_OPENERS["passing"], before)
    return "passing" if is_pass_attempts else opened


def _is_before_interceptions(keys: Sequence[str]) -> bool:
    """`Yds, TD, Int` are a passer's, whatever stands before them."""
    after = next((key for key in keys[:3] if not _unit(key)), "")
    return bool(re.fullmatch(_HEADINGS["interceptions"], after))


def _adds_up(stat: str, column: Column, earlier: Sequence[Column], site: str) -> bool:
    """Fumbles and conversions may be listed for each play, but a total is not added to those."""
    if stat not in _MAY_BE_SEVERAL:
        return False
    keys = [_key(each.label, site) for each in (*earlier, column)]
    return all(re.search("pass|rush|rec|sack|2p[mp]$", key) for key in keys)
