"""The page as a user meets it. Screenshots are left in build/screenshots."""

import base64
import io
import json
import re
import shutil
import zipfile
from contextlib import chdir

import pytest
from PIL import Image
from playwright.sync_api import expect

import mapvet
from mapvet.fitness.targets import TARGETS
from tests.support import REAL, ROOT, SYNTHETIC
from tests.web.driving import choose, open_page, outcome, serving

STATION = REAL / "mapsforge" / "station-v4-languages.map"
OTHER_STATION = REAL / "mapsforge" / "station-v5-debug-double-delta.map"
TILE = REAL / "garmin_tiles" / "six-bit.img"
TYP = REAL / "garmin_typ" / "mkgmap-western.typ"
TRUNCATED = SYNTHETIC / "garmin_container" / "img_truncated.img"


def report_in(page):
    return page.frame_locator("#report iframe")


def verdict_of(*paths, **options):
    return "{}: {}.".format(*mapvet.check(*paths, **options).verdict())


def screenshot(page, name):
    top = {"x": 0, "y": 0, "width": page.viewport_size["width"], "height": 2400}
    page.screenshot(path=ROOT / "build" / "screenshots" / f"{name}.png", full_page=True, clip=top)


def assert_no_sideways_scrolling(page):
    for root in (page.locator("html"), report_in(page).locator("html")):
        assert root.evaluate("root => root.scrollWidth - root.clientWidth") == 0


