"""Claims into works and expressions. docs/works.md explains the evidence."""

from collections import defaultdict
from collections.abc import Sequence

from mapping.terms import ABOUT, literal, local, typed
from mapping.works.anchors import ANCHOR
from mapping.works.candidates import Candidate
from mapping.works.clusters import Clusters
from mapping.works.component import Component
from mapping.works.evidence import Evidence
from mapping.works.groups import Decision, Group, Member
from mapping.works.labels import Label, commonest, expression_label, told_apart, work_label

COMPUTED = local("computed", "is computed", "The entity has no record of its own: it is inferred from other records.")
GROUPED_BY = local(
    "groupedBy", "is grouped by", "The kind of evidence on which records were taken to share the entity."
)

_IS_COMPUTED = f"{ABOUT} {COMPUTED} {typed('true', 'boolean')} .\n"


def blocks(member: Member) -> set[str]:
    """Members that share none of these keys, even through others, never affect each other."""
    candidate = Candidate(member)
    names = {key.name for key in candidate.match_keys()}
    names.update(candidate.source_keys(), filter(None, (candidate.work, candidate.expression)))
    return names


def group(members: Sequence[Member], decisions: Sequence[Decision]) -> list[Group]:
    """The works of one component, whose members are sorted by record and slot."""
    candidates = [Candidate(member) for member in members]
    if len(candidates) == 1 and not (candidates[0].work or candidates[0].expression):
        return [_alone(candidates[0].evidence)]
    component = Component(candidates, decisions)
    works = [_work(component, places) for places in component.works.all()]
    _add_sources(component, works)
    return works


def _alone(evidence: Evidence) -> Group:
    work, expression = _computed([0], work_label(evidence)), _computed([0], expression_label(evidence))
    work.expressions = [expression]
    return work


def _computed(places: list[int], label: Label) -> Group:
    return Group(places, "", label.text, label.language, label.sort, _IS_COMPUTED)


def _entity(clusters: Clusters, places: list[int], labels: list[Label]) -> Group:
    if key := clusters.facts(places[0]).get(ANCHOR):
        return Group(places, key)
    entity = _computed(places, commonest(labels))
    if bases := clusters.bases(places[0]):
        entity.statements += f"{ABOUT} {GROUPED_BY} {literal('; '.join(sorted(bases)), 'en')} .\n"
    return entity


def _work(component: Component, places: list[int]) -> Group:
    evidence = {place: component.candidates[place].evidence for place in places}
    labels = [work_label(each, place in component.in_a_cycle) for place, each in evidence.items()]
    work = _entity(component.works, places, labels)
    realised: dict[int, list[int]] = defaultdict(list)
    for place, each in evidence.items():
        if each.describes != "work":
            realised[component.expressions.root(place)].append(place)
    work.expressions = [
        _entity(component.expressions, found, [expression_label(evidence[place]) for place in found])
        for found in realised.values()
    ]
    computed = [expression for expression in work.expressions if not expression.anchor]
    imprints = [evidence[expression.members[0]].version.imprint for expression in computed]
    for expression, label in zip(computed, told_apart([each.label for each in computed], imprints), strict=True):
        expression.label = label
    return work


def _add_sources(component: Component, works: list[Group]) -> None:
    """Link an adaptation to the work that its 500 numbers, or to the only one with that creator and title."""
    originals: dict[str, set[int]] = defaultdict(set)
    for number, work in enumerate(works):
        originals[work.anchor].add(number)
        for place in work.members:
            evidence = component.candidates[place].evidence
            if not (evidence.may_be_derived or evidence.title.variety):
                for key in component.keys[place]:
                    originals[key.name].add(number)
    for number, work in enumerate(works):
        sources: set[int] = set()
        for place in work.members:
            linked = component.source_links.get(place)
            for name in [linked] if linked else component.candidates[place].source_keys():
                if len(originals[name]) == 1:
                    sources |= originals[name]
        work.sources = sorted(sources - {number})
