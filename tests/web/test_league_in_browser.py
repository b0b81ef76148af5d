import os
from pathlib import Path

import pytest

import draftgame as dg
from draftgame.files.saved.leagues import LeagueFile
from tests.draft_night import NAMES, SLOTS, write_players
from tests.sleeper_mock import SleeperMock
from tests.web import conftest

MARKUP = "<img src=x>"
WIDE, NARROW = {"width": 1366, "height": 768}, {"width": 375, "height": 740}
FAST_POLLS = (
    "from draftgame.live.feeds.polling import SleeperFeed;"
    "SleeperFeed.__init__.__kwdefaults__['interval'] = 0.05;"
)


@pytest.fixture
def players(tmp_path, monkeypatch):
    monkeypatch.setenv("DRAFTGAME_SLEEPER_URL", "unset")
    return write_players(tmp_path / "players.csv")


@pytest.fixture
def look(page, accessibility_faults):
    """Checks the page wide and narrow. DRAFTGAME_SCREENSHOTS names a folder to see them in.

    The slow check of accessibility is made only at the sizes that are `audited`.
    """

    def check(name, *audited):
        for size in (NARROW, WIDE):
            page.set_viewport_size(size)
            if folder := os.environ.get("DRAFTGAME_SCREENSHOTS"):
                page.screenshot(path=Path(folder, f"{name}-{size['width']}.png"))
            assert page.evaluate("document.documentElement.scrollWidth") == size["width"]
            assert size not in audited or accessibility_faults(page) == []
        assert "proven" not in page.locator("body").text_content().casefold()

    return check


def saved(server):
    (path,) = server.folder.glob("*.json")
    return LeagueFile(path).load()


def take(page, *texts):
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def made(page):
    return page.locator("#grid .made")


def test_a_whole_league_of_twelve_from_sleeper(page, serve, players, expect, look, monkeypatch):
    monkeypatch.setattr(conftest, "MAIN", FAST_POLLS + conftest.MAIN)
    with SleeperMock.generated(dg.read_pool(players, slots=SLOTS)) as mock:
        mock.draft["metadata"]["slot_name_2"] = MARKUP
        monkeypatch.setenv("DRAFTGAME_SLEEPER_URL", mock.url)
        server = serve("--time", "0.05")
        page.goto(f"{server.url}league")
        expect(page.locator("#examples button").first).to_be_visible()
        page.set_input_files("#files", players)
        page.get_by_label("On Sleeper").first.check()
        page.get_by_label("Address of the draft").fill(f"https://sleeper.com/draft/nfl/{mock.id}")
        expect(page.locator("#outline")).to_have_text("12 teams, 15 rounds, 180 picks.")
        page.get_by_label("I pick").select_option("4")
        page.click("#start")
        expect(page.locator("#now")).to_contain_text("you in 3 picks")
        expect(page.locator("#advice")).to_contain_text("to reach you")
        expect(page.locator("#grid thead")).to_contain_text(MARKUP)

        my_turns = [turn for turn, seat in enumerate(saved(server).league.order, 1) if seat == 4]
        for turn in my_turns:
            mock.show(turn - 1)
            expect(made(page)).to_have_count(turn - 1)
            expect(page.locator("#now")).to_contain_text("Your pick")
            best = page.locator("#advice:not([inert]) li:first-child .name").text_content()
            assert best in NAMES[turn - 1 :]
            if turn == my_turns[5]:
                expect(page.locator("#feed")).to_contain_text("Sleeper:")
                expect(page.locator(".plan li")).to_have_count(9)
                look("room", WIDE)
                mock.fault = "500"
                expect(page.locator("#feed.stale")).to_contain_text("by hand")
                take(page, NAMES[turn - 1], NAMES[-1])
                expect(made(page)).to_have_count(turn + 1)
                look("stale")
                mock.fault = None
                mock.show(turn - 3)  # The commissioner has undone two picks meanwhile.
                expect(made(page)).to_have_count(turn - 3)
                server.kill()
                server.start()
        mock.show(mock.total)
        expect(page.locator(".standings li")).to_have_count(12)
        look("standings", NARROW)

    league = saved(server).league
    assert league.taken == tuple(NAMES[:180])
    totals = sorted((team.total for team in league.teams.values()), reverse=True)
    assert page.locator(".standings b").all_inner_texts() == [f"{total:,}" for total in totals]
    expect(page.locator(".roster .name")).to_have_count(15)


