"""The formats of results."""

from typing import NamedTuple

from publisher.sparql.errors import QueryError


class Format(NamedTuple):
    media_type: str
    suffix: str


# The first of each is the default.
TABLES = {
    "json": Format("application/sparql-results+json", "json"),
    "xml": Format("application/sparql-results+xml", "xml"),
    "csv": Format("text/csv", "csv"),
    "tsv": Format("text/tab-separated-values", "tsv"),
    "spreadsheet": Format("text/csv", "csv"),  # the standard's CSV can't be made safe to open without changing values
}
GRAPHS = {
    "ttl": Format("text/turtle", "ttl"),
    "nt": Format("application/n-triples", "nt"),
    "rdf": Format("application/rdf+xml", "rdf"),
    "jsonld": Format("application/ld+json", "jsonld"),
}
_OTHER_NAMES = {
    "turtle": "ttl",
    "n3": "ttl",
    "ntriples": "nt",
    "xml": "rdf",
    "rdfxml": "rdf",
    "rdf+xml": "rdf",
    "json": "jsonld",
    "json-ld": "jsonld",
}


def formats_of(form: str) -> dict[str, Format]:
    return TABLES if form in ("SELECT", "ASK") else GRAPHS


def format_named(name: str, form: str) -> str:
    """Our name for a format that is given by any usual name, or by its media type."""
    formats = formats_of(form)
    by_type = (each for each, format in formats.items() if format.media_type == name)
    for candidate in (name.lower(), _OTHER_NAMES.get(name.lower()), *by_type):
        if candidate in formats:
            return candidate
    raise QueryError(f"{form} results don't come as {name[:60]!r}. Choose from: {', '.join(formats)}.", "format")
