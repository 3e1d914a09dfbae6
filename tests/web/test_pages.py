import json

import pytest
from lxml import etree

from mapping.terms import typed
from publisher.site import reading
from publisher.vocabulary import labels
from tests.web.catalogue import BASE
from tests.web.reading import facts, href, lists, page, texts
from web.app import create_app
from web.pictures import timeline
from web.things import value_of
from web.wording import WORDINGS


def test_home_has_figures_and_ways_in(client):
    home = page(client, "/")
    figures = dict(zip(texts(home, "//dl/div/dt"), texts(home, "//dl/div/dd"), strict=True))
    assert (figures["People"], figures["Works"], figures["Manifestations"]) == ("3", "4", "6")
    assert href(home, "Stoker, Bram (1847-1912)") == "/auth/A1"
    assert client.get("/", headers={"Accept": "text/turtle"}).location == "/.well-known/void"


def test_a_person(client):
    person = page(client, "/auth/A1")
    assert facts(person)["Born"] == ["8 November 1847"]
    assert lists(person) == {"Author": ["Dracula"], "Works about Stoker, Bram": ["Reading Stoker"]}
    assert href(person, "0000 0001 2101 2885") == "https://isni.org/isni/0000000121012885"
    assert any(name.startswith("Стокер, Брэм") and "Cyrillic" in name for name in texts(person, "//aside//li"))


@pytest.mark.parametrize(
    ("text", "datatype", "shown"),
    [
        ("-0043", "gYear", "44 BC"),
        ("0000", "gYear", "1 BC"),
        ("0800", "gYear", "800"),
        ("PT1H34M", "duration", "1 h 34 min"),
    ],
)
def test_typed_values(text, datatype, shown):
    assert value_of(typed(text, datatype)).text == shown


def test_relatives_are_shown_from_both_ends_and_once(client):
    assert facts(page(client, "/auth/A3")) == {"Preceded by": ["Quay Press"]}
    assert facts(page(client, "/auth/S1")) == {"Broader": ["Monsters"]}
    assert facts(page(client, "/auth/S2")) == {"Narrower": ["Vampires"]}
    assert lists(page(client, "/auth/S1")) == {"Works on this subject": ["Dracula", "Reading Stoker"]}


def test_a_reference_record_has_a_page_though_it_describes_nothing(publish):
    site = publish(
        "= ny#j Y1\n250 ## $aFelines\n310 0# $aSearch under$bCats\n550 ## $3S1$aCats\n= nx#j S1\n250 ## $aCats"
    )
    client = create_app(site).test_client()
    reference = page(client, "/auth/Y1")
    assert (reference.findtext(".//h1"), facts(reference)["See also"]) == ("Felines", ["Cats"])
    assert lists(page(client, "/auth/S1")) == {"Referred to from": ["Felines"]}


def test_a_work(client):
    work = page(client, href(page(client, "/auth/A1"), "Dracula"))
    assert texts(work, "//section[@id='editions']/h3") == ["English", "French"]
    editions = ["/bib/B2", "/bib/B1", "/bib/B3"]
    assert work.xpath("//section[@id='editions']//div[@class='card']/a/@href") == editions
    assert [each for each in work.xpath("//svg[@class='tree']//a/@href") if each.startswith("/bib/")] == editions
    assert texts(work, "//figcaption") == ["Editions from 1897 to 2003"]
    assert any("title" in ground for ground in texts(work, "//section[@id='grouping']//li"))
    translator = page(client, href(work, "Exemple, Jeanne"))
    assert list(lists(translator)) == ["Translator"]


def test_a_manifestation(client):
    book = page(client, "/bib/B1")
    assert texts(book, "//p[@class='isbd']") == [
        "Dracula / Bram Stoker. – London : Harbour Press, 2003. – 454 p. ; 20 cm. – ISBN 978-0-14-143984-6."
    ]
    assert facts(book)["Author"] == ["Stoker, Bram (1847-1912)"]
    assert "Creator" not in facts(book)
    assert texts(book, "//section[@id='items']//td") == ["Central", "Stacks", "823 STO"]


def test_a_serial_has_its_history_and_its_articles_by_year(publish):
    places = ["2002, Nr. 10, p. 1", "2001, Nr. 3, p. 20", "2002, Nr. 9, p. 7", "2001, Nr. 3, p. 5"]
    articles = "".join(f"= naa R{n}\n200 1# $aPart {n}\n463 #1 $1001J1$12001#$v{v}\n" for n, v in enumerate(places))
    serials = "= nas J1\n011 ## $a0028-0836\n200 1# $aGirios\n= nas J0\n200 1# $aMiškai\n440 #1 $0J1$tGirios\n"
    site = publish(serials + articles)
    client = create_app(site).test_client()
    serial = page(client, "/bib/J1")
    assert facts(serial)["Continues"] == ["Miškai"]
    assert lists(serial) == {"Articles and issues": ["Part 3", "Part 1", "Part 2", "Part 0"]}
    assert lists(page(client, href(page(client, "/bib/J1?year=2001"), "2002 (2)"))) == {
        "Articles and issues": ["Part 2", "Part 0"]
    }
    assert texts(page(client, "/bib/R3"), "//p[@class='isbd']") == [
        "Part 3 // Girios. – ISSN 0028-0836. – 2001, Nr. 3, p. 5."
    ]
    publish("= daa R3", site)
    assert lists(page(client, "/bib/J1")) == {"Articles and issues": ["Part 1", "Part 2", "Part 0"]}


