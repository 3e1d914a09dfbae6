"""The RDF view of a record, which record shapes are written against. docs/validation.md describes it.

Nodes work out a property when it is first asked for, so checks run on records without building a graph.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from urllib.parse import quote, unquote

from pyoxigraph import NamedNode

from shapes.terms import AUTH, BIB, SUB, TYPE, VIEW, Term
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, HOLDINGS, Field, Kind, Record

LABEL, TAG, DATA, IND1, IND2 = (VIEW + name for name in ("label", "tag", "data", "ind1", "ind2"))
CODES, REPEATED, EMPTY, ORDER, EMBEDDED = (VIEW + name for name in ("code", "repeated", "empty", "order", "embedded"))

NAMESPACES: dict[Kind, str] = {BIBLIOGRAPHIC: BIB, AUTHORITY: AUTH, HOLDINGS: "urn:unilod:holdings:"}
_EMBEDDING = {BIB: re.compile("4..|57[67]|604"), AUTH: re.compile("[2457]4.|632|64[12]")}


class Node(dict[str, Sequence[Term]]):
    """A record or a field, as a map from predicates to their values. Each node equals only itself."""

    __slots__ = ()
    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__
    __ne__ = object.__ne__

    @property
    def value(self) -> str:
        """The node's IRI."""
        raise NotImplementedError

    def predicates(self) -> list[str]:
        """Every predicate that may have a value here."""
        raise NotImplementedError


class RecordNode(Node):
    __slots__ = ("_fields", "label", "namespace", "record", "tags", "value")
    value: str

    def __init__(self, record: Record, iri: str = "urn:unilod:record:1") -> None:
        self.record = record
        self.value = iri
        self._fields: dict[int, FieldNode] = {}
        self.namespace = NAMESPACES[record.kind]
        self.tags = tuple([field.tag for field in record.fields])
        label = record.label
        # The two lengths describe one ISO 2709 file, not the record.
        self.label = f"00000{label[5:12]}00000{label[17:]}" if len(label) == 24 else label

    def field(self, index: int) -> "FieldNode":
        return FieldNode(self.record, index, self.value)

    def clear(self) -> None:
        super().clear()
        self._fields.clear()

    def looked_into_fields(self) -> bool:
        """Whether any field has been asked for more than its tag and classes."""
        return any(field.keys() - {TYPE, TAG} for field in self._fields.values())

    def predicates(self) -> list[str]:
        links = [predicate(self.namespace, tag) for tag in self.tags]
        return [TYPE, LABEL, TAG, *dict.fromkeys(filter(None, [*links, *map(block_of, links)]))]

    def __missing__(self, key: str) -> Sequence[Term]:
        namespace, tag = split(key)
        values: Sequence[Term] = ()
        if namespace == self.namespace:
            if tag in self.tags:
                values = [self._shared(index) for index, each in enumerate(self.tags) if each == tag]
            elif tag[1:] == "XX":
                links = (predicate(namespace, each) for each in self.tags)
                values = [self._shared(index) for index, link in enumerate(links) if block_of(link) == key]
        elif key == LABEL:
            values = (self.label,) if self.label else ()
        elif key == TAG:
            values = list(dict.fromkeys(self.tags))
        elif key == TYPE:
            values = [NamedNode(self.namespace + name) for name in self._classes()]
        self[key] = values
        return values

    def _shared(self, index: int) -> "FieldNode":
        """A field must be the same node by its tag as by its block."""
        if index not in self._fields:
            self._fields[index] = self.field(index)
        return self._fields[index]

    def _classes(self) -> Iterator[str]:
        yield "Record"
        if not self.record.deleted:
            yield "Current"
            if self.namespace == BIB and self.label[7:8] == "a":
                yield "Analytic"


