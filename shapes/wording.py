"""Turns a validation result from either engine into a finding: which rule, where in the record, and in what words."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from pyoxigraph import BlankNode, Literal, NamedNode

from shapes.compiler import Fault
from shapes.findings import INFO, VIOLATION, WARNING, Finding, Severity
from shapes.graph import Graph
from shapes.paths import predicates_in
from shapes.terms import ABOUT, POSITIONS, SH, SUB, Term, local_name, text_of
from shapes.view import (
    CODES,
    EMPTY,
    IND1,
    IND2,
    LABEL,
    NAMESPACES,
    ORDER,
    REPEATED,
    TAG,
    FieldNode,
    Node,
    predicate,
    split,
)
from unimarc.format.notation import LABEL as LABEL_TAG

MAX_QUOTED = 80
_SEVERITIES: dict[Term, Severity] = {NamedNode(SH + "Warning"): WARNING, NamedNode(SH + "Info"): INFO}
_EXPECTED = {
    "minCount": "There must be at least {}.",
    "maxCount": "There may be at most {}.",
    "minLength": "It must have at least {} characters.",
    "maxLength": "It may have at most {} characters.",
    "pattern": "It must match {}.",
    "in": "It must be one of: {}.",
    "hasValue": "One value must be {}.",
    "closed": "It is not allowed here.",
}


class Rule(NamedTuple):
    id: str
    severity: Severity
    message: str
    path: list[str]
    """The predicates that lead to what the rule is about."""
    positions: slice | None
    silenced: bool


class Wording:
    def __init__(self, shapes: Graph, silences: Callable[[str], bool]) -> None:
        self._silences = silences
        self._shapes = shapes
        self._rules: dict[tuple[Term, str], Rule] = {}

    def findings(self, faults: Iterable[Fault]) -> list[Finding]:
        """A finding for each fault whose rule is not silenced."""
        found = []
        for fault in faults:
            key = (fault.shape, fault.parameter)
            rule = self._rules.get(key) or self._rules.setdefault(key, self._read_rule(*key))
            if not rule.silenced:
                found.append(self._finding(fault, rule))
        return found

    def _finding(self, fault: Fault, rule: Rule) -> Finding:
        place = _locate(fault, [fault.path] if fault.path else rule.path)
        value, found = place.value, place.found
        if rule.positions and value:
            value = value[rule.positions]
            found = quoted(value.replace(" ", "#") if "#" not in value else value)
        elif fault.parameter in ("minLength", "maxLength") and isinstance(fault.value, str):
            found = f"{len(value)} character{'s' * (len(value) != 1)}"
        message = fault.message or rule.message
        message = f"Found {found}. {message}" if found else message
        return Finding(
            rule.severity, rule.id, place.tag, place.occurrence, place.subfield, value, message, fault.parameter
        )

    def _read_rule(self, shape: Term, parameter: str) -> Rule:
        first = self._shapes.first
        path = first(shape, ABOUT) or first(shape, SH + "path")
        start, _, end = text_of(first(shape, POSITIONS) or "").partition("-")
        name = rule_id(self._shapes, shape)
        return Rule(
            name,
            _SEVERITIES.get(first(shape, SH + "severity"), VIOLATION),
            self._message(shape, parameter),
            predicates_in(self._shapes, path) if path else [],
            slice(int(start), int(end or start) + 1) if start.isdecimal() and (end or start).isdecimal() else None,
            self._silences(name),
        )

    def _message(self, shape: Term, parameter: str) -> str:
        if messages := self._shapes.objects(shape, SH + "message"):
            return text_of(min(messages, key=_preference))
        value = self._shapes.first(shape, SH + parameter)
        terms = self._shapes.members(value) or [value]
        shown = ", ".join(text_of(term) for term in terms if not isinstance(term, BlankNode))
        return _EXPECTED.get(parameter, f"It fails the constraint {parameter} {{}}").format(shown).rstrip(" .") + "."


def _preference(message: Term) -> tuple[bool, str]:
    language = message.language or "" if isinstance(message, Literal) else ""
    return bool(language) and not language.startswith("en"), language


def rule_id(shapes: Graph, shape: Term, depth: int = 0) -> str:
    """The last part of a shape's IRI. A shape without one is named after the shape that holds it, and its path."""
    if isinstance(shape, NamedNode):
        return local_name(shape.value)
    holders = shapes.subjects(SH + "property", shape)
    holder = rule_id(shapes, holders[0], depth + 1) if holders and depth < 12 else "shape"
    path = shapes.first(shape, SH + "path")
    return "-".join([holder, *map(local_name, predicates_in(shapes, path) if path else [])])


