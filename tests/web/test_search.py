import pytest

from tests.web.catalogue import BASE
from tests.web.reading import page, texts
from web.app import create_app


def found(client, text, **query):
    response = client.get("/search", query_string={"q": text, **query}, headers={"Accept": "application/json"})
    return [(each["type"], each["label"]) for each in response.json["results"]]


STOKER = ("person", "Stoker, Bram (1847-1912)")


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("stoker", STOKER),
        ("Bram STOKER", STOKER),
        ("abraham stoker", STOKER),
        ("стокер", STOKER),
        ("stoker 1847", STOKER),
        ("0000 0001 2101 2885", STOKER),
        ("zemaite", ("person", "Žemaitė (1845-1921)")),
        ("Z\u030cemaite\u0307", ("person", "Žemaitė (1845-1921)")),
        ("undead", ("concept", "Vampires")),
        ("dracula", ("work", "Dracula")),
        ("stoker dracula", ("work", "Dracula")),
        ("transylv", ("place", "Transylvania (Romania)")),
        ('"reading stoker"', ("work", "Reading Stoker")),
        ("014143984X", ("manifestation", "Dracula")),
        ("J1", ("manifestation", "Knygų žurnalas")),
    ],
)
def test_the_best_match_comes_first(client, text, first):
    assert found(client, text)[0] == first


@pytest.mark.parametrize(
    "text", ["", '"', "*", '"stoker reading"', "dracula OR zemaite", "NEAR(a b)", "name:x", "§0", "\0'--"]
)
def test_a_search_is_only_words(client, text):
    assert found(client, text) == []


def test_filtering_by_type(client):
    assert found(client, "stoker dracula", type="manifestation") == [("manifestation", "Dracula")] * 3
    assert found(client, "stoker", type="agent") == [STOKER]


@pytest.mark.parametrize("query", ["q=a&type=book", "q=a&format=xml", "q=a&page=-1", f"q={'a' * 301}"])
def test_bad_parameters(client, query):
    assert client.get(f"/search?{query}").status_code == 400


def test_the_page_of_results(client):
    results = page(client, "/search?q=dracula&type=manifestation")
    assert "Bram Stoker · Paris : Le Quai, 1979" in texts(results, "//div[@class='card']/p")
    article = page(client, "/search?q=marcia&type=manifestation")
    assert texts(article, "//div[@class='card']/p") == ["Žemaitė · Knygų žurnalas, 2001, Nr. 3, p. 5-9"]


@pytest.mark.parametrize(("text", "first"), [("sto", STOKER[1]), ("stoker b", STOKER[1]), ("DRAC", "Dracula")])
def test_suggestions(client, text, first):
    results = client.get("/search/suggest", query_string={"q": text}).json["results"]
    assert results[0]["label"] == first
    assert len({(each["type"], each["label"]) for each in results}) == len(results)


@pytest.fixture(scope="module")
def crowded(publish):
    """Many longer titles with one word, and numbers that are shared, foreign or closed."""
    books = "".join(f"= nam N{n}\n200 1# $aHistory of place {n}\n" for n in range(30))
    more = """
        = nam 7
        003 http://catalogue.bnf.fr/ark:/12148/cb357624979
        035 ## $a(Shop)closed-1
        200 1# $aHistory
        = nx#a 7
        200 #1 $aSeven
        = nx#h W1
        240 ## $1200#1$aLee$bAnn$1230##$aCurrents
        = nam 1984
        200 1# $aTides
        = nam O1
        200 1# $a1984
        = nam C1
        003 https://records.example.net/c/1
        200 1# $a中国文学史
    """
    return create_app(publish(books + more, settings='[mapping]\nprivate = ["035"]')).test_client()


def test_an_exact_name_is_found_however_many_hold_the_word(crowded, monkeypatch):
    monkeypatch.setattr("publisher.finding._RANKED", 4)
    monkeypatch.setattr("publisher.finding.MOST_RESULTS", 45)
    address, results = "/search?q=history&format=json", []
    while address:
        answer = crowded.get(address).json
        results += answer["results"]
        address = answer["next"]
    assert [each["label"] for each in results[:2]] == ["History", "History"]
    assert (len({each["uri"] for each in results}), answer["total"], answer["more"]) == (45, 45, True)


def test_a_heading_of_name_and_title_is_taken_apart(crowded):
    assert [kind for kind, _ in found(crowded, "lee ann")] == ["person", "work"]
    assert texts(page(crowded, "/search?q=currents"), "//div[@class='card']/*") == ["Currents", "Work", "Lee, Ann"]


def test_a_short_number_is_first_a_title(crowded):
    assert [label for _, label in found(crowded, "1984")] == ["1984", "1984", "Tides"]


def test_a_word_within_a_title_that_has_no_spaces(crowded):
    assert ("manifestation", "中国文学史") in found(crowded, "文学")
    assert found(crowded, "学文") == []


@pytest.mark.parametrize(
    ("identifier", "path"),
    [
        ("A1", "/auth/A1"),
        (f"{BASE}auth/A1#about", "/auth/A1"),
        ("0000000121012885", "/auth/A1"),
        ("https://isni.org/isni/0000000121012885", "/auth/A1"),
        ("ISBN 0-14-143984-X", "/bib/B1"),
        ("9780141439846", "/bib/B1"),
        ("00280836", "/bib/J1"),
        ("urn:issn:0028-0836", "/bib/J1"),
    ],
)
def test_resolve(client, identifier, path):
    response = client.get("/resolve", query_string={"id": identifier})
    assert (response.status_code, response.location) == (303, path)


def test_resolve_by_003_but_not_by_a_closed_field(crowded):
    assert crowded.get("/resolve?id=ark:/12148/cb357624979").location == "/bib/7"
    assert crowded.get("/resolve?id=https://records.example.net/c/1").location == "/bib/C1"
    assert crowded.get("/resolve?id=closed-1").status_code == 404


def test_resolve_gives_the_choices(crowded):
    response = crowded.get("/resolve?id=7")
    assert (response.status_code, [each["href"] for each in response.json["results"]]) == (300, ["/auth/7", "/bib/7"])
    assert texts(page(crowded, "/resolve?id=7", 300), "//div[@class='card']/a") == ["Seven", "History"]
    assert crowded.get("/resolve").status_code == 400


def test_search_follows_a_correction(publish):
    site = publish("= nx#a A1\n200 #1 $aLee$bAnn\n= nam B1\n200 1# $aTieds\n700 #1 $3A1$aLee$bAnn")
    client = create_app(site).test_client()
    publish("= cam B1\n200 1# $aTides and currents\n700 #1 $3A1$aLee$bAnn", site)
    assert found(client, "tieds") == []
    assert found(client, "lee tides") == [("work", "Tides and currents"), ("manifestation", "Tides and currents")]
