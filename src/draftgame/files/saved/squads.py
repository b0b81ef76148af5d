"""A squad that is kept from week to week: its players, wishes and teams. See teams-board.md."""

import json
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from draftgame.files.saved.fields import field, find, items, read_document
from draftgame.files.saved.store import SQUAD_FORMAT, SavedFile
from draftgame.model.details import Details
from draftgame.model.errors import InputError, quoted
from draftgame.model.limits import MAX_SPLIT_PLAYERS, MAX_SPLIT_TEAMS
from draftgame.model.numbers import Cell, exact, spell
from draftgame.model.pool import Pool, with_details

VERSION = 1
Groups = Sequence[Sequence[str]]


@dataclass(frozen=True, kw_only=True)
class Player:
    """`groups` has such facts as an age group, by heading. Teams count from 1."""

    name: str
    rating: Cell
    position: str
    groups: Mapping[str, str]
    here: bool
    team: int | None = None
    pinned: bool = False


@dataclass(frozen=True, kw_only=True)
class SavedSquad:
    """`day` is when the teams were made, and `last` has the names in the game before's teams."""

    title: str
    day: str = ""
    teams: int = 2
    balance: str = "total"
    together: Groups = ()
    apart: Groups = ()
    spread: Sequence[str] = ()
    last: Groups = ()
    players: Sequence[Player]

    @cached_property
    def pool(self) -> Pool:
        """Every player, here or not, with one rating each. `gk` is spelt as an earlier `GK`."""
        spellings: dict[str, str] = {}

        def details(player: Player) -> Details:
            key = unicodedata.normalize("NFKC", player.position).casefold().strip(" .")
            positions = (spellings.setdefault(key, player.position.strip()),) if key else ()
            return Details(positions=positions, columns=player.groups)

        return Pool(
            [[player.rating] for player in self.players],
            names=[player.name for player in self.players],
            tasks=["Rating"],
            details=list(map(details, self.players)),
        )

    @property
    def here(self) -> list[int]:
        """The rows of those who play."""
        return [row for row, player in enumerate(self.players) if player.here]


def as_roster(saved: SavedSquad) -> tuple[Pool, tuple[str, ...]]:
    """The players as a table would give them, and a warning of what that leaves out."""
    details = [
        each._replace(columns={**each.columns, "Here": "yes" if player.here else "no"})
        for each, player in zip(saved.pool.details, saved.players, strict=True)
    ]
    has_wishes = saved.together or saved.apart or saved.spread or saved.balance != "total"
    has_more = has_wishes or saved.teams != 2 or any(player.pinned for player in saved.players)
    warning = (
        "only the players are read from a saved squad; its number of teams, wishes and pins "
        "count here only as flags, such as --teams and --together"
    )
    return with_details(saved.pool, details), (warning,) if has_more else ()


class SquadFile(SavedFile[SavedSquad]):
    """The file of a squad."""

    FORMAT = SQUAD_FORMAT

    @staticmethod
    def serialize(saved: SavedSquad) -> str:
        document = document_of(saved)
        players = ",\n".join(f"  {json.dumps(player)}" for player in document.pop("players"))
        lines = "".join(f' "{key}": {json.dumps(value)},\n' for key, value in document.items())
        return f'{{\n{lines} "players": [\n{players}\n ]\n}}\n'

    @staticmethod
    def parse(content: bytes, source: str) -> SavedSquad:
        return read_document(content, source, SQUAD_FORMAT, VERSION, "squad", read_squad)


def document_of(saved: SavedSquad) -> dict[str, Any]:
    """The squad as JSON. Ratings are text, so that no reader rounds them."""
    document = {"format": SQUAD_FORMAT, "version": VERSION, **asdict(saved)}
    for player in document["players"]:
        player["rating"] = None if player["rating"] is None else spell(player["rating"])
    return document


def read_squad(document: dict[str, Any]) -> SavedSquad:
    teams, balance = field(document, "teams", int), field(document, "balance", str)
    if not 2 <= teams <= MAX_SPLIT_TEAMS:
        raise InputError(f"'teams' should be from 2 to {MAX_SPLIT_TEAMS}")
    if balance not in ("total", "average"):
        raise InputError("'balance' should be total or average")
    players = [_player(player, teams) for player in items(document, "players", dict)]
    check_players(players)
    together, apart = _groups(document, "together"), _groups(document, "apart")
    rows = {player.name: row for row, player in enumerate(players)}
    for group in (*together, *apart):
        if len({find(name, rows) for name in group}) < 2:
            raise InputError("a wish should name two players or more")
    return SavedSquad(
        title=field(document, "title", str),
        day=field(document, "day", str),
        teams=teams,
        balance=balance,
        together=together,
        apart=apart,
        spread=items(document, "spread", str),
        last=_groups(document, "last"),
        players=players,
    )


def check_players(players: Sequence[Player]) -> None:
    if len(players) > MAX_SPLIT_PLAYERS:
        raise InputError(
            f"a squad has at most {MAX_SPLIT_PLAYERS:,} players, not {len(players):,}; "
            "shorten the list"
        )
    for name, count in Counter(player.name for player in players).items():
        if count > 1:
            raise InputError(f"two players are called {quoted(name)}; add an initial to one")


def _player(player: dict[str, Any], teams: int) -> Player:
    name, groups = field(player, "name", str), field(player, "groups", dict)
    if not name.strip():
        raise InputError("a player has no name")
    team = None if player.get("team") is None else field(player, "team", int)
    if team is not None and not 1 <= team <= teams:
        raise InputError(f"the team of {quoted(name)} should be from 1 to {teams}")
    return Player(
        name=name,
        rating=None if player.get("rating") is None else exact(field(player, "rating", str)),
        position=field(player, "position", str),
        groups={heading: field(groups, heading, str) for heading in groups},
        here=field(player, "here", bool),
        team=team,
        pinned=field(player, "pinned", bool),
    )


def _groups(document: dict[str, Any], key: str) -> Groups:
    return [items({key: group}, key, str) for group in items(document, key, list)]
