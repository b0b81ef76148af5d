import math
import threading
from dataclasses import replace
from functools import partial

import pytest

import draftgame as dg
from draftgame.engines.league import planning
from draftgame.files.saved.leagues import LeagueFile, SavedLeague, Wishes
from draftgame.live.feeds.polling import SleeperFeed
from draftgame.live.feeds.sleeper import sleeper_draft
from draftgame.live.league import follower
from draftgame.live.league.adviser import LeagueAdviser
from draftgame.live.league.follower import Follower, fed
from draftgame.live.saving import SharedDraft
from draftgame.live.thinker import Thinker
from tests.draft_night import NAMES, SLOTS, write_players
from tests.leagues import advise
from tests.sleeper_mock import SleeperMock


@pytest.fixture(scope="module")
def pool(tmp_path_factory):
    return dg.read_pool(write_players(tmp_path_factory.mktemp("pool") / "p.csv"), slots=SLOTS)


@pytest.fixture(autouse=True)
def little_work(monkeypatch):
    monkeypatch.setattr(planning, "advise", partial(planning.advise, drafts=32))
    monkeypatch.setattr(follower, "SleeperFeed", partial(SleeperFeed, interval=0.02))


@pytest.fixture
def thinker():
    thinker = Thinker()
    yield thinker
    thinker.close()


@pytest.fixture
def opened(tmp_path, thinker):
    def open_league(saved):
        file = LeagueFile.create_in(tmp_path, "league", saved)
        live = SharedDraft(file, partial(LeagueAdviser, threads=1), math.inf)
        with thinker.turning_to(live):
            return live

    return open_league


def until(live, is_ready):
    with live.lock:
        for _ in range(1200):
            if live.lock.wait_for(is_ready, 0.05):
                return
    pytest.fail(f"it never happened; the failure is {live.failure!r}")


def test_the_advice_is_that_of_advise_for_my_next_turn_and_my_wishes(pool, opened, thinker):
    live = opened(replace(SavedLeague.of(dg.League(pool, 4)), wishes=Wishes(seat=3, seed=5)))
    until(live, lambda: not live.is_thinking)
    first = live.adviser.advice
    assert first == advise(live.saved.league, seat=3, seed=5)
    with thinker.turning_to(live):
        live.keep(replace(live.saved, wishes=live.saved.wishes.marking(first.pick, "avoid")))
        assert live.adviser.advice is None
    until(live, lambda: not live.is_thinking)
    assert live.adviser.advice == advise(live.saved.league, seat=3, seed=5, avoid=[first.pick])


def test_an_answer_that_a_pick_has_overtaken_is_dropped(pool):
    saved = SavedLeague.of(dg.League(pool, 4))
    planner = LeagueAdviser(saved, threads=1)
    (task,) = planner.plan(saved, math.inf)
    planner.think(task, threading.Event(), lambda: planner.follow(saved.after(NAMES[0])))
    assert planner.advice is None
    assert list(planner.plan(saved.after(NAMES[0]), 1))


def test_a_mock_draft_stops_at_my_turns_and_repeats_by_its_seed(pool, opened, thinker):
    def mock(seed):
        saved = replace(SavedLeague.of(dg.League(pool, 6, picks=3)), wishes=Wishes(seed=seed))
        live, stops = opened(saved.seated(2, mock=True)), []
        for name in NAMES[-3:]:
            until(live, lambda: not live.engine_to_move)
            stops.append(live.saved.league.turn)
            with thinker.turning_to(live):
                live.play(name)
        until(live, lambda: live.saved.league.is_over)
        assert stops == [2, 11, 14]
        return live.file.load().played

    assert mock(1) == mock(1) != mock(2)


def test_following_survives_an_outage_a_restart_and_an_undone_pick(
    pool, opened, thinker, monkeypatch
):
    with SleeperMock.generated(pool, teams=4) as mock:
        monkeypatch.setenv("DRAFTGAME_SLEEPER_URL", mock.url)
        draft = sleeper_draft(*mock.replies())
        live = opened(fed(SavedLeague.of(draft.league(pool)), draft))
        following = Follower(live, thinker)
        mock.show(3)
        until(live, lambda: live.saved.played == tuple(NAMES[:3]))
        assert not following.freshness.is_stale

        mock.fault = "500"
        until(live, lambda: following.freshness.is_stale)
        assert "by hand" in following.freshness.text
        with thinker.turning_to(live):
            live.play(NAMES[3])
            live.play(NAMES[50])
        following.stop()

        mock.fault = None
        mock.show(4)
        live = opened(live.file.load())
        following = Follower(live, thinker)
        until(live, lambda: len(live.saved.feed.picks) == 4)
        assert live.saved.played == (*NAMES[:4], NAMES[50])
        mock.show(2)
        until(live, lambda: live.saved.played == tuple(NAMES[:2]))
        assert live.file.load().steps == tuple(NAMES[:2])
        following.stop()
