"""The agents of a work or expression record."""

from msgspec.structs import replace

from mapping.authority.context import kind_of
from mapping.description import Reference
from mapping.draft import Draft, Level, Role, Statements
from mapping.headings import Heading, reference
from mapping.relators import CREATOR, Relator, relator
from mapping.terms import term
from unimarc.record import Field

_UNCODED: dict[str, Relator] = {
    "work": CREATOR,
    "expression": replace(CREATOR, level="expression", link=term("lrmer:R6", "was created by expression")),
}


def state_creators(draft: Draft, field: Field, heading: Heading) -> None:
    """The names in a name/title heading created the work, whatever else their relators say."""
    of_work = kind_of(draft) == "work"
    linked = bool(heading.work and heading.work.number)
    for name in heading.names:
        # A linked work names its own creators, and a guess at the kind of an unlinked name might be false.
        unsure = linked or (name.guessed and "," not in name.identity.label)
        link = reference(name, draft.options, optional=unsure and not name.number)
        roles = _roles(draft, field, name, "work", creator=True)
        _state(draft, field, link, roles, draft.own if of_work else draft.work)


def state_agent(draft: Draft, field: Field, name: Heading, level: Level, creator: bool = False) -> None:
    """An agent that the field puts at `level`. A role of another level than the record's is a mere association."""
    own_level: Level = "work" if kind_of(draft) == "work" else "expression"
    roles = _roles(draft, field, name, own_level, creator and level == own_level)
    if not roles:
        roles = [_UNCODED[level] if level == own_level else CREATOR.associated(own_level)]
    _state(draft, field, reference(name, draft.options), roles, draft.own)


def _roles(draft: Draft, field: Field, name: Heading, level: Level, creator: bool) -> list[Relator]:
    roles = []
    for code in filter(None, name.relators):
        if role := relator(code):
            roles.append(role if role.level == level else role.associated(level))
        else:
            draft.misread(field.tag, "4")
    if creator and not any(role.creates for role in roles):
        roles = [replace(role, link=_UNCODED[level].link, creates=True) for role in roles] or [_UNCODED[level]]
    return roles


def _state(draft: Draft, field: Field, link: Reference, roles: list[Relator], statements: Statements) -> None:
    agent = draft.refer(link, field.tag, roles[0].link)
    for role in roles:
        statements.add(role.link, agent)
        if role.refinement:
            statements.add(role.refinement, agent)
        draft.roles.append(Role(field, agent, role.code, role.level, role.creates))
