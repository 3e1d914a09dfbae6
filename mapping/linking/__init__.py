"""Which entity a reference leads to. These are the decisions; the publisher does the looking up."""

from mapping.linking.choice import Candidate, choose, fits
from mapping.linking.names import lookups, record_names
from mapping.linking.stubs import computed_key, sharing_stub, stub_number, summarise

__all__ = [
    "Candidate",
    "choose",
    "computed_key",
    "fits",
    "lookups",
    "record_names",
    "sharing_stub",
    "stub_number",
    "summarise",
]
