import os
from itertools import combinations

import pytest
from every_split import members, random_case

import draftgame as dg

# For a longer soak: DRAFTGAME_SOAK=20 pytest tests/teams
SOAK = int(os.environ.get("DRAFTGAME_SOAK", "1"))


def seeds(first, count):
    return range(first * 10**6, first * 10**6 + count * SOAK)


def check(case, **more):
    """Compares the answer and its alternatives with the fairest of all allowed splits."""
    rank = case.ranker()
    fairest = sorted(map(rank, case.allowed()))[: more.get("alternatives", 1)]
    if not fairest:
        with pytest.raises(dg.InputError, match=r"conflict|no split into"):
            case.split(**more)
        return
    answer = case.split(**more)
    splits = answer.alternatives or [answer]
    assert [rank(members(split)) for split in splits] == fairest
    assert len({frozenset(members(split)) for split in splits}) == len(splits)
    for split in splits:
        teams = members(split)
        assert split.proven
        assert split.lower == split.gap == rank(teams)[1]
        assert sorted(sum(teams, ())) == list(case.players)
        assert max(map(len, teams)) - min(map(len, teams)) <= 1
        assert case.allows(teams)
        assert [team.total for team in split.teams.values()] == [case.worth(t)[0] for t in teams]
        for player, team in (detail for kind, detail in case.wishes if kind == "pin"):
            assert player in teams[team]


@pytest.mark.parametrize(("search", "count"), [("native", 150), ("exact", 400), ("python", 60)])
def test_the_split_is_the_fairest_in_each_aim_in_turn(use_search, search, count):
    use_search(search)
    for seed in seeds(len(search), count):
        check(random_case(seed, most=8), seed=seed % 3)


def test_larger_pools_without_guesses(use_search):
    use_search("exact")
    for seed in seeds(10, 12):
        check(random_case(seed, most=10))


@pytest.mark.parametrize("wide", [10**17, 10**30, 10**45])
def test_wide_numbers_stay_exact(wide):
    for seed in seeds(11, 40):
        check(random_case(seed, most=7, wide=wide))


@pytest.mark.parametrize(("search", "count"), [("native", 30), ("exact", 40), ("python", 12)])
def test_alternatives_are_the_next_fairest(use_search, search, count):
    use_search(search)
    for seed in seeds(12, count):
        check(random_case(seed, most=7), alternatives=5)


def test_a_refusal_names_the_fewest_wishes_that_conflict():
    refusals = 0
    for seed in seeds(13, 120):
        case = random_case(seed, most=7, wishes=9)
        if any(case.allowed()):
            continue
        refusals += 1
        fewest = next(
            size
            for size in range(1, 10)
            if any(not any(case.allowed(some)) for some in combinations(case.wishes, size))
        )
        with pytest.raises(dg.InputError) as refused:
            case.split()
        message = str(refused.value)
        named = message.partition(": ")[2].split("; ") if "conflict" in message else [message]
        assert len(named) == fewest, message
        sets = (s for s in combinations(case.wishes, fewest) if not any(case.allowed(s)))
        assert any(all(worded(case, wish) in message for wish in some) for some in sets), message
    assert refusals > 20


def worded(case, wish):
    kind, detail = wish
    if kind == "pin":
        team = ("Alice", "Bob")[detail[1]] if case.teams == 2 else f"team {detail[1] + 1}"
        return f"'p{detail[0]}' on {team}"
    if kind == "spread":
        return "--spread 'Colour'"
    return ", ".join(f"'p{player}'" for player in detail) + f" {kind}"
