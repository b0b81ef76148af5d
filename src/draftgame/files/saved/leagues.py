"""A saved league: one versioned JSON file that holds its pool. See docs/saved-drafts.md."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, reduce
from typing import Any, NamedTuple

from draftgame.files.saved.fields import field, find, items, optional, read_document
from draftgame.files.saved.history import History
from draftgame.files.saved.pools import read_pool, write_document
from draftgame.files.saved.store import LEAGUE_FORMAT, SavedFile
from draftgame.model.errors import InputError
from draftgame.model.league.league import League, check_seat
from draftgame.model.league.rules import Keeper, Unlisted
from draftgame.model.pool import Pool, name_index

VERSION = 1

# An agent's name as the pool writes it, or somebody who is not in the pool.
Taken = str | Unlisted


class Feed(NamedTuple):
    """The Sleeper draft that is followed, and its picks when last seen. Any others are by hand."""

    id: str
    picks: tuple[Taken, ...] = ()


class Wishes(NamedTuple):
    """Who is advised and how: keywords of `advise`. With no `seat`, it is the seat to move."""

    seat: int | None = None
    avoid: tuple[str, ...] = ()
    prefer: tuple[str, ...] = ()
    market: float | None = None
    seed: int = 0

    def marking(self, name: str, mark: str | None) -> "Wishes":
        """With an agent on the list `avoid` or `prefer` alone, or else on neither."""
        lists = {
            key: tuple(other for other in getattr(self, key) if other != name)
            + (name,) * (key == mark)
            for key in ("avoid", "prefer")
        }
        return self._replace(avoid=lists["avoid"], prefer=lists["prefer"])


@dataclass(frozen=True)
class SavedLeague(History[Taken]):
    """A live league. A side is a seat less one, and a turn is one that no keeper uses up.

    >>> saved = SavedLeague.of(League({"X": [9], "Y": [7], "Z": [4]}, teams=3, taken=["X", "Y"]))
    >>> saved.corrected(0, "Y").played, saved.inserting(0, "Z").played, saved.removing(0).played
    (('Y', 'X'), ('Z', 'X', 'Y'), ('Y',))
    """

    league: League
    names: tuple[str, ...]
    undone: tuple[Taken, ...] = ()
    engine_sides: frozenset[int] = frozenset()
    wishes: Wishes = Wishes()  # noqa: RUF009 - a tuple cannot change
    feed: Feed | None = None

    @classmethod
    def of(cls, league: League) -> "SavedLeague":
        return cls(league, tuple(map(usual_name, range(1, league.seats + 1))))

    @property
    def pool(self) -> Pool:
        return self.league.pool

    @property
    def played(self) -> tuple[Taken, ...]:
        return self.league.taken

    @property
    def side(self) -> int | None:
        return self.league.to_move and self.league.to_move - 1

    @cached_property
    def turns(self) -> list[int]:
        """The overall number of each turn, from 1."""
        kept = {keeper.turn for keeper in self.league.keepers}
        return [turn for turn in range(1, len(self.league.order) + 1) if turn not in kept]

    def side_at(self, turn: int) -> int:
        return self.league.order[self.turns[turn] - 1] - 1

    def same_game(self, other: "SavedLeague") -> bool:
        pools = [(saved.pool, saved.pool.details, saved.league.seats) for saved in (self, other)]
        return pools[0] == pools[1]

    def advanced(self, league: League) -> "SavedLeague":
        """Moves on to another position of the same pool."""
        return self._leading_to(replace(self, league=league))

    def seated(self, seat: int | None, *, mock: bool) -> "SavedLeague":
        """With this seat as the user's. In a `mock` draft, the room model plays the others."""
        if seat is not None:
            check_seat(self.league, seat)
        elif mock:
            raise InputError("a mock draft needs your seat; choose one")
        if mock and self.feed:
            raise InputError("a mock draft cannot follow Sleeper; choose one or the other")
        others = frozenset(side for side in range(self.league.seats) if mock and side + 1 != seat)
        return replace(self, engine_sides=others, wishes=self.wishes._replace(seat=seat))

    def corrected(self, turn: int, step: Taken) -> "SavedLeague":
        """With another pick at an earlier turn. If he went at another turn, the two swap."""
        picks = self._picks_around(turn)
        if isinstance(step, str) and step in picks:
            picks[picks.index(step)] = picks[turn]
        picks[turn] = step
        return self.at(0).replaying(picks)

    def inserting(self, turn: int, step: Taken) -> "SavedLeague":
        """With a pick that was missed, before an earlier turn. The later ones move along."""
        picks = self._picks_around(turn)
        return self.at(turn).after(step).replaying(picks[turn:])

    def removing(self, turn: int) -> "SavedLeague":
        """Without a pick that never happened. The later ones move up."""
        picks = self._picks_around(turn)
        return self.at(turn).replaying(picks[turn + 1 :])

    def _picks_around(self, turn: int) -> list[Taken]:
        if not 0 <= turn < len(self.played):
            raise InputError("that pick has not been made; choose an earlier one")
        return list(self.played)

    def _playing(self, step: Taken) -> "SavedLeague":
        return replace(self, league=self.league.pick(step))

    def _showing(self, turn: int) -> "SavedLeague":
        league, played = self.league, len(self.played)
        for _ in range(turn, played):
            league = league.undo()
        return replace(self, league=reduce(League.pick, self.steps[played:turn], league))


