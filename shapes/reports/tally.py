"""What every report is made from, and the counts that it comes to."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from shapes.findings import INFO, SEVERITIES, VIOLATION, WARNING, Finding
from shapes.totals import Totals
from unimarc.record import Record


class Checked(NamedTuple):
    """A record with its findings, of which there may be none; or findings about something that has no record."""

    number: str  # the 001
    file: str
    key: str  # tells it from every other, even with no 001
    findings: Sequence[Finding]
    record: Record | None = None
    is_record: bool = True

    @property
    def name(self) -> str:
        return self.number or self.key


class Group(NamedTuple):
    rule: str
    severity: str
    findings: int
    records: int


@dataclass
class Report:
    subject: str
    shape_iris: Mapping[str, str] = field(default_factory=dict)  # of a library's own rules, by id
    _findings: Counter[tuple[str, str]] = field(default_factory=Counter)
    _records: Counter[tuple[str, str]] = field(default_factory=Counter)
    _checked: int = 0
    _violating: int = 0

    def counting(self, records: Iterable[Checked]) -> Iterator[Checked]:
        """Count every record, and pass on those that have findings."""
        for each in records:
            self._checked += each.is_record
            if each.findings:
                rules = [(finding.rule, finding.severity) for finding in each.findings]
                self._findings.update(rules)
                self._records.update(set(rules))
                self._violating += each.is_record and any(severity == VIOLATION for _, severity in rules)
                yield each

    def groups(self) -> list[Group]:
        """Most frequent first."""
        groups = [Group(*key, count, self._records[key]) for key, count in self._findings.items()]
        return sorted(groups, key=lambda group: (-group.findings, SEVERITIES.index(group.severity), group.rule))

    def totals(self) -> Totals:
        severities: Counter[str] = Counter()
        rules: Counter[str] = Counter()
        for group in self.groups():
            severities[group.severity] += group.findings
            rules[group.rule] += group.findings
        return Totals(
            records=self._checked,
            records_with_violations=self._violating,
            violations=severities[VIOLATION],
            warnings=severities[WARNING],
            infos=severities[INFO],
            rules=dict(rules),
        )


def place(finding: Finding) -> str:
    """Where a finding is, as a cataloguer would write it: 700[2] $a is in the second 700."""
    subfield = f"${finding.subfield}" if len(finding.subfield) == 1 else finding.subfield
    return f"{finding.tag}{f'[{finding.occurrence}]' if finding.occurrence > 1 else ''} {subfield}".strip()
