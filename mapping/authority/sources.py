"""8XX: alignments, the headings that replace one another, and pages about the entity."""

from mapping.authority.names import CLOSE_MATCH, state_match
from mapping.description import Identity, Reference, position
from mapping.document import SEE_ALSO
from mapping.draft import Draft
from mapping.headings import ANY_KIND, read_heading, record_number
from mapping.rules import AUTHORITY_RULES
from mapping.terms import term, web_address
from unimarc.record import Field

_SOME_MATCH = term("skos:mappingRelation", "is in mapping relation with")
_PAGE = term("foaf:page", "page")

_TAGS = {"person": "200", "body": "210", "place": "215", "family": "220", "work": "230", "expression": "232"}


@AUTHORITY_RULES.rule(
    "822",
    "An alignment with another vocabulary that gives a URI: a close match, or a looser one with second indicator 4-6.",
    reads="u",
    withholds={"acdhinv23": "the other vocabulary's own text, and when it was consulted"},
    example="250 ## $aVampires\n822 12 $aVampires$2LCSH$uhttp://id.loc.gov/authorities/subjects/sh85141948",
    gives="?this skos:closeMatch <http://id.loc.gov/authorities/subjects/sh85141948>",
)
def alignment(draft: Draft, field: Field) -> None:
    for address in field.all("u"):
        if not state_match(draft, address, CLOSE_MATCH if field.ind2 in " 123" else _SOME_MATCH):
            draft.misread("822", "u")


@AUTHORITY_RULES.rule(
    "835",
    "The successors of a deleted record. Its URI redirects to one, or answers 410 and lists several.",
    reads="b3",
    withholds={"ad": "the cataloguer's reason, and the date of the change"},
    example="200 #1 $aVolskis$bRafailas\n835 ## $3A2$bVolskis, Rafailas (1938-2007)",
    gives="?this a lrmer:E7",
)
def replaced_by(draft: Draft, field: Field) -> None:
    if not draft.record.deleted:
        return
    for number, text in _successors(field):
        identity = _identity(draft, text)
        # A record that gives no heading of its own doesn't tell what kind a stub should be.
        optional = not (number and draft.identity)
        link = Reference(identity, (number,) if number else (), optional=optional, also=ANY_KIND)
        draft.successors.append(position(draft.refer(link, field.tag)))


def _successors(field: Field) -> list[tuple[str, str]]:
    """Each $b with the $3 beside it."""
    pairs: list[dict[str, str]] = []
    for code, value in field.subfields:
        if code in ("3", "b") and value.strip():
            if not pairs or code in pairs[-1]:
                pairs.append({})
            pairs[-1][code] = value.strip()
    return [(record_number(pair.get("3", "")), pair.get("b", "")) for pair in pairs]


@AUTHORITY_RULES.rule(
    "836",
    "The heading of a deleted record that this one replaces. That record's URI redirects here.",
    reads="b",
    withholds={"d": "the date of the change"},
    example="250 ## $aOrphelinats\n836 ## $bOrphelins et orphelinats$d19930629",
    gives="?this a skos:Concept",
)
def replaces(draft: Draft, field: Field) -> None:
    draft.replaces += [old for text in field.all("b") if (old := _identity(draft, text)).heading]


def _identity(draft: Draft, text: str) -> Identity:
    """A heading written out as one string, taken to be of the record's own kind."""
    kind = draft.identity.kind if draft.identity else "concept"
    heading = read_heading(Field(_TAGS.get(kind, "250"), "", [("a", text)]), True)
    return heading.identity if heading else Identity(kind)


@AUTHORITY_RULES.rule(
    "856",
    "A page about the entity. One with a date of access ($e) is a source that was consulted, and only worth seeing.",
    reads="ue",
    withholds={"abcdfgijnopqrstvwyz2": "technical details and the wording of the link"},
    example="210 02 $aMuziejus\n856 4# $uhttps://example.org/muziejus",
    gives="?this foaf:page <https://example.org/muziejus>",
)
def page(draft: Draft, field: Field) -> None:
    for address in field.all("u"):
        if iri := web_address(f"http://{address}" if address.startswith("www.") else address):
            draft.own.add(SEE_ALSO if field.first("e") else _PAGE, f"<{iri}>")
        else:
            draft.misread("856", "u")


AUTHORITY_RULES.withhold("810 815 820 825 830", "Cataloguers' notes, which are not for the public.")
AUTHORITY_RULES.withhold("886", "Fields of another format that could not be converted.")
