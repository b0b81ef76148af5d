import json
import shutil
from pathlib import Path

import pytest

FIXTURE = Path(__file__).parent / "fixtures/squad-version-1.json"
# The only level teams are Ash, Dell and Fern against the rest.
CHAT = "1. Ash 20\n2. Bay 15\n3. Cove 11\n4. Dell 9\n5. Elm 5\n6. Fern 2\n"


def settled(page):
    page.wait_for_selector("#result[aria-busy=false]")


def click(page, selector):
    page.click(selector)
    settled(page)


def teams(page):
    return [set(card.locator("bdi").all_inner_texts()) for card in page.locator(".team").all()]


def player(name):
    return f"[data-player='{name}']"


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.wait_for_selector("#list:focus")
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")
    settled(page)


def copied(page):
    page.evaluate("navigator.clipboard.writeText('')")
    page.click("#copy")
    page.wait_for_selector("#toast:has-text('Copied')")
    return page.evaluate("navigator.clipboard.readText()")


@pytest.fixture
def server(serve, page):
    server = serve()
    page.goto(f"{server.url}teams")
    return server


def test_a_pasted_list_becomes_copied_teams_in_two_actions(server, page, expect):
    paste(page, CHAT)
    assert copied(page) == "Team 1\nAsh\nDell\nFern\n\nTeam 2\nBay\nCove\nElm"
    expect(page.locator("#standing")).to_contain_text("Totals are dead level")
    expect(page.locator("#standing")).to_contain_text("Proven")
    page.check("#with-ratings")
    assert copied(page).startswith("Team 1 (total 31)\nAsh 20\nDell 9\nFern 2\n\n")


def test_players_move_by_mouse_and_keyboard_and_pins_hold(server, page, expect):
    paste(page, CHAT)
    page.drag_and_drop(player("Ash"), player("Elm"))
    expect(page.locator(".total")).to_have_text(["Total 16", "Total 46"])
    expect(page.locator("#standing")).to_contain_text("The fairest teams are dead level")

    page.focus(player("Dell"))
    for key in ("Enter", "ArrowRight", *["ArrowDown"] * 3, "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#standing")).to_contain_text("One team has 4 players and another has 2")
    expect(page.locator(player("Dell"))).to_be_focused()

    for name in ("Ash", "Bay"):
        click(page, f"[data-pin={name}]")
    click(page, "text=Rebalance the rest")
    assert teams(page) == [{"Cove", "Dell", "Elm"}, {"Ash", "Bay", "Fern"}]
    expect(page.locator("#standing")).to_contain_text(
        "Proven: no teams are closer, given your pins"
    )
    click(page, "#undo")
    moved = teams(page)
    assert moved == [{"Elm", "Fern"}, {"Ash", "Bay", "Cove", "Dell"}]
    page.reload()
    settled(page)
    assert teams(page) == moved
    expect(page.locator(".pin[aria-pressed=true]")).to_have_count(2)


def test_ratings_in_words_are_asked_about(server, page, expect):
    page.fill("#list", "Name,Skill\nAsh,A\nBay,B\nCove,A\nDell,C")
    page.click("text=Make teams")
    page.fill("#scale", "A=5, B=3, C=2")
    page.keyboard.press("Enter")
    settled(page)
    assert sorted(page.locator(".counts").all_inner_texts()) == ["2", "3", "5", "5"]


def test_a_change_made_while_the_server_is_away_is_saved_on_its_return(server, page, expect):
    paste(page, CHAT)
    server.kill()
    click(page, "#more")
    expect(page.locator("#banner")).to_contain_text("This browser is keeping the squad")
    server.start()
    expect(page.locator(".team")).to_have_count(3)
    (path,) = server.folder.glob("*.json")
    assert json.loads(path.read_text())["teams"] == 3


