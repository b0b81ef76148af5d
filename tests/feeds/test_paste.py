import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import draftgame as dg
from draftgame.live.feeds.paste import with_pasted
from draftgame.live.feeds.picks_file import with_picks_from
from draftgame.model.league.rules import Unlisted

STRANGER = "Zed Nobody"
# Two fantasy teams are named after players: one who is drafted later, and one who never is.
TEAMS = ["Ben Sample", "The 4 NO Hopers \N{FIRE}", "Hal St. Stub", "Gus O'Mock's Army"]


def picks(pool, count=11):
    rows = []
    for place in range(count):
        number, pick = divmod(place, 4)
        name = STRANGER if place == 5 else pool.names[place]
        first, last = name.split(" ", 1)
        rows.append(
            {
                "n": place + 1,
                "r": number + 1,
                "p": pick + 1,
                "name": name,
                "first": first,
                "last": last,
                "pos": pool.details[place].positions[0],
                "team": TEAMS[3 - pick if number % 2 else pick],
            }
        )
    return rows


def expected(pool, count=11):
    return tuple(Unlisted(STRANGER) if i == 5 else pool.names[i] for i in range(count))


def page(rows, line, heading="", top=""):
    return top + "".join(
        (heading if row["p"] == 1 else "").format(**row) + line.format(**row) for row in rows
    )


STYLES = [
    ("{name}\n", "", ""),
    ("{name}\r\n", "Round {r}\r\n", "Draft results\r\n\r\n"),
    ("{name}, ", "", ""),
    ("{name}; ", "", ""),
    ("{n}. {name}\n", "", "My League\n"),
    ("- {name} ({pos})\n", "", ""),
    ("{name} (KC)\n", "", ""),
    ("{n}. {team} - {name}\n", "", ""),
    ("{name}\t{team}\n", "", ""),
    ("{n},{team},{name}\n", "", ""),
    ("{team}: {name}\n", "", ""),
    ("Pick {n}: {team} selects {name}\n", "", ""),
    ("{p}\n{name}\n{team}\n", "Round {r}\nNO.\nPlayer\nTeam\n", ""),
    ("{p}\n{name} Ind, {pos}\n{team}\n", "Round {r}\nNO.\nPlayer\nTeam\n", "Menu\nScores\n"),
    ("{p}\t{name} Q Ind, {pos}\t{team}\n", "Round {r}\nNO.\tPlayer\tTeam\n", ""),
    ("{name} / ATL {pos} R{r}, P{p} - {team}\n", "", ""),
    ("{name}\n/ ATL {pos}\nR{r}, P{p} - {team}\n", "", ""),
    ("{name}\nATL\n{pos}\n{team}\n", "", ""),
    ("({n}) {team} - {name} (Min - {pos})\n", "", ""),
    ("{r}.0{p} {team}\n{name}\n{pos} - SF (9)\n", "", ""),
    ("{r}.0{p} {pos} {name}\n", "", ""),
    ("{n},{team},{name},{pos}\n", "", "Pick,Team,Player,Pos\n"),
    ("{r};{p};{team};{first};{last}\n", "", "Round;Pick;Name;First name;Last name\n"),
    ("<tr><td>{n}</td><td>{team}</td><td><a>{name}</a> <i>KC {pos}</i></td></tr>", "", "<table>"),
]


@pytest.fixture
def league(pool):
    return dg.League(pool, teams=4, picks=5)


@pytest.mark.parametrize("style", STYLES, ids=lambda style: style[0])
def test_a_growing_page_adds_only_what_is_new(pool, league, style):
    for count, new in [(3, 3), (7, 4), (7, 0), (11, 4), (7, 0)]:
        league, added, warnings = with_pasted(league, page(picks(pool, count), *style))
        assert (added, warnings) == (expected(pool, count)[count - new :], ())
    assert league.taken == expected(pool)


@pytest.mark.parametrize(
    "line",
    [
        "{name} / ATL {pos} R{r}, P{p} - {team}\n",
        "{r}. ({n}) {name} (SF - {pos})\n",
        "{n}. {name}\n",
    ],
)
def test_numbers_give_the_order(pool, league, line):
    for rows in (picks(pool)[::-1], sorted(picks(pool), key=lambda row: row["team"])):
        assert with_pasted(league, page(rows, line)).league.taken == expected(pool)


def test_other_layouts(pool, league):
    def taken(text):
        return with_pasted(league, text).league.taken

    assert taken(page(picks(pool), "{name}\nThe Owls\n")) == expected(pool)
    assert taken("Example, Ada\nB. Example\nunlisted\nunlisted\nNYJ\nCy Example Jr.") == (
        *("Ada Example", "Ben Example", Unlisted(), Unlisted(), "Jets", "Cy Example"),
    )
    assert taken("Team 1 opened with Ben Example, and then we all saw Ada O'Mock go.") == (
        "Ben Example",
        "Ada O'Mock",
    )
    assert taken("(1) Team 1 - New York (NYG - DEF)\n(2) Team 2 - Jets D/ST NYJ, D/ST") == (
        "Giants",
        "Jets",
    )
    names = pool.names
    board = ["Round,Owls,Bees,Cats,Dogs", ",".join(["1", *names[:4]]), f"2,,,{names[5]},{names[4]}"]
    assert taken("\n".join(board)) == names[:6]


