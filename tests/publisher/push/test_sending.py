import shutil
from itertools import count

import httpx
import pytest
from werkzeug import Response

import unilod
from publisher.push import sending
from publisher.push.graph import RemoteGraph
from tests.loopback import mock
from tests.sites import Library, book, person
from tests.web.catalogue import RECORDS

AWKWARD = book("X1", r'Žodis "in" C:\users\u0041 } 𝄞 ; DROP ALL', more="210 ## $d0850") + person(
    "X2", "$aСтокер$bБрэм", "103 ## $a 18471108 $b 1912"
)


@pytest.fixture(scope="module")
def one_book(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("push"))
    library.load(book("B1", "First"))
    return library.path


def push(library, store, **options):
    return unilod.push(library.path, store.url, graph=store.graph, **options)


def assert_same(library, store):
    assert store.count() == library.dump().count("\n")
    labels = "SELECT ?s ?o { ?s <http://www.w3.org/2000/01/rdf-schema#label> ?o }"
    pushed = {(row["s"]["value"], row["o"]["value"]) for row in store.select(labels)}
    assert pushed == {(row["s"].value, row["o"].value) for row in library.store().query(labels)}


def test_counts_match_after_a_full_push_and_after_deltas(library, store):
    triples = library.load(RECORDS, AWKWARD, book("X4", "Sonatas", more="127 ## $a013000$a000500")).triples
    assert library.dump().count("#duration>") == 2
    assert push(library, store) == unilod.PushSummary(release=1, graph=store.graph, whole=True, added=triples)
    assert_same(library, store)

    library.load("= dam X1\n= dx#a X2", book("B2", "Dracula's guest"))
    library.load(book("X4", "Sonatas", more="127 ## $a013000"))
    delta = push(library, store)
    assert (delta.release, delta.whole) == (3, False)
    assert 0 < delta.added < triples / 3
    assert_same(library, store)
    assert push(library, store) == unilod.PushSummary(release=3, graph=store.graph)


def test_a_push_that_stops_at_any_request_is_finished_by_the_next(library, oxigraph, monkeypatch):
    """Each try gets one request further than the last one did, and a few tries find a new release."""
    monkeypatch.setattr(sending, "ADDED_AT_ONCE", 20)
    monkeypatch.setattr(sending, "REMOVED_AT_ONCE", 2)
    library.load(RECORDS)
    send, room = RemoteGraph._send, [0]

    def failing(*arguments):
        send(*arguments)
        room[0] -= 1
        if not room[0]:
            raise KeyboardInterrupt

    monkeypatch.setattr(RemoteGraph, "_send", failing)
    for room[0] in count(1):
        attempt = room[0]
        if attempt in (6, 9):
            library.load(book("B1", f"Title {attempt}"), person("A1", f"$aName {attempt}"))
        try:
            last = push(library, oxigraph)
            break
        except KeyboardInterrupt:
            continue
    assert attempt > 10
    assert last.added < oxigraph.count() / 2
    assert_same(library, oxigraph)


def test_a_store_that_is_behind_the_pruned_releases_is_filled_again(library, oxigraph):
    library.configure("[releases]\nkeep = 2")
    library.load(book("B1", "First"))
    push(library, oxigraph)
    for title in ("Second", "Third", "Fourth"):
        library.load(book("B1", title))
    assert push(library, oxigraph).whole
    assert_same(library, oxigraph)


def test_a_graph_of_someone_else_is_replaced_only_if_asked(library, oxigraph):
    library.load(book("B1", "First"))
    httpx.post(
        oxigraph.url,
        params={"graph": oxigraph.graph},
        content="<a:a> <a:b> 1 .",
        headers={"Content-Type": "text/turtle"},
    )
    with pytest.raises(unilod.UnilodError, match="already holds triples"):
        push(library, oxigraph)
    assert oxigraph.count() == 1
    push(library, oxigraph, full=True)
    assert_same(library, oxigraph)


def test_a_restored_site_does_not_build_on_releases_that_it_never_had(library, oxigraph, tmp_path):
    library.load(book("B1", "First"))
    restored = Library(tmp_path, "restored")
    shutil.copytree(library.path, restored.path)
    library.load(book("B2", "Second"))
    push(library, oxigraph)
    restored.load(book("B3", "Third"), book("B4", "Fourth"))
    with pytest.raises(unilod.UnilodError, match="before it was restored"):
        push(restored, oxigraph)


def test_the_default_graph_can_be_filled(library, oxigraph):
    library.load(book("B1", "First"))
    unilod.push(library.path, oxigraph.url, graph="default")
    library.load(book("B1", "Second"))
    assert unilod.push(library.path, oxigraph.url, graph="default").removed
    pushed = httpx.get(f"{oxigraph.url}?default", headers={"Accept": "application/n-triples"}).text
    assert sorted(pushed.splitlines()) == sorted(library.dump().splitlines())


def test_a_wrong_password_is_reported_and_not_shown(one_book, virtuoso_server, monkeypatch):
    monkeypatch.setenv("UNILOD_PUSH_USER", "nobody")
    monkeypatch.setenv("UNILOD_PUSH_PASSWORD", "SECRET")
    with pytest.raises(unilod.UnilodError, match=r"refuses access.*UNILOD_PUSH_USER") as caught:
        unilod.push(one_book, virtuoso_server.url)
    assert "SECRET" not in str(caught.value)


@pytest.mark.parametrize(
    ("path", "options", "message"),
    [
        ("/rdf", {}, "--update-url"),
        ("/store", {"graph": "> } ; DROP ALL"}, "can't name a graph"),
        ("/store", {}, "doesn't answer with Turtle"),
    ],
)
def test_a_wrong_address_changes_nothing(one_book, path, options, message):
    methods = set()
    home_page = mock(lambda request: methods.add(request.method) or Response("<html><p>Welcome"))
    with home_page as url, pytest.raises(unilod.UnilodError, match=message):
        unilod.push(one_book, url + path, **options)
    assert methods <= {"GET"}
