"""The whole benchmark, with its peers in the same run. See docs/performance.md."""

from pathlib import Path

import click

from bench import latency, publishing
from bench.catalogue import Synthetic, multiplied, written

ROUBAIX = sorted(Path(__file__).parents[2].glob("shared/corpus/roubaix-koha/*_????.mrc"))
PARTS = ("convert", "load", "delta", "latency", "real")


@click.command()
@click.option("--records", "sizes", type=click.IntRange(5000), multiple=True, default=[100_000], help="Repeatable.")
@click.option("--only", type=click.Choice(PARTS), multiple=True, help="Repeatable.  [default: all]")
@click.option("--work", type=Path, default=Path(__file__).with_name("work"), help="Where files and sites are kept.")
def main(sizes: tuple[int, ...], only: tuple[str, ...], work: Path) -> None:
    parts = set(only or PARTS)
    costs = {}
    for size in sizes:
        catalogue, site = Synthetic(size), work / f"site-{size}"
        file = written(work / f"synthetic-{size}.mrc", iter(catalogue))
        print(f"\n{size:,} synthetic records of {file.stat().st_size // size} bytes")
        if "convert" in parts and size == sizes[0]:
            publishing.convert(file, size)
        if parts & {"load", "delta"}:
            costs[size] = publishing.load(file, site, peer="load" in parts and size == sizes[0])
            if size != sizes[0]:
                growth = costs[size].seconds / costs[sizes[0]].seconds
                print(f"  growth      {size / sizes[0]:g} times the records, {growth:.2f} times the time")
        if "delta" in parts:
            publishing.delta(catalogue, site, costs[size])
    if "latency" in parts:
        print("\nMedian time of a request")
        latency.main([str(work / f"site-{size}") for size in sizes])
    if "real" in parts and ROUBAIX:
        size = sizes[0]
        file = written(work / f"roubaix-{size}.mrc", multiplied(ROUBAIX, size))
        print(f"\n{size:,} records of the Roubaix library, multiplied, of {file.stat().st_size // size} bytes")
        publishing.convert(file, size)
        publishing.load(file, work / f"site-roubaix-{size}")


main()
