"""From a record to what it says."""

from collections.abc import Iterable

from mapping.authority import describe_authority
from mapping.bibliographic import describe_manifestation
from mapping.document import describe_document
from mapping.draft import Draft
from mapping.holdings import describe_holdings
from mapping.linking import record_names
from mapping.local import local_fields, meanings_of, standard_fields
from mapping.options import MappingOptions
from mapping.privacy import public_fields
from mapping.rules import AUTHORITY_RULES, BIBLIOGRAPHIC_RULES, HOLDINGS_RULES, Rules
from mapping.works.claims import claim_works
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, HOLDINGS, IndexedRecord, Record

RULES: dict[str, Rules] = {BIBLIOGRAPHIC: BIBLIOGRAPHIC_RULES, AUTHORITY: AUTHORITY_RULES, HOLDINGS: HOLDINGS_RULES}
_DESCRIBERS = {BIBLIOGRAPHIC: describe_manifestation, AUTHORITY: describe_authority, HOLDINGS: describe_holdings}


def describe(record: Record, options: MappingOptions) -> Draft:
    """Describe a record of any kind. A deleted one is described too, for its names and successors."""
    return describe_all([record], options)[0]


def describe_all(records: Iterable[Record], options: MappingOptions) -> list[Draft]:
    """Each step is taken for all the records in turn, which keeps its code and tables in the processor's cache."""
    drafts = [_public_draft(record, options) for record in records]
    for draft in drafts:
        _DESCRIBERS[draft.record.kind](draft)
    for draft in drafts:
        if draft.record.kind != HOLDINGS:
            _complete(draft)
    for draft in drafts:
        if draft.record.kind == BIBLIOGRAPHIC and not draft.record.deleted:
            claim_works(draft)
    return drafts


def _complete(draft: Draft) -> None:
    describe_document(draft)
    if draft.identity:
        for predicate, value in draft.local_values:
            draft.own.text(predicate, value)
    draft.names += record_names(draft.whole, draft.identity)


def _public_draft(record: Record, options: MappingOptions) -> Draft:
    """A draft of the public record, in which local fields have become the standard fields that they stand for."""
    pairs = public_fields(record, options)
    local = local_fields(options, record.kind)
    fields, rewritten, values = [], [], []
    for public, whole in pairs:
        if public.tag not in local:
            fields.append(public)
            continue
        meant = meanings_of(public, local[public.tag])
        for standard in standard_fields(public, meant):
            fields.append(standard)
            rewritten.append((standard, whole))
        values += [(meaning.predicate, value) for meaning, _, value in meant if meaning.predicate]
    draft = Draft(IndexedRecord(record.label, fields, record.kind), record, options)
    draft.public_fields, draft.local_fields, draft.local_values = pairs, rewritten, values
    return draft
