"""Real exports from end to end, judged by the reference checks."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import unilod

BASE = "https://data.example.org/"


def reference_check(shared, tool, *arguments):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    command = [sys.executable, shared / "tools" / tool, *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PATH": path})


@pytest.fixture(scope="module")
def lrm(shared, tmp_path_factory):
    site = tmp_path_factory.mktemp("lrm") / "site"
    summary = unilod.load(site, shared / "corpus/unimarc-lrm", base_uri=BASE)
    assert summary.read == summary.published == 409
    return site


def test_the_backbone_leads_from_a_work_record_to_its_manifestation(lrm):
    assert unilod.query(lrm, f"ASK {{ <{BASE}auth/UMLRM0001#about> lrmer:R2/lrmer:R3 <{BASE}bib/UMLRM0003#about> }}")


def test_stoker_leads_to_his_isni_and_to_dracula_in_french(lrm):
    result = unilod.query(
        lrm,
        """SELECT DISTINCT ?isni ?translation {
            ?stoker a lrmer:E7 ; rdfs:label ?name ; owl:sameAs ?isni .
            ?work lrmer:R5 ?stoker ; rdfs:label ?title ; lrmer:R2 ?translation . ?translation lrmer:E3A6 language:fre .
            FILTER(STRSTARTS(?name, "Stoker, Bram") && CONTAINS(?title, "Dracula"))
            FILTER(CONTAINS(STR(?isni), "isni")) }""",
    )
    assert {isni for isni, _ in result.rows} == {"https://isni.org/isni/0000000121222356"}
    assert len(result.rows) > 1


def test_the_dump_has_no_fault(shared, lrm):
    checked = reference_check(shared, "check-graph", lrm / "releases/000001/dumps/all.nt.gz", BASE)
    assert checked.returncode == 0, checked.stdout


def test_a_public_library_loads_and_is_served(shared, tmp_path):
    summary = unilod.load(tmp_path / "site", shared.glob("corpus/roubaix-koha/*_????.mrc"), base_uri=BASE)
    assert summary.published == 2383 + 1585
    client = unilod.create_app(tmp_path / "site").test_client()
    (uri,) = unilod.query(tmp_path / "site", "SELECT ?m { ?m lrmer:R3i ?e } LIMIT 1").rows[0]
    assert client.get("/" + uri.removeprefix(BASE).removesuffix("#about") + ".html").status_code == 200


@pytest.mark.parametrize("cases", ["mapping.toml", "works.toml"])
def test_the_reference_cases(shared, cases):
    checked = reference_check(shared, "run-cases", shared / "cases" / cases)
    assert checked.returncode == 0, checked.stdout
