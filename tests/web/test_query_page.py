import json
import subprocess
from importlib.resources import files

import lxml.html
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

import unilod
from publisher.files import STORE
from publisher.site import reading
from publisher.sparql.guard import checked, spelled
from tests.loopback import serving
from tests.sites import book
from web.app import create_app
from web.query_examples import ABOUT_ONE_ENTITY, ABOUT_THE_CATALOGUE, examples


def page(client, query=None):
    answer = client.get("/sparql", query_string={"query": query} if query else {}, headers={"Accept": "text/html"})
    return answer.status_code, lxml.html.fromstring(answer.text)


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    site = tmp_path_factory.mktemp("sample") / "site"
    unilod.load(site, str(files("unilod") / "sample"), jobs=1)
    with reading(site) as snapshot:
        yield snapshot, {each.name: each.query for each in examples(snapshot)}, create_app(site).test_client()


@pytest.mark.parametrize("name", ABOUT_ONE_ENTITY | ABOUT_THE_CATALOGUE)
def test_each_example_fills_every_column_on_the_sample(sample, name):
    _, queries, client = sample
    status, html = page(client, queries[name])
    assert status == 200
    rows = [[cell.text_content() for cell in row] for row in html.cssselect(".result tbody tr")]
    assert rows
    assert all(map(any, zip(*rows, strict=True)))


@pytest.mark.parametrize("name", [name for name in ABOUT_ONE_ENTITY if name != "describe"])
def test_an_example_about_one_entity_only_follows_its_links(sample, name, program, tmp_path):
    """A hash join, or a first pattern with no fixed end, reads all of a property, and so grows with the site."""
    site, queries, _ = sample
    query = spelled([token.text for token in checked(queries[name], site.base, site.settings.sparql).tokens], " ")
    arguments = ["--results-format", "json" if query[0] == "S" else "nt", "--explain-file", tmp_path / "plan.json"]
    command = [program("oxigraph"), "query", "--location", site.folder / STORE, "--query", query, *arguments]
    subprocess.run(command, check=True, capture_output=True)
    step = json.loads((tmp_path / "plan.json").read_text())["plan"]
    assert "HashBuild" not in str(step)
    while step["children"]:
        step = step["children"][0]
    assert step["name"].count("?") == 1


def test_a_site_is_offered_the_examples_that_it_can_answer(publish):
    _, html = page(create_app(publish(book("B1", "La peste"))).test_client())
    titles = [link.text for link in html.cssselect("aside li a")]
    assert "An author's works" in titles
    assert "A translator's translations" not in titles


def test_text_stays_text_and_only_safe_addresses_are_links(client):
    query = "SELECT * { VALUES ?v { '</textarea><script>' <javascript:alert(1)> <bib/B1#about> lrmer:R2 } }"
    _, html = page(client, query)
    assert not html.cssselect("main script")
    assert html.get_element_by_id("query").text.strip() == query
    assert [(cell.text_content(), cell.xpath("a/@href")) for cell in html.cssselect(".result td")] == [
        ("</textarea><script>", []),
        ("javascript:alert(1)", []),
        ("bib/B1#about", ["/bib/B1#about"]),
        ("lrmer:R2 is realized through", ["http://iflastandards.info/ns/lrm/lrmer/R2"]),
    ]


def test_a_long_table_says_that_it_shows_only_the_start(client):
    _, html = page(client, "SELECT ?a { ?a ?b ?c . ?d a ?f } LIMIT 1234")
    assert len(html.cssselect(".result tbody tr")) == 1000
    assert " ".join(html.cssselect(".downloads p")[0].text.split()).startswith("Rows: 1,234. The first 1,000 are")


@pytest.mark.parametrize(("query", "answer"), [("ASK {}", "Yes"), ("ASK { FILTER (false) }", "No")])
def test_ask_is_answered_in_a_word(client, query, answer):
    assert page(client, query)[1].cssselect(".lead")[0].text == answer


def test_a_query_is_completed_corrected_run_and_downloaded_in_a_browser(app, program):
    with serving(app) as url, sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=program("chromium")).new_page()
        tab.set_default_timeout(90_000)
        tab.goto(f"{url}/sparql")
        tab.fill("#query", "SELECT ?title { ?s ")
        tab.keyboard.type("rdamd:titleprop")
        tab.keyboard.press("Enter")
        expect(tab.locator("#used")).to_have_text("rdamd:P30156 has title proper")
        tab.keyboard.type(" ?title ?oops } ORDER BY ?title")
        with tab.expect_navigation():
            tab.keyboard.press("Control+Enter")
        assert "line 1, column 40" in tab.inner_text("[role=alert]")
        tab.keyboard.press("Delete")  # the fault is selected
        with tab.expect_navigation():
            tab.click("text=Run the query")
        assert tab.locator(".result td").first.inner_text() == "Apie Marčią"
        assert not Axe().run(tab).response["violations"]
        with tab.expect_download() as download:
            tab.click("text=Spreadsheet")
        assert download.value.path().read_text(encoding="utf-8-sig").startswith("title\nApie Marčią\n")
