"""Which form of heading each tag holds, and how each form is punctuated."""

from msgspec import Struct
from msgspec.structs import replace

from mapping.entities import EntityKind


class Form(Struct, frozen=True):
    kind: EntityKind
    marks: dict[str, str]  # subfield codes, and the mark before each; QUALIFIER puts it in parentheses
    expression: str = ""  # the codes that go beyond the work
    subdivisions: str = "jxyz"

    @property
    def codes(self) -> str:
        return "".join(self.marks) + self.subdivisions


QUALIFIER = "("


def _marks(qualifiers: str = "", commas: str = "", stops: str = "", spaces: str = "") -> dict[str, str]:
    groups = ((qualifiers, QUALIFIER), (commas, ", "), (stops, ". "), (spaces, " "))
    return {code: mark for codes, mark in groups for code in codes}


PERSON = Form("person", _marks("cfgk", commas="ab", spaces="d"))
BODY = Form("body", _marks("cdef", commas="g", stops="ab", spaces="h"))
FAMILY = Form("family", _marks("cdf", commas="a"))
ANY_NAME = Form("person", _marks("cefg", commas="ab", spaces="dh"))
PLACE = Form("place", _marks("bc", commas="a"))
PLACE_HIERARCHY = Form("place", _marks(commas="noabcdkme"), subdivisions="")
TOPIC = Form("concept", _marks("c", commas="a"))
TRADEMARK = Form("concept", _marks("cf", commas="a"))
DEVICE = Form("concept", _marks("cf", stops="ab"))
CHARACTER = Form("concept", _marks("cf", commas="ab", spaces="d"))
TITLE = Form("work", _marks("bn", commas="rsu", stops="ahiklmqw"), expression="mqw")
COLLECTIVE_TITLE = Form("work", _marks("b", commas="rsu", stops="aekmw"), expression="mw")
WORK = Form("work", _marks("cdefk", commas="rsu", stops="ahi"))
EXPRESSION = Form("expression", _marks("cdefk", commas="rsu", stops="ahilmnoqvw"), expression="lmnoqvw")
LEGAL_TITLE = Form("work", _marks("cefn", stops="abilt"))
FORM_HEADING = Form("work", _marks("dhjklmno", commas="f", stops="abei"), subdivisions="")

# A bibliographic preferred title names the work, whatever it adds about the edition in hand.
_EDITION_TITLE = Form("work", _marks("n", commas="rsu", stops="ahi"))
_EDITION_COLLECTIVE_TITLE = Form("work", _marks(commas="rsu", stops="ae"))

_BY_ENDING = {
    "00": PERSON, "10": BODY, "15": PLACE, "16": TRADEMARK, "17": DEVICE, "20": FAMILY, "23": CHARACTER,
    "30": TITLE, "31": WORK, "32": EXPRESSION, "35": COLLECTIVE_TITLE,
    "40": TITLE, "41": WORK, "42": EXPRESSION, "43": LEGAL_TITLE, "45": COLLECTIVE_TITLE,
    "50": TOPIC, "60": PLACE_HIERARCHY, "80": TOPIC,
}  # fmt: skip
_SUBJECTS = {
    "600": PERSON, "601": BODY, "602": FAMILY, "604": TITLE, "605": TITLE, "606": TOPIC, "607": PLACE, "608": TOPIC,
    "610": TOPIC, "615": TOPIC, "616": TRADEMARK, "617": PLACE_HIERARCHY, "623": CHARACTER,
    "631": WORK, "632": EXPRESSION, "641": WORK, "642": EXPRESSION,
}  # fmt: skip
_AUTHORITY = {
    **{block + ending: form for block in "2457" for ending, form in _BY_ENDING.items()},
    "501": PERSON,
    "502": PERSON,
    "511": BODY,
    "512": BODY,
    "521": FAMILY,
    "522": FAMILY,
    **_SUBJECTS,
    "640": PLACE_HIERARCHY,
}
_AGENTS = {"70": PERSON, "71": BODY, "72": FAMILY}
_BIBLIOGRAPHIC = {
    "500": _EDITION_TITLE,
    "501": _EDITION_COLLECTIVE_TITLE,
    "503": FORM_HEADING,
    "506": WORK,
    "507": EXPRESSION,
    "576": WORK,
    "577": EXPRESSION,
    "579": WORK,
    **_SUBJECTS,
    "620": PLACE_HIERARCHY,
    "621": PLACE_HIERARCHY,
    **{start + end: replace(form, subdivisions="") for start, form in _AGENTS.items() for end in "0123"},
    "716": TRADEMARK,
    "730": ANY_NAME,
    "740": LEGAL_TITLE,
    "741": LEGAL_TITLE,
    "742": LEGAL_TITLE,
}

EMBEDDED = {**_BIBLIOGRAPHIC, "500": TITLE, **{tag: form for tag, form in _AUTHORITY.items() if tag[0] == "2"}}
"""Name/title fields of either format embed authority 2XX, or bibliographic 5XX and 7XX."""


def form_of(tag: str, authority: bool) -> Form | None:
    return (_AUTHORITY if authority else _BIBLIOGRAPHIC).get(tag)
