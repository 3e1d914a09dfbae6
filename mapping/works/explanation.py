"""Why records share a work, and why others that came close don't."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mapping.works.anchors import ANCHOR, DECISION, LINK, SPLIT
from mapping.works.candidates import Basis, Candidate, Key
from mapping.works.clusters import MIXED, Facts
from mapping.works.component import Component, Holder
from mapping.works.groups import Decision, Member
from mapping.works.titles import related

# A cataloguer need not look again at what these keep apart.
_SETTLED = ("decision", ANCHOR, "form", "volume", "ISSN-L", "year of publication", "kind of work")


class Join(NamedTuple):
    evidence: str
    value: str
    fields: list[tuple[int, str]]  # members and their tags


class NearMiss(NamedTuple):
    member: int
    other: int
    shared: str
    veto: str
    doubtful: bool


class Explanation:
    """Of one component. Members are named by their positions, and a work by any of its members."""

    def __init__(self, members: Sequence[Member], decisions: Sequence[Decision]) -> None:
        self._decisions = decisions
        self._candidates = [Candidate(member) for member in members]
        self._component = Component(self._candidates, decisions)
        self._works = self._component.works
        self._members = {self._works.root(places[0]): places for places in self._works.all()}
        self._holders: dict[str, dict[int, list[Holder]]] = defaultdict(lambda: defaultdict(list))
        for place, keys in enumerate(self._component.keys):
            for key in keys:
                self._holders[key.name][self._works.root(place)].append((place, key))

    def title(self, member: int) -> str:
        return self._candidates[member].evidence.title.text

    def unused(self, member: int) -> list[str]:
        """Why some of a member's titles were no evidence."""
        candidate = self._candidates[member]
        evidence = candidate.evidence
        reasons = [f"{title.tag}: {title.flaw}" for title in (evidence.title, *evidence.others) if title.flaw]
        if candidate.undifferentiated:
            reasons.append("the creator's name is undifferentiated")
        elif evidence.title.tag == "200" and not (evidence.title.flaw or candidate.agents(evidence.creators)):
            reasons.append("200: a title proper without a creator may be anyone's")
        if member in self._component.in_a_cycle:
            reasons.append("its uniform or original title seems to name a cycle")
        if member in self._component.source_links:
            reasons.append("500: it names the work that this one adapts")
        return reasons

    def joins(self, member: int) -> list[Join]:
        """The strongest evidence first."""
        root = self._works.root(member)
        places = self._members[root]
        joins = [*self._decided(places), *self._linked(places)]
        holders = (self._holders[name][root] for name in self._names(places))
        shared = [found for found in holders if len({place for place, _ in found}) > 1]
        for found in sorted(shared, key=lambda found: min(key.basis for _, key in found)):
            best = min((key for _, key in found), key=lambda key: key.basis)
            join = Join(best.basis.text, _shown(best), list(dict.fromkeys((place, key.tag) for place, key in found)))
            if join not in joins:
                joins.append(join)
        return joins

    def _names(self, places: list[int]) -> list[str]:
        return sorted({key.name for place in places for key in self._component.keys[place]})

    def _decided(self, places: list[int]) -> Iterator[Join]:
        claims = {
            (self._candidates[place].member.record, self._candidates[place].member.slot): place for place in places
        }
        for decision in self._decisions:
            named = [(claims[claim], "") for side in decision.sides for claim in side if claim in claims]
            if decision.action == "merge" and len(named) > 1:
                yield Join(DECISION, f"decision {decision.number}", named)

    def _linked(self, places: list[int]) -> Iterator[Join]:
        linking: dict[str, list[tuple[int, str]]] = defaultdict(list)
        anchor = self._works.facts(places[0]).get(ANCHOR)
        for place in places:
            candidate = self._candidates[place]
            for key in filter(None, (candidate.work if candidate.work == anchor else "", candidate.expression)):
                linking[key].append((place, candidate.evidence.link_tag or "2XX"))
        return (Join(LINK, key, fields) for key, fields in sorted(linking.items()))

    def near_misses(self, member: int) -> list[NearMiss]:
        """One for each other work that shares a key or a link with this member's."""
        root = self._works.root(member)
        found: dict[int, NearMiss] = {}
        for name in self._names(self._members[root]):
            works = self._holders[name]
            for other in works.keys() - found.keys() - {root}:
                found[other] = self._near_miss(works[root][0], works[other][0])
        ours = self._works.facts(root)
        for other, places in self._members.items():
            if other not in found and (split := _differences(_splits(ours), self._works.facts(other))):
                found[other] = NearMiss(member, places[0], "", *_veto(split))
        return sorted(found.values(), key=lambda miss: miss.other)

    def doubtful_misses(self) -> Iterator[NearMiss]:
        """Each work is held against the largest that shares a key with it, so that the list stays short."""
        seen = set()
        for _, works in sorted(self._holders.items()):
            largest = max(works, key=lambda root: len(self._members[root]))
            for other in works:
                pair = frozenset((largest, other))
                if other != largest and pair not in seen:
                    seen.add(pair)
                    if (miss := self._near_miss(works[largest][0], works[other][0])).doubtful:
                        yield miss

    def doubtful_merges(self) -> Iterator[tuple[int, str]]:
        """A member of each work that may hold two, with the reason."""
        for root, places in self._members.items():
            if len(places) == 1 or DECISION in self._works.bases(root):
                continue
            if self._works.facts(root).get("form") == MIXED:
                yield places[0], "its links join records of different forms"
            elif LINK not in self._works.bases(root) and (reason := self._unlike(places)):
                yield places[0], reason

    def _unlike(self, places: list[int]) -> str:
        first: dict[tuple[str, bool], Candidate] = {}
        for candidate in (self._candidates[place] for place in places):
            ours, version = candidate.evidence.title, candidate.evidence.version
            theirs = first.setdefault((version.languages, bool(version.translated)), candidate).evidence.title
            if not related(ours, theirs):
                return f'it has different titles in one language: "{theirs.text}" and "{ours.text}"'
            if bool(ours.subtitle) != bool(theirs.subtitle):
                return f'only some of its records have the subtitle "{ours.subtitle or theirs.subtitle}"'
        return ""

    def _near_miss(self, ours: Holder, theirs: Holder) -> NearMiss:
        (place, key), (other, other_key) = ours, theirs
        kinds = self._candidates[place].kinds(key), self._candidates[other].kinds(other_key)
        differences = _differences(self._works.facts(place), self._works.facts(other))
        if not any(kind in kinds[1] for kind in kinds[0]):
            differences = _differences(kinds[0][0], kinds[1][0]) | differences
        if differences:
            veto, doubtful = _veto(differences)
        elif self._component.in_a_cycle & {place, other}:
            veto, doubtful = "the title that they share seems to name a cycle of works", True
        else:
            veto, doubtful = "one of them fits several works that disagree, so it joins none", True
        return NearMiss(place, other, _shown(other_key if key.basis == Basis.ITSELF else key), veto, doubtful)


def _shown(key: Key) -> str:
    return key.title.text if key.title else key.name.partition("|")[0]


def _splits(facts: Facts) -> Facts:
    return {name: value for name, value in facts.items() if name.startswith(SPLIT)}


def _differences(ours: Facts, theirs: Facts) -> dict[str, tuple[str, str]]:
    return {
        name: (ours[name], theirs[name]) for name in sorted(ours.keys() & theirs.keys()) if ours[name] != theirs[name]
    }


def _veto(differences: dict[str, tuple[str, str]]) -> tuple[str, bool]:
    """In words, and whether it deserves a second look."""
    reasons = []
    for name, (ours, theirs) in differences.items():
        fact, _, scope = name.partition("|")
        if name.startswith(SPLIT):
            reasons.append(f"decision {scope} splits them")
        else:
            reasons.append(f'{fact} differs: "{ours.rstrip("|") or "none"}" and "{theirs.rstrip("|") or "none"}"')
    return "; ".join(reasons), not any(name.partition("|")[0] in _SETTLED for name in differences)
