import json
from decimal import Decimal
from pathlib import Path

import pytest

import draftgame as dg
from draftgame.files.saved.leagues import Feed, LeagueFile, SavedLeague, Wishes, parse, serialize

VERSION_1 = Path(__file__).parents[1] / "web/fixtures/league-version-1.json"


def saved_after(*taken, **rules):
    pool = {name: [9 - rank] for rank, name in enumerate("ABCDEFGH")}
    return SavedLeague.of(dg.League(pool, 3, picks=2, taken=taken, **rules))


def test_version_1_opens_whole_and_is_written_back_the_same():
    saved = LeagueFile(VERSION_1).load()
    league = saved.league
    assert (saved.names, league.order) == (("Reds", "Blues", "Team 3"), (1, 2, 3, 3, 2, 2))
    assert league.keepers == ((3, "W", 2, 4), (1, dg.Unlisted("Old Hand"), None, None))
    assert (league.limits, league.excluded) == ({"QB": 1}, ("T",))
    assert (saved.played, saved.undone) == (("X", dg.Unlisted("New Face")), ("Y",))
    assert saved.wishes == Wishes(seat=2, avoid=("Z",), prefer=("V",), market=0.25, seed=7)
    assert saved.feed == Feed("1030000000000000001", ("X",))
    assert saved.pool.details[0][:6] == ("BUF", ("QB",), "", 1.5, 0.5, 7)
    assert (saved.pool.details[1].injury, league.teams[1].total) == ("Q", Decimal("20.5"))
    assert serialize(saved) == VERSION_1.read_text()


def test_names_that_a_loose_match_would_confuse_come_back_as_they_were():
    names = ["unlisted", "Jo Example", "Jo Example Jr.", "jo example", "Zoë\x1b[31m", "7"]
    league = dg.League(dg.Pool([[n] for n in range(6)], names=names), 3, picks=3)
    saved = SavedLeague.of(league).seated(2, mock=True)
    for step in [dg.Unlisted("Jo Example"), *league.pool.names[::-1]]:
        saved = saved.after(step)
    assert saved.played[1:] == league.pool.names[::-1]
    assert parse(serialize(saved.at(4)).encode(), "mine.json") == saved.at(4)


@pytest.mark.parametrize("junk", [None, -1, 1.5, "x", [], [[]], [{}], {}, {"id": 1}, [99]])
def test_any_junk_in_any_key_is_read_or_refused_by_the_files_name(junk):
    document, refused = json.loads(VERSION_1.read_text()), []
    for key in document:
        try:
            parse(json.dumps({**document, key: junk}).encode(), "mine.json")
        except dg.InputError as error:
            refused.append(str(error))
    assert len(refused) >= 8
    assert all(message.startswith("mine.json ") for message in refused)


def test_a_later_version_asks_for_an_upgrade():
    with pytest.raises(dg.InputError, match=r"version '?2.*upgrade"):
        parse(VERSION_1.read_bytes().replace(b'"version": 1', b'"version": 2'), "mine.json")


def test_corrections_keep_the_later_picks_and_skip_the_keepers_turns():
    saved = saved_after("A", "B", "C", keepers=["2:H@1"])
    assert [saved.side_at(turn) for turn in range(5)] == [0, 2, 2, 1, 0]
    assert saved.corrected(1, "D").played == ("A", "D", "C")
    assert saved.corrected(0, "C").played == ("C", "B", "A")
    assert saved.inserting(1, "D").league.teams[2].bench == ("H",)
    assert saved.removing(0).played == ("B", "C")


def test_a_correction_that_cannot_stand_says_why():
    with pytest.raises(dg.InputError, match="later picks cannot stay: at turn 3, 'B' is already"):
        saved_after("A", "B").inserting(0, "B")
    with pytest.raises(dg.InputError, match=r"cannot stay.*the draft is over"):
        saved_after(*"ABCDEF").inserting(0, "G")
    with pytest.raises(dg.InputError, match="has not been made"):
        saved_after("A").removing(1)
