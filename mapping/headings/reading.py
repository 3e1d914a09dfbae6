"""From a field to a heading, in the standard and the embedded technique."""

import re
from functools import lru_cache

from msgspec.structs import replace

from mapping.description import Identity
from mapping.headings.forms import ANY_NAME, BODY, EMBEDDED, LEGAL_TITLE, PERSON, TOPIC, Form, form_of
from mapping.headings.labels import identify, joined, punctuate
from mapping.headings.model import Heading, Subfields, koha_number, record_number
from mapping.headings.scripts import script_of
from mapping.headings.subdivisions import split_subdivisions, subdivided
from mapping.languages import language_tag
from unimarc.record import Field
from unimarc.text import display

# The first number in these fields is not that of what they name: in 241 it is the creator's, in the others the work's.
_NUMBERS_THE_CREATOR = ("241",)
_NUMBERS_THE_WORK = ("232", "242")
_TITLE_PROPER = frozenset("ahirsu")
# Before 223 was defined, characters were entered as persons with a qualifier.
_is_character = re.compile(
    r"personnage (?:ficti|litt|légend|mythol)|divinité|(?:fictitious|fictional|legendary|mythological) character"
    r"|(?:išgalvotas|literatūrinis|mitologinis) personažas|(?:вымышленный|литературный) (?:персонаж|образ)",
    re.IGNORECASE,
).search


def read_heading(field: Field, authority: bool = False) -> Heading | None:
    """The heading in a field of an authority or bibliographic record, or None if it has neither text nor number."""
    return _read(field.tag, tuple(field.subfields), authority)


@lru_cache(maxsize=30_000)
def _read(tag: str, pairs: tuple[tuple[str, str], ...], authority: bool) -> Heading | None:
    form = form_of(tag, authority)
    if form is None:
        return None
    subfields = _one_entry_element(pairs) if form is TOPIC else list(pairs)
    subdivisions: Subfields = []
    if form.subdivisions and not dict(subfields).keys().isdisjoint(form.subdivisions):
        subfields, subdivisions = split_subdivisions(subfields)
    if form.kind in ("work", "expression") and form is not LEGAL_TITLE:
        heading = _title_heading(tag, subfields, form)
    else:
        heading = _simple(subfields, form)
        # Bibliographic 70X have a form of their own, so an author who signs as a character stays a person.
        if form is PERSON and _is_character(heading.identity.label.partition("(")[2]):
            heading.identity, heading.dates, heading.isni = replace(heading.identity, kind="concept"), "", ""
    if subdivisions:
        heading = subdivided(heading, subdivisions)
    _set_language(heading, subfields)
    if authority and 0 < len(heading.local_number) < 3 and any(code in ("7", "8") for code, _ in subfields):
        # Beside $7 and $8, BnF and Abes keep codes of their own in an authority's $9.
        heading.local_number = ""
    return heading if heading.identity.label or heading.number or heading.local_number else None


def _one_entry_element(pairs: tuple[tuple[str, str], ...]) -> Subfields:
    """A further $a in a topic is a subdivision."""
    subfields, entered = [], False
    for code, value in pairs:
        subfields.append(("x" if entered and code == "a" else code, value))
        entered = entered or code == "a"
    return subfields


def _simple(subfields: Subfields, form: Form) -> Heading:
    identity, dates = identify(subfields, form)
    heading = Heading(identity, dates=dates)
    for code, value in subfields:
        if code == "3":
            heading.number = heading.number or record_number(value)
        elif code == "9":
            heading.local_number = heading.local_number or koha_number(value)
        elif code == "4":
            heading.relators += (value.strip(),)
        elif code == "o" and form.kind in ("person", "body", "family"):
            heading.isni = heading.isni or value
    if form is ANY_NAME:
        _guess_kind(heading, subfields)
    return heading


def _guess_kind(name: Heading, subfields: Subfields) -> None:
    """Life dates mean a person. Failing those, so does an inverted name or a single word."""
    if "/" in name.identity.dates:
        return
    name.guessed = True
    entry = " ".join(value.partition("(")[0] for code, value in subfields if code == "a")
    rest = " ".join(value for code, value in subfields if code == "b")
    if ("," not in entry and len(entry.split()) > 1 and not rest) or len(rest.split()) > 3:
        name.identity, name.dates = identify(subfields, BODY)


