"""The W3C tests of the SPARQL 1.1 Protocol and Service Description."""

import io

import pyoxigraph as ox
import pytest
import rdflib
from rdflib import RDF, RDFS, Namespace, URIRef

from publisher.files import STORE
from publisher.site import reading
from tests.sites import book
from tests.web.catalogue import BASE
from web.app import create_app

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
HT = Namespace("http://www.w3.org/2011/http#")
CNT = Namespace("http://www.w3.org/2011/content#")
UT = Namespace("http://www.w3.org/2009/sparql/tests/test-update#")
SD = Namespace("http://www.w3.org/ns/sparql-service-description#")

READ_ONLY = "needs an update to succeed, and the endpoint is read-only"
EXCLUDED = {
    "update_dataset_default_graph": READ_ONLY,
    "update_dataset_default_graphs": READ_ONLY,
    "update_dataset_named_graphs": READ_ONLY,
    "update_dataset_full": READ_ONLY,
    "update_post_form": READ_ONLY,
    "update_post_direct": READ_ONLY,
    "update_base_uri": READ_ONLY,
}


@pytest.fixture(scope="module")
def manifest(shared):
    return rdflib.Graph().parse(shared / "suites/sparql11/protocol/manifest.ttl")


@pytest.fixture(scope="module")
def endpoint(manifest, publish, shared):
    """A site has no named graphs, so the suite's are put in its store before it is served."""
    site = publish(book("B1", "First"))
    with reading(site) as snapshot:
        store = ox.Store(snapshot.folder / STORE)
    for data in manifest.objects(None, UT.graphData):
        path = shared / "suites/sparql11/protocol" / manifest.value(data, UT.graph).rpartition("/")[2]
        store.load(path=path, to_graph=ox.NamedNode(manifest.value(data, RDFS.label)))
    store.flush()
    del store
    return create_app(site).test_client()


def passes(manifest, endpoint, request):
    value = manifest.value
    body, expected = value(request, HT.body), value(request, HT.resp)
    headers = manifest.items(value(request, HT.headers)) if value(request, HT.headers) else ()
    answer = endpoint.open(
        value(request, HT.absolutePath).replace("/sparql/", "/sparql"),
        method=str(value(request, HT.methodName)),
        headers={str(value(each, HT.fieldName)): str(value(each, HT.fieldValue)) for each in headers},
        data=value(body, CNT.chars).encode(value(body, CNT.characterEncoding)) if body else None,
    )
    if answer.status[0] not in {status[-3] for status in manifest.objects(expected, MF.expectedStatus)}:
        return False
    format, boolean = value(expected, MF.expectedFormat), value(expected, MF.expectedBoolean)
    if format is None:
        return True
    if str(format) == "RDF":
        return rdflib.Graph().parse(data=answer.data, format=answer.mimetype) is not None
    result = rdflib.query.Result.parse(io.BytesIO(answer.data), content_type=answer.mimetype)
    return result.type == {"boolean": "ASK", "tabular": "SELECT"}[str(format)] and (
        boolean is None or result.askAnswer is boolean.toPython()
    )


def test_every_protocol_test_passes_but_those_excluded(manifest, endpoint):
    outcomes = {}
    for test in manifest.items(next(manifest.objects(None, MF.entries))):
        requests = manifest.items(manifest.value(manifest.value(test, MF.action), HT.requests))
        outcomes[test.fragment] = all(passes(manifest, endpoint, request) for request in requests)
    assert {name for name, passed in outcomes.items() if not passed} == set(EXCLUDED)
    assert len(outcomes) == 34


def test_the_service_description(client):
    """The suite's three tests are in prose: it is RDF, it names the endpoint, and it keeps to the schema."""
    answer = client.get("/sparql")
    graph = rdflib.Graph().parse(data=answer.data, format=answer.mimetype)
    service = graph.value(None, SD.endpoint, URIRef(f"{BASE}sparql"))
    assert (service, RDF.type, SD.Service) in graph
    assert list(graph.objects(service, SD.supportedLanguage)) == [SD.SPARQL11Query]
    dataset = graph.value(service, SD.defaultDataset)
    assert (dataset, RDF.type, SD.Dataset) in graph
    assert (graph.value(dataset, SD.defaultGraph), RDF.type, SD.Graph) in graph
