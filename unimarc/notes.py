"""Warnings about records that were read in spite of a fault."""

from typing import Literal

from msgspec import Struct

# Users filter reports by these, so they never change. docs/reading.md explains each.
NoteRule = Literal[
    "encoding-uncertain",
    "encoding-overruled",
    "encoding-mixed",
    "double-encoding",
    "damaged-text",
    "record-length",
    "record-directory",
    "record-terminator",
    "field-structure",
    "xml-repaired",
    "label-restored",
    "system-number",
    "record-kind",
]


class Note(Struct, frozen=True):
    """`tag` is empty when the warning concerns the whole record."""

    rule: NoteRule
    tag: str
    message: str
