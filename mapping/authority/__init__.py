"""The mapping of UNIMARC/Authorities. Each module registers the rules of one block of fields."""

from mapping.authority import coded, content, events, identification, names, notes, sources, subjects, tracings
from mapping.authority.entity import describe_entity, main_heading
from mapping.authority.entries import postings_of
from mapping.authority.signposts import describe_signpost, is_signpost
from mapping.draft import Draft
from mapping.rules import AUTHORITY_RULES

__all__ = [
    "coded",
    "content",
    "describe_authority",
    "events",
    "identification",
    "names",
    "notes",
    "sources",
    "subjects",
    "tracings",
]

_OF_THE_RECORD = frozenset(("001", "003", "005", "033", "035", "801", "835", "836"))


def describe_authority(draft: Draft) -> None:
    """Set the identity of the record's entity, if it describes one, and run the rules."""
    heading = main_heading(draft.record)
    if heading and not draft.record.deleted:
        draft.postings = postings_of(draft.record, heading.identity)
    if heading and is_signpost(draft.record):
        describe_signpost(draft, heading)
    elif heading:
        draft.identity = heading.identity
        if not draft.record.deleted:
            describe_entity(draft, heading)
            return
    for field in draft.record.fields:
        rule = AUTHORITY_RULES.by_tag.get(field.tag)
        if rule and rule.apply and field.tag in _OF_THE_RECORD:
            rule.apply(draft, field)
