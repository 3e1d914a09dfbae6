"""5XX: related entities, and the agents of works and expressions."""

from mapping.authority.context import TITLES, block, heading_codes, kind_of
from mapping.authority.relations import relation
from mapping.authority.roles import state_agent
from mapping.bibliographic.agents import PART_PLAYED
from mapping.draft import Draft, Level
from mapping.headings import AGENTS, ANY_KIND, Heading, read_heading, reference
from mapping.rules import AUTHORITY_RULES
from unimarc.record import Field

_WITHHELD = {"0p": "a phrase for displays; the relation comes from $5", "2": "the system of the traced heading"}
_OF_WORK = "501 511 521"
_OF_EXPRESSION = "502 512 522"


@AUTHORITY_RULES.rule(
    block("5"),
    "A link to the traced entity. $5 gives the relation: between names and terms (position 0), works (2) or agents "
    "(3). In a work or expression record, an agent with a relator or with $5/4 has that role.",
    reads=heading_codes(block("5")) + "134578",
    withholds=_WITHHELD,
    example="210 02 $aMatematikos institutas\n510 02 $3K1$5a$aFizikos ir matematikos institutas",
    gives='?this lrmer:R32i [ a lrmer:E8 ; rdfs:label "Fizikos ir matematikos institutas" ]',
)
def related(draft: Draft, field: Field) -> None:
    if not (heading := read_heading(field, True)):
        return
    part = field.first("5")[4:5]
    if _is_agent_of_title(draft, heading) and (heading.relators or part in ("a", "b")):
        state_agent(draft, field, heading, "expression" if part == "b" else "work", creator=part in ("a", "b"))
    else:
        _trace(draft, field, heading)


@AUTHORITY_RULES.rule(
    _OF_WORK,
    "An agent responsible for the work, in the role of $4. A role of another level is a mere association.",
    reads=heading_codes(_OF_WORK) + "34578or",
    withholds=_WITHHELD,
    example="231 ## $aNosferatu$cfilm\n501 #1 $aMurnau$bF. W.$4300\n501 #1 $aSchreck$bMax$4005",
    gives='?this lrmer:R5 [ rdfs:label "Murnau, F. W." ] ; lrmer:R1 ?actor ; relators:act ?actor',
)
@AUTHORITY_RULES.rule(
    _OF_EXPRESSION,
    "An agent that contributed to the expression, in the role of $4.",
    reads=heading_codes(_OF_EXPRESSION) + "34578or",
    withholds=_WITHHELD,
    example="232 ## $aKalevala$mLietuvių\n502 #1 $aMarcinkevičius$bJustinas$4730",
    gives='?this a lrmer:E3 ; lrmer:R6 [ rdfs:label "Marcinkevičius, Justinas" ]',
)
def responsible(draft: Draft, field: Field) -> None:
    if not (heading := read_heading(field, True)):
        return
    if _is_agent_of_title(draft, heading):
        level: Level = "work" if field.tag[2] == "1" else "expression"
        state_agent(draft, field, heading, level, creator=field.first("5")[4:5] in ("a", "b"))
        for part in filter(str.strip, field.all("r")):
            draft.own.text(PART_PLAYED, f"{heading.identity.label}: {part}")
    else:
        _trace(draft, field, heading)


def _is_agent_of_title(draft: Draft, heading: Heading) -> bool:
    return kind_of(draft) in TITLES and heading.identity.kind in AGENTS


def _trace(draft: Draft, field: Field, heading: Heading) -> None:
    code = field.first("5")
    if code[3:4] == "k" and field.first("0").startswith("Membre de"):
        code = "xxxl"  # BnF codes membership from the member's side
    predicates, any_kind = relation(kind_of(draft), heading.identity.kind, code)
    also = ANY_KIND if any_kind and not heading.main else ()
    target = draft.refer(reference(heading, draft.options, also=also), field.tag, predicates[-1])
    for predicate in predicates:
        draft.own.add(predicate, target)