def test_the_squad_is_edited_and_wishes_are_kept(server, page, expect):
    paste(page, CHAT)
    page.get_by_label("Elm", exact=True).uncheck()
    click(page, "text=Even out the averages instead")
    expect(page.locator("#standing")).to_contain_text("Averages are")
    click(page, "text=Even out the totals instead")

    page.fill("[name=player]", "<b>Gale</b>")
    page.keyboard.press("Enter")
    expect(page.locator("#notes")).to_contain_text("No rating for <b>Gale</b>")
    rating = page.get_by_label("Rating of <b>Gale</b>")
    rating.fill("1,200")
    rating.press("Enter")
    assert "Write a number" in rating.evaluate("box => box.validationMessage")
    rating.fill("5,5")
    rating.press("Enter")
    expect(page.locator("#standing")).to_contain_text("0.5 apart")

    for one, another, kind in (("Ash", "Bay", "together"), ("Bay", "Cove", "together")):
        page.select_option("[name=one]", one)
        page.select_option("[name=another]", another)
        click(page, f"[value={kind}]")
    assert {"Ash", "Bay", "Cove"} in teams(page)
    click(page, "#more")
    expect(page.locator("#problem")).to_contain_text("'Ash' and 'Bay' together")
    page.get_by_label("Edit or remove Cove").click()
    click(page, "#remove")
    assert {"Ash", "Bay"} in teams(page)
    assert len(teams(page)) == 3
    expect(page.locator("#wishes li")).to_have_count(1)


def test_next_week_starts_from_the_saved_squad(server, page, expect):
    server.folder.mkdir(exist_ok=True)
    path = Path(shutil.copy(FIXTURE, server.folder))
    page.reload()
    click(page, "text=Thursday five-a-side")
    assert teams(page) == [{"Cove", "Érable", "Fern"}, {"Ash", "Bay"}]
    expect(page.locator("#earlier")).to_contain_text("March")
    assert path.read_bytes() == FIXTURE.read_bytes()

    page.click("#open-update")
    page.fill("#update-list", "1. ash\n2. Bay\n3. Dell\n4. erable\n5. Holly 2\n6. Fern")
    page.click("text=Use this list")
    expect(page.locator("#notes")).to_contain_text("New to the squad: Holly")
    settled(page)
    saved = json.loads(path.read_text())
    assert list(map(set, saved["last"])) == [{"Cove", "Érable", "Fern"}, {"Ash", "Bay"}]
    assert [each["name"] for each in saved["players"] if not each["here"]] == ["Cove"]
    shown = [teams(page)]
    for button in ("#other", "#next-game"):
        click(page, button)
        assert all(teams(page)[0] not in earlier for earlier in shown)
        shown.append(teams(page))


def test_a_folder_that_cannot_be_written_loses_nothing(server, page, expect):
    shutil.rmtree(server.folder, ignore_errors=True)
    server.folder.write_text("A file is in the way, which stops even an administrator.")
    paste(page, CHAT)
    expect(page.locator("#banner")).to_contain_text("This browser is keeping the squad")
    click(page, "#more")
    before = teams(page)
    page.click("a.title")
    page.reload()
    click(page, "text=In this browser")
    assert teams(page) == before
    with page.expect_download() as download:
        page.click("#download")

    server.folder.unlink()
    page.click("a.title")
    page.wait_for_selector("#list:focus")
    page.set_input_files("#files", download.value.path())
    expect(page.locator("#saved")).to_be_visible()
    assert teams(page) == before


def test_a_phone_fits_it_a_finger_moves_players_and_axe_agrees(
    server, page, expect, accessibility_faults
):
    page.set_viewport_size({"width": 360, "height": 900})
    page.wait_for_selector("#list:focus")
    assert not accessibility_faults(page)
    click(page, "#example")
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    one, another = (card.locator(".player").first for card in page.locator(".team").all())
    name, touch = one.locator("bdi").inner_text(), page.context.new_cdp_session(page)
    touch.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    for kind, place in (("touchStart", one), ("touchMove", another)):
        box = place.locator(".grip").bounding_box()
        points = [{"x": box["x"] + 10, "y": box["y"] + 10}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page.locator("[data-team='2']")).to_contain_text(name)

    for _ in range(4):
        click(page, "#more")
    page.click(player(name))
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        assert not accessibility_faults(page)
    page.get_by_label(f"Edit or remove {name}").click()
    assert not accessibility_faults(page)