class FieldNode(Node):
    """The field at an index of the record or, if `depth` is n, the given field as the nth embedded in that one."""

    __slots__ = ("depth", "field", "index", "inner", "record", "record_iri")

    def __init__(self, record: Record, index: int, record_iri: str, depth: int = 0, field: Field | None = None) -> None:
        self.record, self.index, self.record_iri, self.depth = record, index, record_iri, depth
        self.field = field = field or record.fields[index]
        self.inner: Sequence[Field] = ()
        if not depth and embeds(record.kind, field.tag) and field.first("1"):
            self.field, self.inner = field.embedded()

    @property
    def host_tag(self) -> str:
        return self.record.fields[self.index].tag

    @property
    def occurrence(self) -> int:
        tag = self.host_tag
        return [field.tag for field in self.record.fields[: self.index + 1]].count(tag)

    @property
    def value(self) -> str:
        return field_iri(self.record_iri, self.host_tag, self.occurrence) + (f"/{self.depth}" if self.depth else "")

    def embedded(self, depth: int) -> "FieldNode":
        return FieldNode(self.record, self.index, self.record_iri, depth, self.inner[depth - 1])

    def predicates(self) -> list[str]:
        subfields = dict.fromkeys(predicate(SUB, code) for code, _ in self.field.subfields)
        return [TYPE, TAG, DATA, IND1, IND2, CODES, REPEATED, EMPTY, ORDER, EMBEDDED, *subfields]

    def __missing__(self, key: str) -> Sequence[Term]:
        namespace, code = split(key)
        values: Sequence[Term]
        if namespace == SUB:
            values = [value for found, value in self.field.subfields if found == code and value.strip()]
            if len(values) > 1:
                values = list(dict.fromkeys(values))
        elif key == TYPE:
            values = _field_classes(self.record.kind, self.host_tag, self.field.tag, self.depth > 0)
        elif key == ORDER and self.field.data is None:
            values = ("".join([code for code, _ in self.field.subfields]) + "1" * len(self.inner),)
        elif key == EMBEDDED:
            values = [self.embedded(depth) for depth in range(1, len(self.inner) + 1)]
        else:
            values = _structure(self.field, key)
        self[key] = values
        return values


def _structure(field: Field, key: str) -> Sequence[str]:
    if key == TAG:
        return (field.tag,)
    if field.data is not None:
        return (field.data,) if key == DATA else ()
    if key in (IND1, IND2):
        return (field.ind1 if key == IND1 else field.ind2,)
    codes = [code for code, _ in field.subfields]
    if key == EMPTY:
        return list(dict.fromkeys(code for code, value in field.subfields if not value.strip()))
    if key == REPEATED:
        return [code for code in dict.fromkeys(codes) if codes.count(code) > 1]
    return list(dict.fromkeys(codes)) if key == CODES else ()


@lru_cache(maxsize=4096)
def _field_classes(kind: Kind, host_tag: str, tag: str, embedded: bool) -> list[NamedNode]:
    namespace = NAMESPACES[kind]
    if embedded and namespace == BIB and host_tag.startswith("57") and tag.startswith("2"):
        # 576 and 577 embed the headings of authority records.
        return [NamedNode(predicate(AUTH + "Field", tag))]
    # The subfields of 886 are another format's.
    role = "LocalField" if "9" in tag or tag == "886" else "Field"
    classes = [predicate(namespace + "Field", tag), namespace + role] + [namespace + "Embedded"] * embedded
    return [NamedNode(iri) for iri in classes]


@lru_cache(maxsize=4096)
def embeds(kind: Kind, tag: str) -> bool:
    """Whether a $1 opens an embedded field here. Elsewhere, some systems keep a number of their own in it."""
    tags = _EMBEDDING.get(NAMESPACES[kind])
    return bool(tags and tags.fullmatch(tag) and "9" not in tag)


@lru_cache(maxsize=4096)
def predicate(namespace: str, name: str) -> str:
    """The IRI for a tag or a subfield code, which a damaged record may fill with anything."""
    return namespace + quote(name, safe="", errors="replace")


@lru_cache(maxsize=4096)
def split(iri: str) -> tuple[str, str]:
    """The inverse of `predicate`."""
    cut = iri.rfind(":") + 1
    return iri[:cut], unquote(iri[cut:])


@lru_cache(maxsize=4096)
def block_of(link: str) -> str:
    """For the predicate of a tag, that of its block, as 7XX is of 700. Local fields are in no block."""
    namespace, tag = split(link)
    return f"{namespace}{tag[0]}XX" if re.fullmatch("[0-8]{3}", tag) else ""


def leads_to_fields(key: str) -> bool:
    return key == EMBEDDED or split(key)[0] in NAMESPACES.values()


def field_iri(record_iri: str, tag: str, occurrence: int) -> str:
    return f"{predicate(record_iri + '/', tag)}/{occurrence}"


def triples(node: Node) -> Iterator[tuple[Node, str, Term]]:
    """The whole view from a node down."""
    for key in node.predicates():
        for value in node[key]:
            yield node, key, value
            if isinstance(value, FieldNode) and key != block_of(predicate(split(key)[0], value.field.tag)):
                yield from triples(value)