def test_only_the_latest_picks(pool, league):
    for line in ("{name}\n", "{name} / ATL {pos} R{r}, P{p}\n"):
        at = league
        for start, end in [(0, 4), (2, 7), (7, 11)]:
            at = with_pasted(at, page(picks(pool)[start:end], line)).league
        assert at.taken == expected(pool)
    with pytest.raises(dg.InputError, match="lacks the picks from 1 to 7"):
        with_pasted(league, page(picks(pool)[7:], line))


def test_picks_made_by_hand(pool):
    a, b, c, d = pool.names[:4]

    def after(taken, text):
        pasted = with_pasted(dg.League(pool, teams=4, taken=taken), text)
        return pasted.league.taken, bool(pasted.warnings)

    assert after([a, c], f"{a}\n{b}\n{c}\n{d}") == ((a, b, c, d), True)
    assert after([a, None], f"{a}\n{b}\n{c}") == ((a, b, c), False)
    assert after([a, b], f"{a}\nBenny Exampel\n{c}") == ((a, b, c), False)
    assert after([a, b], f"{a}\n{d}")[0] == (a, b, d)
    assert after([a, b], f"(1) {a}\n(2) {d}") == ((a, d), True)
    assert after([], f"(1) {a}\n(3) {c}") == ((a, Unlisted(), c), True)


def test_keepers_limits_and_exclusions_never_stall_a_paste(pool):
    names = pool.names
    league = dg.League(
        pool, teams=4, keepers=[f"2:{names[1]}@1"], limits="RB:0", exclude=[names[2], names[9]]
    )
    for line in ("{name}\n", "({n}) {name}\n"):
        after = with_pasted(league, page(picks(pool, 4), line)).league
        assert [pick.agent for pick in after.history] == list(names[:4])
        assert (after.turn, after.excluded) == (5, (names[9],))


def test_a_near_miss_is_unlisted_and_pointed_out(league):
    pasted = with_pasted(league, "Ada Example\nBen Exampel")
    assert pasted.league.unlisted == ("Ben Exampel",)
    assert "'Ben Example'" in pasted.warnings[0]


def test_refusals(pool, league):
    with pytest.raises(dg.InputError, match="names nobody in the pool"):
        with_pasted(league, "Sign in to see your league")
    with pytest.raises(dg.InputError, match="would make 40 picks"):
        with_pasted(league, "\n".join(pool.names[:40]))
    for teams in (3, 6):
        with pytest.raises(dg.InputError, match="seem to have 4 picks"):
            with_pasted(dg.League(pool, teams=teams), page(picks(pool), *STYLES[13]))


PIECES = ["Ada Example", "Cy Trial", STRANGER, "KC", "RB", "D/ST", "Round 2", "Player", "Pick"]


@settings(max_examples=150)
@given(st.lists(st.sampled_from([*PIECES, *'\n\n\t,.()- 0129"']), max_size=25))
def test_any_text_is_read_once_or_refused(pool, pieces):
    try:
        first = with_pasted(dg.League(pool, teams=3), "".join(pieces)).league
    except dg.InputError:
        return
    assert with_pasted(first, "".join(pieces)).league == first


def test_files(pool, league):
    rows = picks(pool)
    records = [{"pick_no": row["n"], "player": row["name"]} for row in rows[::-1]]
    for content in (
        json.dumps(records).encode(),
        json.dumps([row["name"] for row in rows]).encode(),
        page(rows, "{name}\r\n").encode("utf-16"),
    ):
        assert with_picks_from(league, ("picks", content)).league.taken == expected(pool)
    assert with_picks_from(league, ("picks", b"\n")).league == league


@pytest.mark.parametrize(
    ("file", "year", "teams", "count", "most_unlisted"),
    [
        ("paste-espn-recap-2022.txt", 2022, 14, 168, 12),
        ("paste-espn-room.txt", 2024, 12, 7, 0),
        ("paste-yahoo-auction-2023.txt", 2023, 14, 210, 4),
        ("sleeper-league/picks.json", 2024, 12, 180, 3),
    ],
)
def test_real_pastes(shared, season, file, year, teams, count, most_unlisted):
    league = dg.League(season(year), teams=teams, picks=15)
    after = with_picks_from(league, shared / "league/formats" / file).league
    assert len(after.taken) == count
    assert len(after.unlisted) <= most_unlisted, after.unlisted
    assert not with_picks_from(after, shared / "league/formats" / file).added
