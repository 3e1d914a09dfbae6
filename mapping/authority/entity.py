"""The entity of an authority record: which heading names it, and what that heading alone tells."""

from msgspec.structs import replace

from mapping.authority.context import TITLES
from mapping.authority.events import state_life
from mapping.authority.nomens import heading_language
from mapping.authority.roles import state_creators
from mapping.draft import Draft
from mapping.headings import Heading, read_heading, reference
from mapping.rules import AUTHORITY_RULES
from mapping.terms import literal, local, term, typed
from mapping.works.claims import claim_authority
from unimarc.record import Field, Record

_PREFERRED = term("skos:prefLabel", "preferred label")
_TITLE = {
    "work": term("rdawd:P10223", "has preferred title of work"),
    "expression": term("rdaed:P20315", "has preferred title of expression"),
}
_UNDIFFERENTIATED = local(
    "undifferentiated", "undifferentiated", "The name may stand for several people, who could not be told apart."
)


def main_heading(record: Record) -> Heading | None:
    """Of several 2XX, the one in the script of cataloguing. The record's coded fields complete its identity."""
    found = [
        (field, heading)
        for field in record.fields
        if field.tag[:1] == "2" and (heading := read_heading(field, True)) and heading.identity.label
    ]
    if not found:
        return None
    field, heading = found[0]
    if len(found) > 1:
        script = record.value("100")[21:23].strip(" |") or field.first("7")[:2] or "ba"
        field, heading = next((pair for pair in found if pair[1].script == script), found[0])
    kind = heading.identity.kind
    if kind == "work" and field.tag in ("230", "240") and record.value("154")[1:2] == "b":
        kind = "expression"
    elif kind == "person" and record.label[9:10] == "m":
        kind = "concept"  # a character
    identity = replace(
        heading.identity,
        kind=kind,
        language=heading_language(record, field, heading)[1],
        undifferentiated=kind == "person" and record.value("120")[1:2] == "b",
    )
    return replace(heading, identity=identity)


def describe_entity(draft: Draft, heading: Heading) -> None:
    identity = heading.identity
    if identity.kind == "concept":
        draft.own.add(_PREFERRED, literal(identity.label, identity.language))
    elif identity.kind in TITLES:
        draft.own.text(_TITLE[identity.kind], heading.title, identity.language)
        state_creators(draft, _heading_field(draft), heading)
    else:
        state_life(draft, heading)
    if identity.undifferentiated:
        draft.own.add(_UNDIFFERENTIATED, typed("true", "boolean"))
    AUTHORITY_RULES.run(draft)
    if identity.kind in TITLES:
        claim_authority(draft, _work_of(draft, heading))


def _heading_field(draft: Draft) -> Field:
    return next(field for field in draft.record.fields if field.tag[:1] == "2")


def _work_of(draft: Draft, heading: Heading) -> str | None:
    """The node of the work that an expression's heading links to by number."""
    if heading.work and (link := reference(heading.work, draft.options)).numbers:
        return draft.refer(link, _heading_field(draft).tag)
    return None
