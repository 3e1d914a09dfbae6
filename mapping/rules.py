"""The form of a mapping rule. Each carries its example, which the tests run and the docs show."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from mapping.draft import Draft
from unimarc.record import Field

Apply = Callable[[Draft, Field], None]


@dataclass(frozen=True)
class Rule:
    tags: tuple[str, ...]
    says: str  # what is published, or why nothing is
    apply: Apply | None = None
    reads: str = ""  # the codes of the subfields that shape the graph
    withholds: Mapping[str, str] = field(default_factory=dict)  # subfield codes, and why they are left out
    example: str = ""  # fields, one a line: 200 1# $aTitle. A first line such as `= naa` sets label positions 5-9
    gives: str = ""  # a SPARQL pattern that the example's graph matches; ?this is the record's thing


CONTROL_SUBFIELDS = "678"
"""They tie fields together and name scripts, languages and parts. A rule that doesn't read them needs no reason."""


class Rules:
    """The rules of one format, by tag."""

    def __init__(self) -> None:
        self.by_tag: dict[str, Rule] = {}

    def __iter__(self) -> Iterator[Rule]:
        return (rule for tag, rule in sorted(self.by_tag.items()) if tag == rule.tags[0])

    def add(self, rule: Rule) -> None:
        for tag in rule.tags:
            if self.by_tag.setdefault(tag, rule) is not rule:
                raise ValueError(f"two rules for {tag}")

    def rule(
        self, tags: str, says: str, *, reads: str, example: str, gives: str, withholds: Mapping[str, str] | None = None
    ) -> Callable[[Apply], Apply]:
        """Register the decorated function for the tags, which are separated by spaces."""

        def register(apply: Apply) -> Apply:
            self.add(Rule(tuple(tags.split()), says, apply, reads, withholds or {}, example, gives))
            return apply

        return register

    def withhold(self, tags: str, reason: str) -> None:
        self.add(Rule(tuple(tags.split()), reason))

    def run(self, draft: Draft) -> None:
        by_tag = self.by_tag
        for record_field in draft.record.fields:
            rule = by_tag.get(record_field.tag)
            if rule and rule.apply:
                rule.apply(draft, record_field)


BIBLIOGRAPHIC_RULES = Rules()
AUTHORITY_RULES = Rules()
HOLDINGS_RULES = Rules()
