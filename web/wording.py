"""What the pages call the graph's terms, values and kinds of entity, in the reader's language."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

import pycountry
from flask_babel import get_locale, gettext, lazy_gettext

from mapping.languages import COUNTRIES, language_tag
from mapping.relators import RELATORS
from mapping.terms import PREFIXES, prefixed
from publisher.vocabulary import labels
from web.languages import language

KINDS = {
    "person": (lazy_gettext("Person"), lazy_gettext("People")),
    "body": (lazy_gettext("Organization"), lazy_gettext("Organizations")),
    "family": (lazy_gettext("Family"), lazy_gettext("Families")),
    "work": (lazy_gettext("Work"), lazy_gettext("Works")),
    "expression": (lazy_gettext("Expression"), lazy_gettext("Expressions")),
    "manifestation": (lazy_gettext("Manifestation"), lazy_gettext("Manifestations")),
    "concept": (lazy_gettext("Subject"), lazy_gettext("Subjects")),
    "place": (lazy_gettext("Place"), lazy_gettext("Places")),
}


class Wording(NamedTuple):
    """One row of terms.tsv. Terms that share one are shown together."""

    place: int
    group: str
    term: str  # the first of them
    en: str
    lt: str
    fr: str

    @property
    def label(self) -> str:
        return str(getattr(self, language()))


def _read() -> tuple[dict[str, Wording], dict[str, str]]:
    text = files("web").joinpath("translations", "terms.tsv").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in text.splitlines() if not line.startswith("#")][1:]
    wordings, inverses = {}, {}
    for place, (group, terms, *names) in enumerate(rows):
        pairs = [each.partition(">") for each in terms.split()] or [(names[0], "", "")]
        for term, _, inverse in pairs:
            wordings[term] = Wording(place, group, pairs[0][0], *names)
            if inverse:
                inverses[term] = inverse
                inverses.setdefault(inverse, term)
    for relator in RELATORS.values():
        if relator.loc and prefixed(relator.loc) in wordings:
            wordings.setdefault(prefixed(relator.refinement), wordings[prefixed(relator.loc)])
    return wordings, inverses


WORDINGS, INVERSES = _read()


def wording(term: str) -> Wording:
    """A term that has no row goes by the English name that its vocabulary gives it."""
    return WORDINGS.get(term) or _unlisted(term)


@cache
def _unlisted(term: str) -> Wording:
    name = labels().get(term.removeprefix("^"), term).removeprefix("has ")
    name = name[:1].upper() + name[1:]
    name = f"← {name}" if term.startswith("^") else name
    return Wording(len(WORDINGS), "list" if term.startswith("^") else "fact", term, name, name, name)


def phrase(text: str) -> str:
    found = WORDINGS.get(text)
    return found.label if found and found.group in ("phrase", "value") else text


def kind_name(kind: str) -> str:
    return str(KINDS[kind][0] if kind in KINDS else gettext("Reference"))


def value_name(iri: str) -> str:
    """The name of a language, a country or a value of a vocabulary, if we have one."""
    if iri.startswith(PREFIXES["language"]):
        return language_name(iri.rpartition("/")[2])
    if iri.startswith(COUNTRIES):
        code = iri.removeprefix(COUNTRIES)
        country = pycountry.countries.get(alpha_3=code) or pycountry.historic_countries.get(alpha_3=code)
        return str(get_locale().territories.get(country.alpha_2, country.name)) if country else code
    for term in (prefixed(f"<{iri}>"), iri.rpartition("/")[2], "/".join(iri.split("/")[-2:])):
        if (found := WORDINGS.get(term)) and found.group == "value":
            return found.label
    return ""


def language_name(code: str) -> str:
    return str(get_locale().languages.get(language_tag(code) or code, code))


def script_name(code: str) -> str:
    return str(get_locale().scripts.get(code, code))
