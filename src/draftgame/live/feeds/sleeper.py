"""What Sleeper's replies say of a draft. This contacts nobody; see `polling`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from draftgame.live.feeds.following import identified, replayed
from draftgame.model import sports
from draftgame.model.errors import InputError, quoted
from draftgame.model.league.league import League
from draftgame.model.league.order import MAX_PICKS, MAX_TEAMS, round_of, whole
from draftgame.model.league.rules import Keeper, parse_limits
from draftgame.model.matching.spelling import Mention
from draftgame.model.pool import Pool

# Sleeper's kinds of slot in the usual order, with our names where they differ.
_SLOT_ORDER = """
    qb rb wr te flex wrrb_flex rec_flex super_flex k def dl lb db idp_flex pg sg sf pf c g f util bn
"""
_SLOT_NAMES = {"super_flex": "SUPERFLEX", "idp_flex": "IDP", "def": "DST"}


class FeedError(InputError):
    """A feed gave no usable reply. `wait` is how many seconds it asked to be left alone."""

    def __init__(self, message: str, wait: float = 0) -> None:
        super().__init__(message)
        self.wait = wait


class SleeperPick(NamedTuple):
    turn: int
    who: Mention
    is_keeper: bool


@dataclass(frozen=True, kw_only=True)
class SleeperDraft:
    """A draft at one moment. `order` has every turn's seat, after the trades.

    `slots` is the lineup as `--slots` takes it. The `unsure_turns` may have been traded, but the
    replies do not yet say between which seats. It `lacks_trades` if picks that were made changed
    hands though no trade is listed.
    """

    id: str
    name: str
    status: str
    teams: int
    rounds: int
    slots: str
    seat_names: Mapping[int, str]
    limits: Mapping[str, int]
    order: tuple[int, ...]
    picks: tuple[SleeperPick, ...]
    unsure_turns: frozenset[int]
    lacks_trades: bool

    def league(
        self,
        pool: Pool,
        limits: Mapping[str, int] | str | None = None,
        exclude: Iterable[str | int] = (),
    ) -> League:
        """This draft on a pool. A pick that is listed ahead of its turn counts as a keeper."""
        agents = identified(pool, [pick.who for pick in self.picks])
        keepers, taken = [], []
        for number, (pick, agent) in enumerate(zip(self.picks, agents, strict=True), 1):
            if pick.is_keeper or pick.turn != number:
                keepers.append(Keeper(self.order[pick.turn - 1], agent, turn=pick.turn))
            else:
                taken.append(agent)
        return replayed(
            League(pool, self.teams, order=self.order, keepers=keepers),
            taken,
            self._limits_in(pool) | parse_limits(pool, limits),
            [pool.names[pool.index(agent)] for agent in exclude],
        )

    @property
    def doubt(self) -> str:
        """A warning about the order, or nothing."""
        if self.lacks_trades:
            return (
                "some picks changed hands but Sleeper lists no trades, so a pick to come may "
                "belong to another seat than is shown"
            )
        if not self.unsure_turns:
            return ""
        return (
            "Sleeper lists traded picks but has not said which seat each team has, so pick "
            f"{min(self.unsure_turns)} and others may belong to another seat; that settles as the "
            "teams pick"
        )

    def _limits_in(self, pool: Pool) -> dict[str, int]:
        known = {position for details in pool.details for position in details.positions}
        sport = sports.sport_of(known)
        codes = {sports.code(name, sport): most for name, most in self.limits.items()}
        return {position: codes[position] for position in known if position in codes}


def sleeper_draft(draft: Any, picks: Any, trades: Any) -> SleeperDraft:
    """Reads the three replies about a draft."""
    try:
        check_kind(draft)
        return _read(draft, picks, trades or ())
    except FeedError:
        raise
    except InputError as error:
        raise FeedError(f"this Sleeper draft cannot be followed: {error}") from None
    except (AttributeError, LookupError, OverflowError, TypeError, ValueError):
        raise FeedError("Sleeper's reply is not a draft as we know it; try again") from None


def check_kind(draft: Any) -> None:
    kind = draft.get("type") if isinstance(draft, dict) else None
    if kind == "auction":
        raise FeedError("this Sleeper draft is an auction; only drafts by turns can be followed")
    if isinstance(kind, str) and kind not in ("snake", "linear"):
        raise FeedError(
            f"this Sleeper draft is of the type {quoted(kind)}; only snake and linear are known"
        )


def _read(draft: Any, picks: Any, trades: Any) -> SleeperDraft:
    settings, about = draft["settings"], draft.get("metadata") or {}
    teams = whole(settings["teams"], "the number of teams", 2, MAX_TEAMS)
    rounds = whole(settings["rounds"], "the number of rounds", 1, MAX_PICKS)
    made = {whole(pick["pick_no"], "a pick's number", 1, teams * rounds): pick for pick in picks}
    moves = {
        (int(trade["round"]), int(trade["roster_id"])): int(trade["owner_id"])
        for trade in trades
        if str(trade.get("season")) in (str(draft.get("season")), "None")
        and int(trade["owner_id"]) != int(trade["roster_id"])
    }
    first_owners = _first_owners(draft, teams, rounds)
    seat_of = _seats_of_rosters(draft, made, moves, first_owners, teams)
    order, unsure = _order(first_owners, made, moves, seat_of, teams)
    enforced = settings if settings.get("enforce_position_limits") else {}
    names = {seat: about.get(f"slot_name_{seat}") for seat in range(1, teams + 1)}
    return SleeperDraft(
        id=str(draft.get("draft_id") or ""),
        name=str(about.get("name") or ""),
        status=str(draft.get("status") or ""),
        teams=teams,
        rounds=rounds,
        slots=_slots(_counts(settings, "slots_")),
        seat_names={seat: str(name) for seat, name in names.items() if name},
        limits=_counts(enforced, "position_limit_"),
        order=tuple(order),
        picks=tuple(
            SleeperPick(turn, _who(pick), bool(pick.get("is_keeper")))
            for turn, pick in sorted(made.items())
        ),
        unsure_turns=frozenset(unsure),
        lacks_trades=not moves and order != first_owners and len(made) < len(order),
    )


def _counts(settings: Mapping[str, Any], prefix: str) -> dict[str, int]:
    found = {key: int(count or 0) for key, count in settings.items() if key.startswith(prefix)}
    return {key.removeprefix(prefix): count for key, count in found.items() if count > 0}


def _slots(counts: Mapping[str, int]) -> str:
    kinds = dict.fromkeys(kind for kind in [*_SLOT_ORDER.split(), *counts] if kind in counts)
    names = ((_SLOT_NAMES.get(kind, kind.upper()), counts[kind]) for kind in kinds)
    return ",".join(name if count == 1 else f"{name}:{count}" for name, count in names)


def _who(pick: Any) -> Mention:
    about = pick.get("metadata") or {}
    name = " ".join(f"{about.get('first_name') or ''} {about.get('last_name') or ''}".split())
    position = str(about.get("position") or "")
    return Mention(
        name or str(pick.get("player_id") or ""),
        str(about.get("team") or ""),
        (position,) if position else (),
    )


def _first_owners(draft: Any, teams: int, rounds: int) -> list[int]:
    """Every turn's seat before any trade. A snake turns about at its reversal round."""
    reversal = int(draft["settings"].get("reversal_round") or 0) or rounds + 1
    seats: list[int] = []
    for number in range(1, rounds + 1):
        runs_back = draft["type"] == "snake" and (number % 2 == 0) != (number >= reversal)
        seats += range(teams, 0, -1) if runs_back else range(1, teams + 1)
    return seats


