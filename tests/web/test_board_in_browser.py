import io
import random
import re
import sys

import pytest

from draftgame.cli.main import main
from draftgame.files.saved import drafts as saved

MARKUP = "<img src=x>"
# The paper's first example: its picks are worth 3, 2 and 2.
SMALL = f"name,Attack,Defence\nXéna,4,7\nYuri,5,5\n{MARKUP},0,4\n"
SIX = "name,a,b,c\nPia,5,0,0\nQuin,0,5,0\nRex,0,0,5\nSol,4,4,4\nTam,0,3,3\nUma,3,0,0\n"


@pytest.fixture
def board(page, serve, tmp_path, expect):
    """Opens the board on a pool's text, and returns the server."""

    def start(text, *flags):
        (tmp_path / "pool.csv").write_text(text, encoding="utf-8")
        server = serve(tmp_path / "pool.csv", *flags)
        page.goto(server.url)
        expect(page.locator("#search")).to_be_focused()
        return server

    return start


def take(page, *names):
    for name in names:
        page.keyboard.type(name)
        page.keyboard.press("Enter")


def played(page):
    return page.locator(".turn.played > span")


def on_disk(server, name="pool-1.json"):
    return [move.agent for move in saved.load(server.folder / name).draft.history]


def upload(page, name, text):
    page.locator("#examples button").first.wait_for()
    page.set_input_files("#files", {"name": name, "mimeType": "text/csv", "buffer": text.encode()})


def test_upload_draft_to_the_end_undo_and_reload(page, serve, expect):
    server = serve()
    page.goto(server.url)
    upload(page, "pool.csv", SMALL)
    expect(page.locator("#summary")).to_contain_text("3 players for 2 slots")
    expect(page.locator("#sample")).to_contain_text(MARKUP)
    page.fill("[name=name_0] >> visible=true", "<b>Reds</b>")
    page.click("#start")

    expect(page.locator("#rows td.value.proven")).to_have_text(["+3", "+2", "+2"])
    expect(page.locator("#rows td.cost")).to_have_text(["Best", "1", "1"])
    expect(page.locator(".outlook")).to_have_text("<b>Reds</b> leads by 3 with best play")
    expect(page.locator("#line li bdi")).to_have_text(["Xéna", "Yuri", MARKUP])

    take(page, "img", "xena", "yu")
    expect(played(page)).to_have_text([MARKUP, "Xéna", "Yuri"])
    expect(page.locator(".outlook")).to_have_text("<b>Reds</b> wins by 2")
    expect(page.locator("#sides strong")).to_have_text(["9", "7"])
    expect(page.locator("#lineups [data-side='0'] bdi")).to_have_text(["Yuri", MARKUP])
    expect(page.locator("#chart .mistake text")).to_have_text(["cost 1"])
    expect(page.locator(".review small")).to_have_text(["Better: Xéna"])
    assert page.locator("main img").count() == 0

    page.click("#undo")
    expect(played(page)).to_have_count(2)
    page.reload()
    expect(played(page)).to_have_text([MARKUP, "Xéna"])
    assert on_disk(server) == [MARKUP, "Xéna"]
    page.keyboard.press("ArrowRight")
    expect(played(page)).to_have_count(3)
    page.click(".turn >> nth=0")
    expect(played(page)).to_have_count(0)

    page.click(".brand")
    expect(page.locator("#drafts li")).to_contain_text(["<b>Reds</b> v Bob"])


def test_a_file_with_two_possible_points_columns_offers_the_choice(page, serve, expect):
    page.goto(serve().url)
    upload(page, "pool.csv", "name,position,Spring,Autumn\nPia,G,12,31\nQuin,F,25,17\n")
    page.locator("#problem").get_by_role("button", name="Autumn").click()
    expect(page.locator("#sample tr").nth(1)).to_contain_text("31")
    page.fill("[name=slots]", "")
    page.get_by_role("button", name="Add a slot for F").click(click_count=2)
    expect(page.locator("#sample th")).to_have_text(["Player", "F \N{MULTIPLICATION SIGN}2"])


