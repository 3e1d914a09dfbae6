"""Sets that grow by joining, and that know what all their members say.

A cluster's facts are the union of its members'. Two clusters whose facts agree are therefore compatible member by
member, which is checked without comparing any pairs.
"""

from collections import defaultdict
from collections.abc import Iterable

Facts = dict[str, str]

MIXED = "(several)"
"""The value of a fact on which a link or a decision has overruled a disagreement."""


class Clusters:
    def __init__(self, facts: Iterable[Facts]) -> None:
        self._facts = list(facts)
        self._parent = list(range(len(self._facts)))
        self._bases: dict[int, set[str]] = defaultdict(set)
        self._binding: set[str] = set()

    def root(self, place: int) -> int:
        parent = self._parent
        while parent[place] != place:
            parent[place] = parent[parent[place]]
            place = parent[place]
        return place

    def facts(self, place: int) -> Facts:
        return self._facts[self.root(place)]

    def bases(self, place: int) -> set[str]:
        """The kinds of evidence that joined a cluster."""
        return self._bases.get(self.root(place), set())

    def all(self) -> list[list[int]]:
        members: dict[int, list[int]] = defaultdict(list)
        for place in range(len(self._parent)):
            members[self.root(place)].append(place)
        return list(members.values())

    def bind(self, place: int, name: str, value: str) -> None:
        """Give a cluster a fact that nothing can overrule."""
        self._binding.add(name)
        self.facts(place)[name] = value

    def force(self, one: int, other: int, basis: str) -> bool:
        """Join two clusters whatever their members say, unless a binding fact keeps them apart."""
        fewer, more = sorted((self.facts(one), self.facts(other)), key=len)
        if any(name in self._binding and more.get(name, value) != value for name, value in fewer.items()):
            return False
        self._unite(one, other, basis)
        return True

    def join(self, places: Iterable[int], basis: str) -> None:
        """Join those that agree. Where two disagree, one that is silent could be either, so it joins neither."""
        roots = list(dict.fromkeys(map(self.root, places)))
        if len(roots) < 2:
            return
        contested = self.contested(roots)
        first: dict[frozenset[tuple[str, str]], int] = {}
        stands = [self._stand(root, contested) for root in roots]
        for root, stand in zip(roots, stands, strict=True):
            self._unite(first.setdefault(stand, root), root, basis)

    def contested(self, places: Iterable[int]) -> set[str]:
        """The names of the facts on which some of these clusters disagree."""
        *rest, fullest = sorted((self.facts(place) for place in places), key=len)
        seen: Facts = {}
        return {
            name
            for facts in rest
            for name, value in facts.items()
            if seen.setdefault(name, fullest.get(name, value)) != value
        }

    def _stand(self, root: int, contested: set[str]) -> frozenset[tuple[str, str]]:
        facts = self._facts[root]
        return frozenset((name, facts[name]) for name in facts.keys() & contested)

    def _unite(self, one: int, other: int, basis: str) -> None:
        one, other = self.root(one), self.root(other)
        if one == other:
            return
        if len(self._facts[one]) < len(self._facts[other]):
            one, other = other, one
        kept = self._facts[one]
        for name, value in self._facts[other].items():
            if kept.setdefault(name, value) != value:
                kept[name] = MIXED
        self._parent[other] = one
        self._bases[one] |= self._bases.pop(other, set()) | {basis}
