import re
from pathlib import Path

import pytest
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po

import web
from mapping.authority.nomens import NAME_KINDS
from mapping.works.anchors import DECISION, LINK
from mapping.works.candidates import Basis
from mapping.works.component import SAME_VERSION
from tests.web.reading import BROWSER, facts, page, texts
from web.wording import WORDINGS

FOLDER = Path(web.__file__).parent


@pytest.fixture(scope="module")
def messages():
    methods = [("**.py", "python"), ("**.html", "jinja2")]
    return {each[2] for each in extract_from_dir(FOLDER, methods, keywords=DEFAULT_KEYWORDS | {"lazy_gettext": None})}


@pytest.mark.parametrize("code", ["lt", "fr"])
def test_every_message_is_translated_with_its_placeholders(messages, code):
    with (FOLDER / "translations" / f"{code}.po").open("rb") as file:
        catalogue = [message for message in read_po(file) if message.id]
    assert {message.id for message in catalogue} == messages
    for message in catalogue:
        english, forms = (message.id[0], message.string) if message.pluralizable else (message.id, [message.string])
        for form in forms:
            assert form
            assert sorted(re.findall(r"%\S*?s", form)) == sorted(re.findall(r"%\S*?s", english))


def test_the_graphs_own_phrases_are_translated():
    assert {*NAME_KINDS.values(), DECISION, LINK, SAME_VERSION, *(each.text for each in Basis)} <= WORDINGS.keys()
    assert all(each.en and each.lt and each.fr for each in WORDINGS.values())


@pytest.mark.parametrize(
    ("accepted", "code", "label", "date"),
    [
        ("lt-LT,en;q=0.5", "lt", "Gimimo data", "1847 m. lapkričio 8 d."),
        ("de, en;q=0.2, fr-CA;q=0.7", "fr", "Naissance", "8 novembre 1847"),
        ("de, fr;q=0", "en", "Born", "8 November 1847"),
    ],
)
def test_the_browsers_language(client, accepted, code, label, date):
    found = page(client, "/auth/A1", **{"Accept-Language": accepted})
    assert (found.get("lang"), facts(found)[label]) == (code, [date])
    assert "Accept-Language" in client.get("/auth/A1", headers=BROWSER).vary


def test_the_switch_keeps_the_page_and_is_remembered(client):
    (switch,) = page(client, "/search?q=dracula").xpath("//a[@hreflang='lt']/@href")
    assert "4 rezultatai" in texts(page(client, switch), "//main//p")
    assert page(client, "/", **{"Accept-Language": "fr"}).get("lang") == "lt"
