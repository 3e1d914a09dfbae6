import pytest

import unilod
from tests.web.reading import href, page, texts
from web import browse
from web.app import create_app

RECORDS = """
= nx#a A1
200 #1 $aAdams$bAnn
300 0# $aSee <b>this</b>
340 ## $aPoet$pSecret Street 1
400 #1 $aŽukas$bOna
400 #1 $5z0$aHidden$bName
500 #1 $3A2$5e$aBaker$bBea
830 ## $aSecret note
= nx#a A2
200 #1 $aBaker$bBea
= ny#a A3
200 #0 $aTwins
310 0# $aSee$bAdams, Ann
= nx#c A4
215 ## $aКиев
= nam B1
200 1# $aA book
700 #1 $aCole$bCy
""" + "".join(f"= nx#j T{n}\n250 ## $aTopic {n:02}\n550 ## $5g$aMatters\n" for n in range(25))


@pytest.fixture(scope="module")
def client(publish):
    return create_app(publish(RECORDS)).test_client()


def headings(node):
    return texts(node, "//main//p[@class='garr-heading']")


def test_an_authority_page_has_its_public_entry(client):
    found = page(client, "/auth/A1")
    assert texts(found, "//section[@id='garr']//p") == [
        "Adams, Ann",
        "See <b>this</b>",
        "Poet",
        "< Hidden, Name",
        "< Žukas, Ona",
        "<< Baker, Bea [pseudonym]",
        "A1",
    ]
    assert "<< Baker, Bea [slapyvardis]" in texts(page(client, "/auth/A1", **{"Accept-Language": "lt"}), "//p")
    (onward,) = found.xpath("//section[@id='garr']//a/@href")
    assert headings(page(client, onward))[0] == "Baker, Bea"


def test_the_index_has_headings_references_and_names_without_records(client):
    found = page(client, "/browse?type=person")
    assert texts(found, "//ul[contains(@class, 'headings')]/li") == [
        "Adams, Ann",
        "Baker, Bea See also the real name >> Adams, Ann",
        "Cole, Cy",
        "Twins See > Adams, Ann",
        "Žukas, Ona See > Adams, Ann",
    ]
    assert href(found, "Adams, Ann") == "/auth/A1"
    assert href(found, "Cole, Cy").startswith("/agent/")
    assert texts(page(client, "/browse"), "//nav[@class='initials']/a") == [*"ABCMTZК"]


def test_it_starts_at_any_prefix(client):
    assert headings(page(client, "/browse?from=ŽU")) == ["Žukas, Ona", "Киев"]
    assert headings(page(client, "/browse?from=я")) == []
    assert headings(page(client, "/browse?from=%00'%22"))[0] == "Adams, Ann"


def test_pages_lead_through_every_heading_and_back(client, monkeypatch):
    whole = headings(page(client, "/browse"))
    monkeypatch.setattr(browse, "PAGE_SIZE", 7)
    pages = [page(client, "/browse")]
    while following := pages[-1].xpath("//a[@rel='next']/@href"):
        pages.append(page(client, following[0]))
    assert [each for node in pages for each in headings(node)] == whole
    assert headings(page(client, pages[-1].xpath("//a[@rel='prev']/@href")[0])) == headings(pages[-2])
    assert not pages[0].xpath("//a[@rel='prev']")


def test_a_heading_with_many_references_has_its_own_page(client):
    found = page(client, "/browse?from=matters")
    assert len(found.xpath("//main//li[p = 'Matters']/p/a[not(contains(., 'All'))]")) == browse.MOST_UNDER_A_KEY
    assert len(page(client, href(found, "All under this heading →")).xpath("//p[@class='garr-target']")) == 25


@pytest.mark.parametrize(("query", "status"), [("type=x", 400), ("from=" + "a" * 301, 400), ("heading=zz", 404)])
def test_bad_parameters(client, query, status):
    assert client.get(f"/browse?{query}").status_code == status


def test_a_load_keeps_the_index_in_step(publish):
    def index(site):
        return texts(page(create_app(site).test_client(), "/browse"), "//ul[contains(@class, 'headings')]/li")

    site = publish("= nx#a 1\n200 #0 $aAnn\n400 #0 $aNan\n= nx#a 2\n200 #0 $aBea")
    # A suppression changes no triple.
    publish("= cx#a 1\n200 #0 $aAnn\n400 #0 $5x0$aNan\n= dx#a 2\n= nx#a 3\n200 #0 $aCy", site)
    assert index(site) == ["Ann", "Cy"]
    unilod.rollback(site)
    assert index(site) == ["Ann", "Bea", "Nan See > Ann"]
