import csv
import gzip
import hashlib
import re
import subprocess

import pytest

from publisher.dumps.manifest import read_manifest
from publisher.files import DUMPS, release_folder
from publisher.site import reading
from tests.aggregation import RECORDS
from tests.sites import BASE, Library, book, person

EVERYTHING = '[dumps]\nformats = ["nt", "nq", "ttl", "rdf", "jsonld", "jsonl"]\nby_kind = true\nviews = ["schema"]'


def folder(library, number=1):
    return release_folder(library.path, number) / DUMPS


def lines(library, number, name):
    return gzip.decompress((folder(library, number) / name).read_bytes()).decode().splitlines()


def manifest(library, number=1):
    with reading(library.path) as site:
        return {dump.name: dump for dump in read_manifest(site, number)}


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("dumps"))
    library.configure(f'title = "Two\\nlines"\n{EVERYTHING}')
    library.load(RECORDS)
    return library


def test_the_manifest_and_the_sums_are_true_of_every_file(library):
    files = {path.name: path.read_bytes() for path in folder(library).iterdir() if path.name != "manifest.json"}
    measured = {name: (len(data), hashlib.sha256(data).hexdigest()) for name, data in files.items()}
    assert {name: (dump.size, dump.sha256) for name, dump in manifest(library).items()} == measured
    assert {"all.jsonl.gz", "person.ttl.gz", "reference.nt.gz", "schema.rdf.gz"} < files.keys()
    assert f"{measured['all.nt.gz'][1]}  all.nt.gz\n".encode() in files["SHA256SUMS"]


@pytest.mark.parametrize(
    ("suffix", "name"), [("nt", "ntriples"), ("nq", "nquads"), ("ttl", "turtle"), ("rdf", "rdfxml")]
)
@pytest.mark.parametrize("part", ["all", "schema"])
def test_rapper_counts_what_the_manifest_says(library, program, part, suffix, name):
    data = gzip.decompress((folder(library) / f"{part}.{suffix}.gz").read_bytes())
    done = subprocess.run([program("rapper"), "-c", "-i", name, "-", BASE], input=data, capture_output=True, check=True)
    assert int(re.search(rb"returned (\d+) triples", done.stderr)[1]) == manifest(library)[f"{part}.nt.gz"].triples > 0


def test_the_same_data_gives_the_same_bytes_whatever_its_history(library, tmp_path):
    other = Library(tmp_path)
    other.configure(f'title = "Two\\nlines"\n{EVERYTHING}')
    other.load(*("= " + each for each in reversed(RECORDS.split("\n= ")[1:])))
    assert (folder(other) / "SHA256SUMS").read_text() == (folder(library) / "SHA256SUMS").read_text()


def test_link_sets_hold_only_true_links(tmp_path):
    library = Library(tmp_path)
    library.configure('title = "Two\\nlines"')
    decoy = "340 ## $a<a> <http://www.w3.org/2002/07/owl#sameAs> <https://isni.org/isni/1>"
    library.load(
        person(
            "A1", "$aStoker$bBram", f"010 ## $a0000000121012885\n033 ## $ahttps://www.wikidata.org/wiki/Q36184\n{decoy}"
        )
    )
    assert lines(library, 1, "links-isni.nt.gz") == [
        f"<{BASE}auth/A1#about> <http://www.w3.org/2002/07/owl#sameAs> <https://isni.org/isni/0000000121012885> ."
    ]
    beacon = (folder(library) / "beacon-wikidata.txt").read_text().splitlines()
    assert beacon[:2] == ["#FORMAT: BEACON", "#PREFIX: http://www.wikidata.org/entity/"]
    assert "#NAME: Two lines" in beacon
    assert beacon[-2:] == ["", f"Q36184||{BASE}auth/A1#about"]
    assert manifest(library)["links-viaf.nt.gz"].triples == 0


def test_each_dump_is_the_one_before_with_the_changes_and_retired_uris_are_listed(tmp_path):
    library = Library(tmp_path)
    library.load(
        person("A1", "$aCamus$bAlbert"), person("A2", "$aCamus$bA."), book("B1", "La peste"), book("B2", "Noces")
    )
    library.load(book("B1", "La chute"), "= dam B2", "= dx#a A2\n835 ## $bCamus, Albert$3A1")
    library.load(book("B1", "La chute", more=f"003 {BASE}ark:/1/chute"))
    held = set()
    for number in (1, 2, 3):
        held = held - set(lines(library, number, "removed.nt.gz")) | set(lines(library, number, "added.nt.gz"))
        assert held == set(lines(library, number, "all.nt.gz"))
    rows = csv.DictReader((folder(library, 3) / "redirects.csv").read_text("utf-8-sig").splitlines())
    listed = {row["uri"].removeprefix(BASE): (row["status"], row["successors"]) for row in rows}
    assert listed["auth/A2"] == ("301", f"{BASE}auth/A1")
    assert listed["bib/B1"] == ("301", f"{BASE}ark:/1/chute")
    assert listed["bib/B2"] == ("410", "")
    assert all(library.answer(path)[0] == int(status) for path, (status, _) in listed.items())


def test_a_site_can_prepare_nothing_but_its_changes(tmp_path):
    library = Library(tmp_path)
    library.configure("[dumps]\nformats = []\nlink_sets = false")
    library.load(book("B1", "La peste"))
    library.load(book("B2", "Noces"))
    assert list(manifest(library, 2)) == ["added.nt.gz", "removed.nt.gz", "redirects.csv", "SHA256SUMS"]
