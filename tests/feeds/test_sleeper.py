import copy
import queue
import time
from contextlib import ExitStack

import pytest

import draftgame as dg
from draftgame.live.feeds.following import followed
from draftgame.live.feeds.polling import SleeperFeed
from draftgame.live.feeds.sleeper import FeedError, sleeper_draft
from draftgame.model.league.rules import Unlisted
from tests.sleeper_mock import SleeperMock


@pytest.fixture
def mock(pool, monkeypatch):
    with SleeperMock.generated(pool, teams=4, rounds=5) as mock:
        monkeypatch.setenv("DRAFTGAME_SLEEPER_URL", mock.url)
        yield mock


@pytest.fixture
def feed_of(mock):
    with ExitStack() as stack:

        def made(draft=mock.id, **keywords):
            feed = SleeperFeed(draft, **keywords)
            stack.callback(feed.stop)
            return feed

        yield made


def at(mock, count):
    mock.show(count)
    return sleeper_draft(*mock.replies())


def test_settings_and_picks(pool, mock, feed_of):
    mock.show(6)
    draft = feed_of().fetch()
    assert (draft.teams, draft.rounds, draft.slots) == (4, 5, "QB,RB:2,WR:2,TE,FLEX,K,DST")
    assert draft.league(pool) == dg.League(pool, teams=4, picks=5, taken=pool.names[:6])


@pytest.mark.parametrize(
    "address",
    [
        " {} ",
        "https://sleeper.com/draft/nfl/{}?ftue=commish",
        "sleeper.app/draft/nfl/{}/",
        "https://sleeper.com/leagues/77/predraft",
    ],
)
def test_addresses(mock, feed_of, address):
    assert feed_of(address.format(mock.id)).fetch().id == mock.id


@pytest.mark.parametrize("text", ["", "my league", "../user/1", "https://sleeper.com/draft/nfl/"])
def test_what_is_no_draft_is_never_asked_for(mock, text):
    with pytest.raises(dg.InputError, match="is not a Sleeper draft"):
        SleeperFeed(text)
    assert not mock.requests


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("404", "no such draft"),
        ("null", "no such draft"),
        ("429", "too many requests"),
        ("500", "error 500"),
        ("302", "error 302"),
        ("slow", "did not answer within 0.3 s"),
        ("cut", "cut off"),
        ("huge", "over 20 MB"),
    ],
)
def test_a_fault_is_named_and_passes(mock, feed_of, fault, message):
    feed = feed_of()
    before = feed.fetch()
    mock.fault = fault
    with pytest.raises(FeedError, match=message):
        (feed_of(patience=0.3) if fault == "slow" else feed).fetch()
    if fault != "slow":
        assert message in feed.status.problem and feed.status.stale and feed.latest == before
    mock.fault = None
    assert feed.fetch() == before and not feed.status.stale


def test_backing_off(mock, feed_of):
    feed, waits = feed_of(interval=100), []
    mock.fault = "500"
    for _ in range(6):
        with pytest.raises(FeedError):
            feed.fetch()
        waits.append(round(feed.status.retry_in, -2))
    assert waits == [200, 400, 800, 1600, 1600, 1600]
    mock.fault, mock.headers, feed = "429", {"Retry-After": "500"}, feed_of()
    with pytest.raises(FeedError):
        feed.fetch()
    assert round(feed.status.retry_in, -2) == 500


def test_a_reply_from_a_cache_is_stale(mock, feed_of):
    mock.headers, feed = {"Age": "200"}, feed_of()
    feed.fetch()
    assert feed.status.age >= 200 and feed.status.stale and feed.status.problem


def test_polling_follows_picks_undoing_and_an_outage(mock, feed_of):
    feed, changes = feed_of(interval=0.01), queue.Queue()
    feed.fetch()
    feed.start(lambda draft: changes.put(len(draft.picks)))
    for count in (2, 1):
        mock.show(count)
        assert changes.get(timeout=30) == count
    mock.fault = "cut"
    while not feed.status.problem:
        time.sleep(0.01)
    mock.show(5)
    mock.fault = None
    assert changes.get(timeout=30) == 5


