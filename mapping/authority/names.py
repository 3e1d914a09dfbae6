"""2XX, 4XX and 7XX: the names of the entity."""

from mapping.authority.context import block, heading_codes, kind_of
from mapping.authority.nomens import CATEGORY, NAME_KINDS, state_nomen
from mapping.draft import Draft
from mapping.headings import read_heading
from mapping.identifiers import EXACT_MATCH, identifier, identity_link
from mapping.rules import AUTHORITY_RULES
from mapping.terms import literal, term, web_address
from unimarc.record import Field

CLOSE_MATCH = term("skos:closeMatch", "has close match")
_STATUS = term("rdano:P80168", "has status of identification")
_PROVISIONAL = "<http://rdaregistry.info/termList/statIdentification/1002>"

_INSTRUCTION = {"0": "an instruction phrase for displays"}


@AUTHORITY_RULES.rule(
    block("2"),
    "The entity, with its label and its authorized nomen. It is a person (200), body (210), place (215, 260), family "
    "(220), work (23X, 24X), expression (232, 242, or a title with a language) or concept (216, 217, 223, 250, 280, "
    "or any heading with a subdivision). The name in a name/title heading is the work's creator.",
    reads=heading_codes(block("2")) + "13478",
    example="200 #1 $7ba0yba0y$8litlit$aŠkėma$bAntanas$f1911-1961",
    gives='?this a lrmer:E7 ; rdfs:label "Škėma, Antanas (1911-1961)"@lt ; rdaad:P50121 "1911"^^xsd:gYear ; '
    'lrmer:R13 [ lrmer:E9A1 "authorized" ; lrmer:E9A7 language:lit ; lrmer:E9A8 "Latn" ]',
)
def authorized(draft: Draft, field: Field) -> None:
    heading = read_heading(field, True)
    if heading and heading.identity.label:
        nomen = state_nomen(draft, field, heading, "authorized")
        if draft.record.value("100")[8:9] == "c":
            draft.own.add(_STATUS, _PROVISIONAL, nomen)


@AUTHORITY_RULES.rule(
    block("4"),
    "A variant nomen and an alternative label. $5/0 gives its kind, such as pseudonym or earlier name.",
    reads=heading_codes(block("4")) + "12578",
    withholds={**_INSTRUCTION, "3": "the number of a reference record, which is no entity", "4": "a name has no role"},
    example="200 #1 $aPečkauskaitė$bMarija\n400 #0 $5e$8litlit$aŠatrijos Ragana",
    gives='?this skos:altLabel "Šatrijos Ragana"@lt ; lrmer:R13 [ lrmer:E9A1 "variant", "pseudonym" ]',
)
def variant(draft: Draft, field: Field) -> None:
    heading = read_heading(field, True)
    if heading and heading.identity.label:
        nomen = state_nomen(draft, field, heading, "variant", field.first("2"))
        if kind := NAME_KINDS.get(field.first("5")[:1]):
            draft.own.add(CATEGORY, literal(kind), nomen)


@AUTHORITY_RULES.rule(
    block("7"),
    "A parallel nomen and an alternative label. A URI in $3, $u or $R is a SKOS match.",
    reads=heading_codes(block("7")) + "12378R",
    withholds={**_INSTRUCTION, "4": "a name has no role", "5": "a parallel heading has no other relation"},
    example="250 ## $aMorkos\n750 ## $2lcsh$3http://id.loc.gov/authorities/subjects/sh85020473$8liteng$aCarrots",
    gives="?this skos:closeMatch <http://id.loc.gov/authorities/subjects/sh85020473> ; "
    'lrmer:R13 [ lrmer:E9A1 "parallel" ; lrmer:E9A2 "Carrots"@en ; lrmer:E9A3 "lcsh" ]',
)
def parallel(draft: Draft, field: Field) -> None:
    heading = read_heading(field, True)
    if heading and heading.identity.label:
        state_nomen(draft, field, heading, "parallel", field.first("2"))
    for code, value in field.subfields:
        if code in ("3", "u", "R"):
            state_match(draft, value)


def state_match(draft: Draft, address: str, match: str = CLOSE_MATCH) -> bool:
    """Link to the heading of another vocabulary, under the URI that its agency uses. False if there is no URI."""
    if not (iri := web_address(address)):
        return False
    link = identity_link(found, kind_of(draft)) if (found := identifier(address)) else None
    if link and link[0] != EXACT_MATCH and match == CLOSE_MATCH:
        draft.own.add(*link)
    draft.own.add(match, link[1] if link and link[0] == EXACT_MATCH else f"<{iri}>")
    return True
