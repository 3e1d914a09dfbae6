"""Putting together the statements of each document, in a worker."""

from typing import NamedTuple

import msgspec
from msgspec import Struct

from mapping import linking
from mapping.description import Description, Identity
from mapping.entities import ENTITIES, EntityKind
from mapping.terms import ABOUT, BASE, DOCUMENT, LABEL, NODE, SAME_AS, THIS_DOCUMENT, TYPE, literal, prefixed, term
from publisher import browsing, search
from publisher.catalogue import as_json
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


class _Made(Struct, gc=False):
    """A live document, before it is indexed and packed."""

    outline: Outline
    identity: Identity | None
    description: Description | None
    lines: set[str]
    links: set[tuple[int, str]]


def render(packed: bytes) -> Rendered:
    """Each step is taken for all the documents in turn, which suits the processor's cache."""
    job = _decode_job(packed)
    renderer, compressor = _Renderer(job), packer(job.primer)
    made = [renderer.gather(outline) for outline in job.outlines if outline.live]
    bodies = {each.outline.id: renderer.body(each) for each in made}
    old = {each.id: compressor.decompress(each.old) for each in job.outlines if each.old}
    result = Rendered(
        [(*_kind_and_label(each.identity), len(each.lines), each.outline.id) for each in made],
        [(document, compressor.compress(body)) for document, body in bodies.items() if body != old.get(document)],
        [],
        [],
        [],
        *(_differences(old, bodies) if job.differences else (b"", b"")),
    )
    if job.serving:
        for each in made:
            renderer.index(each, result)
    return result


def _kind_and_label(identity: Identity | None) -> tuple[str, str]:
    return (identity.kind, identity.label) if identity else ("", "")


def _differences(old: dict[int, bytes], new: dict[int, bytes]) -> tuple[bytes, bytes]:
    added: list[bytes] = []
    removed: list[bytes] = []
    for document in old | new:
        was, now = old.get(document, b""), new.get(document, b"")
        if was != now:
            before, after = set(was.splitlines(keepends=True)), set(now.splitlines(keepends=True))
            added += sorted(after - before)
            removed += sorted(before - after)
    return b"".join(added), b"".join(removed)


class _Renderer:
    def __init__(self, job: Job) -> None:
        self._base = job.base
        self._uris = {document: uri_of(address, job.base) for document, address in job.addresses.items()}
        self._descriptions = {record: unpack_description(data, job.primer) for record, (data, _) in job.records.items()}
        self._targets: dict[int, list[int | None]] = {
            record: list(map(job.targets.get, msgspec.json.decode(references)))
            for record, (_, references) in job.records.items()
        }

    def gather(self, outline: Outline) -> _Made:
        made = self._begin(outline)
        lines, identity = made.lines, made.identity
        if identity:
            lines.update(_TOPIC[identity.kind])
            lines.add(f"{ABOUT} {LABEL} {literal(identity.label, identity.language)} .")
            # A person's record may be replaced by a subject's, but the person is not that subject.
            for address, kind in outline.predecessors:
                if kind in ("", identity.kind):
                    lines.add(f"{ABOUT} {SAME_AS} <{uri_of(address, self._base)}#about> .")
        for record, slot, is_work in outline.claims:
            for claim in self._descriptions[record].claims:
                if claim.slot == slot:
                    self._add(made, claim.work if is_work else claim.expression, record)
        for record, position in outline.contributions:
            self._add(made, self._descriptions[record].elsewhere[position], record)
        for predicate, target in outline.edges:
            lines.add(f"{ABOUT} {predicate} <{self._uris[target]}#about> .")
            if predicate not in _BACKBONE:
                made.links.add((target, predicate))
        lines.discard("")
        return made

    def body(self, made: _Made) -> bytes:
        text = "\n".join([*sorted(made.lines), ""]).encode()
        return text.replace(_BASE, self._base.encode()).replace(_DOCUMENT, self._uris[made.outline.id].encode())

    def index(self, made: _Made, result: Rendered) -> None:
        outline = made.outline
        named = sorted([(target, prefixed(predicate)) for target, predicate in made.links])
        if named:
            result.links.append((outline.id, as_json(named)))
        members = [(self._descriptions[record], slot) for record, slot, is_work in outline.claims if is_work]
        result.entries.append(search.entry(outline.id, made.identity, made.description, members, named))
        result.postings.extend(browsing.rows(outline.id, made.identity, made.description))

    def _begin(self, outline: Outline) -> _Made:
        """A record says what its thing is; else the links to it do; else its group."""
        label, language, sort, statements = msgspec.msgpack.decode(outline.header) if outline.header else ("",) * 4
        made = _Made(outline, None, None, set(statements.split("\n")), set())
        if outline.has_record:
            made.description = self._descriptions[outline.id]
            made.identity = made.description.identity
            self._add(made, made.description.statements, outline.id)
        elif outline.references:
            made.identity, statements = linking.summarise([unpack_reference(each) for each in outline.references])
            made.lines.update(statements.split("\n"))
        else:
            kind: EntityKind = "work" if outline.key.startswith("work/") else "expression"
            made.identity = Identity(kind, label, language, sort=sort)
        return made

    def _add(self, made: _Made, statements: str, record: int) -> None:
        """Add a record's statements, with each node replaced by what it leads to."""
        lines = statements.split("\n")
        if NODE not in statements:
            made.lines.update(lines)
            return
        for line in lines:
            if NODE not in line:
                made.lines.add(line)
                continue
            start, name, _ = line.split(NODE)
            target = record if name == "self" else self._targets[record][int(name)]
            subject, predicate, _ = start.split(" ")
            if target and (target != made.outline.id or subject != ABOUT):
                made.lines.add(f"{start}<{self._uris[target]}#about> .")
                made.links.add((target, predicate))
