"""Records and files for the readers' tests. ISO 2709 is built here, so as not to test the reader with the writer."""

import tempfile
from pathlib import Path

from tests.notation import record, records
from unimarc.reading import ReadOptions, decode, scan

BOOKS_TEXT = """
    = nam B1
    100 ## $a20200101d1947    m  y0frey50      ba
    200 1# $aL'Été à Alger$fAlbert Camus
    700 #1 $3A1$aCamus$bAlbert$4070
    = nam B2
    100 ## $a20200101d1956    m  y0frey50      ba
    200 1# $aLa Chute$erécit
    461 #1 $1001B9$12001#$aŒuvres$v2
    = nam B3
    100 ## $a20200101d1942    m  y0frey50      ba
    200 1# $aL'Étranger
"""
BOOKS = records(BOOKS_TEXT)


def book(title, language="fre", sets="50  ", number="B1"):
    return record(f"= nam {number}\n100 ## $a20200101d2019    m  y0{language}y{sets}    ba\n200 1# $a{title}")


def iso(each, encode=str.encode):
    texts = [
        field.indicators + "".join(f"\x1f{code}{value}" for code, value in field.subfields) + (field.data or "")
        for field in each.fields
    ]
    bodies = [encode(text) + b"\x1e" for text in texts]
    directory, start = "", 0
    for field, body in zip(each.fields, bodies, strict=True):
        directory += f"{field.tag}{len(body):04d}{start:05d}"
        start += len(body)
    base = 25 + len(directory)
    label = f"{base + start + 1:05d}{each.label[5:12]}{base:05d}{each.label[17:]}"
    return f"{label}{directory}\x1e".encode() + b"".join(bodies) + b"\x1d"


def raws(data, skipped=None, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "export")
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return list(scan([path], ReadOptions(**options), skipped=skipped))


def readings(data, **options):
    return [decode(raw, ReadOptions(**options)) for raw in raws(data, **options)]


def only(data, **options):
    (reading,) = readings(data, **options)
    assert reading.record, reading.reason
    return reading


def numbers(data):
    """The 001 of each record, or None for one that is rejected."""
    return [reading.record and reading.record.control("001") for reading in readings(data)]


def fields(data):
    return [reading.record and reading.record.fields for reading in readings(data)]


def rules(reading):
    return {note.rule for note in reading.notes}


BOOK_FIELDS = [each.fields for each in BOOKS]
