"""What somebody new to the board tries. The tests share one server, and each has its own draft."""

import itertools
import re
from pathlib import Path

import pytest

from draftgame.files.saved import drafts as saved
from draftgame.model.position import UNLISTED
from tests.web.conftest import Server

FIXTURES = Path(__file__).parent / "fixtures"
SIX = "name,a,b,c\nPia,5,0,0\nQuin,0,5,0\nRex,0,0,5\nSol,4,4,4\nTam,0,3,3\nUma,3,0,0\n"
PASSERS = (
    "Player,Team,Pos,Injury,Points\nAda Marsh Jr.,BUF,QB,IR,300.123456\nBen Okoro,KC,QB,,280\n"
)
RUNNERS = "Player,Team,Pos,Injury,Points\nCy Dunn,SF,RB,Q,250\nDi Voss,DAL,RB,,200.5\n"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("drafts"), [])
    yield server
    server.kill()


@pytest.fixture
def set_up(page, server, expect):
    def set_up(name, text):
        page.goto(server.url)
        page.locator("#examples button").first.wait_for()
        drop(page, name, text)

    return set_up


@pytest.fixture
def start(page, set_up, expect):
    def start(name, text):
        set_up(name, text)
        page.click("#start")
        expect(page.locator("#search")).to_be_focused()

    return start


@pytest.fixture
def check_access(page, accessibility_faults):
    def check():
        assert page.get_by_role("heading", level=1).count() == 1
        for scheme in ("light", "dark"):
            page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
            assert accessibility_faults(page) == []

    return check


