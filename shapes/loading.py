"""Puts the shipped shapes and a library's own into one graph, refusing a file that would not do what it says."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path

from pyoxigraph import NamedNode

from shapes.compiler import TARGETS
from shapes.constraints import ANNOTATIONS, PARAMETERS, SET_CHECKS, VALUE_TESTS
from shapes.graph import Graph, ShapesError, read_turtle
from shapes.terms import OWL, RULE, SH, Term, local_name, text_of

_LEFT_TO_PYSHACL = """minInclusive minExclusive maxInclusive maxExclusive languageIn lessThan lessThanOrEquals
    qualifiedValueShapesDisjoint select ask prefixes prefix namespace parameter optional validator nodeValidator
    propertyValidator labelTemplate returnType expression nodes filterShape intersection union
    shapesGraph suggestedShapesGraph"""
_PATHS = "property inversePath alternativePath zeroOrMorePath oneOrMorePath zeroOrOnePath"
_KNOWN = {*ANNOTATIONS, *PARAMETERS, *TARGETS, *VALUE_TESTS, *SET_CHECKS, *_PATHS.split(), *_LEFT_TO_PYSHACL.split()}
_NEVER_RUN = re.compile("js.*|rule|entailment|construct|update")
_OVERRIDDEN = (SH + "severity", SH + "message")


def load_shapes(shipped: Iterable[Path], own: Iterable[str]) -> tuple[Graph, dict[Term, str]]:
    """All the shapes, and for each node that the library's files describe, the name of the file."""
    shapes = Graph(triple for path in shipped for triple in read_turtle(path))
    origins: dict[Term, str] = {}
    for name in own:
        graph = Graph(read_turtle(Path(name)))
        _check(graph, name)
        for node, properties in graph.nodes.items():
            origins[node] = name
            # SHACL has no way to re-grade a rule that states its severity, so the later file wins.
            for predicate in _OVERRIDDEN:
                if predicate in properties and text_of(node).startswith(RULE):
                    shapes.nodes.get(node, {}).pop(predicate, None)
        shapes.add(graph)
    return shapes, origins


def shape_iris(own: Iterable[str]) -> dict[str, str]:
    """The IRIs in a library's files, by the rule id that each would have."""
    named = {
        subject.value for name in own for subject, _, _ in read_turtle(Path(name)) if isinstance(subject, NamedNode)
    }
    return {local_name(iri): iri for iri in sorted(named)}


def _check(graph: Graph, name: str) -> None:
    used = {predicate.removeprefix(SH) for _, predicate, _ in graph if predicate.startswith(SH)}
    if not used:
        raise ShapesError(f"{name}: there are no shapes in this file; the namespace of SHACL is {SH}.")
    for term in sorted(used - _KNOWN):
        if _NEVER_RUN.fullmatch(term):
            raise ShapesError(f"{name}: sh:{term} is not run, as validation only checks; state it as a constraint.")
        guess = get_close_matches(term, _KNOWN, 1)
        raise ShapesError(f"{name}: SHACL has no sh:{term}; " + (f"try sh:{guess[0]}." if guess else "remove it."))
    for _, imported in graph.pairs(OWL + "imports"):
        if not text_of(imported).startswith(("urn:unilod:", SH.rstrip("#"))):
            raise ShapesError(
                f"{name}: owl:imports is never fetched; remove it, and give {text_of(imported)} as another shapes file."
            )
    for _, pattern in graph.pairs(SH + "pattern"):
        try:
            re.compile(text_of(pattern))
        except (re.error, RecursionError, OverflowError) as error:
            raise ShapesError(f"{name}: the sh:pattern {text_of(pattern)!r} is not valid ({error}).") from error
