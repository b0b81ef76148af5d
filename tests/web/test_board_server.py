import asyncio
import base64
import math
import threading
import time
from fractions import Fraction

import httpx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import draftgame as dg
from draftgame.files.saved import drafts as saved
from draftgame.files.saved import store
from draftgame.files.saved.drafts import DraftFile, SavedDraft
from draftgame.live.exact import ExactAdviser
from draftgame.live.thinker import Thinker
from draftgame.model.draft import position_of
from draftgame.web import body
from draftgame.web.app import make_app
from draftgame.web.boards import Boards
from draftgame.web.shelf import Shelf

SMALL = dg.Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]})


class Site:
    """The server, inside the test's own process."""

    def __init__(self, folder, new_solver=lambda: dg.Solver(threads=1)):
        self.shelf = Shelf(folder, Boards(lambda saved: ExactAdviser(saved, new_solver), math.inf))
        self.thinker = Thinker()
        transport = httpx.ASGITransport(make_app(self.shelf, self.thinker, lambda: False))
        self._client = httpx.AsyncClient(transport=transport, base_url="http://127.0.0.1")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.thinker.close()

    def get(self, path, **options):
        return asyncio.run(self._client.get(path, **options))

    def post(self, path, **options):
        return asyncio.run(self._client.post(path, **options))

    def start(self, draft, **more):
        return self.shelf.create("draft", SavedDraft(draft, **more))

    def state(self, key, until=lambda state: True):
        """Follows a draft as the page does."""
        deadline, path = time.monotonic() + 60, f"/api/drafts/{key}"
        state = self.get(path).json()
        while not until(state):
            assert time.monotonic() < deadline, state
            response = self.get(path, params={"since": state["stamp"]})
            state |= response.json() if response.content else {}
        return state

    def act(self, key, action, **fields):
        fields.setdefault("revision", self.shelf.open(key, Boards).revision)
        return self.post(f"/api/drafts/{key}", json={"action": action, **fields})


@pytest.fixture
def site(tmp_path):
    with Site(tmp_path) as site:
        yield site


def files(text, name="pool.csv"):
    return [{"name": name, "content": base64.b64encode(text.encode()).decode()}]


@pytest.mark.parametrize(
    "headers",
    [
        {"host": "other.example"},
        {"host": "localhost.other.example"},
        {"origin": "http://other.example"},
        {"origin": "http://127.0.0.1:1"},
        {"origin": "null"},
        {"sec-fetch-site": "cross-site"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(site, tmp_path, headers):
    assert site.get("/api/home", headers=headers).status_code == 403
    request = {"example": "two-tasks"}
    assert site.post("/api/drafts", json=request, headers=headers).status_code == 403
    assert not list(tmp_path.iterdir())
    own = {"host": "localhost:9000", "origin": "http://localhost:9000"}
    assert site.post("/api/drafts", json=request, headers=own).status_code == 200


def test_only_json_is_taken(site):
    response = site.post("/api/drafts", content='{"example": "two-tasks"}')
    assert response.status_code == 403


def test_the_policy_allows_only_the_servers_own_files(site):
    policy = site.get("/").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_no_request_names_a_path(tmp_path):
    outside = tmp_path / "outside.json"
    DraftFile(outside).save(SavedDraft(SMALL))
    with Site(tmp_path / "drafts") as site:
        for path in ("/static/..%2Fapp.py", "/static/app.py", "/api/drafts/..%2Foutside.json"):
            assert site.get(path).status_code == 404
        assert site.post("/api/drafts", json={"example": str(outside)}).status_code == 400
        upload = {"files": files("name,a\nP,1\n", name=str(outside))}
        key = site.post("/api/drafts", json=upload).json()["key"]
        state = site.state(key)
    assert [agent["name"] for agent in state["pool"]["agents"]] == ["P"]
    assert state["path"] == str(tmp_path / "drafts" / "outside-1.json")


def test_uploads_are_capped(site, monkeypatch):
    monkeypatch.setattr(body, "_MOST_BODY_BYTES", 1000)
    response = site.post("/api/preview", json={"files": files("name,a\n" + "P,1\n" * 300)})
    assert response.status_code == 413
    assert "draftgame serve FILE" in response.json()["error"]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"slots": "Defnce"}, "did you mean 'Defence'"),
        ({"order": "snak"}, "did you mean 'snake'"),
        ({"rows": "many"}, "whole number"),
        ({"teams": [{"keepers": "Nobody"}]}, "nobody is named"),
        ({"teams": [{"name": "Bob"}]}, "same name"),
        ({"commit": "yes"}, "malformed"),
    ],
)
def test_bad_settings_get_one_message_and_no_file(site, tmp_path, fields, message):
    request = {"files": files("name,Attack,Defence\nX,4,7\nY,5,5\n"), **fields}
    assert message in site.post("/api/preview", json=request).json()["problem"]
    assert message in site.post("/api/drafts", json=request).json()["error"]
    assert not list(tmp_path.iterdir())


