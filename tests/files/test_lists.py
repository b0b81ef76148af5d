import pytest

from draftgame.files.findings import Notes
from draftgame.files.formats.detection import grids_of
from draftgame.files.meaning.layout import find_table
from draftgame.files.sources import Upload

PLAYERS = [("Ada", "8"), ("Ben de Roy", "6.5"), ("Zoë O'Dea-Ash", "7"), ("Cy B.", "10")]
RATED = {name: {"Rating": rating} for name, rating in PLAYERS}
NAMES = [name for name, _ in PLAYERS]


def columns(text):
    """The list's table, which a draft may refuse for having no numbers."""
    (grid,) = grids_of(Upload("list.txt", text.encode()), None, Notes())
    return {column.label: list(column.cells) for column in find_table(grid).columns}


def written(form, between="\n"):
    lines = (form.format(i=i, n=n, r=r) for i, (n, r) in enumerate(PLAYERS, 1))
    return between.join(lines)


MARKERS = ["{i}. ", "{i}) ", "{i}.", "({i}) ", "#{i} ", "{i} ", "{i} - ", "{i}\ufe0f\u20e3 "]
MARKERS += ["", "- ", "-", "* ", "• ", "⚽ ", "✅", "[ ] ", "- [x] ", "{i}.\u2060 \u2060", "@"]
FORMS = ["{n} - {r}", "{n}: {r}", "{n}:{r}", "{n} ({r})", "{n}({r})", "{n} [{r}]", "{n} = {r}"]
FORMS += ["{n} \u2013 {r}", "{n}—{r}", "{n} {r}/10", "{n} - {r} out of 10", "{n} ({r}/10) 🔥"]
FORMS += ["*{n}* - {r}", "{n} -> {r}", "{n} ... {r} pts", "{n} 👍🏽 {r}", "{n} (rating {r})"]
TITLES = [
    "Thursday 7pm",
    "⚽ Friday football ⚽",
    "Players:",
    "Week 12",
    "Sat 14/3, 19:30, pitch 2",
]
TITLES += ["The Usual Suspects\n", "Who's in?", "Hi all, here is the list for this week!"]
TITLES += ["5-a-side\nTime: 19:00\nCost: £5", "Name - Rating", "Player ratings (1-10)"]


@pytest.mark.parametrize("marker", MARKERS)
def test_every_marker_with_every_form(agents, marker):
    for form in FORMS:
        assert agents(written(marker + form)) == RATED, form


@pytest.mark.parametrize("title", TITLES)
def test_titles_and_closing_words_are_nobody(agents, title):
    for form in ("{i}. {n} - {r}", "{n}: {r}", "⚽ {n} ({r})", "- {n} {r}", "{i}. {n}, {r}"):
        assert agents(f"{title}\n{written(form)}\n\nSee you there!") == RATED, form
    for form in ("{i}. {n}", "{n}", "• {n}"):
        assert columns(f"{title}\n{written(form)}") == {"Name": NAMES}, form


@pytest.mark.parametrize(
    "text",
    [
        written("{n} {r}", ", "),
        "Tonight: " + written("{n} ({r})", ", "),
        written("{n}: {r}", "; "),
        written("{i}. {n} - {r}", " "),
        written("{r} - {n}"),
        written("{n} - {r}", "\n\n"),
        written("{n}-{r}").replace("B.-", "B. - "),
        written("{n} - {r}").replace("6.5", "6,5"),
        written("{n}: {r},"),
        written('"{n}" / {r}'),
        written("{n} - ~{r}+"),
        "March 12\n" + written("{n} - {r}") + "\nNeed 2 more",
        written("{n} - {r}") + "\n\nback soon",
        written("[14/03/2031, 18:0{i}] Sam: {n} - {r}"),
        written("14/03/2031, 18:0{i} - {n}: {r}"),
        "Thursday 7pm\n" + written("{n} {r}"),
        written("{i}. {n} {r}") + "\n5.\n6. ",
        "1. Ada - 8\n2) Ben de Roy: 6½\n3. Zoë O'Dea-Ash (7)\nCy B. 10",
    ],
)
def test_other_ways_to_write_a_list(agents, text):
    assert agents(text) == RATED


