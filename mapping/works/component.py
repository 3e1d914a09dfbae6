"""The grouping of claims that may affect each other, from the strongest evidence to the weakest."""

from collections import defaultdict
from collections.abc import Sequence

from mapping.works.anchors import ANCHOR, LINK, WORK, anchor, decide, linked_works
from mapping.works.candidates import Candidate, Key
from mapping.works.clusters import Clusters
from mapping.works.cycles import parts_of_a_cycle
from mapping.works.groups import Decision

Holder = tuple[int, Key]

SAME_VERSION = "language, content type, title and contributors"


class Component:
    def __init__(self, candidates: Sequence[Candidate], decisions: Sequence[Decision]) -> None:
        self.candidates = candidates
        self.keys = [candidate.match_keys() for candidate in candidates]
        self.links, self.source_links = linked_works(candidates)
        self.in_a_cycle: set[int] = set()
        self.works = Clusters(candidate.facts() for candidate in candidates)
        self.expressions = Clusters({} for _ in candidates)
        # To share an expression is to share a work.
        self._link_works([each for each in decisions if each.level == "work" or each.action == "merge"])
        self._join_works()
        self._group_expressions([each for each in decisions if each.level == "expression"])

    def _own_records(self, clusters: Clusters, kind: str) -> dict[str, int]:
        owners = {c.member.record: place for place, c in enumerate(self.candidates) if c.evidence.describes == kind}
        for key, place in owners.items():
            clusters.bind(place, ANCHOR, key)
        return owners

    def _link_works(self, decisions: list[Decision]) -> None:
        owners = self._own_records(self.works, "work")
        if decisions:
            decide(self.works, self.candidates, decisions)
        anchor(self.works, self.links, owners)
        first = {c.expression: place for place, c in enumerate(self.candidates) if c.evidence.describes == "expression"}
        for place, candidate in enumerate(self.candidates):
            if candidate.expression and place not in self.source_links:
                self.works.force(first.setdefault(candidate.expression, place), place, LINK)

    def _join_works(self) -> None:
        holders: dict[tuple[str, ...], list[Holder]] = defaultdict(list)
        for place, keys in enumerate(self.keys):
            for key in keys:
                for kind in self.candidates[place].kinds(key):
                    holders[key.name, *kind.values()].append((place, key))
        shared = [(min(key.basis for _, key in found), name) for name, found in holders.items() if len(found) > 1]
        for basis, name in sorted(shared):
            titled = [(self.candidates[place], key.title) for place, key in holders[name] if key.title]
            parts = set(parts_of_a_cycle(titled))
            self.in_a_cycle.update(place for place, _ in holders[name] if self.candidates[place] in parts)
            self.works.join((place for place, _ in holders[name] if self.candidates[place] not in parts), basis.text)

    def _group_expressions(self, decisions: list[Decision]) -> None:
        clusters, candidates = self.expressions, self.candidates
        for place in range(len(candidates)):
            clusters.bind(place, WORK, str(self.works.root(place)))
        owners = self._own_records(clusters, "expression")
        if decisions:
            decide(clusters, candidates, decisions)
        versions = {place: self._version(place) for place, c in enumerate(candidates) if not c.evidence.describes}
        anchor(clusters, self._expression_links(versions), owners)
        holders: dict[tuple[object, ...], list[int]] = defaultdict(list)
        for place, version in versions.items():
            holders[version].append(place)
        for places in holders.values():
            clusters.join(places, SAME_VERSION)

    def _version(self, place: int) -> tuple[object, ...]:
        """Equal for the editions of one text. Only a named translator can make two titles one expression."""
        candidate = self.candidates[place]
        version = candidate.evidence.version
        translators = frozenset(candidate.agents(version.translators))
        return (
            self.works.root(place),
            candidate.evidence.title.part if translators else candidate.evidence.title.key,
            version.languages,
            version.content,
            version.abridged,
            version.stand_in,
            translators,
            frozenset(candidate.agents(version.performers)),
        )

    def _expression_links(self, versions: dict[int, tuple[object, ...]]) -> dict[int, str]:
        """A 500 names a language, not a translation, so it gives the expression only if all that have it are one."""
        links = {p: self.candidates[p].expression for p in versions if self.candidates[p].expression}
        loose = [place for place in links if self.candidates[place].evidence.link_tag == "500"]
        seen: dict[str, set[tuple[object, ...]]] = defaultdict(set)
        for place in loose:
            seen[links[place]].add(versions[place])
        unsure = {place for place in loose if len(seen[links[place]]) > 1}
        works = set(self.links.values())
        return {place: key for place, key in links.items() if place not in unsure and key not in works}
