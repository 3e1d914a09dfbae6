"""Speed and memory of reading each streamed format, and ISO 2709 against pymarc.

usage: python -m bench.reading [MEGABYTES]

Each file is written to a temporary folder and read in a process of its own. The default size is 1000.
Memory is flat if the peak at the end is that at a quarter of the way. Under 150 MB, the buffer is still filling.
"""

import gzip
import io
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from multiprocessing import get_context
from pathlib import Path

import psutil
import pymarc

from unimarc.reading import decode, scan
from unimarc.record import Field, Record
from unimarc.writers import RecordFormat, write_records

BLOCK = 1000
PEER_SAMPLE = 10_000
CASES: list[tuple[str, RecordFormat]] = [
    ("ISO 2709", "iso2709"),
    ("ISO 2709, Windows-1252", "iso2709"),
    ("ISO 2709, gzip", "iso2709"),
    ("MARCXML", "marcxml"),
    ("MARC-in-JSON", "json"),
    ("MarcEdit lines", "lines"),
]


def records() -> Iterator[Record]:
    """A block of records of about 1 kB, with 19 fields and 46 subfields each."""
    for n in range(BLOCK):
        fields = [
            Field("001", data=f"B{n:09d}"),
            Field("005", data="20240101120000.0"),
            Field("010", "  ", [("a", f"978{n * 7919:010d}"), ("b", "br."), ("d", "12 EUR")]),
            Field("100", "  ", [("a", "20200101d2019    m  y0frey50      ba")]),
            Field("101", "1 ", [("a", "fre"), ("c", "ita")]),
            Field("102", "  ", [("a", "FR")]),
            Field("200", "1 ", [("a", f"Mémoires de la rivière {n}"), ("e", "récit"), ("f", "Hélène Auteur")]),
            Field("210", "  ", [("a", "Paris"), ("c", "Éditions du Fleuve"), ("d", "2019")]),
            Field("215", "  ", [("a", f"1 vol. ({n} p.)"), ("c", "ill."), ("d", "21 cm")]),
            Field("225", "2 ", [("a", "Terres lointaines"), ("v", str(n))]),
            Field("330", "  ", [("a", "Une traversée du pays, de la source à la mer. " * 2)]),
            *(Field("606", "  ", [("3", f"S{n}{k}"), ("a", "Fleuves"), ("y", "Italie"), ("2", "x")]) for k in range(3)),
            *(Field("702", " 1", [("3", f"A{n}{k}"), ("a", "Nom"), ("b", "Prénom"), ("4", "730")]) for k in range(2)),
            *(Field("801", f" {k}", [("a", "FR"), ("b", "BM"), ("c", "20200101")]) for k in range(2)),
            Field("995", "  ", [("k", f"R {n}")]),
        ]
        yield Record("00000nam  2200000   450 ", fields)


def in_windows_1252(record: Record) -> Record:
    """Letters of one byte stand in for the accented ones while the record is written, so its lengths stay right."""
    for field in record.fields:
        field.subfields = [(code, value.translate(str.maketrans("éèàÉ", "@^`~"))) for code, value in field.subfields]
    return record


def write_file(path: Path, name: str, format: RecordFormat, size: int) -> int:
    """Repeat the block until there are `size` bytes before compression, and return the number of records."""
    out = io.BytesIO()
    write_records(map(in_windows_1252, records()) if "1252" in name else records(), format, out)
    block = out.getvalue()
    if "1252" in name:
        block = block.translate(bytes.maketrans(b"@^`~", "éèàÉ".encode("cp1252")))
    opening, between, closing = b"", b"", b""
    if format in ("marcxml", "json"):
        start, end = block.index(b"<record" if format == "marcxml" else b"{"), block.rindex(b"\n", 0, -1)
        opening, block, closing = block[:start], block[start:end], block[end:]
        between = b",\n" if format == "json" else b"\n"
    repeats = max(1, size // len(block))
    with gzip.open(path, "wb", 1) if "gzip" in name else path.open("wb") as file:
        for repeat in range(repeats):
            file.write((between if repeat else opening) + block)
        file.write(closing)
    return repeats * BLOCK


def measure(path: Path, expected: int) -> tuple[float, float, float, float]:
    """Microseconds a record to split and to decode, and peak memory at a quarter of the way and at the end."""
    raws = scan([path])
    splitting = decoding = early_peak = peak = 0.0
    count = 0
    while True:
        start = time.process_time()
        batch = list(islice(raws, 250))
        middle = time.process_time()
        count += sum(decode(raw).record is not None for raw in batch)
        splitting, decoding = splitting + middle - start, decoding + time.process_time() - middle
        peak = max(peak, psutil.Process().memory_info().rss / 1e6)
        if count <= expected / 4:
            early_peak = peak
        if not batch:
            break
    if count != expected:
        raise SystemExit(f"{path.name}: read {count} records of {expected}")
    return splitting / count * 1e6, decoding / count * 1e6, early_peak, peak


def pymarc_microseconds(path: Path) -> float:
    start = time.process_time()
    with path.open("rb") as file:
        count = sum(1 for _ in islice(pymarc.MARCReader(file, force_utf8=True), PEER_SAMPLE))
    return (time.process_time() - start) / count * 1e6


def main() -> None:
    size = int(float(sys.argv[1]) * 1e6) if len(sys.argv) > 1 else 10**9
    print(f"{'':24}{'records':>10}{'split µs':>10}{'decode µs':>11}{'MB at 25%':>11}{'MB at end':>11}")
    for name, format in CASES:
        with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1, get_context("spawn")) as process:
            path = Path(folder, format)
            count = write_file(path, name, format, size)
            split, decoded, early, late = process.submit(measure, path, count).result()
            peer = (
                f"  {pymarc_microseconds(path) / (split + decoded):.1f} times as fast as pymarc"
                if name == "ISO 2709"
                else ""
            )
            print(f"{name:24}{count:10,}{split:10.1f}{decoded:11.1f}{early:11.0f}{late:11.0f}{peer}", flush=True)


if __name__ == "__main__":
    main()
