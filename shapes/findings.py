"""What a check found, and where in the record."""

from typing import Final, Literal

from msgspec import Struct

Severity = Literal["violation", "warning", "info"]
VIOLATION: Final = "violation"
WARNING: Final = "warning"
INFO: Final = "info"
SEVERITIES: Final = (VIOLATION, WARNING, INFO)


class Finding(Struct, array_like=True, frozen=True, gc=False):
    """A fault in one record.

    `tag` is `LDR` for the label. `occurrence` counts the fields with that tag from 1, and is 0 where no one field is
    at fault. `subfield` is a code, `ind1` or `ind2`; in an embedded field its tag comes first, as in `200$a`.
    """

    severity: Severity
    rule: str
    tag: str = ""
    occurrence: int = 0
    subfield: str = ""
    value: str = ""
    message: str = ""
    constraint: str = ""  # the SHACL parameter that failed, such as minCount; empty if no shape is involved
