"""Which of the records that a reference's names found is its target."""

from collections.abc import Iterable

from msgspec import Struct

from mapping.dates import dates_confirm, dates_conflict
from mapping.description import Identity, Reference
from mapping.entities import EntityKind
from mapping.headings import AGENTS
from mapping.headings.model import SUBDIVISION
from mapping.linking.likeness import Likeness, likeness, spelling
from mapping.linking.names import FORMER, GLOBAL, OWN, NumberName, heading_name, number_names, variant_name


class Candidate(Struct, frozen=True, gc=False):
    """A record found under one name. A record found under several is a candidate for each."""

    key: str  # of its document, such as auth/123
    name: str
    identity: Identity | None  # None for reference and explanatory records, and for bare deletions
    same_source: bool = True
    deleted: bool = False


Found = dict[str, list[Candidate]]


def choose(reference: Reference, candidates: Iterable[Candidate]) -> Candidate | None:
    """The target: by record number, else by standard number, else by heading. The order of candidates is no matter."""
    found: Found = {}
    for candidate in candidates:
        found.setdefault(candidate.name, []).append(candidate)
    if not found:
        return None
    by_number = [chosen for number in reference.numbers if (chosen := _by_number(reference, number, found))]
    if by_number:
        return min(by_number, key=lambda chosen: chosen.deleted)
    if chosen := _by_identifier(reference, found):
        return chosen
    # A number that no record has makes a stub. One that belongs to something else is as good as none.
    if reference.numbers and not _is_misnumbered(reference, found):
        return None
    return _by_heading(reference, found)


def _is_misnumbered(reference: Reference, found: Found) -> bool:
    return any(
        candidate.same_source and not candidate.deleted
        for name in number_names(reference, reference.numbers[0])
        if name.sort != FORMER
        for candidate in found.get(name.name, ())
    )


def _by_number(reference: Reference, number: str, found: Found) -> Candidate | None:
    variants = {candidate.key for candidate in found.get(variant_name(reference.identity), ())}
    ranked = []
    for place, name in enumerate(number_names(reference, number)):
        for candidate in found.get(name.name, ()):
            agreement = _agreement(reference, candidate, candidate.key in variants)
            if agreement is not None and agreement >= _needed(name, candidate):
                # Of several readings of a bare number, the heading tells which was meant.
                doubt = -agreement if name.bare else 0
                ranked.append(((candidate.deleted, not candidate.same_source, doubt, place), name.sort, candidate))
    if not ranked:
        return None
    rank, sort, best = min(ranked, key=lambda entry: (entry[0], entry[2].key))
    tied = {candidate.key for other, _, candidate in ranked if other == rank}
    # Copies of one agency's record describe one thing, so any of them is right.
    return best if len(tied) == 1 or sort == GLOBAL else None


def _needed(name: NumberName, candidate: Candidate) -> Likeness:
    """The likelier a coincidence of numbers, the more the headings must agree."""
    if name.sort == GLOBAL or (name.sort == OWN and candidate.same_source):
        return Likeness.UNKNOWN if name.bare else Likeness.UNLIKE
    if name.bare:
        return Likeness.CLOSE
    # A short number such as A1 is as likely to recur in another source as digits are.
    return Likeness.UNKNOWN if name.sort == FORMER or len(name.name) > 10 else Likeness.CLOSE


def _agreement(reference: Reference, candidate: Candidate, is_variant: bool) -> Likeness | None:
    """How like the reference's heading the record is, or None if it can't be the target whatever its number."""
    ours, theirs = reference.identity, candidate.identity
    if theirs is None:
        return Likeness.UNKNOWN if candidate.deleted else None
    if not fits(reference, theirs.kind) or theirs.heading in _main_headings(ours):
        return None
    if reference.optional and ours.heading in _main_headings(theirs):
        return None
    if is_variant and not dates_conflict(ours.dates, theirs.dates):
        return Likeness.SAME
    return likeness(ours, theirs)


def _main_headings(identity: Identity) -> list[str]:
    """What is left of a subdivided heading as its subdivisions are taken off."""
    elements = identity.heading.split(SUBDIVISION)
    return [SUBDIVISION.join(elements[:count]) for count in range(1, len(elements))]


def fits(reference: Reference, kind: EntityKind) -> bool:
    """Whether the statements made with a reference hold for a target of this kind."""
    return kind == reference.identity.kind or kind in reference.also


def _live(reference: Reference, candidates: Iterable[Candidate]) -> list[tuple[Candidate, Identity]]:
    return [
        (each, each.identity)
        for each in candidates
        if each.identity and not each.deleted and fits(reference, each.identity.kind)
    ]


def _only(candidates: list[Candidate]) -> Candidate | None:
    """The one record of the reference's own source or, if that has none, of all the others."""
    nearest = [candidate for candidate in candidates if candidate.same_source] or candidates
    return nearest[0] if len({candidate.key for candidate in nearest}) == 1 else None


def _by_identifier(reference: Reference, found: Found) -> Candidate | None:
    for name in reference.identifiers:
        live = _live(reference, found.get(name, ()))
        if chosen := _only([each for each, theirs in live if likeness(reference.identity, theirs) > Likeness.OTHER]):
            return chosen
    return None


def _by_heading(reference: Reference, found: Found) -> Candidate | None:
    """An authorized heading if any could be meant, else a variant. Only a guessed kind may give way to another."""
    ours = reference.identity
    for name, suffices in ((heading_name(ours), _heading_suffices), (variant_name(ours), _variant_suffices)):
        possible = [
            (each, theirs)
            for each, theirs in _live(reference, found.get(name, ()))
            if not dates_conflict(ours.dates, theirs.dates) and (theirs.kind == ours.kind or reference.also == AGENTS)
        ]
        if possible:
            if ours.kind == "concept":
                possible = [pair for pair in possible if spelling(pair[1].label) == spelling(ours.label)] or possible
            if ours.dates:
                possible = [pair for pair in possible if dates_confirm(ours.dates, pair[1].dates)] or possible
            chosen = _only([each for each, _ in possible])
            return chosen if chosen and chosen.identity and suffices(ours, chosen.identity) else None
    return None


def _heading_suffices(ours: Identity, theirs: Identity) -> bool:
    if theirs.undifferentiated:
        return False
    if ours.kind == "concept" and not (ours.label.isascii() or theirs.label.isascii() or ours.dates or theirs.dates):
        return spelling(ours.label) == spelling(theirs.label)
    if ours.kind != "person" or ours.dates == theirs.dates or dates_confirm(ours.dates, theirs.dates):
        return True
    # With dates on one side only, initials are too little to go on.
    return all(len(word) > 1 or not word.isascii() for word in ours.heading.split()[:2])


def _variant_suffices(ours: Identity, theirs: Identity) -> bool:
    """A variant needn't be unique in the world, as an authorized heading must: think of maiden names and acronyms."""
    if theirs.undifferentiated or theirs.kind != ours.kind:
        return False
    if ours.kind == "person":
        return dates_confirm(ours.dates, theirs.dates)
    return ours.kind == "concept" or " " in ours.heading