def test_every_example_starts(site):
    for example in site.get("/api/home").json()["examples"]:
        found = site.post("/api/preview", json=example | {"example": example["name"]}).json()
        assert "problem" not in found
        assert found["turnCount"] > 0


@pytest.mark.parametrize(
    "fields",
    [
        {"action": "pick", "agent": 3},
        {"action": "pick", "agent": -2},
        {"action": "pick", "agent": True},
        {"action": "pick", "agent": 0, "slot": 0},
        {"action": "jump", "turn": 1},
        {"action": "undo"},
        {"action": "redo"},
        {"action": "settings", "seconds": -1},
        {"action": "erase", "agent": 0},
    ],
)
def test_a_bad_action_changes_nothing(site, fields):
    key = site.start(SMALL)
    assert site.act(key, **fields).status_code == 400
    assert saved.load(site.state(key)["path"]) == SavedDraft(SMALL)


def test_a_pick_made_by_another_program_is_shown_and_not_overwritten(site):
    key = site.start(SMALL)
    state = site.state(key)
    file = DraftFile(state["path"])
    file.save(file.load().advanced(SMALL.pick("Y")))
    assert site.act(key, "pick", agent=0, revision=state["revision"]).status_code == 409
    assert [step["agent"] for step in site.state(key)["record"]] == [1]
    assert file.load().draft == SMALL.pick("Y")


def test_a_pick_that_cannot_be_saved_is_not_shown(site, monkeypatch):
    def full_disk(path, content):
        raise dg.InputError("no space is left")

    key = site.start(SMALL)
    monkeypatch.setattr(store, "write_atomically", full_disk)
    assert site.act(key, "pick", agent=0).json() == {"error": "no space is left"}
    assert site.state(key)["played"] == 0


def test_a_damaged_draft_is_listed_with_its_problem(site, tmp_path):
    (tmp_path / "cut.json").write_text(saved.serialize(SavedDraft(SMALL))[:99])
    (entry,) = site.get("/api/home").json()["drafts"]
    assert "damaged" in entry["problem"]


def test_the_engine_plays_both_sides_but_never_over_undone_turns(site):
    key = site.start(SMALL, engine_sides=frozenset({0, 1}))
    end = site.state(key, lambda state: state["played"] == 3 and state["verdict"])
    assert end["verdict"] == {"score": "3", "fills": 0, "proven": True}
    site.act(key, "jump", turn=1)
    back = site.state(key, lambda state: len(state["picks"]) == 2 and not state["activity"])
    assert (back["played"], len(back["record"]), back["engineToMove"]) == (1, 3, False)


def test_one_search_runs_at_a_time_and_a_pick_stops_it(tmp_path):
    running, started, overlaps = [], [], []
    change = threading.Condition()

    class Endless(dg.Solver):
        def solve(self, draft, *, stop, **_):
            with change:
                overlaps.append(len(running))
                running.append(draft)
                started.append((self, draft))
                change.notify()
            stop.wait()
            running.pop()

    def solver_searching(draft):
        with change:
            assert change.wait_for(lambda: started and started[-1][1] == draft, 60)
            return started[-1][0]

    other = dg.Draft([[1], [2]])
    with Site(tmp_path, Endless) as site:
        key = site.start(SMALL)
        site.state(key)
        first = solver_searching(SMALL)
        site.state(site.start(other))
        assert solver_searching(other) is not first
        site.act(key, "pick", agent=0)
        assert solver_searching(SMALL.pick("X")) is first
    assert set(overlaps) == {0}


