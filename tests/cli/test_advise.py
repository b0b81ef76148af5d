from pathlib import Path

import pytest

LEAGUE = "advise league.csv --slots QB,FLEX --teams 3 --time inf --drafts 32"


def test_the_text_names_the_pick_its_reasons_and_what_was_assumed(run):
    done = run(LEAGUE)
    assert done.out.startswith("Seat 1 should take Ada Quill (QB) at pick 1.01.")
    for words in ("to last", "2.03", "estimates from 32 sampled drafts", "no ADP"):
        assert words in done.out


def test_json(run):
    answer = run(f"{LEAGUE} --json --seat 3 --taken unlisted", "--keeper", "2:Ed Wide@2").json
    assert [answer[key] for key in ("turn", "to_move", "seat")] == [2, 2, 3]
    assert answer["pick"] == answer["options"][0]["agent"]
    assert {"agent", "value", "cost", "error", "lasts"} < answer["options"][0].keys()
    assert [(step["turn"], *step) for step in answer["plan"]] == [(4, "turn", "position", "agents")]
    assert list(answer["teams"]) == ["1", "2", "3"] and answer["teams"]["2"]["total"] == 18
    assert answer["unlisted"] == ["unlisted"]


def test_a_finished_draft_has_standings_and_a_file_of_rosters(run):
    picks = ["--taken", "Cy Runner", "--taken", "Ada Quill", "--taken", "unlisted"]
    done = run(f"{LEAGUE} --rounds 1 --output teams.csv", *picks)
    assert done.rows[0] == ["The", "draft", "is", "over."] and done.rows[3][:2] == ["1", "2"]
    assert "Ada Quill" in Path("teams.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("advise league.csv", "--teams 12"),
        (f"{LEAGUE} --seat 4", "from 1 to 3"),
        (f"{LEAGUE} --picks 2 --rounds 3", "differ"),
        (f"{LEAGUE} --market 2", "0 to 1"),
        (f"{LEAGUE} --trade 1-2-3", "ROUND:FROM:TO"),
    ],
)
def test_bad_flags_are_refused(run, command, words):
    done = run(command)
    assert (done.status, done.out) == (2, "") and words in done.err.splitlines()[-1]
