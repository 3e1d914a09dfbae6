"""Writes the regular shapes from the definitions in unimarc/format. Run `python -m shapes.generate`."""

from collections.abc import Iterable

from shapes.generate.fields import field_rules
from shapes.generate.turtle import Names
from shapes.generate.values import code_shapes, value_rules
from shapes.terms import PREFIXES
from unimarc.format import definition
from unimarc.record import AUTHORITY, BIBLIOGRAPHIC


def generated() -> dict[str, str]:
    """The text of each generated file, by name."""
    formats = {Names("B", "bib"): BIBLIOGRAPHIC, Names("A", "auth"): AUTHORITY}
    files = {"codes.ttl": _file("codes.txt", code_shapes(definition(kind) for kind in formats.values()))}
    for names, kind in formats.items():
        rules = [*field_rules(definition(kind), names), *value_rules(definition(kind), names)]
        files[f"{kind}.ttl"] = _file(f"{kind}.txt", sorted(rules))
    return files


def _file(source: str, shapes: Iterable[str]) -> str:
    body = "\n".join(shapes)
    prefixes = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items() if f"{prefix}:" in body)
    return (
        f"# Generated from unimarc/format/{source} by `python -m shapes.generate`. Edit that.\n\n{prefixes}\n{body}\n"
    )
