"""7XX: who is responsible. The relator in $4 picks the level, and the tag only where there is none."""

from functools import lru_cache

from mapping.bibliographic.coded import MEDIUM
from mapping.bibliographic.transcription import joined
from mapping.description import Reference
from mapping.draft import Draft, Role
from mapping.headings import read_heading, reference
from mapping.items import item_of
from mapping.options import MappingOptions
from mapping.relators import ASSOCIATED_WITH, CREATOR, RELATORS, Relator, relator
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from mapping.terms import ABOUT, local, term
from mapping.vocabularies import PERFORMANCE_MEDIA
from unimarc.record import Field, Record

PART_PLAYED = local("partPlayed", "part played", "A performer's name, and the part that they play.")

# The types of record whose work these roles create. In any other, a secondary one only adds to an edition.
_CREATES_IN = {
    **dict.fromkeys(("040", "170", "600", "705"), "efgkr"),
    **dict.fromkeys(("200", "230", "236", "480", "520"), "cdgj"),
    "180": "ef",
    "220": "",
}
_DIRECTS_A_RECORDING = ("300", "630")


def _roles(draft: Draft, field: Field) -> list[Relator]:
    codes = [code for value in field.all("4") if (code := value.strip()) and code != "000"]
    roles: list[Relator] = []
    for code in codes:
        if code in PERFORMANCE_MEDIA and (roles or relator(code) in (RELATORS["721"], RELATORS["545"])):
            draft.own.add(MEDIUM, PERFORMANCE_MEDIA[code])
            if roles:
                continue  # the letters only refine the code before them
        if role := relator(code):
            roles.append(_in_context(role, field, draft.record))
        else:
            draft.misread(field.tag, "4")
    return roles or [_role_by_tag(field, bool(codes))]


def _in_context(role: Relator, field: Field, record: Record) -> Relator:
    if role.level == "item":
        return role
    if field.tag[2] == "3" or field.first("5"):
        return role.associated("item")
    kind = record.label[6:7] or "a"
    if role.code in _DIRECTS_A_RECORDING and kind in "ij":
        return role.associated("manifestation")
    if field.tag[2] == "2" and kind not in _CREATES_IN.get(role.code, kind) and record.all("700", "710", "720"):
        return role.associated("manifestation")
    return role


def _role_by_tag(field: Field, has_unknown_code: bool) -> Relator:
    if field.tag[2] == "3" or field.first("5"):
        return CREATOR.associated("item")
    if field.tag != "730" and (field.tag[2] == "0" or (field.tag[2] == "1" and not has_unknown_code)):
        return CREATOR
    return CREATOR.associated("manifestation")


@lru_cache(maxsize=30_000)
def _agent(tag: str, subfields: tuple[tuple[str, str], ...], options: MappingOptions) -> Reference | None:
    heading = read_heading(Field(tag, "", list(subfields)))
    return reference(heading, options) if heading else None


def _responsibility(draft: Draft, field: Field) -> None:
    target = _agent(field.tag, tuple(field.subfields), draft.options)
    if not target:
        return
    roles = _roles(draft, field)
    agent = draft.refer(target, field.tag, roles[0].link)
    for role in roles:
        lines = draft.work if role.level == "work" else draft.expression if role.level == "expression" else draft.own
        subject = item_of(draft, field) if role.level == "item" else ABOUT
        lines.add(role.link, agent, subject)
        if role.refinement:
            lines.add(role.refinement, agent, subject)
        draft.roles.append(Role(field, agent, role.code, role.level, role.creates))
    for part in filter(str.strip, field.all("r")):
        draft.own.text(PART_PLAYED, f"{target.identity.label}: {part}")


_WITHHOLDS = {"12": "a system's own number, or the source", "kpx": "no part of the heading", "AB": "CNMARC's pinyin"}

RULES.rule(
    "700 701 702 703",
    "A person, in the role and at the level that each $4 gives (see the relators). With no $4, 700 and 701 created "
    "the work, 702 is associated with the manifestation and 703 with an item. With $5 the role is the item's.",
    reads="abcdfgor345",
    withholds=_WITHHOLDS,
    example="700 #1 $3A1$aCamus$bAlbert$4070\n702 #1 $aVertėja$bOna$4730",
    gives="?this lrmer:R3i ?expression . ?expression lrmer:R6 ?translator ; rdaeo:P20037 ?translator ; "
    "lrmer:R2i ?work . ?work lrmer:R5 ?author ; rdawo:P10061 ?author",
)(_responsibility)
RULES.rule(
    "710 711 712 713",
    "A body or meeting, as for a person.",
    reads="abcdefghor345",
    withholds=_WITHHOLDS,
    example="712 02 $aVaga$4650",
    gives="?this lrmer:R7 ?publisher ; rdamo:P30083 ?publisher . ?publisher a rdac:C10005",
)(_responsibility)
RULES.rule(
    "720 721 722 723",
    "A family, as for a person.",
    reads="acdfor345",
    withholds=_WITHHOLDS,
    example="723 ## $aRadvilos$4390$5LNB:R 12",
    gives="?this lrmer:R4/lrmer:R10 ?owner . ?owner a rdac:C10008",
)(_responsibility)
RULES.rule(
    "730",
    "An agent whose kind the record doesn't give. It is told from the form of the name.",
    reads="a4",
    example="730 ## $aVale, Ona$4440",
    gives="?this lrmer:R1 ?illustrator ; rdamo:P30321 ?illustrator",
)(_responsibility)


@RULES.rule(
    "716",
    "A trademark, such as a record label. It is a concept and no agent, so it is only associated.",
    reads="acf3",
    withholds={"4": "a role, which only an agent can have"},
    example="716 ## $aNonesuch",
    gives='?this lrmer:R1/rdfs:label "Nonesuch"',
)
def _trademark(draft: Draft, field: Field) -> None:
    if heading := read_heading(field):
        draft.own.add(ASSOCIATED_WITH, draft.refer(reference(heading, draft.options), "716", ASSOCIATED_WITH))


_ACCESS_POINT = term("rdawd:P10328", "has access point for work")


@RULES.rule(
    "740 741 742",
    "The conventional heading of a law, treaty or liturgy, as an access point of the work.",
    reads="abcefilnt",
    withholds={"3": "the heading names a class of texts more often than one work"},
    example="740 #1 $aLietuva$tKonstitucija$f1992",
    gives='?this lrmer:R3i/lrmer:R2i/rdawd:P10328 "Lietuva. Konstitucija, 1992"',
)
def _conventional_heading(draft: Draft, field: Field) -> None:
    draft.work.text(_ACCESS_POINT, joined(field, {**dict.fromkeys("abeilt", ". "), **dict.fromkeys("cfn", ", ")}))
