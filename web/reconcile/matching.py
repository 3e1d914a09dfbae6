"""The candidates for a query. One is called a match only if nothing else in the catalogue could be meant."""

import re
from dataclasses import dataclass, field

from publisher import finding
from publisher.search import words
from publisher.snapshot import Document
from web.context import snapshot
from web.reconcile.names import has_initials, is_name, names_of, nearness
from web.reconcile.properties import ALL_KINDS, PROPERTIES, TYPES, Subject, identified
from web.reconcile.queries import MOST_CANDIDATES, Query

_WEIGHED = 100  # candidates whose properties are read
# A title such as 1984 may also be some record's number.
_is_plainly_an_identifier = re.compile(r"(?=.*[0-9]).{8,}|\S+/\S+").fullmatch


@dataclass
class Candidate:
    subject: Subject
    exact: bool = False  # the query is its name
    identified: bool = False
    nearness: float = 0
    verdicts: list[bool | None] = field(default_factory=list)  # for each property: None if there is no telling
    match: bool = False

    @property
    def contradicted(self) -> bool:
        return False in self.verdicts

    @property
    def score(self) -> float:
        """From 0 to 100."""
        name = 90 if self.exact or self.identified else 80 * self.nearness
        if self.contradicted:
            return round(name / 2, 1)
        return 100 if self.match else round(name + 5 * any(self.verdicts), 1)


def reconcile(query: Query) -> list[Candidate]:
    kinds, text = _kinds(query), (query.query or "").strip()
    if not kinds:
        return []
    owners = {
        (each.pid, given): identified(each.pid, given)
        for each in query.properties
        if each.pid in PROPERTIES and not PROPERTIES[each.pid].same
        for given in each.texts
    }
    by_identifier = [each for found in owners.values() for each in found]
    if _is_plainly_an_identifier(text) and (resolved := finding.resolve(snapshot(), text)):
        by_identifier, text = by_identifier + resolved, ""
    # As a phrase, a quoted name would miss its namesakes in the other order.
    results = finding.find(snapshot(), text.replace('"', " "), kinds, finding.MOST_RESULTS)
    documents = [each for each in by_identifier if each.state == "live" and each.kind in kinds]
    candidates = _named(text, [*documents, *(results.documents or _loosely(text, kinds))], set(documents))
    complete = not results.more and sum(each.exact or each.identified for each in candidates) <= _WEIGHED
    del candidates[_WEIGHED:]
    for each in candidates:
        each.verdicts = [_verdict(each.subject, c.pid, c.texts, owners) for c in query.properties if c.texts]
    if all(each.pid in PROPERTIES for each in query.properties):
        _choose(text, candidates, complete)
    candidates.sort(key=lambda each: -each.score)
    return candidates[: min(int(query.limit), MOST_CANDIDATES)]


def _kinds(query: Query) -> set[str]:
    """Nothing is of a type that the service doesn't have."""
    each = [set(TYPES[name].kinds if name in TYPES else ()) for name in query.types] or [set(ALL_KINDS)]
    return set.intersection(*each) if query.type_strict == "all" else set.union(*each)


def _loosely(text: str, kinds: set[str]) -> list[Document]:
    """For a misspelt or fuller name: whatever has one of its longest words."""
    longest = sorted(dict.fromkeys(word for word in words(text).split() if not word.isdigit()), key=len, reverse=True)
    return [each for word in longest[:3] for each in finding.find(snapshot(), word, kinds, 20).documents]


def _named(text: str, documents: list[Document], by_identifier: set[Document]) -> list[Candidate]:
    """Those that the query names or identifies come first."""
    asked, names = words(text).split(), names_of(snapshot(), documents)
    candidates = [
        Candidate(Subject(each), is_name(text, asked, names[each.id], each.kind), each in by_identifier)
        for each in dict.fromkeys(documents)
    ]
    candidates.sort(key=lambda each: (not each.identified, not each.exact))
    for each in candidates[:_WEIGHED]:
        each.nearness = 1 if each.exact else nearness(asked, names[each.subject.document.id])
    return candidates


def _verdict(
    subject: Subject, name: str, texts: list[str], owners: dict[tuple[str, str], list[Document]]
) -> bool | None:
    """Any one of several values is enough."""
    known = PROPERTIES.get(name)
    if not known:
        return None
    values = known.read(subject)
    if known.same:
        return any(known.same(given, value) for given in texts for value in values) if values else None
    found = [each for given in texts for each in owners[name, given]]
    return subject.document in found if values or found else None


def _choose(text: str, candidates: list[Candidate], complete: bool) -> None:
    if identified := [each for each in candidates if each.identified]:
        # An identifier beside an altogether different name is a slip in one or the other.
        plausible = not text or identified[0].nearness >= 0.5
        chosen = _only(identified) if plausible else None
    else:
        chosen = _only([each for each in candidates if each.exact]) if complete else None
        if chosen and _may_be_another(text, chosen):
            chosen = None
    if chosen:
        chosen.match = True


def _only(rivals: list[Candidate]) -> Candidate | None:
    """Among namesakes, the properties must bear one out and rule out every other."""
    left = [each for each in rivals if not each.contradicted]
    return left[0] if len(left) == 1 and (len(rivals) == 1 or any(left[0].verdicts)) else None


def _may_be_another(text: str, candidate: Candidate) -> bool:
    if candidate.subject.document.kind != "person":
        return False
    vague = has_initials(text) and not any(candidate.verdicts) and not re.search("[0-9]{3}", text)
    return vague or "ul:undifferentiated" in candidate.subject.thing.about
