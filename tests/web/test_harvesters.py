"""Other people's harvesters, over HTTP, on a real export."""

import subprocess
import time
from datetime import UTC, datetime

from sickle import Sickle

import unilod
from tests.loopback import serving
from tests.sites import BASE, Library, book
from unimarc.reading import read
from web.app import create_app


def by_sickle(endpoint, since):
    records = list(Sickle(endpoint).ListRecords(metadataPrefix="oai_dc", **({"from": since} if since else {})))
    return sorted(each.header.identifier for each in records), sum(each.deleted for each in records)


def by_perl(oai_pmh, endpoint, since):
    command = [oai_pmh, "-X", "ListRecords", "--metadataPrefix", "marcxchange", *(["--from", since] if since else [])]
    output = subprocess.run([*command, endpoint], capture_output=True, check=True).stdout.decode(errors="replace")
    return sorted(each.split()[0] for each in output.split("identifier: ")[1:]), output.count("status: deleted")


def test_sickle_and_oai_pmh_harvest_whole_and_then_incrementally(shared, program, tmp_path):
    oai_pmh, library = program("oai_pmh"), Library(tmp_path)
    export = shared / "corpus/roubaix-koha/marc_sample_auth_20240519_158.mrc"
    library.configure("[oai]\npage_size = 50")
    unilod.load(library.path, export, jobs=1)
    numbers = sorted(each.control("001") for each in read([export]))
    with serving(create_app(library.path)) as address:
        endpoint, whole = f"{address.rstrip('/')}/oai", [f"{BASE}auth/{number}" for number in numbers]
        assert by_sickle(endpoint, None) == by_perl(oai_pmh, endpoint, None) == (whole, 0)

        time.sleep(1)  # datestamps count in seconds
        since = f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"
        library.load(book("B1", "La peste"), f"= dx#a {numbers[0]}")
        assert by_sickle(endpoint, since) == by_perl(oai_pmh, endpoint, since) == ([whole[0], f"{BASE}bib/B1"], 1)
