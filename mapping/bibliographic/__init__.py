"""Bibliographic records. Each module holds the rules of one block of fields; importing it registers them."""

from mapping.bibliographic import (  # noqa: F401
    access,
    agents,
    coded,
    copies,
    description,
    links,
    measures,
    notes,
    numbers,
    preferred_titles,
    publication,
    subjects,
)
from mapping.bibliographic.content import state_types
from mapping.bibliographic.titles import identify
from mapping.draft import Draft
from mapping.rules import BIBLIOGRAPHIC_RULES


def describe_manifestation(draft: Draft) -> None:
    draft.identity = identify(draft.record)
    if not draft.record.deleted:
        state_types(draft)
        BIBLIOGRAPHIC_RULES.run(draft)