def test_a_draft_by_hand_from_the_keyboard(page, serve, players, expect):
    first = serve(players, "--slots", SLOTS, "--teams", 4, "--seat", 2)
    first.kill()
    server = serve(*first.folder.iterdir(), "--time", "0.05")
    page.goto(server.url)
    expect(page.locator("#search")).to_be_focused()
    expect(page.locator("#players tbody tr").nth(1)).to_contain_text("Beige AvocetKCQ")
    take(page, "coral avcoet", "den", f"{MARKUP} zz", "am")
    expect(made(page)).to_have_count(4)
    assert saved(server).played == (NAMES[2], NAMES[3], dg.Unlisted(f"{MARKUP} zz"), NAMES[0])
    take(page, NAMES[2])
    expect(page.locator("#toast")).to_have_text("Coral Avocet already went to Team 1, at 1.01.")

    page.keyboard.press("Control+z")
    expect(made(page)).to_have_count(3)
    server.kill()
    expect(page.locator("#banner")).to_contain_text("Every pick so far is saved")
    server.start()
    expect(page.locator("#banner")).to_be_hidden()
    page.keyboard.press("Control+y")
    expect(made(page)).to_have_count(4)

    def amend(turn, answer):
        page.locator(f'#grid [data-turn="{turn}"]').press("Enter")
        page.get_by_role("button", name=answer).press("Enter")

    amend(3, "It was somebody else")
    expect(page.locator("#search")).to_have_attribute(
        "placeholder", "Who was really taken at 1.03?"
    )
    take(page, "ebony")
    expect(made(page).nth(2)).to_contain_text("Ebony Avocet")
    amend(2, "I missed a pick")
    expect(page.locator("#cancel")).to_be_visible()
    take(page, "fawn")
    expect(made(page)).to_have_count(5)
    amend(1, "It never happened")
    expect(made(page)).to_have_count(4)
    assert saved(server).played == (NAMES[5], NAMES[3], NAMES[4], NAMES[0])

    page.click("#open-paste")
    page.fill("#paste textarea", "\n".join([*saved(server).played, NAMES[30], NAMES[31]]))
    page.get_by_role("button", name="Add the picks").click()
    expect(page.locator("#toast")).to_contain_text("Added 2 picks")

    options = page.locator("#advice[aria-busy=false]:not([inert]) .options .name")
    expect(page.locator("#now")).to_contain_text("Your pick")
    best = options.first.text_content()
    page.keyboard.type(f"{best}!")
    expect(options.filter(has_text=best)).to_have_count(0)
    page.keyboard.type("navy bit+")
    expect(page.locator("#advice")).to_contain_text("preferred")
    second = options.first.text_content()
    page.keyboard.press("Shift+Enter")
    expect(made(page)).to_have_count(7)
    assert saved(server).wishes[:3] == (2, (best,), ("Navy Bittern",))
    assert saved(server).played[-1] == second != best

    page.goto(server.url.partition("league")[0])
    page.get_by_role("link", name="League of 4 teams").click()
    expect(made(page)).to_have_count(7)


def test_a_mock_draft_is_set_up_with_counters_on_a_phone(page, serve, players, expect, look):
    server = serve("--time", "0.05")
    page.goto(f"{server.url}league")
    expect(page.locator("#examples button").first).to_be_visible()
    page.set_input_files("#files", players)
    expect(page.locator("#outline")).to_have_text("12 teams, 15 rounds, 180 picks.")
    page.get_by_label("Mock draft").check()
    page.select_option("[name=teams]", "5")
    page.get_by_label("I pick").select_option("3")
    for button in ["One fewer K", "One fewer Bench", "One fewer Bench", "One more Superflex"]:
        page.get_by_label(button).click()
    page.get_by_text("Keepers, traded picks").click()
    page.get_by_label("Keepers, as").fill("3:Nobody At All@2")
    expect(page.locator("#problem")).to_contain_text("Nobody At All")
    page.get_by_label("Keepers, as").fill(f"3:{NAMES[40]}@2")
    page.get_by_label("Trades, as").fill("1:5:3")
    expect(page.locator("#outline")).to_have_text("5 teams, 13 rounds, 65 picks.")
    look("setup", NARROW)

    page.set_viewport_size(NARROW)
    page.click("#start")
    for label, then in [("1.03", "1.05"), ("1.05", "3.03")]:
        expect(page.locator("#now")).to_have_text(f"{label}Your pickthen {then}")
        page.locator("#advice:not([inert]) .take").first.click()
    expect(page.locator("#now")).to_contain_text("3.03Your pick")
    page.get_by_role("button", name="Team and plan").click()
    expect(page.locator(".roster .hole")).to_have_count(7)
    page.get_by_role("button", name="Board", exact=True).click()
    expect(page.locator("#grid tbody tr").first.locator(".own .made")).to_have_count(2)
    page.click("#undo")
    expect(page.locator("#now")).to_contain_text("1.05Your pick")
    assert "SUPERFLEX" in saved(server).pool.slots
    assert "K" not in saved(server).pool.slots

    page.click("#open-settings")
    page.locator("#names input").nth(2).fill("Reds")
    page.get_by_label("Whose view").select_option("0")
    page.emulate_media(color_scheme="dark")
    look("settings", NARROW)
    page.get_by_role("button", name="Save").click()
    expect(page.locator("#whose")).to_contain_text("Reds (you)")
    assert saved(server).wishes.market == 0
    look("dark", WIDE)
