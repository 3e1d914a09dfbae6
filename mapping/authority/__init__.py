"""The mapping of UNIMARC/Authorities."""

from mapping.draft import Draft
from mapping.headings import read_heading
from mapping.rules import AUTHORITY_RULES
from mapping.works.claims import claim_authority


def describe_authority(draft: Draft) -> None:
    field = next((field for field in draft.record.fields if field.tag[0] == "2"), None)
    if field and (heading := read_heading(field, True)):
        draft.identity = heading.identity
    AUTHORITY_RULES.run(draft)
    if draft.identity and draft.identity.kind in ("work", "expression"):
        claim_authority(draft, None)
