"""Turtle documents against a bare Flask route on the same server, alone and beside runaway queries.

python -m bench.serving SITE [SECONDS]. It needs wrk.
"""

import multiprocessing
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from threading import Event
from typing import NamedTuple

import httpx
from flask import Flask

from publisher.neighbours import prominent
from publisher.site import reading
from web import server
from web.app import create_app

DOCUMENTS = 20_000
ROUNDS = 3
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
SCRIPT = """
local paths, place = {}, 0
for line in io.lines("%s") do paths[#paths + 1] = line end
request = function()
    place = place %% #paths + 1
    return wrk.format("GET", paths[place], {Accept = "text/turtle"})
end
"""


class Rate(NamedTuple):
    per_second: float
    errors: int


def bare_app() -> Flask:
    app = Flask(__name__)
    app.add_url_rule("/<path:path>", "bare", lambda path: "ok")
    return app


@contextmanager
def serving(make_app: Callable[[], Flask], workers: int, threads: int) -> Iterator[str]:
    with server.listen("127.0.0.1", 0) as listener:
        address = server.address_of(listener)
        process = multiprocessing.get_context("fork").Process(
            target=server.run, args=(make_app, listener, workers, threads)
        )
        process.start()
    try:
        httpx.get(f"{address}healthz", timeout=60, trust_env=False).raise_for_status()
        yield address
    finally:
        process.terminate()
        process.join()


def rate(address: str, script: Path, seconds: int) -> Rate:
    command = ["wrk", "-t1", "-c8", f"-d{seconds}s", "--timeout", "10s", "-s", str(script), address]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    faults = " ".join(re.findall("(?:Socket errors|3xx responses):(.*)", report))
    return Rate(float(report.partition("Requests/sec:")[2].split()[0]), sum(map(int, re.findall("[0-9]+", faults))))


def beside_runaways(address: str, script: Path, seconds: int) -> tuple[Rate, Counter[int]]:
    done, statuses = Event(), Counter[int]()

    def ask() -> None:
        while not done.is_set():
            statuses[
                httpx.get(f"{address}sparql", params={"query": RUNAWAY}, timeout=None, trust_env=False).status_code
            ] += 1
            done.wait(1)

    with ThreadPoolExecutor(1) as pool:
        asking = pool.submit(ask)
        try:
            measured = rate(address, script, seconds)
        finally:
            done.set()
        asking.result()
    return measured, statuses


def milliseconds(url: str) -> float:
    times = []
    with httpx.Client(headers={"Accept": "text/html"}, timeout=60, trust_env=False) as client:
        for _ in range(7):
            began = time.perf_counter()
            client.get(url).raise_for_status()
            times.append(1000 * (time.perf_counter() - began))
    return median(times)


def main(site: Path, seconds: int) -> None:
    if not shutil.which("wrk"):
        sys.exit("This bench needs wrk.")
    with reading(site) as snapshot:
        last = snapshot.db.one("SELECT max(id) FROM document")
        chance = random.Random(1)
        sample = snapshot.by_ids(chance.sample(range(1, last + 1), min(last, DOCUMENTS)))
        paths = [f"/{document.path}" for document in sample if document.state == "live"]
        chance.shuffle(paths)
        busiest = {document.kind: document for document in reversed(prominent(snapshot, 500))}
        workers, threads = server.capacity(snapshot.settings)
        print(f"{snapshot.release().summary.records:,} records; {workers} processes of {threads} threads")
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(bare_app, workers, threads) as bare,
        serving(lambda: create_app(site), workers, threads) as ours,
    ):
        script, listed = Path(folder, "paths.lua"), Path(folder, "paths")
        listed.write_text("\n".join(paths))
        script.write_text(SCRIPT % listed)
        rounds = [(rate(bare, script, seconds), rate(ours, script, seconds)) for _ in range(ROUNDS)]
        for name, rates in zip(("bare Flask", "Turtle"), zip(*rounds, strict=True), strict=True):
            errors = sum(each.errors for each in rates)
            print(f"{name}: {median(each.per_second for each in rates):,.0f}/s, {errors} errors")
        print(f"ratio: {median(turtle.per_second / peer.per_second for peer, turtle in rounds):.2f} (target 0.25)")
        measured, statuses = beside_runaways(ours, script, 3 * seconds)
        print(f"beside runaway queries {dict(statuses)}: {measured.per_second:,.0f}/s, {measured.errors} errors")
        for kind, document in sorted(busiest.items()):
            word = document.label.split()[0]
            page, search = (
                milliseconds(ours + document.path),
                milliseconds(str(httpx.URL(f"{ours}search", params={"q": word}))),
            )
            print(f"page of the busiest {kind}: {page:.0f} ms; a search for its first word: {search:.0f} ms")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 5)
