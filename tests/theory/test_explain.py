import random
from fractions import Fraction

import pytest
from minimax import Minimax

import draftgame as dg
from draftgame import theory

EXAMPLE = {"X": [4, 7], "Y": [5, 5], "Z": [0, 4]}


def explained(pool, **options):
    return theory.explain(dg.solve(dg.Draft(pool, **options)))


def test_the_runner_up_and_every_number_agree_with_minimax():
    lemmas = set()
    for seed in range(300):
        rng = random.Random(seed)
        tasks, agents = rng.randint(1, 3), rng.randint(2, 5)
        cells = [None, -1, 0, 1, 2, 3, "4.5", 7, 30]
        rows = [[rng.choice(cells) for _ in range(tasks)] for _ in range(agents)]
        order = rng.choice([list("ABABA"), rng.choices(["A", "B", "xA", "xB"], k=4)])
        rules = {
            rule: rng.random() < 0.2 for rule in ("breaker", "commit", "must_fill", "minimize")
        }
        draft, game = dg.Draft(rows, order, **rules), Minimax(rows, order, **rules)
        start = game.start()
        if agents > 2 and not rules["commit"]:
            draft, start = draft.pick(0), game.play(start, 0)
        result = dg.solve(draft)
        why = theory.explain(result)
        sign = 1 if draft.to_move == "alice" else -1
        picks = game.picks(start).items()
        values = {draft.pool.names[a]: (sign * lead, sign * value) for a, (lead, value) in picks}
        best = values.pop(why.pick)
        assert values[why.runner_up] == max(values.values())
        assert why.cost == best[1] - values[why.runner_up][1]
        if not rules["commit"]:
            after = game.play(start, draft.pool.index(why.pick))
            own = 1 if sign > 0 else 2
            gain = game.total(after[own])[1] - game.total(start[own])[1]
            assert Fraction(why.gain) == (0 if rules["breaker"] and sign < 0 else gain)
        lemmas.add(why.lemma)
    assert lemmas == {None, "dominated-agents", "dominating-agent", "dominating-pair", "two-tasks"}


def test_the_papers_example():
    why = explained(EXAMPLE)
    assert (why.pick, why.gain, why.denies, why.runner_up, why.cost) == ("X", 7, 7, "Y", 1)
    assert why.to_dict()["sentences"] == str(why).split("\n") == why.sentences


def test_denial_counts_the_opponents_own_lineup():
    assert explained({**EXAMPLE, "K": [0, 6]}, bob="K", exclude="Y").denies == 4


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"order": "xA B A"}, "Banning X adds to no lineup"),
        ({"order": "A"}, "Bob has no pick left"),
        ({"breaker": True}, "Bob fields nobody"),
        ({"breaker": True, "first": "bob"}, "only removes it"),
        ({"must_fill": True}, "fills one more slot and adds 7"),
        ({"minimize": True, "alice": ["X", "Y"]}, "cuts 4 from Alice's total"),
        ({"commit": True}, "The runner-up, Y for t"),
        ({"taken": ["X", "Y"]}, "only free agent"),
        ({"picks": 0}, "The draft is over"),
    ],
)
def test_the_words_follow_the_rules(options, words):
    assert words in str(explained(EXAMPLE, **options))


def test_an_unproven_pick_has_no_cost():
    rng = random.Random(1)
    draft = dg.Draft([[rng.randint(0, 99) for _ in range(8)] for _ in range(60)])
    result = dg.solve(draft, time_limit=0)
    assert not result.proven
    for time_limit in (0, 0.05):
        why = theory.explain(result, time_limit=time_limit)
        assert why.cost is None
        assert "costs" not in str(why)


def test_names_stay_text_and_sides_can_be_renamed():
    result = dg.solve(dg.Draft({"\x1b[31mX": [9], "Y": [1]}))
    text = str(theory.explain(result, names={"alice": "Reds", "bob": "Blues"}))
    assert "\x1b" not in text
    assert "Blues" in text
    assert "Bob" not in text


def test_only_a_result_can_be_explained():
    with pytest.raises(dg.InputError, match="not a Result"):
        theory.explain(dg.Draft(EXAMPLE))
