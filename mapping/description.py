"""What one record says, before its links are resolved and its works are grouped."""

from typing import Literal

from msgspec import Struct

from mapping.entities import EntityKind
from mapping.terms import NODE
from unimarc.garr.index import Posting

THE_RECORDS_THING = f"{NODE}self{NODE}"
"""The thing that the record describes, for use in statements that another document owns."""


class Identity(Struct, array_like=True, frozen=True, gc=False):
    """What a heading tells about who or what it names."""

    kind: EntityKind
    label: str = ""
    language: str = ""  # of the label, BCP 47
    heading: str = ""  # folded for matching, without life dates
    dates: str = ""  # life dates in one spelling
    sort: str = ""  # the label without its non-sorting words, if it has any
    undifferentiated: bool = False


class Reference(Struct, array_like=True, frozen=True, gc=False):
    """A link from a record to an entity. Equal references are resolved once, whichever records make them."""

    identity: Identity
    numbers: tuple[str, ...] = ()  # record numbers as written, the most trusted first; the first one keys a stub
    identifiers: tuple[str, ...] = ()  # other names to find the target by, such as "issn:0028-0836"
    statements: str = ""  # about the target, used only if it has no record; they hold no nodes
    through: Literal["", "work", "expression"] = ""  # stands for that entity of the manifestation referred to
    optional: bool = False  # if no record is found, make no stub or computed entity
    also: tuple[EntityKind, ...] = ()  # other kinds that the target may be, as the statement holds for them too


class Claim(Struct, array_like=True, gc=False):
    """That a record embodies, or is, one work. Grouping decides which work that is."""

    slot: str  # tells it from the record's other claims, whatever their order
    evidence: bytes  # read by `mapping.works` alone
    work: str = ""  # statements for the work's document
    expression: str = ""  # statements for the expression's document


class Notice(Struct, array_like=True, frozen=True, gc=False):
    """Something in a record that its cataloguer should hear about."""

    rule: str
    tag: str
    subfield: str
    value: str
    message: str


class Description(Struct, array_like=True, gc=False):
    """Statements are N-Triples lines with the placeholders of `mapping.terms`. Node `n` is `references[n]`,
    and is only ever an object.

    The publisher adds the type and label of each entity, `foaf:primaryTopic` and the R2 and R3 backbone. It drops a
    statement whose node has no target, or is the statement's own subject.
    """

    identity: Identity | None  # None if the record describes no entity: holdings, reference and explanatory records
    statements: str
    elsewhere: dict[int, str]  # statements for the documents of references
    references: list[Reference]
    claims: list[Claim]
    names: list[str]  # what references can find this record by
    successors: list[int]  # the references that replace this deleted record (835)
    replaces: list[Identity]  # the headings of deleted records that this one replaces (836)
    variants: list[str]  # further text to be found by in a search
    identifiers: list[str]  # standard numbers to be looked up by, such as "isbn:9782070360024"
    links: list[tuple[int, str, str]]  # reference, tag and predicate, for the checks across records
    postings: list[Posting]  # for the alphabetical index


def node(position: int) -> str:
    return f"{NODE}{position}{NODE}"


def position(node: str) -> int:
    return int(node[1:-1])
