"""The SHACL constraints that the compiler covers, by the name of their parameter."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, cast

from pyoxigraph import BlankNode, Literal, NamedNode

from shapes import numbers
from shapes.graph import Graph
from shapes.sources import Sort, Source, UncoveredError
from shapes.terms import CODE, RDF, SH, STRING, TYPE, XSD, Term, text_of

Test = Callable[[Term], object]
"""Whether one value is right."""

Offences = Sequence[tuple[Term | None, str]]
SetCheck = Callable[[Term, Sequence[Term]], Offences]
"""What is wrong with the values of a focus node together: each a value, or None, and a path, or nothing."""

_NO_VALUE: Offences = ((None, ""),)

ANNOTATIONS = ("message", "severity", "deactivated", "name", "description", "order", "group", "defaultValue")
PARAMETERS = ("path", "flags", "ignoredProperties", "qualifiedValueShape", "declare")
"""These make no constraint of their own."""


class Parameter(NamedTuple):
    shapes: Graph
    source: Source
    shape: Term
    name: str
    value: Term
    sort: Sort
    compile: Callable[[Term], Test]

    def ill_formed(self) -> UncoveredError:
        return UncoveredError(f"an ill-formed sh:{self.name}")

    def beside(self, name: str) -> Term | None:
        return self.shapes.first(self.shape, SH + name)

    def iri(self) -> str:
        if not isinstance(self.value, NamedNode):
            raise self.ill_formed()
        return self.value.value

    def members(self) -> list[Term]:
        members = self.shapes.members(self.value)
        if members is None:
            raise self.ill_formed()
        return members

    def literal(self, datatype: str, form: str) -> str:
        value = self.value
        if not (isinstance(value, Literal) and value.datatype.value == XSD + datatype):
            raise self.ill_formed()
        if not re.fullmatch(form, value.value) or len(self.shapes.objects(self.shape, SH + self.name)) > 1:
            raise self.ill_formed()
        return value.value

    def integer(self) -> int:
        return int(self.literal("integer", r"\+?[0-9]{1,18}"))

    def boolean(self) -> bool:
        return self.literal("boolean", "true|false|1|0") == "true"

    def on_property(self) -> "Parameter":
        if self.beside("path") is None:
            raise self.ill_formed()
        return self


def _on_text(parameter: Parameter, test: Callable[[str], object]) -> Test:
    if parameter.sort == "text":
        return cast(Test, test)
    return lambda value: test(value) if type(value) is str else type(value) is not BlankNode and test(text_of(value))


def _pattern(parameter: Parameter) -> Test:
    flags = text_of(parameter.beside("flags") or "")
    if not isinstance(parameter.value, str) or set(flags) - set("im"):
        raise UncoveredError("these flags or this pattern")
    try:
        return _on_text(parameter, re.compile(parameter.value, re.I * ("i" in flags) | re.M * ("m" in flags)).search)
    except re.error as error:
        raise parameter.ill_formed() from error


def _length(parameter: Parameter) -> Test:
    limit = parameter.integer()
    if parameter.name == "minLength":
        return _on_text(parameter, lambda text: len(text) >= limit)
    return _on_text(parameter, lambda text: len(text) <= limit)


def _class(parameter: Parameter) -> Test:
    classes = parameter.source.subclasses(NamedNode(parameter.iri()))
    types = parameter.source.forward(TYPE, parameter.sort)
    return lambda value: not classes.isdisjoint(types(value))


def _datatype(parameter: Parameter) -> Test:
    if parameter.value == STRING:
        return lambda value: isinstance(value, str)
    if parameter.iri() == RDF + "langString":
        return lambda value: isinstance(value, Literal) and value.language
    raise UncoveredError("a datatype whose lexical forms need checking")


def _node_kind(parameter: Parameter) -> Test:
    kinds = parameter.iri().removeprefix(SH).split("Or")
    if not {"IRI", "Literal", "BlankNode"}.issuperset(kinds):
        raise parameter.ill_formed()
    names = {str: "Literal", Literal: "Literal", BlankNode: "BlankNode"}
    return lambda value: names.get(type(value), "IRI") in kinds


def _node(parameter: Parameter) -> Test:
    if parameter.shapes.objects(parameter.value, SH + "path"):
        raise parameter.ill_formed()
    return parameter.compile(parameter.value)


def _not(parameter: Parameter) -> Test:
    holds = parameter.compile(parameter.value)
    return lambda value: not holds(value)


def _logical(parameter: Parameter) -> Test:
    tests = [parameter.compile(member) for member in parameter.members()]
    if parameter.name == "xone":
        return lambda value: sum(bool(test(value)) for test in tests) == 1
    if len(tests) == 1:
        return tests[0]
    if parameter.name == "or" and len(tests) == 2:
        first, second = tests
        return lambda value: first(value) or second(value)
    combine = any if parameter.name == "or" else all
    return lambda value: combine(test(value) for test in tests)


def _sparql(parameter: Parameter) -> Test:
    """Only the queries that check standard numbers, as they have twins in Python."""
    scheme = text_of(parameter.value).removeprefix(CODE).removesuffix("-check")
    queries = list(parameter.shapes.objects(parameter.value, SH + "select"))
    if scheme not in numbers.FORMS or queries != [numbers.query(scheme)] or parameter.beside("path"):
        raise UncoveredError("sh:sparql")
    if parameter.shapes.objects(parameter.value, SH + "deactivated"):
        raise UncoveredError("sh:sparql")
    return _on_text(parameter, partial(numbers.is_valid, scheme))


VALUE_TESTS: dict[str, Callable[[Parameter], Test]] = {
    "pattern": _pattern,
    "minLength": _length,
    "maxLength": _length,
    "in": lambda parameter: frozenset(parameter.members()).__contains__,
    "class": _class,
    "datatype": _datatype,
    "nodeKind": _node_kind,
    "node": _node,
    "not": _not,
    "and": _logical,
    "or": _logical,
    "xone": _logical,
    "sparql": _sparql,
}


def _count(parameter: Parameter) -> SetCheck:
    limit = parameter.on_property().integer()
    if parameter.name in ("minCount", "qualifiedMinCount"):
        return lambda _, values: _NO_VALUE if len(values) < limit else ()
    return lambda _, values: _NO_VALUE if len(values) > limit else ()


def _qualified(parameter: Parameter) -> SetCheck:
    shape = parameter.beside("qualifiedValueShape")
    if shape is None:
        raise parameter.ill_formed()
    holds, count = parameter.compile(shape), _count(parameter)
    # Too few values to exceed a maximum need not be looked into.
    harmless = parameter.integer() if parameter.name == "qualifiedMaxCount" else -1
    return lambda focus, values: () if len(values) <= harmless else count(focus, list(filter(holds, values)))


def _has_value(parameter: Parameter) -> SetCheck:
    wanted = parameter.value
    return lambda _, values: () if wanted in values else _NO_VALUE


def _pair(parameter: Parameter) -> SetCheck:
    others = parameter.source.forward(parameter.iri())
    combine = set.symmetric_difference if parameter.name == "equals" else set.intersection
    return lambda focus, values: [(value, "") for value in combine(set(values), others(focus))]


def _unique_language(parameter: Parameter) -> SetCheck:
    wanted = parameter.on_property().boolean()

    def check(_: Term, values: Sequence[Term]) -> Offences:
        languages = Counter(value.language for value in values if isinstance(value, Literal) and value.language)
        return [(None, "") for count in languages.values() if wanted and count > 1]

    return check


def _closed(parameter: Parameter) -> SetCheck:
    if not parameter.boolean():
        return lambda focus, values: ()
    shapes, source, ignored = parameter.shapes, parameter.source, parameter.beside("ignoredProperties")
    paths = [shapes.first(each, SH + "path") for each in shapes.objects(parameter.shape, SH + "property")]
    allowed = {text_of(each) for each in paths + (parameter._replace(value=ignored).members() if ignored else [])}
    return lambda _, values: [
        (extra, predicate)
        for value in values
        for predicate in source.predicates(value)
        if predicate not in allowed
        for extra in source.forward(predicate)(value)
    ]


SET_CHECKS: dict[str, Callable[[Parameter], SetCheck]] = {
    "minCount": _count,
    "maxCount": _count,
    "qualifiedMinCount": _qualified,
    "qualifiedMaxCount": _qualified,
    "hasValue": _has_value,
    "equals": _pair,
    "disjoint": _pair,
    "uniqueLang": _unique_language,
    "closed": _closed,
}
