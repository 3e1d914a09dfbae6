"""Runs compiled shapes on records.

Catalogues repeat themselves. Most shapes look only at the outline of a record (its label and some of its tags) or of
a field (its tag, indicators and subfield codes), and the rest at a few coded subfields. So findings are remembered by
outline and by those values. A node keeps the properties that it was asked for, which shows what a finding rests on.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple, TypeVar

from msgspec.structs import replace
from pyoxigraph import NamedNode

from shapes.compiler import Compiler, Fault, Shape
from shapes.findings import Finding
from shapes.graph import Graph
from shapes.paths import EVERYTHING
from shapes.sources import Views
from shapes.terms import SUB, TYPE, Term, text_of
from shapes.view import (
    DATA,
    EMBEDDED,
    NAMESPACES,
    TAG,
    FieldNode,
    Node,
    RecordNode,
    block_of,
    embeds,
    leads_to_fields,
    predicate,
)
from unimarc.record import Field, Record

MAX_REMEMBERED = 20_000

Targets = Mapping[Term, Sequence[tuple[str, Term]]]
Kept = TypeVar("Kept")


class _RecordPlan(NamedTuple):
    """For one outline: what is found whatever the fields hold, and the shapes that depend on that."""

    findings: Sequence[Finding]
    undecided: Sequence[Shape]


class _FieldPlan:
    """For one outline: the shapes that may fail, and how to pick out the values that they read."""

    def __init__(self, shapes: Sequence[Shape], content: Sequence[str], read: set[str]) -> None:
        self.unread = set(content) - read
        places = [place for place, each in enumerate(content) if each in read]
        self.pick: Callable[[Sequence[str]], Hashable] = itemgetter(*places) if places else len
        plain = [shape for shape in shapes if shape.predicate in content and not (shape.checks or shape.properties)]
        self._others = [shape for shape in shapes if shape not in plain]
        self.tests = [
            (shape, place, test)
            for shape in plain
            for place, each in enumerate(content)
            if each == shape.predicate
            for _, test in shape.tests
        ]
        # Numbers and dates seldom recur, so a few tests are run rather than remembered.
        self.is_quick = not self._others and len(self.tests) <= 2

    def suspects(self, values: Sequence[str]) -> list[Shape]:
        """The shapes that need a node. One that only tests each value of a subfield is tried on the values here."""
        return self._others + [shape for shape, place, test in self.tests if not test(values[place])]


class CompiledEngine:
    """Shapes are compiled when a record first needs them."""

    def __init__(self, shapes: Graph, roots: Targets, word: Callable[[Iterable[Fault]], list[Finding]]) -> None:
        self._compiler = Compiler(shapes, Views())
        self._word = word
        self._targeted: dict[tuple[str, str], list[Term]] = {}
        for shape, targets in roots.items():
            for kind, value in targets:
                self._targeted.setdefault((kind, text_of(value)), []).append(shape)
        self._subjects_of = [value for kind, value in self._targeted if kind == "targetSubjectsOf"]
        self._applying: dict[Hashable, list[Shape]] = {}
        self._watched: dict[Hashable, _Watched] = {}
        self._record_plans: dict[Hashable, _RecordPlan] = {}
        self._field_plans: dict[Hashable, _FieldPlan] = {}
        self._unchecked: defaultdict[Hashable, set[str]] = defaultdict(set)  # tags that no shape is aimed at
        self._verdicts: dict[Hashable, list[Finding]] = {}

    def findings(self, record: Record) -> list[Finding]:
        root = RecordNode(record)
        head = (record.kind, root.label)
        watched = self._watched.get(head)
        if watched is None:
            watched = _remember(self._watched, head, _Watched(root, self._shapes_for(root), self._subjects_of))
        outline = (head, tuple(filter(watched.__getitem__, root.tags)))
        plan = self._record_plans.get(outline) or _remember(self._record_plans, outline, self._record_plan(root))
        found = [*plan.findings, *self._run(plan.undecided, root)] if plan.undecided else [*plan.findings]
        self._check_fields(root, enumerate(record.fields), None, found)
        return found

    def _check_fields(
        self, root: RecordNode, fields: Iterable[tuple[int, Field]], host: FieldNode | None, found: list[Finding]
    ) -> None:
        """Check a record's fields, by index, or those embedded in a host, by depth. This is the hot loop."""
        place = root.namespace if host is None else (root.namespace, host.host_tag)
        plans, verdicts, strip = self._field_plans, self._verdicts, str.strip
        unchecked = self._unchecked[place]
        for number, field in fields:
            values: Sequence[str]
            if field.data is not None:
                codes, values, filled = (), (field.data,), None
            elif field.tag in unchecked:
                continue
            elif field.subfields:
                codes, values = zip(*field.subfields)  # noqa: B905 - they are pairs, and the keyword is slow
                filled = all(map(strip, values)) or tuple(map(bool, map(strip, values)))
                if "1" in codes and host is None and self._check_host(root, root.field(number), found):
                    continue
            else:
                codes, values, filled = (), (), True
            outline = (place, field.tag, field.indicators, codes, filled)
            plan = plans.get(outline) or self._learn_outline(outline, _node(root, host, number), codes, unchecked)
            if plan.is_quick:
                for _, position, test in plan.tests:
                    if not test(values[position]):
                        break
                else:
                    continue
            verdict = verdicts.get((plan, plan.pick(values)))
            if verdict is None:
                verdict = self._learn_verdict(plan, values, _node(root, host, number))
            if verdict:
                found += _at(verdict, root.tags[: number + 1].count(field.tag) if host is None else host.occurrence)

    def _learn_outline(
        self, outline: Hashable, node: FieldNode, codes: Sequence[str], unchecked: set[str]
    ) -> _FieldPlan:
        if self._is_unchecked(node) and len(unchecked) < MAX_REMEMBERED:
            unchecked.add(node.field.tag)
        return _remember(self._field_plans, outline, self._field_plan(node, codes))

    def _learn_verdict(self, plan: _FieldPlan, values: Sequence[str], node: FieldNode) -> list[Finding]:
        verdict = self._run(plan.suspects(values), node)
        if plan.unread.isdisjoint(node):
            _remember(self._verdicts, (plan, plan.pick(values)), verdict)
        return verdict

    def _check_host(self, root: RecordNode, host: FieldNode, found: list[Finding]) -> bool:
        if host.inner:
            found += self._run(self._shapes_for(host), host)
            self._check_fields(root, enumerate(host.inner, 1), host, found)
        return bool(host.inner)

    def _is_unchecked(self, node: FieldNode) -> bool:
        """Whether no shape is aimed at any field with this tag, as for most local ones."""
        by_content = self._subjects_of != [EMBEDDED] or embeds(node.record.kind, node.field.tag)
        return not by_content and not self._shapes_for(node)

    def _run(self, shapes: Iterable[Shape], node: Node) -> list[Finding]:
        failing = [shape for shape in shapes if not shape.holds(node)]
        return self._word([fault for shape in failing for fault in shape.faults(node)]) if failing else []

    def _record_plan(self, root: RecordNode) -> _RecordPlan:
        findings: list[Finding] = []
        undecided = []
        for shape in self._shapes_for(root):
            root.clear()
            found = () if shape.holds(root) else self._word(shape.faults(root))
            if root.looked_into_fields():
                undecided.append(shape)
            else:
                findings.extend(found)
        return _RecordPlan(findings, undecided)

    def _field_plan(self, node: FieldNode, codes: Sequence[str]) -> _FieldPlan:
        content = [predicate(SUB, code) for code in codes] if node.field.data is None else [DATA]
        shapes = []
        read: set[str] = set()
        for shape in self._shapes_for(node):
            node.clear()
            holds = shape.holds(node)
            if not (node.keys().isdisjoint(content) or shape.only_requires_a_value):
                read.update(content if EVERYTHING in shape.reads else shape.reads)
            elif holds:
                continue
            shapes.append(shape)
        return _FieldPlan(shapes, content, read)

    def _shapes_for(self, node: Node) -> list[Shape]:
        link = ""
        if isinstance(node, FieldNode):
            link = EMBEDDED if node.depth else predicate(NAMESPACES[node.record.kind], node.field.tag)
        subject_of = tuple([each for each in self._subjects_of if node[each]])
        known = (tuple(node[TYPE]), link, subject_of)
        if known not in self._applying:
            keys = [("targetClass", text_of(each)) for each in node[TYPE]]
            keys += [("targetObjectsOf", link), ("targetObjectsOf", block_of(link))]
            keys += [("targetSubjectsOf", each) for each in subject_of]
            terms = dict.fromkeys(term for key in keys for term in self._targeted.get(key, ()))
            _remember(self._applying, known, [self._compiler.compile(term, "node") for term in terms])
        return self._applying[known]


