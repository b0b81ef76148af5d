"""The columns that the players of a list have between them."""

import re
from collections import Counter
from collections.abc import Sequence

from draftgame.files.findings import Notes
from draftgame.files.formats.lists.lines import Line, is_position_tag
from draftgame.files.grid import check_extent
from draftgame.model.errors import InputError, listed, quoted
from draftgame.model.names import numbered_apart
from draftgame.model.sports import code, sport_of
from draftgame.model.tables.eligibility import means_anywhere
from draftgame.model.written.position_cells import split_names
from draftgame.model.written.times import is_no_result

_GENDERS = frozenset(["m", "f", "w", "male", "female", "man", "woman"])
_NEVER_NAMES = frozenset(["GK", "DEF", "MID", "FWD"])
_CLUB = re.compile(r"[A-Z]{2,3}")
_NO_ROLE = re.compile(r"(?:un|not )?paid|yes|no|in|new|late|confirmed|guest|good|ok|bad")


def list_rows(lines: Sequence[Line | None], source: str, notes: Notes) -> list[list[str]]:
    """A header, and a row for each line. A line that is no player's gives an empty row."""
    players = [line for line in lines if line and line.name]
    _keep_numbers_of_namesakes(players)
    _keep_usual_ratings(players)
    for line in players:  # With no number beside it, NT is no time, and no nose tackle.
        line.tags = [tag for tag in line.tags if line.ratings or not is_no_result(tag)]
    if are_last_names_first(players):
        notes.warn(f"{source}: took {quoted(players[0].text)} and the like for one name each")
        for line in players:
            line.name += f", {line.tags.pop(0)}"
    _take_positions_off_names(players)
    columns = {"Name": _names(players, source, notes), **_tag_columns(players)}
    columns |= _rating_columns(players, source)
    unclear = [x.text for x in players if not x.ratings and x.tags and "Rating" in columns]
    if unclear:
        notes.warn(f"{source}: found no rating in {listed(unclear, 5)}; write one in digits")
    if absent := [line.name for line in players if line.is_absent]:
        notes.warn(f"{source} lists {listed(absent)} as out or waiting; see its column 'Playing'")
        columns["Playing"] = ["no" if line.is_absent else "yes" for line in players]
    rows = map(list, zip(*columns.values(), strict=True))
    return [list(columns), *(next(rows) if line and line.name else [] for line in lines)]


def _keep_numbers_of_namesakes(players: Sequence[Line]) -> None:
    """The 2 of `Sam 2` is no rating if it counts the Sams."""
    counts, seen = Counter(line.name for line in players), Counter[str]()
    for line in players:
        seen[line.name] += 1
        is_count = line.whole_name == f"{line.name} {seen[line.name]}"
        if is_count and counts[line.name] > 1:
            line.name, line.ratings = line.whole_name, []


def _keep_usual_ratings(players: Sequence[Line]) -> None:
    """`speed 8` is a rating if most lines have a speed. A star among numbers is an ornament."""
    labels = Counter(each.label.casefold() for line in players for each in line.ratings)
    for line in players:
        for rating in list(line.ratings):
            if rating.label and 2 * labels[rating.label.casefold()] < len(players):
                line.ratings.remove(rating)
                line.tags.append(f"{rating.label} {rating.number}")


def are_last_names_first(players: Sequence[Line]) -> bool:
    """Whether the lines are as `Example, Ada - 8`, where the word after the comma is no remark."""
    firsts = [x.tags[0] for x in players if x.tags and f"{x.name}, {x.tags[0]}" in x.text]
    are_varied = len(firsts) == len(players) and 5 * len(set(firsts)) > 4 * len(firsts)
    return are_varied and not any(is_position_tag(w) or w.lower() in _GENDERS for w in firsts)


def _take_positions_off_names(players: Sequence[Line]) -> None:
    """`Ada GK` or `GK Ada`. An initial or a surname is a position only if nearly all have one."""
    parts = split_names([line.name for line in players]) or ()
    if any(club for _, club, _ in parts):
        for line, (name, *tags) in zip(players, parts, strict=True):
            line.name, line.tags = name, [*filter(None, tags), *line.tags]
    for end in (-1, 0):
        words = {line: line.name.split() for line in players if " " in line.name}
        words = {line: each for line, each in words.items() if "." not in each[end]}  # Ben S.
        found = {line: each for line, each in words.items() if is_position_tag(each[end])}
        is_usual = 5 * len(found) >= 4 * len(players)
        is_usual &= any(len(each[end]) > 1 for each in found.values())
        for line, each in found.items():
            word = each[end]
            is_code = end and len(word) > 1 and word.isupper() and not line.name.isupper()
            if is_usual or is_code or word.upper() in _NEVER_NAMES or "/" in word:
                line.tags.append(each.pop(end))
                line.name = " ".join(each)


