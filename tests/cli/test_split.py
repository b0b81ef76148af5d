import json
from pathlib import Path

import pytest

import draftgame as dg

SQUAD = str(Path(dg.__file__).parent / "examples" / "squad.csv")
MIXED = (
    "Name,Pos,Rating,Year,Playing\nA,GK,8,7,1\nB,GK,,8,1\nC,Any,,7,1\nD,,,8,1\nE,FWD,5,7,0\n"
    "F,FWD,6.5,8,1\nG,DEF,2,7,1\nH,DEF/FWD,9,7,1\n"
)


def write(text, name="pool.csv"):
    Path(name).write_text(text, encoding="utf-8")
    return name


def teams_of(answer):
    return [
        {place["agent"] for place in team["lineup"]} | set(team["bench"])
        for team in answer["teams"].values()
    ]


def test_the_shared_cases(shared, run):
    for case in json.loads((shared / "cases/teams.json").read_text()):
        for name, text in case["files"].items():
            write(text, name)
        done, (expected,) = run("", *case["run"], "--json"), case["expect"]
        teams = teams_of(done.json)
        assert done.json.items() >= expected.get("json", {}).items(), case["name"]
        assert sum(len(t["lineup"]) for t in done.json["teams"].values()) == expected["placed"]
        assert expected.get("says", "") in done.err
        for group in expected.get("spread", ()):
            counts = [len(team.intersection(group)) for team in teams]
            assert max(counts) - min(counts) <= 1, case["name"]


def test_names_with_commas_and_keepers(run):
    pool = write('name,skill\n"Doe, A",9\nB,8\nC,2\nBC,1\n')
    assert run("split --json", pool).json["gap"] == 0
    together = run("split --json --output teams.csv --together", "Doe, A,B", pool).json
    assert (together["gap"], together["proven"], together["lower"]) == (14, True, 14)
    assert "alice,skill,B,8" in Path("teams.csv").read_text()
    apart = run("split --json --apart B,C --bob B --apart", "B, BC", pool).json
    assert teams_of(apart)[1] == {"Doe, A", "B"}
    assert run("split --together B", pool).refused("two or more")


def test_it_says_how_sure_it_is(run):
    assert "proven" in run("split three.csv --any-lineup").out.split("\n")[0]
    assert "Not proven" in run("split three.csv --time 0").out


def test_what_was_assumed_is_said(run):
    done = run("split --spread year --together E,F", write(MIXED))
    assert "'Playing' says who plays, and leaves out 'E'" in done.err
    assert "'B', 'C', 'D' have no rating and count as the median, 7.25" in done.err
    assert "without those who are not playing: 'E'" in done.err
    assert "--balance average" in done.out
    assert any(row[:1] == ["Average"] for row in done.rows)
    everyone = run("split pool.csv --everyone --unrated 4 --json")
    assert (everyone.err, everyone.json["warnings"]) == ("", [])
    assert sum(team["total"] for team in everyone.json["teams"].values()) == 42.5


def test_the_unrated_fill_slots_in_their_positions(run):
    answer = run("split --slots GK,DEF,FWD,ANY --everyone --json", write(MIXED)).json
    assert [len(team["lineup"]) for team in answer["teams"].values()] == [4, 4]


def test_several_ratings_leave_players_uncounted(run):
    pool = write("Name,Serve,Attack\nA,1,2\nB,3,4\nC,5,1\nD,2,2\nE,9,1\nF,4,4\n")
    assert all(words in run("split", pool).out for words in ("2 players", "--scoring", "--slots"))
    summed = run("split --scoring Serve,Attack --json", pool).json
    assert sum(team["total"] for team in summed["teams"].values()) == 38


def test_names_alone_show_no_numbers(run):
    done = run("split --size 2", write("1. Ada\n2. Ben\n3. Cy\n4. Dee\n5. Eli\n6. Fay\n", "l.txt"))
    assert done.rows[2] == ["Team", "1", "Team", "2", "Team", "3"]
    assert sorted(done.rows[3] + done.rows[4]) == ["Ada", "Ben", "Cy", "Dee", "Eli", "Fay"]
    assert len(done.rows) == 5


def test_many_teams_wrap_to_fit_a_line(run):
    out = run("split --teams 9", SQUAD).out
    assert all(f"Team {number}" in out for number in range(1, 10))
    assert max(map(len, out.splitlines())) <= 100


@pytest.mark.parametrize("earlier", ["week.csv", "week.json"])
def test_unlike_reads_what_output_wrote(run, earlier):
    pool = write("name,rating\n=1+1,5\nZoë,5\n007,5\nD,5\n")
    first = teams_of(run("split --json --output", earlier, pool).json)
    for seed in range(4):
        again = run(f"split --json --seed {seed} --unlike", earlier, pool)
        assert all(len(one & other) == 1 for one in first for other in teams_of(again.json))
        assert "of the 2 pairs of earlier teammates, 0 are" in again.err


@pytest.mark.parametrize(
    "text", ["name,rating\nA,1\n", '{"teams": 3}', '{"teams": {', "side,agent\n"]
)
def test_unlike_refuses_a_file_without_teams(run, text):
    assert run("split three.csv --unlike", write(text, "x.txt")).refused("x.txt has no teams")


def test_alternatives_are_listed_fairest_first(run):
    pool = write("name,rating\nA,8\nB,5\nC,4\nD,1\n")
    done = run("split --alternatives 5 --json", pool)
    assert [each["gap"] for each in done.json["alternatives"]] == [0, 6, 8]
    assert "only 3 different splits can be made" in done.err
    assert "Alternative 3: the next fairest teams are 8" in run("split --alternatives 3", pool).out
