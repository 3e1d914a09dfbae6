"""What a run did."""

from msgspec import Struct


class Remark(Struct):
    """One kind of warning: how often it came up, and an example."""

    count: int
    example: str


class Summary(Struct, kw_only=True):
    """What a run did. `read` is always `published + deleted + held_back + superseded + rejected`."""

    release: int | None = None  # None if nothing changed, or in a dry run

    read: int = 0
    published: int = 0
    deleted: int = 0
    held_back: int = 0
    superseded: int = 0
    rejected: int = 0

    added: int = 0  # records, against the release before
    changed: int = 0
    removed: int = 0
    merged: int = 0  # entities
    split: int = 0
    decisions: list[int] = []  # the numbers of those recorded

    records: int = 0  # in the whole site
    entities: dict[str, int] = {}
    triples: int = 0

    violations: int = 0
    warnings: int = 0
    remarks: dict[str, Remark] = {}
    encodings: dict[str, int] = {}
    values: dict[str, int] = {}  # subfield values: published, withheld and not understood
    rejects_file: str | None = None
    coverage_file: str | None = None

    def remark(self, rule: str, example: str, count: int = 1) -> None:
        self.remarks.setdefault(rule, Remark(0, example)).count += count


class Release(Struct, frozen=True):
    """One published state of a site."""

    number: int
    published: str  # UTC, as 2026-01-31T09:00:00Z
    action: str  # what made it, such as "load" or "rollback to 3"
    summary: Summary
    pruned: bool  # its files are gone, and the site can't go back to it