@pytest.mark.parametrize(
    "form",
    [
        "{n} - {p} - {r}",
        "{n} ({p}) - {r}",
        "{n} ({p}, {r})",
        "{n} ({r}, {p})",
        "{n}: {r} {p}",
        "1. {n} {p} {r}",
        "{n} {r} ({p})",
        "- {n}, {p}, {r}",
        "{p}: {n} - {r}",
        "{p} {n} ({r})",
        "{p}:\n- {n} {r}",
        "{p}\n{n} {r}\n",
    ],
)
def test_a_position_beside_the_rating(agents, form):
    rows = [("Ada", "GK", 8), ("Ben Ash", "DEF", 6), ("Cy", "FWD", 7)]
    text = "\n".join(form.format(n=n, p=p, r=r) for n, p, r in rows)
    assert agents(text) == {name: {position: str(rating)} for name, position, rating in rows}


@pytest.mark.parametrize(
    "unrated", ["Ben", "Ben - ?", "Ben:", "Ben (new)", "Ben - n/a", "Ben (10 mins late)"]
)
def test_unrated_players_stay(unrated):
    for form in ("{} - {}", "{} {}", "{}, {}", "{}: {}"):
        lines = [form.format("Ada", 8), unrated, form.format("Cy", 7), form.format("Dee", 4)]
        for marker in ("", "- "):
            found = columns("\n".join(marker + line for line in lines))
            assert found["Name"] == ["Ada", "Ben", "Cy", "Dee"]
            assert found["Rating"] == ["8", "", "7", "4"]


@pytest.mark.parametrize(
    "text",
    [
        "Ada, Ben Ash, Cy, Dee",
        "Ada,Ben Ash,Cy,Dee\n",
        "Ada; Ben Ash; Cy; Dee",
        "In for Friday: Ada, Ben Ash, Cy and Dee.",
        "Thursday 7pm\nAda, Ben Ash, Cy, and Dee",
        "Ada, Ben Ash, Cy,\nDee",
        "Name\nAda\nBen Ash\nCy\nDee",
        "Ada,\nBen Ash,\nCy,\nDee",
        "Ada ✅\nBen Ash\nCy 🙋‍♀️\nDee",
    ],
)
def test_names_alone(text):
    assert columns(text) == {"Name": ["Ada", "Ben Ash", "Cy", "Dee"]}


def test_numbers_and_letters_that_belong_to_names():
    names = ["Sam 1", "Sam 2", "Tom C", "Tom K", "Sunday Ash", "Ada +1", "DJ Oak"]
    assert columns("\n".join(names)) == {"Name": names}
    assert columns("Player 1 - 8\nPlayer 2 - 6")["Name"] == ["Player 1", "Player 2"]
    assert columns("1. Sam\n2. Sam\n3. Cy")["Name"] == ["Sam (1)", "Sam (2)", "Cy"]


def test_names_on_several_lines(warnings):
    assert columns("Al, Bo, Cy\nDi, Ed, Flo\nGus, Hal")["Name"] == [
        "Al",
        "Bo",
        "Cy",
        "Di",
        "Ed",
        "Flo",
        "Gus",
        "Hal",
    ]
    assert columns("Ash, Al\nOak, Bo\nElm, Cy")["Name"] == ["Ash, Al", "Oak, Bo", "Elm, Cy"]


def test_names_with_a_word_for_the_occasion(agents, warnings):
    assert list(agents("Sunday Ash - 8\nBen - 6\nJo Night - 5")) == [
        "Sunday Ash",
        "Ben",
        "Jo Night",
    ]
    assert "'Sunday Ash 8'" in warnings("Sunday Ash 8\nBen 6\nCy\nDee 4")


