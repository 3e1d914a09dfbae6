"""What grouping is given, and what it gives back."""

from typing import Literal

from msgspec import Struct

from mapping.description import Identity


class Target(Struct, array_like=True, frozen=True, gc=False):
    """Where a reference led."""

    key: str  # of the document, such as auth/123
    identity: Identity | None  # from its record; None for a stub or a computed entity


class Member(Struct, array_like=True, gc=False):
    """A claim whose references are resolved."""

    record: str  # the key of the record's document
    slot: str
    evidence: bytes
    targets: list[Target | None]  # of the record's references, by position


class Decision(Struct, array_like=True, frozen=True):
    """A cataloguer's word that claims belong together, or apart."""

    number: int  # a later decision overrides an earlier one
    action: Literal["merge", "split"]
    level: Literal["work", "expression"]
    sides: tuple[tuple[tuple[str, str], ...], ...]  # each side's claims, as record and slot


class Group(Struct, array_like=True, gc=False):
    """A work or an expression."""

    members: list[int]  # positions among the members given
    anchor: str = ""  # the key of its own record or stub; empty if it is computed
    label: str = ""
    language: str = ""
    sort: str = ""
    statements: str = ""  # about the group as a whole; they hold no nodes
    expressions: list["Group"] = []  # of a work
    sources: list[int] = []  # the works that this work adapts, as positions among the works returned