class _Watched(dict[str, bool]):
    """For each tag, whether the shapes of a record can tell that it is there."""

    def __init__(self, root: RecordNode, shapes: Iterable[Shape], subjects_of: Iterable[str]) -> None:
        self._namespace = root.namespace
        self._reads = {each for shape in shapes for each in shape.reads}
        # Such a target brings in further shapes, which may read anything.
        self._all = any(each.startswith(root.namespace) for each in subjects_of)
        self._all |= not self._reads.isdisjoint((TAG, EVERYTHING))

    def __missing__(self, tag: str) -> bool:
        link = predicate(self._namespace, tag)
        self[tag] = watched = self._all or link in self._reads or block_of(link) in self._reads
        return watched


def _node(root: RecordNode, host: FieldNode | None, number: int) -> FieldNode:
    return root.field(number) if host is None else host.embedded(number)


def _at(findings: Iterable[Finding], occurrence: int) -> list[Finding]:
    """Findings remembered from one field, moved to another."""
    return [each if each.occurrence in (0, occurrence) else replace(each, occurrence=occurrence) for each in findings]


def _remember(memory: dict[Hashable, Kept], key: Hashable, value: Kept) -> Kept:
    if len(memory) >= MAX_REMEMBERED:
        memory.clear()
    memory[key] = value
    return value


def uncovered(shapes: Graph, roots: Targets, candidates: Iterable[Term]) -> list[Term]:
    """Those of the candidates that can't be compiled to run on records."""
    compiler = Compiler(shapes, Views())
    return [
        shape
        for shape in candidates
        if not (compiler.covers(shape) and all(_selects_nodes(*target) for target in roots[shape]))
    ]


def _selects_nodes(kind: str, value: Term) -> bool:
    """Whether a target selects records and fields only, which are all that the engine visits."""
    if kind == "targetObjectsOf":
        return isinstance(value, NamedNode) and leads_to_fields(value.value)
    return isinstance(value, NamedNode) and kind in ("targetClass", "targetSubjectsOf")
