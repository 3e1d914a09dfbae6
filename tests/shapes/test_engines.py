"""The compiled engine and pySHACL must find the same. UNILOD_TEST_SCALE multiplies the number of records."""

import csv
import os
from collections import defaultdict
from itertools import chain, islice
from random import Random

import pytest

from shapes.compiler import targets
from shapes.fallback import PyshaclEngine
from shapes.files import record_shapes
from shapes.loading import load_shapes
from shapes.options import ValidationOptions
from shapes.validator import Validator
from shapes.view import RecordNode, triples
from shapes.wording import Wording
from tests.shapes.rule_cases import CASES
from tests.shapes.samples import VALID, changed, mutated
from unimarc.reading import read

SCALE = int(os.environ.get("UNILOD_TEST_SCALE", 1))
PROFILES = ("libis", "libis-older", "sudoc")


@pytest.fixture(scope="module")
def compare():
    """Gives pySHACL many records in one graph, which it gets through several times faster."""
    shapes, _ = load_shapes(record_shapes(PROFILES), ())
    engine, wording = PyshaclEngine(shapes, targets(shapes), "test"), Wording(shapes, lambda _: False)
    compiled = Validator(ValidationOptions(), PROFILES)

    def compare(records):
        views = [RecordNode(record, f"urn:unilod:record:{number}") for number, record in enumerate(records)]
        theirs = defaultdict(set)
        for fault in engine.faults(chain.from_iterable(map(triples, views))):
            theirs[id(fault.focus.record)].update(wording.findings([fault]))
        for record in records:
            assert set(compiled.check(record)) == theirs[id(record)], record
        return {finding.rule for findings in theirs.values() for finding in findings}

    return compare


def test_on_a_sample_of_every_corpus_set(shared, compare):
    with open(shared / "corpus/manifest.tsv", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["kind"] in ("bib", "auth")]
    first_files = {(row["local file"].split("/")[0], row["kind"]): row["local file"] for row in reversed(rows)}
    assert len(first_files) > 15
    records = [each for name in first_files.values() for each in islice(read([shared / "corpus" / name]), SCALE)]
    assert len(compare(records)) > 30


def test_on_mutations_of_valid_records(compare):
    random = Random(5)
    assert len(compare([mutated(changed(name), random) for name in VALID for _ in range(10 * SCALE)])) > 20


def test_on_the_cases_of_the_rules(compare):
    cases = Random(5).sample(CASES, min(len(CASES), 15 * SCALE))
    assert len(compare([changed(name, failing) for _, name, _, failing, _ in cases])) > 12


def test_the_setting_runs_everything_in_pyshacl(monkeypatch):
    record = changed("book", "-801; 010 ## $a978-0-306-40615-8; 454 #1 $1700#5$aV")
    expected = Validator(ValidationOptions()).check(record)
    monkeypatch.setattr("shapes.compiler.Compiler.compile", None)
    assert Validator(ValidationOptions(engine="pyshacl")).check(record) == expected
    assert len(expected) == 3
