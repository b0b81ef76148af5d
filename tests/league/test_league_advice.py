import re
import threading
from collections import Counter

import pytest
from leagues import advise, football, pool_of

import draftgame as dg
from draftgame.engines.league.habits import Habits
from draftgame.engines.league.planning import room_pick
from draftgame.engines.league.scouting import scouted
from draftgame.report.league_reasons import reason
from draftgame.report.league_tables import standings

POOL = football()


def mock(league, picks, seed=0):
    for _ in range(picks):
        league = league.pick(room_pick(league, seed))
    return league


def position(name):
    return re.sub(r"\d+", "", name)


@pytest.fixture(scope="module")
def league():
    return mock(dg.League(POOL, 8, picks=13), 19)


def test_the_figures_agree_with_each_other(league):
    advice = advise(league)
    values = [option.value for option in advice.options]
    assert (advice.seat, advice.pick, advice.drafts) == (4, advice.options[0].agent, 32)
    assert values == sorted(values, reverse=True) and len(values) == 10
    for option in advice.options:
        assert option.cost == pytest.approx(values[0] - option.value)
        assert (option.lasts, option.reaches) == (advice.lasts[option.agent], 1)
    assert tuple(advice.lasts) == league.free
    assert [target.turn for target in advice.plan] == [29, 36, 45, 52, 61, 68, 77, 84, 93, 100]
    assert all({*map(position, one.agents)} == {one.position} for one in advice.plan)
    assert "proven" not in str(advice) + advice.to_json()


def test_the_seed_and_the_work_settle_the_answer_on_any_threads(league):
    first = advise(league, drafts=64)
    assert advise(league, drafts=64, threads=3) == first != advise(league, drafts=64, seed=1)


def test_errors_shrink_and_match_the_scatter_between_seeds():
    late = mock(dg.League(POOL, 8, picks=13), 83)
    few, many = (advise(late, drafts=drafts, top=3).options[2] for drafts in (64, 1024))
    assert 0 < many.error < few.error / 2
    again = {one.agent: one for one in advise(late, drafts=1024, seed=5).options}[many.agent]
    assert abs(again.cost - many.cost) < 5 * many.error


def test_there_is_an_answer_with_no_time_and_after_a_stop(league):
    stop, seen = threading.Event(), []

    def progress(advice):
        seen.append(advice.drafts)
        if len(seen) == 2:
            stop.set()

    assert advise(league, time_limit=0).pick in league.free
    assert advise(league, drafts=4096, stop=stop, progress=progress).drafts == seen[1] == seen[-1]


def test_an_interrupt_holds_the_answer_so_far(league):
    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(dg.Interrupted) as caught:
        advise(league, progress=interrupt)
    assert caught.value.result.pick in league.free


def test_a_waiting_seat_hears_of_players_within_reach():
    advice = advise(dg.League(POOL, 8, picks=13), seat=8)
    assert advice.reaches["RB1"] < 0.1 and advice.reaches["K1"] == 1
    assert all(option.reaches > 0.1 and option.agent != "RB1" for option in advice.options)
    assert "to reach you" in reason(advice, advice.options[0])


def test_following_the_advice_fills_the_lineup_within_the_limits():
    league = dg.League(POOL, 6, picks=11, limits="QB:1,RB:3", keepers=["2:TE5@4"], trades="5:2:3")
    while not league.is_over:
        league = league.pick(advise(league).pick if league.to_move == 2 else room_pick(league))
    assert all(len(team.lineup) == len(POOL.slots) for team in league.teams.values())
    totals = [team.total for team in league.teams.values()]
    assert [row.total for row in standings(league)] == sorted(totals, reverse=True)
    final = advise(league)
    assert (final.pick, final.seat, final.options, final.to_dict()["turn"]) == (
        None,
        None,
        (),
        None,
    )
    assert "Rank" in str(final)


def test_mock_rivals_are_seeded_and_sensible():
    start = dg.League(POOL, 8, picks=13)
    final = mock(start, 104)
    assert mock(start, 16).taken == final.taken[:16] != mock(start, 16, seed=1).taken
    held = Counter((pick.seat, position(pick.agent)) for pick in final.history)
    assert all(held[seat, "K"] == 1 and held[seat, "QB"] <= 3 for seat in final.teams)


def test_avoid_and_prefer(league):
    usual = advise(league)
    shunned = [option.agent for option in usual.options[:3]]
    advice = advise(league, avoid=shunned, prefer=["K3"])
    named = {option.agent for option in advice.options}.union(*(t.agents for t in advice.plan))
    assert named.isdisjoint(shunned) and "K3" in {option.agent for option in advice.options}
    assert advise(league, prefer=shunned[1]).pick == shunned[1]


def test_a_player_who_will_last_is_left_for_later():
    known = [("Sleeper", 100, 30), ("Star", 95, 1), *((f"p{n}", 60 - n, n) for n in range(2, 12))]
    pool = pool_of([(name, "C", points, {"adp": adp}) for name, points, adp in known], "C:2")
    advice = advise(dg.League(pool, 3), market=0)
    assert (advice.pick, advice.plan[0].agents[0]) == ("Star", "Sleeper")
    assert advice.lasts["Sleeper"] > 0.7 and advice.lasts["Star"] < 0.05
    assert advise(dg.League(pool, 3), market=1).plan[0].agents[0] != "Sleeper"


