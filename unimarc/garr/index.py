"""What a record adds to an alphabetical index, and the reference entries that follow from that."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from unimarc.garr.entries import Name, Tracing
from unimarc.garr.phrases import instruction

# In the order in which they stand under one heading.
AUTHORIZED, SIGNPOST, VARIANT, RELATED = range(4)


class Posting(NamedTuple):
    """One heading, and what a record says under it. A signpost is a reference or explanatory record."""

    key: str
    heading: str
    kind: str
    role: int
    target: str = ""  # the authorized heading that a variant or related one leads to
    relation: str = ""
    instruction: str = ""

    def phrase(self, language: str) -> str:
        return self.instruction or instruction(self.role == RELATED, self.relation, language)


def postings(heading: Name, parallels: Iterable[Name], tracings: Sequence[Tracing]) -> list[Posting]:
    """Those of an authority record. A parallel heading is not the one in use here, so it refers as a variant does."""
    found = [Posting(heading.key, heading.text, heading.kind, AUTHORIZED)]
    traced = {each.name.text for each in tracings}
    # If the heading is itself a pseudonym, a reference from another one must not call it the real name.
    misleading = ("0c", "0e", "0l") if any(each.relation == "0f" for each in tracings) else ()
    for name, related, relation, _, words, suppressed in tracings:
        if not suppressed:
            kind, role = (name.kind, RELATED) if related else (heading.kind, VARIANT)
            relation = "" if relation in misleading else relation
            found.append(Posting(name.key, name.text, kind, role, heading.text, relation, words))
    found += [
        Posting(name.key, name.text, heading.kind, VARIANT, heading.text)
        for name in parallels
        if name.text not in traced
    ]
    return list(dict.fromkeys(found))