def _names(players: Sequence[Line], source: str, notes: Notes) -> list[str]:
    """Two places of a numbered list are two people, even under one name."""
    names = [line.name for line in players]
    if all(line.marker == "number" for line in players):
        if repeated := [name for name, count in Counter(names).items() if count > 1]:
            notes.warn(f"{source} lists {listed(repeated)} more than once; each line is a player")
        return list(numbered_apart(names))
    return names


def _tag_columns(players: Sequence[Line]) -> dict[str, list[str]]:
    tags = [tag for line in players for tag in line.tags]
    known = {tag for tag in set(tags) if is_position_tag(tag)}
    paired = {tag for line in players if len(line.tags) > 1 for tag in line.tags}
    genders = {tag for tag in tags if tag.casefold() in _GENDERS}
    letters = {tag.casefold() for tag in known | genders if len(tag) == 1}
    # M and F are also a midfielder and a forward, and a lone (C) is a captain.
    are_forwards = {tag.casefold() for tag in genders} == {"f"} and bool(known - genders)
    if are_forwards or not letters <= _GENDERS:
        genders = set()
    known -= genders
    if {tag.casefold() for tag in known} == {"c"}:
        known = set()
    if sport := sport_of(known):  # Among football players, SF is a club.
        known -= {tag for tag in known if _CLUB.fullmatch(tag) and not code(tag, sport)} & paired
    known |= {tag for tag in set(tags) if means_anywhere(tag)} if known else set()
    clubs = {tag for tag in set(tags) - known if _CLUB.fullmatch(tag)} if known else set()
    remarks = set(tags) - known - genders - clubs
    if _are_roles(remarks, players):
        known, remarks = known | remarks, set()
    kinds = {"Position": known, "Team": clubs, "Gender": genders, "Note": remarks}
    return {
        heading: [", ".join(tag for tag in line.tags if tag in kind) for line in players]
        for heading, kind in kinds.items()
        if kind
    }


def _are_roles(remarks: set[str], players: Sequence[Line]) -> bool:
    """Whether the words beside the ratings are positions of a game that is not known here."""
    words = [tag.casefold() for line in players for tag in line.tags if tag in remarks]
    is_one_each = all(len(line.tags) == 1 for line in players if line.tags)
    is_usual = 5 * sum(bool(line.tags and line.ratings) for line in players) >= 4 * len(players)
    do_recur = 1 < len(set(words)) < len(words)
    return is_one_each and is_usual and do_recur and not any(map(_NO_ROLE.fullmatch, words))


def _rating_columns(players: Sequence[Line], source: str) -> dict[str, list[str]]:
    rated = [line for line in players if line.ratings]
    if not rated:
        return {}
    count = Counter(len(line.ratings) for line in rated).most_common(1)[0][0]
    usual = next(line for line in rated if len(line.ratings) == count)
    labels = [rating.label.casefold() for rating in usual.ratings]
    for line in rated:
        if count > 1 and sorted(each.label.casefold() for each in line.ratings) == sorted(labels):
            line.ratings.sort(key=lambda rating: labels.index(rating.label.casefold()))
        elif count > 1 or len(line.ratings) > 1:
            raise InputError(
                f"{source}: {quoted(line.text)} does not have the same numbers as "
                f"{quoted(usual.text)}; give each player one rating, or none"
            )
    if len(scales := {line.ratings[0].scale: line for line in rated if line.ratings[0].scale}) > 1:
        raise InputError(
            f"{source}: {listed((line.text for line in scales.values()), 2)} are on different "
            "scales; rate everyone out of the same number"
        )
    check_extent(source, cells=count * len(players))
    titles = [rating.label or f"t{place}" for place, rating in enumerate(usual.ratings, 1)]
    return {
        title: [line.ratings[place].number if line.ratings else "" for line in players]
        for place, title in enumerate(numbered_apart(titles) if count > 1 else ["Rating"])
    }
