"""A manifestation with its expressions and works, for the vocabularies that describe all three as one thing."""

from typing import NamedTuple

from mapping.languages import language_tag
from mapping.relators import RELATORS
from mapping.terms import literal
from mapping.views import lrm
from mapping.views.statements import iri, read_literal
from mapping.views.things import Thing, onward
from mapping.vocabularies import CONTENT_TYPES

AGENTS = ("person", "body", "family")
PUBLISHER = iri("relators:pbl")

# Of several forms the first is that of the whole: a film with its music, a text with its pictures.
_FORMS = {
    CONTENT_TYPES[code]: form
    for form, codes in {
        "film": "tdi tdm",
        "music": "prm",
        "sound": "snd spw",
        "score": "ntm tcm",
        "text": "txt tct",
        "map": "crd cri crm crt crn crf",
        "image": "sti tci",
        "object": "tdf tcf",
        "data": "cod",
        "program": "cop",
    }.items()
    for code in codes.split()
}
_RELATORS = {each.refinement: each.loc for each in RELATORS.values() if each.loc}
_RELATORS |= {each.loc: each.loc for each in RELATORS.values() if each.loc}
_CREATION = (lrm.WORK_CREATOR, lrm.EXPRESSION_CREATOR, lrm.MANIFESTATION_CREATOR)


class Credit(NamedTuple):
    agent: Thing
    relators: list[str]  # those of the Library of Congress
    creates_work: bool


def credits(thing: Thing) -> list[Credit]:
    """The agents of one work, expression or manifestation."""
    roles: dict[str, list[str]] = {}
    for predicate, values in thing.properties.items():
        if predicate in _RELATORS:
            for value in values:
                roles.setdefault(value, []).append(_RELATORS[predicate])
    # A work record also traces agents that it is merely related to. A manifestation's are all responsible for it.
    loosely = (lrm.ASSOCIATED_WITH, lrm.MANUFACTURER, lrm.DISTRIBUTOR) if thing.kind == "manifestation" else ()
    agents = filter(None, map(thing.graph.thing, dict.fromkeys([*thing.links(*_CREATION, *loosely), *roles])))
    creators = set(thing.links(lrm.WORK_CREATOR))
    return [
        Credit(agent, sorted(set(roles.get(agent.term, ()))), agent.term in creators)
        for agent in agents
        if agent.kind in AGENTS
    ]


def _main_form(expressions: list[Thing]) -> str:
    present = {value for expression in expressions for value in expression.links(lrm.CONTENT_TYPE)}
    return next((form for content_type, form in _FORMS.items() if content_type in present), "")


def form_of(expression: Thing) -> str:
    """A broad word for its content type: text, score, map, film, music, sound, image, object, data or program."""
    return _main_form([expression])


def language_codes(expression: Thing) -> list[str]:
    return [value[-4:-1] for value in expression.links(lrm.LANGUAGE)]


def language_tags(codes: list[str]) -> list[str]:
    return [tag for code in codes if (tag := language_tag(code))]


def numbers(manifestation: Thing, scheme: str) -> list[str]:
    opening = f"{scheme} "
    return [text.removeprefix(opening) for text in manifestation.texts(lrm.IDENTIFIER) if text.startswith(opening)]


class Edition:
    def __init__(self, manifestation: Thing) -> None:
        self.manifestation = manifestation
        self.expressions = manifestation.things(lrm.EMBODIES)
        self.works = onward(self.expressions, lrm.REALIZES)
        self.levels = [manifestation, *self.expressions, *self.works]

    @property
    def title(self) -> str:
        """The title proper with its other title information, as one literal."""
        text, language, _ = read_literal(self.manifestation.label)
        return literal(" : ".join([text, *self.manifestation.texts(lrm.OTHER_TITLE_INFORMATION)]), language)

    @property
    def form(self) -> str:
        return _main_form(self.expressions)

    @property
    def languages(self) -> list[str]:
        return sorted({code for each in self.expressions for code in language_codes(each)})

    @property
    def subjects(self) -> list[Thing]:
        return onward(self.works, lrm.SUBJECT)

    @property
    def genres(self) -> list[str]:
        """Labels."""
        things = onward(self.levels, lrm.GENRE, lrm.WORK_FORM)
        return [*self.literals(lrm.GENRE, lrm.WORK_CATEGORY), *(thing.label for thing in things)]

    def credits(self) -> list[Credit]:
        return [credit for level in reversed(self.levels) for credit in credits(level)]

    def responsible(self) -> tuple[list[Thing], list[Thing], list[Thing]]:
        """Creators of its works, other contributors, and publishers."""
        found = self.credits()
        creators = {each.agent.term: each.agent for each in found if each.creates_work}
        others = [each for each in found if each.agent.term not in creators]
        contributors = {each.agent.term: each.agent for each in others if each.relators != [PUBLISHER]}
        publishers = [each.agent for each in found if PUBLISHER in each.relators]
        return list(creators.values()), list(contributors.values()), publishers

    def literals(self, *predicates: str) -> list[str]:
        return [value for level in self.levels for value in level.literals(*predicates)]

    def is_a(self, category: str) -> bool:
        """By the words of the label and the coded data, such as serial or newspaper."""
        return f'"{category}"@en' in self.literals(lrm.CATEGORY, lrm.WORK_CATEGORY)
