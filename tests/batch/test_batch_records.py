import json
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from minimax import Minimax

import draftgame as dg
from draftgame.batch import lines
from draftgame.batch.families import FAMILIES, generate_rows
from draftgame.batch.records import Settings, solve_chunk
from draftgame.model import exact_json

FIXTURES = Path(__file__).parent / "fixtures"
EASY = b'{"rows": [[4, 7], [5, 5], [0, 4]]}'


def record(line, /, **settings):
    text = line if isinstance(line, bytes) else json.dumps(line).encode()
    return exact_json.loads(solve_chunk([(1, text)], Settings(**settings)).text)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("rule", [None, "breaker", "commit", "minimize"])
def test_records_agree_with_minimax(family, rule):
    for seed in range(3):
        rows, order = generate_rows(family, 5, 2, seed, largest=9), ["B", "xA", "A", "A", "B"]
        game = Minimax(rows, order, **({rule: True} if rule else {}))
        picks = {f"a{agent + 1}": value for agent, value in game.picks(game.start()).items()}
        found = record({"rows": rows, "order": order, "rules": [rule] if rule else []}, values=True)
        assert found["proven"]
        assert (found.get("fill_lead", 0), found["score"]) == min(picks.values())
        assert picks[found["pick"]] == min(picks.values())
        assert {p["agent"]: (p.get("fill_lead", 0), p["score"]) for p in found["picks"]} == picks


def test_the_shared_cases_are_valid_input(shell, shared):
    path = shared / "cases" / "small.jsonl"
    assert shell.run("batch", path, "--output", "out.jsonl").status == 0
    cases = map(exact_json.loads, path.read_text().splitlines())
    found = [(record.get("fill_lead", 0), record["score"]) for record in shell.records()]
    assert found == [(case["fill_lead"], case["score"]) for case in cases]


def test_numbers_keep_every_digit():
    assert record(b'{"rows": [[0.30000000000000000001], [0.1]]}')["score"] == Decimal(
        "0.20000000000000000001"
    )
    assert record({"rows": [[10**45 + 1], [1]]})["score"] == 10**45


def test_the_line_is_that_of_solve():
    whole, found = dg.solve(dg.Draft([[4, 7], [5, 5], [0, 4]])).to_dict(), record(EASY, line=True)
    assert (found["line"], found["teams"]) == (whole["line"], whole["teams"])
    assert not {"line", "teams", "picks"} & set(record(EASY))


def test_a_finished_draft_has_no_pick():
    found = record({"rows": [[3], [1]], "taken": [1, 0]}, values=True)
    assert (found["score"], found["pick"], found["picks"]) == (-2, None, [])


def test_flags_fill_in_what_a_line_leaves_out():
    defaults = {"order": "BA", "breaker": True}
    assert record({"rows": [[3], [1]], "order": None}, defaults=defaults)["score"] == 1
    assert record({"rows": [[3], [1]], "order": "AB"}, defaults=defaults)["score"] == 3


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (b'{"rows": [[1]', "not JSON"),
        (b"[[1]]", "not a JSON object"),
        (b'{"rows": "\xff"}', "UTF-8"),
        (b"[" * 100_000, "nested too deeply"),
        (b'{"rows": [[' + b"9" * 5000 + b"]]}", "digits"),
        (b'{"rows": [[1e999999999]]}', "digits"),
        (b'{"rows": [[NaN]]}', "row 1, column 't1'"),
        (b'{"rows": [[1]], "id": 1e999999999}', '"id"'),
        ({}, 'no "rows"'),
        ({"rows": [[1]], "version": 2}, "upgrade"),
        ({"rows": [[1]], "ordr": "BA"}, "did you mean 'order'"),
        ({"rows": [[1]], "must_fill": True}, '"rules": ["must-fill"]'),
        ({"rows": [[1]], "rules": ["comit"]}, "did you mean 'commit'"),
        ({"rows": [[1]], "rules": "commit"}, "a list"),
        ({"rows": [[1], [2]], "taken": [True]}, "is no agent"),
        ({"rows": [[1]], "taken": [5]}, "no agent"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_line_says_what_is_wrong(line, words):
    assert words in record(line)["error"]


JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 3) | st.floats() | st.text("ABxa1t@", max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=1), inner),
    max_leaves=6,
)
KEYS = "id version rows names tasks slots order picks first rules taken alice bob exclude"


@given(st.dictionaries(st.sampled_from(KEYS.split()), JSON, max_size=2))
def test_any_line_gets_an_answer_or_a_worded_error(fields):
    found = record({"rows": [[1, 2], [3, None], [2, 2]], **fields})
    assert found.get("proven") or "could not be solved" not in found["error"]


def test_a_hard_line_does_not_hold_back_the_records_before_it():
    hard = json.dumps({"rows": generate_rows("dense", 60, 14, 0)}).encode()
    assert solve_chunk([(1, EASY), (2, hard), (3, EASY)], Settings()).outcomes == {"proven": 1}


def test_a_line_past_the_limit_is_not_kept_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(lines, "MAX_FILE_BYTES", 1000)
    (tmp_path / "in").write_bytes(b"x" * 1_000_000 + b"\n" + EASY)
    with lines.open_lines(str(tmp_path / "in")) as reader:
        (_, long), after = reader.take(5, None)
    assert 1000 < len(long) < 100_000
    assert after == (2, EASY)


def test_version_1_drafts_give_the_version_1_records(shell):
    def lasting(records):
        passing = ("engine", "nodes", "seconds", "error")
        return [{k: k in passing or value for k, value in each.items()} for each in records]

    flags = ["--line", "--values", "--output", "out.jsonl"]
    assert shell.run("batch", FIXTURES / "drafts-version-1.jsonl", *flags).status == 0
    assert lasting(shell.records()) == lasting(shell.records(FIXTURES / "results-version-1.jsonl"))


def test_version_1_records_are_resumed(shell):
    kept = (FIXTURES / "results-version-1.jsonl").read_text().splitlines(keepends=True)[1:]
    Path("out.jsonl").write_text("".join(kept))
    flags = ["--line", "--values", "--output", "out.jsonl", "--json"]
    summary = json.loads(shell.run("batch", FIXTURES / "drafts-version-1.jsonl", *flags).out)
    assert summary | {"records": 4, "resumed": 3, "proven": 3, "errors": 1} == summary
    assert shell.numbers() == [1, 2, 4, 5]
