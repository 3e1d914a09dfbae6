"""4XX: links to other resources. The field describes the target, so 454 names the original and 453 the translation.

A target with a record number is linked to, and has a stub until its record is loaded. One without is cited in words,
and linked to as well if a record has its ISSN or ISBN.
"""

import re
from typing import Literal, NamedTuple

from msgspec.structs import replace

from mapping.bibliographic.citations import Citation, read_citation, read_location
from mapping.bibliographic.notes import state_addresses
from mapping.bibliographic.numbers import IDENTIFIER
from mapping.bibliographic.publication import PUBLICATION, has_coded_date
from mapping.bibliographic.titles import NUMBERING
from mapping.description import Identity, Reference
from mapping.draft import Draft, Statements
from mapping.items import item_of
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import ABOUT, literal, local, term, typed
from unimarc.record import Field
from unimarc.text import fold

IN_HOST = local("locationInHost", "location in host", "Where a part stands in its host, as the cataloguer wrote it.")
CITATION = term("dcterms:bibliographicCitation", "Bibliographic Citation")
DATE_OF_ISSUE = term("schema:datePublished", "datePublished")
VOLUME = term("schema:volumeNumber", "volumeNumber")
ISSUE = term("schema:issueNumber", "issueNumber")
PAGES = term("schema:pagination", "pagination")
FIRST_PAGE = term("schema:pageStart", "pageStart")
LAST_PAGE = term("schema:pageEnd", "pageEnd")

_LRM = {
    "R12": ("has as subject", "subject"),
    "R19": ("precedes work", "work"),
    "R19i": ("succeeds work", "work"),
    "R20": ("accompanies or complements", "work"),
    "R20i": ("is accompanied or complemented by", "work"),
    "R24": ("is derivation expression of", "expression"),
    "R24i": ("has derivation expression", "expression"),
    "R26": ("has part manifestation", "manifestation"),
    "R26i": ("is part manifestation of", "manifestation"),
    "R27": ("has reproduction manifestation", "manifestation"),
    "R27i": ("is reproduction manifestation of", "manifestation"),
    "R29": ("has alternate", "manifestation"),
}


class Relation(NamedTuple):
    name: str  # prefixed
    predicate: str  # from the manifestation, to its target or the citation
    lrm: str  # the code of the relationship that LRM has for it, if any
    lrm_predicate: str
    level: str  # of that relationship


def _relation(name: str, label: str, lrm: str = "") -> Relation:
    comment = f"This resource {label} another, which is linked to or cited in words."
    predicate = local(name[3:], label, comment) if name.startswith("ul:") else term(name, label)
    lrm_label, level = _LRM.get(lrm, ("", ""))
    return Relation(name, predicate, lrm, lrm and term(f"lrmer:{lrm}", lrm_label), level)


PART_OF = _relation("rdau:P60101", "is part of resource", "R26i")
HAS_PART = _relation("rdau:P60249", "has part resource", "R26")
RELATED = _relation("rdau:P60313", "has related resource of resource")
MERGED_TO_FORM = _relation("rdau:P60504", "is merged to form", "R19")
MERGED_WITH = _relation("ul:mergedWith", "was merged with")
BOUND_WITH = _relation("rdau:P60237", "is bound with")

