"""convert against Catmandu, load against a bare bulk load, and a delta against a full load."""

import shutil
import sys
from pathlib import Path

from bench.catalogue import Synthetic, written
from bench.measure import UNILOD, Cost, cost_of, megabytes_in
from publisher.files import CATALOGUE
from publisher.site import reading
from unimarc.reading import read

BARE_LOAD = """
import sys, pyoxigraph as ox
store = ox.Store(sys.argv[1])
store.bulk_load(path=sys.argv[2], format=ox.RdfFormat.N_TRIPLES)
store.flush()
"""
PEER_RECORDS = 10_000
DELTA_RECORDS = 1000


def convert(file: Path, records: int) -> None:
    """Catmandu streams, so its rate on a sample from all through the file is its rate on the whole."""
    ours = cost_of(*UNILOD, "convert", file)
    print(f"convert       {ours}: {records / ours.seconds:,.0f} records/s")
    if not shutil.which("catmandu"):
        print("              no peer: install libcatmandu-marc-perl and libcatmandu-rdf-perl")
        return
    step = max(records // PEER_RECORDS, 1)
    sample = written(file.with_suffix(".sample"), (each for n, each in enumerate(read([file])) if n % step == 0))
    fix = Path(__file__).with_name("catmandu.fix")
    peer = cost_of(*"catmandu convert MARC --type RAW to RDF --type NTriples --fix".split(), fix, stdin=sample)  # noqa: SIM905
    rate = len(range(0, records, step)) / peer.seconds
    print(f"  Catmandu    {rate:,.0f} records/s; unilod is {records / ours.seconds / rate:.2f} times as fast")


def load(file: Path, site: Path, *, peer: bool = True) -> Cost:
    shutil.rmtree(site, ignore_errors=True)
    ours = cost_of(*UNILOD, "load", site, file)
    with reading(site) as snapshot:
        summary = snapshot.release().summary
    print(
        f"load          {ours}: {summary.read / ours.seconds:,.0f} records/s, {summary.triples:,} triples; on disk "
        f"{megabytes_in(site):,.0f} MB, of which the catalogue {(site / CATALOGUE).stat().st_size / 1e6:,.0f} MB"
    )
    if peer:
        dump, store = site.with_suffix(".nt"), site.with_suffix(".store")
        shutil.rmtree(store, ignore_errors=True)
        cost_of(*UNILOD, "export", site, "-o", dump)
        bare = cost_of(sys.executable, "-c", BARE_LOAD, store, dump)
        print(f"  bulk_load   {bare}; unilod takes {ours.seconds / bare.seconds:.2f} times as long")
        shutil.rmtree(store)
        dump.unlink()
    return ours


def delta(catalogue: Synthetic, site: Path, full: Cost) -> None:
    file = written(site.with_suffix(".delta"), catalogue.delta(DELTA_RECORDS))
    cost = cost_of(*UNILOD, "load", site, file, "--force")
    print(f"delta         {DELTA_RECORDS:,} records: {cost}; {cost.seconds / full.seconds:.1%} of the full load")