def test_clubs_and_those_who_play_anywhere():
    for form in ("1. {} ({} - {}) - 8", "1. {} {} {} 8", "{}, {}, {}: 8"):
        rows = [("Al Ash", "BUF", "QB"), ("Bo Oak", "SF", "RB"), ("Cy Elm", "DET", "WR")]
        found = columns("\n".join(form.format(*row) for row in rows))
        assert list(zip(found["Name"], found["Team"], found["Position"], strict=True)) == rows
    assert columns("Ada - GK - 8\nBen - Any - 7")["Position"] == ["GK", "Any"]
    assert "Position" not in columns("Ada - 8 - paid\nBen - 7 - paid\nCy - 5 - not paid")


def test_what_else_a_line_may_say(agents):
    assert columns("Ada ⭐⭐⭐\nBen ★★☆\nCy ⭐")["Rating"] == ["3", "2", "1"]
    assert columns("Ada (F) 8\nBen (M) 6")["Gender"] == ["F", "M"]
    assert columns("1. Ada (C) 8\n2. Ben 6")["Note"] == ["C", ""]
    assert columns("Ada GK 8\nBen Ash 6\nCy 7")["Position"] == ["GK", "", ""]
    roles = "Ada - tank - 8\nBen - healer - 6\nCy - tank - 7"
    assert columns(roles)["Position"] == ["tank", "healer", "tank"]
    assert columns("Keepers: Ada, Ben\nDefenders: Cy, Dee")["Name"] == ["Ada", "Ben", "Cy", "Dee"]
    assert agents("1. Ada - speed 8, power 2\n2. Ben - power 5, speed 6") == {
        "Ada": {"speed": "8", "power": "2"},
        "Ben": {"speed": "6", "power": "5"},
    }
    assert columns("Ada - 1:05.17\nBen: 58.2")["Rating"] == ["1:05.17", "58.2"]
    assert columns("Ada: -2\nBen - -3")["Rating"] == ["-2", "-3"]


def test_those_who_are_out_or_waiting(warnings):
    text = "1. Ada 8\n2. ~Ben~ 6\n3. Cy 7 ❌\n4. Dee 5\n\nWaiting list:\n1. Eli 4"
    assert columns(text)["Playing"] == ["yes", "no", "no", "yes", "no"]
    assert "'Ben', 'Cy', 'Eli'" in warnings(text)


def test_a_line_that_might_be_a_player_is_not_dropped_in_silence(warnings):
    assert "'Ada'" in warnings("Ada\nBen - 6\nCy - 7\nDee - 3")
    assert "row 4" in warnings("1. Ada 8\n2. Ben 6\n3. Cy 7\nDee")


def test_unclear_ratings(refusal, warnings):
    assert "'2. Ben - six'" in warnings("1. Ada - 8\n2. Ben - six\n3. Cy - 5")
    assert "'2. Ben - 6-7'" in refusal("1. Ada - 8\n2. Ben - 6-7\n3. Cy - 5")
    assert "different scales" in refusal("Ada - 8/10\nBen - 4/5")


@pytest.mark.parametrize(
    ("text", "slots"),
    [
        ("Ada 8\nBen Ash 6\n", ("t1",)),
        ("who A\nAda 8\nBen 6\nCy 5", ("A",)),
        ("Ada,8\nBen,\nCy,7\n", ("t1",)),
        ("Ada (2),8,7\nBen (3),6,5\n", ("t1", "t2")),
        ("name  A  B\nAda   -  8\nBen   -  6\nCy    1  2\n", ("A", "B")),
        ("Rk\tPlayer\tA\n1.\tAda\t8\n2.\tBen\t6\n", ("A",)),
        ("Ada\t8\nBen\t\nCy\t7\n", ("t1",)),
        ("\tA\nAda\t8\nBen\t-\nCy\t7\n", ("A",)),
        ("who A\nAda 8\nBen -\nCy 7\n", ("A",)),
        ("Ada - 9\nBen - 4\nCy 1 2\n", ("t1", "t2")),
        ("x,y,A\n71.jpg,Ada,7\n72.jpg,Ben,5\n", ("A",)),
        ("Ada 1/3\nBen 2/3\n", ("t1",)),
    ],
)
def test_tables_stay_tables(read, text, slots):
    assert read(text).pool.slots == slots
