"""Telling a uniform title that names one work from one that names a cycle of works."""

from collections import defaultdict
from collections.abc import Sequence

from mapping.works.candidates import Candidate
from mapping.works.evidence import Title
from mapping.works.titles import related


def parts_of_a_cycle(holders: Sequence[tuple[Candidate, Title]]) -> list[Candidate]:
    """Of the claims that share a title, those that have it only as the name of a cycle.

    A work has one title in its own language and one for each translation. More than that, and the shared title must
    stand for several works.
    """
    books = [(candidate, title) for candidate, title in holders if not candidate.evidence.describes]
    strangers = [candidate for candidate, title in books if _is_stranger(candidate, title)]
    if not strangers:
        return []
    titles: dict[tuple[object, ...], list[Title]] = defaultdict(list)
    for candidate, shared in books:
        version, own = candidate.evidence.version, candidate.evidence.title
        translators = (*sorted(candidate.agents(version.translators)), version.stand_in if version.translated else "")
        seen = titles[version.languages, bool(version.translated), translators]
        if not any(related(own, other) for other in seen):
            seen.append(own)
        # Translators who aren't named may be two people, and a 454 vouches for a translation that was renamed.
        lenient = version.translated and not (any(translators) and shared.tag == "500")
        if len(seen) > (2 if lenient else 1):
            return strangers
    return []


def parts_of_a_linked_cycle(holders: Sequence[tuple[Candidate, Title]]) -> list[Candidate]:
    """The same for 500s with one record number. That is a cataloguer's word, so it takes more to doubt it."""
    if len({title.part for _, title in holders if title.part}) > 1:
        return [candidate for candidate, title in holders if title.part]
    originals = [(each, title) for each, title in holders if each.evidence.version.translated is False]
    return parts_of_a_cycle([holder for holder in originals if _is_stranger(*holder)])


def _is_stranger(candidate: Candidate, title: Title) -> bool:
    """Whether its title proper is another one. A composition with an opus number goes by many."""
    evidence = candidate.evidence
    if title.tag == "453" or (evidence.form == "music" and (title.part or title.subtitle)):
        return False
    return not related(evidence.title, title)
