"""What every rule needs to know about the record in hand."""

from mapping.draft import Draft
from mapping.entities import EntityKind
from mapping.headings import form_of
from mapping.languages import language_code, language_tag
from mapping.rules import AUTHORITY_RULES, Rule
from mapping.terms import term
from unimarc.record import Field, Record

TITLES = ("work", "expression")
NAME_TITLE_ENDINGS = ("40", "41", "42", "45")
HEADING_ENDINGS = (
    *("00", "10", "15", "16", "17", "20", "23", "30", "31", "32", "35", "43", "50", "60", "80"),
    *NAME_TITLE_ENDINGS,
)

_UNCODED = frozenset(("", "|", "u", "x", "z", "uu", "xx", "zz", "und", "|||"))
_NOTE = term("lrmer:E1A2", "has note")
_CONCEPT_NOTE = term("skos:note", "note")


def kind_of(draft: Draft) -> EntityKind:
    """The rules for an entity run only once it has an identity."""
    assert draft.identity
    return draft.identity.kind


def cataloguing_language(record: Record) -> str:
    """The code in 100 $a/9-11, if it is one."""
    code = record.value("100")[9:12]
    return language_code(code) if code.isalpha() else ""


def add_note(draft: Draft, text: str, predicate: str = "") -> None:
    """State text in the language of cataloguing, as a general note unless there is a better property."""
    predicate = predicate or (_CONCEPT_NOTE if kind_of(draft) == "concept" else _NOTE)
    draft.own.text(predicate, text, language_tag(cataloguing_language(draft.record)))


def state_code(draft: Draft, field: Field, code: str, predicate: str | None, written: str, value: str | None) -> None:
    """State a code's IRI. One that has none is counted, unless it means "unknown" or "other"."""
    if predicate and value:
        draft.own.add(predicate, value)
    elif written.strip(" #").lower() not in _UNCODED:
        draft.misread(field.tag, code)


def block(digit: str) -> str:
    """The tags of the heading fields in the 2XX, 4XX, 5XX or 7XX block."""
    return " ".join(sorted(digit + ending for ending in HEADING_ENDINGS))


def heading_codes(tags: str) -> str:
    """The codes of the text subfields that any of these fields has."""
    codes = {code for tag in tags.split() if (form := form_of(tag, True)) for code in form.codes}
    return "".join(sorted(codes))


def consulted(
    tag: str, says: str, *, reads: str, example: str, gives: str, withholds: dict[str, str] | None = None
) -> None:
    """Register a field that states nothing by itself, but is looked up as the heading is described."""
    AUTHORITY_RULES.add(Rule((tag,), says, lambda draft, field: None, reads, withholds or {}, example, gives))
