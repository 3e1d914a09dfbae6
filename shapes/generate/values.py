"""The rules on coded values: their lengths, their positions and the lists they come from."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from shapes import numbers
from shapes.generate.turtle import WARNING, Names, either, pattern, string
from unimarc.format.notation import LABEL, Element, Format, Values


def code_shapes(formats: Iterable[Format]) -> Iterator[str]:
    """A node shape for each list that some whole value comes from, and for each standard number."""
    lists = {each.allowed.name: each.allowed for unimarc in formats for each in unimarc.elements if not each.positions}
    for name, values in sorted(lists.items()):
        if name and not values.number:
            label = f"sh:name {string(values.description)}"
            yield f"code:{name} a sh:NodeShape ; {label} ;\n    {pattern(f'^({_choices(values)})$')} .\n"
    for scheme in numbers.FORMS:
        query = numbers.query(scheme).replace("\\", "\\\\")
        yield f"code:{scheme} a sh:NodeShape ; sh:sparql code:{scheme}-check ."
        yield f'code:{scheme}-check a sh:SPARQLConstraint ; sh:select """{query}""" .\n'


def value_rules(unimarc: Format, names: Names) -> Iterator[str]:
    for _, group in groupby(unimarc.elements, lambda element: (element.tags, element.code)):
        elements = list(group)
        place = _Place(unimarc, names, elements[0])
        for element in elements:
            if element.length:
                yield from _length(place, element.length, any(each.positions for each in elements))
            elif element.positions:
                yield from _positions(place, element, element.positions)
            else:
                yield from _whole(place, element)
        yield from _blanks(place, elements)


class _Place:
    """The label, a control field or a subfield, as rules name it and aim at it."""

    def __init__(self, unimarc: Format, names: Names, element: Element) -> None:
        self.names = names
        self.is_label = element.tags == LABEL
        if self.is_label:
            self.id, self.title, self.target, self.predicate = "label", "the label", names.record(), "u:label"
            return
        tags, code = element.tags, element.code
        self.id = f"{tags}-{code or 'data'}"
        self.title = f"{tags} ${code}".removeprefix("XXX ") if code else tags
        self.target = names.fields(*unimarc.tags_of(element))
        if tags == "XXX":
            self.target = names.record("Field")
        self.predicate = f"sub:{code}" if code else "u:data"

    def rule(self, suffix: str, *statements: str, message: str) -> str:
        name = f"{self.id}-{suffix}" if suffix else self.id
        return self.names.rule(name, self.target, f"sh:path {self.predicate}", *statements, message=message)


def _length(place: _Place, length: int, padded: bool) -> Iterator[str]:
    size = f"{place.title} has a fixed length of {length}."
    yield place.rule("long", f"sh:maxLength {length}", message=f"{size} Look for a stray character.")
    if length > 1:
        advice = " Fill the positions that you don't code with |." * padded
        yield place.rule("short", f"sh:minLength {length}", WARNING, message=size + advice)


def _whole(place: _Place, element: Element) -> Iterator[str]:
    allowed, subject = element.allowed, f"{place.title} ({element.name})"
    branches = [f"code:{allowed.name or allowed.number}"] if allowed.name or allowed.number else []
    if not allowed.name:
        fill = "[#|]+" if _has_blank(allowed) else "[|]+"
        branches.append(f"[ {pattern(f'^({_choices(allowed)}|{fill})$')} ]")
    message = f"{subject} must be {_described(allowed)}."
    if allowed.number:
        advice = ", or move it to $z" if element.code == "a" else ""
        message = f"{subject} must be a valid {allowed.number}, in length and check digit. Correct it{advice}."
    if element.tolerated:
        lenient = f"[ {pattern(f'^({_choices(element.tolerated)})$')} ]"
        usage = _any_of([*branches, f"[ sh:not {lenient} ]"])
        yield place.rule("usage", usage, WARNING, message=message.replace(" must ", " should ", 1))
        branches.append(lenient)
    if element.unless:
        checked = f"[ sh:path {place.predicate} ; {_any_of(branches)} ]"
        excused = f"[ sh:path sub:{element.unless} ; sh:minCount 1 ]"
        about = f"u:about {place.predicate}"
        yield place.names.rule(place.id, place.target, about, _any_of([checked, excused]), message=message)
    else:
        yield place.rule("", _any_of(branches), message=message)


def _positions(place: _Place, element: Element, positions: range) -> Iterator[str]:
    span = f"{positions[0]}-{positions[-1]}" if len(positions) > 1 else f"{positions[0]}"
    subject = f"Position{'s' * (len(positions) > 1)} {span} of {place.title} ({element.name})"
    about, suffix = f'u:positions "{span}"', f"{positions[0]:02}"
    strict = _run(element.allowed, len(positions), element.mandatory)
    message = f"{subject} must be {_described(element.allowed)}."
    if len(positions) > _unit(element.allowed, len(positions)):
        message = f"{subject} must each be {_described(element.allowed)}."
    if element.tolerated:
        lenient = _run(element.tolerated, len(positions), True)
        usage = [f"[ {_at(place, positions, strict)} ]", f"[ sh:not [ {_at(place, positions, lenient)} ] ]"]
        advice = message.replace(" must ", " should ", 1)
        yield place.rule(f"{suffix}-usage", about, _any_of(usage), WARNING, message=advice)
        strict += f"|{lenient}"
    yield place.rule(suffix, about, _at(place, positions, strict), message=message)


def _at(place: _Place, positions: range, expression: str) -> str:
    """A value too short to have these positions, or a label that is out of step, is left to the rule on its length."""
    excused = ".{0,22}$|.{25}" if place.is_label else f".{{0,{positions[-1]}}}$"
    if place.is_label and positions[-1] == 23:
        excused = ".{0,23}$|.{25}"
    skipped = f".{{{positions[0]}}}" if positions[0] else ""
    return pattern(f"^({skipped}({expression})|{excused})")


def _blanks(place: _Place, elements: list[Element]) -> Iterator[str]:
    optional = [(each.positions, each.allowed) for each in elements if each.positions and not each.mandatory]
    starts = [positions[0] for positions, allowed in optional if not allowed.patterns and not _has_blank(allowed)]
    if optional:
        blank = f"^({'|'.join(f'.{{{start}}}' for start in starts)}) |" if starts else ""
        message = f"In {place.title}, a blank should be a space, not #."
        if starts:
            where = either(map(str, starts))
            message = f"{place.title} should have a code or |, not a blank, at position {where}, and no # anywhere."
        yield place.rule("blank", f"sh:not [ {pattern(blank + '#')} ]", WARNING, message=message)


def _has_blank(values: Values) -> bool:
    return any(not code.strip() for code in values.codes)


def _unit(values: Values, width: int) -> int:
    return len(values.codes[0]) if values.codes else width


def _run(values: Values, width: int, mandatory: bool) -> str:
    """A pattern for codes side by side over a width."""
    unit = _unit(values, width)
    choices = _choices(values) if mandatory else f"{_choices(values)}|[ #|]" + (f"{{{unit}}}" if unit > 1 else "")
    if unit == 1 and not mandatory and not values.patterns:
        choices = f"[{''.join(values.codes).strip()} #|]"
    return f"({choices}){{{width // unit}}}" if width > unit else choices


def _choices(values: Values) -> str:
    single = values.codes and all(len(code) == 1 for code in values.codes)
    return "|".join([*([f"[{''.join(values.codes)}]"] if single else values.codes), *values.patterns])


def _any_of(branches: list[str]) -> str:
    if len(branches) > 1:
        return f"sh:or ( {' '.join(branches)} )"
    return branches[0][2:-2] if branches[0].startswith("[") else f"sh:node {branches[0]}"


def _described(values: Values) -> str:
    return values.description or either([*values.codes, *values.patterns])
