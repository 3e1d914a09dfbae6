"""The relation that $5 codes. The code says what the traced heading is: `a` in a 510 traces the earlier name."""

from typing import NamedTuple

from mapping.authority.nomens import NAME_KINDS
from mapping.entities import EntityKind
from mapping.headings import AGENTS
from mapping.relators import ASSOCIATED_WITH
from mapping.terms import local, term

Kinds = tuple[EntityKind, ...]


class Relation(NamedTuple):
    """Predicates from the record's entity to the traced one, and the kinds of each for which they hold."""

    own: Kinds
    traced: Kinds
    predicates: tuple[str, ...]


def _between(kinds: Kinds, *predicates: str) -> Relation:
    return Relation(kinds, kinds, predicates)


def _named(code: str, name: str) -> tuple[str, ...]:
    kind = NAME_KINDS[code]
    return ASSOCIATED_WITH, local(name, f"has {kind}", f"Leads to the entity whose heading is this one's {kind}.")


_PERSON: Kinds = ("person",)
_BODY: Kinds = ("body",)
_FAMILY: Kinds = ("family",)
_GROUPS: Kinds = ("body", "family")
_PLACE: Kinds = ("place",)
_CONCEPT: Kinds = ("concept",)
_WORK: Kinds = ("work",)
_EXPRESSION: Kinds = ("expression",)

_PRECEDES = term("lrmer:R32", "precedes collective agent")
_SUCCEEDS = term("lrmer:R32i", "succeeds collective agent")
_HAS_PART = term("lrmer:R31", "has part collective agent")
_IS_PART = term("lrmer:R31i", "is part collective agent of")
_IS_MEMBER = Relation(AGENTS, _GROUPS, (term("lrmer:R30", "is member of"),))
_HAS_MEMBER = Relation(_GROUPS, AGENTS, (term("lrmer:R30i", "has member"),))
_EARLIER_WORK = _between(_WORK, term("lrmer:R19i", "succeeds work"))
_LATER_WORK = _between(_WORK, term("lrmer:R19", "precedes work"))
_RELATED_CONCEPT = term("skos:related", "has related")
_RELATED_PLACE = term("lrmer:R33", "has association with place")

# $5/0, where a standard has the relation.
_OF_NAMES = {
    "a": (_between(_GROUPS, _SUCCEEDS), _EARLIER_WORK),
    "b": (_between(_GROUPS, _PRECEDES), _LATER_WORK),
    "g": (
        _between(_CONCEPT, term("skos:broader", "has broader")),
        _between(_PLACE, term("lrmer:R34i", "is part place of")),
        _between(_BODY, _IS_PART),
    ),
    "h": (
        _between(_CONCEPT, term("skos:narrower", "has narrower")),
        _between(_PLACE, term("lrmer:R34", "has part place")),
        _between(_BODY, _HAS_PART),
    ),
}
# $5/0 otherwise. These hold between entities of any kind.
_OF_ANY_NAMES = {
    "a": _named("a", "earlierName"),
    "b": _named("b", "laterName"),
    "c": _named("c", "officialName"),
    "d": _named("d", "acronym"),
    "e": _named("e", "pseudonym"),
    "f": _named("f", "realName"),
    "g": _named("g", "broader"),
    "h": _named("h", "narrower"),
    "i": _named("i", "nameInReligion"),
    "j": _named("j", "marriedName"),
    "k": _named("k", "nameBeforeMarriage"),
    "l": _named("l", "sharedPseudonym"),
    "m": _named("m", "secularName"),
    "o": _named("o", "attributedName"),
}
# $5/2
_OF_WORKS = {
    "a": (_between(_WORK, term("lrmer:R22", "is a transformation of")),),
    "c": (_between(_WORK, term("lrmer:R22i", "was transformed into")),),
    "d": (
        _between(_WORK, term("lrmer:R18i", "is part work of")),
        _between(_EXPRESSION, term("lrmer:R23i", "is part expression of")),
    ),
    "e": (
        _between(_WORK, term("lrmer:R18", "has part work")),
        _between(_EXPRESSION, term("lrmer:R23", "has part expression")),
    ),
    "f": (_between(_WORK, term("lrmer:R20i", "is accompanied or complemented by")),),
    "g": (_between(_WORK, term("lrmer:R20", "accompanies or complements")),),
    "h": (_LATER_WORK,),
    "i": (_EARLIER_WORK,),
    "n": (_between(_EXPRESSION, term("lrmer:R24i", "has derivation expression")),),
    "o": (_between(_EXPRESSION, term("lrmer:R24", "is derivation expression of")),),
}
# $5/3. A person has no members, so between a person and a group either code can mean only one thing.
_OF_AGENTS = {
    "c": (
        _between(_FAMILY, _PRECEDES, term("rdaao:P50053", "has descendant family of family")),
        Relation(_PERSON, _FAMILY, (ASSOCIATED_WITH, term("rdaao:P50099", "has descendant family of person"))),
    ),
    "d": (_between(_FAMILY, _SUCCEEDS),),
    "e": (_between(_PERSON, ASSOCIATED_WITH, term("schema:spouse", "spouse")),),
    "g": (_between(_PERSON, ASSOCIATED_WITH, term("schema:parent", "parent")),),
    "h": (_between(_PERSON, ASSOCIATED_WITH, term("schema:children", "children")),),
    "j": (_between(_PERSON, ASSOCIATED_WITH, term("schema:sibling", "sibling")),),
    "k": (_HAS_MEMBER, _IS_MEMBER),
    "l": (_IS_MEMBER, _HAS_MEMBER),
    "m": (Relation(_BODY, AGENTS, (ASSOCIATED_WITH, term("rdaao:P51106", "has founding agent of corporate body"))),),
    "n": (Relation(AGENTS, _BODY, (ASSOCIATED_WITH, term("rdaao:P51104", "has founded corporate body of agent"))),),
    "p": (_between(_GROUPS, _HAS_PART),),
    "q": (_between(_GROUPS, _IS_PART),),
    "s": (Relation(_BODY + _CONCEPT, AGENTS, (ASSOCIATED_WITH, term("schema:owner", "owner"))),),
    "t": (Relation(AGENTS, _BODY + _CONCEPT, (ASSOCIATED_WITH, term("schema:owns", "owns"))),),
}
_LOOK_ALIKES = str.maketrans("асеорх", "aceopx")  # typed on a Cyrillic keyboard


def relation(own: EntityKind, traced: EntityKind, code: str) -> tuple[tuple[str, ...], bool]:
    """The predicates for a tracing, and whether they would hold for a target of any kind."""
    code = code.lower().translate(_LOOK_ALIKES).ljust(4)
    for found in (*_OF_WORKS.get(code[2], ()), *_OF_AGENTS.get(code[3], ()), *_OF_NAMES.get(code[0], ())):
        if own in found.own and traced in found.traced:
            return found.predicates, False
    if code[0] in _OF_ANY_NAMES:
        return _OF_ANY_NAMES[code[0]], True
    if own == traced == "concept":
        return (_RELATED_CONCEPT,), False
    if traced == "place":
        return (_RELATED_PLACE,), False
    return (ASSOCIATED_WITH,), True