_RELATIONS = {
    "410": ("Its series", _relation("ul:inSeries", "is in the series", "R26i")),
    "411": ("A subseries", _relation("rdau:P60316", "has subseries", "R26")),
    "412": ("What it is an excerpt or offprint of", _relation("ul:offprintOf", "is an excerpt or offprint of")),
    "413": ("An excerpt or offprint of it", _relation("ul:offprint", "has as excerpt or offprint")),
    "421": ("A supplement", _relation("rdau:P60281", "has supplement", "R20i")),
    "422": ("What it is a supplement to", _relation("rdau:P60259", "is supplement to", "R20")),
    "423": ("What it was issued with", _relation("ul:issuedWith", "was issued with")),
    "424": ("What updates it", _relation("ul:updatedBy", "is updated by", "R20i")),
    "425": ("What it updates", _relation("ul:updates", "updates", "R20")),
    "430": ("The serial that it continues", _relation("rdau:P60576", "is continuation of", "R19i")),
    "431": ("The serial that it continues in part", _relation("rdau:P60276", "is split from", "R19i")),
    "432": ("The serial that it supersedes", _relation("rdau:P60480", "is replacement of", "R19i")),
    "433": ("The serial that it supersedes in part", _relation("rdau:P60479", "is replacement in part of", "R19i")),
    "434": ("A serial that it absorbed", _relation("rdau:P60574", "is absorption of", "R19i")),
    "435": ("A serial that it absorbed in part", _relation("rdau:P60575", "is absorption in part of", "R19i")),
    "436": ("One of the serials that merged to form it", _relation("rdau:P60505", "is merger of", "R19i")),
    "437": ("The serial that it separated from", _relation("rdau:P60277", "is separated from", "R19i")),
    "440": ("The serial that continues it", _relation("rdau:P60306", "is continued by", "R19")),
    "441": ("A serial that continues it in part", _relation("rdau:P60199", "is separated into", "R19")),
    "442": ("The serial that supersedes it", _relation("rdau:P60104", "is replaced by", "R19")),
    "443": ("A serial that supersedes it in part", _relation("rdau:P60103", "is replaced in part by", "R19")),
    "444": ("The serial that absorbed it", _relation("rdau:P60247", "is absorbed by", "R19")),
    "445": ("A serial that absorbed it in part", _relation("rdau:P60248", "is absorbed in part by", "R19")),
    "446": ("One of the serials that it split into", _relation("rdau:P60503", "is split into", "R19")),
    "448": ("The title that it changed back to", _relation("rdau:P60306", "is continued by", "R19")),
    "451": ("Another edition in the same medium", _relation("ul:otherEdition", "has as another edition")),
    "452": ("An edition in another medium", _relation("rdau:P60195", "is also issued as", "R29")),
    "453": ("A translation of it", _relation("rdau:P60280", "is translated as", "R24i")),
    "454": ("The original that it translates", _relation("rdau:P60244", "is translation of", "R24")),
    "455": ("The original that it reproduces", _relation("rdau:P60297", "is reproduction of", "R27i")),
    "456": ("A reproduction of it", _relation("rdau:P60272", "is reproduced as", "R27")),
    "470": ("What it reviews", _relation("rdau:P60288", "is review of", "R12")),
    "488": ("Another related resource", RELATED),
}
_SPLIT_INTO = _RELATIONS["446"][1]

_READS = "01acdefhimnotuxy"
_DETAIL = "further detail of the target, for its own record to give"


def _withholds(reads: str) -> dict[str, str]:
    return {"".join(code for code in "bgjklpqrsvwz2345AF" if code not in reads): _DETAIL}


def _link(draft: Draft, field: Field, citation: Citation, relation: Relation, subject: str = ABOUT) -> None:
    state_addresses(draft, citation.field, subject)
    reference = _reference(draft, field, citation)
    if not reference.numbers:
        draft.own.text(relation.predicate, citation.text(), subject=subject)
        if not reference.identifiers:
            return
    target = draft.refer(reference, field.tag, relation.lrm_predicate or relation.predicate)
    if relation not in (PART_OF, HAS_PART):
        draft.own.add(relation.predicate, target, subject)
    if relation.level == "manifestation":
        draft.own.add(relation.lrm_predicate, target)
    elif relation.level == "subject":
        draft.work.add(relation.lrm_predicate, target)
    elif relation.level:
        through: Literal["work", "expression"] = "work" if relation.level == "work" else "expression"
        target = draft.refer(replace(reference, through=through, optional=True, statements=""), field.tag)
        (draft.work if through == "work" else draft.expression).add(relation.lrm_predicate, target)


def _reference(draft: Draft, field: Field, citation: Citation) -> Reference:
    """The link to the target, with what a stub would say of it."""
    local_number = field.first("9").strip() if draft.options.follows("koha") else ""
    numbers = tuple(filter(None, (local_number, citation.number)))
    stub = Statements()
    if numbers:
        for scheme, number in citation.standard_numbers:
            stub.add(IDENTIFIER, literal(f"{scheme} {number}"))
        if any(code in "acdefno" for code, _ in citation.field.subfields):
            stub.text(CITATION, citation.text())
    identity = Identity("manifestation", citation.title, "", fold(citation.title))
    identifiers = tuple(f"{scheme.lower()}:{number}" for scheme, number in citation.standard_numbers)
    return Reference(identity, numbers, identifiers, "".join(stub), optional=not numbers)