def usual_name(seat: int) -> str:
    return f"Team {seat}"


def serialize(saved: SavedLeague) -> str:
    """The text of a saved league's file."""
    league, feed = saved.league, saved.feed

    def written(agent: object) -> dict[str, object]:
        return {"unlisted": agent.text} if isinstance(agent, Unlisted) else {"agent": agent}

    fields = {
        "format": LEAGUE_FORMAT,
        "version": VERSION,
        "teams": [
            {"name": name, "engine": side in saved.engine_sides}
            for side, name in enumerate(saved.names)
        ],
        "order": league.order,
        "keepers": [
            {"seat": keeper.seat, **written(keeper.agent), "turn": keeper.turn}
            for keeper in league.keepers
        ],
        "limits": league.limits,
        "excluded": league.excluded,
        "played": list(map(written, saved.played)),
        "undone": list(map(written, saved.undone)),
        **saved.wishes._asdict(),
        "sleeper": feed and {"id": feed.id, "picks": list(map(written, feed.picks))},
    }
    return write_document(fields, saved.pool, saved.pool.rows)


def parse(content: bytes, source: str) -> SavedLeague:
    """The league in a file's bytes. `source` names the file in messages."""
    return read_document(content, source, LEAGUE_FORMAT, VERSION, "league", _from_document)


def _from_document(document: dict[str, Any]) -> SavedLeague:
    pool = read_pool(document)

    def row(name: str) -> int:
        return find(name, name_index(pool).as_written)

    def agent(item: dict[str, Any]) -> Taken:
        if "unlisted" in item:
            return Unlisted(field(item, "unlisted", str))
        return pool.names[row(field(item, "agent", str))]

    def names(key: str) -> tuple[str, ...]:
        return tuple(pool.names[row(name)] for name in items(document, key, str))

    teams, played = items(document, "teams", dict), items(document, "played", dict)
    limits, feed = field(document, "limits", dict), optional(document, "sleeper", dict)
    league = League(
        pool,
        len(teams),
        order=items(document, "order", int),
        keepers=[
            Keeper(field(item, "seat", int), agent(item), turn=optional(item, "turn", int))
            for item in items(document, "keepers", dict)
        ],
        limits={position: field(limits, position, int) for position in limits},
        exclude=map(row, names("excluded")),
        taken=list(map(agent, played + items(document, "undone", dict))),
    )
    seat, market = optional(document, "seat", int), document.get("market")
    if market is not None and not (type(market) in (int, Decimal) and 0 <= market <= 1):
        raise InputError("'market' should be a number from 0 to 1")
    return SavedLeague(
        league,
        names=tuple(field(team, "name", str) for team in teams),
        engine_sides=frozenset(n for n, team in enumerate(teams) if field(team, "engine", bool)),
        wishes=Wishes(
            seat=None if seat is None else check_seat(league, seat),
            avoid=names("avoid"),
            prefer=names("prefer"),
            market=None if market is None else float(market),
            seed=field(document, "seed", int),
        ),
        feed=None
        if feed is None
        else Feed(field(feed, "id", str), tuple(map(agent, items(feed, "picks", dict)))),
    ).at(len(played))


class LeagueFile(SavedFile[SavedLeague]):
    FORMAT = LEAGUE_FORMAT
    serialize = staticmethod(serialize)
    parse = staticmethod(parse)
