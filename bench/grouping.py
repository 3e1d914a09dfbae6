"""How well and how fast records are grouped into works.

usage: python -m bench.grouping [FOLDER]

FOLDER holds records.xml and works.csv (record, work). The default is BIB-R's BIB-RCAT set (CC BY-NC), if it is there.
"""

import csv
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from msgspec.structs import replace

import unilod
from mapping.describe import describe
from mapping.options import MappingOptions
from mapping.works.grouping import blocks, group
from mapping.works.groups import Member, Target
from mapping.works.scoring import Score, pairwise
from publisher.explain import score
from publisher.site import reading
from unimarc.reading import read
from unimarc.record import Field, Record
from unimarc.text import fold
from unimarc.writers import write_records

RCAT = Path(__file__).resolve().parents[2] / "shared" / "corpus" / "bib-rcat"
SIZES = (5_000, 20_000, 50_000)

# For record n: its author's number, and its 200.
SHAPES: dict[str, Callable[[int], tuple[int, list[tuple[str, str]]]]] = {
    "one author, all titles different": lambda n: (0, [("a", f"Voyage {n}")]),
    "one title, all authors different": lambda n: (n, [("a", "Voyage au nord")]),
    "one author and title": lambda n: (0, [("a", "Voyage au nord")]),
    "one author and title, all subtitles different": lambda n: (0, [("a", "Voyage au nord"), ("e", f"étape {n}")]),
}


def unilod_score(records: Sequence[Record], truth: Path) -> Score:
    with tempfile.TemporaryDirectory() as folder:
        file, site = Path(folder, "records.mrc"), Path(folder, "site")
        with file.open("wb") as out:
            write_records(records, "iso2709", out)
        unilod.load(site, file, base_uri="https://example.org/", jobs=1)
        with reading(site) as snapshot:
            return score(snapshot, truth)[0]


def plain_key_score(records: Sequence[Record], truth: Path) -> Score:
    """The usual shortcut: the folded 700 with the folded 500, or else 200."""
    with truth.open(encoding="utf-8-sig") as file:
        works = {row["record"]: row["work"] for row in csv.DictReader(file)}

    def key(record: Record) -> tuple[str, str]:
        return fold(f"{record.value('700')} {record.value('700', 'b')}"), fold(
            record.value("500") or record.value("200")
        )

    return pairwise([([works[record.control("001")]], [key(record)]) for record in records])


def accuracy(folder: Path) -> None:
    records = list(read([folder / "records.xml"]))
    without = [replace(record, fields=[field for field in record.fields if field.tag != "500"]) for record in records]
    print(f"{len(records)} records of {folder.name}: pairwise precision and recall")
    for name, found in (("as they are", records), ("without 500", without)):
        for method, scored in (("unilod", unilod_score), ("author and title", plain_key_score)):
            result = scored(found, folder / "works.csv")
            print(f"  {name:12} {method:17} {result.precision:.3f} {result.recall:.3f}")


def _member(number: int, author: int, title: list[tuple[str, str]]) -> Member:
    fields = [Field("200", "1 ", title), Field("700", " 1", [("a", "Vale"), ("4", "070")])]
    (claim,) = describe(Record("00000nam", fields), MappingOptions()).claims
    return Member(f"bib/{number:06}", claim.slot, claim.evidence, [Target(f"auth/{author}", None)])


def _group_all(members: list[Member]) -> None:
    """In these shapes, the members that share any block are one component."""
    keys = [blocks(member) for member in members]
    counts = Counter(key for found in keys for key in found)
    together = []
    for member, found in zip(members, keys, strict=True):
        if any(counts[key] > 1 for key in found):
            together.append(member)
        else:
            group([member], [])
    group(together, [])


def scaling() -> None:
    print(f"CPU time of blocking and grouping for each record, at {SIZES} records, relative to the first")
    for name, shape in SHAPES.items():
        members = [_member(number, *shape(number)) for number in range(max(SIZES))]
        each = []
        for size in SIZES:
            start = time.process_time()
            _group_all(members[:size])
            each.append((time.process_time() - start) / size)
        print(f"  {name:46} {each[0] * 1e6:4.0f} µs " + " ".join(f"{cost / each[0]:5.2f}" for cost in each))


if __name__ == "__main__":
    source = Path(sys.argv[1]) if sys.argv[1:] else RCAT
    if source.is_dir():
        accuracy(source)
    else:
        print(f"{source} is absent, so accuracy is not measured")
    scaling()
