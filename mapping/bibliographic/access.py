"""8XX: addresses on the web, and the fields that are about the record's handling."""

import re

from mapping.document import SEE_ALSO
from mapping.draft import Draft
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import local, term, web_address
from unimarc.record import Field

ONLINE_AT = term("schema:url", "url")
NOTE_ON_ADDRESS = local("noteOnAddress", "note on address", "What a web address leads to, followed by that address.")

_BY_RELATION = {"1": term("schema:thumbnailUrl", "thumbnailUrl"), "2": SEE_ALSO}
_ADDRESS = re.compile(r"(?<!\S)(?:(?i:https?|ftp)://|www\.)\S+")


@RULES.rule(
    "856",
    "The address of the resource, of its thumbnail (second indicator 1) or of its front matter (2), with the link text "
    "and public note. A field with $9 0 is not public.",
    reads="uz2",
    withholds={"abcdefijnopqrstvwy35": "how to connect and what is there, which the address makes needless"},
    example="856 40 $uhttps://example.org/a b.pdf$zFull text",
    gives='?this schema:url <https://example.org/a%20b.pdf> ; ul:noteOnAddress "Full text: https://example.org/a%20b.pdf"',
)
def _address(draft: Draft, field: Field) -> None:
    note = ". ".join([text for code, text in field.subfields if code in ("2", "z") and text.strip()])
    for value in filter(str.strip, field.all("u")):
        addresses = _addresses(value)
        if not addresses:
            draft.misread("856", "u")
        for address in addresses:
            draft.own.add(_BY_RELATION.get(field.ind2, ONLINE_AT), f"<{address}>")
            draft.own.text(NOTE_ON_ADDRESS, note and f"{note}: {address}")


def _addresses(value: str) -> list[str]:
    """A space is part of a lone address, but it ends one that stands among words or other addresses."""
    found = _ADDRESS.findall(value)
    if len(found) == 1 and (whole := web_address(value)):
        return [whole]
    return [address for text in found if (address := web_address(f"http://{text}" if text[:4] == "www." else text))]


RULES.withhold("802", "The ISSN centre that answers for the record.")
RULES.withhold(
    " ".join(str(tag) for tag in range(803, 829) if tag % 10 != 9),
    "Not in UNIMARC. Systems that use these tags keep their housekeeping in them.",
)
RULES.withhold("830", "A cataloguer's note: not public.")
RULES.withhold("886", "What could not be converted from another format, and so has no UNIMARC meaning.")
