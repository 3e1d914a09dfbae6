"""Putting together the statements of each document, in a worker."""

from typing import NamedTuple

import msgspec
from msgspec import Struct

from mapping import linking
from mapping.description import Description, Identity
from mapping.entities import ENTITIES
from mapping.terms import ABOUT, BASE, DOCUMENT, LABEL, NODE, SAME_AS, THIS_DOCUMENT, TYPE, literal, prefixed, term
from publisher import browsing, search
from publisher.packing import packer, unpack_description, unpack_reference
from publisher.uris import uri_of

PRIMARY_TOPIC = term("foaf:primaryTopic", "primary topic")
SPLIT_OFF = term("rdfs:seeAlso", "seeAlso")
ADAPTS = term("lrmer:R22", "is a transformation of")
REALIZED_THROUGH = term("lrmer:R2", "is realized through")
REALIZES = term("lrmer:R2i", "realizes")
EMBODIED_IN = term("lrmer:R3", "is embodied in")
EMBODIES = term("lrmer:R3i", "embodies")
_BACKBONE = {REALIZED_THROUGH, REALIZES, EMBODIED_IN, EMBODIES}
_BASE, _DOCUMENT = BASE.encode(), DOCUMENT.encode()

_TOPIC = {
    kind: [f"{THIS_DOCUMENT} {PRIMARY_TOPIC} {ABOUT} .", *(f"{ABOUT} {TYPE} {each} ." for each in entity.classes)]
    for kind, entity in ENTITIES.items()
}


class Outline(Struct, array_like=True, gc=False):
    """What goes into one document. Other documents and records are named by id."""

    id: int
    key: str
    live: bool
    has_record: bool
    old: bytes | None
    header: bytes | None  # of its group
    references: list[bytes] = []  # that lead to it, if it has no record
    claims: list[tuple[int, str, bool]] = []  # record, slot, and whether this is the claim's work or its expression
    contributions: list[tuple[int, int]] = []  # record, and the position of its reference to this
    edges: list[tuple[str, int]] = []
    predecessors: list[tuple[str, str]] = []  # each address that has moved to it, and the kind of what was there


class Job(Struct, array_like=True):
    base: str
    primer: bytes
    serving: bool
    differences: bool
    outlines: list[Outline]
    records: dict[int, tuple[bytes, str]]  # description and references
    targets: dict[int, int]  # by reference
    addresses: dict[int, str]


class Rendered(NamedTuple):
    documents: list[tuple[str, str, int, int]]  # kind, label, triples, id
    contents: list[tuple[int, bytes]]  # only those that changed
    links: list[tuple[int, str]]
    entries: list[search.Entry]
    postings: list[browsing.Row]
    added: bytes
    removed: bytes


_decode_job = msgspec.msgpack.Decoder(Job).decode


def render(packed: bytes) -> Rendered:
    job = _decode_job(packed)
    renderer = _Renderer(job)
    compressor = packer(job.primer)
    result = Rendered([], [], [], [], [], b"", b"")
    added: list[bytes] = []
    removed: list[bytes] = []
    for outline in job.outlines:
        body = renderer.body(outline, result) if outline.live else b""
        old = compressor.decompress(outline.old) if outline.old else b""
        if body == old and (outline.old or not outline.live):
            continue
        if outline.live:
            result.contents.append((outline.id, compressor.compress(body)))
        if job.differences:
            now, before = set(body.splitlines(keepends=True)), set(old.splitlines(keepends=True))
            added += sorted(now - before)
            removed += sorted(before - now)
    return result._replace(added=b"".join(added), removed=b"".join(removed))


class _Renderer:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._base = job.base.encode()
        self._uris = {document: uri_of(address, job.base) for document, address in job.addresses.items()}
        self._described: dict[int, tuple[Description, list[int | None]]] = {}
        self._lines: set[str] = set()
        self._links: set[tuple[int, str]] = set()

    def body(self, outline: Outline, result: Rendered) -> bytes:
        lines = self._lines = set()
        links = self._links = set()
        description = self._description(outline.id)[0] if outline.has_record else None
        identity = self._identity(outline, description)
        if identity:
            lines.update(_TOPIC[identity.kind])
            lines.add(f"{ABOUT} {LABEL} {literal(identity.label, identity.language)} .")
            # A person's record may be replaced by a subject's, but the person is not that subject.
            for address, kind in outline.predecessors:
                if kind in ("", identity.kind):
                    lines.add(f"{ABOUT} {SAME_AS} <{uri_of(address, self._job.base)}#about> .")
        for record, slot, is_work in outline.claims:
            for claim in self._description(record)[0].claims:
                if claim.slot == slot:
                    self._add(claim.work if is_work else claim.expression, record, outline.id)
        for record, position in outline.contributions:
            self._add(self._description(record)[0].elsewhere[position], record, outline.id)
        for predicate, target in outline.edges:
            lines.add(f"{ABOUT} {predicate} <{self._uris[target]}#about> .")
            if predicate not in _BACKBONE:
                links.add((target, predicate))
        lines.discard("")
        result.documents.append(
            (identity.kind if identity else "", identity.label if identity else "", len(lines), outline.id)
        )
        if self._job.serving:
            named = sorted((target, prefixed(predicate)) for target, predicate in links)
            result.links.append((outline.id, msgspec.json.encode(named).decode()))
            members = [(self._description(record)[0], slot) for record, slot, is_work in outline.claims if is_work]
            result.entries.append(search.entry(outline.id, identity, description, members, named))
            result.postings.extend(browsing.rows(outline.id, identity, description))
        text = "\n".join([*sorted(lines), ""]).encode()
        return text.replace(_BASE, self._base).replace(_DOCUMENT, self._uris[outline.id].encode())

    def _identity(self, outline: Outline, description: Description | None) -> Identity | None:
        """A record says what its thing is; else the links to it do; else its group."""
        label, language, sort, statements = msgspec.msgpack.decode(outline.header) if outline.header else ("",) * 4
        self._lines.update(statements.split("\n"))
        if description:
            self._add(description.statements, outline.id, outline.id)
            return description.identity
        if outline.references:
            identity, statements = linking.summarise([unpack_reference(each) for each in outline.references])
            self._lines.update(statements.split("\n"))
            return identity
        return Identity("work" if outline.key.startswith("work/") else "expression", label, language, sort=sort)

    def _description(self, record: int) -> tuple[Description, list[int | None]]:
        found = self._described.get(record)
        if not found:
            data, references = self._job.records[record]
            targets = list(map(self._job.targets.get, msgspec.json.decode(references)))
            found = self._described[record] = unpack_description(data, self._job.primer), targets
        return found

    def _add(self, statements: str, record: int, owner: int) -> None:
        lines = statements.split("\n")
        if NODE not in statements:
            self._lines.update(lines)
            return
        targets = self._description(record)[1]
        for line in lines:
            if line[-3:-2] != NODE:
                self._lines.add(line)
                continue
            start, name, _ = line.split(NODE)
            target = record if name == "self" else targets[int(name)]
            subject, predicate, _ = start.split(" ")
            if target and (target != owner or subject != ABOUT):
                self._lines.add(f"{start}<{self._uris[target]}#about> .")
                self._links.add((target, predicate))
