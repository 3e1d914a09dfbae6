"""Reads the notation in which the formats are defined.

A field is one line: its tag and name, the values of its two indicators, and its subfields.

    010*  ISBN | # # | a b* d z* 6

`!` marks what is mandatory, `*` what repeats and `=` a field that repeats only in another script. `#` is a blank.
`@name` stands for the subfields on a line `@name = ...`; of two mentions of a subfield, the later counts.
`any` admits every subfield. A control field has a name alone.

The indented lines below a field say what its values are. A line that starts with a tag and X's does so for a block.

    $a length: 36                             a fixed length
    $a/26-27! character set: @charset ~ U8    positions; with ! they can be neither blank nor filled with |
    $de longitude: @longitude                 the whole of $d and of $e
    7XX $4 relator: @relator

A value is a list of codes, /patterns/ and @names from codes.txt. Short codes repeat to fill their positions.
What follows `~` breaks the format but does no harm. `unless $2` lets a field name another list of codes.
"""

import re
from typing import NamedTuple

LABEL = "LDR"
CHECKED_NUMBERS = ("ISBN", "ISSN", "ISMN", "ISNI")


class Values(NamedTuple):
    """What may stand somewhere. `name` is set for just one list of codes.txt, and `number` for a standard number."""

    codes: tuple[str, ...] = ()
    patterns: tuple[str, ...] = ()
    name: str = ""
    description: str = ""
    number: str = ""


class Subfield(NamedTuple):
    mandatory: bool
    repeatable: bool


class FieldDefinition(NamedTuple):
    tag: str
    name: str
    mandatory: bool
    repeatable: bool
    repeats_by_script: bool
    indicators: tuple[str, ...]
    subfields: dict[str, Subfield]
    """Empty for a control field, and for one that admits any subfield."""


class Element(NamedTuple):
    """A coded value: a subfield, a control field's data or the label, whole or at some positions."""

    tags: str
    code: str
    name: str
    positions: range | None = None
    mandatory: bool = False
    allowed: Values = Values()
    tolerated: Values | None = None
    unless: str = ""
    length: int = 0


class Format(NamedTuple):
    fields: dict[str, FieldDefinition]
    elements: list[Element]

    def tags_of(self, element: Element) -> list[str]:
        """The fields that have this element."""
        block = re.compile(element.tags.replace("X", "[0-9]"))
        return [
            tag
            for tag, field in self.fields.items()
            if block.fullmatch(tag) and (not element.code or element.code in field.subfields)
        ]


_FIELD = re.compile(r"(?P<tag>\d{3}|LDR)(?P<marks>[!*=]*) +(?P<name>[^|]+)(?: \| (?P<ind>\S+ \S+) \| (?P<codes>.+))?")
_ELEMENT = re.compile(
    r"(?: +|(?P<tags>[\dX]{3}) )(?:\$(?P<codes>\w+))?(?:/(?P<first>\d+)(?:-(?P<last>\d+))?)?(?P<mandatory>!)? ?"
    r"(?P<name>[^:]+): (?P<allowed>.+?)(?: ~ (?P<tolerated>.+?))?(?: unless \$(?P<unless>\w))?"
)
_WORD = re.compile(r"/(.+?)/(?= |$)|(\S+)")


def read_codes(text: str) -> dict[str, Values]:
    lists = {name: Values((), (), name, f"a valid {name}", name) for name in CHECKED_NUMBERS}
    for entry in re.split(r"\n(?! )", "\n".join(_lines(text))):
        head, _, body = entry.partition("\n")
        name, description = head.split(": ", 1)
        lists[name] = _values(body.replace("\n", " "), lists)._replace(name=name, description=description)
    return lists


def read_format(text: str, lists: dict[str, Values]) -> Format:
    groups: dict[str, list[str]] = {}
    found = Format({}, [])
    tag = ""
    for line in _lines(text):
        if line.startswith("@"):
            name, words = line.split(" = ")
            groups[name] = _expand(words, groups)
        elif element := _ELEMENT.fullmatch(line):
            found.elements.extend(_elements(element, tag, lists))
        elif field := _FIELD.fullmatch(line):
            tag = field["tag"]
            found.fields[tag] = _field(field, groups)
        else:
            raise ValueError(f"neither a field nor a value: {line}")
    return found


def _lines(text: str) -> list[str]:
    return [line for line in text.splitlines() if line and not line.startswith("#")]


def _expand(words: str, groups: dict[str, list[str]]) -> list[str]:
    return [each for word in words.split() for each in (groups[word] if word.startswith("@") else [word])]


def _field(line: re.Match[str], groups: dict[str, list[str]]) -> FieldDefinition:
    words = [] if line["codes"] in (None, "any") else _expand(line["codes"], groups)
    subfields = {word[0]: Subfield("!" in word, "*" in word) for word in words}
    return FieldDefinition(
        tag=line["tag"],
        name=line["name"],
        mandatory="!" in line["marks"],
        repeatable="*" in line["marks"],
        repeats_by_script="=" in line["marks"],
        indicators=tuple(values.replace("#", " ") for values in (line["ind"] or "").split()),
        subfields=dict(sorted(subfields.items(), key=lambda item: (item[0].isdigit(), item[0]))),
    )


def _elements(line: re.Match[str], tag: str, lists: dict[str, Values]) -> list[Element]:
    element = Element(line["tags"] or tag, "", line["name"])
    if line["name"] == "length" and not line["first"]:
        element = element._replace(length=int(line["allowed"]))
    else:
        element = element._replace(
            positions=range(int(line["first"]), int(line["last"] or line["first"]) + 1) if line["first"] else None,
            mandatory=bool(line["mandatory"]),
            allowed=_values(line["allowed"], lists),
            tolerated=_values(line["tolerated"], lists) if line["tolerated"] else None,
            unless=line["unless"] or "",
        )
    return [element._replace(code=code) for code in line["codes"] or [""]]


def _values(text: str, lists: dict[str, Values]) -> Values:
    codes: list[str] = []
    patterns: list[str] = []
    named = Values()
    for pattern, word in _WORD.findall(text):
        if pattern:
            patterns.append(pattern)
        elif word.startswith("@"):
            named = lists[word[1:]]
            codes += named.codes
            patterns += named.patterns
        else:
            codes.append(word.replace("#", " "))
    name = named.name if text == f"@{named.name}" else ""
    return Values(tuple(codes), tuple(patterns), name, named.description, named.number)
