"""The live draft under an adviser that does no search."""

import pytest

import draftgame as dg
from draftgame.files.saved.drafts import DraftFile, SavedDraft
from draftgame.live.exact import ExactAdviser
from draftgame.live.saving import SharedDraft
from draftgame.live.thinker import Thinker
from draftgame.model.position import NO_SLOT

START = dg.Draft([[n] for n in range(6)], "B A B B A B")
STEPS = tuple((agent, NO_SLOT) for agent in range(6))


class InOrder:
    """Takes the agents from the top of the pool."""

    def plan(self, saved, seconds):
        return iter(())

    def think(self, task, stop, on_news):
        pass

    def choice(self, steps):
        return next(step for step in STEPS if step not in steps)

    def follow(self, saved):
        pass

    def rest(self):
        pass


@pytest.fixture
def opened(tmp_path):
    def open_draft(saved):
        return SharedDraft(DraftFile.create_in(tmp_path, "draft", saved), lambda _: InOrder(), 1)

    return open_draft


@pytest.mark.parametrize(
    ("engine", "back", "forward"),
    [
        (set(), [5, 4, 3, 2, 1, 0], [1, 2, 3, 4, 5, 6]),
        ({1}, [4, 1, 0], [1, 4, 6]),
        ({0, 1}, [5, 4, 3, 2, 1, 0], [1, 2, 3, 4, 5, 6]),
    ],
)
def test_undo_and_redo_stop_at_the_turns_of_people(opened, engine, back, forward):
    live = opened(SavedDraft(START, STEPS, engine_sides=frozenset(engine)).at(6))
    for command, stops in ((live.undo, back), (live.redo, forward)):
        for stop in stops:
            command()
            assert len(live.file.load().played) == stop
        with pytest.raises(dg.InputError, match="nothing to"):
            command()


def test_the_engine_plays_what_the_adviser_chooses(opened):
    live, thinker = opened(SavedDraft(START, engine_sides=frozenset({1}))), Thinker()
    with thinker.turning_to(live):
        live.play(STEPS[5])
        live.play(STEPS[0])
    with live.lock:
        assert live.lock.wait_for(lambda: not live.engine_to_move, 60)
    thinker.close()
    assert [agent for agent, _ in live.file.load().played] == [5, 0, 1, 2]


def test_another_game_in_the_file_gets_another_adviser(opened):
    live = opened(SavedDraft(START))
    adviser, other = live.adviser, DraftFile(live.file.path)
    other.save(other.load().after(STEPS[0]))
    assert live.refresh()
    assert live.adviser is adviser
    other.save(SavedDraft(dg.Draft([[1], [2]])))
    assert live.refresh()
    assert live.adviser is not adviser


@pytest.mark.parametrize("seconds", [1, 30, 200, 5000])
def test_whoever_waits_for_a_turn_waits_no_longer_than_the_time(seconds):
    saved = SavedDraft(START)
    adviser = ExactAdviser(saved, dg.Solver, share=1 / 2.25, in_rounds=False)
    searches = [task for task in adviser.plan(saved, seconds) if task.activity != "reviewing"]
    assert [task.activity for task in searches] == ["solving", "ranking", "solving"]
    assert 0.85 * seconds < sum(task.seconds for task in searches) <= seconds + 1e-9