def test_the_form_gives_each_team_its_name_keepers_and_turn(page, serve, expect):
    page.goto(serve().url)
    upload(page, "pool.csv", SIX)
    page.select_option("[name=first]", label="Bob")
    page.fill("[name=name_1]", "Blues")
    page.click("text=Keepers and exclusions")
    page.fill("[name=keepers_1]", "Sol")
    page.click("#start")
    expect(page.locator(".advice small")).to_have_text("Blues should take")
    expect(page.locator("#lineups [data-side='1'] bdi")).to_have_text(["Sol"])


def test_a_killed_server_loses_nothing(page, board, expect):
    server = board(SIX)
    take(page, "sol", "pia")
    expect(played(page)).to_have_count(2)
    server.kill()
    expect(page.locator("#banner")).to_contain_text("not answering")
    take(page, "uma")
    expect(page.locator("#toast")).to_be_visible()
    assert on_disk(server) == ["Sol", "Pia"]

    server.start()
    expect(page.locator("#banner")).to_be_hidden()
    take(page, "rex")
    expect(played(page)).to_have_text(["Sol", "Pia", "Rex"])
    assert on_disk(server) == ["Sol", "Pia", "Rex"]


def test_a_draft_started_in_play_goes_on_in_serve(page, serve, tmp_path, expect, monkeypatch):
    pool, file = tmp_path / "pool.csv", tmp_path / "game.json"
    pool.write_text(SIX)
    monkeypatch.setattr(sys, "stdin", io.StringIO("sol\ntam\nundo\n"))
    assert main(["play", str(pool), "--opponent", "bob", "--save", str(file)]) == 0

    page.goto(serve(file).url)
    expect(played(page)).to_have_text(["Sol", "Pia"])
    expect(page.locator(".turn.undone")).to_have_count(2)
    page.keyboard.press("ArrowRight")
    expect(played(page)).to_have_count(4)
    take(page, "uma")
    expect(page.locator(".status")).to_have_text("Final")
    assert [move.agent for move in saved.load(file).draft.history][::2] == ["Sol", "Tam", "Uma"]


def test_a_tab_that_is_behind_cannot_overwrite_a_pick(page, board, expect):
    server = board(SIX)
    behind = page.context.new_page()
    behind.route(re.compile(r"since=\w"), lambda route: route.abort())
    behind.goto(server.url)
    expect(behind.locator("#search")).to_be_focused()
    take(page, "sol")
    expect(played(page)).to_have_count(1)
    take(behind, "pia")
    expect(behind.locator("#toast")).to_contain_text("already moved on")
    assert on_disk(server) == ["Sol"]
    behind.unroute_all()
    expect(played(behind)).to_have_text(["Sol"])


def test_an_example_against_the_engine_by_keyboard_alone(page, serve, expect):
    def tab_to(selector):
        target = page.locator(selector)
        target.wait_for()
        for _ in range(40):
            page.keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        pytest.fail(f"Tab never reaches {selector}")

    page.goto(serve().url)
    tab_to("#examples button:has-text('Three tasks')")
    page.keyboard.press("Enter")
    tab_to("#setup [name=engine_1]")
    page.keyboard.press("Space")
    page.keyboard.press("Enter")
    for turn in (0, 2, 4):
        expect(played(page)).to_have_count(turn)
        expect(page.locator(".status.proven")).to_be_visible()
        page.keyboard.press("Shift+Enter")
    expect(page.locator(".outlook")).to_have_text("Alice wins by 2")
    expect(page.locator(".review")).to_contain_text("every pick was proven best")
    page.keyboard.press("Control+z")
    expect(played(page)).to_have_count(4)


def test_a_pick_at_an_earlier_turn_asks_before_it_drops_anything(page, board, expect):
    server = board(SIX)
    take(page, "sol", "pia", "rex")
    page.keyboard.press("Home")
    take(page, "uma")
    page.get_by_role("button", name="Correct this turn").click()
    expect(played(page)).to_have_text(["Uma", "Pia", "Rex"])
    page.keyboard.press("Home")
    take(page, "tam")
    page.get_by_role("button", name="Try it in a copy").click()
    expect(played(page)).to_have_text(["Tam"])
    assert on_disk(server, "pool-1-1.json") == ["Tam"]
    assert len(saved.load(server.folder / "pool-1.json").steps) == 3


