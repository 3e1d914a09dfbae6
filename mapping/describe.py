"""From a record to what it says."""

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
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC, HOLDINGS, Record

RULES: dict[str, Rules] = {BIBLIOGRAPHIC: BIBLIOGRAPHIC_RULES, AUTHORITY: AUTHORITY_RULES, HOLDINGS: HOLDINGS_RULES}


def describe(record: Record, options: MappingOptions) -> Draft:
    """Describe a record of any kind. A deleted one is described too, for its names and successors."""
    draft = _public_draft(record, options)
    if record.kind == HOLDINGS:
        describe_holdings(draft)
        return draft
    if record.kind == AUTHORITY:
        describe_authority(draft)
    else:
        describe_manifestation(draft)
    describe_document(draft)
    if draft.identity:
        for predicate, value in draft.local_values:
            draft.own.text(predicate, value)
    draft.names += record_names(record, draft.identity)
    if record.kind == BIBLIOGRAPHIC and not record.deleted:
        claim_works(draft)
    return draft


def _public_draft(record: Record, options: MappingOptions) -> Draft:
    """A draft of the public record, in which local fields have become the standard fields that they stand for."""
    draft = Draft(Record(record.label, [], record.kind), record, options)
    draft.public_fields = public_fields(record, options)
    fields = draft.record.fields
    local = local_fields(options, record.kind)
    for public, whole in draft.public_fields:
        meanings = local.get(public.tag)
        if not meanings:
            fields.append(public)
            continue
        for standard in standard_fields(public, meanings):
            fields.append(standard)
            draft.local_fields.append((standard, whole))
        for meaning, _, value in meanings_of(public, meanings):
            if meaning.predicate:
                draft.local_values.append((meaning.predicate, value))
    return draft