def drop(page, name, text):
    page.set_input_files("#files", {"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def take(page, *names):
    for name in names:
        page.keyboard.type(name)
        page.keyboard.press("Enter")


def played(page):
    return page.locator(".turn.played > span")


def test_files_join_and_players_come_with_their_details(page, set_up, expect, check_access):
    set_up("passers.csv", PASSERS)
    expect(page.locator("#summary")).to_contain_text("2 players")
    drop(page, "runners.csv", RUNNERS)
    drop(page, "spare.csv", "Player,Pos,Points\nEd Lund,RB,1\n")
    expect(page.locator("#summary")).to_contain_text("5 players")
    page.get_by_role("button", name="Remove spare.csv").click()
    expect(page.locator("#summary")).to_contain_text("4 players")
    page.fill("[name=slots]", "QB,RB")
    expect(page.locator("#warnings")).to_contain_text("is marked as out")
    page.click("#overrides summary")
    page.fill("[name=rows]", "some")
    expect(page.locator("#problem")).to_be_visible()
    check_access()
    page.fill("[name=rows]", "")
    page.click("#start")

    expect(page.locator("#cautions")).to_contain_text("(IR) is marked as out but counts in full.")
    row = page.locator("#rows tr", has_text="Ada Marsh")
    expect(row.locator(".who")).to_have_text("Ada Marsh Jr.IRQB · BUF")
    expect(row.locator(".points")).to_have_text("300.12")
    expect(page.locator("strong.score")).to_have_text("+50.12")
    expect(page.locator(".why")).to_contain_text("Ada Marsh Jr. adds 300.12 to Alice's lineup now.")
    expect(page.locator(".why")).to_contain_text("costs Alice 20.75")
    expect(page.locator(".why")).to_contain_text("minus means that Bob is ahead")

    page.keyboard.type("Marsh, Ada Jr. (BUF - QB)")
    page.keyboard.press("Enter")
    expect(page.locator("#lineups .player")).to_have_text(["Ada Marsh Jr.IRQB · BUF"])
    take(page, "okroo")
    expect(page.locator("#rows bdi")).to_have_text(["Ben Okoro"])
    page.keyboard.press("Enter")
    expect(page.locator("#no-rows")).to_contain_text("If you meant one of these")
    expect(played(page)).to_have_count(1)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(played(page)).to_have_text(["Ada Marsh Jr.", "Ben Okoro"])
    expect(page.locator(".review small").first).to_have_text("Better: Cy Dunn")
    check_access()


def test_files_join_for_a_league_too(page, server, expect):
    page.goto(f"{server.url}league")
    page.locator("#examples button").first.wait_for()
    for name, text, players in (("passers.csv", PASSERS, 2), ("runners.csv", RUNNERS, 4)):
        drop(page, name, text)
        expect(page.locator("#summary")).to_contain_text(f"{players} players")


def test_the_lineup_is_proposed_and_the_reading_can_be_steered(page, set_up, expect):
    set_up("ratings.csv", "Name,Level\nPia,Low\nQuin,High\nRex,High\nSol,Low\n")
    page.click("#overrides summary")
    page.fill("[name=scale]", "@scale.txt")
    expect(page.locator("#problem")).to_contain_text("takes no @FILE in the “Ratings in words”")
    page.fill("[name=scale]", "Low=1,High=4")
    expect(page.locator("[name=slots]")).to_have_value("ANY:2")
    expect(page.locator("#proposed")).to_be_visible()
    page.fill("[name=slots]", "")
    expect(page.locator("#warnings")).to_contain_text("only each side's best agent counts")

    set_up("goals.csv", "Name,Pos,Goals,Assists\nPia,F,2,1\nQuin,F,1,5\n")
    page.click("#overrides summary")
    page.fill("[name=scoring]", "Goals=10\nAssists=1")
    expect(page.locator("#sample td:nth-child(2)")).to_have_text(["21", "15"])

    set_up("times.csv", "Name,Event,Time\nPia,Fly,1:05\nPia,Fly,1:01\nQuin,Fly,1:03\n")
    page.click("#overrides summary")
    page.fill("[name=task_column]", "Event")
    expect(page.locator("#warnings")).to_contain_text("tick “Minimize”")
    page.check("[name=minimize]")
    expect(page.locator("#sample td:nth-child(2)")).to_have_text(["1:01", "1:03"])


def test_a_tournament_order_can_start_with_either_team(page, set_up, expect):
    set_up("heroes.csv", "name,a,b\n" + "".join(f"Hero {n},{n},{30 - n}\n" for n in range(30)))
    page.select_option("[name=first]", label="Bob")
    for order, turns in (("lol", "20 turns"), ("dota2", "24 turns")):
        page.select_option("[name=order]", order)
        expect(page.locator("#order-preview small")).to_have_text(turns)
        expect(page.locator("#order-preview .ban").first).to_have_attribute("data-side", "1")


def test_slips_are_mended_and_the_advice_stays(page, start, expect):
    start("slips.csv", SIX)
    take(page, "tam", "pia", "uma", "quin")
    expect(played(page)).to_have_count(4)
    page.keyboard.press("Home")
    take(page, "sol")
    page.get_by_role("button", name="Correct this turn").click()
    expect(played(page)).to_have_text(["Sol", "Pia", "Uma", "Quin"])
    expect(page.locator(".review button", has_text="Uma")).to_contain_text("Better:")

    for turn, name, order in ((0, "pia", "Pia Sol Uma Quin"), (3, "pia", "Quin Sol Uma Pia")):
        page.click(f".turn >> nth={turn}")
        expect(played(page)).to_have_count(turn)
        if turn:
            page.keyboard.type(name)
            page.get_by_role("button", name="Swap with Pia").click()
        else:
            take(page, name)
        page.get_by_role("button", name="Swap turns").click()
        expect(played(page)).to_have_text(order.split())

    expect(page.locator("#chart .point")).to_have_count(5)
    for width in (1366, 360):
        page.set_viewport_size({"width": width, "height": 768})
        expect(page.locator("#chart .mistake text").first).to_be_visible()
        boxes = page.eval_on_selector_all(
            "#chart text", "texts => texts.map(text => text.getBoundingClientRect().toJSON())"
        )
        for a, b in itertools.combinations(boxes, 2):
            across = a["left"] < b["right"] and b["left"] < a["right"]
            assert not (across and a["top"] < b["bottom"] and b["top"] < a["bottom"])


def test_an_unlisted_pick_is_drawn_saved_and_copied(page, server, start, expect):
    start("stranger.csv", SIX)
    page.click("#unlisted")
    take(page, "sol", "unlisted")
    expect(played(page)).to_have_text(["Unlisted player", "Sol", "Unlisted player"])
    expect(page.locator(".bench bdi")).to_have_text(["Unlisted player"] * 2)
    expect(page.locator(".review")).to_contain_text("Unlisted player")
    page.click("#undo")
    expect(page.locator(".turn.undone span")).to_have_text(["Unlisted player"])
    assert saved.load(server.folder / "stranger-1.json").steps == (UNLISTED, (3, -1), UNLISTED)

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.click("#copy")
    expect(page.locator("#toast")).to_contain_text("copied")
    text = page.evaluate("navigator.clipboard.readText()")
    assert re.search(r"Bob: 4\n(.: open\n)*.: Sol 4", text)
    assert text.endswith("1. Alice took somebody who is not in the pool\n2. Bob took Sol")


def test_numbers_are_rounded_for_reading_and_never_to_zero(page, server):
    shown = {
        "24.9": "24.9",
        "-9.99951": "\N{MINUS SIGN}10.00",
        "0.31249": "0.312",
        "0.0000123456": "0.0000123",
        "1/3": "1/3",
        "1000/301": "3.32",
        "1:04.25": "1:04.25",
        f"{10**30}.125": f"{10**30}.13",
    }
    page.goto(server.url)
    briefly = "async texts => texts.map((await import('/static/format.js')).brief)"
    assert page.evaluate(briefly, list(shown)) == list(shown.values())


def test_the_matches_are_in_view_at_double_zoom(page, start, expect):
    page.set_viewport_size({"width": 683, "height": 330})
    start("zoom.csv", SIX)
    page.keyboard.type("qu")
    expect(page.locator("#rows tr", has_text="Quin")).to_be_in_viewport(ratio=0.95)
    expect(page.locator("#search")).to_be_in_viewport()


def test_the_start_screen_offers_the_jobs_and_looks_after_files(
    page, server, start, expect, check_access
):
    start("keep.csv", SIX)
    page.click("#title")
    page.fill("#new-name", "Friday's <b>")
    page.keyboard.press("Enter")
    expect(page.locator("#rename-problem")).to_contain_text("cannot be called")
    page.fill("#new-name", "Friday night")
    page.keyboard.press("Enter")
    expect(page.locator("#title")).to_have_text("Friday night")
    take(page, "sol")
    expect(played(page)).to_have_text(["Sol"])

    page.click(".brand")
    jobs = ["Draft against one rival", "Draft in a league", "Make fair teams"]
    expect(page.locator(".jobs strong")).to_have_text(jobs)
    check_access()
    page.get_by_role("button", name="Rename Friday night").click()
    page.fill("#new-name", "Final")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Delete Final").click()
    page.keyboard.press("Enter")
    assert len(saved.load(server.folder / "Final.json").steps) == 1
    page.get_by_role("button", name="Delete Final").click()
    page.get_by_role("button", name="Delete it").click()
    expect(page.locator("#drafts li", has_text="Final")).to_have_count(0)
    assert not {"Final", "Friday night", "keep-1"} & {one.stem for one in server.folder.iterdir()}

    for job in jobs[1:]:
        page.get_by_role("link", name=job).click()
        expect(page.get_by_role("heading", level=1)).to_have_text(job)
        page.go_back()


def test_a_saved_league_or_squad_opens_on_its_own_page(page, set_up, expect):
    for kind, address in (("league", r"/league#\w+"), ("squad", r"/teams#\w+")):
        set_up("saved.json", (FIXTURES / f"{kind}-version-1.json").read_text())
        expect(page).to_have_url(re.compile(address))


def test_a_folder_that_cannot_be_written_is_no_dead_end(page, serve, tmp_path, expect, monkeypatch):
    (tmp_path / "drafts").write_text("A file stands where the folder should be.")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    page.goto(serve().url)
    expect(page.locator("#folder-notes")).to_contain_text(f"new drafts go in {tmp_path / 'data'}")
    page.click("#examples button:has-text('Two tasks')")
    page.click("#start")
    expect(page.locator("#search")).to_be_focused()
    assert len(list((tmp_path / "data").rglob("*.json"))) == 1


def test_a_read_only_draft_goes_on_in_a_copy(page, server, start, expect):
    def read_only(route):
        route.fulfill(json=route.fetch().json() | {"isReadOnly": True})

    start("locked.csv", SIX)
    # No permission stops the superuser, so the answer is changed on its way.
    page.route(re.compile(r"since=$"), read_only, times=1)
    page.route(re.compile(r"since=\w"), lambda route: route.abort())
    page.reload()
    page.get_by_role("button", name="Carry on in a copy").click()
    expect(page.locator("#title")).to_have_text("locked-1-1")
    take(page, "sol")
    expect(played(page)).to_have_text(["Sol"])
    assert saved.load(server.folder / "locked-1.json").steps == ()
