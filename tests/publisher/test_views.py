import csv
import io
import re
import zipfile
from pathlib import Path

import pyoxigraph as ox
import pytest
from lxml import etree

import mapping.views
import unilod
from mapping.terms import BASE as ANY_BASE
from mapping.terms import prefixed
from mapping.views import bibframe, lrm, schema
from mapping.views.frbrer import ALIGNMENTS
from mapping.views.statements import PREFIXES, iri
from publisher.site import reading
from publisher.views import VIEWS, view_named
from publisher.vocabulary import labels
from tests.aggregation import EDM_SETTINGS, RECORDS, asker, edm_faults, edm_schema, triples
from tests.sites import BASE, Library


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("views"))
    library.configure(EDM_SETTINGS)
    library.load(RECORDS)
    return library


@pytest.fixture(scope="module")
def real_site(shared, tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("real"))
    library.configure(f"{EDM_SETTINGS}shown_at_page = true")
    unilod.load(library.path, shared / "corpus/unimarc-lrm", jobs=1)
    return library


@pytest.fixture(scope="module")
def terms(shared):
    with (shared / "vocab/terms.tsv").open(encoding="utf-8") as file:
        return {row["iri"]: row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)}


def exported(library, view, **options):
    out = io.BytesIO()
    unilod.export(library.path, out, view=view, **options)
    return out.getvalue()


def document(library, view, path):
    with reading(library.path) as site:
        return asker(VIEWS[view].triples(site, site.at(path)), BASE)


# A view, a document, and a pattern that it matches.
EXPECTED = """
schema bib/B1 ?this a schema:Book ; schema:isbn "9782070360024" ; schema:inLanguage "fr" ; schema:datePublished
    "1979"
schema bib/B1 ?this schema:author [ a schema:Person ; schema:name "Stoker, Bram (1847-1912)" ]
schema bib/B1 ?this schema:translator [] ; schema:publisher <auth/A2#about> ; schema:about <auth/S1#about>
schema bib/B3 ?this a schema:Movie ; schema:director [ a schema:Person ]
schema bib/B6 ?this a schema:Periodical ; schema:issn "0028-0836"
schema bib/B7 ?this a schema:Article ; schema:isPartOf <bib/B6#about> ; schema:pagination "47-49"
schema auth/A1 ?this schema:birthDate "1847-11-08" ; schema:sameAs <https://isni.org/isni/0000000121012885>
bibframe bib/B1 ?this a bf:Instance ; bf:title/bf:mainTitle "Dracula" ; bf:identifiedBy [ a bf:Isbn ; rdf:value
    "9782070360024" ]
bibframe bib/B1 ?this bf:instanceOf [ a bf:Work, bf:Text ; bf:language language:fre ; bf:subject <auth/S1#about> ;
    bf:expressionOf [ a bf:Hub ] ]
bibframe bib/B1 ?this bf:instanceOf/bf:contribution [ bf:agent <auth/A1#about> ; bf:role relators:aut ], [ bf:role
    relators:trl ]
bibframe bib/B1 ?this bf:provisionActivity [ a bf:Publication ; bf:date "1979" ; bf:place/rdfs:label "Paris" ]
bibframe bib/B1 ?this bf:hasItem [ a bf:Item ; bf:shelfMark/rdfs:label "F STO" ; bf:heldBy/rdfs:label "HL" ]
dc bib/B1 ?this dc:title 'Dracula : <roman> & "récit"'@fr ; dc:type "Text" ; dc:identifier "urn:isbn:9782070360024"
dc bib/B1 ?this dc:creator "Stoker, Bram (1847-1912)" ; dc:contributor "Molitor, Lucienne" ; dc:publisher "Harbour
    Press"
edm bib/B1 ?this a edm:ProvidedCHO ; edm:type "TEXT" ; dc:creator [ a edm:Agent ; edm:end "1912-04-20" ] ;
    dcterms:spatial [ a edm:Place ]
edm bib/B1 [] edm:aggregatedCHO ?this ; edm:dataProvider "Harbour Library" ; edm:provider "Coast & Islands
    Aggregator"
edm bib/B1 [] edm:isShownBy <https://example.org/dracula.pdf> ; edm:isShownAt <https://example.org/view?id=1&page=2>
"""


@pytest.mark.parametrize(
    ("view", "path", "pattern"), [each.split(" ", 2) for each in EXPECTED.replace("\n    ", " ").strip().split("\n")]
)
def test_a_view_says(library, view, path, pattern):
    assert document(library, view, path)(pattern.replace("?this", f"<{path}#about>"))


def test_a_translator_is_no_author_and_a_publisher_no_contributor(library):
    assert not document(library, "schema", "bib/B1")('[] schema:author/schema:name "Molitor, Lucienne"')
    assert not document(library, "dc", "bib/B1")('[] dc:contributor "Harbour Press"')


@pytest.mark.parametrize("view", ["schema", "bibframe", "dc"])
def test_a_dump_says_each_thing_once_and_all_that_its_documents_say_of_themselves(library, view):
    dump = exported(library, view)
    assert len(triples(dump)) == dump.count(b"\n")
    with reading(library.path) as site:
        alone = triples(VIEWS[view].triples(site, site.at("bib/B1")))
    assert alone < triples(dump)


