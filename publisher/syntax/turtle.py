"""Turtle. It is what most clients ask for, so it is made from the stored lines without parsing their terms."""

from collections.abc import Iterable
from typing import BinaryIO

from mapping.terms import LABEL, TYPE
from mapping.views.statements import by_subject
from publisher.syntax.names import Names

_DATATYPE = '"^^'


def document(triples: bytes, names: Names) -> bytes:
    used: set[str] = set()
    body = _body(triples, names, used)
    prefixes = sorted({name.partition(":")[0] for name in used if name[0] not in "<_"})
    return (_prologue(prefixes, names) + body).lstrip("\n").encode()


def write(documents: Iterable[bytes], names: Names, out: BinaryIO) -> None:
    out.write(_prologue(names.namespaces, names).encode())
    for triples in documents:
        out.write(_body(triples, names, set()).encode())


def _prologue(prefixes: Iterable[str], names: Names) -> str:
    return "".join([f"@prefix {prefix}: <{names.namespaces[prefix]}> .\n" for prefix in prefixes])


def _body(triples: bytes, names: Names, used: set[str]) -> str:
    """A paragraph for each subject, which opens with its types and its label."""
    paragraphs = []
    for subject, properties in by_subject(triples).items():
        lines = []
        if TYPE in properties:
            lines.append("a " + ", ".join([_object(value, names, used) for value in properties.pop(TYPE)]))
        if LABEL in properties:
            properties = {LABEL: [], **properties}
        for predicate, values in properties.items():
            name = names[predicate]
            used.add(name)
            if len(values) > 1:
                lines.append(name + " " + ",\n        ".join([_object(value, names, used) for value in values]))
            else:
                lines.append(f"{name} {_object(values[0], names, used)}")
        paragraphs.append(f"\n{_object(subject, names, used)}\n    " + " ;\n    ".join(lines) + " .\n")
    return "".join(paragraphs)


def _object(term: str, names: Names, used: set[str]) -> str:
    if term[-1] != ">" or term.endswith("#about>"):
        return term
    if term[0] == "<":
        name = names[term]
        used.add(name)
        return name
    text, mark, datatype = term.rpartition(_DATATYPE)
    return text + mark + _object(datatype, names, used)
