"""Runs shapes in pySHACL. It takes half a second to import, so import this module only when it is needed."""

import logging
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import pyoxigraph as ox
import pyshacl
import rdflib
from pyshacl.graph_abstraction import DataGraph
from rdflib.plugins.sparql.algebra import translateQuery, traverse
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.sparql import Query

from shapes.compiler import TARGETS, Fault
from shapes.graph import Graph, ShapesError
from shapes.terms import SH, Term, held, local_name, text_of
from shapes.view import Node

_SH = rdflib.SH
_LOG = logging.getLogger(__name__)
_LOG.addHandler(logging.NullHandler())
_LOG.propagate = False
_OPTIONS = {"logger": _LOG, "max_validation_depth": 60}


class PyshaclEngine:
    """Runs the given shapes. `files` is what an error blames."""

    def __init__(self, shapes: Graph, roots: Collection[Term], files: str) -> None:
        self._files = files
        declarations = [node for key in ("parameter", "declare", "validator") for node, _ in shapes.pairs(SH + key)]
        needed = shapes.reachable([*roots, *declarations])
        chosen, targets = set(roots), {SH + kind for kind in TARGETS}
        self._terms = {_to_rdflib(node): node for node in needed}
        self._graph = _graph(
            (node, key, value)
            for node, key, value in shapes
            if node in needed and (node in chosen or key not in targets)
        )
        for root in roots:
            # Without its type, pySHACL overlooks a shape whose only target is sh:target.
            kind = _SH.PropertyShape if shapes.objects(root, SH + "path") else _SH.NodeShape
            self._graph.add((_to_rdflib(root), rdflib.RDF.type, kind))
        self._advanced = any(any(shapes.pairs(SH + key)) for key in ("target", "expression", "returnType"))
        self._harvested: Any = None

    def check_shapes(self) -> None:
        """Refuse ill-formed shapes, and queries that would leave the graph, before any record is read."""
        with self._blaming():
            for key in (_SH.select, _SH.ask):
                for text in self._graph.objects(None, key):
                    _parse(str(text))
            conforms, report, _ = pyshacl.entrypoints.meta_validate(self._graph, inference=None, **_OPTIONS)
            if not conforms:
                result = next(report.objects(None, _SH.result))
                path, message = report.value(result, _SH.resultPath), report.value(result, _SH.resultMessage)
                where = f"sh:{local_name(path)}: " if isinstance(path, rdflib.URIRef) else ""
                raise ValueError(f"ill-formed SHACL: {where}{message}")
        self.faults(())

    def faults(self, triples: Iterable[tuple[Term, str, Term]]) -> list[Fault]:
        triples = list(triples)
        nodes = {_to_rdflib(node): node for node in {node for node, _, _ in triples} if isinstance(node, Node)}
        with self._blaming():
            validator = pyshacl.Validator(
                DataGraph.from_rdflib(_graph(triples)),
                shacl_graph=self._graph,
                options={"advanced": self._advanced, "inplace": True, **_OPTIONS},
            )
            # Reading the shapes takes pySHACL far longer than applying them to a record, so it is done once.
            self._harvested = validator.shacl_graph = self._harvested or validator.shacl_graph
            _, report, _ = validator.run()  # type: ignore[no-untyped-call]
        return [self._fault(report, result, nodes) for result in report.objects(None, _SH.result)]

    def _fault(self, report: rdflib.Graph, result: Any, nodes: Mapping[Any, Term]) -> Fault:
        shape, component, focus, value, path = (
            report.value(result, key)
            for key in (_SH.sourceShape, _SH.sourceConstraintComponent, _SH.focusNode, _SH.value, _SH.resultPath)
        )
        name = local_name(str(component)).removesuffix("ConstraintComponent")
        parameter = "sparql" if name == "SPARQL" else name[:1].lower() + name[1:]
        own = name == "SPARQL" or not str(component).startswith(SH)
        return Fault(
            self._terms[shape],
            parameter,
            nodes.get(focus, _from_rdflib(focus)),
            nodes.get(value, _from_rdflib(value)),
            str(path) if (own or name == "Closed") and isinstance(path, rdflib.URIRef) else "",
            # Only a query's message needs the engine, which fills in its variables.
            min(map(str, report.objects(result, _SH.resultMessage)), default="") if own else "",
        )

    @contextmanager
    def _blaming(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # pySHACL, rdflib and pyparsing raise every kind, bare Exception too
            cause = " ".join(str(error).split())[:300]
            raise ShapesError(f"{self._files}: the shapes can't be run ({cause}); correct them.") from error


class _OfflineGraph(rdflib.Graph):
    """Every query passes through here, as pySHACL finally writes it."""

    def query(self, query_object: Any, *args: Any, **kwargs: Any) -> Any:
        return super().query(_prepare(query_object), *args, **kwargs)


@lru_cache(maxsize=256)
def _prepare(text: str) -> Query:
    return translateQuery(_parse(text), initNs=dict(rdflib.Graph().namespaces()))


def _parse(text: str) -> Any:
    def refuse(part: Any) -> None:
        if getattr(part, "name", None) in ("ServiceGraphPattern", "DatasetClause"):
            raise ValueError("SERVICE and FROM are not allowed, as shapes never reach the network")

    traverse(parseQuery(text)[1], visitPre=refuse)
    return parseQuery(text)


def _graph(triples: Iterable[tuple[Term, str, Term]]) -> rdflib.Graph:
    graph = _OfflineGraph(bind_namespaces="core")
    for subject, predicate, value in triples:
        graph.add((_to_rdflib(subject), rdflib.URIRef(predicate), _to_rdflib(value)))
    return graph


def _to_rdflib(term: Term) -> rdflib.term.Identifier:
    if isinstance(term, str):
        return rdflib.Literal(term)
    if isinstance(term, ox.Literal):
        datatype = None if term.language else term.datatype.value
        return rdflib.Literal(term.value, term.language, datatype, normalize=False)
    return rdflib.BNode(term.value) if isinstance(term, ox.BlankNode) else rdflib.URIRef(text_of(term))


def _from_rdflib(term: Any) -> Term | None:
    if isinstance(term, rdflib.Literal):
        datatype = ox.NamedNode(term.datatype) if term.datatype else None
        return held(ox.Literal(str(term), language=term.language, datatype=datatype))
    if term is None:
        return None
    return ox.BlankNode(str(term)) if isinstance(term, rdflib.BNode) else ox.NamedNode(str(term))
