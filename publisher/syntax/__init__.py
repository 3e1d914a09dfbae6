"""From N-Triples, as the site stores them or Oxigraph writes them, to each RDF syntax."""

from collections.abc import Iterable
from typing import BinaryIO, NamedTuple

from publisher.syntax import jsonld, rdfxml, turtle
from publisher.syntax.names import names_for


class Syntax(NamedTuple):
    suffix: str
    label: str
    media_type: str


SYNTAXES = {
    each.suffix: each
    for each in (
        Syntax("ttl", "Turtle", "text/turtle"),
        Syntax("nt", "N-Triples", "application/n-triples"),
        Syntax("nq", "N-Quads", "application/n-quads"),
        Syntax("rdf", "RDF/XML", "application/rdf+xml"),
        Syntax("jsonld", "JSON-LD", "application/ld+json"),
        Syntax("jsonl", "JSON-LD lines", "application/jsonl"),
    )
}


def serialize(triples: bytes, suffix: str, base: str, *, graph: str = "", vocabulary: str = "") -> bytes:
    """One document, with only the prefixes that it uses.

    `graph` is the URI of its graph in N-Quads. In JSON-LD, the terms of the prefix `vocabulary` go by their bare names.
    Raises ValueError for what the syntax can't say, which only a query can construct.
    """
    match suffix:
        case "nt":
            return triples
        case "nq":
            return triples.replace(b" .\n", f" <{graph}> .\n".encode()) if graph else triples
        case "ttl":
            return turtle.document(triples, names_for(base))
        case "rdf":
            return rdfxml.document(triples, names_for(base))
        case "jsonld" | "jsonl":
            return jsonld.document(triples, names_for(base), vocabulary, indented=suffix == "jsonld")
    raise KeyError(suffix)


def write(
    documents: Iterable[tuple[str, bytes]],
    suffix: str,
    base: str,
    out: BinaryIO,
    *,
    prefixes: tuple[str, ...],
    vocabulary: str = "",
) -> None:
    """Stream documents, each a URI and its N-Triples, as one file, which opens by declaring `prefixes`."""
    bodies, names = (triples for _, triples in documents), names_for(base, prefixes)
    match suffix:
        case "ttl":
            turtle.write(bodies, names, out)
        case "rdf":
            rdfxml.write(bodies, names, out)
        case "jsonld":
            jsonld.write(bodies, names, vocabulary, out)
        case _:
            for uri, triples in documents:
                out.write(serialize(triples, suffix, base, graph=uri, vocabulary=vocabulary))
