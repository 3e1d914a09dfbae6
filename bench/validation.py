"""The compiled engine against pySHACL, with the same shapes and records, on one core.

Run `python -m bench.validation [FILE...]`. With no files it reads real exports from ../shared/corpus.
"""

import sys
from collections.abc import Callable, Sequence
from itertools import chain
from pathlib import Path
from time import process_time

from shapes.compiler import targets
from shapes.fallback import PyshaclEngine
from shapes.files import record_shapes
from shapes.loading import load_shapes
from shapes.options import ValidationOptions
from shapes.validator import Validator
from shapes.view import RecordNode, triples
from unimarc.reading import read
from unimarc.record import Record

CORPUS = Path(__file__).resolve().parents[2] / "shared" / "corpus"
EXPORTS = (
    "roubaix-koha/marc_sample_biblio_20240519_2383.mrc",
    "roubaix-koha/marc_sample_auth_20240519_1585.mrc",
    "bnf-iso2709/bibliographiq_unimarc_utf8.not",
    "sciencespo/periouni.mrc",
)
SAMPLE = 60


def seconds(work: Callable[[], object]) -> float:
    start = process_time()
    work()
    return process_time() - start


def one_by_one(validator: Validator, records: Sequence[Record]) -> float:
    return seconds(lambda: sum(len(validator.check(record)) for record in records)) / len(records)


def in_one_graph(records: Sequence[Record]) -> float:
    """pySHACL at its best: the shapes read beforehand, and many records to each call."""
    shapes, _ = load_shapes(record_shapes(), ())
    engine = PyshaclEngine(shapes, targets(shapes), "bench")
    views = [RecordNode(record, f"urn:unilod:record:{number}") for number, record in enumerate(records)]
    engine.faults(triples(views[0]))
    return seconds(lambda: engine.faults(chain.from_iterable(map(triples, views)))) / len(records)


def main(files: Sequence[str | Path]) -> None:
    records: list[Record] = []
    reading = seconds(lambda: records.extend(read(files))) / len(records)
    sample = records[:: max(1, len(records) // SAMPLE)]
    print(f"{len(records):,} records, of which pySHACL gets {len(sample)}; CPU time")
    print(f"start-up of the compiled engine: {seconds(lambda: Validator(ValidationOptions())):.2f} s")

    # Each record is seen once, by an engine that starts with nothing compiled or remembered.
    compiled = Validator(ValidationOptions())
    ours = one_by_one(compiled, records)
    general = Validator(ValidationOptions(engine="pyshacl"))
    general.check(records[0])
    rows = {
        "reading, for scale": reading,
        "compiled": ours,
        "pySHACL, record by record": one_by_one(general, sample),
        "pySHACL, all in one graph": in_one_graph(sample),
    }
    for name, each in rows.items():
        print(f"{name:<28}{each * 1e6:>10,.0f} µs a record{1 / each:>9,.0f} a second{each / ours:>8.1f} x compiled")


if __name__ == "__main__":
    main(sys.argv[1:] or [CORPUS / name for name in EXPORTS])
