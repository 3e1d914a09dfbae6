import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import psutil
import pytest

from tests.loopback import free_port, running, until
from tests.web.catalogue import RECORDS
from web.app import create_app

PRODUCT = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o"
RUNAWAY = f"SELECT (COUNT(*) AS ?count) {{ {PRODUCT} }}"
DOUBLING = " ".join(f"BIND (CONCAT(?v{n}, ?v{n}) AS ?v{n + 1})" for n in range(28))


@pytest.fixture(scope="module")
def limited(publish):
    """Asks a site whose [sparql] table is as given."""
    site = publish(RECORDS)
    client = create_app(site).test_client()

    def ask(query, settings):
        (site / "unilod.toml").write_text(f"[sparql]\n{settings}")
        return client.post("/sparql", data={"query": query})

    return ask


@pytest.mark.parametrize(
    ("query", "settings", "status", "message"),
    [
        (RUNAWAY, "timeout_seconds = 0.3", 504, "time limit of 0.3 s"),
        (f"SELECT * {{ {PRODUCT} }}", "max_result_mb = 0.1", 422, "limit of 0.1 MB"),
        ("DESCRIBE ?s { ?s a lrmer:E4 }", "max_result_mb = 0.001", 422, "limit of 0.001 MB"),
        (
            f"SELECT (STRLEN(?v28) AS ?n) {{ BIND (STR(RAND() < 2) AS ?v0) {DOUBLING} }}",
            "max_memory_mb = 100",
            422,
            "memory",
        ),
        ("ASK { FILTER (" + "!" * 99_000 + "1) }", "timeout_seconds = 60", 422, "too complex"),
        ("ASK { FILTER " + "SUBSTR(" * 40 + "1" + ", 1)" * 40 + "}", "timeout_seconds = 60", 422, "too complex"),
    ],
    ids=["time", "result", "described", "memory", "crash", "endless parsing"],
)
def test_a_limit_gives_an_error_and_the_next_query_is_answered(limited, query, settings, status, message):
    answer = limited(query, settings)
    assert (answer.status_code, message in answer.text) == (status, True), answer.text[:200]
    assert limited("ASK {}", "").json["boolean"] is True


def query_workers(server):
    return [each for each in psutil.Process(server.pid).children(True) if "publisher.sparql.worker" in each.cmdline()]


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize("server", ["gunicorn", "waitress"])
def test_a_busy_server_serves_the_rest_and_its_workers_die_with_it(publish, server):
    pytest.importorskip(server)
    site, port = publish(RECORDS, settings="[sparql]\nworkers = 1\ntimeout_seconds = 100"), free_port()
    app = f"create_app({str(site)!r})"
    arguments = {
        "gunicorn": ["-m", "gunicorn", "--threads=8", f"--bind=127.0.0.1:{port}", f"web.app:{app}"],
        "waitress": [
            "-c",
            f"from web.app import *; import waitress; waitress.serve({app}, listen='127.0.0.1:{port}', threads=8)",
        ],
    }
    with (
        httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=90) as client,
        ThreadPoolExecutor(8) as threads,
        running([sys.executable, *arguments[server]], port) as process,
    ):

        def ask(query):
            return client.get("/sparql", params={"query": query})

        assert ask("ASK {}").status_code == 200
        assert [answer.status_code for answer in threads.map(ask, ["ASK {}"] * 3)] == [200] * 3, "a burst may wait"
        (worker,) = query_workers(process)
        idle = worker.cpu_times().user
        threads.submit(ask, RUNAWAY)
        until(lambda: worker.cpu_times().user > idle + 0.05)

        refused = threads.map(ask, ["ASK {}"] * 6)
        assert client.get("/auth/A1.ttl").status_code == 200
        assert {(answer.status_code, answer.headers["Retry-After"]) for answer in refused} == {(503, "2")}

        for each in {psutil.Process(process.pid), worker.parent()}:
            each.kill()
        until(lambda: has_ended(worker), 20)
