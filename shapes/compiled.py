"""Runs compiled shapes on records.

Catalogues repeat themselves. Most shapes look only at the outline of a record (its label and tags) or of a field
(its tag, indicators and subfield codes), and the rest at a few coded subfields. So which shapes fail is remembered
by outline and by those values, and only the failing ones are run again, to say what is wrong and where.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple, TypeVar

from pyoxigraph import NamedNode

from shapes.compiler import EVERYTHING, Compiler, Fault, Shape
from shapes.graph import Graph
from shapes.sources import UncoveredError, Views
from shapes.terms import SUB, TYPE, Term, text_of
from shapes.view import DATA, EMBEDDED, LABEL, NAMESPACES, TAG, FieldNode, Node, RecordNode, predicate, split
from unimarc.record import Field, Record

MAX_REMEMBERED = 20_000

Targets = Mapping[Term, Sequence[tuple[str, Term]]]
Kept = TypeVar("Kept")


class _Plan(NamedTuple):
    """For one outline: the shapes that fail whatever the content, and those that depend on it."""

    failing: Sequence[Shape]
    undecided: Sequence[Shape]
    content: Callable[[Sequence[str]], Hashable] | None = None


_NOTHING = _Plan((), ())


class CompiledEngine:
    """Shapes are compiled when a record first needs them."""

    def __init__(self, shapes: Graph, roots: Targets) -> None:
        self._compiler = Compiler(shapes, Views())
        self._targeted: dict[tuple[str, str], list[Term]] = {}
        for shape, targets in roots.items():
            for kind, value in targets:
                self._targeted.setdefault((kind, text_of(value)), []).append(shape)
        self._applying: dict[Hashable, list[Shape]] = {}
        self._record_plans: dict[Hashable, _Plan] = {}
        self._field_plans: dict[Hashable, _Plan] = {}
        self._verdicts: dict[Hashable, Sequence[Shape]] = {}

    def faults(self, record: Record) -> list[Fault]:
        root = RecordNode(record)
        outline = (record.kind, root.label, root.tags)
        plan = self._record_plans.get(outline) or _remember(self._record_plans, outline, self._record_plan(root))
        failing = [*plan.failing, *[shape for shape in plan.undecided if not shape.holds(root)]]
        found = [fault for shape in failing for fault in shape.faults(root)]
        for index, field in enumerate(record.fields):
            self._check_field(root, index, field, record.kind, found)
        return found

    def _check_field(
        self, root: RecordNode, index: int, field: Field, place: Hashable, found: list[Fault], node: Node | None = None
    ) -> None:
        values: Sequence[str]
        if field.subfields and field.data is None:
            codes, values = zip(*field.subfields)  # noqa: B905 - pairs, and the keyword doubles the cost
            filled = all(map(str.strip, values)) or tuple([not value.strip() for value in values])
        else:
            codes, values, filled = (), (field.data or "",), field.data is None
        if "1" in codes and node is None and (node := FieldNode(root.record, index, root.value)).inner:
            return self._check_host(root, node, found)
        outline = (place, field.tag, field.indicators, codes, filled)
        plan = self._field_plans.get(outline)
        if plan is _NOTHING:
            return None
        node = FieldNode(root.record, index, root.value) if node is None else node
        if plan is None:
            plan = _remember(self._field_plans, outline, self._field_plan(node, codes))
        failing = plan.failing
        if plan.content:
            content = (outline, plan.content(values))
            verdict = self._verdicts.get(content)
            if verdict is None:
                verdict = [*failing, *[shape for shape in plan.undecided if not shape.holds(node)]]
                _remember(self._verdicts, content, verdict)
            failing = verdict
        for shape in failing:
            found.extend(shape.faults(node))
        return None

    def _check_host(self, root: RecordNode, host: FieldNode, found: list[Fault]) -> None:
        for shape in self._shapes_for(host):
            if not shape.holds(host):
                found.extend(shape.faults(host))
        for node in host[EMBEDDED]:
            assert isinstance(node, FieldNode)
            self._check_field(root, host.index, node.field, (root.record.kind, host.host_tag), found, node)

    def _record_plan(self, root: RecordNode) -> _Plan:
        present = {predicate(root.namespace, tag) for tag in root.tags} | {EVERYTHING}
        failing, undecided = [], []
        for shape in self._shapes_for(root):
            if not shape.reads.isdisjoint(present) and _looks_into_fields(shape):
                undecided.append(shape)
            elif not shape.holds(root):
                failing.append(shape)
        return _Plan(failing, undecided)

    def _field_plan(self, node: Node, codes: Sequence[str]) -> _Plan:
        content = [predicate(SUB, code) for code in codes] or [DATA]
        failing, undecided = [], []
        for shape in self._shapes_for(node):
            if EVERYTHING in shape.reads or not shape.reads.isdisjoint(content):
                undecided.append(shape)
            elif not shape.holds(node):
                failing.append(shape)
        if not undecided:
            return _Plan(failing, ()) if failing else _NOTHING
        reads = {each for shape in undecided for each in shape.reads}
        places = [place for place, each in enumerate(content) if each in reads or EVERYTHING in reads]
        return _Plan(failing, undecided, itemgetter(*places))

    def _shapes_for(self, node: Node) -> list[Shape]:
        keys = [("targetClass", text_of(each)) for each in node[TYPE]]
        if isinstance(node, FieldNode):
            link = EMBEDDED if node.depth else predicate(NAMESPACES[node.record.kind], node.field.tag)
            keys.append(("targetObjectsOf", link))
        keys += [
            key for each in node.predicates() if (key := ("targetSubjectsOf", each)) in self._targeted and node[each]
        ]
        known = tuple(keys)
        if known not in self._applying:
            terms = dict.fromkeys(term for key in keys for term in self._targeted.get(key, ()))
            _remember(self._applying, known, [self._compiler.compile(term) for term in terms])
        return self._applying[known]


def _looks_into_fields(shape: Shape) -> bool:
    return any(each not in (TYPE, LABEL, TAG) and not _is_field(each) for each in shape.reads)


def _is_field(iri: str) -> bool:
    return split(iri)[0] in NAMESPACES.values()


def _remember(memory: dict[Hashable, Kept], key: Hashable, value: Kept) -> Kept:
    if len(memory) >= MAX_REMEMBERED:
        memory.clear()
    memory[key] = value
    return value


def uncovered(shapes: Graph, roots: Targets, candidates: Iterable[Term]) -> list[Term]:
    """Those of the candidates that can't be compiled to run on records."""
    compiler = Compiler(shapes, Views())
    found = []
    for shape in candidates:
        try:
            compiler.compile(shape)
        except UncoveredError:
            found.append(shape)
        else:
            if not all(_reaches_nodes(kind, value) for kind, value in roots[shape]):
                found.append(shape)
    return found


def _reaches_nodes(kind: str, value: Term) -> bool:
    """Whether a target selects records and fields only, which are all that the engine visits."""
    if kind == "targetObjectsOf":
        return isinstance(value, NamedNode) and (_is_field(value.value) or value.value == EMBEDDED)
    return isinstance(value, NamedNode) and kind in ("targetClass", "targetSubjectsOf")
