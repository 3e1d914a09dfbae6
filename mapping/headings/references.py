"""From a heading to the references that the publisher resolves."""

from functools import lru_cache

from mapping.dates import BEGINS_AND_ENDS, DATES_AS_WRITTEN, life
from mapping.description import Reference
from mapping.entities import EntityKind
from mapping.headings.model import Heading
from mapping.identifiers import identifier, identity_link
from mapping.options import MappingOptions
from mapping.terms import ABOUT, literal

AGENTS: tuple[EntityKind, ...] = ("person", "body", "family")
ANY_KIND: tuple[EntityKind, ...] = (*AGENTS, "place", "concept", "work", "expression")


def reference(
    heading: Heading, options: MappingOptions, *, also: tuple[EntityKind, ...] = (), optional: bool = False
) -> Reference:
    """The link that a heading makes. `also` names further kinds of target for which the statement would hold."""
    numbers: tuple[str, ...] = (heading.number,) if heading.number else ()
    if heading.local_number and "koha" in options.profiles:
        numbers = (heading.local_number, *numbers)
    identity = heading.identity
    statements = ""
    identifiers: tuple[str, ...] = ()
    if heading.dates or heading.isni:
        statements, identifiers = _about_agent(identity.kind, heading.dates, heading.isni)
    if heading.guessed:
        also = also or AGENTS
    return Reference(identity, numbers, identifiers, statements, "", optional, also)


def subject_references(heading: Heading, options: MappingOptions) -> list[Reference]:
    """What a subject heading says a work is about: the whole heading first, then the entities within it."""
    found = [reference(heading, options, also=() if heading.main else ANY_KIND)]
    found += [reference(part, options, also=() if part.main else ANY_KIND) for part in heading.parts]
    main = heading.main
    if main and main.identity.label and main not in heading.parts and (main.number or main.identity.kind != "concept"):
        # A lone number may be the main heading's or the whole string's. Only its record can tell.
        found.append(reference(main, options, optional=True))
    return found


@lru_cache(maxsize=30_000)
def _about_agent(kind: EntityKind, dates: str, isni: str) -> tuple[str, tuple[str, ...]]:
    statements = _date_statements(kind, dates)
    found = identifier(isni, "isni") if isni else None
    if found and (link := identity_link(found, kind)):
        return f"{statements}{ABOUT} {link[0]} {link[1]} .\n", (str(found),)
    return statements, ()


@lru_cache(maxsize=10_000)
def _date_statements(kind: EntityKind, dates: str) -> str:
    """The dates in a heading: as written and, for a person, as birth and death."""
    if not dates:
        return ""
    pairs = [(DATES_AS_WRITTEN, literal(dates))]
    if kind == "person" and (years := life(dates)):
        pairs += [(event, date.literal()) for event, date in zip(BEGINS_AND_ENDS[kind], years, strict=True) if date]
    return "".join(f"{ABOUT} {predicate} {value} .\n" for predicate, value in pairs)
