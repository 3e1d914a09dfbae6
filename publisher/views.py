"""The vocabularies that a document can be had in."""

from typing import NamedTuple

from mapping import terms
from mapping.entities import ENTITIES
from mapping.views import bibframe, dublin_core, edm, schema
from mapping.views.statements import PREFIXES
from mapping.views.things import Graph, Restatement
from publisher.settings import Settings
from publisher.snapshot import Document, Snapshot
from unimarc.text import display


class View(NamedTuple):
    name: str
    label: str
    profile: str
    prefixes: tuple[str, ...]  # that a dump declares
    kinds: tuple[str, ...] = tuple(ENTITIES)  # of the entities that it describes
    vocabulary: str = ""  # for `publisher.syntax`

    def offers(self, document: Document) -> bool:
        return self.name == "lrm" or document.kind in self.kinds

    def triples(self, site: Snapshot, document: Document) -> bytes:
        """One live document that it offers, as N-Triples, with the class and name of what that links to."""
        return site.triples(document) if self.name == "lrm" else Viewer(site, self).restate(document).triples()


VIEWS = {
    view.name: view
    for view in (
        View("lrm", "IFLA LRM", PREFIXES["lrmer"], (*terms.PREFIXES, "ul")),
        View("schema", "schema.org", PREFIXES["schema"], ("schema",), vocabulary="schema"),
        View(
            "bibframe",
            "BIBFRAME 2",
            PREFIXES["bf"],
            ("bf", "language", "owl", "rdf", "rdfs", "relators", "skos", "xsd"),
        ),
        View(
            "edm",
            "Europeana Data Model",
            PREFIXES["edm"],
            ("dc", "dcterms", "edm", "ore", "owl", "rdf", "skos"),
            ("manifestation",),
        ),
        View("dc", "Dublin Core", PREFIXES["dc"], ("dc",)),
    )
}


def view_named(name: str) -> View | None:
    """By its name or its profile's URI, which may be in angle brackets, with either scheme and no last slash."""

    def bare(uri: str) -> str:
        return uri.strip(" <>").removeprefix("https://").removeprefix("http://").rstrip("/")

    return VIEWS.get(name.strip()) or next((view for view in VIEWS.values() if bare(view.profile) == bare(name)), None)


def _delivery(settings: Settings) -> edm.Delivery:
    options = settings.edm
    data_provider = display(options.data_provider or settings.publisher or options.provider)
    return edm.Delivery(
        data_provider, display(options.provider) or data_provider, options.rights, options.shown_at_page
    )


class Viewer:
    """Restates documents in a view other than lrm. It keeps the last few that it has read, as many are needed again."""

    def __init__(self, site: Snapshot, view: View) -> None:
        self._site = site
        self._name = view.name
        self._delivery = _delivery(site.settings)
        self._graph = Graph(site.base, self._fetch)

    def restate(self, document: Document, *, alone: bool = True) -> Restatement:
        """Unless it is to stand `alone`, it is silent about things that have a document of their own in the view."""
        # A reference or explanatory record has no entity, and speaks only of itself.
        thing = self._graph.thing(f"<{self._site.uri(document)}{'#about' if document.kind else ''}>")
        out = Restatement()
        if not thing:
            return out
        if self._name == "edm":
            edm.describe(thing, out, self._delivery)
            out.introduce_mentioned(edm.introduce)
        elif self._name == "dc":
            dublin_core.describe(thing, out)
        else:
            vocabulary = schema if self._name == "schema" else bibframe
            vocabulary.describe(thing, out)
            if alone:
                out.introduce_mentioned(vocabulary.introduce)
        return out

    def _fetch(self, uri: str) -> bytes:
        document = self._site.by_uri(uri)
        return self._site.triples(document) if document and document.state == "live" else b""
