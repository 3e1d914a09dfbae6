import os
from datetime import UTC, datetime, timedelta

import pytest
from lxml import etree

from publisher import release
from publisher.files import DUMPS, release_folder
from publisher.oai.formats import RDF_SCHEMA
from tests.aggregation import EDM_SETTINGS, RECORDS, edm_schema, oai_schema, triples
from tests.sites import BASE, Library, book, person
from web.app import create_app

NAMESPACES = {"o": "http://www.openarchives.org/OAI/2.0/", "dc": "http://purl.org/dc/elements/1.1/"}
PAGED = "[oai]\npage_size = 2\n"


class Repository:
    """Every answer is checked against the protocol's schema."""

    def __init__(self, library, schema):
        self.client = create_app(library.path).test_client()
        self.schema = schema

    def ask(self, query, method="get"):
        response = (
            self.client.get("/oai", query_string=query) if method == "get" else self.client.post("/oai", data=query)
        )
        assert (response.status_code, response.content_type) == (200, "text/xml; charset=utf-8")
        assert b"SECRET" not in response.data
        self.schema.assertValid(answer := etree.XML(response.data))
        return answer

    def pages(self, prefix="oai_dc", verb="ListRecords", **arguments):
        query = {"metadataPrefix": prefix, **{name.rstrip("_"): value for name, value in arguments.items()}}
        while query:
            yield (page := self.ask({"verb": verb, **query}))
            query = next(({"resumptionToken": token} for token in find(page, "//o:resumptionToken/text()")), None)

    def harvest(self, *arguments, **options):
        return [name for page in self.pages(*arguments, **options) for name in names(page)]


def find(answer, path):
    return answer.xpath(path, namespaces=NAMESPACES)


def names(page):
    """A deleted record has a minus before it."""
    return ["-" * bool(each.get("status")) + each[0].text.rpartition("/")[2] for each in find(page, "//o:header")]


@pytest.fixture(scope="module")
def schema(shared, tmp_path_factory):
    (path := tmp_path_factory.mktemp("xsd") / "rdf.xsd").write_text(RDF_SCHEMA)
    return oai_schema(shared, path)


@pytest.fixture(scope="module")
def repository(tmp_path_factory, schema):
    library = Library(tmp_path_factory.mktemp("oai"))
    library.configure(f'title = "A & B"\n{EDM_SETTINGS}{PAGED}admin_email = "data@example.org"')
    library.load(RECORDS)
    library.load(book("X1", "La peste"), source="branch")
    library.load(book("Y1", "Noces"), source="auth")
    library.load("= dam Y1", source="auth")
    return Repository(library, schema)


@pytest.fixture
def daily(tmp_path, monkeypatch):
    """A library that publishes release N at noon on January N, 2030."""
    monkeypatch.setattr(
        release, "_now", lambda db: f"2030-01-{db.one('SELECT max(number) FROM release') or 1:02}T12:00:00Z"
    )
    library = Library(tmp_path)
    library.configure(PAGED)
    return library


@pytest.mark.parametrize("method", ["get", "post"])
def test_the_repository_describes_itself(repository, method):
    identity = repository.ask({"verb": "Identify"}, method)
    assert find(identity, "//o:Identify/*/text()")[:4] == ["A & B", f"{BASE}oai", "2.0", "data@example.org"]
    assert find(repository.ask({"verb": "ListSets"}, method), "//o:setSpec/text()") == [
        "bib",
        "auth",
        "source.auth",
        "branch",
    ]
    formats = repository.ask({"verb": "ListMetadataFormats", "identifier": f"{BASE}auth/A1"}, method)
    assert find(formats, "//o:metadataPrefix/text()") == ["oai_dc", "marcxchange", "rdf"]
    assert repository.client.get(find(formats, "//o:schema/text()")[-1]).text == RDF_SCHEMA


