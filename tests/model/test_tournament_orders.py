import pytest

import draftgame as dg

POOL = [[agent, 30 - agent] for agent in range(30)]


def turns(order, **options):
    return " ".join(map(str, dg.Draft(POOL, order, **options).turns))


@pytest.mark.parametrize("name", ["lol", "LoL", "League of Legends", "league-of-legends"])
def test_league_of_legends(name):
    assert turns(name) == "xA xB xA xB xA xB A B B A A B xB xA xB xA B A A B"


@pytest.mark.parametrize("name", ["dota2", "Dota 2", "dota", "captains-mode"])
def test_dota(name):
    assert turns(name) == "xA xA xB xB xA xB xB A B xA xA xB B A A B B A xA xB xA xB A B"


@pytest.mark.parametrize("name", ["lol", "dota2"])
def test_first_swaps_the_sides(name):
    assert turns(name, first="bob") == turns(name).translate(str.maketrans("AB", "BA"))


def test_the_picks_are_fixed():
    assert turns("lol", picks=5) == turns("lol")
    for picks in (4, "all"):
        with pytest.raises(dg.InputError, match="gives each side 5 picks"):
            turns("lol", picks=picks)


def test_a_small_pool_ends_it_early():
    assert len(dg.Draft(POOL[:8], "dota2").turns) == 8


def test_a_slip_is_put_right():
    with pytest.raises(dg.InputError, match="did you mean 'dota2'"):
        turns("dotta2")