def test_a_failed_search_is_shown_and_picks_still_work(tmp_path):
    class Broken(dg.Solver):
        def solve(self, draft, **_):
            raise dg.InputError("too wide")

    with Site(tmp_path, Broken) as site:
        key = site.start(SMALL)
        assert site.state(key, lambda state: state["failure"])["failure"] == "too wide"
        assert site.act(key, "pick", agent=0).json()["played"] == 1


def plain_value(draft):
    """The fill lead and score under best play, from every legal sequence of turns."""
    if draft.is_over:
        return tuple(position_of(draft).outcome)
    best = max if draft.to_move == "alice" else min
    return best(plain_value(child) for child in children(draft))


def children(draft):
    for agent in position_of(draft).free:
        for slot in ("bench", 0, 1):
            try:
                yield draft.pick(agent, slot)
            except dg.InputError:
                continue


@settings(max_examples=25)
@given(
    st.lists(st.tuples(*[st.none() | st.integers(-2, 9)] * 2), min_size=4, max_size=4),
    st.fixed_dictionaries(
        dict.fromkeys(["breaker", "commit", "must_fill", "minimize"], st.booleans())
    ),
    st.lists(st.sampled_from(["A", "B", "A", "B", "xA", "xB"]), min_size=3, max_size=3),
    st.data(),
)
def test_the_chart_and_the_costs_are_those_of_plain_minimax(
    tmp_path_factory, rows, rules, order, data
):
    drafts = [dg.Draft(rows, order, **rules)]
    with Site(tmp_path_factory.mktemp("drafts")) as site:
        key = site.start(drafts[0])
        while not drafts[-1].is_over:
            drafts.append(data.draw(st.sampled_from(list(children(drafts[-1])))))
            agent, slot = position_of(drafts[-1]).steps[-1]
            assert site.act(key, "pick", agent=agent, slot=slot).status_code == 200
        site.state(key, lambda s: all(point and point["proven"] for point in s["chart"]))
        state = site.state(key)
    values = list(map(plain_value, drafts))
    assert [(point["fills"], Fraction(point["score"])) for point in state["chart"]] == values
    for turn, step in enumerate(state["record"]):
        sign = 1 if drafts[turn].to_move == "alice" else -1
        loss = [sign * (a - b) for a, b in zip(values[turn], values[turn + 1], strict=True)]
        assert [step["cost"]["fills"], Fraction(step["cost"]["score"])] == loss


@pytest.mark.parametrize("field", ["scoring", "scale"])
def test_no_reading_option_names_a_file(site, tmp_path, field):
    (tmp_path / "rules.txt").write_text("a=2")
    request = {"files": files("name,a\nX,1\nY,2\n"), field: f" @{tmp_path / 'rules.txt'}"}
    assert "takes no @FILE" in site.post("/api/preview", json=request).json()["problem"]


def test_a_proven_mistake_after_a_best_pick_has_its_better_pick(site):
    draft = dg.Draft({"W": [9], "X": [5], "Y": [3], "Z": [1]}, picks=1).pick("W").pick("Z")
    state = site.state(site.start(draft), lambda state: state["record"][1]["better"])
    assert state["record"][1]["better"]["agent"] == 1


def test_a_swap_needs_two_recorded_turns(site):
    key = site.start(SMALL.pick("X").pick("Y"))
    assert site.act(key, "swap", turn=0).status_code == 400
    site.act(key, "jump", turn=0)
    assert [site.act(key, "swap", turn=turn).status_code for turn in (-1, 2)] == [400, 400]
    assert [step["agent"] for step in site.act(key, "swap", turn=1).json()["record"]] == [1, 0]