@pytest.mark.parametrize("verb", ["ListRecords", "ListIdentifiers"])
@pytest.mark.parametrize("prefix", ["oai_dc", "marcxchange", "rdf"])
def test_a_harvest_gives_each_record_once_and_no_stub(repository, verb, prefix):
    found = repository.harvest(prefix, verb)
    assert sorted(found) == ["-Y1", "A1", "A2", *(f"B{n}" for n in range(1, 8)), "G1", "R1", "S1", "X1"]


def test_sets(repository):
    assert repository.harvest(set="auth") == ["A1", "A2", "S1", "G1", "R1"]
    assert repository.harvest(set="branch") == ["X1"]
    assert repository.harvest(set="source.auth") == ["-Y1"]
    assert len(repository.harvest(set="bib")) == 9


def test_tokens_count_and_the_last_is_empty(repository):
    tokens = [find(page, "//o:resumptionToken")[0] for page in repository.pages(set="auth")]
    assert [(each.get("cursor"), each.get("completeListSize"), bool(each.text)) for each in tokens] == [
        ("0", "5", True),
        ("2", "5", True),
        ("4", "5", False),
    ]


def test_each_format_holds_the_record(repository, shared):
    def metadata(prefix):
        answer = repository.ask({"verb": "GetRecord", "identifier": f"{BASE}bib/B1", "metadataPrefix": prefix})
        return find(answer, "//o:metadata/*")[0]

    assert find(metadata("oai_dc"), "dc:title/text()") == ['Dracula : <roman> & "récit"']
    assert metadata("marcxchange").xpath("*[@tag='200']/*[@code='a']/text()") == ["Dracula"]
    assert any(each.object.value == "ISBN 9782070360024" for each in triples(etree.tostring(metadata("rdf")), "rdf"))
    edm_schema(shared).assertValid(metadata("edm"))


def test_a_damaged_record_does_not_make_its_page_invalid(daily, schema):
    daily.load(book("B1", "La peste", more="005 20200101\n300 é# $aA note$жAstray\n3-0 ## $aOdd\n305 ## "))
    (page,) = Repository(daily, schema).pages("marcxchange")
    assert page.xpath("//*[@tag='300']/*/text()") == ["A note"]


def test_in_edm_what_europeana_would_refuse_is_withdrawn(repository):
    assert repository.harvest("edm") == ["B1", "-B2", "B3", "-B4", "-B5", "-B6", "-B7", "-X1", "-Y1"]


LIST = "verb=ListRecords&metadataPrefix=oai_dc"


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=%00<", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&set=bib", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=GetRecord&metadataPrefix=oai_dc", "badArgument"),
        (f"{LIST}&metadataPrefix=oai_dc", "badArgument"),
        (f"{LIST}&resumptionToken=1", "badArgument"),
        (f"{LIST}&set=a b", "badArgument"),
        (f"{LIST}&from=2021-02-30", "badArgument"),
        (f"{LIST}&from=2021-02-01T10:00:00", "badArgument"),
        (f"{LIST}&from=2021-02-01&until=2099-01-01T00:00:00Z", "badArgument"),
        (f"{LIST}&from=2099-01-01&until=2021-01-01", "badArgument"),
        ("verb=ListRecords&resumptionToken=%01%22", "badResumptionToken"),
        ("verb=ListRecords&resumptionToken=oai_dc!!!1!1!2!9!1!aaaaaa", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=1", "badResumptionToken"),
        ("verb=ListRecords&metadataPrefix=mods", "cannotDisseminateFormat"),
        (f"verb=GetRecord&metadataPrefix=edm&identifier={BASE}auth/A1", "cannotDisseminateFormat"),
        (f"verb=GetRecord&metadataPrefix=rdf&identifier={BASE}bib/B9", "idDoesNotExist"),
        ("verb=GetRecord&metadataPrefix=rdf&identifier=%25%22[%00", "idDoesNotExist"),
        ("verb=ListMetadataFormats&identifier=oai:example.org:1", "idDoesNotExist"),
        (f"verb=ListMetadataFormats&identifier={BASE}bib/auth/Y1", "noMetadataFormats"),
        (f"{LIST}&until=2001-01-01", "noRecordsMatch"),
        (f"{LIST}&from=2999-01-01", "noRecordsMatch"),
        (f"{LIST}&set=maps", "noRecordsMatch"),
        ("verb=ListRecords&metadataPrefix=edm&set=auth", "noRecordsMatch"),
    ],
)
def test_errors(repository, query, code):
    answer = repository.ask(query)
    assert find(answer, "//o:error/@code") == [code]
    assert bool(find(answer, "//o:request/@verb")) == (code not in ("badVerb", "badArgument"))