def _seats_of_rosters(
    draft: Any,
    made: Mapping[int, Any],
    moves: Mapping[tuple[int, int], int],
    first_owners: Sequence[int],
    teams: int,
) -> dict[int, int]:
    """Trades and picks name rosters. If the draft omits their seats, the picks show them."""
    given = draft.get("slot_to_roster_id") or {}
    found = {int(roster): int(seat) for seat, roster in given.items() if roster}
    users = draft.get("draft_order") or {}
    owned = [(turn, int(pick["roster_id"])) for turn, pick in made.items() if pick.get("roster_id")]

    def learn(roster: int, seat: int) -> None:
        if roster not in found and seat not in found.values():
            found[roster] = seat

    for turn, roster in owned:
        if seat := users.get(made[turn].get("picked_by")):
            learn(roster, int(seat))
    for turn, roster in owned:
        number, seat = round_of(turn, teams), first_owners[turn - 1]
        sellers = [old for (at, old), new in moves.items() if (at, new) == (number, roster)]
        if not sellers:
            learn(roster, seat)
        elif len(sellers) == 1 and found.get(roster, seat) != seat:
            learn(sellers[0], seat)
    everyone = set(range(1, teams + 1))
    rosters, seats = everyone - found.keys(), everyone - set(found.values())
    if len(rosters) == len(seats) == 1:
        learn(*rosters, *seats)
    return {roster: seat for roster, seat in found.items() if seat in everyone}


def _order(
    first_owners: Sequence[int],
    made: Mapping[int, Any],
    moves: Mapping[tuple[int, int], int],
    seat_of: Mapping[int, int],
    teams: int,
) -> tuple[list[int], list[int]]:
    """Every turn's seat, and the turns to come whose seat is not sure."""
    roster_at = {seat: roster for roster, seat in seat_of.items()}
    unplaced_sellers = {number for number, roster in moves if roster not in seat_of}
    order, unsure = [], []
    for turn, seat in enumerate(first_owners, 1):
        number, first = round_of(turn, teams), roster_at.get(seat, 0)
        owner = int(made.get(turn, {}).get("roster_id") or moves.get((number, first), first))
        order.append(seat_of.get(owner, seat))
        is_sure = owner in seat_of if first else number not in unplaced_sellers
        if not is_sure and turn not in made:
            unsure.append(turn)
    return order, unsure