def test_a_view_is_found_by_its_name_or_its_profile():
    assert view_named("<https://schema.org>") is view_named("schema") is VIEWS["schema"]
    assert view_named("http://example.org/") is None


def test_the_views_read_only_terms_that_the_graph_has():
    read = {prefixed(value) for name, value in vars(lrm).items() if name.isupper() and value != ANY_BASE}
    assert read | {each.ours for each in ALIGNMENTS} <= labels().keys()


def test_the_alignment_gives_frbrer_its_own_labels(terms):
    assert [each.label for each in ALIGNMENTS] == [terms[iri(each.theirs)[1:-1]]["label_en"] for each in ALIGNMENTS]


@pytest.mark.parametrize("view", ["schema", "bibframe", "edm", "dc"])
def test_every_term_of_a_view_is_in_its_vocabulary(library, real_site, terms, view):
    used = set()
    for triple in triples(exported(library, view) + exported(real_site, view)):
        assert not isinstance(triple.subject, ox.BlankNode)
        used.add(triple.predicate.value)
        if triple.predicate.value in (f"{PREFIXES['rdf']}type", f"{PREFIXES['bf']}role"):
            used.add(triple.object.value)
    assert not {each for each in used if terms.get(each, {}).get("deprecated") != "false"}


def test_so_is_every_term_that_no_record_here_calls_for(terms):
    source = "".join(path.read_text() for path in Path(mapping.views.__file__).parent.glob("*.py"))
    names = set(re.findall(r'"((?:schema|bf|dc|dcterms|edm|ore|skos|owl|relators):\w+)"', source))
    tables = [*schema._TEXTS.values(), *schema._TYPED.values(), *schema._LINKS.values(), *schema._ADDRESSES.values()]
    names |= {
        f"schema:{each}" for table in (*tables, schema._CLASSES.values(), schema._BY_FORM.values()) for each in table
    }
    names |= {f"schema:{role}" for role, _ in schema._ROLES.values()}
    nodes = [node[:2] for node in (bibframe._NODES | bibframe._NODES_OF_WORKS).values()]
    classes = [bibframe._CLASSES.values(), bibframe._BY_FORM.values(), bibframe._SCHEMES.values()]
    names |= {f"bf:{each}" for table in (*nodes, *classes, bibframe._DIRECT, bibframe._RELATIONS) for each in table}
    assert not {name for name in names if iri(name)[1:-1] not in terms}


def package(library, **options):
    with zipfile.ZipFile(io.BytesIO(exported(library, "edm", format="zip", **options))) as files:
        return {name.removesuffix(".xml"): files.read(name) for name in files.namelist()}


def test_the_report_lists_what_europeana_would_refuse_and_why(library, tmp_path):
    result = unilod.export(library.path, tmp_path / "edm.xml", view="edm")
    rows = csv.DictReader(Path(result.report_file).read_text("utf-8-sig").splitlines())
    assert [(row["uri"].removeprefix(BASE), row["rule"]) for row in rows] == [
        ("bib/B2", "edm-no-object"),
        ("bib/B4", "edm-no-language"),
        ("bib/B5", "edm-no-image"),
        ("bib/B6", "edm-no-object"),
        ("bib/B7", "edm-no-object"),
    ]
    assert (result.written, result.refused) == (7, 5)
    assert list(package(library, accepted_only=True)) == ["bib/B1", "bib/B3"]


def test_without_settings_no_provider_or_rights_are_made_up(tmp_path):
    library = Library(tmp_path)
    library.load(RECORDS)
    result = unilod.export(library.path, out := io.BytesIO(), view="edm")
    assert result.remarks["edm-no-provider"].count == result.remarks["edm-no-rights"].count == 7
    assert not asker(out.getvalue(), BASE)("[] edm:rights|edm:provider|edm:dataProvider []")


def test_europeanas_shapes_fail_just_the_records_that_are_reported(library, shared):
    failing = [name for name, record in package(library).items() if edm_faults(shared, record)]
    assert failing == ["bib/B2", "bib/B4", "bib/B5", "bib/B6", "bib/B7"]


def test_a_bad_record_fails_the_schema_and_the_inferred_shapes(library, shared):
    good = package(library)["bib/B1"]
    edm_schema(shared).assertValid(etree.XML(good))
    assert not edm_schema(shared).validate(etree.XML(good.replace(b">TEXT<", b">BOOK<")))
    bad = good.replace(b"<dc:language>fre</dc:language>", b'<dc:language rdf:resource="urn:x:fre"/>')
    assert "This property must be a string literal." in edm_faults(shared, bad)


def test_real_records_are_valid_edm(real_site, shared):
    delivery = exported(real_site, "edm", format="xml", accepted_only=True)
    assert delivery.count(b"<edm:ProvidedCHO ") > 50
    edm_schema(shared).assertValid(etree.XML(delivery))
    assert edm_faults(shared, delivery) == []