def test_trades_keepers_reversal_and_strangers(pool):
    mock = SleeperMock.generated(pool, teams=4, rounds=4, reversal_round=3, position_limit_qb=2)
    mock.draft["settings"]["enforce_position_limits"] = 1
    mock.trades = [
        {"season": "2026", "round": 2, "roster_id": 4, "owner_id": 1},
        {"season": "2027", "round": 3, "roster_id": 4, "owner_id": 1},
    ]
    mock.picks[1]["metadata"]["last_name"] = "Nobody"
    mock.picks[4]["is_keeper"] = True
    league = at(mock, 4).league(pool, limits="RB:0", exclude=[pool.names[2]])
    assert league.order == (1, 2, 3, 4, 4, 3, 2, 4, 4, 3, 2, 1, 1, 2, 3, 4)
    assert (league.turn, league.unlisted) == (6, ("Ben Nobody",))
    assert league.limits == {"QB": 2, "RB": 1}
    mock.draft["type"] = "linear"
    assert at(mock, 0).order[8:] == (1, 2, 3, 4) * 2


def test_a_trade_that_only_its_pick_shows(pool):
    mock = SleeperMock.generated(pool, teams=4, rounds=2)
    mock.picks[1]["roster_id"] = 1
    assert not at(mock, 1).doubt
    assert at(mock, 2).order[1] == 4 and "lists no trades" in at(mock, 2).doubt


def test_seats_that_the_draft_omits_are_learned_from_its_picks(pool):
    mock = SleeperMock.generated(pool, teams=4, rounds=2)
    del mock.draft["slot_to_roster_id"]
    mock.trades = [{"round": 2, "roster_id": 2, "owner_id": 4}]
    assert at(mock, 1).unsure_turns == {5, 6, 7} and at(mock, 1).doubt
    assert at(mock, 3).order[4:] == (4, 1, 2, 1) and not at(mock, 3).doubt


def test_an_auction_is_refused_by_name(mock, feed_of):
    mock.draft["type"] = "auction"
    with pytest.raises(FeedError, match="auction"):
        feed_of().fetch()


@pytest.mark.parametrize("odd", [None, "x", [], {}, -1, 1e400, 10**30])
def test_no_odd_value_escapes_as_another_error(pool, odd):
    mock = SleeperMock.generated(pool, teams=4, rounds=2)
    mock.trades = [{"round": 2, "roster_id": 4, "owner_id": 1}]
    mock.show(2)
    refused = 0
    for part in (lambda r: r[0], lambda r: r[0]["settings"], lambda r: r[1][0], lambda r: r[2][0]):
        for key in part(mock.replies()):
            replies = copy.deepcopy(mock.replies())
            part(replies)[key] = odd
            try:
                sleeper_draft(*replies).league(pool)
            except FeedError:
                refused += 1
    assert refused


def test_picks_by_hand_meet_the_feed(pool):
    a, b, c, d, e = pool.names[:5]

    def after(mine, before, now):
        leagues = (dg.League(pool, teams=4, taken=taken) for taken in (mine, before, now))
        return list(followed(*leagues).taken)

    assert after([a, b, c, d], [a], [a, b]) == [a, b, c, d]
    assert after([a, b, c], [a], [a, e]) == [a, e]
    assert after([a, b, c], [a, b], [a]) == [a]
    assert after([a], [a, b], [a, b, c]) == [a, b, c]
    assert after([a, e], [a, Unlisted("E")], [a, Unlisted("E"), c]) == [a, e, c]


@pytest.mark.parametrize(
    "sample", ["snake", "paused", "league", "traded", "reversal", "keepers", "predraft"]
)
def test_recorded_drafts_pick_by_pick(shared, season, sample):
    mock = SleeperMock.recorded(shared / f"league/formats/sleeper-{sample}")
    users = mock.draft["draft_order"] or {}
    seats = {p["pick_no"]: users.get(p["picked_by"], p["draft_slot"]) for p in mock.picks}
    turns = [pick["pick_no"] for pick in mock.picks if not pick["is_keeper"]]
    pool = season(2022 if sample == "traded" else 2024)
    for count in sorted({*range(min(60, mock.total)), *range(63, mock.total, 15), mock.total}):
        draft = at(mock, count)
        assert all(draft.order[pick.turn - 1] == seats[pick.turn] for pick in draft.picks)
        if count < mock.total and mock.trades and turns[count] not in draft.unsure_turns:
            assert draft.order[turns[count] - 1] == seats[turns[count]]
        if count % 60 == 3 or count == mock.total:
            league = draft.league(pool)
            assert league.turn == (count + 1 if count < len(draft.order) else None)
            assert [pick.seat for pick in league.history] == [seats[p.turn] for p in draft.picks]
    assert not draft.unsure_turns
