import base64
import json
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import draftgame as dg
from draftgame.files.saved.leagues import LeagueFile, SavedLeague
from draftgame.live.league.adviser import LeagueAdviser
from draftgame.live.thinker import Thinker
from draftgame.web.body import Body
from draftgame.web.league import setup
from draftgame.web.league.actions import act
from draftgame.web.league.boards import LeagueBoard
from draftgame.web.league.view import league_view
from tests.draft_night import NAMES, SLOTS, write_players

VERSION_1 = Path(__file__).parent / "fixtures/league-version-1.json"
STATISTICS = "Player,Pos,Rush Yds,Rec\nA One,RB,1000,10\nB Two,RB,500,90\nC Three,WR,0,80\n"


def upload(text, name="players.csv"):
    return [{"name": name, "content": base64.b64encode(text.encode()).decode()}]


@pytest.fixture(scope="module")
def players(tmp_path_factory):
    return write_players(tmp_path_factory.mktemp("pool") / "players.csv")


@pytest.fixture(scope="module")
def opened(tmp_path_factory, players):
    thinker, pool = Thinker(), dg.read_pool(players, slots=SLOTS)

    def open_board(*taken, mock=False):
        saved = SavedLeague.of(dg.League(pool, 3, picks=3, taken=taken)).seated(1, mock=mock)
        file = LeagueFile.create_in(tmp_path_factory.mktemp("drafts"), "league", saved)
        return LeagueBoard(file.path, partial(LeagueAdviser, threads=1), 0, thinker)

    open_board.thinker = thinker
    yield open_board
    thinker.close()


def do(board, action, **fields):
    act(None, board, Body({"action": action, "revision": board.revision, **fields}))


def test_a_pick_from_a_page_that_has_fallen_behind_is_refused_but_a_mark_is_not(opened):
    board = opened()
    behind = board.revision
    do(board, "pick", agent=0)
    with pytest.raises(dg.InputError, match="moved on"):
        do(board, "pick", agent=1, revision=behind)
    do(board, "mark", agent=1, mark="avoid", revision=behind)
    assert (board.file.load().played, board.saved.wishes.avoid) == ((NAMES[0],), (NAMES[1],))


def test_a_mock_draft_goes_on_when_an_undone_pick_is_made_again(opened):
    board = opened(mock=True)
    for action in ("pick", "undo", "pick"):
        with opened.thinker.turning_to(board):
            do(board, action, agent=50)
        with board.lock:
            assert board.lock.wait_for(lambda: board.saved.side == 0, 60)
    assert board.saved.league.turn == 6


def test_an_unlisted_pick_that_resembles_a_free_player_is_pointed_out(opened):
    (doubt,) = league_view(opened(dg.Unlisted("Amber Avoccet"), dg.Unlisted("Zzz")))["doubts"]
    assert "'Amber Avocet' is still free" in doubt
    assert "--" not in doubt


JUNK = st.sampled_from([None, -1, 0, 1, 2, 10**30, 0.5, "", "avoid", "\ud800", True, [], ["a"] * 3])


@settings(max_examples=60)
@given(
    st.sampled_from(["pick", "correct", "insert", "remove", "jump", "mark", "settings", "erase"]),
    st.dictionaries(st.sampled_from(["agent", "turn", "text", "mark", "names", "market"]), JUNK),
)
def test_any_action_is_saved_or_else_changes_nothing(opened, action, fields):
    board = opened(*NAMES[:2])
    before = board.saved
    try:
        do(board, action, **fields)
    except dg.InputError:
        assert board.saved is before
    assert board.file.load() == board.saved
    assert json.dumps(league_view(board))


def test_the_counters_suit_the_sport_and_make_the_roster(players):
    form = {"files": upload(players.read_text()), "teams": 10}
    counters = setup.preview(Body(form))["counters"]
    counts = {counter["label"]: counter["count"] for counter in counters}
    assert (counts["RB"], counts["Flex"], counts["Superflex"], counts["Bench"]) == (2, 1, 0, 5)
    roster = [{"slot": "WR", "count": 2}, {"slot": "QB", "count": 0}, {"slot": "BN", "count": 1}]
    _, saved = setup.new_league(Body(form | {"roster": roster}))
    assert (saved.pool.slots, len(saved.league.order)) == (("WR1", "WR2"), 30)
    assert "no starter" in setup.preview(Body(form | {"roster": roster[1:]}))["problem"]


def test_every_example_makes_a_league():
    for example in setup.choices()["examples"]:
        found = setup.preview(Body({"example": example["name"], "teams": 12}))
        assert found["outline"].endswith("picks."), found


def test_the_scoring_choice_and_the_adp_file_are_applied():
    form = {"files": upload(STATISTICS), "teams": 3, "slots": "RB"}
    adp = upload("Player,ADP\nB Two,1.5\nA One,2.5\nC Three,9\n", "adp.csv")
    for choice, points in [("standard", [100, 50]), ("ppr", [110, 140])]:
        _, saved = setup.new_league(Body(form | {"scoring_choice": choice, "adp": adp}))
        assert [row[0] for row in saved.pool.rows[:2]] == points
        assert [details.adp for details in saved.pool.details] == [2.5, 1.5, 9]
    found = setup.preview(Body(form | {"scoring_choice": "@@rules.txt"}))
    assert "not a scoring choice" in found["problem"]


def test_a_dropped_saved_league_comes_back_as_it_is():
    body = Body({"files": upload("\ufeff" + VERSION_1.read_text(), "mine.json")})
    assert setup.preview(body) == {"isSaved": True}
    assert setup.new_league(body) == ("mine", LeagueFile(VERSION_1).load())
