"""From the subfields of a heading to its label and its matching key."""

import re

from mapping.dates import dates_key
from mapping.description import Identity
from mapping.headings.forms import ANY_NAME, BODY, PERSON, QUALIFIER, TOPIC, Form
from mapping.headings.model import SUBDIVISION, Subfields
from unimarc.text import display, fold, sort_form

_BRACKETS = {"(": ")", "<": ">"}
_SIGNS = re.compile(r"(?<=[\w+])[+#♯]")
_DIGIT = re.compile("[0-9]").search
_DATES_IN_NAME = re.compile(r"(.+?),? ?[(<,] ?([^()<>,;]*[0-9]{2}[^()<>,;]*?) ?(?:; ?([^()]+))?[)>]?\.?")


def punctuate(subfields: Subfields, form: Form) -> str:
    """Generate the punctuation. Marks that the cataloguer typed at the edges of a subfield aren't doubled."""
    text = ""
    qualifiers: list[str] = []
    for code, value in subfields:
        mark = form.marks.get(code)
        if not mark or not (value := value.strip(" ,;:")):
            continue
        if mark == QUALIFIER:
            qualifiers.append(_unbracketed(value))
            continue
        if qualifiers:
            text, qualifiers = _qualified(text, qualifiers), []
        text = joined(text, mark, value)
    return _qualified(text, qualifiers) if qualifiers else text


def joined(text: str, mark: str, more: str) -> str:
    if not text or not more:
        return text or more
    if mark == ". ":
        return f"{text}{' ' if text[-1] in '.?!' else mark}{more.removeprefix('. ')}"
    return f"{text}{mark}{more}"


def _qualified(text: str, qualifiers: list[str]) -> str:
    inner = " ; ".join(filter(None, qualifiers))
    return f"{text} ({inner})" if text and inner else text or inner


def _unbracketed(value: str) -> str:
    """One pair of brackets may be spread over several subfields."""
    if value[:1] not in "(<" and value[-1:] not in ")>" and not value.endswith(")."):
        return value.strip()
    if value.endswith(")."):
        value = value[:-1]
    for opening, closing in _BRACKETS.items():
        if value[:1] == opening and closing not in value[:-1]:
            value = value[1:]
        if value[-1:] == closing and opening not in value:
            value = value[:-1]
    return value.strip()


def identify(subfields: Subfields, form: Form) -> tuple[Identity, str]:
    """What a heading without subdivisions names, and its dates as written."""
    text = punctuate(subfields, form)
    label = display(text)
    sort = "" if label == text or (sort := sort_form(text)) == label else sort
    if form.marks is PERSON.marks or form is ANY_NAME:
        name, dates = _name_and_dates(subfields)
        return Identity(form.kind, label, "", fold(name), dates_key(dates), sort), dates
    dates = ""
    if form.kind == "family" or form.marks is BODY.marks:
        dates = display(_unbracketed(next((value for code, value in subfields if code == "f"), "").strip(" ,;:")))
    if form is TOPIC and "--" in label:
        elements = [element for part in label.split("--") if (element := part.strip())]
        return Identity("concept", SUBDIVISION.join(elements), "", SUBDIVISION.join(map(matching_key, elements))), ""
    return Identity(form.kind, label, "", matching_key(label), "", sort), dates


def matching_key(label: str) -> str:
    """Folded, but C, C++ and C# are three languages, and F and F# two keys."""
    if "+" in label or "#" in label or "♯" in label:
        label = _SIGNS.sub(lambda sign: " plus " if sign[0] == "+" else " sharp ", label)
    return fold(label)


def _name_and_dates(subfields: Subfields) -> tuple[str, str]:
    """A person's name in a fixed order, and the life dates, which may be typed into the name."""
    name = additions = dates = ""
    for code, value in subfields:
        if code == "f":
            dates = value
        elif code in "abdh":
            name = f"{name} {value}"
        elif code in "cegk":
            additions = f"{additions} {value}"
    found = not dates and _DIGIT(name) and _DATES_IN_NAME.fullmatch(name.strip()[:300])
    if found and "/" in dates_key(found[2]):
        name, dates = f"{found[1]} {found[3] or ''}", found[2]
    return name + additions, display(_unbracketed(dates.strip(" ,;:"))) if dates else ""
