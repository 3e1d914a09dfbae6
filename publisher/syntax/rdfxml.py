"""RDF/XML, written by Oxigraph."""

import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import BinaryIO

import pyoxigraph
from pyoxigraph import RdfFormat

from publisher.syntax.names import Names

# Oxigraph would write these as they are, and the result would not be XML.
_NOT_XML = re.compile(rb"(?<!\\)(?:\\\\)*\\(?:[bf]|u00[01]|uFFF[EF])|\xef\xbf[\xbe\xbf]")
_NO_ELEMENT_NAME = re.compile(
    rb"^\S+ (?:<\S*rdf-syntax-ns#type> )?<\S*(?:[^\w.\x80-\xff-][0-9.-]*|rdf-syntax-ns#li)> ", re.MULTILINE
)


def document(triples: bytes, names: Names) -> bytes:
    if _NOT_XML.search(triples):
        raise ValueError("RDF/XML can't hold a control character.")
    if _NO_ELEMENT_NAME.search(triples):
        raise ValueError("RDF/XML can't hold a predicate or class that doesn't end in a name.")
    used = {prefix: namespace for prefix, namespace in names.namespaces.items() if namespace.encode() in triples}
    out = BytesIO()
    _write([triples], used, out)
    return out.getvalue().replace(b"\r", b"&#13;")  # which a parser would read as a line feed


def write(documents: Iterable[bytes], names: Names, out: BinaryIO) -> None:
    _write(documents, names.namespaces, out)


def _write(documents: Iterable[bytes], prefixes: dict[str, str], out: BinaryIO) -> None:
    def statements() -> Iterator[pyoxigraph.Quad]:
        for triples in documents:
            yield from pyoxigraph.parse(triples, RdfFormat.N_TRIPLES, lenient=True)

    pyoxigraph.serialize(statements(), out, RdfFormat.RDF_XML, prefixes=prefixes)
    out.write(b"\n")
