"""Claims into works and expressions."""

from collections.abc import Sequence

from msgspec import msgpack

from mapping.works.groups import Decision, Group, Member


def blocks(member: Member) -> set[str]:
    """Members that share none of these keys, even through others, never affect each other."""
    return set()


def group(members: Sequence[Member], decisions: Sequence[Decision]) -> list[Group]:
    """The works of one component."""
    works = []
    for place, member in enumerate(members):
        kind, label = msgpack.decode(member.evidence)
        expression = Group([place], member.record if kind == "expression" else "", label)
        expressions = [] if kind == "work" else [expression]
        works.append(Group([place], member.record if kind == "work" else "", label, expressions=expressions))
    return works
