"""The works that a record embodies, or is."""

from msgspec import msgpack

from mapping.description import Claim
from mapping.draft import Draft
from unimarc.text import display


def claim_works(draft: Draft) -> None:
    """Claim the work of a bibliographic record, once the rules have run."""
    label = display(draft.record.value("200")) or "[Untitled]"
    draft.claims.append(Claim("", msgpack.encode(("", label)), "".join(draft.work), "".join(draft.expression)))


def claim_authority(draft: Draft, work: str | None) -> None:
    """Claim a work or expression record for itself. `work` is the node of an expression's work."""
    if draft.identity:
        draft.claims.append(Claim("", msgpack.encode((draft.identity.kind, draft.identity.label))))