def test_from_and_until_go_by_the_time_of_publication_and_deletions_persist(daily, schema):
    daily.load(person("A1", "$aCamus$bAlbert"), book("B1", "La peste"), book("B2", "Noces"))
    daily.load("= dx#a A1", "= dam B7")
    daily.load(book("B3", "La chute"))
    repository = Repository(daily, schema)
    assert daily.answer("auth/A1") == 200  # the links to it keep a stub
    assert repository.harvest("marcxchange", from_="2030-01-02", until="2030-01-02") == ["-A1"]
    assert repository.harvest("marcxchange", from_="2030-01-02T12:00:00Z") == ["-A1", "B3"]
    assert repository.harvest("marcxchange", from_="2030-01-02T12:00:01Z") == ["B3"]
    assert repository.harvest("marcxchange", until="2030-01-02T11:59:59Z") == ["B1", "B2"]


def test_a_token_survives_a_release_and_no_record_is_missed(daily, schema):
    daily.load(*(book(f"B{n}", f"Title {n}") for n in range(1, 6)))
    pages = Repository(daily, schema).pages("marcxchange")
    assert names(next(pages)) == ["B1", "B2"]
    daily.load(book("B0", "New"), book("B1", "Corrected"), "= dam B3")
    assert [name for page in pages for name in names(page)] == ["B4", "B5", "B1", "-B3", "B0"]


def test_a_view_is_dated_anew_when_what_it_repeats_changes_and_only_then(daily, schema):
    daily.load(person("A1", "$aCamus$bAlbert"), book("B1", "La peste"), book("B2", "Nana", "$aZola$bÉmile"))
    repository = Repository(daily, schema)
    daily.load(book("B3", "La peste"))
    assert daily.work_of("bib/B1") == daily.work_of("bib/B3")
    assert repository.harvest(from_="2030-01-02") == ["B3"]
    daily.load(person("A1", "$aCamus$bAlbert$f1913-1960"))
    assert repository.harvest(from_="2030-01-03") == ["A1", "B1", "B3"]
    assert repository.harvest("marcxchange", from_="2030-01-03") == ["A1"]


def test_closing_a_field_dates_every_record_anew(daily, schema):
    daily.load(book("B1", "La peste", more="801 #0 $aFR$c20200101"))
    daily.configure('[mapping]\nprivate = ["801$c"]')
    daily.load(book("B2", "Noces"))
    assert Repository(daily, schema).harvest("marcxchange", from_="2030-01-02") == ["B1", "B2"]


def test_an_answer_during_a_commit_is_dated_before_the_release_that_it_cannot_see(daily, schema):
    daily.load(book("B1", "La peste"))
    (folder := release_folder(daily.path, 2) / DUMPS).mkdir(parents=True)
    (folder / "manifest.json").touch()
    ready = datetime.now(UTC) - timedelta(minutes=1)
    os.utime(folder / "manifest.json", (ready.timestamp(),) * 2)
    answer = Repository(daily, schema).ask({"verb": "Identify"})
    assert find(answer, "//o:responseDate/text()") == [f"{ready:%Y-%m-%dT%H:%M:%SZ}"]
