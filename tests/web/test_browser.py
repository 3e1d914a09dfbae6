import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.loopback import serving

OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def tab(app, program):
    """A browser's tab on the small site. It must make no outside request and report no error."""
    chromium = program("chromium")
    faults = []
    with serving(app) as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=OFFLINE).new_page(base_url=address)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        yield page
    assert faults == []


def serious_faults(tab):
    violations = Axe().run(tab).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in violations if each["impact"] in ("serious", "critical")]


def test_from_search_to_author_to_work_to_edition(tab):
    tab.goto("/")
    assert serious_faults(tab) == []
    tab.get_by_role("combobox").fill("stoker")
    tab.keyboard.press("Enter")
    for link, heading in [
        (None, "stoker"),
        ("Stoker, Bram (1847-1912)", "Stoker, Bram (1847-1912)"),
        ("Dracula", "Dracula"),
        ("1979 · Paris : Le Quai", "Dracula"),
    ]:
        if link:
            tab.get_by_role("link", name=link, exact=True).first.click()
        expect(tab.get_by_role("heading", level=1)).to_have_text(heading)
        tab.wait_for_load_state()
        assert serious_faults(tab) == []
    expect(tab.locator(".isbd")).to_contain_text("traduit par Jeanne Exemple")


def test_suggestions_by_keyboard(tab):
    tab.goto("/bib/B1")
    tab.get_by_role("combobox").press_sequentially("zema")
    expect(tab.get_by_role("option").first).to_contain_text("Žemaitė")
    tab.keyboard.press("ArrowDown")
    assert serious_faults(tab) == []
    tab.keyboard.press("Enter")
    tab.wait_for_url("**/auth/A2")


def test_on_a_phone_in_the_dark(tab, client):
    work = client.get("/search?q=dracula&type=work&format=json").json["results"][0]["href"]
    tab.set_viewport_size({"width": 340, "height": 700})
    tab.emulate_media(color_scheme="dark")
    for path in ("/", work, "/bib/J1", "/bib/dracula"):
        tab.goto(path)
        assert tab.evaluate("document.documentElement.scrollWidth") <= 340
        assert serious_faults(tab) == []
