"""The page in Chromium, against a real server."""

import re

import pytest

import colcheck
from colcheck.reporting.numbers import utilisation
from tests.web.visitor import SCHEDULE, etabs_workbook

expect = pytest.importorskip("playwright.sync_api", reason="Playwright, which drives the browser, is missing").expect
# Only how long to wait before giving up: a busy machine must not fail a test.
expect.set_options(timeout=30_000)

UNLABELLED = (
    "[...document.querySelectorAll('input, select')].filter(each => !each.labels.length && !each.ariaLabel).length"
)
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def address(browser, start_server):
    return start_server()[1]


@pytest.fixture
def page(browser, address):
    """Fails the test on any script error, breach of the page's policy, or request to another place."""
    page, trouble = browser.new_page(), []
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text))
    page.on("request", lambda request: request.url.startswith((address, "data:")) or trouble.append(request.url))
    page.goto(address)
    expect_status(page, "PASS")
    yield page
    page.close()
    assert not trouble


def expect_status(page, text):
    expect(page.locator("#status")).to_contain_text(text)


def expect_no_verdict_in_sight(page):
    assert not re.search("PASS|FAIL", page.locator("#outputs").inner_text())
    expect(page.get_by_role("button", name="Calculation PDF")).to_be_disabled()


def hold_verdicts(page):
    """Requests for a verdict now wait in the list that is returned."""
    held = []
    page.route("**/verdict", lambda route, _: held.append(route))
    return held


def wait_for(page, condition):
    while not condition():
        page.wait_for_timeout(10)


def downloaded(page, button, folder):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=button).click()
    waiting.value.save_as(path := folder / waiting.value.suggested_filename)
    return path


def test_results_follow_typing_and_survive_saving_and_reloading(page, tmp_path):
    page.get_by_label("Axial load P").fill("3400,5")
    expect_status(page, "FAIL")
    expect(page.locator("figure.member").first).to_contain_text("P = 340")
    expect(page.locator("#standards [aria-current]")).to_contain_text("FAIL")
    [saved] = colcheck.check(downloaded(page, "Save project", tmp_path)).columns
    page.reload()
    expect_status(page, utilisation(saved.utilisation))
    page.get_by_label("US: in, kip, psi").check()
    expect(page.get_by_label("Axial load P in kip")).to_have_value("764.46")


def test_bad_input_hides_the_verdict_and_is_explained_at_its_field(page):
    expect(page.locator("#standards [aria-current]")).to_contain_text("PASS")
    (field := page.get_by_label("Axial load P")).fill("1,250")
    expect(field).to_have_accessible_description(re.compile("could mean 1250 or 1.250"))
    expect(field).to_have_attribute("aria-invalid", "true")
    expect(field).to_have_value("1,250")
    expect_no_verdict_in_sight(page)
    field.fill("1250")
    expect_status(page, "PASS")
    expect(field).not_to_have_accessible_description(re.compile("could mean"))


def test_a_late_answer_does_not_replace_a_newer_one(page):
    held = hold_verdicts(page)
    for count, force in enumerate(("500", "5000"), 1):
        page.get_by_label("Axial load P").fill(force)
        wait_for(page, lambda count=count: len(held) == count)
        expect_no_verdict_in_sight(page)
    held[1].continue_()
    expect_status(page, "FAIL")
    with page.expect_request_finished(lambda request: request is held[0].request):
        held[0].continue_()
    expect(page.locator("#standards:not([inert]) [aria-current]")).to_contain_text("FAIL")
    expect_status(page, "FAIL")


def test_a_server_that_has_gone_leaves_no_verdict(page):
    page.route("**/verdict", lambda route: route.abort())
    page.get_by_label("Axial load P").fill("5000")
    expect(page.locator("#faults")).to_contain_text("not answering")
    expect_no_verdict_in_sight(page)
    page.unroute("**/verdict")
    page.get_by_role("button", name="Try again").click()
    expect_status(page, "FAIL")


def test_by_keyboard_in_a_narrow_window(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.get_by_role("radio", name="Rectangle").press("ArrowRight")
    expect(page.get_by_label("Diameter")).to_have_value("450")
    expect(page.get_by_role("radio", name="Circle")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.type("600")
    expect(page.locator("#verdict figure.section")).to_contain_text("600 mm")
    expect(page.locator("#status")).to_be_in_viewport()

    (standard := page.locator("#standards table:not([data-pending])").get_by_text("TS 500:2000")).press("Enter")
    page.get_by_role("button", name="source of ts500-2000/7.6.2.3").first.press("Enter")
    expect(page.locator("#clause pre")).to_contain_text("clause ts500-2000/7.6.2.3 version")
    assert page.locator("#working .fraction").first.evaluate("each => each.style.verticalAlign")
    page.keyboard.press("Escape")
    page.keyboard.press("Escape")
    expect(standard).to_be_focused()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.evaluate(UNLABELLED) == 0


def test_a_comparison_of_chosen_standards_without_pango(page, tmp_path):
    refusal = {"message": "A PDF needs the library Pango.", "instead": "html"}
    page.route("**/download", lambda route: route.fulfill(status=501, json=refusal), times=1)
    page.get_by_role("button", name="Comparison PDF").click()
    page.get_by_role("button", name="Tick none").click()
    expect(page.get_by_role("button", name="Download the PDF")).to_be_disabled()
    for name in ("Model Code 1978", "Model Code 1990"):
        page.get_by_role("checkbox", name=name).check()
    page.get_by_role("button", name="Download the PDF").click()
    report = downloaded(page, "Download as HTML", tmp_path)
    assert report.name == "column-comparison.html"
    assert "2 standards compared" in report.read_text("utf-8")


def test_a_dropped_schedule_sorts_and_opens_its_rows(page):
    page.evaluate(DROP, ["east.csv", SCHEDULE])
    names = page.locator("#building tbody th:visible")
    expect(names).to_have_text(["C2", "C3", "C10"])
    for _ in range(2):
        page.get_by_role("button", name=re.compile("^Column( .)?$")).click()
    expect(names).to_have_text(["C10", "C3", "C2"])
    page.get_by_label("Find").fill("fail")
    expect(names).to_have_text(["C2"])
    names.get_by_role("button").click()
    expect(page.locator("#working h2")).to_have_text("Column C2 FAIL")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_label("Axial load P")).to_have_value("1800")


def test_a_chosen_export_asks_for_its_combinations(page):
    with page.expect_file_chooser() as waiting:
        page.get_by_role("button", name="Open").click()
    waiting.value.set_files({"name": "tower.xlsx", "mimeType": "application/zip", "buffer": etabs_workbook()})
    expect(page.get_by_role("group", name="Combinations")).to_have_accessible_description(re.compile("at least one"))
    page.get_by_label("ULS2").check()
    expect(page.locator("#building")).to_contain_text("ULS2")
    expect(page.get_by_label("Steel fy")).to_have_accessible_description("The check needs this.")
    assert page.evaluate(UNLABELLED) == 0