def test_every_page_offers_its_data_and_no_link_is_broken(site, client):
    with reading(site) as snapshot:
        paths = [document.path for document, _ in snapshot.each_document()]
    links = set(page(client, "/").xpath("//@href | //@src"))
    for path in paths:
        found = page(client, f"/{path}")
        assert found.xpath("//link[@rel='canonical']/@href") == [BASE + path]
        assert len(found.xpath("//link[@rel='alternate']")) == (6 if path.startswith(("auth", "bib")) else 4)
        assert BASE + path in json.dumps(json.loads(found.findtext(".//script[@type='application/ld+json']")))
        assert all(each.startswith("/") for each in found.xpath("//@src | //link[@rel='stylesheet']/@href"))
        links.update(each for each in found.xpath("//main//@href") if "." not in each)
    local = [each for each in links if each.startswith("/")]
    assert [each for each in local if client.get(each).status_code != 200] == []


def test_record_text_stays_text(publish):
    text = "</script><script>alert(1)</script><img src=x>\"'{{ 7*7 }}<!--"
    site = publish(
        f"= nx#a A1\n200 #1 $a{text}\n340 ## $a{text}\n= nam B1\n200 1# $a{text}$f{text}\n210 ## $a{text}\n"
        f"700 #1 $3A1$a{text}\n856 4# $ujavascript:alert(1)\n856 4# $udata:text/html,x"
    )
    client = create_app(site).test_client()
    work = page(client, "/bib/B1").xpath("//dd/a/@href")[0]
    for path in ("/auth/A1", "/bib/B1", work, "/", f"/search?q={text}"):
        found = page(client, path)
        assert text in found.text_content()
        assert not found.xpath("//script[not(@src or @type)] | //img[@src='x']")
        assert all(each.startswith(("/", "#", BASE)) for each in found.xpath("//@href"))
        assert all(json.loads(each.text) for each in found.xpath("//script[@type]"))


def test_a_site_can_have_its_own_title_logo_templates_and_styles(publish):
    site = publish("= nam B1\n200 1# $aTides", settings='title = "Quay & Co"\n[web]\nlogo = "our logo.svg"')
    for name, text in {
        "templates/base.html": '{% extends "default/base.html" %}{% block footer %}<p>Open daily</p>{% endblock %}',
        "static/our logo.svg": "<svg/>",
        "static/site.css": ":root { --accent: green }",
    }.items():
        (site / name).parent.mkdir(exist_ok=True)
        (site / name).write_text(text)
    client = create_app(site).test_client()
    found = page(client, "/bib/B1")
    assert (found.findtext(".//title"), texts(found, "//footer//p")) == ("Tides · Quay & Co", ["Open daily"])
    assert client.get(found.xpath("//header//img/@src")[0]).text == "<svg/>"
    assert "green" in client.get("/static/site.css").text


def test_sitemaps_list_every_live_document(site, client, monkeypatch):
    monkeypatch.setattr("publisher.sitemaps.SIZE", 10)

    def addresses(uri):
        return [each.text for each in etree.fromstring(client.get(uri[len(BASE) - 1 :]).data).iter("{*}loc")]

    sitemaps = addresses(client.get("/robots.txt").text.partition("Sitemap: ")[2].strip())
    with reading(site) as snapshot:
        expected = sorted(snapshot.uri(document) for document, _ in snapshot.each_document())
    assert len(sitemaps) > 2
    assert sorted(uri for each in sitemaps for uri in addresses(each)) == expected
    assert client.get("/sitemaps/99.xml").status_code == 404


def test_the_shapes_are_served(client):
    shapes = page(client, "/shapes/").xpath("//main//a/@href")
    assert "/shapes/graph.ttl" in shapes
    assert {client.get(each).mimetype for each in shapes} == {"text/turtle"}


@pytest.mark.parametrize("years", [[2000, 2001], [1897, 1979, 1979, 2003], [1, 9999], list(range(1450, 2025))])
def test_a_timeline_holds_every_edition(years):
    drawn = timeline(years)
    assert sum(bar.editions for bar in drawn.bars) == len(years)
    assert all(0 <= bar.left <= 100 - drawn.width and 0 < bar.height <= 1 for bar in drawn.bars)


def test_the_wording_is_of_terms_in_use_and_covers_every_role():
    worded = {term.removeprefix("^") for term, each in WORDINGS.items() if each.group not in ("value", "phrase")}
    assert worded <= labels().keys()
    assert {term for term in labels() if term.startswith("relators:")} <= worded
