"""Text that goes into the graph as it was written, and the short ways to declare a rule for it."""

from collections.abc import Mapping

from mapping.draft import Draft
from mapping.rules import BIBLIOGRAPHIC_RULES as RULES
from unimarc.record import Field

Marks = Mapping[str, str]
"""The subfields that make up a statement, each with the ISBD punctuation that goes before it."""

Reasons = Mapping[str, str]

TITLE: Marks = {"a": " ; ", "e": " : ", "h": ". ", "i": ". "}


def bare(value: str) -> str:
    """Without the ISBD punctuation that some systems store at either end of a subfield."""
    value = value.strip()
    if not value or (value[0] not in "=:/;" and value[-1] not in "=:/;,"):
        return value
    if value.endswith((" /", " :", " ;", " =", ",")):
        value = value[:-1].rstrip()
    return value[2:].lstrip() if value.startswith(("= ", ": ", "/ ", "; ")) else value


def joined(field: Field, marks: Marks) -> str:
    """The subfields as one statement, in the order of the record."""
    text = previous = ""
    for code, value in field.subfields:
        if code in marks and (value := bare(value)):
            mark = ", " if code == "i" and previous == "h" else marks[code]
            if mark == ". " and text.endswith((".", "?", "!")):
                mark = " "
            text = f"{text}{mark}{value}" if text else value
            previous = code
    return text


def each_value(
    tags: str, says: str, properties: Mapping[str, str], example: str, gives: str, withholds: Reasons | None = None
) -> None:
    """A rule that states each value of some subfields on the manifestation."""

    @RULES.rule(tags, says, reads="".join(properties), withholds=withholds, example=example, gives=gives)
    def apply(draft: Draft, field: Field) -> None:
        for code, value in field.subfields:
            if code in properties:
                draft.own.text(properties[code], value)


def one_statement(
    tags: str, says: str, predicate: str, marks: Marks, example: str, gives: str, withholds: Reasons | None = None
) -> None:
    """A rule that states a whole field as one text on the manifestation."""

    @RULES.rule(tags, says, reads="".join(marks), withholds=withholds, example=example, gives=gives)
    def apply(draft: Draft, field: Field) -> None:
        draft.own.text(predicate, joined(field, marks))
