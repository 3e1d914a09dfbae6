"""The vocabularies that a document can be had in."""

from typing import NamedTuple

from mapping.entities import ENTITIES
from mapping.terms import PREFIXES
from mapping.views import schema
from mapping.views.things import Graph, Restatement
from publisher.snapshot import Document, Snapshot


class View(NamedTuple):
    name: str
    label: str
    profile: str
    kinds: tuple[str, ...]  # of the entities that it describes
    vocabulary: str = ""  # for `publisher.syntax`

    def offers(self, document: Document) -> bool:
        return self.name == "lrm" or document.kind in self.kinds

    def triples(self, site: Snapshot, document: Document) -> bytes:
        """One live document that it offers, as N-Triples, with the class and name of what that links to."""
        if self.name == "lrm":
            return site.triples(document)
        thing = graph_of(site).thing(f"<{site.uri(document)}#about>")
        out = Restatement()
        if thing:
            schema.describe(thing, out)
            out.introduce_mentioned(schema.introduce)
        return out.triples()


VIEWS = {
    view.name: view
    for view in (
        View("lrm", "IFLA LRM", PREFIXES["lrmer"], tuple(ENTITIES)),
        View("schema", "schema.org", PREFIXES["schema"], tuple(ENTITIES), "schema"),
    )
}


def view_named(name: str) -> View | None:
    """By its name or its profile's URI, which may be in angle brackets, with either scheme and no last slash."""

    def bare(uri: str) -> str:
        return uri.strip(" <>").removeprefix("https://").removeprefix("http://").rstrip("/")

    return VIEWS.get(name.strip()) or next((view for view in VIEWS.values() if bare(view.profile) == bare(name)), None)


def graph_of(site: Snapshot) -> Graph:
    def fetch(uri: str) -> bytes:
        document = site.by_uri(uri)
        return site.triples(document) if document and document.state == "live" else b""

    return Graph(site.base, fetch)