def quoted(text: str) -> str:
    return f'"{text[:MAX_QUOTED]}…"' if len(text) > MAX_QUOTED else f'"{text}"'


class _Place(NamedTuple):
    tag: str = ""
    occurrence: int = 0
    subfield: str = ""
    value: str = ""
    found: str = ""
    """The value as a message shows it."""


def _locate(fault: Fault, path: list[str]) -> _Place:
    text = fault.value if isinstance(fault.value, str) else None
    if isinstance(fault.value, FieldNode) and fault.value is not fault.focus:
        return _in_field(fault.value, "", None)
    if isinstance(fault.focus, FieldNode):
        return _in_field(fault.focus, _holding(fault.focus, path, text), text)
    if not isinstance(fault.focus, Node) or not path:
        return _Place(value=text or "", found=quoted(text) if text else "")
    if path[0] == LABEL:
        label = "".join(map(text_of, fault.focus[LABEL]))
        return _Place(LABEL_TAG, value=label, found=quoted(label) if label else "")
    if path[0] == TAG:
        return _Place(text or "", int(text is not None), value=text or "", found=f"field {text}" if text else "")
    return _from_record(fault, fault.focus, path, text)


def _from_record(fault: Fault, record: Node, path: list[str], text: str | None) -> _Place:
    links = [each for each in path if split(each)[0] in NAMESPACES.values()]
    fields = [field for link in links for field in record[link] if isinstance(field, FieldNode)]
    rest = [each for each in path if each not in links]
    for field in fields:
        if text is not None and (key := _holding(field, rest, text)) and text in field[key]:
            return _in_field(field, key, text)
    if fields and not rest and fault.parameter not in ("minCount", "qualifiedMinCount"):
        # Of fields that are too many, or that exclude each other, the last is the likeliest to be wrong.
        last = _in_field(max(fields, key=lambda field: field.index), "", None)
        return last._replace(found=f"{len(fields)}" if fault.parameter.lower().endswith("maxcount") else "")
    tags = {split(link)[1] for link in links}
    tag = "".join(digits[0] if len(set(digits)) == 1 else "X" for digits in zip(*tags, strict=False))
    return _Place(tag, subfield=split(rest[0])[1] if rest and split(rest[0])[0] == SUB else "")


def _holding(field: FieldNode, path: list[str], text: str | None) -> str:
    """The predicate of a path that has the value, or else its first."""
    return next((key for key in path if text in field[key]), path[0] if path else "")


def _in_field(node: FieldNode, key: str, text: str | None) -> _Place:
    subfield = ""
    if key in (CODES, REPEATED, EMPTY):
        subfield, found = text or "", f"${text}" if text is not None else ""
        value = "".join(map(text_of, node[predicate(SUB, subfield)][-1:]))
    else:
        values = [text] if text is not None else [each for each in node[key] if isinstance(each, str)]
        value, found = ", ".join(values), ", ".join(map(quoted, values))
        if key in (IND1, IND2):
            subfield, found = split(key)[1], "a blank" if value == " " else found
            value = value.replace(" ", "#")
        elif key == TAG:
            found = "" if node.depth else f"field {value}"
        elif key == ORDER:
            found = " ".join(f"${code}" for code in value[:MAX_QUOTED])
        elif split(key)[0] == SUB:
            subfield = split(key)[1]
    if node.depth:
        subfield = node.field.tag + ("$" if len(subfield) == 1 else " " if subfield else "") + subfield
    return _Place(node.host_tag, node.occurrence, subfield, value, found)
