"""RDF terms as N-Triples text, and the register of the vocabulary terms in use.

A record is described before anyone knows where it will be served or what its links lead to, so statements hold
placeholders. They are control characters, which published text never contains.
"""

import re
from functools import cache
from typing import NamedTuple
from urllib.parse import quote

NODE = "\x01"  # around the name of something that the publisher resolves
DOCUMENT = "\x02"  # the URI of the document that will own the statement
BASE = "\x03"  # the site's base URI

THIS_DOCUMENT = f"<{DOCUMENT}>"
ABOUT = f"<{DOCUMENT}#about>"

_RDA = "http://rdaregistry.info/Elements/"
PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "prov": "http://www.w3.org/ns/prov#",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "schema": "http://schema.org/",
    "lrmer": "http://iflastandards.info/ns/lrm/lrmer/",
    "relators": "http://id.loc.gov/vocabulary/relators/",
    "language": "http://id.loc.gov/vocabulary/iso639-2/",
    "rdac": _RDA + "c/",
    "rdau": _RDA + "u/",
    **{f"rda{entity}o": f"{_RDA}{entity}/object/" for entity in "wemianpx"},
    **{f"rda{entity}d": f"{_RDA}{entity}/datatype/" for entity in "wemianpx"},
}


class LocalTerm(NamedTuple):
    label: str
    comment: str
    is_class: bool


LABELS: dict[str, str] = {}
"""The English name of each term in use, by prefixed name. LRMer and RDA codes say nothing without it."""

LOCAL_TERMS: dict[str, LocalTerm] = {}
"""The terms that no standard has, by local name. They are described at /ns."""


def prefixes(base: str) -> dict[str, str]:
    return {**PREFIXES, "ul": f"{base}ns#"}


@cache
def prefixed(term: str) -> str:
    """The prefixed name of a term in N-Triples form, or its bare IRI if we have no prefix for it."""
    iri = term[1:-1]
    for prefix, namespace in prefixes(BASE).items():
        if iri.startswith(namespace) and "/" not in iri[len(namespace) :]:
            return f"{prefix}:{iri[len(namespace) :]}"
    return iri


def term(name: str, label: str) -> str:
    """Declare a standard term by its prefixed name, with the label that its vocabulary gives it."""
    prefix, local_name = name.split(":")
    LABELS[name] = label
    return f"<{PREFIXES[prefix]}{local_name}>"


def local(name: str, label: str, comment: str) -> str:
    """Declare a term of our own. A capital initial makes it a class."""
    LOCAL_TERMS[name] = LocalTerm(label, comment, name[0].isupper())
    LABELS[f"ul:{name}"] = label
    return f"<{BASE}ns#{name}>"


def literal(text: str, language: str = "") -> str:
    """A literal of text that has been through `unimarc.text.display`. `language` is a BCP 47 tag."""
    if '"' in text or "\\" in text:
        text = text.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{text}"@{language}' if language else f'"{text}"'


def typed(text: str, datatype: str) -> str:
    """A literal of an XML Schema datatype, such as `gYear`. The caller has checked its form."""
    return f'"{text}"^^<{PREFIXES["xsd"]}{datatype}>'


def fragment(name: str) -> str:
    """A further thing in the owning document. `name` is made of letters, digits and hyphens."""
    return f"<{DOCUMENT}#{name}>"


_URL = re.compile(
    r"((?:https?|ftp)://)((?:[^\W_][\w-]*\.)*[^\W_][\w-]*\.?(?::[0-9]{1,5})?)([/?#].*)?", re.IGNORECASE | re.DOTALL
)
_PLAIN_PATH = re.compile("[A-Za-z0-9/?:&=._-]*")
_STRAY_PERCENT = re.compile("%(?![0-9A-Fa-f]{2})")


def web_address(text: str) -> str | None:
    """An address from a record as a valid IRI, or None. One with a login in it is refused, as it isn't public."""
    found = _URL.fullmatch(text.strip())
    if not found or not found[2].isascii():
        return None
    if _PLAIN_PATH.fullmatch(found[3] or ""):
        return f"{found[1].lower()}{found[2]}{found[3] or ''}"
    path, mark, anchor = _STRAY_PERCENT.sub("%25", found[3] or "").partition("#")
    safe = "/?:@!$&'()*+,;=%"
    return f"{found[1].lower()}{found[2]}{quote(path, safe)}{mark}{quote(anchor, safe)}"


TYPE = term("rdf:type", "type")
LABEL = term("rdfs:label", "label")
SAME_AS = term("owl:sameAs", "sameAs")
