"""A description while the rules are writing it."""

from typing import Literal

from msgspec import Struct

from mapping.description import Claim, Description, Identity, Notice, Reference, node, position
from mapping.options import MappingOptions
from mapping.terms import ABOUT, literal
from unimarc.garr.index import Posting
from unimarc.record import Field, IndexedRecord, Record
from unimarc.text import display

Level = Literal["work", "expression", "manifestation", "item"]


class Statements(list[str]):
    """The lines meant for one document."""

    __slots__ = ()

    def add(self, predicate: str, value: str, subject: str = ABOUT) -> None:
        self.append(f"{subject} {predicate} {value} .\n")

    def text(self, predicate: str, value: str, language: str = "", subject: str = ABOUT) -> None:
        """State record text, cleaned; text that comes to nothing is left out."""
        if value and (value := display(value)):
            self.append(f"{subject} {predicate} {literal(value, language)} .\n")


class Role(Struct, frozen=True, gc=False):
    """An agent's part in what the record describes, as evidence for grouping."""

    field: Field
    agent: str  # a node
    relator: str  # the numeric code, or empty
    level: Level
    creates: bool


class Draft:
    """`record` holds only what is public. `whole` is for identity and links, and its text is never stated."""

    def __init__(self, record: IndexedRecord, whole: Record, options: MappingOptions) -> None:
        self.record = record
        self.whole = whole
        self.options = options
        self.identity: Identity | None = None
        self.own = Statements()
        self.work = Statements()
        self.expression = Statements()
        self.elsewhere: dict[int, Statements] = {}
        self.references: list[Reference] = []
        self.roles: list[Role] = []
        self.claims: list[Claim] = []
        self.names: list[str] = []
        self.successors: list[int] = []
        self.replaces: list[Identity] = []
        self.variants: list[str] = []
        self.identifiers: list[str] = []
        self.links: list[tuple[int, str, str]] = []
        self.postings: list[Posting] = []
        self.notices: list[Notice] = []
        self.not_understood: list[tuple[str, str]] = []
        self.public_fields: list[tuple[Field, Field]] = []  # each beside the field as it was read
        self.local_fields: list[tuple[Field, Field]] = []  # each standard field beside the local one it came from
        self.local_values: list[tuple[str, str]] = []  # those that the settings give a property
        self.copies: dict[str, str] | None = None  # the item that each name of a copy stands for
        self.items: set[str] = set()  # those stated so far
        self._sources: dict[int, Field] | None = None

    def source(self, field: Field) -> Field:
        """A field of `record` as it was read, with what is not public. Like `whole`, it is for identity alone."""
        if self._sources is None:
            pairs = (*self.public_fields, *self.local_fields)
            self._sources = {id(public): whole for public, whole in pairs if public is not whole}
        return self._sources.get(id(field), field)

    def refer(self, reference: Reference, tag: str, predicate: str = "") -> str:
        """The node that stands for a reference's target. Every reference made gets a target, so make none idly."""
        place = len(self.references)
        self.references.append(reference)
        self.links.append((place, tag, predicate))
        return node(place)

    def on(self, target: str) -> Statements:
        """The statements for the document of a node."""
        return self.elsewhere.setdefault(position(target), Statements())

    def misread(self, tag: str, code: str) -> None:
        """Count a value that a rule couldn't make sense of, for the coverage report."""
        self.not_understood.append((tag, code))

    def finish(self) -> Description:
        return Description(
            self.identity,
            "".join(dict.fromkeys(self.own)),
            {place: "".join(dict.fromkeys(lines)) for place, lines in self.elsewhere.items() if lines},
            self.references,
            self.claims,
            self.names,
            self.successors,
            self.replaces,
            self.variants,
            self.identifiers,
            self.links,
            self.postings,
        )
