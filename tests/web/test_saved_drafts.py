import json
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import draftgame as dg
from draftgame.files.saved import drafts as saved
from draftgame.files.saved.drafts import DraftFile, SavedDraft
from draftgame.files.saved.store import ChangedOnDiskError
from draftgame.model.details import Details
from draftgame.model.draft import position_of

VERSION_1 = Path(__file__).parent / "fixtures" / "draft-version-1.json"
VERSION_2 = VERSION_1.with_name("draft-version-2.json")
START = SavedDraft(dg.Draft({"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}))


def after(*names):
    return START.advanced(dg.Draft(START.draft.pool, taken=names))


def reopened(live):
    return saved.parse(saved.serialize(live).encode(), "draft.json")


def test_version_2_opens():
    live = saved.load(VERSION_2)
    assert live.draft.pool.details[0] == Details("Reds", ("QB", "TE"), "Q", 1.5, 0.25, 7)
    assert live.draft.pool.details[2] == Details()
    assert [move.agent for move in live.draft.history] == ["X", "unlisted"]
    assert [move.agent for move in live.at(4).draft.history[2:]] == ["unlisted", "Y"]
    assert (len(live.draft.turns), live.at(4).draft.to_move, live.side_at(3)) == (4, "alice", 0)
    assert saved.serialize(live) == VERSION_2.read_text()


def test_version_1_opens():
    live = saved.load(VERSION_1)
    draft = live.draft
    assert live.names == ("Reds", "Blå")
    assert live.engine_sides == {1}
    assert draft.rules == dg.Rules(commit=True, must_fill=True, minimize=True)
    assert draft.history == (dg.Move("bob", "Banned", "ban"), dg.Move("alice", "P@1", slot="Free"))
    assert draft.free == ("Q", "R", "S")
    assert draft.teams["alice"].total == Fraction(178, 3) + Fraction("65.17")
    assert draft.pool.rows[4] == (None, Decimal("64.000000000000000000000000000001"))
    assert draft.pool.rows[5] == (10**45 + 1, 80)
    assert (draft.pool.timed, draft.pool.notes) == (True, ("A note.",))
    assert live.at(4).draft.history[2:] == (dg.Move("bob", "Q", slot="Back"), dg.Move("bob", "R"))
    assert saved.serialize(live) == VERSION_1.read_text()


cells = st.none() | st.integers() | st.fractions() | st.decimals(-99, 99, places=20)


@given(
    st.lists(st.tuples(st.text(max_size=4), cells, cells), min_size=2, max_size=6),
    st.fixed_dictionaries(dict.fromkeys(["breaker", "commit", "minimize"], st.booleans())),
    st.lists(st.sampled_from(["A", "B", "xA", "xB"]), max_size=6),
    st.data(),
)
def test_any_draft_comes_back_the_same(agents, rules, order, data):
    names, rows = [agent[0] for agent in agents], [agent[1:] for agent in agents]
    pool = dg.Pool(rows, names=names, slots="t1:2,bench=t2,ANY@1.5")
    draft = dg.Draft(pool, order, bob=[(0, "bench")], **rules)
    while not draft.is_over:
        agent = data.draw(st.sampled_from(position_of(draft).free))
        try:
            draft = draft.pick(agent, data.draw(st.integers(0, 3)))
        except dg.InputError:
            draft = draft.pick(agent, "bench")
    live = SavedDraft(draft).at(data.draw(st.integers(0, len(draft.turns))))
    back = reopened(live)
    assert (back.draft.history, back.undone) == (live.draft.history, live.undone)
    assert (position_of(back.draft).cells, back.draft.turns) == (
        position_of(draft).cells,
        draft.turns,
    )
    assert back.at(len(draft.turns)).draft.teams == draft.teams


def test_undone_turns_stay_only_while_they_are_repeated():
    live = after("X", "Y").at(0)
    assert live.advanced(live.draft.pick("X")).at(2) == after("X", "Y")
    assert live.advanced(live.draft.pick("Y")).undone == ()
    with pytest.raises(dg.InputError, match="nothing to redo"):
        live.at(3)


def test_saved_drafts_are_told_from_pools(tmp_path):
    (tmp_path / "pool.json").write_text('{"X": [4, 7]}')
    (tmp_path / "cut.json").write_text(VERSION_1.read_text()[:200])
    assert DraftFile.is_at(VERSION_1)
    assert DraftFile.is_at(tmp_path / "cut.json")
    assert not any(map(DraftFile.is_at, [tmp_path / "pool.json", tmp_path, "-", "a\0"]))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "version '3'.*upgrade"),
        ('"version": 1', '"version": true', "damaged.*'version' should be a number"),
        ("\n ]\n}", "", "damaged.*breaks off at line"),
        ('{"agent": "R"}', '{"agent": "r"}', "damaged.*'r' is not in its pool"),
        ('{"agent": "R"}', '{"agent": "Q"}', "damaged.*'Q' is already taken"),
        ("[62, 66]", "[true, 66]", "damaged.*not a number"),
        ("[62, 66]", "[1e999999999, 66]", "damaged.*digits"),
        ("[62, 66]", "[NaN, 66]", "damaged.*finite"),
        ('"name": "S"', '"name": "R"', "damaged.*one name"),
        ('"xB"', '"snake"', "damaged.*a turn"),
        ("draftgame-draft", "other", "not a saved draft"),
    ],
)
def test_a_bad_file_gets_one_message(old, new, message):
    with pytest.raises(dg.InputError, match=f"^mine.json .*{message}"):
        saved.parse(VERSION_1.read_text().replace(old, new).encode(), "mine.json")


@pytest.mark.parametrize("junk", [None, 1, "x", [], [None], [{}], {}, [[]]])
def test_no_field_of_the_wrong_kind_escapes_as_another_error(junk):
    document = json.loads(VERSION_1.read_text())
    refused = 0
    for key in document:
        try:
            saved.parse(json.dumps({**document, key: junk}).encode(), "mine.json")
        except dg.InputError:
            refused += 1
    assert refused >= 7


def test_of_many_writers_on_one_file_only_one_succeeds(tmp_path):
    path = tmp_path / "draft.json"
    DraftFile(path).save(START)
    together, winners = threading.Barrier(3), []

    def write(name):
        file = DraftFile(path)
        file.load()
        together.wait()
        try:
            file.save(after(name))
            winners.append(name)
        except ChangedOnDiskError:
            pass

    writers = [threading.Thread(target=write, args=[name]) for name in "XYZ"]
    for writer in writers:
        writer.start()
    for writer in writers:
        writer.join()
    assert winners == [move.agent for move in saved.load(path).draft.history]


def test_a_new_draft_overwrites_nothing(tmp_path):
    first = DraftFile.create_in(tmp_path / "new", "../My pool", after("X"))
    second = DraftFile.create_in(tmp_path / "new", "../My pool", START)
    assert [first.path.name, second.path.name] == ["my-pool-1.json", "my-pool-2.json"]
    with pytest.raises(ChangedOnDiskError, match="already exists"):
        DraftFile(first.path).save(START)
    assert first.load() == after("X")
