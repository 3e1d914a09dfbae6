"""Cataloguers' decisions and links to authority records: the evidence that overrules what titles say."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from mapping.works.candidates import Candidate
from mapping.works.clusters import Clusters
from mapping.works.cycles import parts_of_a_linked_cycle
from mapping.works.evidence import Title
from mapping.works.groups import Decision

ANCHOR = "authority record"
DECISION = "a cataloguer's decision"
LINK = "a link to an authority record"
SPLIT = "decision|"
WORK = "work"


def decide(clusters: Clusters, candidates: Sequence[Candidate], decisions: Iterable[Decision]) -> None:
    """Apply the latest decision first, so that it binds the earlier ones."""
    places = {(each.member.record, each.member.slot): place for place, each in enumerate(candidates)}
    for decision in sorted(decisions, key=lambda decision: -decision.number):
        sides = [[places[claim] for claim in side if claim in places] for side in decision.sides]
        if decision.action == "split":
            if len(sides) == 1:
                sides.append(sorted(set(places.values()) - set(sides[0])))
            _split(clusters, sides, decision.number)
            continue
        # A later split may have divided them, and then each of its sides is merged by itself.
        firsts: list[int] = []
        for place in (place for side in sides for place in side):
            if not any(clusters.force(first, place, DECISION) for first in firsts):
                firsts.append(place)


def _split(clusters: Clusters, sides: list[list[int]], number: int) -> None:
    taken: dict[int, set[int]] = defaultdict(set)
    for side, places in enumerate(sides):
        for place in places:
            taken[clusters.root(place)].add(side)
    for root, (side, *overridden) in taken.items():
        if not overridden:
            clusters.bind(root, f"{SPLIT}{number}", f"side {side + 1}")


def anchor(clusters: Clusters, links: Mapping[int, str], owners: Mapping[str, int]) -> None:
    """Join the claims that link to one record or stub. `owners` gives each record's own claim, which is already bound.

    Where a decision has split them, the record's side keeps the anchor; of a stub, the largest side.
    """
    holders: dict[str, list[int]] = defaultdict(list)
    for place, key in links.items():
        holders[key].append(place)
    for key, places in sorted(holders.items()):
        free = [place for place in places if ANCHOR not in clusters.facts(place)]
        owner = owners.get(key)
        if owner is None and free:
            sizes = Counter(_sides(clusters, place) for place in free)
            owner = max(free, key=lambda place: sizes[_sides(clusters, place)])
            clusters.bind(owner, ANCHOR, key)
        if owner is not None:
            for place in free:
                clusters.force(owner, place, LINK)


def _sides(clusters: Clusters, place: int) -> frozenset[tuple[str, str]]:
    return frozenset(fact for fact in clusters.facts(place).items() if fact[0].startswith(SPLIT) or fact[0] == WORK)


def linked_works(candidates: Sequence[Candidate]) -> tuple[dict[int, str], dict[int, str]]:
    """The work record or stub of each claim that has one; and of each adaptation whose 500 names its source."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for each in candidates:
        if each.work and each.expression:
            votes[each.expression][each.work] += len(candidates) if each.evidence.describes else 1
    # An expression has one work, whatever else a bibliographic record says.
    works = {expression: min(count, key=lambda key: (-count[key], key)) for expression, count in votes.items()}
    links = {place: key for place, each in enumerate(candidates) if (key := works.get(each.expression, each.work))}
    for place in _in_linked_cycles(candidates, links):
        del links[place]
    doubtful = {p for p in links if candidates[p].evidence.link_tag == "500" and candidates[p].evidence.may_be_derived}
    if not doubtful:
        return links, {}
    witnesses = {links[p]: candidates[p] for p in links if p not in doubtful}
    witnesses |= {each.work: each for each in candidates if each.evidence.describes == "work"}
    derived = [place for place in sorted(doubtful) if _is_derived(candidates[place], witnesses.get(links[place]))]
    return links, {place: links.pop(place) for place in derived}


def _in_linked_cycles(candidates: Sequence[Candidate], links: dict[int, str]) -> list[int]:
    holders: dict[str, list[tuple[Candidate, Title]]] = defaultdict(list)
    for place, key in links.items():
        if candidates[place].evidence.link_tag == "500":
            holders[key] += [(candidates[place], t) for t in candidates[place].evidence.others if t.tag == "500"]
    parts = {candidate for found in holders.values() for candidate in parts_of_a_linked_cycle(found)}
    return [place for place in links if candidates[place] in parts]


def _is_derived(candidate: Candidate, witness: Candidate | None) -> bool:
    """`witness` is the work's record, or else one of its plain editions."""
    ours = candidate.evidence
    if not witness:
        return ours.adapts
    theirs = witness.evidence
    if theirs.form and (theirs.form != "text" or ours.form != "text"):
        return theirs.form != ours.form
    principal = candidate.agents(ours.creators)[:1]
    adapted = principal == candidate.agents(ours.antecedents)[:1] or bool(ours.adapters or ours.title.variety)
    return adapted or principal != witness.agents(theirs.creators)[:1]