def _title_heading(tag: str, subfields: Subfields, form: Form) -> Heading:
    outer, inner = Field(tag, "", subfields).embedded()
    if any(field.tag in EMBEDDED for field in inner):
        names, title, form, numbers = _embedded(tag, outer, inner, form)
    else:
        names, title, numbers = _standard(tag, outer.subfields)
        numbers += [record_number(field.data) for field in inner if field.data]
    if tag in _NUMBERS_THE_CREATOR and numbers and names and not names[0].number:
        names[0].number = numbers[0]
    if tag in _NUMBERS_THE_CREATOR or tag in _NUMBERS_THE_WORK:
        numbers.insert(0, "")
    own, of_work = [*numbers, "", ""][:2]
    heading = _with_names(names, title, form)
    heading.number = own
    if form.kind == "expression" or (form.expression and any(code == "m" and value.strip() for code, value in title)):
        heading.identity = replace(heading.identity, kind="expression")
        heading.work = _with_names(names, [pair for pair in title if pair[0] not in form.expression], form)
        heading.work.number, heading.work.local_number = of_work, ""
        if tag in _NUMBERS_THE_WORK:
            heading.work.local_number, heading.local_number = heading.local_number, ""
    return heading


def _standard(tag: str, subfields: Subfields) -> tuple[list[Heading], Subfields, list[str]]:
    """Names come before $t, each from its $a. A later name's $3 and $o stand just before it."""
    codes = [code for code, _ in subfields]
    if "t" in codes:
        start = codes.index("t")
    elif tag[1:2] == "4" and "b" in codes:
        start = len(codes)
    else:
        return [], subfields, [record_number(value) for code, value in subfields if code == "3"]
    groups: list[Subfields] = [[]]
    numbers: list[str] = []
    local = [pair for pair in subfields[:start] if pair[0] == "9"]
    for place, (code, value) in enumerate(subfields[:start]):
        named = any(found == "a" for found, _ in groups[-1])
        if named and code in "3oa" and "a" in codes[place:start]:
            groups.append([])
        if code == "3" and len(groups) == 1:
            numbers.append(record_number(value))
        elif code != "9" or tag in _NUMBERS_THE_CREATOR:
            groups[-1].append((code, value))
    title = [("a" if code == "t" else code, value) for code, value in subfields[start:]]
    numbers += [record_number(value) for code, value in title if code == "3"]
    names = [_simple(group, ANY_NAME) for group in groups]
    return [name for name in names if name.identity.label], local + title, numbers


def _embedded(
    tag: str, outer: Field, inner: list[Field], form: Form
) -> tuple[list[Heading], Subfields, Form, list[str]]:
    """An embedded 001 numbers the field after it, except that the first one in a 242 is always the work's."""
    names: list[Heading] = []
    numbers = [record_number(value) for value in outer.all("3")]
    title = [pair for pair in outer.subfields if pair[0] == "9"]
    number = ""
    for field in inner:
        inner_form = EMBEDDED.get(field.tag)
        if field.tag == "001":
            if number:
                numbers.append(number)
            number = record_number(field.data or "")
            if tag in _NUMBERS_THE_WORK and not numbers:
                numbers, number = [number], ""
        elif inner_form and inner_form.kind in ("work", "expression"):
            if number and form.kind == "expression" and inner_form.kind == "work" and not numbers:
                numbers.append("")
            numbers += filter(None, (number, record_number(field.first("3"))))
            number = ""
            title += _title_subfields(field, title)
            form = form if form.kind == "expression" or not field.subfields else inner_form
        elif inner_form:
            # The jurisdiction in a name/title heading is its government.
            names.append(_simple(field.subfields, BODY if inner_form.kind == "place" else inner_form))
            _set_language(names[-1], field.subfields)
            names[-1].number, number = names[-1].number or number, ""
    return names, title, form, [*numbers, number] if number else numbers


def _title_subfields(field: Field, so_far: Subfields) -> Subfields:
    """An embedded 232 may repeat the title of the 231 before it."""
    return [pair for pair in (("a" if c == "t" else c, v) for c, v in field.subfields) if pair not in so_far]


def _with_names(names: list[Heading], title: Subfields, form: Form) -> Heading:
    heading = _simple(title, replace(form, kind="work"))
    identity = heading.identity
    heading.title = display(punctuate([pair for pair in title if pair[0] in _TITLE_PROPER], form))
    heading.names = tuple(names)
    if names:
        creators = " ; ".join(filter(None, (name.identity.label for name in names)))
        key = " ".join(name.identity.heading for name in names)
        sort = joined(creators, ". ", identity.sort) if identity.sort else ""
        label = joined(creators, ". ", identity.label)
        heading.identity = Identity(
            "work", label, "", joined(key, " ", identity.heading), names[0].identity.dates, sort
        )
    return heading


def _set_language(heading: Heading, subfields: Subfields) -> None:
    """In a name/title heading the last $7 and $8 are the title's."""
    for code, value in subfields:
        if code == "7":
            heading.script = value[4:6] if len(value) > 5 else ""
        elif code == "8":
            heading.language = value[3:6]
    heading.script = script_of(heading.title or heading.identity.label, heading.script)
    if heading.language and (tag := language_tag(heading.language, heading.script)):
        heading.identity = replace(heading.identity, language=tag)
