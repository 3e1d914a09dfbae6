"""A heading as a nomen: its string, language, script, scheme and kind."""

from functools import lru_cache
from hashlib import blake2b

from mapping.authority.context import TITLES, cataloguing_language
from mapping.draft import Draft
from mapping.headings import Heading
from mapping.languages import SCRIPTS, language_iri, language_tag
from mapping.linking.names import variant_name
from mapping.terms import ABOUT, TYPE, fragment, literal, term
from unimarc.record import Field, Record

_APPELLATION = term("lrmer:R13", "has appellation")
_NOMEN = term("lrmer:E9", "Nomen")
CATEGORY = term("lrmer:E9A1", "has category of nomen")
_STRING = term("lrmer:E9A2", "has nomen string")
_SCHEME = term("lrmer:E9A3", "has scheme")
_LANGUAGE = term("lrmer:E9A7", "has language of nomen")
_SCRIPT = term("lrmer:E9A8", "has script")
_VARIANT_TITLE = term("rdawd:P10086", "has variant title of work")
_ALTERNATIVE = term("skos:altLabel", "alternative label")

NAME_KINDS = {
    "a": "earlier name",
    "b": "later name",
    "c": "official name",
    "d": "acronym",
    "e": "pseudonym",
    "f": "real name",
    "g": "broader term",
    "h": "narrower term",
    "i": "name in religion",
    "j": "married name",
    "k": "name before marriage",
    "l": "shared pseudonym",
    "m": "secular name",
    "n": "form under other rules",
    "o": "attributed name",
}
"""What the traced heading is, by $5/0."""


def heading_language(record: Record, field: Field, heading: Heading) -> tuple[str, str]:
    """The heading's language, as a code and as a tag: from $8, else that of cataloguing where it must be meant.

    A title, a parallel heading and the variant of a name are as likely to be in any other language.
    """
    if heading.identity.language:
        return heading.language, heading.identity.language
    is_term = field.tag in ("250", "280", "450", "480")
    if is_term or (field.tag[0] == "2" and heading.identity.kind not in TITLES and not field.first("8")):
        code = cataloguing_language(record)
        if "-" not in (tag := language_tag(code, heading.script)) and tag:
            return code, tag
    return "", ""


def state_nomen(draft: Draft, field: Field, heading: Heading, category: str, scheme: str = "") -> str:
    """State a name of the record's entity, and return the nomen. Any name but the label is a variant as well."""
    assert draft.identity
    label = heading.identity.label
    code, tag = heading_language(draft.record, field, heading)
    string = literal(label, tag)
    nomen = fragment(f"nomen-{blake2b(string.encode(), digest_size=6).hexdigest()}")
    own = draft.own
    own.append(f"{ABOUT} {_APPELLATION} {nomen} .\n")
    own.append(f"{nomen} {_STRING} {string} .\n")
    own.extend([nomen + rest for rest in _attributes(category, code, heading.script)])
    if scheme:
        own.text(_SCHEME, scheme, subject=nomen)
    if label != draft.identity.label:
        own.add(_ALTERNATIVE, string)
        draft.variants.append(label)
        if heading.names and draft.identity.kind == "work":
            own.text(_VARIANT_TITLE, heading.title, tag)
        if heading.identity.heading not in ("", draft.identity.heading):
            draft.names.append(variant_name(heading.identity))
    return nomen


@lru_cache(maxsize=2000)
def _attributes(category: str, language: str, script: str) -> tuple[str, ...]:
    """The statements that many nomens share, without their subject."""
    pairs = [(TYPE, _NOMEN), (CATEGORY, literal(category))]
    if language and (iri := language_iri(language)):
        pairs.append((_LANGUAGE, iri))
    if script in SCRIPTS:
        pairs.append((_SCRIPT, literal(SCRIPTS[script])))
    return tuple(f" {predicate} {value} .\n" for predicate, value in pairs)