def _register(tag: str, says: str, relation: Relation) -> None:
    gives = f"?this {relation.name} ?target"
    if relation.lrm:
        path = {"manifestation": "", "expression": "lrmer:R3i/"}.get(relation.level, "lrmer:R3i/lrmer:R2i/")
        gives += f" ; {path}lrmer:{relation.lrm} ?{'other' if relation.level in ('work', 'expression') else 'target'}"
    example = f"{tag} #1 $0B2$tGirios"
    reads = f"{_READS}v" if tag == "410" else _READS

    @RULES.rule(tag, f"{says}.", reads=reads, withholds=_withholds(reads), example=example, gives=gives)
    def apply(draft: Draft, field: Field) -> None:
        citation = read_citation(field)
        # In older LIBIS records 445 means "split into".
        older = tag == "445" and "libis-older" in draft.options.profiles
        _link(draft, field, citation, _SPLIT_INTO if older else relation)
        if tag == "410":
            draft.own.text(NUMBERING, citation.field.first("v"))
        elif tag in ("423", "454"):
            draft.variants.append(citation.title)


for _tag, (_says, _each) in _RELATIONS.items():
    _register(_tag, _says, _each)


@RULES.rule(
    "447",
    "Of several 447s, the last is the serial that the merger formed, and the others those that it was merged with.",
    reads=_READS,
    withholds=_withholds(""),
    example="447 #1 $tGirios\n447 #1 $tMūsų girios",
    gives='?this ul:mergedWith "Girios" ; rdau:P60504 "Mūsų girios"',
)
def _merger(draft: Draft, field: Field) -> None:
    fields = draft.record.all("447")
    relation = RELATED if len(fields) == 1 else MERGED_TO_FORM if field is fields[-1] else MERGED_WITH
    _link(draft, field, read_citation(field), relation)


@RULES.rule(
    "461 462 463 464",
    "The set, subset or piece that it is a part of, or its own parts: the label's levels tell which. For an article, "
    "$v is kept and taken apart into year, volume, issue and pages.",
    reads=f"{_READS}v",
    withholds=_withholds("v"),
    example="= naa\n463 #1 $1001H1$12001#$v2021, Nr. 1 (sausis), p. 47-49\n464 #1 $tPriedas",
    gives='?this lrmer:R26i ?host ; schema:issueNumber "1" ; schema:pagination "47-49" ; '
    'schema:datePublished "2021"^^xsd:gYear ; ul:locationInHost "2021, Nr. 1 (sausis), p. 47-49"',
)
def _hierarchy(draft: Draft, field: Field) -> None:
    citation = read_citation(field)
    location = ", ".join(filter(None, map(str.strip, citation.field.all("v"))))
    is_article = draft.record.label[7:8] == "a" or (field.tag == "463" and bool(read_location(location).pages))
    relation = _direction(field.tag, draft.record.label, is_article)
    _link(draft, field, citation, relation)
    if relation is not PART_OF:
        draft.variants.append(citation.title)
    elif is_article:
        _state_location(draft, location)
    else:
        draft.own.text(NUMBERING, location)


def _direction(tag: str, label: str, is_article: bool) -> Relation:
    """The tag gives the target's level and not the direction, so the record's own level must."""
    if tag == "464":
        return HAS_PART
    if tag == "461" or is_article:
        return PART_OF
    if label[8:9] == "1" or (tag == "463" and label[7:8] in ("s", "c")):
        return HAS_PART
    return PART_OF if tag == "462" else RELATED


_PAGE_RANGE = re.compile("([0-9]+)(?:-([0-9]+))?")


def _state_location(draft: Draft, text: str) -> None:
    own = draft.own
    location = read_location(text)
    for predicate, value in (
        (IN_HOST, text),
        (VOLUME, location.volume),
        (ISSUE, location.issue),
        (PAGES, location.pages),
    ):
        own.text(predicate, value)
    if pages := _PAGE_RANGE.fullmatch(location.pages):
        own.text(FIRST_PAGE, pages[1])
        own.text(LAST_PAGE, pages[2] or pages[1])
    if location.year:
        own.add(DATE_OF_ISSUE, typed(location.year, "gYear"))
        if not has_coded_date(draft.record):
            own.add(PUBLICATION.date, typed(location.year, "gYear"))


@RULES.rule(
    "481 482",
    "What a copy is bound with. It is said of the item, as other copies are not.",
    reads=_READS + "5",
    withholds=_withholds("5"),
    example="482 #1 $5LNB:R 12$tGirios",
    gives='?this lrmer:R4/rdau:P60237 "Girios"',
)
def _bound_with(draft: Draft, field: Field) -> None:
    _link(draft, field, read_citation(field), BOUND_WITH, item_of(draft, field))
