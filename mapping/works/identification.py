"""Which of a record's titles and numbers may identify one of its works, and what must agree besides."""

import re

from msgspec.structs import replace
from stdnum import issn

from mapping.draft import Draft
from mapping.works.access_points import Membership, names_a_scripture, sets_of
from mapping.works.contents import Piece
from mapping.works.evidence import Evidence, Title
from mapping.works.responsibility import ACTOR, COMPILER
from mapping.works.titles import GENERIC, SELECTION, is_generic, part_key, related
from mapping.works.versions import year_of
from unimarc.record import Record
from unimarc.text import fold

ARTICLE = "article"
NAMES_MORE = "it names a set, a cycle or a whole scripture"

_NOT_BY_TITLE = {
    "serial": "serials are grouped by ISSN and links alone",
    "map": "one title covers many maps",
    "image": "one title covers many images",
    "object": "one title covers many objects",
    "album": "one title covers a performer's albums and singles",
}
_NOT_DIGITS = re.compile(r"\D")


def identify(draft: Draft, piece: Piece, evidence: Evidence) -> None:
    """Complete the evidence with the piece's titles, each with its flaw if it has one, and with facts and numbers."""
    record = draft.record
    creator = draft.references[evidence.creators[0]].identity if evidence.creators else None
    sets = sets_of(record.all("225", "410", "461")) if piece.title.tag == "200" else []
    title = _numbered_in_its_set(piece.title, sets)
    uniform = piece.point.title if piece.point else None
    others = [each for each in (uniform, piece.original, *piece.translations) if each and each is not piece.title]
    variety = ARTICLE if evidence.form == "text" and _is_article(record) else ""
    flaw = _NOT_BY_TITLE.get(evidence.form, "")
    for each in (title, *others):
        variety = variety or each.variety
        flaw = SELECTION if each.flaw == SELECTION else flaw
    own_flaw = flaw or title.flaw or _flaw_of_title_proper(record, title, creator.heading if creator else "", variety)
    evidence.title = replace(title, flaw=own_flaw, variety=variety)
    evidence.others = [
        _with_part(each, title, flaw or each.flaw or (NAMES_MORE if _names_more(each, piece, sets) else ""))
        for each in others
    ]
    if evidence.form == "serial":
        _add_issns(record, evidence)
        return
    evidence.facts = _facts(draft, evidence, sets, corporate=bool(creator and creator.kind == "body"))
    if (own_flaw or not creator) and variety != ARTICLE and title.tag == "200":
        numbers = (_NOT_DIGITS.sub("", field.first("a")) for field in record.all("010", "013", "073"))
        evidence.numbers = sorted({number for number in numbers if len(number) > 8})[:2]


def _is_article(record: Record) -> bool:
    return record.label[7:8] == "a" or bool(record.first("463"))


def _numbered_in_its_set(title: Title, sets: list[Membership]) -> Title:
    """A volume that bears only the title of its series is numbered there."""
    for each in sets:
        if each.name == title.words and each.volume and not title.part:
            return replace(title, part=part_key(each.volume), text=f"{title.text}. {each.volume}", sort="")
    return title


def _flaw_of_title_proper(record: Record, title: Title, creator: str, variety: str) -> str:
    if variety == ARTICLE:
        return "the title of an article may be that of a column"
    if record.label[6:7] in ("b", "d") or record.label[7:8] == "c":
        return "manuscripts and collections are unique"
    if record.first("501") and any(field.ind1 == "2" for field in record.all("501")):
        return SELECTION
    if record.first("470"):
        return "a review often bears the title of what it reviews"
    return GENERIC if is_generic(title.words.split(), set(creator.split())) else ""


def _names_more(other: Title, piece: Piece, sets: list[Membership]) -> bool:
    """Whether a uniform or original title is that of something which the piece is only a part of."""
    title = piece.title
    if other.tag not in ("500", "454"):
        return False
    if names_a_scripture(other):
        return not names_a_scripture(title)
    if other.part or related(other, title):
        return False
    original = piece.original
    if other.tag == "500" and original and _one_script(other, original) and not related(other, original):
        return True
    return any(each.name == other.words for each in sets)


def _one_script(one: Title, other: Title) -> bool:
    return one.words[:1].isascii() == other.words[:1].isascii()


def _with_part(other: Title, title: Title, flaw: str) -> Title:
    """Volume 2 of a translation translates volume 2, even if its 454 doesn't say so."""
    if title.part and not other.part:
        return replace(other, part=title.part, borrowed_part=True, flaw=flaw)
    return other if flaw == other.flaw else replace(other, flaw=flaw)


def _facts(draft: Draft, evidence: Evidence, sets: list[Membership], corporate: bool) -> dict[str, str]:
    """A fact's name may end in a bar and its scope: subtitles can be compared only under one title."""
    record, key = draft.record, evidence.title.key
    facts = {f"volume|{each.name}": part_key(each.volume) for each in sets if each.tag == "461"}
    if record.label[8:9] in ("1", "2"):
        facts[f"hierarchical level|{key}"] = record.label[8]
    if corporate and (year := year_of(record)):
        # A body issues a new work under the old title every year.
        facts[f"year of publication|{key}"] = year
    if heading := record.first("503"):
        facts[f"form heading|{key}"] = fold(" ".join(value for code, value in heading.subfields if code.isalpha()))
    if compilers := [fold(role.field.first("a")) for role in draft.roles if role.relator == COMPILER]:
        facts["compiler"] = " ".join(sorted(compilers))
    if evidence.form == "film" and (actor := next((role for role in draft.roles if role.relator == ACTOR), None)):
        facts["leading actor"] = fold(actor.field.first("a"))
    return {name: value for name, value in facts.items() if value}


def _add_issns(record: Record, evidence: Evidence) -> None:
    """A title change should bring a new ISSN, but catalogues often keep the old one. Only ISSN-L is taken on trust."""
    linking = _valid_issns([field.first("f") for field in record.all("011")])[:1]
    evidence.numbers = linking or _valid_issns([field.first("a") for field in record.all("011")])
    if linking:
        evidence.facts["ISSN-L"] = linking[0]
    else:
        evidence.facts[f"title|{evidence.version.languages}"] = evidence.title.key


def _valid_issns(texts: list[str]) -> list[str]:
    numbers = {issn.compact(text.upper().removeprefix("ISSN")) for text in texts if text}
    return sorted(number for number in numbers if issn.is_valid(number) and number.strip("0"))
