"""The time and peak memory of each kind of export. Memory should not grow with the site.

python -m bench.export SITE [SITE...]
"""

import sys

from bench.measure import UNILOD, cost_of
from publisher.site import reading

EXPORTS = (
    "--format nt",
    "--format nq",
    "--format ttl",
    "--format rdf",
    "--format jsonld",
    "--format mrc",
    "--view schema --kind manifestation",
    "--view edm --format rdf",
)


def main(sites: list[str]) -> None:
    for site in sites:
        with reading(site) as snapshot:
            summary = snapshot.release().summary
        print(f"{site}: {summary.records:,} records, {summary.triples:,} triples")
    for options in EXPORTS:
        costs = [cost_of(*UNILOD, "export", site, *options.split()) for site in sites]
        growth = costs[-1].megabytes / costs[0].megabytes
        print(f"{options:<36}{''.join(f'{cost!s:>20}' for cost in costs)}   memory x{growth:.2f}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
