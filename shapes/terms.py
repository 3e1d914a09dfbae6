"""The namespaces of the shapes, and RDF terms as the validator holds them."""

from collections.abc import Callable, Hashable, Sequence

from pyoxigraph import Literal, NamedNode

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
OWL = "http://www.w3.org/2002/07/owl#"
SH = "http://www.w3.org/ns/shacl#"

VIEW = "urn:unilod:view:"
BIB = "urn:unilod:bibliographic:"
AUTH = "urn:unilod:authority:"
SUB = "urn:unilod:subfield:"
CODE = "urn:unilod:code:"
RULE = "urn:unilod:rule:"

PREFIXES = {"sh": SH, "xsd": XSD, "u": VIEW, "bib": BIB, "auth": AUTH, "sub": SUB, "code": CODE, "rule": RULE}

ABOUT = VIEW + "about"
"""On a shape: the path to what a finding should point at, if that is not the shape's own path."""
POSITIONS = VIEW + "positions"
"""On a shape: the character positions that a finding should quote."""

TYPE = RDF + "type"
SUBCLASS_OF = RDFS + "subClassOf"
STRING = NamedNode(XSD + "string")

Term = Hashable
"""A `str` for a plain literal, a node of a record's view, or else pyoxigraph's term. Predicates are bare IRIs."""

Step = Callable[[Term], Sequence[Term]]
"""The distinct values that a path leads to from a node."""


def held(term: Term) -> Term:
    """One of pyoxigraph's terms as the validator holds it."""
    return term.value if isinstance(term, Literal) and term.datatype == STRING else term


def text_of(term: Term) -> str:
    """The text of a literal or an IRI."""
    return term if isinstance(term, str) else getattr(term, "value", "")


def local_name(iri: str) -> str:
    return iri[max(map(iri.rfind, "#/:")) + 1 :] or iri
