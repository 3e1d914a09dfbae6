"""Records grouped in memory. A number leads to the record with that 001, and equal headings to one entity."""

from mapping.describe import describe
from mapping.linking import computed_key
from mapping.options import MappingOptions
from mapping.works.grouping import group
from mapping.works.groups import Decision, Member, Target
from tests import notation


def members_of(text):
    described = {
        f"{'auth' if record.kind == 'authority' else 'bib'}/{record.control('001')}": describe(record, MappingOptions())
        for record in notation.records(text)
    }

    def target(reference):
        if not reference.numbers:
            return None if reference.optional else Target(f"agent/{computed_key(reference)}", None)
        key = f"{'bib' if reference.identity.kind == 'manifestation' else 'auth'}/{reference.numbers[0]}"
        return Target(key, described[key].identity if key in described else None)

    members = [
        Member(key, claim.slot, claim.evidence, list(map(target, draft.references)))
        for key, draft in described.items()
        for claim in draft.claims
    ]
    return sorted(members, key=lambda member: (member.record, member.slot))


def decision(number, action, sides, level="work"):
    """Sides are written as groups are: `B1 B2 | B3`."""

    def about(members):
        claims = (
            tuple((each.record, each.slot) for each in members if each.record.partition("/")[2] in side.split())
            for side in sides.split("|")
        )
        return Decision(number, action, level, tuple(claims))

    return about


class Grouped:
    def __init__(self, text, *decisions):
        self.members = members_of(text)
        self.groups = group(self.members, [about(self.members) for about in decisions])

    def _names(self, found):
        return " ".join(sorted(self.members[place].record.partition("/")[2] for place in found.members))

    @property
    def works(self):
        """Such as `B1 B2 | B3`."""
        return " | ".join(sorted(map(self._names, self.groups)))

    @property
    def expressions(self):
        return " | ".join(sorted(self._names(each) for work in self.groups for each in work.expressions))

    def work(self, name):
        (only,) = (work for work in self.groups if name in self._names(work).split())
        return only


def catalogue(*records):
    """A record starts with its label and number if they aren't `nam` and the next B, or with a bare title."""
    lines, count = [], 0
    for record in records:
        fields = record.split(" + ")
        head = fields.pop(0) if fields[0][:1] == "n" and len(fields[0].split()[0]) < 5 else "nam"
        if " " not in head:
            count += 1
            head += f" B{count}"
        lines += [
            f"= {head}",
            *(field if field[:3].isdigit() and "$" in field else f"200 1# $a{field}" for field in fields),
        ]
    return "\n".join(lines)


def grouped(*records, decisions=()):
    return Grouped(catalogue(*records), *decisions)