def test_rivals_mind_their_own_slots():
    players = [(f"{kind}{n}", kind, 90 - 9 * n) for kind in ("QB", "RB") for n in range(6)]
    pool = pool_of(players, "QB,RB")

    def lasts(*kept):
        keepers = [(seat, name) for seat, name in enumerate(kept, 2)]
        return advise(dg.League(pool, 3, order="1 2 3 1", keepers=keepers)).lasts

    assert lasts("QB4", "QB5")["QB0"] == 1 == lasts("RB4", "RB5")["RB0"]
    assert lasts("QB4", "QB5")["RB1"] < 0.3


def test_cover_has_another_bye():
    players = [("Starter", "QB", 300, {"bye": 7}), ("Same", "QB", 251, {"bye": 7})]
    players += [("Other", "QB", 250, {"bye": 9}), *((f"p{n}", "QB", 100 - n) for n in range(9))]
    advice = advise(dg.League(pool_of(players, "QB"), 3, picks=1, keepers=["1:Starter"]))
    assert advice.pick == "Other"
    assert "same bye as Starter" in reason(advice, advice.options[1])


def test_a_position_that_the_undrafted_cover_waits():
    players = [(f"K{n}", "K", 300 - n) for n in range(9)]
    players += [(f"TE{n}", "TE", 100 - 3 * n + 40 * (n == 0)) for n in range(9)]
    advice = advise(dg.League(pool_of(players, "TE,K"), 3, picks=3))
    assert reason(advice, advice.options[0]) == "the last top tight end; <1% to last"
    assert "no ADP" in str(advice) and advice.market == 0


def test_a_rival_who_goes_by_the_projections_is_noticed():
    players = [(f"p{n}", "C", n, {"adp": n + 1}) for n in range(40)]
    league = dg.League(pool_of(players, "C:5"), 3, order="linear")
    for name in (f"p{n}" for k in range(4) for n in (39 - k, 2 * k, 2 * k + 1)):
        league = league.pick(name)
    sharp, *others = Habits(league, scouted(league.pool, 3)).sharpness()
    assert sharp > 0.9 and max(others) < 0.05


@pytest.mark.parametrize(
    "pool",
    [
        dg.Pool([[n * 7 % 11, n * 5 % 13, n % 4] for n in range(20)]),
        dg.Pool([[n % 7, -n] for n in range(20)], slots="CPT=ANY@1.5,t1:2"),
        dg.Pool([[0, None]] * 20),
        dg.Pool([[n * 1e-60] for n in range(7)]),
        dg.Pool([[(n * k) % 17 for k in range(70)] for n in range(20)]),
    ],
    ids=["tasks", "captain", "zeros", "too few", "many slots"],
)
def test_any_pool_is_drafted_to_the_end(pool):
    league = dg.League(pool, 3, picks=4)
    while not league.is_over:
        advice = advise(league)
        assert advice.pick in league.free and advice.pick in str(advice)
        league = league.pick(advice.pick)
    assert len(league.taken) == min(len(pool), 12)


def test_pools_that_differ_only_in_adp_are_told_apart():
    def lasts(adp):
        players = [(f"p{n}", "C", 20 - n, {"adp": n or adp}) for n in range(9)]
        return advise(dg.League(pool_of(players, "C:2"), 3)).lasts["p0"]

    assert lasts(0.5) < 0.1 < 0.5 < lasts(50)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"seat": 9}, "seat is a whole number from 1 to 8"),
        ({"market": 1.5}, "share from 0 to 1"),
        ({"market": float("nan")}, "share from 0 to 1"),
        ({"seed": "x"}, "seed"),
        ({"drafts": 0}, "drafts"),
        ({"threads": 0}, "threads"),
        ({"time_limit": -1}, "time limit"),
        ({"avoid": ["Nobody"]}, "nobody is named"),
    ],
)
def test_bad_options_are_refused(league, options, words):
    with pytest.raises(dg.InputError, match=words):
        advise(league, **options)


def test_huge_numbers_times_and_drafts_are_refused():
    with pytest.raises(dg.InputError, match="too large"):
        advise(dg.League([[10**400], [1], [2]], 3))
    with pytest.raises(dg.InputError, match="times"):
        advise(dg.League(dg.Pool([[61], [62], [63]], timed=True), 3))
    with pytest.raises(dg.InputError, match="not a League"):
        advise(dg.Draft([[1]]))


def test_an_adp_counts_only_if_it_is_a_pick_of_somebody_who_can_play():
    players = [("Kicker", "K", 50, {"adp": 1}), ("Unranked", "QB", 99, {"adp": 0})]
    players += [(f"p{n}", "QB", 60 - n, {"adp": n}) for n in range(2, 30)]
    advice = advise(dg.League(pool_of(players, "QB"), 3, picks=3), market=0, prefer="Unranked")
    assert advice.lasts["Kicker"] == 1 and advice.lasts["Unranked"] > 0.5 > advice.lasts["p3"]
    unranked = next(option for option in advice.options if option.agent == "Unranked")
    assert "no ADP" in reason(advice, unranked) and {advice}


def test_the_default_market_depends_on_the_sport_and_is_stated(league):
    hoops = pool_of([(f"p{n}", "PG", 40 - n, {"adp": n + 1}) for n in range(9)], "PG")
    assert "(--market 0.5)" in str(advise(league, drafts=8))
    assert advise(dg.League(hoops, 3)).to_dict()["market"] == 0.25