def test_bans_commit_and_times(page, board, expect):
    swimmers = (
        "name,Back,Fly\nPia,1:01.5,1:04\nQuin,1:03,\nRex,1:02,1:00.25\nSol,59,58\nTam,,1:09\n"
    )
    board(swimmers, "--minimize", "--commit", "--order", "xB A B B A")
    expect(page.locator(".advice small")).to_have_text("Bob should ban")
    take(page, "sol", "pia")
    expect(page.locator("#answers strong")).to_have_text(["Back", "Fly", "Bench"])
    page.get_by_role("button", name="Fly 1:04").click()
    expect(page.locator("#lineups tr").nth(1)).to_contain_text("Pia1:04.00")
    expect(page.locator(".turn.ban.played")).to_contain_text("Sol")
    # Bob can now take both who are left for Back, so that Alice cannot fill it.
    expect(page.locator("strong.score")).to_have_text("\N{MINUS SIGN}1 slot")
    expect(page.locator(".outlook")).to_contain_text("Bob leads by 1 filled slot")


def test_breaker_and_every_digit(page, board, expect):
    board(f"name,a\nPia,{10**30 + 1}\nQuin,{10**30}\n", "--breaker")
    expect(page.locator(".outlook")).to_have_text(f"Alice totals {10**30 + 1} with best play")
    expect(page.locator("#rows td.cost")).to_have_text(["Best", "1"])
    expect(page.locator("#sides [data-side='1']")).to_contain_text("Only denies")


def test_a_download_can_be_dropped_in_again(page, board, expect):
    server = board(SIX)
    take(page, "sol")
    expect(played(page)).to_have_count(1)
    with page.expect_download() as download:
        page.click("#download")
    assert download.value.suggested_filename == "pool-1.json"
    page.click(".brand")
    upload(page, "copy.json", download.value.path().read_text())
    expect(page.locator("#title")).to_have_text("copy-1")
    assert on_disk(server, "copy-1.json") == ["Sol"]


def random_pool(players, tasks):
    rng = random.Random(1)
    rows = [[rng.randrange(1000) for _ in tasks] for _ in range(players)]
    lines = [f"Player {n},{','.join(map(str, row))}" for n, row in enumerate(rows)]
    return rows, "\n".join([f"name,{','.join(tasks)}", *lines])


def test_a_pool_too_hard_to_prove_is_thinking_and_then_estimated(page, board, expect):
    board(random_pool(60, "abcdefghijklmnopqrst")[1], "--time", "inf")
    expect(page.locator(".aside")).to_contain_text("Certain to lie from")
    expect(page.locator(".status")).to_have_text("Thinking")
    page.click("#open-settings")
    page.select_option("[name=seconds]", "1")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".status")).to_have_text("Estimated")
    expect(page.locator("#rows td.value").nth(1)).to_have_class("value estimated")


def test_a_thousand_players_at_phone_width(page, board, expect):
    rows, text = random_pool(1000, "abcdef")
    page.set_viewport_size({"width": 360, "height": 740})
    board(text, "--picks", "6", "--time", "0.1")
    assert page.locator("#rows tr").count() <= 100
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    page.get_by_role("button", name="c", exact=True).click()
    page.click("[data-sort=points]")
    best = max(row[2] for row in rows)
    expect(page.locator("#rows td.points").first).to_have_text(str(best))
    take(page, "player 99")
    expect(played(page)).to_have_text(["Player 99"])
    take(page, "player 99")
    expect(page.locator("#toast")).to_have_text("Player 99 is not free: taken by Alice.")


def test_the_theme_follows_the_system_until_it_is_switched(page, serve, expect):
    page.emulate_media(color_scheme="dark")
    page.goto(serve().url)
    expect(page.locator("body")).to_have_css("background-color", "rgb(18, 20, 23)")
    page.click("#theme")
    page.reload()
    expect(page.locator("body")).to_have_css("background-color", "rgb(241, 240, 237)")