def saved(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.suggested_filename, download.value.path().read_text()


def drop(page, selector, *paths):
    box = page.locator(selector).bounding_box()
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    session = page.context.new_cdp_session(page)
    for type in ("dragEnter", "dragOver", "drop"):
        event = {"type": type, "x": box["x"] + 9, "y": box["y"] + 9, "data": data}
        session.send("Input.dispatchDragEvent", event)
    expect(page.locator(".chosen", has_text=paths[0].name)).to_be_visible()


def test_map_is_judged_drawn_and_saved(page, cli):
    screenshot(page, "empty")
    choose(page, STATION)
    assert outcome(page) == (verdict_of(STATION), "")
    expect(report_in(page).locator("#provides")).to_contain_text("What it provides")
    # The policy that the frame inherits must let the report's own style through.
    expect(report_in(page).locator("svg.map .land").first).to_have_css("fill", "rgb(245, 242, 234)")
    screenshot(page, "valid")
    with chdir(STATION.parent):
        for button, format in (("Save the report", "html"), ("Save as JSON", "json")):
            native = cli("check", STATION.name, "--format", format).out
            assert saved(page, button) == (f"{STATION.name}.report.{format}", native)


def test_target_changes_the_verdict(page):
    assert page.locator("#target option").count() == len(TARGETS) + 1
    choose(page, TILE)
    assert outcome(page)[0].startswith("VALID")
    page.select_option("#target", "wahoo")
    assert outcome(page) == (verdict_of(TILE, for_target="wahoo"), "")
    expect(report_in(page).locator("#TARGET_FORMAT_UNSUPPORTED")).to_be_visible()


def test_folder_and_zip_are_searched(page, tmp_path):
    card = tmp_path / "card"
    (card / "Garmin").mkdir(parents=True)
    for path in (TRUNCATED, TYP):
        shutil.copy(path, card / "Garmin")
    archive = tmp_path / "download.zip"
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
        packed.write(TRUNCATED, "inner/gmapsupp.img")
    choose(page, archive)
    assert outcome(page) == (verdict_of(archive), "")
    expect(report_in(page).locator("#IMG_TRUNCATED")).to_be_visible()
    choose(page, card)
    assert outcome(page) == (verdict_of(card), "")
    picked = saved(page, "Save as JSON")
    page.get_by_role("button", name="Remove the map", exact=True).click()
    drop(page, "h1", card)
    assert outcome(page) == (verdict_of(card), "")
    assert saved(page, "Save as JSON") == picked
    assert report_in(page).locator(".swatch img").first.evaluate("image => image.naturalWidth")


def test_images_of_a_raster_map_are_shown(page, cli):
    choose(page, folder := next(SYNTHETIC.rglob("ok--two_images.mapset")))
    assert outcome(page)[0].startswith("VALID")
    shown = Image.open(io.BytesIO(report_in(page).locator(".raster").screenshot())).convert("L")
    native = cli("check", folder, "--format", "html").out
    stored = re.search('image/jpeg;base64,([^"]+)', native)[1]
    painted = Image.open(io.BytesIO(base64.b64decode(stored))).convert("L")
    # The margins differ, so only the middle of each half is compared.
    there, here = (
        [x.getpixel((x.width * quarter // 4, x.height // 2)) for quarter in (1, 3)]
        for x in (shown, painted)
    )
    assert there == pytest.approx(here, abs=4)


def test_two_maps_give_their_diff(page):
    drop(page, "#first", STATION, OTHER_STATION)
    outcome(page)
    page.get_by_role("button", name="Compare these two").click()
    assert outcome(page) == (f"DIFFERENT: old/{STATION.name} -> new/{OTHER_STATION.name}.", "")
    expect(report_in(page).locator("#verdict")).to_have_text("DIFFERENT")
    page.set_viewport_size({"width": 360, "height": 740})
    assert_no_sideways_scrolling(page)
    screenshot(page, "diff")
    page.get_by_role("button", name="Swap").click()
    assert outcome(page) == (f"DIFFERENT: old/{OTHER_STATION.name} -> new/{STATION.name}.", "")
    choose(page, OTHER_STATION, slot="second")
    assert outcome(page)[0].startswith("SAME")


def test_non_map_is_named_and_its_name_stays_text(page, tmp_path):
    path = tmp_path / "<img src=x> Řím 地图.img"
    path.write_text("<!doctype html><html><title>404</title>")
    choose(page, path)
    assert outcome(page) == ("INVALID: 1 error.", "")
    expect(report_in(page).locator("#FILE_IS_WEB_PAGE")).to_be_visible()
    expect(report_in(page).locator(".subject b")).to_have_text(path.name)
    expect(page.locator("#first .chosen")).to_contain_text(path.name)
    assert page.get_attribute("iframe", "sandbox") == "allow-same-origin"
    assert json.loads(saved(page, "Save as JSON")[1])["files"][0]["path"] == path.name


def test_file_that_has_gone_gets_a_message_and_no_verdict(page, tmp_path):
    shutil.copy(TILE, path := tmp_path / "gone.img")
    choose(page, path)
    outcome(page)
    path.unlink()
    page.select_option("#target", "wahoo")
    status, failure = outcome(page)
    assert status == "There is no result."
    assert "can no longer read gone.img" in failure
    expect(page.locator("iframe")).to_have_count(0)


def test_keyboard_alone_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.get_by_role("button", name="Choose files", exact=True).focus()
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Enter")
    chooser.value.set_files(TRUNCATED)
    assert outcome(page) == ("INVALID: 1 error.", "")
    expect(page.get_by_role("status")).to_have_text("INVALID: 1 error.")
    reached = []
    for _ in range(6):
        page.keyboard.press("Tab")
        reached.append(
            page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.id")
        )
    assert reached == [
        *("Choose a folder", "Remove the map"),
        *("Choose files to compare with", "Choose a folder to compare with", "target", "save-html"),
    ]
    with page.expect_download():
        page.keyboard.press("Enter")
    expect(report_in(page).locator("#IMG_TRUNCATED")).to_be_visible()
    assert_no_sideways_scrolling(page)
    screenshot(page, "phone")


def test_mark_on_the_map_leads_to_its_finding(page):
    page.set_viewport_size({"width": 360, "height": 500})
    choose(page, TRUNCATED)
    outcome(page)
    report_in(page).locator("a.mark").first.press("Enter")
    expect(report_in(page).locator(".entry:target")).to_be_in_viewport()


def test_neither_page_nor_worker_may_reach_another_origin(page, tmp_path):
    with serving(tmp_path) as other:
        attempt = "url => fetch(url, {mode: 'no-cors'}).then(() => 'sent', () => 'refused')"
        assert [x.evaluate(attempt, other.url) for x in (page, *page.workers)] == ["refused"] * 2
        assert other.requests == []
    page.complaints[:] = [x for x in page.complaints if other.url not in x]
    page.asked[:] = [url for url in page.asked if url != other.url]


def test_work_can_be_cancelled_and_done_again(page):
    # Cancelled from inside the page, as the job may be over before a click from here arrives.
    page.evaluate(
        """() => new MutationObserver((_, observer) => {
          if (!document.getElementById("status").textContent.startsWith("Checking")) return;
          observer.disconnect();
          setTimeout(() => document.getElementById("cancel").click());
        }).observe(document.getElementById("status"), { childList: true })"""
    )
    [worker] = page.workers
    choose(page, REAL / "mapsforge" / "helsinki.map")
    assert outcome(page) == ("Cancelled.", "")
    choose(page, TRUNCATED)
    assert outcome(page) == ("INVALID: 1 error.", "")
    assert worker not in page.workers


@pytest.mark.parametrize("path", ["/worker.mjs", "/packages.zip", "/pyodide/pyodide.asm.wasm"])
def test_part_that_does_not_load_gets_a_message(browser, server, path):
    server.missing.add(path)
    try:
        page = open_page(browser, server.url)
        assert "could not be loaded" in outcome(page)[1]
        expect(page.get_by_role("button", name="Try again")).to_be_visible()
        page.context.close()
    finally:
        server.missing.clear()
