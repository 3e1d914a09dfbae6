"""Entities without a record: stubs, which are known by a number, and computed entities, known by a heading."""

from collections.abc import Iterable

from msgspec.structs import replace

from mapping.description import Identity, Reference
from mapping.entities import ENTITIES
from mapping.headings.model import SUBDIVISION
from mapping.identifiers import identifier
from mapping.linking.choice import fits
from mapping.linking.likeness import Likeness, likeness, spelling
from mapping.terms import SAME_AS
from unimarc.text import display

_KINDS = list(ENTITIES)


def stub_number(reference: Reference) -> str:
    """The first number, as written: it is the likeliest 001 of the missing record. An address gives its number."""
    if not reference.numbers:
        return ""
    number = reference.numbers[0]
    found = identifier(number) if "/" in number else None
    return found.value if found else number


def sharing_stub(references: Iterable[Reference]) -> list[Reference]:
    """Of the references with one stub number, those that get the stub. The others name something else."""
    ranked = sorted(references, key=_rank)
    if not ranked or ranked[0].optional:
        return []
    owner = ranked[0].identity
    headings = {each.identity.heading for each in ranked} - {""}
    if SUBDIVISION in owner.heading and not all(heading.startswith(owner.heading) for heading in headings):
        # The number is that of some shorter heading, which they all subdivide.
        return [each for each in ranked if not each.identity.heading]
    bare = stub_number(ranked[0]).isdigit()
    return [each for each in ranked if _shares(each, owner, Likeness.UNKNOWN if bare else Likeness.UNLIKE)]


def _shares(reference: Reference, owner: Identity, needed: Likeness) -> bool:
    ours = reference.identity
    if not fits(reference, owner.kind):
        return False
    # Cataloguers add subdivisions to a linked heading and keep its number.
    if ours.heading and (SUBDIVISION in ours.heading or SUBDIVISION in owner.heading):
        return ours.heading == owner.heading
    return likeness(ours, owner) >= needed


def computed_key(reference: Reference) -> str:
    """Equal for the references that share one computed entity; empty if there is nothing to make one from."""
    identity = reference.identity
    if not identity.label:
        return ""
    key = f"{identity.kind}|{identity.heading or identity.label}|{identity.dates}"
    if identity.kind == "concept" and not identity.dates and not (term := spelling(identity.label)).isascii():
        return f"{key}|{term}"
    return key


def summarise(references: Iterable[Reference]) -> tuple[Identity, str]:
    """The identity of a stub or computed entity, and its statements, from the references that lead to it."""
    ranked = sorted(references, key=_rank)
    best = ranked[0]
    alike = [each for each in ranked if each.identity.kind == best.identity.kind]
    identity = best.identity if best.identity.label else replace(best.identity, label=display(stub_number(best)))
    return identity, _agreed([each.statements for each in alike])


def _agreed(statements: list[str]) -> str:
    """The first reference's statements, and the identity link of the others. Links that disagree are all left out."""
    lines = [text.splitlines(keepends=True) for text in statements]
    links = {line for each in lines for line in each if line.split(" ", 2)[1] == SAME_AS}
    own = next((found for each in lines if (found := [line for line in each if line not in links])), [])
    return "".join([*own, *(links if len(links) == 1 else ())])


def _rank(reference: Reference) -> tuple[object, ...]:
    """The reference that is surest of its kind and tells most comes first. The order is total."""
    identity = reference.identity
    return (
        reference.optional,
        SUBDIVISION in identity.heading,
        bool(reference.also),
        not identity.label,
        _KINDS.index(identity.kind),
        identity.heading.count(SUBDIVISION),
        -sum(map(str.isdigit, identity.dates)),
        identity.label.isupper(),
        identity.label.isascii(),
        -len(identity.heading),
        identity.label,
        not identity.language,
        repr(reference),
    )
