"""GARR entries, with headings punctuated as the graph's labels are."""

from mapping.authority.entity import main_heading
from mapping.authority.signposts import is_signpost
from mapping.description import Identity
from mapping.headings import read_heading
from unimarc.garr import entries, index
from unimarc.garr.entries import Entry, EntryType, Name, filing_key
from unimarc.garr.index import SIGNPOST, Posting
from unimarc.record import Field, Record


def name_of(identity: Identity) -> Name:
    """Expressions are filed among works."""
    kind = "work" if identity.kind == "expression" else identity.kind
    return Name(identity.label, filing_key(identity.sort or identity.label), kind)


def _naming(field: Field) -> Name | None:
    heading = read_heading(field, True)
    return name_of(heading.identity) if heading and heading.identity.label else None


def entry_of(record: Record) -> Entry | None:
    """The entry of a public authority record, if it has a heading."""
    heading = main_heading(record)
    return entries.entry(record, _type(record), name_of(heading.identity), _naming) if heading else None


def _type(record: Record) -> EntryType:
    if not is_signpost(record):
        return "authority"
    return "explanatory" if record.label[6:7] == "z" or record.first("320") else "reference"


def postings_of(record: Record, identity: Identity) -> list[Posting]:
    """What a public authority record adds to the index. `identity` is that of its main heading."""
    name = name_of(identity)
    if is_signpost(record):
        return [Posting(name.key, name.text, name.kind, SIGNPOST)]
    return index.postings(name, entries.parallels(record, name, _naming), entries.tracings(record, name, _naming))
