import asyncio
import base64
import itertools
import json
import random
from pathlib import Path

import httpx
import pytest

from draftgame.cli.main import main
from draftgame.files.saved.squads import SquadFile
from draftgame.model.errors import InputError
from draftgame.web.app import make_app
from draftgame.web.shelf import Shelf
from draftgame.web.teams.shelving import Squads

FIXTURE = Path(__file__).parent / "fixtures/squad-version-1.json"


@pytest.fixture
def post(tmp_path):
    transport = httpx.ASGITransport(make_app(Shelf(tmp_path, Squads()), None, lambda: False))
    client = httpx.AsyncClient(transport=transport, base_url="http://127.0.0.1")
    return lambda path="", **body: asyncio.run(client.post(f"/api/squads{path}", json=body)).json()


@pytest.fixture
def read(post):
    def read(text, **more):
        content = base64.b64encode(text.encode()).decode()
        return post("/read", files=[{"name": "list.txt", "content": content}], **more)

    return read


def names(view):
    return [[player["name"] for player in team["players"]] for team in view["teams"]]


def test_version_1_opens_whole():
    saved = SquadFile(FIXTURE).load()
    assert SquadFile.serialize(saved) == FIXTURE.read_text()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "upgrade draftgame"),
        ('"7.5"', '"lots"', "'lots' is not a number"),
        ('"name": "Fern"', '"name": "Bay"', "two players are called 'Bay'"),
        ('["Ash", "Bay"]', '["Ash", "Oak"]', "'Oak' is not in"),
        ('"team": 2', '"team": 3', "'Ash' should be from 1 to 2"),
        ('["Bay", "Dell"]', '"Bay"', "'last' should be a list"),
        (" ]\n}", "", "breaks off"),
    ],
)
def test_damage_is_named(old, new, message):
    with pytest.raises(InputError, match=rf"squad\.json.*{message}"):
        SquadFile.parse(FIXTURE.read_text().replace(old, new).encode(), "squad.json")


@pytest.mark.parametrize("seed", range(3))
def test_teams_made_by_hand_are_proven_only_if_none_are_fairer(post, read, seed):
    ratings = random.Random(seed).choices(range(1, 9), k=6)
    rows = [f"P{row},{'GK' if row < 2 else 'DEF'},{n}" for row, n in enumerate(ratings)]
    squad = read("\n".join(["Name,Position,Rating", *rows]))["squad"]
    halves = [{0, *rest} for rest in itertools.combinations(range(1, 6), 2)]
    gaps = [abs(sum(ratings) - 2 * sum(ratings[row] for row in half)) for half in halves]
    least = min(gap for half, gap in zip(halves, gaps, strict=True) if 1 not in half)
    for half, gap in zip(halves, gaps, strict=True):
        for row, player in enumerate(squad["players"]):
            player["team"] = 1 if row in half else 2
        expected = "flawed" if 1 in half else "proven" if gap == least else "improvable"
        assert post(squad=squad)["view"]["verdict"]["standing"] == expected


def test_a_position_typed_in_another_case_is_the_same_position():
    saved = SquadFile.parse(FIXTURE.read_bytes().replace(b'"GK"', b'"gk "', 1), "squad.json")
    assert saved.pool.details[0].positions == saved.pool.details[4].positions


def test_other_teams_go_through_every_split_from_the_fairest(post, read):
    squad, seen = read("Ash 1\nBay 2\nCove 4\nDell 8")["squad"], []
    for gap in (3, 5, 9, 3):
        view = post(squad=squad, balance=True, seen=seen)["view"]
        assert view["verdict"]["headline"] == f"Totals are {gap} apart"
        assert (view["verdict"]["standing"] == "proven") == (gap == 3)
        seen.append(names(view))


def test_a_pin_against_a_wish_leaves_the_teams_in_view(post):
    squad = json.loads(FIXTURE.read_text())
    squad["players"][1] |= {"team": 1, "pinned": True}
    view = post(squad=squad)["view"]
    assert names(view)[1] == ["Ash"]
    assert "'Bay' pinned to Team 1" in view["verdict"]["detail"]


def test_a_second_window_saves_a_copy_and_overwrites_nothing(post, tmp_path):
    squad = json.loads(FIXTURE.read_text())
    first = post(squad=squad)
    place = {"key": first["key"], "revision": first["revision"]}
    assert post(squad=squad | {"title": "One"}, **place)["key"] == first["key"]
    assert post(squad=squad | {"title": "Two"}, **place)["key"] != first["key"]
    assert {SquadFile(path).load().title for path in tmp_path.glob("*.json")} == {"One", "Two"}


def test_a_squad_that_makes_no_teams_is_still_saved(post, tmp_path):
    answer = post(
        squad=json.loads(FIXTURE.read_text()) | {"players": [], "together": [], "apart": []}
    )
    assert answer["problem"] == "0 players cannot make 2 teams; tick or add some more"
    assert len(list(tmp_path.glob("*.json"))) == 1


def test_totals_are_exact_and_averages_are_rounded(post, read):
    view = post(squad=read("Name,Rating\nAsh,0.1234\nBay,0.25\nCove,0.5")["squad"])["view"]
    assert view["verdict"]["headline"] == "Totals are 0.1266 apart"
    assert (view["teams"][0]["total"], view["teams"][0]["average"]) == ("0.3734", "0.19")


def test_names_alone_go_by_head_count(post, read):
    view = post(squad=read("Ash\nBay\nCove\nDell\nElm")["squad"])["view"]
    assert sorted(map(len, names(view))) == [2, 3]
    assert view["verdict"]["standing"] == "unrated"
    assert view["text"]["rated"] == view["text"]["plain"]


def test_the_readers_notes_name_no_flags(read):
    (note,) = read("Ash 1\nBay 2\nCove 3\nDell 4")["notes"]
    assert "look like ranks" in note
    assert "--" not in note


def test_several_ratings_are_a_choice_and_addresses_are_not_kept(read):
    rows = ["Ash,1,4,a@x.test,F", "Bay,2,,b@x.test,M", "Cove,3,6,c@x.test,F", "Dell,4,7,d@x.test,M"]
    text = "\n".join(["Name,Attack,Defence,Email,Gender", *rows])
    mean, _, defence = read(text)["choice"]["candidates"]
    for choice, ratings in ((mean, ["2.5", "2", "4.5", "5.5"]), (defence, ["4", None, "6", "7"])):
        players = read(text, points_column=choice)["squad"]["players"]
        assert [player["rating"] for player in players] == ratings
        assert players[0]["groups"] == {"Gender": "F"}


def test_split_reads_a_saved_squad_and_solve_says_what_it_is(capsys):
    assert not main(
        ["split", str(FIXTURE), "--unlike", str(FIXTURE), "--spread", "Group", "--json"]
    )
    answer = json.loads(capsys.readouterr().out)
    playing = {place["agent"] for team in answer["teams"].values() for place in team["lineup"]}
    assert playing == {"Ash", "Bay", "Cove", "Érable", "Fern"}
    assert any("earlier teammates" in warning for warning in answer["warnings"])
    assert main(["solve", str(FIXTURE)])
    assert "is a saved squad" in capsys.readouterr().err


def test_serve_opens_a_saved_squad(serve):
    assert "/teams#" in serve(FIXTURE).url
