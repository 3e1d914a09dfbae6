"""Pairwise precision and recall of a grouping, where a record may embody several works."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable
from itertools import product
from typing import NamedTuple


class Score(NamedTuple):
    records: int
    expected: int  # pairs of records that should share a work
    found: int  # pairs that do
    right: int  # pairs that should, and do

    @property
    def precision(self) -> float | None:
        return self.right / self.found if self.found else None

    @property
    def recall(self) -> float | None:
        return self.right / self.expected if self.expected else None


def pairwise(records: Collection[tuple[Collection[Hashable], Collection[Hashable]]]) -> Score:
    """Each record is given as the works that it should be in, and those that it is in."""
    return Score(
        len(records),
        _pairs(expected for expected, _ in records),
        _pairs(found for _, found in records),
        _pairs(product(expected, found) for expected, found in records),
    )


def _pairs(records: Iterable[Iterable[Hashable]]) -> int:
    """How many pairs share a work. Records with the same works are counted together, not one by one."""
    counts = Counter(map(frozenset, records))
    having: dict[Hashable, set[frozenset[Hashable]]] = defaultdict(set)
    for works in counts:
        for work in works:
            having[work].add(works)
    ordered = 0
    for works, count in counts.items():
        if works:
            ordered += count * (sum(counts[other] for other in set().union(*map(having.__getitem__, works))) - 1)
    return ordered // 2
