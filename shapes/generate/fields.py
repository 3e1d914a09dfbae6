"""The rules on which fields, indicators and subfields there may be."""

from collections.abc import Iterator
from itertools import groupby

from shapes.generate.turtle import WARNING, Names, either, pattern
from unimarc.format.notation import LABEL, FieldDefinition, Format

# The fill character says that an indicator is not coded, and 9 is left for local use.
_ALWAYS = "|9"

_MAIN_FORM = {
    "B": '[ sh:not [ sh:path u:code ; sh:hasValue "6" ] ]',
    "A": '[ sh:path sub:7 ; sh:pattern "^(.{0,5}|....(ba|  |[|][|])(.|.[y |])?)$" ]',
}
"""A field that is not marked as a form in another script."""


def field_rules(unimarc: Format, names: Names) -> Iterator[str]:
    fields = [field for field in unimarc.fields.values() if field.tag != LABEL]
    yield _defined_tags([field.tag for field in fields], names)
    for number in (1, 2):
        yield names.rule(
            f"XXX-ind{number}",
            names.fields(*(field.tag for field in fields if field.indicators[number - 1 : number] == (" ",))),
            f"sh:path u:ind{number}",
            pattern(f"^[ {_ALWAYS}]$"),
            WARNING,
            message=f"Indicator {number} is not defined for this field: leave it blank.",
        )
    for field in fields:
        title = f"{field.tag} ({field.name})"
        yield from _occurrence(field, title, names)
        yield from _indicators(field, title, names)
        if field.subfields:
            yield from _subfields(field, title, names)


def _defined_tags(tags: list[str], names: Names) -> str:
    tens = (f"{ten}[{''.join(tag[2] for tag in group)}]" for ten, group in groupby(tags, lambda tag: tag[:2]))
    return names.rule(
        "XXX-undefined",
        names.record("Field"),
        "sh:path u:tag",
        pattern(f"[^0-9]|^({'|'.join(tens)})$"),
        message="The format doesn't define this tag. Correct it, or give a local field a tag with a 9 in it.",
    )


def _occurrence(field: FieldDefinition, title: str, names: Names) -> Iterator[str]:
    path = f"sh:path {names.prefix}:{field.tag}"
    if field.mandatory:
        target = names.record("Record" if field.tag == "001" else "Current")
        message = f"{title} is mandatory, and is missing. Add it."
        yield names.rule(f"{field.tag}-missing", target, path, "sh:minCount 1", message=message)
    if field.repeats_by_script:
        limit = f"sh:qualifiedMaxCount 1 ;\n    sh:qualifiedValueShape {_MAIN_FORM[names.letter]}"
        marks = "$6 and $7" if names.letter == "B" else "$7"
        message = f"{title} repeats only for a form in another script, marked by {marks}. Keep one."
        yield names.rule(f"{field.tag}-repeated", names.record(), path, limit, message=message)
    elif not field.repeatable:
        message = f"{title} is not repeatable. Keep one."
        yield names.rule(f"{field.tag}-repeated", names.record(), path, "sh:maxCount 1", message=message)


def _indicators(field: FieldDefinition, title: str, names: Names) -> Iterator[str]:
    for number, values in enumerate(field.indicators, 1):
        if values != " ":
            yield names.rule(
                f"{field.tag}-ind{number}",
                names.fields(field.tag),
                f"sh:path u:ind{number}",
                pattern(f"^[{values}{_ALWAYS}]$"),
                message=f"Indicator {number} of {title} must be {either(values)}.",
            )


def _subfields(field: FieldDefinition, title: str, names: Names) -> Iterator[str]:
    target = names.fields(field.tag)
    codes = "".join(field.subfields)
    yield names.rule(
        f"{field.tag}-subfield",
        target,
        "sh:path u:code",
        pattern(f"^[{codes}9]$"),
        message=f"{title} allows only {_listed(codes)}, and $9 for local data.",
    )
    if single := "".join(code for code, subfield in field.subfields.items() if not subfield.repeatable):
        advice = "Keep one, or repeat the field." if field.repeatable else "Keep one."
        yield names.rule(
            f"{field.tag}-subfield-repeated",
            target,
            "sh:path u:repeated",
            pattern(f"^[^{single}]"),
            message=f"In {title}, {_listed(single)} may occur only once. {advice}",
        )
    for code in (code for code, subfield in field.subfields.items() if subfield.mandatory):
        # An embedded field holds only what the link needs.
        yield names.rule(
            f"{field.tag}-{code}-missing",
            f"sh:targetObjectsOf {names.prefix}:{field.tag}",
            f"sh:path sub:{code}",
            "sh:minCount 1",
            message=f"${code} is mandatory in {title}, and is missing or empty. Add it.",
        )


def _listed(codes: str) -> str:
    return " ".join(f"${code}" for code in codes)
