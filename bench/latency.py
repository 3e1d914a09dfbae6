"""The time of a document, a search and each example query about one entity, on sites of the synthetic catalogue.

python -m bench.latency SITE [SITE...]
"""

import sys
from collections.abc import Iterator
from statistics import median
from time import perf_counter
from urllib.parse import urlencode

import unilod
from bench.catalogue import word
from publisher.site import reading
from web.query_examples import ABOUT_ONE_ENTITY, examples

REPEATS = 20


def requests(site: str) -> Iterator[tuple[str, list[str]]]:
    numbers = range(1000, 1000 + 37 * REPEATS, 37)
    yield "a manifestation, Turtle", [f"/bib/B{n}.ttl" for n in numbers]
    yield "a manifestation, HTML", [f"/bib/B{n}.html" for n in numbers]
    yield "the most prolific author, HTML", ["/auth/P0.html"] * REPEATS
    yield "the largest subject, HTML", ["/auth/T0.html"] * REPEATS
    yield "a search for a name", ["/search?" + urlencode({"q": word(n // 3 + 999)}) for n in numbers]
    yield (
        "a search for two common words",
        ["/search?" + urlencode({"q": f"{word(n)} {word(n + 1)}"}) for n in range(REPEATS)],
    )
    with reading(site) as snapshot:
        queries = [each for each in examples(snapshot) if each.name in ABOUT_ONE_ENTITY]
    for each in queries:
        yield f"query: {each.name}", ["/sparql?" + urlencode({"query": each.query})] * REPEATS


def measure(site: str) -> dict[str, tuple[float, float]]:
    """Median milliseconds and kilobytes. Each request is made twice, so that the disk cache favours no site."""
    client = unilod.create_app(site).test_client()

    def timed(address: str) -> tuple[float, float]:
        client.get(address)
        began = perf_counter()
        response = client.get(address)
        if response.status_code != 200:
            sys.exit(f"{address}: {response.status}")
        return (perf_counter() - began) * 1000, len(response.data) / 1000

    found = {}
    for name, addresses in requests(site):
        times, sizes = zip(*map(timed, addresses), strict=True)
        found[name] = median(times), median(sizes)
    return found


def main(sites: list[str]) -> None:
    first, *others = map(measure, sites)
    for name, (time, size) in first.items():
        compared = (other[name] for other in others if name in other)
        print(
            f"{name:<34}{time:7.1f} ms {size:6.1f} kB",
            *(f"{later:9.1f} ms {larger:6.1f} kB, {later / time:.2f} times" for later, larger in compared),
        )


if __name__ == "__main__":
    main(sys.argv[1:])
